"""Which page can show a link's method, and what becomes of the problem when the reader changes page."""

from collections.abc import Mapping

from nm_core.base import InputError
from nm_core.problem.method import Method
from nm_core.problem.method_examples import BY_NAME
from nm_core.problem.parameters import NAMES, spell_out
from nm_core.problem.reading import dimension_of, follows_convention, method_name
from nm_core.problem.registry import METHODS

PAGES = {1: "one_variable", 2: "gradients"}
_DIMENSIONS = {page: dimension for dimension, page in PAGES.items()}
_FRONT = "step_through"
# These take any method of two variables. All other pages are Nelder–Mead's.
_ANY_METHOD = ("many_starts", "race")
_PORTABLE = ("f", "maximize", "start")


def methods_in(dimension: int) -> dict[str, Method]:
    """Those of the page for this number of variables."""
    return {name: method for name, method in METHODS.items() if dimension in method.starts}


def _has_own_page(parameters: Mapping[str, str]) -> bool:
    return any(method_name(parameters) in methods_in(dimension) for dimension in PAGES)


def better_page(parameters: Mapping[str, str], page: str) -> str | None:
    """Where a link that was opened at `page` belongs, if not there."""
    if not _has_own_page(parameters):
        is_named = parameters.get("method") and follows_convention(parameters)
        return _FRONT if page in _DIMENSIONS and is_named else None
    home = PAGES[dimension_of(parameters, 2 if page in _ANY_METHOD else _DIMENSIONS.get(page))]
    is_welcome = page in _ANY_METHOD and home == PAGES[2] and parameters.get("example") not in BY_NAME
    return None if page == home or is_welcome else home


def carry(
    parameters: Mapping[str, str], left: str, page: str, parked: dict[str, dict[str, str]]
) -> dict[str, str]:
    """The parameters for `page`. A problem that it cannot show waits in `parked` for the reader's return."""
    problem = {name: value for name, value in parameters.items() if name in NAMES}
    source = left if left in _DIMENSIONS else PAGES[2] if _has_own_page(problem) else _FRONT
    target = page if page in _DIMENSIONS else _FRONT
    if source == target:
        return dict(parameters)
    parked[source], waiting = problem, parked.get(target, {})
    portable = {} if PAGES[1] in (source, target) else _portable(problem)
    if portable and page in _ANY_METHOD and _has_own_page(problem):
        problem = portable | {"method": method_name(problem)}
    elif portable and portable["f"] != _portable(waiting).get("f"):
        problem = portable | {name: waiting[name] for name in ("convention",) if name in waiting}
    else:
        problem = waiting
    return problem | {name: value for name, value in parameters.items() if name not in (*NAMES, "at")}


def _portable(problem: dict[str, str]) -> dict[str, str]:
    """What every method of two variables understands; nothing if there is no formula."""
    try:
        given = spell_out(problem)
    except InputError:
        return {}
    return {name: given[name] for name in _PORTABLE if name in given} if given.get("f") else {}
