"""The main job on the real app: type a problem, step through it, and share it."""

import csv
import re
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.app_page import (
    FORMULA,
    START,
    enter,
    expect_in_link,
    field,
    follow_link,
    heading,
    link_of,
    open_app,
    pick,
    press_through,
    shown_step,
)
from tests.browser.picker import pick_convention
from tests.browser.player_page import boxes, expect_step, player


def assert_in_order(text, pieces):
    place = 0
    for piece in pieces.split():
        found = re.compile(re.escape(piece) + r"(?![\d.]?\d)").search(text, place)
        assert found, f"{piece} is not in {text[place:]}"
        place = found.end()


def set_stop(page, eps, limit):
    """The bar hands the focus to the player. The popover keeps it through each new run."""
    for label, name, value in (("Tolerance ε", "eps", eps), ("Limit on iterations", "max-iter", limit)):
        enter(page, label, value)
        expect_in_link(page, name, value)
        expect(player(page)).to_be_focused()
    page.get_by_role("button", name="Settings").press("Enter")
    expect(page.get_by_test_id("stPopoverBody")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    expect(field(page, "Limit on evaluations")).to_be_focused()
    enter(page, "Limit on evaluations", "500")
    expect_in_link(page, "max-evals", "500")
    expect(field(page, "Limit on evaluations")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return Path(started.value.path()).read_text(encoding="utf-8-sig")


def test_a_student_types_rochas_exercise_sees_every_printed_number_and_downloads_it(page, app_url):
    open_app(page, app_url)
    enter(page, FORMULA, "-|x1x2| - x2^2")
    expect(player(page)).to_be_focused()
    enter(page, START, "(-1,1) (1,0) (-1,-1)")
    expect(player(page)).to_be_focused()
    pick(page, "Goal", "Maximise")
    expect(player(page)).to_be_focused()
    pick_convention(page, "Rocha")
    expect(player(page)).to_be_focused()
    set_stop(page, "1.2", "2")
    expect(page.locator("tr[data-row]")).to_have_count(3)
    expect(heading(page).locator("mo[form=prefix]").first).to_have_text("−")

    assert_in_order(
        press_through(page),
        "X1=(1,0) (X1)=0 X2=(-1,1) (X2)=2 X3=(-1,-1) (X3)=2 =(0,0.5) =(1,2) =6 =(-0.5,-0.25) =0.1875 "
        "Keeptheinsidecontraction max(1,1)=1 =1.5207 =2.2361 2.2361>1.2 "
        "=(0.25,-0.125) =(1.5,-1.25) =3.4375 =(-0.375,0.4375) =0.3555 Shrink "
        "(0.25,-0.125) =0.0469 (0,0.5) =0.25 =0.7603 =1.118 Thetoleranceismet =(1,0) )=0",
    )

    rows = list(csv.DictReader(download(page, "Table (CSV)").splitlines()))
    assert [row["Operation"] for row in rows] == ["Start", "Inside contraction", "Shrink"]
    assert [round(float(row["Stop measure"]), 4) for row in rows[1:]] == [2.2361, 1.118]
    assert_in_order(download(page, "Worked solution (Markdown)"), "# 0.1875 3.4375 1.118")
    assert_in_order(download(page, "Worked solution (LaTeX)"), r"\begin{document} 3.4375 \end{document}")


def test_a_student_types_the_beta_gamma_example_and_sees_every_printed_number(page, app_url):
    open_app(page, app_url)
    enter(page, FORMULA, "x₁² − x₁x₂ + 3x₂² − x₁")
    expect(player(page)).to_be_focused()
    pick_convention(page, "Paviani")
    page.get_by_role("button", name="Use the course's triangle").click()
    expect(page.locator(".nm-current")).to_contain_text("0.966")
    expect(player(page)).to_be_focused()
    set_stop(page, "0,1", "10")
    expect(page.locator("tr[data-row]")).to_have_count(3)
    assert_in_order(
        press_through(page),
        "=(0,0) =0 =(0.259,0.966) =2.357 =(0.966,0.259) =-0.082 =(0.483,0.129) (0.707,-0.707) =1.793 "
        "(0.573,-0.205) =-0.001 =(0.513,0.018) =-0.258 =0.234 =(0.769,0.027) (1.539,0.054) =0.755 "
        "(0.483,0.129) =-0.262 (0.769,0.027) =-0.196 =(0.739,0.138) =-0.238 =0.094 Thetoleranceismet",
    )


def test_the_link_holds_ties_and_position_through_reload_back_and_forward(page, app_url):
    open_app(page, f"{app_url}/?example=rocha&at=1.order")
    page.get_by_role("button", name="as the worst instead").click()
    expect(page.locator(".nm-current")).to_contain_text("the order that you chose")
    assert "ties" in link_of(page)
    page.get_by_label("Decimals").select_option("2")
    expect_in_link(page, "decimals", "2")
    page.keyboard.press("ArrowRight")
    expect_in_link(page, "at", "1.centroid")
    # The midpoint of (1, 0) and (-1, -1), now that (-1, 1) is the worst.
    before = shown_step(page)
    assert "=(0,-0.5)" in before
    page.reload()
    expect_step(page, 2)
    assert shown_step(page) == before
    expect(page.get_by_label("Decimals")).to_have_value("2")

    enter(page, FORMULA, "7 - x^2 - y^2")
    expect(heading(page)).to_contain_text("7")
    enter(page, FORMULA, "8 - x^2 - y^2")
    expect(heading(page)).to_contain_text("8")
    page.go_back()
    expect(heading(page)).to_contain_text("7")
    page.go_back()
    expect(field(page, FORMULA)).to_have_value("-|x1 x2| - x2^2")
    expect_step(page, 2)
    assert shown_step(page) == before
    page.go_forward()
    expect(field(page, FORMULA)).to_have_value("7 - x^2 - y^2")
    expect(heading(page)).to_contain_text("7")


def test_edits_leave_the_focus_the_typing_and_the_vertices_where_they_belong(page, app_url):
    open_app(page, app_url)
    expect(player(page)).to_be_focused()
    field(page, FORMULA).fill("x^2 + 77y^2")
    page.keyboard.press("Tab")
    page.keyboard.type("(3, ")
    expect(heading(page)).to_contain_text("77")
    expect(field(page, START)).to_be_focused()
    page.keyboard.type("4)")
    expect(field(page, START)).to_have_value("(3, 4)")
    page.keyboard.press("Enter")
    expect(player(page)).to_be_focused()
    vertices = "(3,4) (4,4) (3,5)"
    assert_in_order(shown_step(page), vertices)

    # This convention would build a regular triangle around the point.
    pick_convention(page, "Paviani")
    expect(page.locator(".nm-notice")).to_contain_text(re.compile("vertices are the same.*β = 2.8"))
    expect(player(page)).to_be_focused()
    assert_in_order(shown_step(page), f"{vertices} β=2.8")

    field(page, FORMULA).press("Enter")
    expect(player(page)).to_be_focused()

    for width, example, number in ((390, "Himmelblau", "11"), (1366, "Beale", "2.625")):
        page.set_viewport_size({"width": width, "height": 800})
        page.get_by_role("button", name="Examples").click()
        column = "[data-testid=stColumn]:has(.st-key-example-piecewise)"
        pieces = f"{column} .st-key-example-piecewise :is(.mtable, p > math mtable)"
        page.wait_for_selector(pieces)
        expect(page.locator(".st-key-example-first-run button:visible")).to_be_focused()
        [room], [formula] = boxes(page, column), boxes(page, pieces)
        assert 0 <= room["left"] < formula["right"] <= room["right"] <= width
        page.get_by_role("button", name=example).click()
        expect(heading(page)).to_contain_text(number)
        expect(page.get_by_role("dialog")).to_have_count(0)
        expect(player(page)).to_be_focused()
        page.keyboard.press("ArrowRight")
        expect_step(page, 1)

    follow_link(page, "")
    expect(field(page, FORMULA)).to_have_value("(x - 4)^2 + 5(y - 2)^2")


def test_a_cold_deep_link_opens_at_its_step_and_steps_on_after_the_server_has_stopped(page, start_server):
    for path in ("step_through", ""):
        server = start_server()
        open_app(page, f"{server.url}/{path}?example=rocha&at=2.reflect")
        assert "=(1.5,-1.25)" in shown_step(page)
        expect(page.get_by_role("dialog")).to_have_count(0)
        expect(page.get_by_test_id("stSidebarNav")).to_have_count(0)
        server.stop()
        page.wait_for_selector("[data-test-connection-state]:not([data-test-connection-state=CONNECTED])")
        page.keyboard.press("End")
        expect(player(page)).to_have_attribute("data-iteration", "2")
        assert "=(1,0)" in shown_step(page)
