"""Links between pages, and messages that must be seen."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.app_page import FORMULA, enter, error, expect_in_link, field, link_of, open_app
from tests.browser.menu import TITLES, current, go_to, menu_link, wait_for_page
from tests.browser.player_page import player

PHONE = {"width": 390, "height": 844}
_IS_ON_TOP = """(element) => {
  const { left, top, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
}"""


def test_the_step_and_views_come_back_after_a_reload_on_another_page(page, app_url):
    open_app(page, f"{app_url}/?example=pencil")
    for key in ["ArrowRight"] * 5 + ["c"]:
        page.keyboard.press(key)
    entries = page.evaluate("history.length")
    go_to(page, "compare")
    assert page.evaluate("history.length") == entries + 1
    page.reload()
    wait_for_page(page)
    go_to(page, "step_through")
    expect(player(page)).to_have_attribute("data-step", "5")
    expect(page.locator("[data-view=chart]")).to_have_attribute("aria-pressed", "true")


def test_a_function_that_was_typed_but_not_entered_comes_along(page, app_url):
    open_app(page, app_url)
    field(page, FORMULA).fill("x^2 + 9y^2")
    go_to(page, "practice")
    expect(field(page, FORMULA)).to_have_value("x^2 + 9y^2")


def test_every_link_s_address_has_the_course_s_convention(page, start_server):
    url = start_server(base_path="lab").url
    open_app(page, f"{url}/course?convention=rocha&lang=en")
    uses = page.locator(".st-key-course-uses a").all()
    assert len(uses) == 5
    for link, path in zip(uses, ["", "check", "practice", "compare", "exercises"], strict=True):
        expect(link).to_have_attribute("href", re.compile(rf"^{url}/{path}\?.*convention=rocha"))
    for name in TITLES.keys() - {"failures", "one_variable", "gradients"}:
        expect(menu_link(page, name)).to_have_attribute("href", re.compile(f"^{url}/.*convention=rocha"))
        page.keyboard.press("Escape")
    page.goto(uses[1].evaluate("(link) => link.href"))
    expect(page.locator(".st-key-convention-list")).to_contain_text("Rocha")
    go_to(page, "step_through")
    assert page.url.startswith(f"{url}/?")


def test_a_phone_s_menu_closes_over_the_page_that_was_chosen(new_page, app_url):
    page = new_page(viewport=PHONE, has_touch=True)
    open_app(page, f"{app_url}/?example=pencil")
    page.get_by_test_id("stExpandSidebarButton").tap()
    page.get_by_role("link", name="Practice").tap()
    expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
    expect(page.locator("[data-nm=practice]")).to_be_visible()
    assert (current(page), link_of(page)["example"]) == ("practice", "pencil")


@pytest.mark.parametrize("viewport", [PHONE, {"width": 1366, "height": 768}], ids=["phone", "laptop"])
def test_an_error_in_a_setting_is_beside_its_field_and_the_default_spares_the_rest(
    new_page, app_url, viewport
):
    page = new_page(viewport=viewport)
    open_app(page, f"{app_url}/?example=paviani&set=gamma=0.6")
    page.get_by_role("button", name="Settings").click()
    for label, text in (("Limit on evaluations", "many"), ("β expands", "-3")):
        enter(page, label, text)
        message = page.get_by_test_id("stPopoverBody").locator(".nm-error")
        expect(message).to_contain_text("many" if text == "many" else "out of range")
        expect(message).to_be_in_viewport(ratio=0.95)
        assert message.evaluate(_IS_ON_TOP)
        assert 0 < message.bounding_box()["y"] - field(page, label).bounding_box()["y"] < 150
        page.get_by_test_id("stPopoverBody").get_by_role("button", name="Use the default").click()
        expect(error(page)).to_have_count(0)
    expect_in_link(page, "set", "gamma=0.6")


def test_a_folded_setting_shows_beside_the_problem_and_one_press_takes_it_back(page, app_url):
    open_app(page, f"{app_url}/?f=x^2%2By^2&restart=oneill&eps=0.01&size=2")
    page.get_by_role("button", name="Restart: O'Neill").click()
    expect_in_link(page, "restart", None)
    expect(page.locator(".st-key-in-force button:visible")).to_have_text([re.compile("Size: 2")])
    expect(field(page, "Tolerance ε")).to_have_value("0.01")


@pytest.mark.parametrize("path", ["", "compare", "gradients"])
def test_nothing_can_be_downloaded_while_the_formula_has_an_error(page, app_url, path):
    open_app(page, f"{app_url}/{path}?f=x^2%2B")
    expect(error(page)).to_be_visible()
    page.wait_for_selector("[data-test-script-state=notRunning]")
    expect(page.get_by_test_id("stDownloadButton")).to_have_count(0)
    expect(page.locator(".nm-menu")).to_be_hidden()
    enter(page, FORMULA, "x^2 + y^2")
    expect(page.get_by_test_id("stDownloadButton")).to_have_count(3)
    expect(page.locator(".nm-menu")).to_be_visible()
