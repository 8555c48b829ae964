"""From parameters to a checked problem for one of the other methods."""

from collections.abc import Callable
from dataclasses import dataclass

from nm_core.base import limits
from nm_core.base.errors import InputError, reading, unknown_choice
from nm_core.base.i18n import Message, current_locale, msg
from nm_core.base.numbers import Number, write_point
from nm_core.conventions.settings import split_assignments
from nm_core.formula import Formula, parse_formula
from nm_core.formula.values import read_number, read_simplex, read_switch, read_whole
from nm_core.methods.derivatives import derivatives
from nm_core.methods.examples import BY_NAME
from nm_core.methods.registry import METHODS, NELDER_MEAD, Method
from nm_core.methods.starts import POINT
from nm_core.methods.task import Task
from nm_core.problem import Parameters, expand_example
from nm_core.problem.parameters import DEFAULTS
from nm_core.problem.problem import read_choice, read_tolerance

# The names that these methods read. An example or a link may hold others, which are Nelder–Mead's.
NAMES = ("method", "f", "maximize", "interval", "start", "set", "eps", "max-iter", "arithmetic")
_ANY_METHODS = ("f", "maximize", "start", "simplex")
_LEAST_STEP, _LARGEST_STEP = 1e-12, 1e12


@dataclass(frozen=True)
class MethodProblem:
    parameters: Parameters
    name: str
    task: Task
    notes: list[Message]

    @property
    def method(self) -> Method:
        return METHODS[self.name]

    @property
    def formula(self) -> Formula:
        return self.task.formula


def method_name(parameters: Parameters) -> str:
    """The method that is named, or else the one that an example or an interval implies."""
    example = BY_NAME.get(parameters.get("example", ""))
    implied = "golden" if parameters.get("interval") else NELDER_MEAD
    return parameters.get("method", "").strip().lower() or (
        example.parameters["method"] if example else implied
    )


def spell_out(parameters: Parameters) -> dict[str, str]:
    """The parameters with their example expanded. One of Nelder–Mead's lends its function and its start."""
    typed = {name: value for name, value in parameters.items() if value.strip() or name == "f"}
    if example := BY_NAME.get(typed.get("example", "")):
        given = example.parameters | typed
    else:
        given = {name: value for name, value in expand_example(typed).items() if name in _ANY_METHODS} | typed
    if "simplex" in given and "start" not in given:
        with reading("simplex"):
            given["start"] = write_point(read_simplex(given["simplex"])[0])
    return {name: value for name, value in given.items() if name in NAMES}


def dimension_of(parameters: Parameters, preferred: int | None = None) -> int:
    """The number of variables. Where a method takes one or two, the start says which, or else the formula."""
    method = METHODS.get(method_name(parameters))
    if method is None or len(method.starts) == 1:
        return min(method.starts) if method else 2
    try:
        given = spell_out(parameters)
    except InputError:
        return preferred or 2
    start, formula = given.get("start", ""), given.get("f", "")
    fitting = [dimension for dimension, form in method.starts.items() if _succeeds(form.read, start)]
    if len(fitting) == 1:
        return fitting[0]
    if _succeeds(parse_formula, formula, 2) and not _succeeds(parse_formula, formula, 1):
        return 2
    # For a reader of decimal commas, 1,5 is more likely a number than a point.
    is_number = "," not in start or (current_locale().decimal_comma and "(" not in start)
    return preferred or (1 if is_number else 2)


def _succeeds(read: Callable[..., object], *arguments: object) -> bool:
    try:
        read(*arguments)
    except InputError:
        return False
    return True


def read_method_problem(
    parameters: Parameters, *, dimension: int | None = None, most_iterations: int = limits.ITERATIONS
) -> MethodProblem:
    name = method_name(parameters)
    if name not in METHODS:
        raise unknown_choice(msg("method"), name, [NELDER_MEAD, *METHODS], field="method")
    given, method = spell_out(parameters) | {"method": name}, METHODS[name]
    dimension = dimension if dimension and dimension in method.starts else dimension_of(given)
    text, form = DEFAULTS | given, method.starts[dimension]
    if "f" not in given:
        raise InputError(msg("Give a formula, or name an example."), field="f")
    with reading("f"):
        formula = parse_formula(given["f"], dimension)
    start = form.read(text["start"] if form is POINT else given.get(form.name))
    exact = read_choice(text, "arithmetic", msg("arithmetic"), ["exact", "double"]) == "exact"
    with reading("maximize"):
        maximize = read_switch(text["maximize"])
    with reading("eps"):
        eps = read_tolerance(text["eps"])
    with reading("max-iter"):
        max_iterations = _read_iterations(text["max-iter"], formula.size * method.cost, most_iterations)
    with reading("set"):
        settings, h = read_settings(method, given.get("set"))
    task = Task(formula, start, eps, max_iterations, maximize, exact, settings, h)
    return MethodProblem(given, name, task, [*formula.notes, *_derivative_notes(method, task)])


def _read_iterations(text: str, work: int, most: int) -> int:
    iterations = read_whole(text, most)
    # The command line, which allows more iterations than a page, allows more work too.
    allowed = limits.METHOD_WORK * max(1, most // limits.PAGE_ITERATIONS) // work
    if iterations > allowed:
        message = msg(
            "That is too much work for one run. A formula this long allows {most} iterations.", most=allowed
        )
        raise InputError(message)
    return iterations


def read_settings(method: Method, text: str | None) -> tuple[dict[str, str], Number | None]:
    """The choices, and the step h. Giving h asks for finite differences."""
    known, h = method.narrator.settings, None
    chosen: dict[str, str] = {}
    names = [*known, "h"] if method.order else list(known)
    for typed, value in split_assignments([text] if text else []):
        name = typed.lower()
        if not names:
            raise InputError(msg("This method has nothing to set."))
        if name not in names:
            raise unknown_choice(msg("setting"), typed, names)
        if name == "h":
            h = read_number(value)
            if not _LEAST_STEP <= float(h) <= _LARGEST_STEP:
                raise InputError(msg("The step h must be from 1e-12 to 1e12."))
            chosen.setdefault("derivatives", "differences")
        elif value.lower() in known[name].choices:
            chosen[name] = value.lower()
        else:
            raise unknown_choice(msg("setting"), value, known[name].choices)
    return chosen, h


def _derivative_notes(method: Method, task: Task) -> list[Message]:
    wants_formulas = task.settings.get("derivatives") != "differences"
    if wants_formulas and not all(derivatives(task.formula, order) for order in range(1, method.order + 1)):
        return [msg("This formula is too large to differentiate exactly, so finite differences stand in.")]
    return []
