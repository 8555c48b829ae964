"""The five rules written out as plain code, against the flowcharts."""

import random
from fractions import Fraction
from functools import partial
from operator import itemgetter

import pytest

from nm_core.engine.geometry import is_flat
from nm_core.problem import solve
from tests.methods.nelder_mead.runs import Function, make_problem, points

HALF = Fraction(1, 2)
value = itemgetter(0)


class Hand:
    """A run by hand. A vertex is (value, number, point)."""

    def __init__(self, f, start):
        self.f, self.count = f, 0
        self.simplex = sorted(map(self.evaluate, start), key=value)

    def evaluate(self, x):
        self.count += 1
        return self.f(x), self.count - 1, x

    def trial(self, t):
        a, b, w = (vertex[2] for vertex in self.simplex)
        return self.evaluate(tuple((1 + t) * (a[i] + b[i]) / 2 - t * w[i] for i in (0, 1)))

    def keep(self, vertex):
        self.simplex = sorted([*self.simplex[:2], vertex], key=value)

    def shrink(self, factor=HALF, by_number=False):
        best, *rest = self.simplex
        rest = sorted(rest, key=itemgetter(1)) if by_number else rest
        moved = [tuple(b + factor * (x - b) for b, x in zip(best[2], v[2], strict=True)) for v in rest]
        self.simplex = sorted([best, *map(self.evaluate, moved)], key=value)


def lagarias(hand, best, second, worst, rho=1, chi=2, gamma=HALF, sigma=HALF):
    r = hand.trial(rho)
    if r[0] < best:
        return hand.keep(min(r, hand.trial(rho * chi), key=value))
    if r[0] < second:
        return hand.keep(r)
    if r[0] < worst:
        oc = hand.trial(rho * gamma)
        return hand.keep(oc) if oc[0] <= r[0] else hand.shrink(sigma)
    ic = hand.trial(-gamma)
    return hand.keep(ic) if ic[0] < worst else hand.shrink(sigma)


def rocha(hand, best, second, worst, alpha=1, gamma=2, beta=HALF):
    r = hand.trial(alpha)
    if r[0] < best:
        e = hand.trial(alpha * gamma)
        return hand.keep(e if e[0] < best else r)
    if r[0] < second:
        return hand.keep(r)
    contracted = hand.trial(alpha * beta if r[0] < worst else -beta)
    return hand.keep(contracted) if contracted[0] < second else hand.shrink()


def celes(hand, best, second, worst):
    r = hand.trial(1)
    if r[0] < best:
        return hand.keep(min(r, hand.trial(2), key=value))
    if r[0] < second:
        return hand.keep(r)
    lowest = min(r, hand.trial(-HALF), hand.trial(HALF), key=value)
    return hand.keep(lowest) if lowest[0] < worst else hand.shrink()


def reyes_figueroa(hand, best, second, worst, alpha=1, gamma=1, beta=HALF, rho=HALF):
    r = hand.trial(alpha)
    if r[0] < best:
        e = hand.trial(alpha * (1 + gamma))
        return hand.keep(e if e[0] < best else r)
    if r[0] < second:
        return hand.keep(r)
    contracted, to_beat = (hand.trial(beta), r[0]) if r[0] <= worst else (hand.trial(-beta), worst)
    return hand.keep(contracted) if contracted[0] < to_beat else hand.shrink(rho)


def beta_gamma(hand, best, second, worst, beta=2, gamma=HALF, keep_good_reflection=False):
    last = r = hand.trial(1)
    if r[0] >= worst:
        return hand.shrink(by_number=True)
    if r[0] < best:
        last = hand.trial(beta)
        if last[0] < r[0]:
            return hand.keep(last)
    if keep_good_reflection and r[0] <= second:
        return hand.keep(r)
    if second < last[0] < worst and (oc := hand.trial(gamma))[0] < r[0]:
        return hand.keep(oc)
    hand.keep(r)
    return hand.shrink(by_number=True)


RULES = {
    "lagarias": lagarias,
    "rocha": rocha,
    "celes": celes,
    "reyes-figueroa": reyes_figueroa,
    "nelder-mead": beta_gamma,
    "paviani": partial(beta_gamma, beta=Fraction("2.8"), gamma=Fraction("0.4")),
}
OTHER_SETTINGS = [
    ("lagarias", "rho=3/2 chi=3 gamma=1/4 sigma=2/3"),
    ("rocha", "alpha=3/4 gamma=3 beta=1/3"),
    ("reyes-figueroa", "alpha=5/4 gamma=1/2 beta=1/3 rho=3/4"),
    ("paviani", "beta=3 gamma=3/5 keep_good_reflection=1"),
]


def random_problem(draw):
    """Small whole numbers and plateaus make equalities common."""
    a, b, c, d = (draw.randint(-3, 3) for _ in range(4))
    f = draw.choice(
        [
            lambda p: (p[0] - a) ** 2 + 2 * (p[1] - b) ** 2 + c * p[0] * p[1] / 2,
            lambda p: abs(p[0] * p[1] - a) + abs(p[1] - b),
            lambda p: Fraction((a * p[0] + b * p[1] + c * p[0] * p[1] + d) // 1 % 5),
        ]
    )
    while is_flat(start := points(*[(draw.randint(-3, 3), draw.randint(-3, 3)) for _ in range(3)])):
        pass
    return f, start


@pytest.mark.parametrize(("convention", "settings"), [*((name, "") for name in RULES), *OTHER_SETTINGS])
def test_the_flowchart_agrees_with_the_rule_in_plain_code(convention, settings):
    draw = random.Random(1)
    given = {name: Fraction(text) for name, text in (item.split("=") for item in settings.split())}
    for _ in range(60):
        f, start = random_problem(draw)
        hand = Hand(f, start)
        ours = solve(make_problem(Function(f), start, convention, settings.split(), iterations=8)).run
        for iteration in ours.iterations[1:]:
            RULES[convention](hand, *map(value, hand.simplex), **given)
            assert [(v.f, v.id, v.x) for v in iteration.simplex] == hand.simplex
        assert (len(ours.iterations), ours.evaluations) == (9, hand.count)
