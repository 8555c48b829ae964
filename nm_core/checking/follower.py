"""Follow a student through their table, judging each iteration from their own previous simplex."""

from collections.abc import Sequence
from dataclasses import replace

from nm_core import limits
from nm_core.checking.diagnosis import ENOUGH_MATCHES, SIGN_SLIP, UNEXPLAINED, Diagnosis, Examiner
from nm_core.checking.layouts import State, layout_of
from nm_core.checking.ledger import Ledger, Passage
from nm_core.checking.matching import Match
from nm_core.checking.opening import open_table
from nm_core.checking.spots import Spot, Surveyor
from nm_core.checking.work import Work
from nm_core.i18n import msg
from nm_core.problem import Problem


class Follower:
    """Several states are kept where the table does not show which of them the student is in."""

    def __init__(self, work: Work, problem: Problem, surveyor: Surveyor, fits: Sequence[str] = ()) -> None:
        self.work, self.problem, self.surveyor = work, problem, surveyor
        self.layout = layout_of(work, surveyor)
        self.examiner = Examiner(surveyor, self.layout, problem.search.rule, fits)

    def follow(self, *, diagnose: bool = True) -> Ledger:
        """Without `diagnose`, stop at the first mistake."""
        opening = open_table(self.work, self.layout.first, self.problem, self.surveyor)
        ledger = Ledger(self.work, self.problem, self.surveyor, opening)
        states = self._opening_states(opening.match, ledger)
        earlier: list[State] = []
        # Wrong values leave the order in doubt, and each way to read them costs as much as a replay.
        doubts = 0
        while all(state.position < self.layout.end for state in states) and (diagnose or ledger.is_clean):
            found = self._right_ways(states)
            fewest = min([len(match.values) for _, match in found], default=0)
            doubts += len(found) if fewest else 0
            # Without points, a wrong value may be the only trace of a wrong move.
            if found and not (fewest and not self.layout.sheet(states[0]).points and self._misleads(found)):
                passage = self._right(found, fewest)
            elif not diagnose:
                ledger.give_up()
                break
            else:
                diagnosis = self._diagnose(states)
                if self.layout.is_list and earlier and not self._is_sure(diagnosis):
                    # A list shows that a point was wrongly kept only in the iteration after.
                    retry = self.examiner.diagnose(earlier, lambda m: self._goes_on(m, must=True))
                    if retry.is_firm or self._reads_on_better(retry, diagnosis):
                        ledger.undo()
                        states, diagnosis = earlier, retry
                passage = self._mistaken(diagnosis)
            ledger.add(passage)
            earlier, states = ([] if passage.diagnosis else states), passage.states
            is_lost = (
                passage.diagnosis
                and passage.diagnosis.causes == (UNEXPLAINED,)
                and not self._is_located(passage.match)
            )
            if len(states) > limits.STUDENT_STATES or is_lost:
                if states[0].position < self.layout.end:
                    ledger.cut_short(msg("Too little is written to follow the work beyond this iteration."))
                break
            if self.examiner.replays + doubts > limits.MISTAKEN_TABLE_REPLAYS and not ledger.is_clean:
                ledger.cut_short(msg("So much is wrong by here that the rest of the table was not checked."))
                break
        ledger.close(any(state.position == self.layout.end for state in states))
        return ledger

    def _right_ways(self, states: list[State]) -> list[tuple[State, Match]]:
        found, faultless = [], 0
        for state in states:
            for match in self.examiner.matches(state):
                found.append((state, match))
                faultless += not match.values
                if faultless == ENOUGH_MATCHES and match.row.is_whole:
                    return found
        return found

    def _opening_states(self, match: Match, ledger: Ledger) -> list[State]:
        position = self.layout.second_position
        simplices = [match.simplex, *([match.mended] if match.moves else [])]
        states = [State(simplex, position) for simplex in simplices]
        states += [State(simplex, position) for simplex in self._without_misprint(match)]
        causes = (SIGN_SLIP if len(match.moves) == 1 and match.moves[0].only_sign else UNEXPLAINED,)
        diagnosis = Diagnosis(causes, states[0], [match], match, match, match) if match.moves else None
        passage = Passage(None, match, self._claimed(states, match), diagnosis, self.layout.first)
        ledger.add(passage)
        return passage.states

    def _without_misprint(self, match: Match) -> list[tuple[Spot, ...]]:
        """Where a first vertex and its value disagree, the next row may have the point that was meant."""
        if not match.values or self.layout.is_list or self.layout.end < 2:
            return []
        wrong = [slip.places[0] for slip in match.values]
        later = self.layout.sheet(State((), 1)).points
        return [
            (*match.simplex[:index], self.surveyor.from_written(point), *match.simplex[index + 1 :])
            for index, vertex in enumerate(match.row.vertices)
            if vertex.f and vertex.f.place in wrong
            for point in later
            if point.x and point.y and point.f and point.f.value == vertex.f.value
        ]

    def _diagnose(self, states: list[State]) -> Diagnosis:
        if self.layout.is_list or not self.layout.sheet(states[0]).points:
            diagnosis = self.examiner.diagnose(states, self._goes_on)
            if self._is_sure(diagnosis) or diagnosis.causes != (UNEXPLAINED,):
                return diagnosis
            if self.layout.is_list and self._is_lone_slip(diagnosis):
                return diagnosis
        return self.examiner.diagnose(states)

    def _is_sure(self, diagnosis: Diagnosis) -> bool:
        return diagnosis.is_firm and any(map(self._goes_on, diagnosis.matches))

    def _reads_on_better(self, retry: Diagnosis, diagnosis: Diagnosis) -> bool:
        """Of two unexplained points, whether only blaming the earlier iteration lets the list go on."""
        is_dead_end = diagnosis.causes == (UNEXPLAINED,) and not any(map(self._goes_on, diagnosis.matches))
        return is_dead_end and self._is_lone_slip(retry)

    def _is_lone_slip(self, diagnosis: Diagnosis) -> bool:
        """One wrong point, with a right iteration after it."""
        return len(diagnosis.nearest.moves) == 1 and self._goes_on(diagnosis.nearest, must=True)

    def _goes_on(self, match: Match, must: bool = False) -> bool:
        """Whether the next iteration is right from here, or wrong only in a way already seen."""
        if match.position >= self.layout.end:
            return not must and match.position == self.layout.end
        variations = [None, *([] if must else [match.outcome.replay.variation, *self.examiner.seen])]
        return any(
            self.layout.is_list or not following.values
            for variation in variations
            for simplex in {match.simplex, match.mended}
            for following in self.examiner.matches(State(simplex, match.position), variation)
        )

    def _misleads(self, found: list[tuple[State, Match]]) -> bool:
        return not any(self._goes_on(match) for _, match in found)

    def _is_located(self, match: Match) -> bool:
        """Whether the student's new simplex is known, though their move is not understood."""
        return match.row.is_whole or self.work.unfinished or self._goes_on(match)

    def _right(self, found: list[tuple[State, Match]], fewest: int) -> Passage:
        found = [(state, match) for state, match in found if len(match.values) == fewest]
        # In a list that ends in mid-iteration, a reading that ends with it comes first.
        found.sort(key=lambda pair: pair[1].position > self.layout.end)
        before, match = found[0]
        return Passage(before, match, self._after(found), None, match.row)

    def _mistaken(self, diagnosis: Diagnosis) -> Passage:
        state, nearest = diagnosis.state, diagnosis.nearest
        if not diagnosis.matches:
            return Passage(
                state, nearest, [replace(state, position=state.position + 1)], diagnosis, nearest.row
            )
        states = self._after([(state, match) for match in diagnosis.matches])
        # After a misprint the student goes on from the right point, and not from the one written.
        right = diagnosis.right
        if not self.layout.is_list or right.position == states[0].position:
            states.append(State(right.mended, right.position, states[0].evaluations))
        elif diagnosis.causes == (UNEXPLAINED,):
            states.append(State(nearest.mended, nearest.position, states[0].evaluations))
        return Passage(state, diagnosis.matches[0], states, diagnosis, nearest.row)

    def _after(self, found: list[tuple[State, Match]]) -> list[State]:
        groups: dict[tuple[int, object, int | None], list[tuple[State, Match]]] = {}
        for state, match in found:
            count = state.evaluations + len(match.outcome.tried) + len(match.outcome.shrunk)
            where = None if match.row.is_whole else frozenset(spot.box for spot in match.simplex)
            key = (match.position, where, count if match.row.evaluations else None)
            groups.setdefault(key, []).append((State(match.simplex, match.position, count), match))
        states = []
        for (_, boxes, _), members in groups.items():
            first = members[0][0]
            if boxes is None:
                simplices = [state.simplex for state, _ in members]
                if len(members) >= ENOUGH_MATCHES:
                    # There may be more ways than were looked at, so allow all that is written could mean.
                    simplices.append(tuple(map(self.surveyor.from_written, members[0][1].row.vertices)))
                columns = zip(*simplices, strict=True)
                first = replace(first, simplex=tuple([self.surveyor.merged(spots) for spots in columns]))
            states.append(first)
        return self._claimed(states, found[0][1])

    def _claimed(self, states: list[State], match: Match) -> list[State]:
        if self.work.ranked and match.row.is_whole:
            return [replace(state, in_order=True) for state in states]
        return states
