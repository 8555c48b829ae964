"""What `nm-lab export` refuses, and what it says when it lacks something."""

import os
from urllib.parse import parse_qsl

import pytest

from nm_core.cli import main
from nm_core.export import Course
from nm_core.export.packages import PACKAGES
from tests.test_project import locked

NODE = "echo v22.1.0"


@pytest.fixture
def export(tmp_path, monkeypatch, capsys):
    """`export(*flags, node=…, npm=…)` has only these shell scripts on its PATH, and gives its complaint."""

    def run(*flags, **tools):
        (tmp_path / "bin").mkdir()
        for name, script in tools.items():
            (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / "bin" / name).chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path / "bin"))
        monkeypatch.setenv("NM_LAB_CACHE", str(tmp_path / "cache"))
        monkeypatch.chdir(tmp_path)
        assert main(["export", *flags]) == 2
        assert not {"lab.html", "site"} & set(os.listdir())
        return capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    "tools", [{}, {"node": "echo v18.0.0"}, {"node": NODE}], ids=["none", "old", "no npm"]
)
def test_without_node_it_says_what_to_install(export, tools):
    assert "needs Node.js 20 or later, with npm. Install it" in export("--site", "site", **tools)


def test_without_the_network_it_says_so_and_passes_on_the_reason(export):
    said = export("--file", "lab.html", node=NODE, npm="echo 'npm error ENOTFOUND' >&2; exit 1")
    assert "The first export needs the network" in said
    assert "ENOTFOUND" in said


def test_a_download_that_is_not_the_pinned_file_is_neither_used_nor_kept(export, tmp_path):
    said = export("--file", "lab.html", node=NODE, npm="echo other > pyodide.tgz")
    assert f"pyodide {PACKAGES['pyodide'].version} is not the file that this release was tested with" in said
    assert not (tmp_path / "cache").exists()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ([], "--site FOLDER, or --file lab.html"),
        (["--file", "lab.html", "--f", "x^2 +"], "--f: "),
        (["--file", "lab.html", "--convention", "roca"], "rocha"),
        (["--file", "lab.html", "--lang", "tlh"], "--lang: "),
        (["--file", "."], "--file: "),
        (["--file", "lab.html", "--f", "x^2 + y^2", "--simplex", "(0,0) (1,1) (2,2)"], "on one line"),
        (["--file", "lab.html", "--decimals", "99"], "--decimals: "),
        (
            ["--file", "lab.html", "--f", "x + y + t_1", "--let", f"t={list(range(2000))}"],
            "must fit in a link",
        ),
    ],
)
def test_bad_input_is_refused_before_anything_is_fetched(export, flags, words):
    assert words in export(*flags)


def test_another_site_is_not_written_over(export, tmp_path):
    (tmp_path / "home").mkdir()
    (tmp_path / "home/index.html").write_text("Mine")
    assert "holds another site's pages" in export("--site", "home")
    assert (tmp_path / "home/index.html").read_text() == "Mine"


@pytest.mark.parametrize(("flag", "words"), [("--file", "would be lost"), ("--site", "Name a folder")])
def test_an_instructors_own_file_is_not_written_over(export, tmp_path, flag, words):
    (tmp_path / "course.toml").write_text("Mine")
    assert words in export(flag, "course.toml")
    assert (tmp_path / "course.toml").read_text() == "Mine"


def test_the_browser_has_the_libraries_that_the_tests_run_with():
    for package in PACKAGES.values():
        if package.registry == "pypi" and package.name != "numpy":
            assert package.version in map(str, locked(package.name)), package.name


def test_the_opening_problem_is_on_each_page_that_takes_the_readers():
    course = Course({"f": "x^2 + y^4", "start": "1, 2"}, {"comma": "1"})
    openings = course.openings(["step_through", "check", "failures"])
    asked = {page: dict(parse_qsl(query[1:])) for page, query in openings.items()}
    problem = {"f": "x^2 + y^4", "start": "1, 2", "convention": "lagarias", "comma": "1", "v": "1"}
    assert asked == {"step_through": problem, "check": problem, "failures": {"comma": "1", "v": "1"}}


def test_a_convention_alone_leaves_each_page_its_own_example():
    assert Course({"convention": "rocha"}).openings(["step_through", "practice"]) == {}
