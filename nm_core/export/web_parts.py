"""What the page itself loads: our scripts and styles in one bundle, the icons, the fonts and Plotly."""

import json
import re
import tempfile
from pathlib import Path
from urllib.parse import quote

from nm_core.export.files import Files, as_zip, read_folder, write_folder
from nm_core.export.packages import PACKAGES
from nm_core.export.tools import made_once, run_node

_ICON = re.compile(r':material/(\w+):|\bicon\("(\w+)"\)')
# A page names its views by their paths, so the bundle must have any that might be one.
_LOADED_BY_NAME = ("player/", "activities/", "hosts/streamlit/")
_FLAGS = ("--bundle", "--minify", "--format=esm", "--charset=utf8", "--loader:.css=text", "--log-level=error")


def web_parts(app: Path) -> Files:
    files = read_folder(app / "assets", "**/*.js", "**/*.css")
    texts = (data.decode() for data in (files | read_folder(app, "pages/**/*.py")).values())
    icons = {"".join(found) for text in texts for found in _ICON.findall(text)}
    files["hosts/browser/icons.css"] += _icon_styles(sorted(icons)).encode()
    sources = {path: data.decode() for path, data in files.items() if path.endswith(".js")}
    return {
        "script": made_once("bundle", as_zip(files | _entry(files)), lambda: _bundle(files)),
        "text-font": PACKAGES["source-sans"].file("WOFF2/VF/SourceSans3VF-Upright.ttf.woff2"),
        "math-font": PACKAGES["@fontsource/stix-two-math"].file("files/stix-two-math-latin-400-normal.woff2"),
        "plotly": PACKAGES["plotly.js-basic-dist-min"].file("plotly-basic.min.js"),
        "worker": files["hosts/browser/python/worker.js"],
        "sources": json.dumps(sources, ensure_ascii=False).encode(),
    }


def _entry(files: Files) -> Files:
    sheets = [path for path in files if path.endswith(".css")]
    views = [path for path in files if path.endswith(".js") and path.startswith(_LOADED_BY_NAME)]
    lines = [
        f"// {PACKAGES['esbuild-wasm'].sha256} {_FLAGS}",
        *(f'import sheet{number} from "./{path}";' for number, path in enumerate(sheets)),
        'import { start } from "./hosts/browser/main.js";',
        "start({",
        *(f'"{path}": () => import("./{path}"),' for path in views),
        "}, {",
        *(f'"{path}": sheet{number},' for number, path in enumerate(sheets)),
        "});",
    ]
    return {"entry.js": "\n".join(lines).encode()}


def _bundle(files: Files) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_folder(files | _entry(files), folder)
        write_folder(PACKAGES["esbuild-wasm"].files("*"), folder / "esbuild")
        run_node(["esbuild/bin/esbuild", "entry.js", "--outfile=bundle.js", *_FLAGS], folder)
        return (folder / "bundle.js").read_bytes()


def _icon_styles(names: list[str]) -> str:
    pictures = PACKAGES["@material-symbols/svg-400"].files(*(f"rounded/{name}.svg" for name in names))
    addresses = {name: f"data:image/svg+xml,{quote(pictures[f'rounded/{name}.svg'])}" for name in names}
    return "".join(f'[data-icon="{name}"]{{--nm-icon:url("{url}")}}' for name, url in addresses.items())
