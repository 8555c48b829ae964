"""`api.check` on the traces that SciPy makes, in several dimensions, and on programs with a known fault."""

import numpy as np
import pytest
from scipy.optimize import minimize, rosen

from nm_core import api
from nm_core.activities.check.reading import review
from nm_core.activities.check.report import check_as_data
from nm_core.problem import read_course_problem

ITERATIONS = 25
STARTS = {1: [3.0], 2: [-1.2, 1.0], 3: [1.3, 0.7, 0.8], 6: [1.3, 0.7, 0.8, 1.9, 1.2, -0.4]}


def f(x):
    return rosen(x) if len(x) > 1 else (x[0] - 0.7) ** 2 + np.sin(x[0])


def scipy_run(x0, iterations, function=f, **options):
    options = {"maxiter": iterations + 1, "xatol": 0, "fatol": 0, **options}
    return minimize(function, x0, method="Nelder-Mead", options=options)


def simplices(x0):
    return [scipy_run(x0, count).final_simplex[0] for count in range(ITERATIONS + 1)]


def best_points(x0):
    return scipy_run(x0, ITERATIONS, return_all=True).allvecs


def evaluations(x0):
    calls = []
    scipy_run(x0, ITERATIONS, lambda x: calls.append((x.copy(), f(x))) or calls[-1][1])
    return calls


def valued_simplices(x0):
    return [[(x, f(x)) for x in simplex] for simplex in simplices(x0)]


def best_values(x0):
    return [f(x) for x in best_points(x0)]


TRACES = [simplices, valued_simplices, best_points, evaluations, best_values]


@pytest.mark.parametrize("n", STARTS)
@pytest.mark.parametrize("trace", TRACES)
def test_scipy_is_right(trace, n):
    result = api.check(f, trace(STARTS[n]), start=STARTS[n] if trace is best_values else None)
    assert (result["verdict"], result["iterations_checked"]) == ("correct", ITERATIONS), result
    assert "lagarias" in result["fits"]


@pytest.mark.parametrize("n", [2, 3, 6])
@pytest.mark.parametrize("trace", [simplices, best_points, evaluations])
def test_one_wrong_point_is_found_in_its_place(trace, n):
    items = trace(STARTS[n])
    point = items[17] if trace is best_points else items[17][-1 if trace is simplices else 0]
    point += 0.37
    result = api.check(f, items, start=STARTS[n])
    assert [{cell["line"] for cell in finding["cells"]} for finding in result["findings"]] == [{18}], result


def reflecting_through_all(simplex, iterations):
    """A program whose centroid takes in the worst vertex too, and which only reflects."""
    trace = [np.array(sorted(simplex, key=f), dtype=float)]
    for _ in range(iterations):
        *kept, worst = trace[-1]
        trace.append(np.array(sorted([*kept, 2 * trace[-1].mean(axis=0) - worst], key=f)))
    return trace


@pytest.mark.parametrize("n", [2, 4])
def test_a_fault_in_the_program_is_named(n):
    start = [np.full(n, 3.0), *(3 + np.diag(np.arange(1, n + 1)))]
    first = api.check(f, reflecting_through_all(start, 3))["findings"][0]
    assert (first["iteration"], first["kind"]) == (1, "centroid_of_all")


def test_the_findings_are_those_of_the_printed_table():
    trace = reflecting_through_all([(3, 3), (4, 3), (3, 5)], 4)
    text = "\n".join(",".join(map(repr, simplex.ravel().tolist())) for simplex in trace)
    printed = check_as_data(
        review("x1,y1,x2,y2,x3,y3\n" + text, read_course_problem({"f": "100(y-x^2)^2 + (1-x)^2"}))
    )

    def gist(result):
        return [(finding["iteration"], finding["kind"], finding["message"]) for finding in result["findings"]]

    assert gist(api.check(f, trace)) == gist(printed) != []


def test_a_maximisation_and_a_stop_are_judged():
    trace = simplices(STARTS[2])[:4]
    result = api.check(lambda x: -f(x), trace, maximize=True, eps=1e-8)
    assert [finding["kind"] for finding in result["findings"]] == ["stopped_early"]


@pytest.mark.parametrize(
    ("trace", "options", "cause"),
    [
        ([], {}, "between 1 and 5000"),
        (iter(int, 1), {}, "between 1 and 5000"),
        ([(1, 2), "three"], {}, "Item 2"),
        ([(1, 2), (1, 2, 3)], {}, "Item 2"),
        ([(1, 2), ()], {}, "Item 2"),
        ([5.0, 4.5], {}, "give the start"),
        ([(1, 2), (2, 2)], {"start": [1, 2, 3]}, "number of coordinates"),
    ],
)
def test_a_bad_trace_is_refused_with_its_cause(trace, options, cause):
    with pytest.raises(api.InputError, match=cause):
        api.check(f, trace, **options)
