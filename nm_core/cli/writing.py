"""Where a command's words go, and what happens when they cannot get there."""

import argparse
import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from nm_core.base import InputError, _, excerpt, msg, reading
from nm_core.cli.arguments import Parser
from nm_core.output.latex_text import not_typeset

# Excel takes a CSV file without it to be in the system's old code page.
_BYTE_ORDER_MARK = "\ufeff"


def add_output_flag(parser: Parser) -> None:
    parser.add_argument("--output", metavar="FILE", help=_("write the report to this file"))


def deliver(report: str, arguments: argparse.Namespace) -> None:
    """To the file that `--output` names, or else to standard output."""
    if arguments.output in (None, "-"):
        show(report, arguments.format)
    else:
        save(Path(arguments.output), report, arguments.format)
    say_what_is_lost(report, arguments.format)


def say_what_is_lost(report: str, form: str) -> None:
    for note in not_typeset(report) if form == "latex" else ():
        warn(note)


def show(text: str, form: str = "text") -> None:
    """A reader that has gone, such as `head`, has all that it wants, so the command's status stands."""
    try:
        is_for_excel = form == "csv" and not text.isascii() and _is_new_file_on_windows()
        _write(sys.stdout, _BYTE_ORDER_MARK * is_for_excel + text)
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        if error.errno != errno.EPIPE and (sys.platform, error.errno) != ("win32", errno.EINVAL):
            raise InputError(msg("Cannot write the output: {reason}.", reason=error.strerror)) from None


def warn(problem: object) -> None:
    """If even this cannot be written, the exit status is left to tell."""
    with suppress(OSError):
        _write(sys.stderr, f"nm-lab: {problem}\n")


def show_progress(text: str) -> None:
    """On a terminal only, in place of the last. Blank text clears the line."""
    with suppress(OSError):
        if sys.stderr and sys.stderr.isatty():
            _write(sys.stderr, f"{text:<60}\r")


def save(path: Path, content: str | bytes, form: str, flag: str = "output") -> None:
    mark = _BYTE_ORDER_MARK * (form == "csv")
    data = content if isinstance(content, bytes) else (mark + content).encode("utf-8", "replace")
    with reading(flag), writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("wb")
        try:
            with file:
                file.write(data)
        except OSError:
            # Half a table looks like a whole one.
            if path.is_file() and not path.is_symlink():
                path.unlink()
            raise


@contextmanager
def writing(name: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            msg("Cannot write “{name}”: {reason}.", name=excerpt(str(name), 200), reason=error.strerror)
        ) from None


def _is_new_file_on_windows() -> bool:
    """As after `> out.csv`. Scripts read pipes, and elsewhere files too, and would trip on a mark."""
    with suppress(AttributeError, OSError):
        file = os.fstat(sys.stdout.fileno())
        return sys.platform == "win32" and stat.S_ISREG(file.st_mode) and not file.st_size
    return False


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Or Python would try again as it exits, and complain, and change the status.
        with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise
