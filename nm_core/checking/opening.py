"""The table's first simplex: the given start, one from further on in the run, or simply what is written."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice, permutations

from nm_core import limits
from nm_core.checking.matching import Match, match_row
from nm_core.checking.replay import Outcome, Replay, Sheet, Variation
from nm_core.checking.spots import Spot, Surveyor, box_at
from nm_core.checking.work import Row, Work, WrittenPoint
from nm_core.errors import InputError
from nm_core.i18n import Message, msg
from nm_core.nelder_mead.geometry import is_flat
from nm_core.nelder_mead.search import Search, iterate
from nm_core.nelder_mead.stops import STOP_TESTS
from nm_core.numbers import Point, decimal_places
from nm_core.problem import Problem
from nm_core.problem.problem import read_start


@dataclass(frozen=True, slots=True)
class Opening:
    """`skipped` counts the iterations before the table, and is None where that is unknown."""

    match: Match
    skipped: int | None = 0
    notes: tuple[Message, ...] = ()


def open_table(work: Work, first: Row, problem: Problem, surveyor: Surveyor) -> Opening:
    given = problem.parameters
    written = [vertex for vertex in first.vertices if vertex.x and vertex.y]
    row = Row(first.vertices, best_value=first.best_value)
    is_numbered_on = (first.label or 0) > 1
    if "simplex" not in given and "start" not in given:
        if len(written) < 3:
            raise InputError(_incomplete(first), field="start")
        return Opening(_as_written(row, written, surveyor), None if is_numbered_on else 0)
    start = _given_start(work, problem)
    match = _against([surveyor.given(point) for point in start], row, surveyor)
    if not match.moves or len(written) < 3:
        return Opening(match)
    if further := _further_on(replace(problem.search, start=start), row, written, surveyor):
        return further
    is_spelled_out = "simplex" in given or "size" in given or "shape" in given
    if is_spelled_out and not is_numbered_on and len(match.moves) < 3:
        return Opening(match)
    note = msg("The table does not begin at the given start, so it is judged from its own first simplex.")
    return Opening(_as_written(row, written, surveyor), None if is_numbered_on else 0, (note,))


def _incomplete(first: Row) -> Message:
    if gap := next((vertex.gap for vertex in first.vertices if vertex.gap), None):
        return msg(
            "Line {line}, column {column} is blank, and the first simplex needs it. "
            "Fill it in, or give the start.",
            line=gap.row + 1,
            column=gap.column + 1,
        )
    return msg("The table does not begin with three whole vertices, so give the start too.")


def _given_start(work: Work, problem: Problem) -> tuple[Point, ...]:
    if work.shape and "simplex" not in problem.parameters:
        return read_start({"shape": work.shape, **problem.parameters}, problem.convention, exact=False)
    return problem.search.start


def _against(spots: list[Spot], row: Row, surveyor: Surveyor) -> Match:
    nothing = Sheet((), lambda _name, _turn: None)
    replay = Replay(surveyor, Variation(surveyor.search.rule), tuple(spots), nothing)
    return match_row(Outcome(replay, "start", (), tuple(spots)), row)[0]


def _further_on(search: Search, row: Row, written: list[WrittenPoint], surveyor: Surveyor) -> Opening | None:
    most = min(limits.PAGE_ITERATIONS // 5, limits.RUN_WORK // 20 // search.objective.size)
    with suppress(InputError):
        run = iterate(replace(search, stop=STOP_TESTS["none"], max_iterations=most))
        for count, iteration in islice(enumerate(run), 1, None):
            for vertices in permutations(iteration.simplex):
                if not any(
                    surveyor.wrong_coordinates(w, box_at(v.x)) for w, v in zip(written, vertices, strict=True)
                ):
                    note = msg("The table begins in mid-run. Iterations before it: {count}.", count=count)
                    return Opening(_as_written(row, written, surveyor), count, (note,))
    return None


def _as_written(row: Row, written: list[WrittenPoint], surveyor: Surveyor) -> Match:
    """A start of round numbers is taken at its word; any other may have hidden digits."""
    loose = [surveyor.from_written(vertex) for vertex in written]
    points = [tuple([entry.value for entry in vertex.coordinates if entry]) for vertex in written]
    numbers = [Fraction(v) for point in points for v in point]
    scale = surveyor.precision.coordinates
    spare = (scale.decimals or 0) - max([decimal_places(v) or 0 for v in numbers])
    if not is_flat(points):
        if spare >= 2 or (scale.decimals and all(v.denominator <= 2 for v in numbers)):
            match = _against([surveyor.given(point) for point in points], row, surveyor)
            if len(match.values) <= len(_against(loose, row, surveyor).values):
                return match
        elif spare >= 1 and surveyor.search.exact:
            loose = [replace(spot, x=point, exact=True) for spot, point in zip(loose, points, strict=True)]
    return _against(loose, row, surveyor)
