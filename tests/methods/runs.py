"""Runs of the other methods, from the same names as the flags."""

from nm_core.problem import read_problem, solve

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
HIMMELBLAU = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2"


def solved(method="", **parameters):
    given = {name.replace("_", "-"): str(value) for name, value in parameters.items()}
    return solve(read_problem({"method": method, **given}))


def run_of(method="", **parameters):
    return solved(method, **parameters).run


def path(run):
    return [iteration.simplex[0].x for iteration in run.iterations]


def events(run, kind):
    return [event for iteration in run.begun for event in iteration.events if isinstance(event, kind)]
