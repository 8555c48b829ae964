"""The lab as one file: from a disk, and in a frame that forbids all but scripts."""

import re

import pytest
from playwright.sync_api import expect

from nm_core.conventions import built_in_text
from tests.browser import static_site
from tests.browser.app_page import FORMULA, enter, error, field, heading, link_of, open_app, shown_step
from tests.browser.menu import go_to, menu_link

# Rocha's exercise, as his lecture prints it, but for the last vertex.
WORK = "k x1 y1 x2 y2 x3 y3\n0 1 0 -1 1 -1 -1\n1 1 0 -0.5 -0.25 -1 1\n2 1 0 0.25 -0.125 0 0.7"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stick")
    course = re.sub(r'(?m)^name = ".*"', 'name = "Our </script> course"', built_in_text("rocha"), count=1)
    (folder / "course.toml").write_text(course, encoding="utf-8")
    path = folder / "a lab.html"
    said = static_site.export("--file", path, "--convention", folder / "course.toml", "--example", "rocha")
    assert "leaves out derivatives" in said
    return path


def test_a_student_steps_checks_and_practises_from_a_disk(page, lab):
    asked = []
    page.on("request", lambda request: re.match("blob:|data:", request.url) or asked.append(request.url))
    open_app(page, lab.as_uri())
    expect(page.locator(".st-key-convention-list")).to_contain_text("Our </script> course")
    page.keyboard.press("End")
    assert "=(1,0)" in shown_step(page)
    go_to(page, "check")
    page.get_by_text("Paste", exact=True).click()
    page.locator("[data-nm=paste] textarea").fill(WORK)
    page.keyboard.press("Tab")
    expect(page.locator(".nm-marked [data-mark=wrong]").first).to_contain_text(re.compile(r"0\.7|^0$"))
    for name in ("start_here", "practice"):
        go_to(page, name)
    enter(page, FORMULA, "5 - x^2 - y^2")
    expect(heading(page)).to_contain_text("5")
    page.go_back()
    expect(field(page, FORMULA)).to_have_value("-|x1 x2| - x2^2")
    menu_link(page, "gradients").click()
    expect(error(page)).to_contain_text("need SymPy, which this one-file lab leaves out")
    expect(error(page)).not_to_contain_text("The plot shows")
    assert {address.partition("#")[0] for address in asked} <= {lab.as_uri()}


def test_it_runs_in_a_sandboxed_frame(page, lab):
    address = "a lab.html#/?example=pencil&at=1.reflect"
    frame = f'<iframe sandbox="allow-scripts" src="{address}" width=1300 height=740>'
    (lab.parent / "course.html").write_text(f"<!doctype html>{frame}</iframe>")
    with static_site.serving(lab.parent) as url:
        page.goto(f"{url}/course.html")
    inside = page.frames[1]
    expect(inside.locator(".nm-current")).to_contain_text("Reflect")
    # In Firefox, `fill` does not reach into a frame.
    field(inside, FORMULA).press("Control+a")
    page.keyboard.type("x^2 + 41y^2\n")
    expect(heading(inside)).to_contain_text("41")
    go_to(inside, "check")
    assert link_of(inside)["f"] == "x^2 + 41y^2"
