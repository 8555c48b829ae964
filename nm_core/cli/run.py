"""`nm-lab run`: print the worked solution."""

import argparse
import sys

from nm_core.cli.arguments import (
    Parser,
    add_display_flags,
    add_problem_flags,
    display_parameters,
    problem_from,
)
from nm_core.i18n import _
from nm_core.problem.display import read_digits
from nm_core.reports.formats import FORMATS
from nm_core.solve import solve


def make_parser() -> Parser:
    parser = Parser("nm-lab run", _("Print the worked solution of a problem."))
    add_problem_flags(parser)
    add_display_flags(parser, list(FORMATS))
    return parser


def execute(arguments: argparse.Namespace) -> int:
    problem = problem_from(arguments)
    digits = read_digits(display_parameters(arguments), problem.convention.decimals)
    sys.stdout.write(FORMATS[arguments.format](solve(problem), digits))
    return 0
