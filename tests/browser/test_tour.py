"""Start here, as a student meets it: the way in, a vertex in the hand, and the way on."""

from io import BytesIO

from PIL import Image
from playwright.sync_api import expect

from tests.browser.app_page import FORMULA, field, link_of, open_app, shown_step
from tests.browser.menu import current, go_to, wait_for_page
from tests.browser.picker import pick_convention
from tests.browser.player_page import boxes, expect_step, press, settle

PHONE = {"width": 390, "height": 844}


def title(page):
    return page.locator(".nm-current .nm-title")


def hint(page):
    return page.locator(".nm-hint")


def grips(page):
    """Their middles, in the order of the triangle's slots."""
    settle(page)
    return [(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes(page, ".nm-grip")]


def on_reflection(page):
    """Takes a point of the plane to the screen. That step's triangle is (−5, −2), (−2, −3.5), (−2, −0.5)."""
    (left, level), (right, _), _ = grips(page)
    unit = (right - left) / 3
    return lambda x, y: (left + (x + 5) * unit, level - (y + 2) * unit)


def colours_in_a_corner(page):
    """Of a patch of the plot that has no marks, axes or buttons."""
    settle(page)
    [plot] = boxes(page, ".nm-surface")
    patch = {"x": plot["right"] - 90, "y": plot["bottom"] - 110, "width": 70, "height": 60}
    return len(Image.open(BytesIO(page.screenshot(clip=patch))).getcolors(70 * 60))


def test_the_tour_leads_from_the_first_screen_to_practice_and_leaves_the_reader_s_problem(page, app_url):
    open_app(page, f"{app_url}/?f=x^4%2By^2&convention=rocha")
    page.get_by_role("link", name="New to the method?").click()
    expect(page.get_by_role("img", name="3-D surface")).to_be_visible()
    press(page, "ArrowRight")
    assert colours_in_a_corner(page) > 1
    press(page, "ArrowRight")
    assert colours_in_a_corner(page) == 1
    press(page, "ArrowRight")
    assert "X1" in shown_step(page)

    pick_convention(page, "Celes")
    expect(page.locator(".nm-current")).to_contain_text("f0")
    expect_step(page, 3)
    expect(page.get_by_role("dialog")).to_have_count(0)
    page.get_by_role("button", name="Last step").click()
    page.get_by_role("link", name="Make the moves yourself").click()
    page.wait_for_url(lambda _url: current(page) == "practice")
    wait_for_page(page)
    assert link_of(page)["convention"] == "celes"
    go_to(page, "step_through")
    expect(field(page, FORMULA)).to_have_value("x^4+y^2")
    assert link_of(page)["convention"] == "rocha"


def test_the_move_follows_a_dragged_vertex_and_a_refusal_says_why(page, start_server):
    server = start_server()
    open_app(page, f"{server.url}/start_here?at=0.reflect")
    told, place = shown_step(page), on_reflection(page)
    page.mouse.move(*place(-5, -2))
    page.mouse.down()
    # The worst vertex is then (−2, −3.5), and its reflection is higher than the other two.
    page.mouse.move(*place(0, 0), steps=3)
    expect(title(page)).to_have_text("Inside contraction")
    page.mouse.move(*place(-2, -2))
    page.mouse.up()
    expect(hint(page)).to_contain_text("cannot lie on one line")
    page.get_by_role("button", name="Undo").click()
    assert shown_step(page) == told

    page.get_by_role("button", name="Move x₃ with the arrow keys").focus()
    press(page, "ArrowUp")
    expect(page.get_by_role("button", name="Undo")).to_be_visible()
    assert shown_step(page) != told
    for name in ("Next step", "Previous step"):
        page.get_by_role("button", name=name).click()
    assert shown_step(page) == told

    server.stop()
    page.wait_for_selector("[data-test-connection-state]:not([data-test-connection-state=CONNECTED])")
    page.get_by_role("button", name="Move x₃ with the arrow keys").focus()
    press(page, "ArrowUp")
    expect(hint(page)).to_contain_text("cannot be reached")
    assert shown_step(page) == told


def test_on_a_phone_the_tour_is_one_tap_away_and_a_finger_moves_a_vertex(new_page, app_url):
    page = new_page(viewport=PHONE, has_touch=True, reduced_motion="reduce")
    open_app(page, app_url)
    invitation = page.get_by_role("link", name="New to the method?")
    expect(invitation).to_be_in_viewport(ratio=1)
    invitation.tap()
    page.wait_for_selector("[data-tour][data-step]")
    for _ in range(6):
        page.get_by_role("button", name="Next step").tap()
    expect(title(page)).to_have_text("Reflection")
    place, screen = on_reflection(page), page.context.new_cdp_session(page)
    for kind, points in (("Start", [(-5, -2)]), ("Move", [(-3, -1)]), ("Move", [(0, 0)]), ("End", [])):
        touches = [dict(zip("xy", place(*point), strict=True)) for point in points]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    expect(title(page)).to_have_text("Inside contraction")
