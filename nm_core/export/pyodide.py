"""Work that only the browser's own Python can do. Node.js runs it, and pages/browser/ has the code."""

import gzip
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nm_core.export.files import Files, as_zip, from_zip, read_folder, write_folder
from nm_core.export.packages import PACKAGES
from nm_core.export.tools import made_once, run_node

RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")
_SCRIPT = """
import json, pathlib, sys
sys.path += ["/job", "/job/code"]
from {module} import {function}
arguments = json.loads(pathlib.Path("/job/arguments.json").read_text())
pathlib.Path("/job/result.json").write_text(json.dumps({function}(**arguments)))
"""


@dataclass(frozen=True)
class Compiled:
    files: Files
    # Every module that Python had loaded by the end, the standard library's among them.
    loaded: list[str]


class Pyodide:
    """`app` is the folder of app.py. `scratch` lasts as long as this is used."""

    def __init__(self, app: Path, scratch: Path) -> None:
        self.runtime = PACKAGES["pyodide"].files(*RUNTIME)
        self._scratch = scratch
        self._tools = {
            # The suffix tells Node.js that it is a module, wherever the app is installed.
            "runner.mjs": (app / "assets/hosts/browser/python/under_node.js").read_bytes(),
            "compiling.py": (app / "pages/browser/compiling.py").read_bytes(),
        }
        write_folder(self.runtime, scratch)

    def call(self, files: Files, function: str, **arguments: object) -> tuple[Any, Files]:
        """`function`'s result, with `files` on Python's path, and what they are afterwards."""
        folder = Path(tempfile.mkdtemp(dir=self._scratch))
        write_folder(files, folder / "code")
        write_folder(self._tools | {"arguments.json": json.dumps(arguments).encode()}, folder)
        module, _dot, name = function.rpartition(".")
        runner, loader = folder / "runner.mjs", self._scratch / RUNTIME[0]
        script = _SCRIPT.format(module=module, function=name)
        run_node([str(runner), loader.as_uri(), str(folder), script])
        return json.loads((folder / "result.json").read_bytes()), read_folder(folder / "code", "**/*")

    def compiled(self, files: Files, **choice: object) -> Compiled:
        """`choice` goes to `compiling.precompile`. The result is kept for later exports."""

        def make() -> bytes:
            loaded, result = self.call(files, "compiling.precompile", folder="/job/code", **choice)
            return gzip.compress(as_zip(result | {"loaded": json.dumps(loaded).encode()}), 1)

        inputs = self._tools | {"choice": repr((choice, PACKAGES["pyodide"])).encode()}
        result = from_zip(gzip.decompress(made_once("compiled", as_zip(files | inputs), make)))
        return Compiled(result, json.loads(result.pop("loaded")))
