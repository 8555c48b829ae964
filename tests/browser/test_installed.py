"""The wheel, installed in a clean environment outside the checkout."""

import re
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.app_page import enter, heading, open_app
from tests.browser.server import ROOT, Server
from tests.browser.static_site import export

PAGES = sorted(path.stem for path in (ROOT / "pages").glob("*.py"))
_NOT_SOURCE = shutil.ignore_patterns(
    ".git", ".venv", ".*_cache", "__pycache__", "node_modules", ".hypothesis"
)


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(*arguments, folder):
    run(sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments, folder=folder)


def build(source, folder):
    pip("wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", ".", source, folder=folder)
    [wheel] = folder.glob("*.whl")
    return wheel


def contents(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return {entry.filename: entry.CRC for entry in archive.infolist()}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return build(str(ROOT), tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def command(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean")
    venv.create(folder, symlinks=True)
    pip("--python", folder / "bin/python", "install", "--no-compile", wheel, folder=folder)
    return folder / "bin/nm-lab"


def test_an_install_from_git_gets_the_same_files_as_the_wheel(wheel, tmp_path):
    clone = shutil.copytree(ROOT, tmp_path / "clone", ignore=_NOT_SOURCE)
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for words in (["init"], ["add", "."], ["commit", "-m", "Everything"]):
        run("git", *identity, *words, folder=clone)
    assert contents(build(f"git+{clone.as_uri()}", tmp_path)) == contents(wheel)
    assert "nm_core/cli/nginx.conf" in contents(wheel)


def test_every_page_is_served_with_its_assets_theme_and_translations(command, page):
    failed = []
    page.on("response", lambda response: response.status >= 400 and failed.append(response.url))
    server = Server(command=[command, "--no-browser"], folder=command.parent)
    try:
        page.goto(f"{server.url}/?lang=ru")
        page.wait_for_selector("[data-nm=player][data-step]")
        expect(page.locator("html")).to_have_css("font-size", "15px")
        for name in PAGES:
            show_page(page, name)
            expect(page.locator("[data-testid=stException]")).to_have_count(0)
            expect(page.get_by_test_id("stMain")).to_contain_text(re.compile("[а-я]{4}"))
    finally:
        server.stop()
    assert failed == []


def test_a_lab_is_exported_from_the_wheel_and_runs(command, page):
    export("--file", "lab.html", "--lang", "ru", command=[command], folder=command.parent)
    open_app(page, (command.parent / "lab.html").as_uri())
    enter(page, "Функция от x и y", "x^2 + 37y^2")
    expect(heading(page)).to_contain_text("37")


def show_page(page, name):
    """As Back and Forward do, which spares loading Streamlit again."""
    before = page.get_by_test_id("stMain").inner_text()
    go = "(url) => { history.pushState({}, '', url); dispatchEvent(new PopStateEvent('popstate')); }"
    page.evaluate(go, f"/{name}?lang=ru")
    page.wait_for_function(
        "(text) => document.querySelector('[data-testid=stMain]').innerText !== text", arg=before
    )
    page.wait_for_selector("[data-test-script-state=notRunning]")
    page.wait_for_selector("[data-nm], .nm-sheet, .nm-marking-title")
