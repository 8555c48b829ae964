"""Runs in Pyodide while a lab is exported, alone: a browser would take twice as long to start from source."""

import importlib
import py_compile
import sys
from pathlib import Path


def precompile(folder: str, imports: list[str], only: list[str] | None = None) -> list[str]:
    """Put bytecode in the place of each source; or of `only` these, and of those that `imports` load.

    Gives every module that is then loaded.
    """
    if only is None:
        _replace_sources(Path(folder), None)
    for name in imports:
        getattr(importlib.import_module(name), "rehearse", lambda: None)()
    loaded = sorted(sys.modules)
    if only is not None:
        _replace_sources(Path(folder), {*only, *loaded})
    return loaded


def _replace_sources(folder: Path, modules: set[str] | None) -> None:
    for source in list(folder.rglob("*.py")):
        path = source.relative_to(folder)
        if modules is None or ".".join(path.with_suffix("").parts).removesuffix(".__init__") in modules:
            mode = py_compile.PycInvalidationMode.UNCHECKED_HASH
            py_compile.compile(str(source), f"{source}c", str(path), True, optimize=2, invalidation_mode=mode)
            source.unlink()
    importlib.invalidate_caches()
