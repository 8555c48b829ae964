"""`nm-lab run`: print the worked solution."""

import argparse

from nm_core.base import InputError, _, msg
from nm_core.cli.arguments import (
    Parser,
    add_display_flags,
    add_problem_flags,
    display_parameters,
    find_convention,
    problem_parameters,
)
from nm_core.cli.writing import add_output_flag, deliver
from nm_core.narration.opened_line import OPENED
from nm_core.narration.render import Digits
from nm_core.output.reports import FORMATS, course_tables, write_course_table, write_report
from nm_core.problem import AnySolution, narrator_of, read_problem, solve
from nm_core.problem.display import read_digits
from nm_core.problem.line_search import open_line
from nm_core.problem.reading import method_called, method_name

_TABLES = {
    "vertices": {"symbol": "numbered", "example": "paviani"},
    "simplices": {"symbol": "simplex", "example": "rocha"},
}


def make_parser() -> Parser:
    parser = Parser("nm-lab run", _("Print the worked solution of a problem."))
    add_problem_flags(parser)
    add_display_flags(parser, FORMATS)
    parser.add_argument(f"--{OPENED}", metavar="N", help=_("print the line search of this iteration instead"))
    parser.add_argument(
        "--table", choices=_TABLES, help=_("print only the table, in this form of the course's own")
    )
    add_output_flag(parser)
    return parser


def execute(arguments: argparse.Namespace) -> int:
    parameters = problem_parameters(arguments)
    used = method_called(method_name(parameters)).names
    is_wanted = arguments.convention and "convention" in used
    problem = read_problem(
        parameters, convention=find_convention(arguments.convention) if is_wanted else None
    )
    for name, value in (parameters | {OPENED: arguments.line_search}).items():
        # A flag that changed nothing would mislead whoever gave it.
        if value and name not in used:
            unused = msg("The method {method} does not use this flag.", method=problem.method)
            raise InputError(unused, field=name)
    solution = open_line(solve(problem), arguments.line_search) if arguments.line_search else solve(problem)
    digits = read_digits(display_parameters(arguments), narrator_of(problem).decimals)
    if arguments.table:
        deliver(_course_table(solution, arguments.table, arguments.format, digits), arguments)
    else:
        deliver(write_report(solution, arguments.format, digits), arguments)
    return 0


def _course_table(solution: AnySolution, name: str, form: str, digits: Digits) -> str:
    if form == "json":
        raise InputError(msg("A table cannot be written as JSON. Choose another format."), field="table")
    if not (table := course_tables(solution).get(name)):
        missing = msg(
            "This table needs a convention whose file has the symbol “{symbol}”, such as {example}.",
            **_TABLES[name],
        )
        raise InputError(missing, field="table")
    return write_course_table(solution, table, form, digits)
