"""The runs of a comparison: one problem, under several conventions or sets of coefficients."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from nm_core import limits
from nm_core.conventions import Convention
from nm_core.conventions.settings import make_rule, read_settings
from nm_core.errors import InputError, excerpt, reading
from nm_core.i18n import _, msg
from nm_core.nelder_mead.search import iterate
from nm_core.numbers import coordinate_separator, write_number
from nm_core.problem import Parameters, Problem, read_problem
from nm_core.solve import Solution, solve

# The colon after a drive's letter is part of a file's name.
_BEFORE_COEFFICIENTS = re.compile(r":(?![\\/])")


@dataclass(frozen=True)
class Entrant:
    """`key` is the text that asked for this run, such as `paviani:beta=3,gamma=0.6`."""

    key: str
    solution: Solution

    @property
    def name(self) -> str:
        return describe(self.solution.problem)


def split_key(key: str) -> tuple[str, str]:
    """The convention's name, and the assignments that go with it."""
    name, *assignments = _BEFORE_COEFFICIENTS.split(key, maxsplit=1)
    return name.strip(), "".join(assignments).strip()


def describe(problem: Problem) -> str:
    """The convention's name, with whatever was set away from its defaults."""
    convention, settings = problem.convention, problem.settings
    changes = [
        f"{coefficient.symbol.text} = {write_number(settings.coefficients[name])}"
        for name, coefficient in convention.coefficients.items()
        if settings.coefficients[name] != coefficient.default
    ]
    changes += [str(convention.switches[name].label) for name in sorted(settings.switches)]
    if not changes:
        return str(convention.name)
    listed = f"{coordinate_separator()} ".join(changes)
    return _("{convention} with {changes}", convention=convention.name, changes=listed)


def enter(
    parameters: Parameters,
    keys: Sequence[str],
    find: Callable[[str], Convention],
    *,
    most_runs: int = limits.COMPARED_RUNS,
    most_iterations: int = limits.ITERATIONS,
) -> list[Entrant]:
    """Run each of `keys` from the first one's start, to its stop. A `set` parameter belongs to the first."""
    if len(keys) < 2:
        raise InputError(msg("Name at least two conventions to compare."), field="convention")
    if len(keys) > most_runs:
        raise InputError(msg("At most {most} runs can be compared.", most=most_runs), field="convention")
    with reading("convention"):
        conventions = [find(split_key(key)[0]) for key in keys]
    first = read_problem(parameters, convention=conventions[0], most_iterations=most_iterations)
    problems = [
        _under(first, convention, key, "" if place else first.parameters.get("set", ""))
        for place, (convention, key) in enumerate(zip(conventions, keys, strict=True))
    ]
    solutions = [solve(problems[0]), *map(_solve_with_own_ties, problems[1:])]
    return [Entrant(key, solution) for key, solution in zip(keys, solutions, strict=True)]


def _under(first: Problem, convention: Convention, key: str, inherited: str) -> Problem:
    assignments = [text for text in (inherited, split_key(key)[1]) if text]
    exact = first.search.exact
    try:
        settings = read_settings(convention, assignments, exact=exact)
        rule = make_rule(convention, settings, exact=exact)
    except InputError as error:
        message = msg("{name}: {problem}", name=excerpt(key, 200), problem=error.message)
        raise InputError(message, field="convention") from None
    parameters = {**first.parameters, "convention": split_key(key)[0], "set": ";".join(assignments)}
    return replace(
        first,
        parameters={name: value for name, value in parameters.items() if value},
        convention=convention,
        settings=settings,
        search=replace(first.search, rule=rule),
    )


def _solve_with_own_ties(problem: Problem) -> Solution:
    """Tie orders were chosen on the first run. Another follows them for as long as it has the same ties."""
    if not problem.search.ties:
        return solve(problem)
    reached = 0
    try:
        for _iteration in iterate(problem.search):
            reached += 1
    except InputError:
        ties = {done: order for done, order in problem.search.ties.items() if done < reached}
        problem = replace(problem, search=replace(problem.search, ties=ties))
    return solve(problem)
