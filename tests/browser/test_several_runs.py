"""Compare, Race and Many starts, as a student uses them."""

import re

from playwright.sync_api import expect

from tests.browser.accessibility import expect_accessible
from tests.browser.app_page import enter, error, expect_in_link, link_of, open_app, pick, shown_step
from tests.browser.player_page import player


def step(page):
    return page.locator(".nm-current")


def press(page, name):
    page.get_by_role("button", name=name).click()


def test_conventions_are_compared_from_a_link_and_other_pages_keep_the_first(page, app_url):
    open_app(page, f"{app_url}/compare?example=rocha&convention=rocha:alpha=1&convention=celes")
    assert re.search(r"iteration2\|.*RochaShrink.*0\.3555>0\.1875.*Celes.*0\.3555<2", shown_step(page))
    expect(page.locator(".nm-appendix tr", has_text="Outside contraction")).to_contain_text("1.5")
    expect_accessible(page)
    press(page, "Show it on the plot")
    expect_in_link(page, "at", "2.part")
    page.keyboard.press("ArrowRight")
    expect(player(page)).to_have_attribute("data-iteration", "2")
    assert "RochaShrink09|CelesInsidecontraction09" in shown_step(page)

    press(page, "Classic comparisons")
    press(page, "Paviani's coefficients")
    expect(step(page)).to_contain_text("coefficients put the outside contraction")
    press(page, "Coefficients")
    rivals_contraction = page.get_by_role("textbox", name="γ contracts").nth(1)
    rivals_contraction.fill("7")
    page.keyboard.press("Enter")
    expect(error(page)).to_contain_text("γ = 7 is out of range")
    rivals_contraction.fill("0.6")
    page.keyboard.press("Enter")
    expect_in_link(page, "versus", "nelder-mead:gamma=0.6")
    expect(step(page)).to_contain_text("Nelder–Mead β/γ (γ = 0.6)")
    page.keyboard.press("Escape")

    page.get_by_role("link", name="Step through").click()
    expect(step(page)).to_contain_text("The start simplex")
    expect(error(page)).to_have_count(0)
    assert "versus" not in link_of(page)


def test_a_race_counts_derivatives_and_a_map_opens_its_runs(page, app_url):
    open_app(page, f"{app_url}/race?methods=nelder-mead,newton")
    expect(step(page)).to_contain_text("First to the finish: Newton")
    press(page, "Step through the race")
    expect(player(page)).to_have_attribute("data-step", "1")
    assert "Newton24.2110" in shown_step(page)
    press(page, "A kinked function")
    expect(step(page)).to_contain_text("Derivatives do not help here")

    page.evaluate(
        "history.pushState({}, '', '/many_starts?grid=10'); dispatchEvent(new PopStateEvent('popstate'))"
    )
    legend, picture = page.locator(".nm-map-legend"), page.locator(".nm-map-picture")
    expect(legend).to_contain_text(
        re.compile(r"−3\.779, −3\.283.*−2\.805, 3\.131.*\(3, 2\).*3\.584, −1\.848")
    )
    picture.click(position={"x": 5, "y": 5})
    expect_in_link(page, "start", "(-4.5, 4.5)")
    expect(step(page)).to_contain_text("(−4.5,4.5)")
    picture.focus()
    for key in ("ArrowRight", "ArrowDown", "ArrowDown"):
        page.keyboard.press(key)
    expect(page.locator(".nm-map-readout")).to_have_text("From (−3.5, 2.5): Minimum 2")
    page.keyboard.press("Enter")
    expect(step(page)).to_contain_text("(−3.5,2.5)")
    expect(player(page)).to_have_attribute("data-step", "0")

    pick(page, "Method", "Newton")
    expect(legend).to_contain_text("Ends at a saddle")
    expect_accessible(page)
    enter(page, "Region: two corners", "(0, 0)")
    expect(error(page)).to_contain_text("two opposite corners")
    expect(legend).to_contain_text("Ends at a saddle")
