"""Short ways to set up a run."""

from fractions import Fraction

from nm_core.conventions import built_in
from nm_core.conventions.settings import make_rule, read_settings
from nm_core.methods.nelder_mead.solver import Search
from nm_core.methods.nelder_mead.stops import STOP_TESTS
from nm_core.problem import read_problem
from nm_core.solve import solve


class Function:
    """An objective from a Python function of one point."""

    size = 1

    def __init__(self, f):
        self.exact = self.double = f


def points(*rows):
    return tuple(tuple(Fraction(x) for x in row) for row in rows)


def make_search(objective, start, convention="lagarias", settings=(), iterations=1, exact=True, **options):
    course = built_in(convention)
    rule = make_rule(course, read_settings(course, settings, exact=exact), exact=exact)
    return Search(objective, rule, start, STOP_TESTS["none"], Fraction(0), iterations, exact=exact, **options)


def solved(**parameters):
    return solve(read_problem({name.replace("_", "-"): str(value) for name, value in parameters.items()}))


def vertices(iteration):
    return [vertex.x for vertex in iteration.simplex]


def events(iteration, kind):
    return [event for event in iteration.events if isinstance(event, kind)]
