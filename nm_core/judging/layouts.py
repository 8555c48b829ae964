"""Ways in which work divides into iterations: by its rows, or by the points that each one tries."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Protocol

from nm_core.judging.matching import Match, match_row
from nm_core.judging.replay import Outcome, Sheet
from nm_core.judging.rounding import RoundingModel, UncertainPoint, mean_box
from nm_core.judging.work import Row, Work, WrittenPoint

# r, e and both contractions.
_MOST_TRIALS = 4


@dataclass(frozen=True, slots=True)
class State:
    """Where the student is: their simplex, and the next row or listed point.

    With `in_order`, they have claimed that the simplex is sorted, and may go on as if it were.
    """

    simplex: tuple[UncertainPoint, ...]
    position: int
    evaluations: int = 0
    in_order: bool = False


class Layout(Protocol):
    """`end` is the position past the last row or point. Only a list leaves an iteration's length in doubt."""

    end: int
    first: Row
    second_position: int
    is_list: bool

    def is_over(self, state: State) -> bool: ...

    def sheet(self, state: State) -> Sheet: ...

    def matches(self, outcome: Outcome, state: State, only_clean: bool) -> Iterator[Match]: ...


class Rows:
    is_list = False
    second_position = 1

    def __init__(self, work: Work) -> None:
        self.rows = list(work.rows)
        while len(self.rows) > 1 and replace(self.rows[-1], label=None) == Row():
            self.rows.pop()
        self.first, self.end = self.rows[0], len(self.rows)

    def is_over(self, state: State) -> bool:
        return state.position >= self.end

    def sheet(self, state: State) -> Sheet:
        row = self.rows[state.position]

        def counterpart(name: str, _turn: int) -> WrittenPoint | None:
            return row.centroid if name == "c" else next((t for t in row.trials if t.names == (name,)), None)

        return Sheet((*row.trials, *row.vertices), counterpart)

    def matches(self, outcome: Outcome, state: State, only_clean: bool) -> Iterator[Match]:
        for match in match_row(outcome, self.rows[state.position], only_clean):
            match.position = state.position + 1
            yield match


class RunningList:
    is_list = True

    def __init__(self, work: Work, rounding: RoundingModel) -> None:
        self.points, self.rounding = work.points, rounding
        self.second_position = len(rounding.problem.start)
        self.first, self.end = Row(vertices=work.points[: self.second_position]), len(work.points)

    def is_over(self, state: State) -> bool:
        return state.position >= self.end

    def sheet(self, state: State) -> Sheet:
        ahead = self.points[state.position : state.position + _MOST_TRIALS + len(state.simplex) - 1]
        return Sheet(
            ahead, lambda name, turn: ahead[turn] if name != "c" and 0 <= turn < len(ahead) else None
        )

    def matches(self, outcome: Outcome, state: State, only_clean: bool) -> Iterator[Match]:
        position, tried = state.position, outcome.tried
        centre = outcome.replay.due["c"]
        first = outcome.replay.due[tried[0]] if tried else centre
        whole = mean_box([spot.box for spot in outcome.replay.order])
        # Some lists number the stop test's centre and the centroid too.
        for box in (whole, centre.computed):
            point = self.points[position : position + 1]
            is_centre = point and not self.rounding.wrong_coordinates(point[0], box)
            position += bool(is_centre and self.rounding.wrong_coordinates(point[0], first.computed))
        after = position + len(tried) + len(outcome.shrunk)
        listed = self.points[position:after]
        swap = {"oc": "ic", "ic": "oc"}
        for names in (tried, [swap.get(name, name) for name in tried])[: 1 + (swap.keys() <= set(tried))]:
            trials = tuple([replace(p, names=(name,)) for p, name in zip(listed, names, strict=False)])
            # The vertex that a shrink leaves in place is not listed again.
            for match in match_row(
                outcome,
                Row(listed[len(tried) :], None, trials),
                only_clean,
                among=range(1, len(outcome.simplex)),
            ):
                match.position = after
                yield match
