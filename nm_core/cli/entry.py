"""Pick the command, and turn bad input or a failed write into one message and exit status 2."""

import argparse
import importlib
import io
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from itertools import pairwise

from nm_core.base import InputError, Locale, _, match_language, msg, unknown_choice, using_locale
from nm_core.cli.arguments import Parser, display_parameters
from nm_core.cli.writing import show, warn
from nm_core.problem.display import read_locale

COMMANDS = ("run", "check", "compare", "exercise", "mark", "sweep", "export", "cluster")
BAD_INPUT = 2
_CONTEXT = 35


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    locale = Locale(_language_in(words))
    try:
        name = "serve" if not words or words[0].startswith("-") else words.pop(0)
        if name not in (*COMMANDS, "serve"):
            raise unknown_choice(msg("command"), name, COMMANDS)
        command = importlib.import_module(f"nm_core.cli.{name}")
        with using_locale(locale):
            arguments = _read(command.make_parser(), words)
        locale = read_locale(display_parameters(arguments))
        with using_locale(locale):
            return int(command.execute(arguments))
    except InputError as error:
        with using_locale(locale):
            warn(describe(error))
        return BAD_INPUT


def _read(parser: Parser, words: Sequence[str]) -> argparse.Namespace:
    """argparse prints its help and exits, and takes no notice of a failed write."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            return parser.read(words)
    except SystemExit:
        show(printed.getvalue())
        raise


def _language_in(words: Sequence[str]) -> str:
    """Read ahead of the parser, so that its help and its complaints are in that language too."""
    flags = [part for word in words for part in word.split("=", 1)]
    asked = [value for flag, value in pairwise(flags) if flag == "--lang"]
    return (match_language(asked[-1]) if asked else None) or "en"


def describe(error: InputError) -> str:
    lines = [f"{f'--{error.field}: ' if error.field else ''}{error}"]
    if error.text and error.span:
        before, faulty, after = error.around(_CONTEXT)
        lines += [f"  {before}{faulty}{after}", f"  {' ' * len(before)}{'^' * max(len(faulty), 1)}"]
    if error.fix and len(error.fix) < 200:
        lines.append("  " + _("Did you mean: {fix}", fix=error.fix))
    return "\n".join(lines)
