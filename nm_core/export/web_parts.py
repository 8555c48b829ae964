"""What the page itself loads: our scripts and styles, the icons, the fonts and Plotly."""

import json
import re
from pathlib import Path
from urllib.parse import quote

from nm_core.export.packages import PACKAGES, Files
from nm_core.export.pyodide import read_folder

_ICON = re.compile(r':material/(\w+):|\bicon\("(\w+)"\)')


def web_parts(app: Path) -> Files:
    texts = {path: data.decode() for path, data in read_folder(app / "assets", "**/*.js", "**/*.css").items()}
    pages = (data.decode() for data in read_folder(app, "pages/**/*.py").values())
    icons = {"".join(found) for text in (*texts.values(), *pages) for found in _ICON.findall(text)}
    texts["hosts/browser/icons.css"] += _icon_styles(sorted(icons))
    return {
        "assets": json.dumps(texts, ensure_ascii=False).encode(),
        "text-font": PACKAGES["source-sans"].file("WOFF2/VF/SourceSans3VF-Upright.ttf.woff2"),
        "math-font": PACKAGES["@fontsource/stix-two-math"].file("files/stix-two-math-latin-400-normal.woff2"),
        "plotly": PACKAGES["plotly.js-basic-dist-min"].file("plotly-basic.min.js"),
        "worker": texts["hosts/browser/python/worker.js"].encode(),
    }


def _icon_styles(names: list[str]) -> str:
    pictures = PACKAGES["@material-symbols/svg-400"].files(*(f"rounded/{name}.svg" for name in names))
    return "".join(
        f'[data-icon="{name}"]{{--nm-icon:url("data:image/svg+xml,{quote(pictures[f"rounded/{name}.svg"])}")}}\n'
        for name in names
    )
