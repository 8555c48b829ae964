"""Short ways to set up a run."""

from dataclasses import replace
from fractions import Fraction

from nm_core.conventions import built_in
from nm_core.conventions.options import course_options
from nm_core.engine.problem import Problem
from nm_core.methods.nelder_mead.stops import STOP_TESTS
from nm_core.problem import read_course_problem, solve


class Function:
    """An objective from a Python function of one point."""

    size = 1

    def __init__(self, f):
        self.exact = self.double = f


def points(*rows):
    return tuple(tuple(Fraction(x) for x in row) for row in rows)


def make_problem(
    objective, start, convention="lagarias", settings=(), iterations=1, exact=True, maximize=False, **options
):
    own = replace(
        course_options(built_in(convention), settings, exact=exact), stop=STOP_TESTS["none"], **options
    )
    return Problem("nelder-mead", objective, start, own, Fraction(0), iterations, maximize, exact)


def solved(**parameters):
    return solve(
        read_course_problem({name.replace("_", "-"): str(value) for name, value in parameters.items()})
    )


def vertices(iteration):
    return [vertex.x for vertex in iteration.simplex]


def events(iteration, kind):
    return [event for event in iteration.events if isinstance(event, kind)]
