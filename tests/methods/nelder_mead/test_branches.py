"""Each branch of each convention, from the start values 10, 20 and 30."""

from fractions import Fraction

import pytest

from nm_core.problem import solve
from tests.methods.nelder_mead.runs import Function, make_problem, points, vertices

START = points((0, 0), (4, 0), (0, 4))
KEPT = {
    "r": ("reflect", (4, -4)),
    "e": ("expand", (6, -8)),
    "oc": ("contract_outside", (3, -2)),
    "ic": ("contract_inside", (1, 2)),
}
# The values that the trial points get, in the order of evaluation, and how the iteration ends.
GOOD_REFLECTION = ["10 r", "15 r"]
BETA_GAMMA = [
    *("30 shrink", "35 shrink", "5 4 e", "25 24 oc", "25 25 take", "25 26 take"),
]
BRANCHES = {
    ("lagarias", ""): [
        *("5 4 e", "5 5 r", "5 7 r", *GOOD_REFLECTION, "20 19 oc", "25 25 oc", "25 26 shrink"),
        *("30 29 ic", "35 30 shrink", "35 31 shrink"),
    ],
    ("rocha", ""): [
        *("5 4 e", "5 7 e", "5 10 r", *GOOD_REFLECTION, "20 19 oc", "25 20 shrink", "25 22 shrink"),
        *("30 19 ic", "35 20 shrink", "35 25 shrink"),
    ],
    ("reyes-figueroa", ""): [
        *("5 4 e", "5 7 e", "5 10 r", *GOOD_REFLECTION, "20 19 oc", "25 25 shrink", "30 29 oc"),
        *("30 30 shrink", "35 29 ic", "35 30 shrink"),
    ],
    ("celes", ""): [
        *("5 4 e", "5 5 r", "5 7 r", *GOOD_REFLECTION, "20 21 22 r", "25 25 25 r", "25 24 24 ic"),
        *("25 24 23 oc", "35 29 31 ic", "30 30 30 shrink", "35 31 32 shrink"),
    ],
    ("nelder-mead", ""): [
        *BETA_GAMMA,
        *("10 take", "15 take", "20 take", "5 5 take", "5 20 take", "5 30 take", "5 25 4 oc", "5 25 5 take"),
    ],
    ("nelder-mead", "keep_good_reflection=true"): [*BETA_GAMMA, *GOOD_REFLECTION, "20 r", "5 5 r", "5 25 r"],
}


def scripted(values, convention, settings=""):
    """One iteration, and the values that it did not ask for."""
    script = iter(map(Fraction, [10, 20, 30, *values]))
    problem = make_problem(
        Function(lambda _x: next(script)), START, convention, [settings] if settings else []
    )
    return solve(problem).run.iterations[1], list(script)


@pytest.mark.parametrize(
    ("convention", "settings", "case"), [(*key, case) for key, cases in BRANCHES.items() for case in cases]
)
def test_the_trial_values_decide_as_the_course_says(convention, settings, case):
    *values, ending = case.split()
    iteration, unused = scripted([*values, 50, 60], convention, settings)
    if ending in KEPT:
        operation, point = KEPT[ending]
        expected = {(0, 0), (4, 0), point}
    elif ending == "shrink":
        operation, expected = "shrink", {(0, 0), (2, 0), (0, 2)}
    elif int(values[0]) < 10:
        operation, expected = "shrink", {(4, -4), (2, -2), (4, -2)}
    else:
        operation, expected = "shrink", {(0, 0), (2, 0), (2, -2)}
    assert (iteration.operation, set(vertices(iteration))) == (operation, expected)
    assert unused == ([50, 60] if ending in KEPT else [])
    assert iteration.evaluations == len(values) + 2 - len(unused)


def test_a_new_vertex_goes_after_its_equal():
    assert vertices(scripted([10], "lagarias")[0]) == [(0, 0), (4, -4), (4, 0)]


def test_the_beta_gamma_rule_numbers_shrunk_points_by_their_old_numbers():
    # The reflection, point 3, ranks before point 1, and is still shrunk after it.
    iteration, _ = scripted([15, 50, 60], "nelder-mead")
    assert {vertex.id: vertex.x for vertex in iteration.simplex} == {0: (0, 0), 4: (2, 0), 5: (2, -2)}
