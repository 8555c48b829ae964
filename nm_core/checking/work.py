"""A student's work, whatever layout it came in."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from nm_core.events import Operation


class Place(NamedTuple):
    """A cell, counted from 0 in the file or the worksheet."""

    row: int
    column: int


@dataclass(frozen=True, slots=True)
class Entry:
    """A written number, with what its spelling says of its precision.

    `decimals` counts the digits written after the mark, trailing zeros too: those of the mantissa if
    `scientific`. It is None for a spelling that is not rounded, such as 1/3 or sqrt(2).
    A value written as undefined or ∞ is `math.inf`.
    """

    value: Fraction | float
    decimals: int | None
    place: Place
    scientific: bool = False


@dataclass(frozen=True, slots=True)
class WrittenPoint:
    """Any part may be blank. `names` lists the trial points (r, e, oc, ic) that its column may mean.

    `gap` is the cell of a coordinate that is missing, where the table's reader knows it.
    """

    x: Entry | None = None
    y: Entry | None = None
    f: Entry | None = None
    names: tuple[str, ...] = ()
    gap: Place | None = field(default=None, compare=False)

    @property
    def coordinates(self) -> tuple[Entry | None, Entry | None]:
        return self.x, self.y


@dataclass(frozen=True, slots=True)
class WrittenOperation:
    """`meanings` has more than one where the word is vague, as a bare "contraction" is."""

    meanings: tuple[Operation, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class WrittenStop:
    """The student's answer to "stop here?"."""

    stops: bool
    place: Place


@dataclass(frozen=True, slots=True)
class Row:
    """A simplex, with the working that led to it and its own stop measure. Any part may be missing.

    `label` is the table's own number for the simplex, and `evaluations` the running count of them.
    """

    vertices: tuple[WrittenPoint, ...] = ()
    centroid: WrittenPoint | None = None
    trials: tuple[WrittenPoint, ...] = ()
    operation: WrittenOperation | None = None
    best_value: Entry | None = None
    measure: Entry | None = None
    stop: WrittenStop | None = None
    evaluations: Entry | None = None
    label: int | None = None

    @property
    def is_whole(self) -> bool:
        """Whether all three vertices are written."""
        return len(self.vertices) == 3 and all(vertex.x and vertex.y for vertex in self.vertices)


@dataclass(frozen=True, slots=True)
class Work:
    """Either `rows`, of which the first is the start, or `points`: every evaluated point in turn.

    `ranked` says that vertices are claimed to be best first, `unfinished` that the last row is no claim
    to have stopped, and `shape` names the start shape that the layout implies (a MATLAB log).
    `origin_value` is f at the start point, where a log prints it before the first simplex.
    `only_if_right` marks an unlikely reading of a table, which may clear the student but not accuse them.
    """

    rows: tuple[Row, ...] = ()
    points: tuple[WrittenPoint, ...] = ()
    ranked: bool = False
    unfinished: bool = False
    shape: str | None = None
    origin_value: Entry | None = None
    only_if_right: bool = False
