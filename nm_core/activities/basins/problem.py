"""A problem in the plane that any of the 2-D methods can take, from any start."""

from dataclasses import dataclass

from nm_core.base import limits
from nm_core.base.errors import reading, unknown_choice
from nm_core.base.i18n import msg
from nm_core.formula.values import read_sizes
from nm_core.methods.problem import method_name
from nm_core.methods.registry import NELDER_MEAD
from nm_core.output.trace import PLANE_METHODS, Trace, trace
from nm_core.problem import Parameters, Problem, expand_example, read_problem

Place = tuple[float, ...]

DERIVATIVES = ("symbolic", "differences")
# Nelder–Mead has its convention's own stop test and start shape, whatever came along from another page.
_SHARED = ("f", "maximize", "convention", "simplex", "start", "size", "eps", "max-iter")


@dataclass(frozen=True)
class Plane:
    """`size` is that of Nelder–Mead's start triangle."""

    problem: Problem
    size: float
    differences: bool

    @property
    def start(self) -> Place:
        return tuple(map(float, self.problem.search.start[0]))

    def value(self, place: Place) -> float:
        """The minimised function; +∞ where it is undefined."""
        return float(self.problem.search.evaluator().value(place))

    def typed(self, value: float) -> float:
        """A minimised value as a value of the typed function."""
        return 0 - value if self.problem.search.maximize else value

    def run(self, method: str, start: Place) -> Trace:
        search = self.problem.search
        return trace(
            method,
            self.problem.formula,
            start,
            maximize=search.maximize,
            eps=float(search.eps),
            max_iterations=search.max_iterations,
            differences=self.differences,
            size=self.size,
            rules=self.problem,
        )


def read_plane(parameters: Parameters) -> Plane:
    given = expand_example(parameters)
    # In a link to another method, `set` holds that method's settings and not a convention's coefficients.
    names = (*_SHARED, "set") if method_name(given) == NELDER_MEAD else _SHARED
    shared = {name: given[name] for name in names if name in given} | {"arithmetic": "double"}
    with reading("size"):
        size = float(read_sizes(given.get("size", "1"))[0])
    if "simplex" in shared:
        shared.pop("size", None)
    problem = read_problem(shared, most_iterations=limits.PAGE_ITERATIONS)
    derivatives = given.get("derivatives", DERIVATIVES[0]).strip().lower()
    if derivatives not in DERIVATIVES:
        raise unknown_choice(msg("kind of derivative"), derivatives, DERIVATIVES, field="derivatives")
    return Plane(problem, size, derivatives == "differences")


def read_method(text: str, field: str) -> str:
    name = text.strip().lower()
    if name not in PLANE_METHODS:
        raise unknown_choice(msg("method"), text, PLANE_METHODS, field=field)
    return name
