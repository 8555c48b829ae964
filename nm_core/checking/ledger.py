"""Turn each followed iteration into findings and cell marks, and judge its measure and its stop."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from nm_core.checking.diagnosis import SIGN_SLIP, UNEXPLAINED, Diagnosis
from nm_core.checking.layouts import State
from nm_core.checking.matching import Match, Slip
from nm_core.checking.opening import Opening
from nm_core.checking.spots import Spot, Surveyor
from nm_core.checking.stopping import Gauge
from nm_core.checking.verdict import Cause, CellMark, Finding, Shown
from nm_core.checking.work import Place, Row, Work
from nm_core.i18n import Message, msg
from nm_core.nelder_mead.stops import STOP_TESTS, StopTest
from nm_core.numbers import Point
from nm_core.problem import Problem


@dataclass(slots=True)
class Passage:
    """One iteration as followed: from `before` (None at the start), by `match`, to one of `states`."""

    before: State | None
    match: Match
    states: list[State]
    diagnosis: Diagnosis | None
    row: Row
    slips: list[tuple[Cause, Slip]] = field(default_factory=list)
    marks: dict[Place, CellMark] = field(default_factory=dict)


class Ledger:
    def __init__(self, work: Work, problem: Problem, surveyor: Surveyor, opening: Opening) -> None:
        self.work, self.problem, self.surveyor, self.opening = work, problem, surveyor, opening
        self.passages: list[Passage] = []
        self.notes = list(opening.notes)
        self.is_clean = True
        self.is_cut_short = False
        # A course may teach several stop tests; the first measure written shows which are still possible.
        others = () if "stop" in problem.parameters else problem.convention.other_stops
        self.tests = [problem.search.stop, *(STOP_TESTS[name] for name in others)]
        self._count_offset: float = 0

    def add(self, passage: Passage) -> None:
        diagnosis, match = passage.diagnosis, passage.match
        passage.marks = dict((diagnosis.nearest if diagnosis else match).marks)
        if diagnosis:
            passage.slips += [(cause, _summed_up(diagnosis, passage)) for cause in diagnosis.causes]
        if not diagnosis or (diagnosis.matches and diagnosis.causes != (UNEXPLAINED,)):
            passage.slips += [(SIGN_SLIP if s.only_sign else Cause("wrong_value"), s) for s in match.values]
        if passage.before is None:
            self._judge_origin(passage)
        self._judge_order(passage)
        self._judge_measure(passage)
        self._judge_count(passage)
        self.passages.append(passage)
        self.is_clean = self.is_clean and not passage.slips

    def undo(self) -> None:
        self.passages.pop()

    def give_up(self) -> None:
        self.is_clean, self.is_cut_short = False, True

    def cut_short(self, note: Message) -> None:
        self.notes.append(note)
        self.is_cut_short = True

    def _fault(self, passage: Passage, cause: Cause, slip: Slip) -> None:
        passage.slips.append((cause, slip))
        passage.marks |= dict.fromkeys(slip.places, "wrong")

    def _judge_origin(self, passage: Passage) -> None:
        entry, origin = self.work.origin_value, passage.match.outcome.simplex[0]
        if entry and not self.surveyor.value_fits(entry, origin.f):
            slip = Slip("value", self.surveyor.value(origin), entry.value, (entry.place,))
            self._fault(passage, Cause("wrong_value"), slip)

    def _judge_order(self, passage: Passage) -> None:
        state = passage.states[0]
        if state.in_order and not passage.diagnosis:
            orders = self.surveyor.orders(state.simplex)
            if state.simplex not in orders:
                ranks = zip(passage.row.vertices, state.simplex, orders[0], strict=True)
                places = tuple([vertex.x.place for vertex, has, due in ranks if vertex.x and has is not due])
                slip = Slip("order", _points(orders[0]), _points(state.simplex), places)
                self._fault(passage, Cause("wrong_order"), slip)

    def _gauges(self, passage: Passage, test: StopTest) -> Iterator[Gauge]:
        for state in passage.states:
            before = (passage.before or state).simplex
            orders = self.surveyor.orders(state.simplex)
            is_negated = passage.match.outcome.replay.variation.negated
            for order in [*orders, *([state.simplex] * state.in_order), *([orders[0][::-1]] * is_negated)]:
                yield Gauge(self.surveyor, test, order, before)

    def _judge_measure(self, passage: Passage) -> None:
        entry = passage.row.measure
        if entry is None or self.tests[0].formula is None:
            return
        if passage.before is None and self.tests[0].name == "centre-shift":
            return

        def gives(test: StopTest) -> bool:
            gauges = self._gauges(passage, test)
            return any(gauge.gives(entry, (row.measure for row in self.work.rows)) for gauge in gauges)

        if possible := [test for test in self.tests if gives(test)]:
            self.tests = possible
            passage.marks[entry.place] = "right"
        elif (
            passage.before
            or len(self.tests) == 1
            or "centre-shift" not in self.problem.convention.other_stops
        ):
            expected = next(self._gauges(passage, self.tests[0])).nominal()
            used = [name for name, test in STOP_TESTS.items() if test.formula and gives(test)]
            slip = Slip("measure", expected, entry.value, (entry.place,))
            self._fault(passage, Cause("wrong_measure", used[0] if len(used) == 1 else ""), slip)

    def _judge_count(self, passage: Passage) -> None:
        """Only a program's log is held to its count: people differ on what they count."""
        entry = passage.row.evaluations
        if entry is None or not self.work.shape:
            return
        counts = [state.evaluations + self._count_offset for state in passage.states]
        if entry.value in counts:
            passage.marks[entry.place] = "right"
            return
        self._count_offset += float(entry.value) - counts[0]
        if not passage.diagnosis and (len(self.passages) < 2 or not self._was_miscounted(self.passages[-1])):
            is_skipped = entry.value == counts[0] - 1 and "e" in passage.match.outcome.tried
            cause = Cause("skipped_expansion") if is_skipped else UNEXPLAINED
            self._fault(passage, cause, Slip("count", float(counts[0]), entry.value, (entry.place,)))

    @staticmethod
    def _was_miscounted(passage: Passage) -> bool:
        return any(cause == UNEXPLAINED and slip.subject == "count" for cause, slip in passage.slips)

    def close(self, ends_with_iteration: bool) -> None:
        """Judge the stopping, now that it is known where the table ends."""
        if self.tests[0] is not self.problem.search.stop:
            self.notes.append(msg("The stop measure in the table is: {test}.", test=self.tests[0].label))
        if "eps" not in self.problem.parameters or self.work.shape:
            return
        is_finished = ends_with_iteration and not (self.work.unfinished or self.is_cut_short)
        moves = [p for p in self.passages[1:] if not p.diagnosis or p.diagnosis.matches]
        for count, passage in enumerate(moves, 1):
            answer = passage.row.stop
            is_last = passage is moves[-1]
            if answer is None and is_last and not is_finished:
                break
            stops = answer.stops if answer else is_last
            is_right = stops in self._may_stop(passage, count)
            if answer:
                passage.marks[answer.place] = "right" if is_right else "wrong"
            if not is_right:
                measure = next(self._gauges(passage, self.tests[0])).nominal()
                slip = Slip("stop", measure, None, (answer.place,) if answer else ())
                passage.slips.append((Cause("stopped_early" if stops else "stopped_late"), slip))
                self.is_clean = False
                break

    def _may_stop(self, passage: Passage, count: int) -> set[bool]:
        search, skipped = self.problem.search, self.opening.skipped
        if "max-iter" in self.problem.parameters:
            if count + (skipped or 0) >= search.max_iterations:
                return {True}
            if skipped is None and (passage.row.label or 0) + 1 >= search.max_iterations:
                return {True, False}
        is_shown = any(p.row.measure for p in self.passages)
        tests = self.tests if is_shown else self.tests[:1]
        gauges = [gauge for test in tests for gauge in self._gauges(passage, test)]
        return set().union(*[gauge.may_stop(search.eps, passage.row.measure) for gauge in gauges])

    def findings(self) -> Iterator[Finding]:
        for iteration, passage in enumerate(self.passages):
            due = (passage.diagnosis.due if passage.diagnosis else passage.match).outcome
            before = _points(due.replay.order) if passage.before else ()
            right = _points(due.simplex)
            for cause, slip in passage.slips:
                written = _points(passage.states[0].simplex)
                yield Finding(
                    iteration,
                    cause,
                    slip.subject,
                    slip.expected,
                    slip.found,
                    slip.places,
                    before,
                    right,
                    written,
                )

    def marks(self) -> dict[Place, CellMark]:
        return {place: mark for passage in self.passages for place, mark in passage.marks.items()}


def _points(spots: Sequence[Spot]) -> tuple[Point, ...]:
    return tuple([spot.x for spot in spots])


def _summed_up(diagnosis: Diagnosis, passage: Passage) -> Slip:
    """The first thing that is wrong; for a wrong move, all the new vertices against those that were due."""
    nearest = diagnosis.nearest
    slips = nearest.moves or nearest.values
    places = tuple(dict.fromkeys([place for slip in slips for place in slip.places]))
    if slips and (len(slips) == 1 or slips[0].subject != "vertex" or passage.before is None):
        first = slips[0]
        is_whole_move = first.subject == "vertex" and passage.match is not nearest
        if not is_whole_move:
            return Slip(
                "start" if passage.before is None else first.subject, first.expected, first.found, places
            )
    old = diagnosis.state.simplex
    due = _points(diagnosis.due.outcome.new)
    found = [
        spot.x
        for spot in passage.states[0].simplex
        if not any(
            all(a[0] <= b[1] and b[0] <= a[1] for a, b in zip(spot.box, o.box, strict=True)) for o in old
        )
    ]
    return Slip("vertex", _one_or_many(due), _one_or_many(tuple(found)), places)


def _one_or_many(points: tuple[Point, ...]) -> Shown:
    return points[0] if len(points) == 1 else points or None
