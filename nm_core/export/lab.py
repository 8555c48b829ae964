"""A lab's parts, and the page that loads them. assets/hosts/browser/lab.js is the other end."""

import gzip
import json
import tempfile
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html import escape
from importlib.util import find_spec
from pathlib import Path

from nm_core.base import LANGUAGES, InputError, Locale, _, msg, using_locale
from nm_core.export.course import Course
from nm_core.export.files import Files, as_zip
from nm_core.export.licences import licences
from nm_core.export.packages import PACKAGES, fetch_missing
from nm_core.export.pyodide import Pyodide
from nm_core.export.python_parts import python_parts, top_module
from nm_core.export.tools import made_once, node_tool
from nm_core.export.web_parts import web_parts

GENERATOR = '<meta name="generator" content="Nelder-Mead Lab">'
_RUNTIME = {"loader": "pyodide.mjs", "glue": "pyodide.asm.mjs", "wasm": "pyodide.asm.wasm"}
# Whatever a later change may add, the browser itself refuses a request to another host.
_POLICY = "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'"
_NOT_AT_ONCE = "@keyframes wait { from { visibility: hidden } } #failure { animation: wait 0s 5s backwards }"


@dataclass(frozen=True)
class Lab:
    app: Path
    course: Course
    pages: list[str]
    # In the order in which they are needed.
    parts: Files
    settings: dict[str, object]

    def page(self, listed: Mapping[str, Mapping[str, object]], body: str, *, is_one_file: bool) -> str:
        """`listed` says where each part is. `body` has the script, and the parts that the page holds."""
        given = self.settings | {"parts": listed, "isOneFile": is_one_file}
        settings = json.dumps(given).replace("<", r"\u003c")
        language = self.course.language or "en"
        with using_locale(Locale(language)):
            needs = _("This lab needs JavaScript. Open it in a browser.")
            failure = _(
                "The lab has not loaded yet. If it does not, reload the page, or use a newer browser."
            )
            if not is_one_file:
                failure += " " + _("This folder must be on a web host. From a disk, use the one-file lab.")
        return f"""<!doctype html>
<html lang="{language}">
<meta charset="utf-8">
{GENERATOR}
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Nelder–Mead Lab</title>
<link rel="icon" href="data:,">
<script type="application/json" id="settings">{settings}</script>
<body>
<noscript>{escape(needs)}</noscript>
<style>{_NOT_AT_ONCE}</style>
<p id="failure">{escape(failure)}</p>
{body}
</html>
"""


def is_a_lab(path: Path) -> bool:
    with path.open("rb") as file:
        return GENERATOR.encode() in file.read(1000)


def make_lab(app: Path, course: Course, say: Callable[[str], None], left_out: Collection[str] = ()) -> Lab:
    """`app` is the folder of app.py. `say` hears of each stage. `left_out` names libraries."""
    node_tool("node")
    if not find_spec("_lzma"):
        raise InputError(
            msg("This Python was built without lzma, which an export needs. Use one from python.org.")
        )
    packages = [package for package in PACKAGES.values() if package.part not in left_out]
    fetch_missing(packages, say)
    say(_("Compiling the lab. The first time, this takes a minute…"))
    pages = sorted(path.stem for path in (app / "pages").glob("*.py"))
    with tempfile.TemporaryDirectory() as scratch:
        pyodide = Pyodide(app, Path(scratch))
        python = python_parts(pyodide, app, left_out)
        on_demand = {name: files for name, files in python.items() if name not in ("app", "core")}
        drawings, _files = pyodide.call(
            python["app"],
            "pages.browser.rehearsal.openings",
            query=course.drawn_query.removeprefix("?"),
            convention=course.convention,
        )
    parts = web_parts(app)
    parts |= {f"opening-{language}": drawing.encode() for language, drawing in drawings.items()}
    parts |= {f"python-{name}": pyodide.runtime[file] for name, file in _RUNTIME.items()}
    parts |= {f"python-{name}": as_zip(files) for name, files in python.items()}
    parts["licences"] = licences(packages).encode()
    settings: dict[str, object] = {
        "libraries": {
            top_module(path): name
            for name, files in on_demand.items()
            for path in files
            if "-" not in top_module(path)
        },
        "runtime": json.loads(pyodide.runtime["pyodide-lock.json"])["info"],
        "languages": list(LANGUAGES),
        "language": course.language,
        "convention": course.convention,
        "display": course.display,
        "openings": course.openings(pages),
        "drawn": course.drawn_query,
    }
    return Lab(app, course, pages, parts, settings)


def compressed(parts: Files) -> Files:
    """With gzip for the browser to unpack, and with xz, which is a third smaller, where Python does."""
    import lzma

    def compress(name: str) -> bytes:
        data = parts[name]
        if name.startswith("python-") and name.removeprefix("python-") not in (*_RUNTIME, "core"):
            return made_once("xz", data, lambda: lzma.compress(data))
        return made_once("gzip", data, lambda: gzip.compress(data, mtime=0))

    with ThreadPoolExecutor() as pool:
        return dict(zip(parts, pool.map(compress, parts), strict=True))
