"""The first screen, the convention that the browser remembers, and the notice that a page is working."""

import pytest
from playwright.sync_api import expect

from tests.browser.app_page import enter, expect_in_link, link_of, open_app
from tests.browser.picker import pick_convention, picker
from tests.browser.player_page import player

FIRST = "(x - 4)^2 + 5(y - 2)^2"
_STORED = "nm-choice/1/convention"
_NOTE_NAMES_SEEN = """window.seen = new Set();
(function look() {
  const name = document.querySelector(".st-key-convention-list button p");
  if (name?.checkVisibility({ visibilityProperty: true })) seen.add(name.textContent);
  requestAnimationFrame(look);
})();"""


def test_the_first_screen_is_bare_and_its_links_name_its_example_and_convention(page, app_url):
    open_app(page, f"{app_url}/?lang=ru")
    expect(page.locator(".st-key-in-force button, .nm-notice")).to_have_count(0)
    bottoms = page.locator(".st-key-problem-bar > *:visible").evaluate_all(
        "(parts) => parts.map((part) => Math.round(part.getBoundingClientRect().bottom))"
    )
    assert (len(bottoms), len(set(bottoms))) == (8, 1)
    named = "lang=ru&example=first-run&look=1&convention=lagarias"
    page.keyboard.press("q")
    expect(page.locator(".nm-link input")).to_have_value(f"{app_url}/?{named}")
    assert link_of(page) == {"lang": "ru"}
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowRight")
    page.wait_for_url(f"{app_url}/?{named}&at=*")
    page.reload()
    expect(player(page)).to_have_attribute("data-step", "1")
    expect(page.locator(".st-key-f input")).to_have_value(FIRST)


def test_a_choice_outlasts_the_tab_and_no_other_rule_shows_first(page, app_url):
    open_app(page, app_url)
    picker(page).click()
    expect(page.locator(".st-key-convention-choices button:visible")).to_have_count(6)
    page.keyboard.press("Escape")
    pick_convention(page, "Rocha")
    expect_in_link(page, "convention", "rocha")
    open_app(page, f"{app_url}/?f=xy&convention=celes")
    expect(picker(page)).to_contain_text("Celes")

    later = page.context.new_page()
    page.close()
    later.add_init_script(_NOTE_NAMES_SEEN)
    open_app(later, f"{app_url}/?f=x^2%2By^2")
    expect_in_link(later, "convention", "rocha")
    later.wait_for_function("seen.size")
    assert later.evaluate("[...seen]") == ["Rocha"]

    later.context.clear_cookies()
    open_app(later, app_url)
    expect(picker(later)).to_contain_text("Rocha")
    expect(player(later)).to_be_visible()
    later.keyboard.press("ArrowRight")
    expect(player(later)).to_have_attribute("data-step", "1")

    later.goto(f"{app_url}/check")
    expect(later.locator(".nm-notice")).to_contain_text("checked under “Rocha”")
    pick_convention(later, "Standard")
    expect_in_link(later, "convention", "lagarias")
    later.wait_for_function(f"localStorage.getItem('{_STORED}') === null")
    assert "nm-convention" not in later.evaluate("document.cookie")


@pytest.mark.parametrize(
    "damage",
    [
        f"localStorage.setItem('{_STORED}', '\"custom1-cut\"'); document.cookie = 'nm-convention=nobody'",
        "Object.defineProperty(window, 'localStorage', { get() { throw new Error('Forbidden'); } })",
    ],
)
def test_damaged_or_forbidden_storage_remembers_nothing(page, app_url, damage):
    page.add_init_script(damage)
    open_app(page, app_url)
    expect(picker(page)).to_contain_text("Standard")
    pick_convention(page, "Celes")
    expect_in_link(page, "convention", "celes")


def test_a_page_says_that_it_is_working_until_its_run_has_come(page, app_url):
    held, is_holding = [], True

    def connect(socket):
        def pass_on(message):
            if is_holding and (held or b'"recording"' in message):
                held.append(lambda: socket.send(message))
            else:
                socket.send(message)

        socket.connect_to_server().on_message(pass_on)

    def expect_notice_until_released():
        nonlocal is_holding
        expect(page.get_by_text("Calculando…")).to_be_visible()
        is_holding = False
        while held:
            held.pop(0)()
        expect(player(page)).to_have_attribute("data-step", "0")
        expect(page.get_by_text("Calculando…")).to_be_hidden()

    page.route_web_socket("**/stream", connect)
    page.goto(f"{app_url}/gradients?lang=es")
    expect_notice_until_released()
    is_holding = True
    enter(page, "Tolerancia ε", "0.5")
    expect_notice_until_released()
