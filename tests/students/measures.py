"""Stop measures of a simplex that is sorted best first."""

import math
from itertools import combinations

from tests.students.problems import area

STOPS = ("relative-size", "range", "std", "sample-std", "variance", "volume", "diameter", "centre-sigma")


def measure(stop, simplex, cost):
    points, values = [v.point for v in simplex], [v.f for v in simplex]
    if stop == "relative-size":
        return max(math.dist(p, points[0]) for p in points) / max(1, math.hypot(*points[0]))
    if stop == "diameter":
        return max(math.dist(p, q) for p, q in combinations(points, 2))
    if stop == "range":
        return max(values) - min(values)
    if stop == "volume":
        return area(points)
    middle = sum(values) / 3
    if stop == "centre-sigma":
        middle = cost(*(sum(axis) / 3 for axis in zip(*points, strict=True)))
    squares = sum((f - middle) ** 2 for f in values)
    return squares / 3 if stop == "variance" else math.sqrt(squares / (2 if stop == "sample-std" else 3))
