"""Everything that decides a run of one of the other methods."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from nm_core.base.numbers import Number, Point
from nm_core.engine.events import Measured
from nm_core.formula import Formula


@dataclass(frozen=True, slots=True)
class Task:
    """`start` holds the numbers that the method begins with: an interval, three points or one point.

    `settings` are the choices that differ from the method's own, and `h` is a step for finite differences.
    """

    formula: Formula
    start: Point
    eps: Number
    max_iterations: int
    maximize: bool = False
    exact: bool = True
    settings: Mapping[str, str] = field(default_factory=dict)
    h: Number | None = None


def measured(test: str, measure: Number, eps: Number) -> Measured:
    """A measure of zero passes even a tolerance of zero, since no method could move on from it."""
    return Measured(
        test, measure, measure < (float(eps) if isinstance(measure, float) else eps) or not measure
    )
