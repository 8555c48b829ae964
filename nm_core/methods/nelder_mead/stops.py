"""The stop tests. Each measures the sorted simplex that an iteration leaves."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from operator import sub

from nm_core.base import Message, Number, Point, is_finite, limits, magnitude, msg
from nm_core.engine.events import Run, Simplex
from nm_core.engine.geometry import centroid, determinant, difference, distance, edges_from_first, mean, norm


@dataclass(slots=True)
class Progress:
    """What a stop test may look at. Calls of `f` are not counted as evaluations."""

    simplex: Simplex
    before: Simplex
    f: Callable[[Point], Number]


def centre(simplex: Simplex) -> Point:
    return centroid([vertex.x for vertex in simplex])


def mean_value(simplex: Simplex) -> Number:
    return mean([vertex.f for vertex in simplex])


def deviations(simplex: Simplex, middle: Number) -> list[Number]:
    return [vertex.f - middle for vertex in simplex]


def edges_from_best(simplex: Simplex) -> list[Number]:
    return [distance(vertex.x, simplex[0].x) for vertex in simplex[1:]]


def edges_to_worst(simplex: Simplex) -> list[Number]:
    return [distance(vertex.x, simplex[-1].x) for vertex in simplex[:-1]]


def all_edges(simplex: Simplex) -> list[Number]:
    return [distance(a.x, b.x) for a, b in combinations(simplex, 2)]


def scale_of_best(simplex: Simplex) -> Number:
    return max(Fraction(1), norm(simplex[0].x))


def largest_offset(simplex: Simplex) -> Number:
    best = simplex[0].x
    offsets: list[float] = []
    for vertex in simplex[1:]:
        offsets += map(sub, vertex.x, best)
    return max(map(abs, offsets))


def is_running_away(run: Run) -> bool:
    """Most unbounded functions reach the usual limit on iterations before they count as diverged."""
    first, last = (largest_offset(run.iterations[k].simplex) for k in (0, -1))
    return run.stop.reason == "max-iter" and last > limits.RUNAWAY_GROWTH * max(first, 1)


def relative_size(progress: Progress) -> Number:
    """Rocha's test: the longest edge from the best vertex, relative to that vertex's norm."""
    best, *others = (vertex.x for vertex in progress.simplex)
    if isinstance(best[0], float):
        return max(edges_from_best(progress.simplex)) / scale_of_best(progress.simplex)
    # One root of the ratio of squares: √8/√2 is exactly 2, though neither length is rational.
    longest = max((difference(point, best) for point in others), key=_squared)
    scale = Fraction(max(1, _squared(best)))
    return norm([v * scale.denominator for v in longest], scale.numerator * scale.denominator)


def _squared(vector: Point) -> Number:
    return sum((v * v for v in vector), Fraction(0))


def value_range(progress: Progress) -> Number:
    return magnitude(progress.simplex[-1].f - progress.simplex[0].f)


def sample_std(progress: Progress) -> Number:
    simplex = progress.simplex
    return norm(deviations(simplex, mean_value(simplex)), len(simplex) - 1)


def std(progress: Progress) -> Number:
    simplex = progress.simplex
    return norm(deviations(simplex, mean_value(simplex)), len(simplex))


def variance(progress: Progress) -> Number:
    return mean([d * d for d in deviations(progress.simplex, mean_value(progress.simplex))])


def volume(progress: Progress) -> Number:
    edges = edges_from_first([vertex.x for vertex in progress.simplex])
    return magnitude(determinant(edges)) * Fraction(1, math.factorial(len(edges)))


def diameter(progress: Progress) -> Number:
    return max(all_edges(progress.simplex))


def size(progress: Progress) -> Number:
    return sum(edges_to_worst(progress.simplex), Fraction(0))


def centre_shift(progress: Progress) -> Number:
    return distance(centre(progress.simplex), centre(progress.before))


def centre_sigma(progress: Progress) -> Number:
    simplex = progress.simplex
    return norm(deviations(simplex, progress.f(centre(simplex))), len(simplex))


def x_and_f(progress: Progress) -> Number:
    return max(value_range(progress), largest_offset(progress.simplex))


@dataclass(frozen=True, slots=True)
class StopTest:
    """`inclusive` tests stop at ε itself. Those `on_spread` of f can be fooled by a contour."""

    name: str
    label: Message
    formula: Callable[[Progress], Number] | None
    inclusive: bool = False
    on_spread: bool = False

    def measure(self, progress: Progress) -> Number | None:
        value = self.formula(progress) if self.formula else None
        return value if value is not None and is_finite(value) else None

    def is_met(self, measure: Number | None, eps: Number) -> bool:
        if measure is None:
            return False
        if isinstance(measure, float):
            eps = float(eps)
        return measure <= eps if self.inclusive else measure < eps


STOP_TESTS = {
    test.name: test
    for test in (
        StopTest("std", msg("Standard deviation of the values"), std, on_spread=True),
        StopTest("relative-size", msg("Relative size of the simplex"), relative_size, inclusive=True),
        StopTest("range", msg("Range of the values"), value_range, on_spread=True),
        StopTest("sample-std", msg("Sample standard deviation of the values"), sample_std, on_spread=True),
        StopTest("variance", msg("Variance of the values"), variance, on_spread=True),
        StopTest("centre-sigma", msg("Deviation from the value at the centre"), centre_sigma, on_spread=True),
        StopTest("volume", msg("Area of the simplex"), volume),
        StopTest("diameter", msg("Longest edge"), diameter),
        StopTest("size", msg("Sum of the distances to the worst vertex"), size),
        StopTest("centre-shift", msg("Shift of the centre"), centre_shift),
        StopTest("x-and-f", msg("Spread of both points and values"), x_and_f, inclusive=True),
        StopTest("none", msg("None: only the limit on iterations"), None),
    )
}
