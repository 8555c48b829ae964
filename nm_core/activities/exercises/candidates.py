"""Candidate problems: drawn at random, or by a small change to promising ones.

A candidate is a column: six start coordinates, and then its form's numbers.
"""

import numpy as np

from nm_core.activities.exercises.batch import Flags, Floats, Ints
from nm_core.problem.codes.exercise import START_REACH
from nm_core.problem.codes.forms import Form

# Edges that are multiples of 4 or 8 can be halved more often before the decimals run out.
_UNITS = np.array([0.5, 1, 1, 1, 2, 2, 4, 4, 8])
_NUDGES = np.array([-8, -4, -2, -2, -1, -1, 1, 1, 2, 2, 4, 8])
# Twice the area over the longest edge squared; below this a triangle is too thin to sketch.
_THINNEST = 0.2


class RandomStream:
    """NumPy keeps the raw stream of PCG64 the same in every release, but not that of its distributions."""

    def __init__(self, seed: int) -> None:
        self._bits = np.random.PCG64(seed)

    def below(self, limit: int, *shape: int) -> Ints:
        return (self._bits.random_raw(shape) >> np.uint64(1)).astype(np.int64) % limit

    def between(self, low: int, high: int, *shape: int) -> Ints:
        return low + self.below(high - low + 1, *shape)

    def shuffled(self, count: int) -> Ints:
        return np.argsort(self.below(2**62, count), kind="stable")


def fresh(rng: RandomStream, form: Form, count: int) -> Floats:
    unit = _UNITS[rng.below(len(_UNITS), count)]
    corner = np.tile(rng.between(-5, 5, 2, count), (3, 1))
    offsets = np.where(unit < 4, rng.between(-2, 2, 6, count), rng.between(-1, 1, 6, count))
    return np.concatenate([corner + unit * offsets, _numbers(rng, form, count)])


def changed(rng: RandomStream, form: Form, parents: Floats, count: int) -> Floats:
    """Each child differs from its parent in some of five ways."""
    children = parents[:, rng.below(parents.shape[1], count)]
    start, numbers = children[:6], children[6:]
    redrawn = rng.below(4, *numbers.shape) == 0
    numbers[:] = np.where(redrawn, _numbers(rng, form, count), numbers)
    moves, nudges, mirrors, scales = rng.below(12, 4, count)
    start += np.tile(rng.between(-1, 1, 2, count), (3, 1)) * (moves < 5)
    start[rng.below(6, count), np.arange(count)] += _NUDGES[rng.below(len(_NUDGES), count)] * (nudges < 5)
    start[::2] *= np.where(mirrors == 0, -1, 1)
    start[1::2] *= np.where(mirrors == 1, -1, 1)
    pivot = np.tile(start[:2], (3, 1))
    start[:] = pivot + (start - pivot) * np.where(scales == 0, 2, np.where(scales == 1, 0.5, 1))
    return children


def has_good_start(candidates: Floats) -> Flags:
    start = candidates[:6]
    reach = np.abs(start).max(axis=0)
    is_whole = (start == np.rint(start)).all(axis=0) & (reach <= START_REACH)
    is_half = (2 * start == np.rint(2 * start)).all(axis=0) & (2 * reach <= START_REACH)
    dx, dy = start[::2] - start[[2, 4, 0]], start[1::2] - start[[3, 5, 1]]
    area = np.abs(dx[0] * dy[1] - dx[1] * dy[0])
    good: Flags = (is_whole | is_half) & (area > _THINNEST * (dx * dx + dy * dy).max(axis=0))
    return good


def _numbers(rng: RandomStream, form: Form, count: int) -> Ints:
    return np.stack([rng.between(choices[0], choices[-1], count) for choices in form.ranges.values()])
