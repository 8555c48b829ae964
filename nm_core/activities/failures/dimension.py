"""Progress on ‖x‖² from (1, …, 1) as the number of variables grows, with a fixed budget for each."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from operator import mul
from threading import Lock
from typing import NamedTuple

from nm_core.base import Number, msg, unknown_choice
from nm_core.conventions import DEFAULT, built_in
from nm_core.conventions.settings import Settings, make_rule, read_settings
from nm_core.engine.evaluator import Evaluator
from nm_core.engine.problem import Parameters
from nm_core.formula.values import read_between
from nm_core.methods.nelder_mead.interpreter import Walk
from nm_core.methods.nelder_mead.starts import SHAPES, build_start

SIZES = (2, 4, 8, 16, 32, 64)
# Budgets and checkpoints are in evaluations for each variable. SciPy's own budget is 200.
BUDGETS = ("50", "100", "200")
CHECKPOINT = 5
STARTS = {name: SHAPES[name] for name in ("relative", "axes", "regular")}
DIMENSION_DEFAULTS = {"n": "16", "budget": "100", "initial": "relative"}


class Sphere:
    size = 1

    def double(self, point: tuple[float, ...], /) -> float:
        return math.fsum(map(mul, point, point))

    def exact(self, point: tuple[Fraction, ...], /) -> Number:
        return sum((x * x for x in point), Fraction(0))


class Sample(NamedTuple):
    """A run at a checkpoint. `share` is its best value over the value at (1, …, 1)."""

    share: float
    iterations: int
    reflections: int


def coefficients(n: int, *, adaptive: bool) -> Settings:
    return read_settings(built_in(DEFAULT), [f"adaptive={adaptive}"], dimension=n, exact=False)


class Descent:
    """One run, taken only as far as anyone has asked. It keeps its checkpoints, and no events."""

    def __init__(self, n: int, initial: str, *, adaptive: bool) -> None:
        self._coming = _checkpoints(n, initial, adaptive)
        self._samples: list[Sample] = []
        self._lock = Lock()

    def has_reached(self, budget: int) -> bool:
        return len(self._samples) > budget // CHECKPOINT

    def until(self, budget: int) -> list[Sample]:
        """The start, and each checkpoint up to `budget`."""
        with self._lock:
            while not self.has_reached(budget):
                self._samples.append(next(self._coming))
            return self._samples[: budget // CHECKPOINT + 1]


def _checkpoints(n: int, initial: str, adaptive: bool) -> Iterator[Sample]:
    """At each, the state after the last iteration that the evaluations so far pay for in full."""
    import numpy as np

    rule = make_rule(built_in(DEFAULT), coefficients(n, adaptive=adaptive), exact=False)
    evaluator = Evaluator(Sphere(), exact=False)
    simplex = evaluator.sort(map(evaluator.vertex, build_start(initial, (1.0,) * n, [1.0])))
    rows = {v.id: np.array(v.x) for v in simplex}
    sample, allowed = Sample(float(simplex[0].f) / n, 0, 0), 0
    while True:
        # The centroid is most of the work. So NumPy sums it, in the same order.
        rows = {v.id: rows[v.id] if v.id in rows else np.array(v.x) for v in simplex[:-1]}
        walk = Walk(rule, simplex, evaluator, tuple((np.add.reduce([*rows.values()]) / n).tolist()))
        reflections, simplex = sample.reflections + (walk.finish() == "reflect"), walk.simplex
        while evaluator.evaluations > allowed:
            yield sample
            allowed += CHECKPOINT * n
        sample = Sample(float(simplex[0].f) / n, sample.iterations + 1, reflections)


descent = lru_cache(maxsize=64)(Descent)


@dataclass(frozen=True)
class Experiment:
    n: int
    budget: int
    initial: str

    @property
    def sizes(self) -> list[int]:
        return sorted({*SIZES, self.n})

    @property
    def descents(self) -> list[Descent]:
        return [descent(n, self.initial, adaptive=each) for n in self.sizes for each in (False, True)]

    @property
    def is_ready(self) -> bool:
        return all(each.has_reached(self.budget) for each in self.descents)

    def samples(self, n: int, *, adaptive: bool) -> list[Sample]:
        return descent(n, self.initial, adaptive=adaptive).until(self.budget)

    def prepare(self) -> Iterator[float]:
        """Do the runs a checkpoint at a time, and yield the share done."""
        for budget in range(CHECKPOINT, self.budget + 1, CHECKPOINT):
            for each in self.descents:
                each.until(budget)
            yield budget / self.budget


def read_experiment(parameters: Parameters) -> Experiment:
    text = {name: parameters.get(name, "").strip() or default for name, default in DIMENSION_DEFAULTS.items()}
    n = read_between(text["n"], SIZES[0], SIZES[-1], "n")
    if text["budget"] not in BUDGETS:
        raise unknown_choice(msg("budget"), text["budget"], BUDGETS, field="budget")
    if text["initial"] not in STARTS:
        raise unknown_choice(msg("start shape"), text["initial"], STARTS, field="initial")
    return Experiment(n, int(text["budget"]), text["initial"])
