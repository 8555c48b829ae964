"""The flags that describe a problem, shared by the commands."""

import argparse
import glob
import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from nm_core.base import LANGUAGES, InputError, _, excerpt, limits, msg, reading
from nm_core.base.text_files import decode
from nm_core.conventions import (
    Convention,
    built_in,
    built_in_names,
    is_packed,
    read_convention,
    resolve_convention,
)
from nm_core.engine.constraints import HANDLINGS
from nm_core.methods.nelder_mead.restarts import RESTART_TESTS
from nm_core.methods.nelder_mead.starts import SHAPES
from nm_core.methods.nelder_mead.stops import STOP_TESTS
from nm_core.problem import EXAMPLES
from nm_core.problem.display import DISPLAY_NAMES
from nm_core.problem.parameters import DEFAULTS, JOINERS, NAMES
from nm_core.problem.registry import METHODS

# argparse words its complaints in English only.
_COMPLAINTS = {
    r"unrecognized arguments: (?P<words>.*)": msg("unrecognized arguments: {words}"),
    r"argument (?P<flag>\S+): expected one argument": msg("{flag} needs a value"),
    r"argument (?P<flag>\S+): invalid choice: (?P<given>.*) \(choose from (?P<choices>.*)\)": msg(
        "{flag} cannot be {given}; choose from {choices}"
    ),
    r"the following arguments are required: (?P<names>.*)": msg("this is required: {names}"),
}


class Parser(argparse.ArgumentParser):
    """One-line errors, and values that may begin with a minus sign."""

    def __init__(self, prog: str, description: str, epilog: str | None = None) -> None:
        super().__init__(prog, description=description, epilog=epilog, allow_abbrev=False, add_help=False)
        self._optionals.title, self._positionals.title = _("options"), _("arguments")
        self.add_argument("-h", "--help", action="help", help=_("show this help"))

    def error(self, message: str) -> NoReturn:
        problem: object = excerpt(message, 300)
        for pattern, complaint in _COMPLAINTS.items():
            if found := re.match(pattern, message, re.DOTALL):
                parts = {name: excerpt(text, 200) for name, text in found.groupdict().items()}
                problem = replace(complaint, values=parts)
        raise InputError(msg("{problem}. See “{command} --help”.", problem=problem, command=self.prog))

    def read(self, words: Sequence[str]) -> argparse.Namespace:
        flags = {flag: action for action in self._actions for flag in action.option_strings}
        joined: list[str] = []
        for word in words:
            awaits_value = joined and joined[-1] in flags and flags[joined[-1]].nargs is None
            if awaits_value and word not in flags:
                joined[-1] += f"={word}"
            else:
                joined.append(word)
        return self.parse_intermixed_args(joined)


def add_function_flags(add: Callable[..., object]) -> None:
    add("--f", metavar="FORMULA", help=_("the function, in 1 to 10 variables"))
    add("--variables", metavar="NAMES", help=_("their names in order, such as b,h,t"))
    add("--let", metavar="NAME=VALUE", action="append", help=_("a constant, list or matrix; repeatable"))
    add("--data", metavar="FILE", help=_("a table whose headings name lists"))
    add("--subject-to", metavar="INEQUALITY", action="append", help=_("a constraint or bound; repeatable"))
    add("--handling", help=", ".join(HANDLINGS))
    add("--penalty", metavar="MU", help=_("the weight of a squared violation"))


def add_start_flags(add: Callable[..., object]) -> None:
    add("--simplex", metavar="POINTS", help=_("n + 1 points, such as “(0,0) (1,0) (0,1)”"))
    add("--start", metavar="POINT", help=_("one point, in place of a simplex"))
    add("--size", help=_("the size of the start simplex, or one for each axis"))
    add("--shape", help=", ".join(SHAPES))


def add_problem_flags(parser: Parser, several_conventions: bool = False) -> None:
    add = parser.add_argument_group(_("the problem")).add_argument
    add_function_flags(add)
    add("--maximize", action="store_const", const="1", help=_("look for a maximum"))
    add(
        "--minimize", dest="maximize", action="store_const", const="0", help=_("look for a minimum (default)")
    )
    add("--example", metavar="NAME", help=", ".join(EXAMPLES))
    add("--code", help=_("the code on an exercise sheet"))
    add(
        "--convention",
        metavar="NAME",
        action="append" if several_conventions else "store",
        help=_("{names}, or a file", names=", ".join(built_in_names())),
    )
    add("--set", metavar="NAME=VALUE", action="append", help=_("a coefficient or switch; repeatable"))
    add_start_flags(add)
    add("--seed", help=_("for anything random"))
    add("--stop", metavar="TEST", help=", ".join(STOP_TESTS))
    add("--eps", help=_("the stop test's tolerance"))
    add("--eps-f", metavar="EPS", help=_("the tolerance on values in x-and-f; by default that of --eps"))
    add("--max-iter", metavar="N", help=_("the limit on iterations"))
    add("--max-evals", metavar="N", help=_("the limit on evaluations"))
    add("--restart", metavar="TEST", help=", ".join(RESTART_TESTS))
    add("--max-restarts", metavar="N", help=_("the limit on restarts"))
    add("--restart-delta", metavar="DELTA", help=_("how far O'Neill's probes go, as a share of the start"))
    add("--arithmetic", help="exact, double")
    others = [name for name in METHODS if name != DEFAULTS["method"]]
    add(
        "--method",
        metavar="NAME",
        help=_("nelder-mead (default); “run” also has {names}", names=", ".join(others)),
    )
    add("--interval", metavar="A,B", help=_("the bracket of a golden-section search"))
    add("--ties", help=_("the order of tied vertices, such as 0:132"))


def add_display_flags(parser: Parser, formats: Sequence[str]) -> None:
    add = parser.add_argument_group(_("the report")).add_argument
    if formats:
        add("--format", choices=formats, default=formats[0])
    add("--lang", help=", ".join(LANGUAGES))
    add("--decimals", metavar="N", help=_("decimals to show"))
    add("--fractions", action="store_const", const="1", help=_("show fractions while the run is exact"))
    add("--comma", action="store_const", const="1", help=_("write decimal commas"))


def given_flags(arguments: argparse.Namespace, names: Iterable[str]) -> dict[str, str]:
    values = {name: getattr(arguments, name.replace("-", "_"), None) for name in names}
    return {
        name: JOINERS.get(name, ";").join(value) if isinstance(value, list) else value
        for name, value in values.items()
        if value is not None
    }


def problem_parameters(arguments: argparse.Namespace) -> dict[str, str]:
    parameters = given_flags(arguments, NAMES)
    if parameters.get("data"):
        from nm_core.activities.check import data_text

        with reading("data"):
            parameters["data"] = data_text(read_file(parameters["data"], limits.TABLE_BYTES))
    return parameters


def display_parameters(arguments: argparse.Namespace) -> dict[str, str]:
    return given_flags(arguments, DISPLAY_NAMES)


def read_file(name: str, most_bytes: int) -> bytes:
    """One byte past the limit is read, so that the caller sees that the file is too long."""
    try:
        with Path(name).open("rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(
            msg("Cannot read “{name}”: {reason}.", name=excerpt(name, 200), reason=error.strerror)
        ) from None


def expanded(word: str) -> list[str]:
    """Windows' shells leave * and ? to the program. Square brackets are common in names, and stay so."""
    if os.path.lexists(word):
        return [word]
    found = sorted(glob.glob(word.replace("[", "[[]")))
    # Office keeps a hidden file of this name beside each one that is open.
    return [name for name in found if not os.path.basename(name).startswith("~$")] or [word]


def find_convention(name: str) -> Convention:
    """A built-in convention by its name, one packed as in a link, or else a file."""
    if is_packed(name) and "." not in name:
        return resolve_convention(name)
    key = name.strip().lower()
    if key in built_in_names() or not (any(mark in name for mark in "./\\") or Path(name[:200]).is_file()):
        return built_in(key)
    text = decode(read_file(name, 4 * limits.CONVENTION_CHARACTERS + 4))
    try:
        return read_convention(text)
    except InputError as error:
        raise InputError(msg("{name}: {problem}", name=excerpt(name, 200), problem=error.message)) from None
