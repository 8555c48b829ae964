"""The decisions of the six conventions, each written out plainly.

A rule takes a `Sheet` (see iteration.py) and returns the operation with the new vertices.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

HALF = Fraction(1, 2)


def lagarias(s):
    r = s.trial("r")
    if s.less(r, s.best):
        return s.keep("e" if s.expands and s.less(s.trial("e"), r) else "r")
    if s.less(r, s.second):
        return s.keep("r")
    if s.less(r, s.worst):
        return s.shrink() if s.less(r, s.trial("oc")) else s.keep("oc")
    return s.keep("ic") if s.less(s.trial("ic"), s.worst) else s.shrink()


def rocha(s):
    r = s.trial("r")
    if s.less(r, s.best):
        return s.keep("e" if s.expands and s.less(s.trial("e"), s.best) else "r")
    if s.less(r, s.second, either=True):
        return s.keep("r")
    name = "oc" if s.less(r, s.worst) else "ic"
    return s.keep(name) if s.less(s.trial(name), s.second) else s.shrink()


def celes(s):
    r = s.trial("r")
    if s.less(r, s.best, either=True):
        return s.keep("e" if s.expands and s.less(s.trial("e"), r, either=True) else "r")
    if s.less(r, s.second, either=True):
        return s.keep("r")
    lowest = "r"
    for name in ("ic", "oc"):
        if s.less(s.trial(name), s.trial(lowest), either=True):
            lowest = name
    return s.keep(lowest) if s.less(s.trial(lowest), s.worst, either=True) else s.shrink()


def reyes_figueroa(s):
    r = s.trial("r")
    if s.less(r, s.best):
        return s.keep("e" if s.expands and s.less(s.trial("e"), s.best) else "r")
    if s.less(r, s.second):
        return s.keep("r")
    if not s.less(s.worst, r):
        return s.keep("oc") if s.less(s.trial("oc"), r) else s.shrink()
    return s.keep("ic") if s.less(s.trial("ic"), s.worst) else s.shrink()


def beta_gamma(s):
    last = r = s.trial("r")
    if not s.less(r, s.worst):
        return s.shrink(by_number=True)
    if s.less(r, s.best):
        if not s.expands:
            return s.keep("r")
        last = s.trial("e")
        if s.less(last, r):
            return s.keep("e")
    if s.less(s.second, last) and s.less(last, s.worst) and s.less(s.trial("oc"), r):
        return s.keep("oc")
    return s.shrink(holding=r, by_number=True)


@dataclass(frozen=True)
class Rule:
    """`factors` holds t of each point (1 + t)·c − t·w, and the factor of the shrink."""

    decide: Callable
    factors: dict
    stop: str


USUAL = {"r": 1, "e": 2, "oc": HALF, "ic": -HALF, "shrink": HALF}
RULES = {
    "lagarias": Rule(lagarias, USUAL, "std"),
    "rocha": Rule(rocha, USUAL, "relative-size"),
    "celes": Rule(celes, USUAL, "range"),
    "reyes-figueroa": Rule(reyes_figueroa, USUAL, "diameter"),
    "nelder-mead": Rule(beta_gamma, USUAL, "centre-sigma"),
    "paviani": Rule(beta_gamma, USUAL | {"e": Fraction(14, 5), "oc": Fraction(2, 5)}, "centre-sigma"),
}
