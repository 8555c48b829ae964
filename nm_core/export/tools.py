"""The programs that an export runs, and the folder in which it keeps their results."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from nm_core.base import InputError, msg

_LEAST_NODE = 20


def cache_folder() -> Path:
    if named := os.environ.get("NM_LAB_CACHE"):
        return Path(named)
    usual = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(usual or Path.home() / ".cache") / "nelder-mead-lab"


def keep(path: Path, content: bytes) -> None:
    """Whole or not at all, since another export may be reading it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
        file.write(content)
    Path(file.name).replace(path)


def made_once(kind: str, inputs: bytes, make: Callable[[], bytes]) -> bytes:
    """`make()`, kept for later exports with the same `inputs`."""
    kept = cache_folder() / kind / hashlib.sha256(inputs).hexdigest()
    if not kept.is_file():
        keep(kept, make())
    return kept.read_bytes()


def node_tool(name: str) -> str:
    """`node` or `npm`."""
    path, node = shutil.which(name), shutil.which("node")
    version = run([node, "--version"])[1].lstrip("v").partition(".")[0] if node else ""
    if not (path and version.isdigit() and int(version) >= _LEAST_NODE):
        raise InputError(
            msg(
                "An export needs Node.js {version} or later, with npm. Install it from nodejs.org, "
                "and run this again. Those who use the lab will not need it.",
                version=_LEAST_NODE,
            )
        )
    return path


def run_node(words: Sequence[str], folder: Path | None = None) -> None:
    status, said = run([node_tool("node"), *words], folder)
    if status:
        raise InputError(msg("Node.js could not build the lab. It said: {reason}", reason=said[-400:]))


def run(command: Sequence[str], folder: Path | None = None, **variables: str) -> tuple[int, str]:
    """Its exit status, and all that it said, on one line."""
    pipe, environment = subprocess.PIPE, os.environ | variables
    with subprocess.Popen(
        command, -1, None, subprocess.DEVNULL, pipe, pipe, cwd=folder, env=environment
    ) as child:
        said = b" ".join(child.communicate()).decode(errors="replace")
    return child.returncode, " ".join(said.split())
