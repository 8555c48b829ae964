"""The lab's Python: the app, the standard library, and each library that is fetched on demand."""

import json
import re
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from pathlib import Path

from nm_core.base.i18n import LANGUAGES, LOCALE_FOLDER, catalogue, catalogue_file
from nm_core.export.files import Files, from_zip, read_folder
from nm_core.export.packages import PACKAGES
from nm_core.export.pyodide import Compiled, Pyodide

_CORE = Path(__file__).parents[1]
_NOT_FOR_THE_BROWSER = ("nm_core/_app/*", "nm_core/cli/*", "nm_core/export/*", "pages/server/*", "*.po")
# latex2mathml reads its version from its METADATA.
_NOT_CODE = ("*.dist-info/[!M]*", "*.data/*", "*/tests/*", "*.pyi", "*.pxd", "*.pyx")
# For terminals, servers, debuggers and other processes.
_UNUSED = """
_pyrepl _pyio _pydatetime _pydecimal bdb cmd code cProfile dbm doctest ftplib imaplib mailbox
multiprocessing optparse pdb pickletools plistlib poplib profile pstats pydoc smtplib socketserver
sqlite3 tarfile trace unittest wsgiref xmlrpc
"""
_MESSAGE = re.compile(rb'\b_\(\s*"(?:[^"\\]|\\.)*"')
_AT_ONCE = 2


def python_parts(pyodide: Pyodide, app: Path, left_out: Collection[str]) -> dict[str, Files]:
    """By name. "app" and "core" are loaded at the start."""

    def compiled(part: str) -> Compiled:
        if part == "app":
            return pyodide.compiled(
                _app_files(app) | _library_files(part), imports=["pages.browser.rehearsal"]
            )
        imports = [name for each in PACKAGES.values() if each.part == part for name in each.imports]
        return pyodide.compiled(_library_files(part), imports=imports, only=[])

    names = list(dict.fromkeys(each.part for each in PACKAGES.values() if each.part not in ("", *left_out)))
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        parts = dict(zip(names, pool.map(compiled, names), strict=True))
    standard = _standard_library(pyodide, {module for part in parts.values() for module in part.loaded})
    core = _take(standard.files, standard.loaded)
    parts["app"].files.update(_take(standard.files, parts["app"].loaded))
    return {
        "core": core,
        **{name: part.files for name, part in parts.items()},
        "standard-library": standard.files,
    }


def top_module(path: str) -> str:
    return re.split("[/.]", path)[0]


def _standard_library(pyodide: Pyodide, used: set[str]) -> Compiled:
    """Its `loaded` is what Python needs in order to start, and to unpack the other parts."""
    unused = set(_UNUSED.split()) - set(map(top_module, used))
    whole = from_zip(pyodide.runtime["python_stdlib.zip"])
    sources = {path: content for path, content in whole.items() if top_module(path) not in unused}
    present = set(map(top_module, sources))
    wanted = sorted(module for module in used if top_module(module) in present)
    return pyodide.compiled(sources, imports=["lzma", "zipfile", "pyodide.ffi"], only=wanted)


def _take(files: Files, modules: list[str]) -> Files:
    """Remove and give the whole packages of these modules."""
    packages = set(map(top_module, modules))
    return {path: files.pop(path) for path in list(files) if top_module(path) in packages}


def _library_files(part: str) -> Files:
    return {
        path: content
        for package in PACKAGES.values()
        if package.part == part
        for path, content in _without(package.files("*/*"), *_NOT_CODE, *package.without).items()
    }


def _app_files(app: Path) -> Files:
    files = read_folder(_CORE.parent, "nm_core/**/*") | read_folder(app, "app.py", "pages/**/*.py")
    files |= read_folder(app, "assets/*.svg", "assets/**/*.toml", "assets/hosts/streamlit/*.css")
    # Python reads the scripts only for their messages.
    scripts = read_folder(app, "assets/**/*.js").values()
    files["assets/messages.js"] = b"\n".join(
        found for script in scripts for found in _MESSAGE.findall(script)
    )
    folder = LOCALE_FOLDER.relative_to(_CORE.parent).as_posix()
    for language in LANGUAGES:
        converted = json.dumps(catalogue(language), ensure_ascii=False, separators=(",", ":"))
        files[f"{folder}/{catalogue_file(language).stem}.json"] = converted.encode()
    return _without(files, *_NOT_FOR_THE_BROWSER)


def _without(files: Files, *patterns: str) -> Files:
    return {path: data for path, data in files.items() if not any(fnmatch(path, each) for each in patterns)}
