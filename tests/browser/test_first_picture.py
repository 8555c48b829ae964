"""What the first picture does not wait for: Plotly, the maths font, and the rest of a long run."""

import json

from playwright.sync_api import expect

from nm_core.links import solution_of
from nm_core.output import record
from tests.browser.app_page import FORMULA, enter
from tests.browser.player_page import expect_step, mount, player, press, settle, squeezed, update

LONG = {"f": "100(y - x^2)^2 + (1 - x)^2", "start": "(-1.2, 1)", "stop": "none", "max-iter": "40"}
# The step counter, each time that it is written.
COUNTERS = """() => {
  window.counters = new Set();
  const counter = document.querySelector(".nm-counter");
  new MutationObserver(() => counters.add(counter.textContent)).observe(counter, { childList: true });
}"""


def test_the_player_works_before_plotly_and_the_font_come_and_takes_them_up_after(page, app_url):
    held = []
    page.route("**/{plotly.min.js,STIXTwoMath-Regular.ttf}", lambda route: held.append(route))
    page.goto(f"{app_url}/?example=pencil", wait_until="commit")
    expect_step(page, 0)
    press(page, "ArrowRight")
    expect_step(page, 1)
    expect(page.locator(".nm-moving path")).to_have_count(2)
    expect(page.locator(".nm-surface .nm-bands path")).to_have_count(11)

    with page.expect_request("**/plotly.min.js"):
        pass
    page.wait_for_timeout(100)
    for route in held:
        route.fallback()
    expect(page.locator(".nm-shape .js-line")).to_be_visible()
    page.wait_for_function("[...document.fonts].some((font) => font.family.includes('NM Math'))")
    expect_step(page, 1)


def test_after_an_edit_a_long_run_is_previewed_and_then_whole(page, app_url):
    page.goto(f"{app_url}/?example=rosenbrock&stop=none&max-iter=40")
    expect_step(page, 0)
    page.evaluate(COUNTERS)
    enter(page, FORMULA, "99(y - x^2)^2 + (1 - x)^2")
    expect(page.locator(".nm-objective")).to_contain_text("99")
    press(page, "End")
    expect(player(page)).to_have_attribute("data-iteration", "40")
    assert "1 / ?" in page.evaluate("[...counters]")


def test_a_preview_has_the_runs_own_first_picture_and_keys_wait_for_the_rest(blank_page):
    page, solution = blank_page, solution_of(LONG)
    whole, preview = record(solution), record(solution, is_preview=True)
    assert len(json.dumps(preview)) < len(json.dumps(whole)) / 5
    mount(page, preview)
    first = page.evaluate("player.plot.picture")
    press(page, "End")
    expect_step(page, 0)
    update(page, whole)
    expect(player(page)).to_have_attribute("data-iteration", "40")
    press(page, "Home")
    settle(page)
    assert page.evaluate("player.plot.picture") == first


def test_a_table_that_is_drawn_during_a_preview_keeps_the_numbers_of_its_own_run(blank_page):
    page, whole = blank_page, record(solution_of(LONG))

    def last_row():
        expect(page.locator("tr[data-row='0']")).to_be_attached()
        page.locator(".nm-table").evaluate("(table) => table.scrollTo(0, table.scrollHeight)")
        expect(page.locator("tr[data-row='40']")).to_be_attached()
        return squeezed(page.locator("tr[data-row='40'] td"))

    mount(page, whole)
    own = last_row()
    page.locator(".nm-table").evaluate("(table) => table.scrollTo(0, 0)")
    expect(page.locator("tr[data-row='40']")).to_have_count(0)
    update(page, record(solution_of({**LONG, "f": "x^2 + 2y^2"}), is_preview=True))
    assert last_row() == own
