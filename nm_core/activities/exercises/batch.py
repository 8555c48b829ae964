"""Thousands of candidate problems run side by side, each until it stops being fit for pencil and paper.

Only +, − and × of doubles are used, which give the same bits on every machine. What is found here is run
again exactly before it becomes an exercise.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from nm_core.conventions.outcomes import MOVES, PLACES, TRIALS, Outcome
from nm_core.methods.nelder_mead.flowchart import Rule
from nm_core.problem.codes.forms import Form

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

# The values of one iteration differ by this much, and by this share of their size.
GAP, RELATIVE_GAP = 0.05, 0.005
LARGEST_COORDINATE, LARGEST_VALUE, LARGEST_LABORIOUS_VALUE = 30, 500, 5_000
UNFIT = -1
_SHRINK = MOVES.index("shrink")


@dataclass(frozen=True, slots=True)
class Runs:
    """A column for each candidate. `moves` has a row for each iteration, UNFIT from the first bad one on."""

    moves: Ints
    # The start's values and the last simplex's. Mirror images of a problem share them.
    values: Floats
    # The size of the largest value met.
    peak: Floats


def evaluate(form: Form, numbers: Floats, x: Floats, y: Floats) -> Floats:
    named = dict(zip(form.ranges, numbers, strict=True))
    monomials: dict[str, Floats | float] = {"": 1.0, "x": x, "y": y, "x^2": x * x, "y^2": y * y, "xy": x * y}
    total = np.zeros_like(x)
    for term in form.terms:
        inner = np.zeros_like(x)
        for factor, monomial in term.parts:
            inner += (named[factor] if isinstance(factor, str) else factor) * monomials[monomial]
        outer = inner * inner if term.outer == "square" else np.abs(inner) if term.outer == "abs" else inner
        total += (named[term.weight] if isinstance(term.weight, str) else term.weight) * outer
    return total


class Runner:
    """One rule, as a table from the order of the values to the outcome."""

    def __init__(self, rule: Rule, outcomes: Mapping[tuple[int, ...], Outcome], decimals: int | None) -> None:
        self.t = np.array([[float(rule.t.get(name, 0))] for name in TRIALS])
        self.shrink = float(rule.shrink)
        self.decimals = decimals
        size = PLACES ** len(TRIALS)
        self.moves, self.kept = np.zeros(size, np.int64), np.zeros(size, np.int64)
        self.tried = np.zeros((len(TRIALS), size), np.bool_)
        for ranks, outcome in outcomes.items():
            key = sum(rank * PLACES**place for place, rank in enumerate(ranks))
            self.moves[key] = MOVES.index(outcome.operation)
            self.kept[key] = 3 + TRIALS.index(outcome.kept) if outcome.kept else 2
            self.tried[:, key] = [name in outcome.tried for name in TRIALS]

    def run(self, form: Form, numbers: Floats, start: Floats, wanted: Sequence[int | None]) -> Runs:
        """`start` has the rows x₁, y₁, … y₃. `wanted` has each iteration's move, or None for any."""
        count = start.shape[1]
        x, y = start[::2], start[1::2]
        simplex = _ordered(np.stack([x, y, evaluate(form, numbers, x, y)]))
        runs = Runs(np.full((len(wanted), count), UNFIT), np.zeros((6, count)), np.zeros(count))
        runs.values[:3] = simplex[2]
        alive = np.arange(count)
        for done, move in enumerate(wanted):
            simplex, moves, fit, peak = self._iterate(form, numbers[:, alive], simplex)
            if move is not None:
                fit &= moves == move
            alive, simplex = alive[fit], simplex[:, :, fit]
            runs.moves[done, alive] = moves[fit]
            runs.peak[alive] = np.maximum(runs.peak[alive], peak[fit])
            if not len(alive):
                break
        runs.values[3:, alive] = simplex[2]
        return runs

    def _iterate(self, form: Form, numbers: Floats, simplex: Floats) -> tuple[Floats, Ints, Flags, Floats]:
        """A simplex is indexed by x, y or f, then by rank, then by candidate."""
        centre = (simplex[:2, :1] + simplex[:2, 1:2]) * 0.5
        trials = (1 + self.t) * centre - self.t * simplex[:2, 2:]
        points = np.concatenate([simplex, [*trials, evaluate(form, numbers, *trials)]], axis=1)
        key = _order_key(points[2])
        moves, tried = self.moves[key], self.tried[:, key]
        fit = self._is_neat(centre)[0] & (self._is_neat(trials) | ~tried).all(axis=0)

        kept = np.take_along_axis(points, self.kept[key][None, None], axis=1)
        after = _ordered(np.concatenate([simplex[:, :2], kept], axis=1))
        met = np.full((PLACES + 2, len(key)), np.nan)
        met[:3], met[3:PLACES] = simplex[2], np.where(tried, points[2, 3:], np.nan)
        shrinks = np.flatnonzero(moves == _SHRINK)
        if len(shrinks):
            part = after[:, :, shrinks]
            part[:2, 1:] = part[:2, :1] + self.shrink * (part[:2, 1:] - part[:2, :1])
            met[PLACES:, shrinks] = part[2, 1:] = evaluate(form, numbers[:, shrinks], *part[:2, 1:])
            fit[shrinks] &= self._is_neat(part[:2, 1:]).all(axis=0)
            after[:, :, shrinks] = _ordered(part)

        # NaN, for a point that was not evaluated, sorts last and is near nothing.
        met.sort(axis=0)
        sizes = np.abs(met)
        room = np.maximum(GAP, RELATIVE_GAP * np.maximum(sizes[1:], sizes[:-1]))
        peak = np.fmax.reduce(sizes, axis=0)
        fit &= ~(met[1:] - met[:-1] < room).any(axis=0)
        fit &= peak <= (LARGEST_LABORIOUS_VALUE if form.laborious else LARGEST_VALUE)
        return after, moves, fit, peak

    def _is_neat(self, points: Floats) -> Flags:
        neat = np.abs(points) <= LARGEST_COORDINATE
        if self.decimals is not None:
            scaled = points * 10**self.decimals
            neat &= np.abs(scaled - np.rint(scaled)) < 1e-5
        both: Flags = neat[0] & neat[1]
        return both


def _ordered(simplex: Floats) -> Floats:
    for low, high in ((0, 1), (1, 2), (0, 1)):
        a, b = simplex[:, low], simplex[:, high]
        swaps = a[2] > b[2]
        simplex[:, low], simplex[:, high] = np.where(swaps, b, a), np.where(swaps, a, b)
    return simplex


def _order_key(values: Floats) -> Ints:
    """The trial points' ranks, as digits. Of equal values, the earlier counts as the lower."""
    ranks = np.zeros(values.shape, np.int8)
    for first, second in combinations(range(PLACES), 2):
        if second >= 3:
            is_lower = values[second] < values[first]
            ranks[first] += is_lower
            ranks[second] += ~is_lower
    key = np.zeros(values.shape[1], np.int64)
    for rank in ranks[:2:-1]:
        key = key * PLACES + rank
    return key
