"""Work is kept with its problem. The numbers are for x² + 2y² from (3, 1), (4, 1) and (3, 2)."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser import app_page
from tests.browser.app_page import FORMULA, START, expect_in_link, field
from tests.browser.picker import pick_convention
from tests.browser.test_check import PROBLEM, RIGHT, cell, enter, headline, mark, open_check, paste

CODE = "7C50-JT6K-6GHD"
STORED = Path(__file__).parents[1] / "stored/version_1/local-storage.json"


def fill_in(page):
    enter(page, "0.best", "(3, 1)")
    enter(page, "0.f_best", "11")
    expect_right(page)


def expect_right(page):
    expect(cell(page, "0.f_best")).to_have_value("11")
    expect(mark(page, "0.f_best")).to_have_text("✓ right")


def expect_blank(page):
    expect(page.locator(".nm-shelf li", has_text=PROBLEM["f"]).first).to_be_visible()
    expect(cell(page, "0.f_best")).to_have_value("")
    expect(headline(page)).to_contain_text("Fill in the cells")


def go_back_to_it(page):
    page.locator(".nm-shelf li", has_text=PROBLEM["simplex"]).get_by_role("button", name="Go back").click()
    expect(field(page, START)).to_have_value(PROBLEM["simplex"])


def test_the_plain_address_in_a_new_tab_offers_yesterday_s_worksheet_with_its_problem(page, app_url):
    open_check(page, app_url, problem=PROBLEM | {"convention": "celes"})
    fill_in(page)
    page = page.context.new_page()
    open_check(page, app_url, problem={})
    expect_blank(page)
    go_back_to_it(page)
    expect_right(page)
    expect_in_link(page, "convention", "celes")


@pytest.mark.parametrize("is_right_under_it", [False, True])
def test_work_is_filed_under_a_new_convention_only_if_that_clears_a_mistake(page, app_url, is_right_under_it):
    # The first move leaves the values 11, 12 and 17, whose spread is √(62/9). Rocha measures a size instead.
    first, second = ("rocha", "Standard") if is_right_under_it else ("lagarias", "Rocha")
    open_check(page, app_url, problem=PROBLEM | {"convention": first})
    fill_in(page)
    enter(page, "1.f_r", "13")  # A slip under either: f(2, 2) is 12.
    enter(page, "1.measure", "2.62")
    expect(mark(page, "1.measure")).to_contain_text("✗" if is_right_under_it else "✓")
    pick_convention(page, second)
    expect(mark(page, "1.measure")).to_contain_text("✓" if is_right_under_it else "✗")
    page.wait_for_function("Object.values(localStorage).some((entry) => entry.includes('· Standard'))")
    page.reload()
    expect(mark(page, "0.f_best")).to_have_text("✓ right")
    app_page.enter(page, FORMULA, "x^2 + 5y^2")
    expect_blank(page)
    expect(page.locator(".nm-shelf li")).to_contain_text("Standard")
    go_back_to_it(page)
    expect(mark(page, "1.measure")).to_have_text("✓ right")


def test_a_second_code_has_a_worksheet_of_its_own(page, app_url):
    open_check(page, app_url)
    fill_in(page)
    page.get_by_role("button", name="Exercise code").click()
    app_page.enter(page, "The code on your sheet, then Enter", CODE)
    expect_blank(page)
    enter(page, "0.f_best", "99")
    go_back_to_it(page)
    expect_right(page)
    page.go_back()
    expect(cell(page, "0.f_best")).to_have_value("99")


def test_the_sample_leaves_the_student_s_problem_and_worksheet_alone(page, app_url):
    open_check(page, app_url, problem=PROBLEM | {"f": "x^2 + 2y^2 + 0"})
    fill_in(page)
    page.get_by_role("button", name="Paste", exact=True).click()
    page.get_by_role("button", name="Try a sample").click()
    expect(headline(page)).to_have_attribute("data-mark", "wrong")
    page.get_by_role("button", name="Worksheet", exact=True).click()
    expect_blank(page)
    page.get_by_role("button", name="Back to your function").click()
    expect_right(page)


def test_a_new_function_gets_a_blank_sheet_and_the_cells_can_be_copied_to_it(page, app_url):
    open_check(page, app_url)
    fill_in(page)
    pick_convention(page, "Celes")
    expect_in_link(page, "convention", "celes")
    page.go_back()
    expect_in_link(page, "convention", "lagarias")
    expect_right(page)
    app_page.enter(page, FORMULA, "x^2 + 2y^4")
    expect_blank(page)
    page.get_by_role("button", name="Copy to this problem").click()
    expect_right(page)


def test_work_that_is_pasted_before_its_problem_is_typed_comes_along_and_then_stays(page, app_url):
    open_check(page, app_url, "Paste", problem={})
    paste(page, RIGHT)
    expect(headline(page)).to_have_attribute("data-mark", "unreadable")
    app_page.enter(page, FORMULA, PROBLEM["f"])
    expect(headline(page)).to_have_attribute("data-mark", "right")
    page.goto(f"{app_url}/check")
    expect(page.locator(".nm-shelf li")).to_be_visible()
    expect(page.get_by_label("Your work", exact=True)).to_have_value("")


def test_work_that_version_1_left_in_the_browser_opens_whole(page, app_url):
    stored = json.loads(STORED.read_text(encoding="utf-8"))
    open_check(page, app_url, problem={})
    page.evaluate("(stored) => Object.assign(localStorage, stored)", stored)
    open_check(page, app_url, problem={})
    expect(page.locator(".nm-shelf li")).to_contain_text("Its problem was not kept")
    open_check(page, app_url)
    expect_right(page)
    for name, text in json.loads(stored["nelder-mead-lab/1/check-worksheet"]).items():
        expect(cell(page, name)).to_have_value(text)
    page.get_by_role("button", name="Paste", exact=True).click()
    expect(page.get_by_label("Your work", exact=True)).to_have_value(RIGHT)
