"""The numbers that the two lectures print, in the core and in the worked solution."""

import re

import pytest

from nm_core.engine.events import Constructed, Evaluated
from nm_core.methods.nelder_mead import stops
from nm_core.narration.render import Digits
from nm_core.output.reports import write_report
from tests.methods.nelder_mead.runs import events, solved


def flat(vertices):
    return [float(number) for vertex in vertices for number in (*vertex.x, vertex.f)]


def evaluated(iteration):
    return [event.vertex for event in events(iteration, Evaluated)]


def printed(numbers, decimals):
    return pytest.approx(numbers, abs=0.5 * 10**-decimals)


def assert_in_order(text, pieces):
    place = 0
    for piece in pieces:
        found = re.compile(re.escape(piece) + r"(?!\d)").search(text, place)
        assert found, piece
        place = found.end()


def test_rochas_exercise_gives_the_printed_numbers():
    solution = solved(example="rocha")
    start, first, second = solution.run.iterations
    assert flat(start.simplex) == [1, 0, 0, -1, 1, 2, -1, -1, 2]
    assert events(first, Constructed)[0].x == (0, 0.5)
    assert flat(evaluated(first)) == [1, 2, 6, -0.5, -0.25, 0.1875]
    assert flat(first.simplex) == [1, 0, 0, -0.5, -0.25, 0.1875, -1, 1, 2]
    assert events(second, Constructed)[0].x == (0.25, -0.125)
    assert flat(evaluated(second)[:2]) == printed([1.5, -1.25, 3.4375, -0.375, 0.4375, 0.3555], 4)
    assert flat(second.simplex) == printed([1, 0, 0, 0.25, -0.125, 0.0469, 0, 0.5, 0.25], 4)
    assert (first.operation, second.operation) == ("contract_inside", "shrink")
    assert stops.edges_from_best(first.simplex) == printed([1.5207, 2.2361], 4)
    assert stops.edges_from_best(second.simplex) == printed([0.7603, 1.118], 4)
    assert [first.measure, second.measure] == printed([2.2361, 1.118], 4)
    assert (solution.run.stop.reason, solution.run.evaluations) == ("tolerance", 9)
    assert (solution.run.best.x, solution.best_value) == ((1, 0), 0)


def test_rochas_worked_solution_shows_every_printed_number_in_order():
    text = write_report(solved(example="rocha"), "text", Digits(4))
    pieces = (
        "Iteration 1|S₁|X₁ = (1, 0), F(X₁) = 0|X₂ = (-1, 1), F(X₂) = 2|X₃ = (-1, -1), F(X₃) = 2|tie|"
        "= (0, 0.5)|= (1, 2)|= 6|Case 4|= (-0.5, -0.25)|= 0.1875|Keep the inside contraction|"
        "max(1, 1) = 1|= 1.5207|= 2.2361|2.2361 > 1.2|"
        "Iteration 2|S₂|= (0.25, -0.125)|= (1.5, -1.25)|= 3.4375|= (-0.375, 0.4375)|= 0.3555|Shrink|"
        "X₂ = (0.25, -0.125), F(X₂) = 0.0469|X₃ = (0, 0.5), F(X₃) = 0.25|= 0.7603|= 1.118|"
        "The tolerance is met|x* = (1, 0), f(x*) = 0"
    )
    assert_in_order(text, pieces.split("|"))


def test_the_beta_gamma_example_gives_the_printed_numbers():
    run = solved(example="paviani").run
    _, first, second = run.iterations
    numbered = [vertex for iteration in run.iterations for vertex in evaluated(iteration)]
    table = [
        (0, 0, 0),
        (0.259, 0.966, 2.357),
        (0.966, 0.259, -0.082),
        (0.707, -0.707, 1.793),
        (0.573, -0.205, -0.001),
        (1.539, 0.054, 0.755),
        (0.483, 0.129, -0.262),
        (0.769, 0.027, -0.196),
    ]
    assert [vertex.id for vertex in numbered] == list(range(8))
    assert flat(numbered) == printed([number for row in table for number in row], 3)
    assert events(first, Constructed)[0].x == printed((0.483, 0.129), 3)
    assert events(second, Constructed)[0].x == printed((0.769, 0.027), 3)
    assert (first.operation, second.operation) == ("contract_outside", "shrink")
    assert [first.measure, second.measure] == printed([0.234, 0.094], 3)
    assert (run.stop.reason, run.evaluations) == ("tolerance", 8)


def test_the_beta_gamma_worked_solution_shows_every_printed_number_in_order():
    text = write_report(solved(example="paviani"), "text", Digits(3))
    pieces = (
        "x⁽⁰⁾ = (0, 0), f(x⁽⁰⁾) = 0|x⁽¹⁾ = (0.259, 0.966), f(x⁽¹⁾) = 2.357|"
        "x⁽²⁾ = (0.966, 0.259), f(x⁽²⁾) = -0.082|Iteration 0|= (0.483, 0.129)|"
        "f(x⁽³⁾) = f(0.707, -0.707) = 1.793|f(x⁽⁴⁾) = f(0.573, -0.205) = -0.001|"
        "= (0.513, 0.018)|f(x_m) = -0.258|= 0.234|Iteration 1|= (0.769, 0.027)|"
        "f(x⁽⁵⁾) = f(1.539, 0.054) = 0.755|f(x⁽⁶⁾) = f(0.483, 0.129) = -0.262|"
        "f(x⁽⁷⁾) = f(0.769, 0.027) = -0.196|= (0.739, 0.138)|f(x_m) = -0.238|= 0.094|The tolerance is met"
    )
    assert_in_order(text, pieces.split("|"))


@pytest.mark.parametrize(
    ("convention", "operations"),
    [("celes", ["contract_inside", "contract_inside"]), ("nelder-mead", ["shrink"])],
)
def test_other_courses_part_from_rocha_on_her_own_exercise(convention, operations):
    run = solved(example="rocha", convention=convention, stop="none", max_iter=len(operations)).run
    assert [iteration.operation for iteration in run.iterations[1:]] == operations
