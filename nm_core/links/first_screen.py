"""What Step through shows to a visitor whose address asks for nothing."""

from nm_core.problem import EXAMPLES, Parameters
from nm_core.problem.parameters import NAMES

FIRST_EXAMPLE = "first-run"
_FIRST = EXAMPLES[FIRST_EXAMPLE].parameters


def asks_for_nothing(parameters: Parameters) -> bool:
    """Any part of a problem, or a step, belongs to the example that links with no formula stand for."""
    return parameters.keys().isdisjoint((*NAMES, "at"))


def has_first_tolerance(problem: Parameters) -> bool:
    """Its coarse ε only keeps the first run short, so no other function inherits it."""
    return all(problem.get(name) == _FIRST[name] for name in ("f", "eps"))
