"""`nm-lab export`: write the lab that runs in a browser with no server."""

import argparse
from pathlib import Path

from nm_core.base import InputError, _, current_locale, msg, reading
from nm_core.cli.arguments import (
    Parser,
    add_display_flags,
    add_problem_flags,
    display_parameters,
    find_convention,
    problem_parameters,
)
from nm_core.cli.launching import app_folder
from nm_core.cli.writing import save, show, warn, writing
from nm_core.export import (
    NOT_IN_ONE_FILE,
    Course,
    make_lab,
    one_file,
    refuse_foreign_file,
    refuse_foreign_folder,
    site_files,
    stale_files,
)
from nm_core.export.tools import cache_folder


def make_parser() -> Parser:
    parser = Parser(
        "nm-lab export",
        _("Write the lab that runs in a browser with no server."),
        _("With a convention, a language or a problem, the lab opens with those."),
    )
    parser.add_argument("--site", metavar="FOLDER", help=_("a folder of static files, for any web host"))
    parser.add_argument("--file", metavar="FILE", help=_("one HTML file, for Moodle or a USB stick"))
    add_problem_flags(parser)
    add_display_flags(parser, ())
    return parser


def execute(arguments: argparse.Namespace) -> int:
    if not (arguments.site or arguments.file):
        raise InputError(msg("Say what to write: --site FOLDER, or --file lab.html."))
    course = _course(arguments)
    for flag, refuse in (("site", refuse_foreign_folder), ("file", refuse_foreign_file)):
        if name := getattr(arguments, flag):
            with reading(flag), writing(name):
                refuse(Path(name))
    with writing(cache_folder()):
        if arguments.site:
            _write_site(Path(arguments.site), course)
        if arguments.file:
            _write_file(Path(arguments.file), course)
    return 0


def _course(arguments: argparse.Namespace) -> Course:
    problem, display = problem_parameters(arguments), display_parameters(arguments)
    if arguments.convention:
        with reading("convention"):
            problem["convention"] = find_convention(arguments.convention).key
    language = current_locale().language if display.pop("lang", "") else ""
    return Course(problem, display, language)


def _write_site(folder: Path, course: Course) -> None:
    files = site_files(make_lab(app_folder(), course, warn))
    for path, content in files.items():
        save(folder / path, content, "", flag="site")
    with reading("site"), writing(folder):
        for stale in stale_files(folder, files):
            stale.unlink()
    show(_("Wrote {name}. Put all of it on a web host.", name=folder) + "\n")


def _write_file(path: Path, course: Course) -> None:
    html = one_file(make_lab(app_folder(), course, warn, NOT_IN_ONE_FILE))
    save(path, html, "", flag="file")
    show(_("Wrote {name}. It opens in a browser as it is.", name=path) + "\n")
    show(_("This one file also leaves out derivatives from the formula, which need SymPy.") + "\n")
