"""The pages of the other methods, as a student uses them."""

import re

from playwright.sync_api import expect

from tests.browser.accessibility import expect_accessible
from tests.browser.app_page import (
    enter,
    error,
    expect_in_link,
    field,
    heading,
    link_of,
    open_app,
    pick,
    press_through,
    shown_step,
)
from tests.browser.player_page import player


def go_to(page, name, section=None):
    if section:
        page.get_by_test_id("stTopNavSection").filter(has_text=section, visible=True).click()
    page.get_by_text(name, exact=True).filter(visible=True).last.click()


def test_a_link_leads_to_one_variable_whose_problem_waits_while_the_reader_is_away(page, app_url):
    entries = page.evaluate("history.length")
    open_app(page, f"{app_url}/?method=golden&f=x^2-2x&interval=0,3&eps=0.7")
    expect(page).to_have_url(re.compile(r"/one_variable(\.html)?\?"))
    # With a second entry, Back would return to the link and be sent on again.
    assert page.evaluate("history.length") <= entries + 1
    told = press_through(page)
    # 3g = 1.8541, and after two cuts the bracket is [3g³, 3g].
    assert "=[0,1.8541]" in told
    assert "=1.2812" in shown_step(page)
    expect_accessible(page)

    pick(page, "Method", "Parabolic interpolation")
    expect(field(page, "Three points: r, s, t")).to_have_value("0, 1.5, 3")
    enter(page, "Function of x", "x + y")
    expect(error(page)).to_contain_text("not a variable")
    enter(page, "Function of x", "2x + 1")
    expect(heading(page)).to_contain_text("2x+1")
    assert "onestraightline" in press_through(page)

    go_to(page, "Step through")
    expect(field(page, "Function of x and y")).to_have_value("(x - 4)^2 + 5(y - 2)^2")
    expect(error(page)).to_have_count(0)
    go_to(page, "One variable", "Other methods")
    expect(field(page, "Function of x")).to_have_value("2x + 1")


def test_a_line_search_opens_as_a_run_of_its_own_and_leads_back(page, app_url):
    open_app(page, f"{app_url}/gradients?example=conjugate-valley&at=2.search")
    step = player(page).get_attribute("data-step")
    page.get_by_role("button", name="Step through this line search").click()
    expect_in_link(page, "line-search", "2")
    expect(heading(page)).to_contain_text("4.2857")
    assert "Bracketaminimum" in press_through(page)
    assert "=0.2917" in shown_step(page)  # 7/24

    page.locator(".nm-choice", has_text="Back to the contours").click()
    expect(player(page)).to_have_attribute("data-step", step)
    expect(heading(page)).not_to_contain_text("4.2857")
    assert "line-search" not in link_of(page)

    page.get_by_role("button", name="Examples").click()
    page.get_by_role("button", name="Newton finds a saddle").click()
    expect_in_link(page, "example", "newton-saddle")
    expect(field(page, "Start: one point")).to_have_value("(-0.5, 1)")
    expect(player(page)).to_have_attribute("data-step", "0")
    assert "Thisisasaddle" in press_through(page)
