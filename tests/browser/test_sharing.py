"""The link, its QR code, and the downloaded lesson."""

from io import BytesIO

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from nm_core.base.errors import InputError
from nm_core.conventions import built_in_text
from nm_core.conventions.packing import pack
from pages.ui.qr_code import qr_code
from tests.browser.app_page import open_app, shown_step
from tests.browser.player_page import expect_step, player, press, squeezed
from tests.browser.static_site import serving

MARKUP = "</script><img src=x onerror=alert(1)><!--"


def test_the_code_holds_the_link_to_this_step_and_the_lesson_needs_nothing(new_page, app_url, tmp_path):
    page = new_page()
    summary = built_in_text("rocha").replace('summary = "', f'summary = "{MARKUP}')
    problem = f"{app_url}/?f=x^2%2By^2&simplex=(1,2)(3,1)(3,3)&convention={pack(summary)}"
    open_app(page, problem)
    press(page, "r", "a", "Shift+ArrowRight", "q")
    dialog = page.get_by_role("dialog")
    link = f"{problem}&at=1.test&show=rule"
    expect(dialog.get_by_role("textbox")).to_have_value(link)
    expect(dialog).to_contain_text("points at localhost")
    picture = Image.open(BytesIO(dialog.get_by_role("img").screenshot()))
    assert [code.text for code in zxingcpp.read_barcodes(picture)] == [link]

    press(page, "Escape", "a")
    page.get_by_text("Share", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download lesson").click()
    file = tmp_path / download.value.suggested_filename
    download.value.save_as(file)

    lesson, requests = new_page(offline=True), []
    lesson.on(
        "request", lambda request: request.url.startswith(("data:", "blob:")) or requests.append(request.url)
    )
    lesson.on("console", lambda message: message.type == "error" and requests.append(message.text))
    lesson.goto(file.as_uri())
    expect_step(lesson, 0)
    expect(lesson.locator(".nm-caption")).to_contain_text(MARKUP)
    press(lesson, *["PageDown"] * 5)
    expect(lesson.locator(".nm-box[aria-current]")).to_contain_text("1<5")
    assert squeezed(lesson.locator(".nm-objective")) == ["Minimisef(x,y)=x2+y2"]
    assert lesson.evaluate("[...document.fonts].map((font) => font.status)") == ["loaded"]
    assert lesson.locator(".nm-surface .nm-bands path").count() > 0
    press(lesson, "f")
    expect(player(lesson)).to_have_attribute("data-presenting", "")
    assert requests == [file.as_uri()]


def test_an_embedded_step_is_the_player_alone_and_leaves_the_focus_to_its_page(page, app_url, tmp_path):
    open_app(page, f"{app_url}/?example=rocha&at=2.reflect")
    step = shown_step(page)
    page.get_by_text("Share", exact=True).click()
    page.get_by_role("button", name="Embed in a page").click()
    html = page.get_by_role("textbox", name="The frame's HTML").input_value()
    assert "lang=en" in html
    (tmp_path / "index.html").write_text(f"<!doctype html><meta charset=utf-8>{html}", encoding="utf-8")
    with serving(tmp_path) as course:
        page.goto(course)
    expect(player(page.frame_locator("iframe"))).to_be_visible()
    inside = page.frames[1]
    inside.wait_for_selector("[data-test-script-state=notRunning]")
    assert shown_step(inside) == step
    expect(
        inside.locator(":is(a, input[type=text], .st-key-gallery, .st-key-language-menu):visible")
    ).to_have_count(0)
    expect(inside.get_by_role("button", name="Next step")).to_be_in_viewport()
    assert page.evaluate("document.activeElement.tagName") == "BODY"


def test_a_step_has_one_link_whatever_reached_the_address_first(page, app_url):
    problem = f"{app_url}/?example=rocha"
    open_app(page, problem)
    press(page, "r")
    expect(page).to_have_url(f"{problem}&show=rule")
    press(page, "ArrowRight")
    expect(page).to_have_url(f"{problem}&at=1.order&show=rule")


def test_the_largest_code_is_made_and_a_longer_link_is_refused():
    assert len(qr_code("x" * 2953)) == 177  # Version 40, in ISO/IEC 18004.
    with pytest.raises(InputError, match="too long for a QR code"):
        qr_code("x" * 2954)
