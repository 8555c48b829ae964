"""Lines that are laid out alike, and the points that their slots are found to make."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from nm_core.activities.check.reading.fit import Fit
from nm_core.activities.check.reading.items import Item, Line, Slot
from nm_core.base import limits, msg
from nm_core.judging.work import Entry

Window = tuple[Slot, ...]
Cells = dict[Slot, Item]
_NO_COORDINATES = (
    "iteration",
    "number",
    "evaluations",
    "measure",
    "figure",
    "setting",
    "quoted",
    "derived",
    "value",
)


class Shape(NamedTuple):
    """The slots of a point's coordinates, or the one slot of a point in brackets; and that of its value."""

    coordinates: Window
    value: Slot | None = None


class Family:
    """`first` has a typical item of each slot, and `index` the slots' places from left to right."""

    def __init__(self, lines: Sequence[Line], fit: Fit) -> None:
        self.lines, self.fit = lines, fit
        self.rows = [
            {item.slot: item for item in line.items if item.kind in ("number", "point")} for line in lines
        ]
        self.first: Cells = {}
        for slot, item in (pair for row in self.rows for pair in row.items()):
            # A row's own name, such as "Measure", says nothing of the column.
            is_odd = slot in self.first and self.first[slot].label.kind in _NO_COORDINATES
            if slot not in self.first or (is_odd and item.in_table and item.label.kind in ("", "coordinate")):
                self.first[slot] = item
        self.order = list(self.first)
        if all(item.in_table for item in self.first.values()):
            self.order.sort(key=lambda slot: (slot.column, slot.turn))
        self.index = {slot: index for index, slot in enumerate(self.order)}
        self.is_chosen = any(item.label.is_chosen for item in self.first.values())
        self.shapes: list[Shape] = []
        self.taken: set[Slot] = set()

    @property
    def free(self) -> list[Slot]:
        """The slots of numbers that are no part of a point yet."""
        return [slot for slot in self.order if self.first[slot].kind == "number" and slot not in self.taken]

    @property
    def bracketed(self) -> list[Window]:
        return [(slot,) for slot in self.order if self.first[slot].kind == "point"]

    def windows(self, stride: int = 1, *, despite: str = "") -> Iterator[Window]:
        """Slots that may be the coordinates of one point, `despite` one kind of label."""
        barred = set(_NO_COORDINATES) - {despite}
        free, span = self.free, stride * (self.fit.dimension - 1)
        for start in range(len(free) - span):
            window = tuple(free[start : start + span + 1 : stride])
            is_even = self.index[window[-1]] - self.index[window[0]] == span
            if is_even and barred.isdisjoint(self.first[slot].label.kind for slot in window):
                yield window

    def is_side_by_side(self, window: Window) -> bool:
        return 0 <= self.index[window[-1]] - self.index[window[0]] < len(window)

    def take(self, shapes: Iterable[Shape]) -> None:
        """Each in turn, if its slots are still free."""
        for shape in shapes:
            slots = {*shape.coordinates, *([shape.value] if shape.value else [])}
            if self.taken.isdisjoint(slots):
                self.shapes.append(shape)
                self.taken |= slots

    def build(self) -> None:
        """Join the items of each line into the points that were found."""
        for line, row in zip(self.lines, self.rows, strict=True):
            self._drop_undefined(row)
            used = {
                item for shape in self.shapes for item in _join(row, shape, is_alone=len(self.shapes) == 1)
            }
            line.items = [item for item in line.items if item not in used]

    def _drop_undefined(self, row: Cells) -> None:
        for slot in [slot for shape in self.shapes for slot in shape.coordinates if slot in row]:
            if row[slot].kind == "number" and abs(row[slot].number) > limits.DIVERGED:
                item = row.pop(slot)
                item.kind, item.error = "garbled", msg("This coordinate is undefined or too large.")


def entries_in(row: Cells, window: Window) -> tuple[Entry | None, ...]:
    if len(window) == 1:
        return row[window[0]].entries
    return tuple([row[slot].entry if slot in row else None for slot in window])


def _join(row: Cells, shape: Shape, *, is_alone: bool) -> list[Item]:
    """Make the first coordinate's item the point, and give the others that went into it."""
    parts, f = [row[slot] for slot in shape.coordinates if slot in row], shape.value and row.get(shape.value)
    is_partial = len(parts) < len(shape.coordinates)
    if not parts or (is_partial and not f and parts[0].label.kind not in ("", "coordinate")):
        return []
    point, *used = parts
    if point.kind == "number":
        # In "best: x = 1, y = 2" only the first has the name.
        nameless = ("",) if is_alone and not point.in_table and parts[-1].label.axis else ()
        owner = point.label.owner if {p.label.owner for p in parts} <= {point.label.owner, *nameless} else ""
        kind = "" if point.label.kind == "setting" else point.label.kind
        point.entries, point.kind = entries_in(row, shape.coordinates), "point"
        point.label, point.slot = (
            replace(point.label, kind=kind, owner=owner, axis=None),
            shape.coordinates[0],
        )
    if f and not point.f:
        point.f = f.entry
        used.append(f)
    return used
