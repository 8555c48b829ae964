"""Fetches a library when the app first imports it, or says that this edition lacks it."""

import importlib
import lzma
import sys
from collections.abc import Callable, Mapping
from importlib.machinery import ModuleSpec, PathFinder
from io import BytesIO
from zipfile import ZipFile

from nm_core.base import InputError, msg

STANDARD = "standard-library"
_LEFT_OUT = {
    "PIL": msg("An animation needs the app with a server. Here, save single pictures, or the lesson."),
    "sympy": msg(
        "Derivatives from the formula need SymPy, which this one-file lab leaves out. "
        "Use the full site, or the app."
    ),
}
_OURS = ("nm_core.", "pages.")


class Libraries:
    """The last of Python's finders. `parts` has the part that holds each top-level module."""

    def __init__(self, parts: Mapping[str, str], fetch: Callable[[str], bytes | None], folder: str) -> None:
        self._parts, self._fetch, self._folder = parts, fetch, folder

    def find_spec(self, name: str, *_where: object) -> ModuleSpec | None:
        part = self._parts.get(name)
        # A library that only tries another, as openpyxl tries NumPy, does without.
        if part != STANDARD and not _importer().startswith(_OURS):
            return None
        if part is None:
            if name in _LEFT_OUT:
                raise InputError(_LEFT_OUT[name])
            return None
        if (packed := self._fetch(part)) is None:
            raise InputError(msg("A part of the lab could not be loaded. Go online, and reload the page."))
        with ZipFile(BytesIO(lzma.decompress(packed))) as files:
            files.extractall(self._folder)
        importlib.invalidate_caches()
        self._parts = {module: other for module, other in self._parts.items() if other != part}
        return PathFinder.find_spec(name)


def _importer() -> str:
    frame = sys._getframe(2)
    while frame.f_back and frame.f_code.co_filename.startswith("<frozen importlib"):
        frame = frame.f_back
    return str(frame.f_globals.get("__name__"))
