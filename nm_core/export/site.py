"""The lab as a folder of static files. Each part's name changes with its content."""

import hashlib
import json
import re
from collections.abc import Collection
from pathlib import Path

from nm_core.base import InputError, excerpt, msg
from nm_core.export.files import Files
from nm_core.export.lab import Lab, compressed, is_a_lab

# The browser itself loads these. All others are compressed, under a suffix that no host treats specially.
_PLAIN = {"text-font": "woff2", "math-font": "woff2", "script": "js", "plotly": "js", "worker": "js"}
_PART = re.compile(r"[\w-]+\.[0-9a-f]{12}\.\w+")
_FORWARD = """<!doctype html>
<meta charset="utf-8">
<title>Nelder–Mead Lab</title>
<script>location.replace("../{page}.html" + location.search + location.hash)</script>
"""


def site_files(lab: Lab) -> Files:
    """By path. The pages come after the parts, so that a live site never names one that it lacks."""
    parts = lab.parts | compressed({name: data for name, data in lab.parts.items() if name not in _PLAIN})
    paths = {name: f"parts/{name}.{_digest(data)}.{_PLAIN.get(name, 'bin')}" for name, data in parts.items()}
    listed = {name: {"path": paths[name], "size": len(data)} for name, data in parts.items()}
    script = f'<script type="module" src="{paths["script"]}"></script>'
    html = lab.page(listed, script, is_one_file=False).encode()
    files = {paths[name]: data for name, data in parts.items()}
    files |= {f"{page}.html": html for page in ("index", *lab.pages)}
    # Printed sheets and the app's own links name a page with no suffix.
    files |= {f"{page}/index.html": _FORWARD.format(page=page).encode() for page in lab.pages}
    kept = json.dumps({"VERSION": _digest(html), "FILES": list(files)})
    source = (lab.app / "assets/hosts/browser/service_worker.js").read_text(encoding="utf-8")
    worker = f"Object.assign(globalThis, {kept});\n{source}"
    return files | {"service-worker.js": worker.encode(), "licences.txt": lab.parts["licences"]}


def refuse_foreign_folder(folder: Path) -> None:
    if folder.is_file():
        raise InputError(msg("This is a file. Name a folder, such as site."))
    front = folder / "index.html"
    is_ours = front.is_file() and is_a_lab(front)
    if not is_ours and folder.is_dir() and any(folder.glob("*.html")):
        raise InputError(
            msg(
                "“{name}” holds another site's pages. Name a new or empty folder.",
                name=excerpt(str(folder), 200),
            )
        )


def stale_files(folder: Path, kept: Collection[str]) -> list[Path]:
    """The parts of an earlier export."""
    parts = (path for path in (folder / "parts").iterdir() if _PART.fullmatch(path.name))
    return [path for path in parts if f"parts/{path.name}" not in kept]


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]
