"""What the reader takes out of a text."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from nm_core.activities.check.reading.labels import Label
from nm_core.base import Message
from nm_core.engine.events import Operation
from nm_core.judging.work import Entry, Place, WrittenPoint

Kind = Literal["number", "point", "counter", "operation", "decision", "stop", "garbled", "ignored"]


class Slot(NamedTuple):
    """Where an item stands in its line: in which table or after which words, and at which turn there."""

    where: Hashable = None
    column: int = 0
    turn: int = 0
    is_point: bool = False


_NOWHERE = Slot()


@dataclass(slots=True, eq=False)
class Item:
    """`is_joined` says that only a comma or the like parts it from the item before. `meanings` are an
    operation's or a decision's, and `error` says why a cell is garbled.
    """

    kind: Kind
    place: Place
    label: Label
    slot: Slot = _NOWHERE
    entries: tuple[Entry | None, ...] = ()
    f: Entry | None = None
    line: int = 0
    in_table: bool = False
    in_prose: bool = False
    is_call: bool = False
    is_joined: bool = False
    meanings: tuple[Operation, ...] = ()
    stops: bool = False
    error: Message | None = None

    @property
    def entry(self) -> Entry:
        return next(filter(None, self.entries))

    @property
    def number(self) -> float:
        return float(self.entry.value)

    @property
    def x(self) -> tuple[float, ...]:
        return tuple([float(entry.value) for entry in self.entries if entry])

    @property
    def is_whole(self) -> bool:
        """Whether no coordinate is missing."""
        return all(self.entries)

    @property
    def is_whole_number(self) -> bool:
        return self.kind == "number" and not self.entry.scientific and self.entry.decimals == 0

    @property
    def key(self) -> Hashable:
        """The slot, and in a table with a row for each quantity the row's name too."""
        return self.slot, self.label.text if self.in_table else None

    def written(self, *names: str) -> WrittenPoint:
        if self.kind == "point":
            return WrittenPoint(self.entries, self.f, names)
        return WrittenPoint((), self.entry, names)


@dataclass(slots=True, eq=False)
class Line:
    """Lines of one `family` are laid out alike. `is_apart` says that a blank line or a title comes before."""

    row: int
    items: list[Item] = field(default_factory=list)
    family: Hashable = None
    is_apart: bool = False
