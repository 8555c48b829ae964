"""Pick the command, and turn bad input into one message and exit status 2."""

import importlib
import io
import os
import sys
from collections.abc import Sequence
from itertools import pairwise

from nm_core.base import InputError, Locale, _, match_language, msg, unknown_choice, using_locale
from nm_core.cli.arguments import display_parameters
from nm_core.problem.display import read_locale

COMMANDS = ("run", "check", "compare", "exercise", "cluster")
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
            arguments = command.make_parser().read(words)
        locale = read_locale(display_parameters(arguments))
        with using_locale(locale):
            status = int(command.execute(arguments))
        sys.stdout.flush()
    except InputError as error:
        with using_locale(locale):
            print(describe(error), file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        # The reader, such as `head`, has all that it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _language_in(words: Sequence[str]) -> str:
    """Read ahead of the parser, so that its help and its complaints are in that language too."""
    flags = [part for word in words for part in word.split("=", 1)]
    asked = [value for flag, value in pairwise(flags) if flag == "--lang"]
    return (match_language(asked[-1]) if asked else None) or "en"


def describe(error: InputError) -> str:
    lines = [f"nm-lab: {f'--{error.field}: ' if error.field else ''}{error}"]
    if error.text and error.span:
        before, faulty, after = error.around(_CONTEXT)
        lines += [f"  {before}{faulty}{after}", f"  {' ' * len(before)}{'^' * max(len(faulty), 1)}"]
    if error.fix and len(error.fix) < 200:
        lines.append("  " + _("Did you mean: {fix}", fix=error.fix))
    return "\n".join(lines)
