"""Opens every page, panel and download on the stand-in for Streamlit, and prints what it met."""

import json
import sys
from pathlib import Path

from pages.browser.rehearsal import Tab

PLACES = [(path.stem, "") for path in sorted(Path("pages").glob("*.py"))] + [
    (
        "step_through",
        "f=a*(y_1-x1)^2%2Bx2^2&let=a%3D2&data=y%0A1%0A2&subject-to=x1<=3&handling=penalty&size=2&v=1",
    ),
    ("step_through", "f=x^2%2B&frame=1"),
    ("failures", "lesson=dimension&n=4&budget=100"),
    ("race", "f=x^2%2By^2%2Bz^2"),
]
met = set()


def nodes(node):
    yield node
    for child in node.get("children", ()):
        yield from nodes(child)


def look(drawing):
    found = list(nodes(drawing["root"]))
    met.update(node["type"] for node in found)
    return found


for page, query in PLACES:
    tab = Tab()
    for node in look(tab.open(page, query)):
        if node.get("isHeard"):
            look(tab.send(node["id"], True))
            tab.send(node["id"], False)
        if node["type"] == "download":
            assert tab.download(node["id"])
json.dump(sorted(met), sys.stdout)
