"""Tables with one point in each row: a row per vertex, or a running list."""

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

from nm_core.checking.work import Row, WrittenPoint
from nm_core.conventions import Convention
from nm_core.errors import InputError
from nm_core.i18n import msg
from nm_core.tables.cells import whole_number
from nm_core.tables.headings import c_is_contraction, read_heading
from nm_core.tables.lines import Line
from nm_core.tables.roles import TRIALS
from nm_core.tables.words import fold


@dataclass(frozen=True, slots=True)
class PointLine:
    """`owner` is c, a trial point, or empty for a vertex."""

    line: Line
    point: WrittenPoint | None
    owner: str


def point_lines(lines: list[Line], convention: Convention | None) -> list[PointLine]:
    headings = [read_heading(line.text("name"), convention) for line in lines]
    owners = [heading.owner if heading else "" for heading in headings]
    meanings = {"o?": "oc" if "c" in owners else "c", "c?": "c"}
    if "v:a" in owners and "v:b" in owners and "v:w" not in owners:
        meanings["c?"] = ""
    elif "c" in owners or ("ic" not in owners and c_is_contraction(convention)):
        meanings["c?"] = "k"
    owners = [meanings.get(owner, "" if owner.startswith("v:") else owner) for owner in owners]
    return [PointLine(line, line.point(""), owner) for line, owner in zip(lines, owners, strict=True)]


def _place(point: WrittenPoint) -> tuple[object, ...]:
    return tuple(entry.value if entry else None for entry in point.coordinates)


def is_grouped(lines: list[PointLine]) -> bool:
    """Whether any row names its point or its iteration."""
    return any(fold(line.line.text("name")) or line.line.label is not None for line in lines)


def is_running_list(lines: list[PointLine]) -> bool:
    """A list never repeats a point on purpose; a simplex always shares one with the last."""
    vertices = [line for line in lines if line.point and not line.owner]
    numbered = any(line.line.text("number") for line in lines)
    if len(vertices) <= 3:
        return numbered and len(lines) > 3
    names = [fold(line.line.text("name")) for line in vertices]
    labels = [line.line.label for line in vertices]
    if not numbered:
        in_threes = all(
            (label not in (None, before)) == (index % 3 == 0)
            for index, (before, label) in enumerate(pairwise([None, *labels]))
        )
        if in_threes or (len(set(names[:3])) == 3 and names[3] in names[:3]):
            return False
    elif len(vertices) < 6 and not is_grouped(vertices):
        # Too few for two simplices, and nothing but a running number to group them by.
        return True
    places = [_place(line.point) for line in vertices if line.point]
    triples = [set(places[start : start + 3]) for start in range(0, len(places), 3)]
    # Rounded points near the minimum repeat in a list too, so only the opening rows are asked.
    shared = [bool(before & after) for before, after in pairwise(triples[:5])]
    if 3 * sum(shared) < 2 * len(shared):
        return True
    # A list that goes round in circles repeats its points too, but it does not open as simplices do.
    kept = len(triples[0] & triples[1]) if shared else 3
    comes_back = any((a & c) - b for a, b, c in zip(triples, triples[1:5], triples[2:], strict=False))
    is_ragged = len(places) % 3 != 0
    return (kept == 0 and comes_back) or (numbered and kept < 2 and is_ragged and not is_grouped(vertices))


def is_best_only(lines: list[PointLine]) -> bool:
    """One point for each iteration, and never a worse one: the best vertex so far."""
    labels = [line.line.label for line in lines]
    values = [line.point.f.value for line in lines if line.point and line.point.f]
    counted = all(a is not None and b == a + 1 for a, b in pairwise(labels))
    return counted and len(values) > 3 and values in (sorted(values), sorted(values, reverse=True))


def running_list(lines: list[PointLine]) -> tuple[WrittenPoint, ...]:
    listed = [line for line in lines if line.owner != "c"]
    numbers = [(line.line.row, whole_number(line.line.text("number"))) for line in listed]
    for (_row, before), (row, number) in pairwise(numbers):
        if before is not None and number is not None and number != before + 1:
            raise InputError(
                msg(
                    "Line {line}: point {number} follows point {before}. "
                    "A running list needs every point, in order.",
                    line=row + 1,
                    number=number,
                    before=before,
                )
            )
    return tuple(line.point for line in listed if line.point)


@dataclass
class _Block:
    """The lines of one simplex."""

    first_line: int
    label: int | None
    vertices: list[WrittenPoint] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    row: Row = field(default_factory=Row)

    def add(self, line: PointLine) -> None:
        own, row = line.line.as_row(), self.row
        centroid, trials = row.centroid or own.centroid, (*row.trials, *own.trials)
        if line.point and line.owner == "c":
            centroid = replace(line.point, f=None)
        elif line.point and line.owner:
            trials += (replace(line.point, names=TRIALS[line.owner]),)
        elif line.point:
            self.vertices.append(line.point)
            self.names.add(fold(line.line.text("name")))
        # Beside a trial point, an operation names that point and not what was kept.
        operation = row.operation or (None if line.owner else own.operation)
        self.row = Row(
            centroid=centroid,
            trials=trials,
            operation=operation,
            best_value=row.best_value or own.best_value,
            measure=row.measure or own.measure,
            stop=row.stop or own.stop,
            evaluations=row.evaluations or own.evaluations,
        )

    def is_ended_by(self, line: PointLine) -> bool:
        if line.line.label not in (None, self.label):
            return True
        return bool(line.point and not line.owner) and len(self.vertices) == 3


def vertex_rows(lines: list[PointLine]) -> list[Row]:
    blocks: list[_Block] = []
    for line in lines:
        if not blocks or blocks[-1].is_ended_by(line):
            label = line.line.label
            blocks.append(
                _Block(line.line.row, label if label is not None or not blocks else blocks[-1].label)
            )
        blocks[-1].add(line)
    for block in blocks:
        unfinished = block is blocks[-1] and len(blocks) > 1 and block.label not in (None, blocks[-2].label)
        if len(block.vertices) not in (0, 3) and not unfinished:
            raise InputError(
                msg(
                    "Line {line}: a simplex needs three vertices, but the one that starts here has {count}.",
                    line=block.first_line + 1,
                    count=len(block.vertices),
                )
            )
    labels = [block.label for block in blocks]
    # A simplex may stand twice under one number: as it came, and sorted.
    numbered = max(Counter(labels).values(), default=0) <= 2
    return [
        replace(
            block.row,
            vertices=(*block.vertices, *[WrittenPoint()] * (-len(block.vertices) % 3)),
            label=block.label if numbered else None,
        )
        for block in blocks
    ]
