"""Points and simplices. Every function is exact on fractions."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from itertools import repeat
from operator import add, sub, truediv

from nm_core.base import Number, Point, magnitude
from nm_core.base.numbers import square_root


def mean(values: Sequence[Number]) -> Number:
    # Not sum(): from Python 3.12 it compensates, and doubles would part from SciPy's.
    total: Number = reduce(add, values)
    return total / len(values)


def centroid(points: Sequence[Point]) -> Point:
    if len(points) == 2 == len(points[0]):
        # The plane, written out: every iteration comes this way.
        (a, b), (c, d) = points
        return (a + c) / 2, (b + d) / 2
    total: Iterable[Number] = points[0]
    for point in points[1:]:
        total = tuple(map(add, total, point))
    return tuple(map(truediv, total, repeat(len(points))))


def along_line(centre: Point, worst: Point, t: Number) -> Point:
    """p(t) = (1 + t)·c − t·w, in the form that reproduces SciPy bit for bit."""
    weight = 1 + t
    if len(centre) == 2:
        return weight * centre[0] - t * worst[0], weight * centre[1] - t * worst[1]
    # A strict zip would cost more than the arithmetic.
    return tuple([weight * c - t * worst[axis] for axis, c in enumerate(centre)])


def towards(best: Point, point: Point, factor: Number) -> Point:
    return tuple([b + factor * (x - b) for b, x in zip(best, point, strict=True)])


def shifted(x: Point, factor: Number, direction: Sequence[Number]) -> Point:
    return tuple([a + factor * d for a, d in zip(x, direction, strict=True)])


def moved(origin: Point, axis: int, coordinate: Number) -> Point:
    return (*origin[:axis], coordinate, *origin[axis + 1 :])


def difference(a: Point, b: Point) -> Point:
    return tuple(map(sub, a, b))


def norm(vector: Sequence[Number], divisor: int = 1) -> Number:
    """√(Σv² / divisor). In doubles, hypot keeps the squares of huge values from overflowing."""
    if isinstance(vector[0], float):
        return math.hypot(*vector) / math.sqrt(divisor)
    return square_root(sum((v * v for v in vector), Fraction(0)) / divisor)


def distance(a: Point, b: Point) -> Number:
    return norm(difference(a, b))


def determinant(matrix: Sequence[Sequence[Number]]) -> Number:
    """By elimination with partial pivoting."""
    rows = [list(row) for row in matrix]
    result: Number = Fraction(1)
    while rows:
        index = max(range(len(rows)), key=lambda i: magnitude(rows[i][0]))
        pivot, *tail = rows.pop(index)
        result *= -pivot if index % 2 else pivot
        if not pivot:
            break
        rows = [[v - head / pivot * p for v, p in zip(rest, tail, strict=True)] for head, *rest in rows]
    return result


def solve_linear(matrix: Sequence[Sequence[Number]], right: Sequence[Number]) -> Point | None:
    """By Gauss–Jordan elimination with partial pivoting. None if the matrix is singular."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    solved: list[list[Number]] = []
    while rows:
        pivot, *tail = rows.pop(max(range(len(rows)), key=lambda i: magnitude(rows[i][0])))
        if not pivot:
            return None
        tail = [value / pivot for value in tail]
        solved, rows = (
            [[v - head * p for v, p in zip(rest, tail, strict=True)] for head, *rest in part]
            for part in (solved, rows)
        )
        solved.append(tail)
    return tuple([value for (value,) in solved])


def edges_from_first(points: Sequence[Point]) -> list[Point]:
    return [difference(point, points[0]) for point in points[1:]]


def is_flat(points: Sequence[Point]) -> bool:
    """Whether the points lie on one line (or hyperplane), to within rounding if they are doubles."""
    edges = edges_from_first(points)
    # Each axis is scaled on its own: a long thin simplex is still a simplex.
    extents = [max(map(magnitude, axis)) for axis in zip(*edges, strict=True)]
    if not all(extents):
        return True
    size = magnitude(determinant([[v / extent for v, extent in zip(e, extents, strict=True)] for e in edges]))
    return size == 0 or (isinstance(size, float) and len(edges) <= 3 and size < 1e-14)
