"""Driving the real app as a student does."""

from urllib.parse import parse_qsl

from playwright.sync_api import expect

from tests.browser.player_page import player

FORMULA, START = "Function of x and y", "Start: one point or three"

_READ_STEP = """() => {
  const text = (node) => node.textContent.replace(/\\s/g, "").replaceAll("−", "-");
  return [...document.querySelector(".nm-current").children].map(text).join("|");
}"""


def open_app(page, url):
    page.goto(url)
    page.wait_for_selector("[data-nm=player][data-step]")


def follow_link(page, query):
    """Go to a link as Back and Forward do, which spares loading the page again."""
    page.evaluate(
        "(url) => { history.pushState({}, '', url); dispatchEvent(new PopStateEvent('popstate')); }",
        f"./?{query}",
    )


def field(page, label):
    return page.get_by_role("textbox", name=label, exact=True)


def enter(page, label, text):
    field(page, label).fill(text)
    page.keyboard.press("Enter")


def pick(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option, exact=True).click()


def heading(page):
    return page.locator(".nm-objective")


def error(page):
    return page.locator(".nm-error")


def link_of(page):
    return dict(parse_qsl(page.url.partition("?")[2]))


def expect_in_link(page, name, value):
    """Wait until the link has the parameter and the rerun that wrote it has ended."""
    page.wait_for_function(
        "([name, value]) => new URLSearchParams(location.href.split('?')[1]).get(name) === value",
        arg=[name, value],
    )
    page.wait_for_selector("[data-test-script-state=notRunning]")


def shown_step(page):
    """The explanation with no spaces, and a bar between its lines."""
    return page.evaluate(_READ_STEP)


def press_through(page):
    """Press → from the start to the end, and give every explanation shown on the way."""
    expect(player(page)).to_have_attribute("data-step", "0")
    shown = [shown_step(page)]
    for _ in range(int(page.locator(".nm-scrubber").get_attribute("max"))):
        page.keyboard.press("ArrowRight")
        shown.append(shown_step(page))
    return "|".join(shown)
