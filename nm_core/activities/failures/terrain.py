"""The function around a run's answer, explored apart from the run, as evidence for a lesson's claims."""

import math
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.numbers import Point, as_written
from nm_core.conventions import DEFAULT, built_in
from nm_core.conventions.settings import make_rule, read_settings
from nm_core.engine.evaluator import Evaluator
from nm_core.methods.nelder_mead.restarts import extents
from nm_core.methods.nelder_mead.solver import Search, run
from nm_core.methods.nelder_mead.starts import build_start
from nm_core.methods.nelder_mead.stops import STOP_TESTS
from nm_core.solve import Solution

RING_POINTS = 32
_GRID_POINTS = 61
_GRID_SEEDS = 4
_DESCENT_ITERATIONS = 300
# About how many single values a lesson asks for.
_SPOTS = 400
# Lower by less than this counts as no lower. It is cut further where the start values are this close too.
_MARGIN = 1e-4

Place = tuple[float, float]


class Spot(NamedTuple):
    f: float
    x: Place


class Curvature(NamedTuple):
    """The Hessian's eigenvalues, and how far off the slope would vanish if they held."""

    least: float
    greatest: float
    to_stationary: float


def place(point: Point) -> Place:
    return float(point[0]), float(point[1])


class Terrain:
    """Values are those of the minimised function. Searches run in doubles, and `spot` confirms them."""

    def __init__(self, solution: Solution) -> None:
        self.solution, self.run, self.search = solution, solution.run, solution.problem.search
        self.answer = Spot(float(self.run.best.f), place(self.run.best.x))
        self.reach = float(max(extents(self.search.start)))
        self.unit: float = 10.0 ** math.floor(math.log10(max(self.reach, 1e-300)))
        exact = self.search.exact and _SPOTS * self.search.objective.size <= limits.EXACT_WORK
        self._arithmetic = Evaluator(self.search.objective, maximize=self.search.maximize, exact=exact)

    def spot(self, x: float, y: float) -> Spot:
        """Exact where the run is, so that cancellation in doubles cannot pass for a lower point."""
        point = (as_written(x), as_written(y)) if math.isfinite(x + y) else (x, y)
        return Spot(float(self._arithmetic.value(point)), (x, y))

    def beside(self, dx: float, dy: float) -> Spot:
        return self.spot(self.answer.x[0] + dx, self.answer.x[1] + dy)

    def ring(self, radius: float) -> list[Spot]:
        angles = (2 * math.pi * i / RING_POINTS for i in range(RING_POINTS))
        # Rounded, so that four of the points lie exactly along the axes.
        return [self.beside(radius * round(math.cos(a), 12), radius * round(math.sin(a), 12)) for a in angles]

    def towards_lowest(self, distance: float) -> Spot:
        """On a convex function this is always lower, however narrow the valley."""
        share = distance / max(distance, self.way_down)
        return self.beside(*(share * (b - a) for a, b in zip(self.answer.x, self.lowest.x, strict=True)))

    @property
    def way_down(self) -> float:
        return math.dist(self.answer.x, self.lowest.x)

    @cached_property
    def margin(self) -> float:
        values = [float(v.f) for v in self.run.iterations[0].simplex if math.isfinite(v.f)]
        depth = max(values) - self._lowest.f
        return max(_MARGIN * min(1, depth), 1e-12 * abs(self.answer.f))

    @property
    def has_failed(self) -> bool:
        return self.answer.f - self._lowest.f > self.margin

    @cached_property
    def nearby(self) -> Spot:
        """Where a fresh, small simplex goes from the answer."""
        return self._descend(self.answer, self.unit / 100)

    @cached_property
    def lowest(self) -> Spot:
        """The lowest point known, with few decimals where that costs next to nothing."""
        for decimals in (2, 4, 8):
            short = self.spot(*(round(x, decimals) + 0.0 for x in self._lowest.x))
            if -math.inf < short.f <= self._lowest.f + self.margin / 100:
                return short
        return self._lowest

    @cached_property
    def _lowest(self) -> Spot:
        seeds = [self.spot(0.0, 0.0), *self._lowest_on_a_grid()]
        return min(self.nearby, *(self._descend(seed, self.unit / 10) for seed in seeds))

    def _lowest_on_a_grid(self) -> list[Spot]:
        import numpy as np

        farthest = max(math.dist(self.answer.x, place(point)) for point in self.search.start)
        offsets = 2.5 * max(farthest, *map(abs, self.answer.x)) * np.linspace(-1, 1, _GRID_POINTS)
        xs, ys = (axis.ravel() for axis in np.meshgrid(*(x + offsets for x in self.answer.x)))
        values = self.solution.problem.formula.grid(xs, ys) * (-1 if self.search.maximize else 1)
        order = np.argsort(np.where(np.isfinite(values), values, np.inf))
        return [self.spot(float(xs[i]), float(ys[i])) for i in order[:_GRID_SEEDS]]

    def _descend(self, seed: Spot, size: float) -> Spot:
        """A descent that runs away proves no more than its seed does, in numbers nobody can read."""
        if not math.isfinite(seed.f):
            return self.answer
        standard, objective = built_in(DEFAULT), self.search.objective
        rule = make_rule(standard, read_settings(standard, exact=False), exact=False)
        iterations = min(_DESCENT_ITERATIONS, limits.RUN_WORK // (4 * (_GRID_SEEDS + 2) * objective.size))
        start, stop = build_start("axes", seed.x, [size]), STOP_TESTS["diameter"]
        search = Search(
            objective, rule, start, stop, Fraction(size) / 10**8, iterations, self.search.maximize, False
        )
        try:
            best = run(search).best
        except InputError:
            return seed
        is_near = math.dist(place(best.x), seed.x) < 1e6 * size and abs(float(best.f)) < limits.DIVERGED
        return min(seed, self.spot(*place(best.x))) if is_near else seed

    @cached_property
    def curvature(self) -> Curvature | None:
        """By central differences. None where two step sizes disagree, as they do across a kink."""
        fine, coarse = self._curvature(self.unit / 1000), self._curvature(self.unit / 250)
        if fine is None or coarse is None:
            return None
        agree = all(math.isclose(a, b, rel_tol=0.01) for a, b in zip(fine[:2], coarse[:2], strict=True))
        return fine if agree else None

    def _curvature(self, h: float) -> Curvature | None:
        f = {(i, j): self.beside(i * h, j * h).f for i in (-1, 0, 1) for j in (-1, 0, 1)}
        # In units of h, so that a tiny h cannot underflow.
        gx, gy = (f[1, 0] - f[-1, 0]) / 2, (f[0, 1] - f[0, -1]) / 2
        xx, yy = f[1, 0] - 2 * f[0, 0] + f[-1, 0], f[0, 1] - 2 * f[0, 0] + f[0, -1]
        xy = (f[1, 1] - f[1, -1] - f[-1, 1] + f[-1, -1]) / 4
        determinant = xx * yy - xy * xy
        if not determinant or not math.isfinite(determinant):
            return None
        middle, half = (xx + yy) / 2, math.hypot((xx - yy) / 2, xy)
        distance = h * math.hypot(yy * gx - xy * gy, xx * gy - xy * gx) / abs(determinant)
        return Curvature((middle - half) / h / h, (middle + half) / h / h, distance)
