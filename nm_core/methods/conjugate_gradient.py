"""Conjugate gradients, after Fletcher and Reeves: keep a share of the last direction in the next."""

from collections.abc import Iterator

from nm_core.driver import Turn
from nm_core.events import Directed
from nm_core.methods.calculus import Calculus, shifted
from nm_core.methods.gradient import dot, length, opposite
from nm_core.methods.line_search import descend
from nm_core.numbers import Point


def turns(calculus: Calculus) -> Iterator[Turn]:
    return descend(calculus, _fletcher_reeves)


def _fletcher_reeves(gradient: Point, before: tuple[Point, Point] | None) -> Directed:
    residual = opposite(gradient)
    if before is None:
        return Directed(residual)
    old_gradient, old_direction = before
    if isinstance(gradient[0], float):
        ratio = length(gradient) / length(old_gradient)  # The squares could overflow, or vanish.
        beta = ratio * ratio
    else:
        beta = dot(gradient, gradient) / dot(old_gradient, old_gradient)
    return Directed(shifted(residual, beta, old_direction), beta)
