"""axe-core on the pages, and the player by keyboard alone and by touch."""

from playwright.sync_api import expect

from tests.browser.accessibility import expect_accessible, faults
from tests.browser.player_page import boxes, expect_step, mount, press
from tests.browser.sample_recording import real_recording

# The pages whose own tests do not run axe, and what to wait for there.
PAGES = {
    "/start_here?at=0.expand": "[data-tour] .nm-grip",
    "/check?example=rocha": '[name="0.best"]',
    "/gradients?example=conjugate-valley&at=2.search": ".nm-choice",
    "/race?methods=nelder-mead,newton": ".nm-current :text('First to the finish')",
}
GO = "(url) => { history.pushState({}, '', url); dispatchEvent(new PopStateEvent('popstate')); }"


def test_axe_finds_no_serious_fault_on_the_pages(page, app_url):
    page.goto(f"{app_url}/?example=rocha&at=2.compare&show=rule,chart")
    page.wait_for_selector(".nm-box[aria-current]")
    expect_accessible(page)
    for address, ready in PAGES.items():
        page.evaluate(GO, address)
        page.wait_for_selector(ready)
        page.wait_for_selector("[data-test-script-state=notRunning]")
        expect_accessible(page)


def test_axe_finds_no_serious_fault_while_presenting_a_question_and_does_find_a_real_one(blank_page):
    page = blank_page
    mount(page, real_recording(), at="1.expand", views=["rule", "code", "ask"])
    press(page, "f", "PageDown")
    expect(page.locator("li[aria-current]")).to_contain_text("2.25?1")
    assert faults(page) == []
    press(page, "f", "?")
    assert faults(page) == []
    page.evaluate("document.querySelector('dialog button').textContent = ''")
    assert [fault.split(":")[0] for fault in faults(page)] == ["button-name"]
    page.wait_for_function("!document.fullscreenElement")


def test_the_tab_key_reaches_every_control_and_shows_where_it_is(blank_page):
    page = blank_page
    mount(page, real_recording(**{"max-iter": "1"}), views=["rule"], focus=True)
    controls = page.locator(".nm-player :is(button, summary, select, input):visible")
    expect(page.locator("[data-row]")).to_have_count(2)
    page.evaluate("""() => document.querySelector(".nm-player").addEventListener("focusin", ({ target }) => {
      target.dataset.outline = getComputedStyle(target).outlineStyle;
    })""")
    press(page, *["Tab"] * (controls.count() + 7))
    assert set(controls.evaluate_all("(all) => all.map((control) => control.dataset.outline)")) == {"solid"}


def test_a_phone_steps_by_touch_beside_the_flowchart_too(new_page):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    mount(page, real_recording())
    page.get_by_role("button", name="Next step").tap()
    page.get_by_role("button", name="Rule").tap()
    page.get_by_role("region", name="The rule").get_by_role("button", name="Next step").tap()
    expect_step(page, 2)
    expect(page.locator(".nm-box[aria-current]")).to_contain_text("c=(2,1.5)")
    assert all(0 <= box["left"] < box["right"] <= 390 for box in boxes(page, ".nm-box, .nm-stop, .nm-tool"))
    assert page.evaluate("document.documentElement.scrollWidth") == 390
