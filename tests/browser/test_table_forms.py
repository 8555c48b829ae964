"""The table in a course's own form. The numbers are the lectures'."""

from playwright.sync_api import expect

from nm_core.output import record
from nm_core.problem import read_course_problem, solve
from tests.browser.app_page import expect_in_link, open_app
from tests.browser.clipping import clipped
from tests.browser.player_page import mount, player, press, squeezed


def recorded(**parameters):
    return record(solve(read_course_problem(parameters)))


def test_the_list_follows_the_step_and_keeps_the_future_from_the_class(blank_page):
    page = blank_page
    mount(page, recorded(example="paviani"), at="1.contract_outside")
    rows, current = page.locator("[data-row]"), page.locator("[data-row][aria-current=true] > th")
    page.get_by_role("button", name="Numbered vertices").click()
    expect(rows).to_have_count(8)
    expect(current).to_have_text(["4"])
    rows.nth(7).click()
    expect(current).to_have_text(["6", "7"])
    expect(page.locator(".nm-current")).to_contain_text("Shrink the simplex")
    rows.nth(4).click()
    press(page, "a")
    expect(rows).to_have_count(5)
    assert squeezed(rows)[3:] == [
        "3(0.707,−0.707)1.7930Reflection",
        "4(0.573,−0.205)−0.0010Outsidecontraction",
    ]
    press(page, "Shift+ArrowRight")
    expect(rows.last).to_contain_text("kept0.234")
    expect(rows).to_have_count(5)


def test_a_run_with_no_other_form_has_no_switch_whatever_the_link_says(blank_page):
    mount(blank_page, recorded(example="rocha", convention="lagarias"), views=["simplices"])
    expect(blank_page.locator("thead")).to_contain_text("Also tried")
    expect(blank_page.locator(".nm-table-forms")).to_be_hidden()


def test_on_a_phone_the_simplices_are_cards_that_the_link_remembers_and_a_button_downloads(new_page, app_url):
    page = new_page(viewport={"width": 390, "height": 844})
    open_app(page, f"{app_url}/?example=rocha&fractions=1&at=1.keep&show=simplices")
    card = page.locator(".nm-cards [aria-current=true]")
    expect(card).to_contain_text("Simplex: S2")
    expect(card.locator("mfrac")).to_have_text(["12", "14", "316"])
    assert clipped(page, ".nm-table") == []
    with page.expect_download() as download:
        page.get_by_role("button", name="Simplices (CSV)").click()
    assert "S₂,1,0,0,-0.5,-0.25,0.1875,-1,1,2," in download.value.path().read_text(encoding="utf-8")
    player(page).get_by_role("button", name="Iterations").click()
    expect_in_link(page, "show", None)
    player(page).get_by_role("button", name="Simplices").click()
    expect_in_link(page, "show", "simplices")
