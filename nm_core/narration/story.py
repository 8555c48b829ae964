"""The shape of a told run. The player and every report read only this."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from nm_core.base.numbers import Point
from nm_core.base.symbols import Symbol
from nm_core.narration.drawing import Drawing
from nm_core.narration.lines import Line

Role = Literal["best", "second", "worst", "vertex", "centroid", "trial", "kept", "rejected", "probe", "point"]
Mark = tuple[Point, Role, Symbol]
Segment = tuple[Point, Point, Literal["line", "edge", "move"]]


class Choice(NamedTuple):
    """Another way that the run could go, and the parameters that take it."""

    line: Line
    parameters: dict[str, str]


class Step(NamedTuple):
    """`shape` keeps each vertex in its slot, so that a drawing can glide from step to step."""

    at: str
    done: int
    lines: Sequence[Line]
    shape: Sequence[Point]
    marks: Sequence[Mark]
    segments: Sequence[Segment] = ()
    node: str | None = None
    choices: Sequence[Choice] = ()
    drawing: Drawing | None = None


@dataclass(frozen=True, slots=True)
class Chapter:
    """The start, one iteration, or the result. `cells` is its row in the table."""

    title: Line
    steps: Sequence[Step]
    cells: Sequence[Line | None]


@dataclass(frozen=True, slots=True)
class Story:
    columns: Sequence[Line]
    chapters: Sequence[Chapter]
