import math
from fractions import Fraction
from itertools import combinations

import pytest

from nm_core.base.errors import InputError
from nm_core.methods.nelder_mead.starts import build_start
from nm_core.problem import read_course_problem
from tests.methods.nelder_mead.runs import points


def start_of(**parameters):
    return read_course_problem({"f": "x + y", **parameters}).start


def test_axes_takes_one_size_or_one_for_each_axis():
    assert start_of(start="-2,2", size="4") == points((-2, 2), (2, 2), (-2, 6))
    assert build_start("axes", (1, 1, 1), (1, -2, 3)) == ((1, 1, 1), (2, 1, 1), (1, -1, 1), (1, 1, 4))


@pytest.mark.parametrize("dimension", [1, 2, 3, 6])
def test_all_edges_of_a_regular_start_have_the_given_length(dimension):
    start = build_start("regular", (Fraction(3),) * dimension, [Fraction(5, 2)])
    edges = [math.dist(a, b) for a, b in combinations(start, 2)]
    assert edges == pytest.approx([2.5] * math.comb(dimension + 1, 2))


@pytest.mark.parametrize(("convention", "degrees"), [("reyes-figueroa", 15), ("paviani", 75)])
def test_each_course_lists_the_regular_vertices_in_its_own_order(convention, degrees):
    angle = math.radians(degrees)
    assert start_of(convention=convention)[1] == pytest.approx((math.cos(angle), math.sin(angle)))


def test_a_regular_start_refuses_two_sizes():
    with pytest.raises(InputError, match="one size"):
        start_of(shape="regular", size="(1; 2)")


def test_the_relative_start_adds_five_percent_or_a_small_step_at_zero():
    assert start_of(shape="relative", start="2,0") == points((2, 0), ("2.1", 0), (2, "0.00025"))


def test_a_random_start_depends_only_on_its_seed_and_stays_within_its_size():
    starts = [start_of(shape="random", seed=str(seed), size="2") for seed in (1, 1, 2)]
    assert starts[0] == starts[1] != starts[2]
    assert all(abs(x) <= 2 for start in starts for point in start for x in point)
