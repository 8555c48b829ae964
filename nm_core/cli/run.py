"""`nm-lab run`: print the worked solution."""

import argparse
import sys

from nm_core.base.errors import InputError
from nm_core.base.i18n import _, msg
from nm_core.cli.arguments import (
    Parser,
    add_display_flags,
    add_problem_flags,
    display_parameters,
    problem_from,
    problem_parameters,
)
from nm_core.methods import problem as other
from nm_core.methods.registry import NELDER_MEAD
from nm_core.methods.solution import DECIMALS, MethodSolution, solve_method
from nm_core.narration.methods.line_search import OPENED
from nm_core.output.formats import FORMATS, Solved
from nm_core.problem import Parameters
from nm_core.problem.display import read_digits
from nm_core.solve import solve

# They name a problem, which any method can take up.
_BORROWED = ("example", "code")


def make_parser() -> Parser:
    parser = Parser("nm-lab run", _("Print the worked solution of a problem."))
    add_problem_flags(parser)
    add_display_flags(parser, list(FORMATS))
    parser.add_argument(f"--{OPENED}", metavar="N", help=_("print the line search of this iteration instead"))
    return parser


def execute(arguments: argparse.Namespace) -> int:
    parameters = problem_parameters(arguments)
    solved: Solved
    if other.method_name(parameters) == NELDER_MEAD:
        _refuse_unused({"interval": arguments.interval, OPENED: arguments.line_search}, NELDER_MEAD)
        solved = solve(problem_from(arguments))
        decimals = solved.problem.convention.decimals
    else:
        solved, decimals = _solve_other(parameters, arguments.line_search), DECIMALS
    sys.stdout.write(FORMATS[arguments.format](solved, read_digits(display_parameters(arguments), decimals)))
    return 0


def _solve_other(parameters: Parameters, opened: str | None) -> MethodSolution:
    problem = other.read_method_problem(parameters)
    starts = {start.name for start in problem.method.starts.values()}
    used = {*other.NAMES, *_BORROWED} - {"interval", "start"} | starts
    _refuse_unused({name: value for name, value in parameters.items() if name not in used}, problem.name)
    solution = solve_method(problem)
    return solution.open_line(opened) if opened else solution


def _refuse_unused(flags: Parameters, method: str) -> None:
    """A flag that changed nothing would mislead whoever gave it."""
    for name, value in flags.items():
        if value:
            raise InputError(msg("The method {method} does not use this flag.", method=method), field=name)
