"""The layers of assets/: a folder imports only from those before it."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).parents[2]
ASSETS = ROOT / "assets"
LAYERS = ["shared", "player", "activities", "hosts"]
IMPORT = re.compile(r'\b(?:from |import\(?\s*)"(\.[^"]+)"')
COMMENT = re.compile(r"/\*\*.*?\*/", re.DOTALL)


def imports(*, with_types):
    """Each importing file with the file that it imports, as paths under assets/."""
    for path in ASSETS.rglob("*.js"):
        text = path.read_text(encoding="utf-8")
        for name in IMPORT.findall(text if with_types else COMMENT.sub("", text)):
            yield path.relative_to(ASSETS), (path.parent / name).resolve().relative_to(ASSETS)


def test_every_import_names_a_file():
    pairs = list(imports(with_types=True))
    assert (Path("player/view.js"), Path("player/player.js")) in pairs
    assert [(source, target) for source, target in pairs if not (ASSETS / target).is_file()] == []


def test_every_path_under_assets_that_the_code_names_is_a_file():
    named = re.compile(rf'"((?:{"|".join(LAYERS)})/[\w/-]+\.\w+)"')
    sources = [*ASSETS.rglob("*.js"), *ROOT.glob("pages/**/*.py")]
    paths = {name for path in sources for name in named.findall(path.read_text(encoding="utf-8"))}
    assert "player/view.js" in paths
    assert {name for name in paths if not (ASSETS / name).is_file()} == set()


def test_no_import_points_to_a_later_layer():
    def layer(path):
        return LAYERS.index(path.parts[0])

    assert [pair for pair in imports(with_types=True) if layer(pair[1]) > layer(pair[0])] == []


def test_activities_do_not_import_one_another():
    inside = [pair for pair in imports(with_types=True) if all(p.parts[0] == "activities" for p in pair)]
    assert [(source, target) for source, target in inside if source.parts[1] != target.parts[1]] == []


def test_there_is_no_cycle_between_folders():
    """Types are left out: each part of the player is handed the whole, and names it in JSDoc."""
    folders = TopologicalSorter()
    for source, target in imports(with_types=False):
        if source.parent != target.parent:
            folders.add(source.parent, target.parent)
    assert next(folders.static_order()) == Path("shared")
