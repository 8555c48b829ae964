"""`nm-lab check`: find the mistakes in hand-worked tables."""

import argparse
import sys

from nm_core.activities.check.class_report import (
    ClassReport,
    FileRow,
    check_file,
    class_as_data,
    class_as_text,
    class_csv,
)
from nm_core.activities.check.reading import ROLES, review
from nm_core.activities.check.report import check_as_data, check_as_text
from nm_core.base import LANGUAGES, InputError, _, limits, msg, reading
from nm_core.cli.arguments import Parser, add_problem_flags, find_convention, problem_parameters, read_file
from nm_core.conventions.options import CourseProblem
from nm_core.formula.values import read_whole
from nm_core.output.json_text import as_json
from nm_core.problem.reading import read_course_problem

# From the mildest to the gravest, which is the one that several files give.
_STATUS = {"correct": 0, "partly-checked": 3, "mistakes": 1, "unreadable": 2}


def make_parser() -> Parser:
    parser = Parser(
        "nm-lab check",
        _("Find the mistakes in a table, a log or a written solution, and name them."),
        _("Column roles: {roles}; - ignores a column.", roles=", ".join(filter(None, ROLES))),
    )
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help=_("text, a spreadsheet, a document, a notebook or a PDF; - is standard input"),
    )
    add_problem_flags(parser)
    add = parser.add_argument_group(_("the table")).add_argument
    add("--columns", metavar="ROLE,…", help=_("what each column holds, in place of the guess"))
    add("--decimals", metavar="N", help=_("the decimals that the student rounded to"))
    add = parser.add_argument_group(_("the report")).add_argument
    add("--format", choices=("text", "json", "csv"), default="text")
    add("--lang", help=", ".join(LANGUAGES))
    add("--comma", action="store_const", const="1", help=_("write decimal commas"))
    return parser


def execute(arguments: argparse.Namespace) -> int:
    convention = find_convention(arguments.convention) if arguments.convention else None
    problem = read_course_problem(problem_parameters(arguments), convention=convention)
    with reading("decimals"):
        decimals = None if arguments.decimals is None else read_whole(arguments.decimals, limits.DECIMALS)
    roles = None if arguments.columns is None else arguments.columns.split(",")
    if len(arguments.files) == 1:
        return _check_one(arguments.files[0], problem, decimals, roles, arguments.format)
    report = ClassReport(tuple(_row(name, problem, decimals, roles) for name in arguments.files))
    if arguments.format == "json":
        sys.stdout.write(as_json(class_as_data(report)))
    else:
        sys.stdout.write(class_csv(report) if arguments.format == "csv" else class_as_text(report))
    if unreadable := sum(row.checked is None for row in report.rows):
        print(f"nm-lab: {_('Files that could not be read: {count}.', count=unreadable)}", file=sys.stderr)
    return _STATUS[max((row.verdict for row in report.rows), key=list(_STATUS).index)]


def _read(name: str) -> bytes:
    if name != "-":
        return read_file(name, limits.TABLE_BYTES)
    if sys.stdin is None:
        raise InputError(msg("The table is empty."))
    return sys.stdin.buffer.read(limits.TABLE_BYTES + 1)


def _check_one(
    name: str, problem: CourseProblem, decimals: int | None, roles: list[str] | None, form: str
) -> int:
    checked = review(_read(name), problem, decimals=decimals, roles=roles)
    row = FileRow(name, checked)
    if form == "json":
        sys.stdout.write(as_json(check_as_data(checked)))
    else:
        sys.stdout.write(class_csv(ClassReport((row,))) if form == "csv" else check_as_text(checked))
    return _STATUS[row.verdict]


def _row(name: str, problem: CourseProblem, decimals: int | None, roles: list[str] | None) -> FileRow:
    try:
        return check_file(name, _read(name), problem, decimals, roles)
    except InputError as error:
        return FileRow(name, error=error.message)
