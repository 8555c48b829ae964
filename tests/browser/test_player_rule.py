"""The flowchart, the pseudocode, the number line and "Ask the class", with no server."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from nm_core.base.i18n import Locale, using_locale
from tests.browser.player_page import boxes, mount, player, press, squeezed, update
from tests.browser.sample_recording import real_recording


@pytest.fixture
def page(blank_page):
    return blank_page


def active(page):
    return page.locator(".nm-diagram:visible :is(.nm-box, li)[aria-current]")


def test_the_path_is_lit_with_its_numbers_and_the_number_line_shows_why(page):
    mount(page, real_recording(), at="1.compare2")
    press(page, "r")
    expect(active(page)).to_contain_text("2.25>1")
    assert squeezed(page.locator(".nm-question.nm-lit")) == [
        "Reflect:xrf(xr)<f(x1)?1<5",
        "Expand:xef(xe)<f(xr)?2.25>1",
    ]
    assert squeezed(page.locator(".nm-arrow.nm-lit span")) == ["yes", "no"]
    assert squeezed(page.locator(".nm-stop")) == ["xr1", "xe2.25", "x15", "x210", "x318"]
    stops, [zone] = boxes(page, ".nm-stop"), boxes(page, ".nm-zone")
    assert all(left["right"] < right["left"] for left, right in combinations(stops, 2))
    assert zone["right"] == pytest.approx(stops[0]["left"] + stops[0]["width"] / 2, abs=1)
    assert all(box["bottom"] <= 768 for box in boxes(page, ".nm-stage, .nm-box, .nm-number-line"))

    page.get_by_role("button", name="Pseudocode").click()
    press(page, "ArrowRight")
    expect(active(page)).to_have_text("Keep xr(1,0)")
    lit = ["xr=c+ρ(c−x3)f=1", "iff(xr)<f(x1)1<5", "xe=c+χ(xr−c)f=2.25", "iff(xe)<f(xr)2.25>1", "else"]
    assert squeezed(page.locator("li.nm-lit"))[2:-1] == lit


def test_the_rule_follows_the_fractions_switch(page):
    mount(page, real_recording(), at="1.compare2", views=["rule"], fractions=True)
    expect(active(page)).to_contain_text("9/4>1")
    assert squeezed(page.locator(".nm-stop"))[:2] == ["xr1", "xe9/4"]


@pytest.mark.parametrize(("width", "height", "shape"), [(900, 1400, "narrow"), (2400, 768, "wide")])
def test_a_flowchart_wraps_its_endings_to_suit_its_panel(page, width, height, shape):
    page.set_viewport_size({"width": width, "height": height})
    with using_locale(Locale("ru")):
        mount(page, real_recording(convention="paviani", **{"max-iter": "1"}), views=["rule"])
    expect(page.locator(".nm-flowchart")).to_have_attribute("data-shape", shape)
    [panel] = boxes(page, ".nm-diagram:not([hidden])")
    assert all(box["right"] <= panel["right"] for box in boxes(page, ".nm-box"))


def test_asking_the_class_shows_no_decision_anywhere_until_the_next_press(page):
    mount(page, real_recording(), at="1.line", views=["rule"])
    press(page, "a", "PageDown", "PageDown")
    explanation = page.locator(".nm-current")
    expect(active(page)).to_contain_text("1?5")
    assert squeezed(explanation)[0].endswith("f(xr)<f(x1)?1?5Whathappensnext?")
    expect(page.locator("[aria-live]").filter(has_text="What happens next?")).not_to_contain_text("Yes")
    expect(page.locator(".nm-arrow.nm-lit span")).to_have_count(0)
    assert squeezed(page.locator(".nm-stop")) == ["x15", "x210", "x318"]
    expect(page.locator("[data-row]")).to_have_count(1)

    press(page, "PageDown")
    expect(explanation).to_contain_text("Yes. Try the expansion.")
    expect(page.locator(".nm-stop")).to_have_count(4)
    press(page, "PageUp")
    expect(explanation).to_contain_text("What happens next?")
    press(page, "Shift+ArrowRight", "PageUp")
    assert "?10−6=εWhathappensnext?" in squeezed(explanation)[0]
    press(page, "a")
    expect(page.locator("[data-row]")).to_have_count(5)
    expect(explanation).to_contain_text("Keep the reflected point")


def test_playing_waits_at_a_question_and_the_plot_does_not_give_the_lowest_away(page):
    recording = real_recording(convention="celes", simplex="(0, 1) (1, 0) (1, 1.5)", f="x^2 + 9(y - 0.7)^2")
    choose = next(index for index, step in enumerate(recording["steps"]) if step["at"].endswith(".choose"))
    mount(page, recording, at=recording["steps"][choose - 2]["at"], views=["ask"])
    page.get_by_label("Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect(player(page)).to_have_attribute("data-asking", "")
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    expect(page.locator(".nm-surface [data-role=trial]")).to_have_count(3)
    press(page, "PageDown")
    expect(page.locator(".nm-surface [data-role=rejected]")).to_have_count(2)

    update(page, real_recording(), at="1.keep")
    expect(page.locator(".nm-current")).to_contain_text("Keep the reflected point")
