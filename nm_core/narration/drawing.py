"""What a step may draw besides its shape and marks. assets/player/base/recording.js has the packed form."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from nm_core.base import Number, Point
from nm_core.base.symbols import Symbol
from nm_core.narration.lines import Value


class Arrow(NamedTuple):
    """A "step" is drawn at its true length; the others only show a direction."""

    start: Point
    end: Point
    role: Literal["gradient", "direction", "step"]
    label: Symbol | None = None


class Polynomial(NamedTuple):
    """The curve c₀ + c₁(x − origin) + c₂(x − origin)² + …"""

    origin: Number
    coefficients: Sequence[Number]


class Section(NamedTuple):
    """The curve φ(α) = f(point + α·direction), shown in place of the contours."""

    point: Point
    direction: Point
    axes: tuple[Symbol, Symbol]


@dataclass(frozen=True, slots=True)
class Drawing:
    """`span` is a shaded bracket. `focus` replaces the points that the view would hold."""

    arrows: Sequence[Arrow] = ()
    span: tuple[Number, Number] | None = None
    curves: Sequence[Polynomial] = ()
    section: Section | None = None
    focus: Sequence[Point] = ()

    def add_to(self, step: dict[str, Any], value: Callable[[Value], int]) -> None:
        """Add these parts to a packed step. `value` gives a value's index in the recording."""
        for start, end, role, label in self.arrows:
            named = [value(label)] if label else []
            step.setdefault("segments", []).append((value(start), value(end), role, *named))
        if self.span:
            step["span"] = list(map(value, self.span))
        if self.curves:
            step["curves"] = [[value(origin), *map(value, terms)] for origin, terms in self.curves]
        if self.section:
            point, direction, axes = self.section
            along = [value(point), value(direction)]
            step["plot"] = {"kind": "curve", "axes": [axis.label for axis in axes], "along": along}
        if self.focus:
            step["focus"] = list(map(value, self.focus))
