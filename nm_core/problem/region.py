"""The box that a problem is searched in."""

from fractions import Fraction

from nm_core.base import InputError, Point, msg, reading
from nm_core.base.numbers import as_written
from nm_core.engine.problem import Parameters
from nm_core.formula.values import read_point, split_points

DEFAULT_REGION = "(-5, -5) (5, 5)"
_FARTHEST, _NARROWEST = 10**9, Fraction(1, 10**6)


def read_region(given: Parameters) -> tuple[Point, Point]:
    """The lowest corner and the highest."""
    with reading("region"):
        lows, highs = zip(*_spans(given.get("region") or DEFAULT_REGION), strict=True)
    return lows, highs


def _spans(text: str) -> tuple[tuple[Fraction, Fraction], ...]:
    corners = split_points(text)
    if len(corners) != 2:
        raise InputError(msg("Give two opposite corners, as in (-5, -5) (5, 5)."))
    ends = [list(map(as_written, axis)) for axis in zip(*map(read_point, corners), strict=True)]
    spans = tuple((min(pair), max(pair)) for pair in ends)
    if any(max(-low, high) > _FARTHEST for low, high in spans):
        raise InputError(msg("A corner's coordinates may be at most a thousand million in size."))
    if any(high - low < _NARROWEST * max(Fraction(1), -low, high) for low, high in spans):
        raise InputError(msg("The region is too narrow: its corners must differ in both coordinates."))
    return spans
