"""The player's controls, explanation and table, with no server."""

import pytest
from playwright.sync_api import expect

from tests.browser.player_page import boxes, expect_step, mount, player, update
from tests.browser.sample_recording import SUM, sample_recording


@pytest.fixture
def page(blank_page):
    return blank_page


def test_keys_and_buttons_move_by_step_and_by_iteration(page):
    mount(page, sample_recording(rows=5))
    keys = [("ArrowLeft", 0), ("ArrowRight", 1), ("PageDown", 2), ("PageUp", 1), ("Shift+ArrowRight", 3)]
    keys += [("Shift+ArrowRight", 6), ("End", 15), ("ArrowRight", 15), ("Shift+ArrowLeft", 12), ("Home", 0)]
    for key, step in keys:
        page.keyboard.press(key)
        expect_step(page, step)
        expect(player(page)).to_have_attribute("data-iteration", str(step // 3))
    buttons = [("Next step", 1), ("Next iteration", 3), ("Last step", 15), ("Previous step", 14)]
    for name, step in [*buttons, ("Previous iteration", 12), ("First step", 0)]:
        page.get_by_role("button", name=name).click()
        expect_step(page, step)

    page.get_by_role("slider").fill("8")
    expect(page.locator("[aria-live]")).to_contain_text("Iteration 3\nReflect")
    page.get_by_role("button", name="Order the vertices").click()
    expect_step(page, 7)


def test_space_plays_to_the_end_and_a_step_by_hand_pauses(page):
    mount(page, sample_recording(rows=2))
    page.get_by_role("button", name="Next step").click()
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Pause")).to_be_visible()
    page.keyboard.press("Home")
    page.get_by_label("Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect_step(page, 6)
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_decimals_and_fractions_redraw_the_explanation_and_the_table(page):
    mount(page, sample_recording())
    formula, cell = page.locator(".nm-current .nm-math"), page.locator("[data-row='1'] td").first
    expect(formula).to_have_text("xr=0.33+(−0.19)")
    page.get_by_label("Decimals").select_option("4")
    expect(formula).to_have_text("xr=0.3333+(−0.1875)")
    expect(cell).to_have_text("(0.7643,0.2364)")  # 0.8 (cos 0.3, sin 0.3)
    page.get_by_label("Fractions").check()
    expect(formula.locator("mfrac")).to_have_text(["13", "316"])


def test_a_formula_wider_than_a_phone_wraps_between_its_terms(page):
    page.set_viewport_size({"width": 390, "height": 844})
    recording = sample_recording()
    recording["templates"][SUM]["html"] = f"<math><mrow>{'<mo>+</mo>'.join(['{1}'] * 20)}</mrow></math>"
    mount(page, recording)
    expect(page.locator(".nm-current .nm-math")).to_have_text("+".join(["0.33"] * 20))
    [panel] = boxes(page, ".nm-explanation")
    assert all(box["right"] < panel["right"] for box in boxes(page, ".nm-current .nm-math mn"))


def test_a_new_run_opens_at_its_link_and_the_same_run_keeps_its_place(page):
    mount(page, sample_recording(rows=3), at="2.reflect")
    expect_step(page, 5)
    update(page, sample_recording(rows=3), at="1.order")
    expect_step(page, 5)
    for rows, (at, step) in enumerate([("2.unknown", 4), ("99.order", 15), (None, 0), ("nonsense", 0)], 4):
        update(page, sample_recording(rows=rows), at=at)
        expect_step(page, step)


def test_a_long_table_holds_few_rows_and_follows_without_scrolling_the_page(page):
    mount(page, sample_recording(rows=1000, ratio=0.99), at="700.keep")
    current = page.locator("tr[aria-current=true]")
    expect(current).to_contain_text("Iteration 700")
    page.keyboard.press("End")
    expect(current).to_contain_text("Iteration 1000")
    [table], [row] = boxes(page, ".nm-table"), boxes(page, "tr[aria-current=true]")
    assert table["top"] < row["top"] < row["bottom"] <= table["bottom"]
    assert page.locator("tbody tr").count() < 25
    assert page.evaluate("scrollY") == 0
    page.locator("[data-row='996']").click()
    expect(player(page)).to_have_attribute("data-iteration", "996")


def test_keys_go_to_the_player_that_was_used_last(page):
    mount(page, sample_recording())
    mount(page, sample_recording())
    page.keyboard.press("ArrowRight")
    page.get_by_role("button", name="Last step").nth(1).click()
    page.keyboard.press("ArrowLeft")
    assert [each.get_attribute("data-step") for each in player(page).all()] == ["1", "35"]


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (390, 844)])
def test_plot_explanation_and_controls_fit_on_the_first_screen(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    mount(page, sample_recording() | {"heading": f"<math>{'<mi>x</mi><mo>+</mo>' * 300}</math>"})
    plot, *others = boxes(page, ".nm-frame, .nm-explanation, .nm-buttons, .nm-progress")
    assert all(box["bottom"] <= height and box["right"] <= width for box in [plot, *others])
    assert plot["height"] > 240
    assert page.evaluate("document.documentElement.scrollWidth") == width
