"""Read a text as points in the order of the work: a running list of them, or a story that mentions them."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, takewhile

from nm_core.activities.check.reading.extract import Extract
from nm_core.activities.check.reading.fit import Position, are_same, is_at
from nm_core.activities.check.reading.items import Item
from nm_core.activities.check.reading.listings import Listing
from nm_core.activities.check.reading.reading import Reading
from nm_core.activities.check.reading.rows import asides_of
from nm_core.engine.geometry import is_flat
from nm_core.judging.given import has_start, has_whole_start
from nm_core.judging.work import Row, Work, WrittenOperation
from nm_core.methods.nelder_mead.flowchart import RANKS

_EARLY = 12


def _names_of_moves(text: Extract) -> frozenset[Item]:
    """Beside single points, these only name the points."""
    return frozenset(item for item in text.items if item.kind in ("operation", "stop"))


def read_running_list(text: Extract) -> Reading | None:
    points = [point for point in text.points if not point.label.is_answer]
    if not points:
        return None
    slot = Counter(point.slot for point in points).most_common(1)[0][0]
    listed = [point for point in points if point.slot == slot or points[0].line == points[-1].line]
    repeats = sum(a.x == b.x for a, b in pairwise(listed[:_EARLY]))
    is_list = (
        len(listed) >= 0.8 * len(points) and repeats <= len(listed[:_EARLY]) // 6 and not listed[0].in_prose
    )
    listed = list(takewhile(lambda point: point.is_whole, listed))
    if not is_list or len(listed) <= text.fit.size:
        return None
    taken = set(listed)
    asides = asides_of(item for item in text.items if item not in taken)
    work = Work(points=tuple([point.written() for point in listed]), asides=tuple(asides))
    return Reading("points", work, all(point.in_table for point in listed), _names_of_moves(text))


def read_narrative(text: Extract, listings: Sequence[Listing]) -> Reading | None:
    start, size = written_start(text, listings), text.fit.size
    answers = [point for point in text.steps[-size:] if point.label.is_answer]
    told = [point for point in after_the_start(text, start or []) if point not in answers]
    if start is None or not told:
        return None
    taken = {*start, *told}
    claims = [item for item in text.items if item.kind == item.label.kind == "operation" and item.in_prose]
    work = Work(
        rows=(Row(tuple([vertex.written() for vertex in start])),),
        points=tuple([point.written(*_names(point)) for point in told]),
        listings=frozenset(i for i in range(len(told) - size + 1) if _may_be_listing(told[i : i + size])),
        asides=tuple(
            asides_of(item for item in text.items if item not in taken or item.label.claim in RANKS)
        ),
        claims=tuple([WrittenOperation(item.meanings, item.place) for item in claims]),
    )
    return Reading("text", work, excused=_names_of_moves(text).difference(claims))


def _names(point: Item) -> tuple[str, ...]:
    if point.label.claim == "new":
        return ("new",)
    return () if point.label.owner == "c?" or point.is_joined else point.label.working


def _may_be_listing(points: Sequence[Item]) -> bool:
    def goes_on(point: Item) -> bool:
        is_named = point.label.owner.startswith("v:")
        return point.is_joined or point.is_call or is_named or not (point.in_prose or point.label.working)

    begins = points[0].label.may_be_vertex or points[1].is_joined
    are_close = points[-1].line - points[0].line <= 2 * len(points)
    are_distinct = not any(are_same(a, b) for i, a in enumerate(points) for b in points[:i])
    return begins and are_close and all(map(goes_on, points[1:])) and are_distinct


def after_the_start(text: Extract, start: Sequence[Item]) -> list[Item]:
    return text.steps[text.steps.index(start[-1]) + 1 :] if start else text.steps


def written_start(text: Extract, listings: Sequence[Listing]) -> list[Item] | None:
    """The first simplex as it is written. It is empty if the text leaves it to the problem."""
    points, size, problem = text.steps, text.fit.size, text.fit.problem
    given = [tuple(map(float, x)) for x in problem.start] if has_start(problem) else []
    distinct: list[Item] = []
    for point in points[: 4 * size]:
        if not point.label.is_answer and not any(are_same(point, other) for other in distinct):
            distinct.append(point)
    listed = [point for point in points[: 3 * size] if listings and point in listings[0].vertices]
    # A report may discuss other points before it comes to the method.
    later = next(
        (each.vertices for each in listings[:_EARLY] if _is_the_start(each.vertices, points, given)), []
    )
    for start in (listed, distinct[:size], later):
        if len(start) < size or is_flat([point.written().x for point in start]):
            continue
        on_start = sum(any(is_at(point, x) for x in given) for point in start)
        lead = points[: points.index(start[0])] if start is listed else start
        is_first = not any(point.label.working for point in lead)
        if on_start == size or (
            is_first and (not has_whole_start(problem) or (on_start and start is listed))
        ):
            return start
    return [] if given else None


def _is_the_start(vertices: Sequence[Item], points: Sequence[Item], given: Sequence[Position]) -> bool:
    is_given = all(vertex in points and any(is_at(vertex, x) for x in given) for vertex in vertices)
    return is_given and not any(point.label.working for point in points[: points.index(vertices[0])])
