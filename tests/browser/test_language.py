"""The browser's language, and a change of language in mid-run."""

from playwright.sync_api import expect

from tests.browser.app_page import expect_in_link, heading, open_app
from tests.browser.player_page import boxes, player

GOAL = ".st-key-maximize input"


def test_a_change_of_language_changes_every_word_and_nothing_else(new_page, app_url):
    page = new_page(locale="ru-RU", viewport={"width": 1024, "height": 768})
    open_app(page, f"{app_url}/?example=rocha&at=2.compare&show=rule")
    expect(page.locator(".nm-arrow.nm-lit span")).to_have_text("нет")
    assert len({round(box["bottom"]) for box in boxes(page, ".st-key-problem-bar > *")}) == 1
    step = player(page).get_attribute("data-step")

    page.get_by_role("button", name="Русский").click()
    page.get_by_text("English").click()
    expect(page.locator(".nm-arrow.nm-lit span")).to_have_text("no")
    expect(page.locator(GOAL)).to_have_value("Maximise")
    # The browser reports each field with the next rerun, and once did so in the old language.
    page.get_by_role("button", name="English").click()
    page.get_by_text("Decimal commas").click()
    expect_in_link(page, "comma", "1")
    expect(page.locator(".nm-current")).to_contain_text("3,4375")
    expect(heading(page)).to_contain_text("Maximise")
    expect(player(page)).to_have_attribute("data-step", step)

    page.keyboard.press("Escape")
    page.get_by_role("link", name="Check my work").click()
    page.get_by_role("button", name="Upload", exact=True).click()
    # Streamlit's own “Upload” and “1MB per file” give way to words from the catalogue.
    drop_zone = page.get_by_test_id("stFileUploaderDropzone")
    expect(drop_zone.get_by_role("button", name="Choose files", exact=True)).to_be_visible()
    expect(drop_zone.get_by_text("1MB per file")).to_be_hidden()
