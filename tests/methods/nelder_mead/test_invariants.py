"""What holds in every convention, in one to three dimensions."""

from fractions import Fraction
from itertools import pairwise, permutations
from math import prod

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from nm_core.conventions import MAIN
from nm_core.problem import solve
from tests.methods.nelder_mead.runs import Function, make_problem, points, vertices

quick = settings(max_examples=50, derandomize=True, deadline=None, database=None)


def volume(simplex):
    """Up to the factor n!, by Leibniz's formula."""
    edges = [[x - o for x, o in zip(point, simplex[0], strict=True)] for point in simplex[1:]]
    total = 0
    for order in permutations(range(len(edges))):
        inversions = sum(a > b for i, a in enumerate(order) for b in order[i + 1 :])
        total += (-1) ** inversions * prod(edge[axis] for edge, axis in zip(edges, order, strict=True))
    return abs(total)


@st.composite
def problems(draw):
    n = draw(st.integers(1, 3))
    row = st.tuples(*[st.integers(-5, 5)] * n)
    start = points(*draw(st.lists(row, min_size=n + 1, max_size=n + 1, unique=True)))
    assume(volume(start))
    centre, twist = draw(row), draw(st.integers(-3, 3))

    def f(p):
        return sum((x - c) ** 2 for x, c in zip(p, centre, strict=True)) + twist * abs(p[0] * p[-1] - 1)

    return f, start, draw(st.sampled_from(MAIN))


def search_of(f, start, convention, **options):
    return solve(make_problem(Function(f), start, convention, iterations=6, **options)).run


@quick
@given(problems())
def test_every_simplex_is_sorted_and_the_best_value_never_rises(problem):
    values = []
    for iteration in search_of(*problem).iterations:
        values.append([problem[0](x) for x in vertices(iteration)])
        assert [vertex.f for vertex in iteration.simplex] == sorted(values[-1]) == values[-1]
    assert all(after[0] <= before[0] for before, after in pairwise(values))


@quick
@given(problems())
def test_each_operation_scales_the_volume_by_its_own_factor(problem):
    _, start, convention = problem
    half = Fraction(1, 2)
    expand, contract = (Fraction("2.8"), Fraction("0.4")) if convention == "paviani" else (2, half)
    ratios = {"reflect": 1, "expand": expand, "contract_outside": contract, "contract_inside": contract}
    ratios["shrink"] = half ** len(start[0])
    for before, after in pairwise(search_of(*problem).iterations):
        assert volume(vertices(after)) == ratios[after.operation] * volume(vertices(before))


@quick
@given(problems())
def test_the_count_of_evaluations_is_the_count_of_calls(problem):
    f, start, convention = problem
    calls = []
    result = search_of(lambda x: calls.append(x) or f(x), start, convention)
    assert result.evaluations == len(calls)
    assert all(calls[v.id] == v.x for iteration in result.iterations for v in iteration.simplex)


@quick
@given(problems())
def test_an_affine_change_of_coordinates_changes_no_decision(problem):
    f, start, convention = problem

    def moved(p):
        return tuple(3 * x + sum(p[:axis]) - 7 for axis, x in enumerate(p))

    there = search_of(lambda p: f(moved(p)), start, convention)
    here = search_of(f, tuple(map(moved, start)), convention)
    assert [list(map(moved, vertices(i))) for i in there.iterations] == list(map(vertices, here.iterations))


@quick
@given(problems())
def test_maximising_the_negative_is_minimising(problem):
    f, start, convention = problem
    assert search_of(lambda p: -f(p), start, convention, maximize=True) == search_of(*problem)
