"""The README and the docs point only at things that exist."""

import re
from pathlib import Path, PurePosixPath

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FOLDERS = (".ci", ".streamlit", "assets", "docs", "nm_core", "pages", "tests")
# Not a URL's path, which begins with a slash, and not a fraction.
_PATH = re.compile(r"\.?[\w*<][\w.*<>/-]*(/|\.(py|js|mjs|ts|css|toml|json|conf|txt|md|po))")

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def links(page):
    """Each relative link, as its file and its anchor."""
    for target in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
        if not re.match(r"\w+:", target):
            name, _, anchor = target.partition("#")
            yield (page.parent / name).resolve() if name else page.resolve(), anchor


@pytest.fixture(scope="module")
def repository():
    """Its files and their folders, so that a folder left with only a cache does not count."""
    found = [*ROOT.iterdir(), *(path for folder in FOLDERS for path in (ROOT / folder).rglob("*"))]
    files = [path.relative_to(ROOT) for path in found if path.is_file()]
    kept = [path for path in files if not {"__pycache__", "node_modules"} & set(path.parts)]
    return {PurePosixPath("/", each.as_posix()) for path in kept for each in (path, *path.parents)}


@each_page
def test_every_relative_link_and_anchor_resolves(page):
    for file, anchor in links(page):
        assert file.exists()
        assert not anchor or anchor in anchors(file), f"{file.name} has no #{anchor}"


@each_page
def test_every_path_in_backticks_exists(page, repository):
    """One that starts with a top folder is whole. Any other may be just the end of a path."""
    missing = []
    for name in re.findall(r"`([^`\s]+)`", prose(page)):
        is_whole = "/" in name and name.partition("/")[0] in FOLDERS
        if is_whole or _PATH.fullmatch(name):
            pattern = "/" * is_whole + re.sub(r"<\w+>", "*", name)
            if not any(path.match(pattern) for path in repository):
                missing.append(name)
    assert missing == []


def test_the_readme_links_to_every_page():
    assert {page.resolve() for page in PAGES[1:]} <= {file for file, _anchor in links(PAGES[0])}
