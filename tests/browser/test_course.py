"""Your course, the picker and “Which is mine?”, on the real app."""

import re
from pathlib import Path

from playwright.sync_api import expect

from nm_core.conventions import resolve_convention
from tests.browser.accessibility import expect_accessible
from tests.browser.app_page import FORMULA, expect_in_link, field, link_of, open_app
from tests.browser.picker import pick_convention, picker

HOSTILE = "<img src=x onerror=alert(1)> **a** {0}"


def test_an_instructor_edits_a_rule_loses_nothing_and_uses_it_elsewhere(page, app_url):
    open_app(page, f"{app_url}/course?example=rocha")
    file, status = page.get_by_role("textbox", name="Convention file"), page.locator("#nm-editor-message")
    last_question = page.locator(".nm-desk-chart .nm-question .nm-words").last
    expect(last_question.locator("mn")).to_have_text("2")

    # Rocha shrinks in iteration 2, where the contraction beats only the worst vertex.
    edited = file.input_value().replace("ic < second", "ic < worst").replace("My course", HOSTILE)
    edited = edited.replace("Case 4: the reflected point is very weak.", HOSTILE)
    file.fill(edited)
    expect(status).to_contain_text("changes from iteration 2")
    expect(last_question.locator("mn")).to_have_text("3")
    expect(page.locator("tr[data-row]").last).to_contain_text("Inside contraction")
    expect(picker(page)).to_contain_text(HOSTILE)
    expect(file).to_be_focused()
    own = link_of(page)["convention"]
    assert resolve_convention(own).text == edited

    broken = edited.replace('"keep ic"', '"keep it"')
    line = str(broken[: broken.index("keep it")].count("\n") + 1)
    file.fill(broken)
    page.reload()
    expect(status).to_contain_text(f"Line {line}: Unknown point")
    expect(page.locator(".nm-wrong-line")).to_have_text(line)
    expect_accessible(page)
    pick_convention(page, "Celes")
    expect(status).to_contain_text("Edit the file")
    assert "lowest(r, ic, oc)" in file.input_value()
    pick_convention(page, "<img")
    expect(file).to_have_value(broken)

    saved = edited.replace("Based on", "Lição de").replace("\n", "\r\n").encode("cp1252")
    page.locator(".nm-editor input").set_input_files({"name": "a.toml", "mimeType": "", "buffer": saved})
    expect(status).to_contain_text("in use")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download", exact=True).click()
    assert Path(download.value.path()).read_text(encoding="utf-8") == edited.replace("Based on", "Lição de")

    page.locator(".st-key-course-uses").get_by_role("link", name="Step through").click()
    expect(page.locator("[data-nm=editor]")).to_have_count(0)
    expect(page.locator("tr[data-row]").last).to_contain_text("Inside contraction")
    expect(picker(page)).to_contain_text(HOSTILE)
    expect(field(page, FORMULA)).to_have_value("-|x1 x2| - x2^2")
    note = page.locator(".nm-current").get_by_text(HOSTILE)
    page.locator("[data-nm=player]").focus()
    for _ in range(12):
        if not note.count():
            page.keyboard.press("ArrowRight")
    expect(note).to_be_visible()
    expect(page.locator("img[src=x]")).to_have_count(0)


def test_a_second_file_leaves_the_first_in_the_picker(page, app_url):
    open_app(page, f"{app_url}/course?convention=rocha")
    file = page.get_by_role("textbox", name="Convention file")
    for name in ("Optim", "Optim 2027"):
        file.fill(re.sub(r'(?m)^name = ".*"', f'name = "{name}"', file.input_value(), count=1))
        expect(picker(page)).to_contain_text(name)
    pick_convention(page, "Celes")
    expect(file).to_have_value(re.compile("Based on “Celes"))
    file.fill(file.input_value().replace("My course", "Second"))
    expect(picker(page)).to_contain_text("Second")
    third = file.input_value().replace("Second", "Third").encode()
    page.locator(".nm-editor input").set_input_files({"name": "c.toml", "mimeType": "", "buffer": third})
    expect(picker(page)).to_contain_text("Third")
    picker(page).click()
    own = page.locator("[class*=st-key-pick-convention-own] strong")
    expect(own).to_have_text(["Third", "Second", "Optim 2027"])


def test_a_student_finds_their_convention_by_keyboard_and_the_bar_stays_one_row(page, app_url):
    open_app(page, app_url)
    bottoms = page.locator(".st-key-problem-bar > *").evaluate_all(
        "(parts) => parts.map((part) => Math.round(part.getBoundingClientRect().bottom))"
    )
    assert (len(bottoms), len(set(bottoms))) == (8, 1)

    page.get_by_role("button", name="Which is mine?").press("Enter")
    focused = page.locator(".st-key-convention-quiz :focus")
    for number, moves, answer in (
        (1, ["ArrowDown", "Tab"], "Try both contractions"),
        (2, ["ArrowDown"] * 3, "I am not sure"),
        (3, ["ArrowDown"], "beats the best vertex"),
    ):
        expect(page.locator(".st-key-quiz-answer-0 button")).to_be_focused()
        for key in moves:
            page.keyboard.press(key)
        expect(focused).to_contain_text(answer)
        page.keyboard.press("Enter")
        expect(page.get_by_text(f"Question {number}")).to_have_count(0)
    expect(focused).to_contain_text("Mathews and Fink")
    page.keyboard.press("Enter")
    expect_in_link(page, "convention", "mathews-fink")
    expect(page.locator("[data-nm=player]")).to_be_focused()
