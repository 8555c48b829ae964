"""Pasted and uploaded work, for the problem of test_check.py."""

import io

from openpyxl import Workbook
from playwright.sync_api import expect

from tests.browser.accessibility import expect_accessible
from tests.browser.test_check import (
    PROBLEM,
    RIGHT,
    download,
    enter,
    headline,
    mark,
    marked,
    open_check,
    paste,
    upload,
)

MARKUP = "<img src=x onerror=alert()>**a**"
WRONG_VALUE = RIGHT.replace("2.75", "2.25")
WITH_JUNK = "".join(
    f"{line},{junk}\n" for line, junk in zip(RIGHT.split(), ("junk", "7.31", "93.2", "41.77"), strict=True)
)
SENTENCES = (
    f"{MARKUP} 🙂 We start from (3, 1), (3, 2) and (4, 1), with the values 11, 17 and 18.\n"
    "The reflection is $(2, 2)$, with $f(2, 2) = 12.5$, and we keep it.\n"
    "The new simplex is (3, 1), (2, 2), (3, 2).\n"
)
PHOTO = b"\xff\xd8\xff\xe0" + bytes(100)


def workbook(**sheets):
    book, data = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(data)
    return data.getvalue()


def test_a_pasted_table_has_its_own_start_and_its_columns_can_be_corrected(page, app_url):
    # The start is the opening example's, as it is after editing only the formula.
    open_check(page, app_url, "Paste", problem={"f": PROBLEM["f"], "start": "(0, 0)"})
    paste(page, f"{MARKUP}\n{WRONG_VALUE}")
    expect(marked(page, "wrong")).to_have_text("2.25✗")
    expect(page.locator(".nm-marked tbody td").first).to_have_text(MARKUP)
    expect(page.get_by_label("Column 4 holds")).to_be_hidden()
    page.get_by_role("button", name="Columns", exact=True).click()
    page.get_by_label("Column 4 holds").select_option("")
    expect(headline(page)).to_contain_text("All correct")
    page.reload()
    expect(headline(page)).to_contain_text("All correct")
    expect(page.get_by_label("Your work", exact=True)).to_have_value(f"{MARKUP}\n{WRONG_VALUE}")
    page.get_by_role("button", name="Guess the columns again").click()
    expect(marked(page, "wrong")).to_have_text("2.25✗")


def test_refused_work_is_still_shown_with_its_menus_open(page, app_url):
    open_check(page, app_url, "Paste")
    paste(page, "x1,y1,f1,x2,y2,f2,x3,y3,f3\n3,1,70,3,2,80,4,1,90\n3,1,70,2,2,75,3,2,80")
    expect(headline(page)).to_contain_text("another problem")
    expect(page.locator(".nm-marked tbody tr")).to_have_count(3)
    expect_accessible(page)
    for column, role in {1: "x1", 2: "y1", 4: "x2", 5: "y2", 7: "x3", 8: "y3"}.items():
        page.get_by_label(f"Column {column} holds").select_option(role)
    expect(headline(page)).to_contain_text("All correct")

    paste(page, "I could not do this one.")
    expect(page.locator(".nm-marked")).to_contain_text("I could not do this one.")
    expect(page.get_by_role("button", name="Columns", exact=True)).to_be_hidden()


def test_sentences_stay_text_and_have_a_mark_on_each_number(page, app_url):
    open_check(page, app_url, "Paste")
    paste(page, SENTENCES)
    expect(marked(page, "wrong")).to_have_text("12.5✗")
    expect(page.locator(".nm-marked")).to_contain_text(f"{MARKUP} 🙂 We start from (3✓, 1✓)")
    expect(page.locator(".nm-marked img")).to_have_count(0)
    expect(page.locator(".nm-mark-legend li")).to_have_text(["✓ right", "✗ wrong"])
    page.get_by_role("button", name="Give me a hint").click()
    page.get_by_role("button", name="Show the full working").click()
    expect(page.locator(".nm-finding .nm-picture")).to_contain_text("the right triangle")


def test_the_pictures_of_a_log_show_no_triangle_as_the_students_own(page, app_url):
    open_check(page, app_url, "Paste")
    paste(page, "k,x,y,f\n0,3,1,11\n1,3,1,11\n2,1.5,0.5,2.25\n3,1.5,0.5,2.75")
    expect(page.locator(".nm-picture")).to_contain_text("your points")
    page.get_by_role("button", name="Give me a hint").click()
    page.get_by_role("button", name="Show the full working").click()
    expect(page.locator(".nm-finding .nm-picture")).to_contain_text("the right triangle")
    expect(page.locator(".nm-picture")).not_to_contain_text("your triangle")


def test_a_column_that_was_not_understood_makes_the_work_partly_checked(page, app_url):
    open_check(page, app_url, "Paste")
    paste(page, WITH_JUNK)
    expect(headline(page)).to_have_attribute("data-mark", "partly")
    expect(page.locator(".nm-unchecked")).to_contain_text("Column 11")
    expect(marked(page, "unchecked")).to_have_text(["7.31?", "93.2?", "41.77?"])
    expect_accessible(page)
    page.get_by_role("button", name="Columns", exact=True).click()
    page.get_by_role("button", name="Check with these columns").click()
    expect(headline(page)).to_contain_text("All correct")


def test_the_comparison_of_a_wrong_branch_is_not_in_its_hint(page, app_url):
    # The reflection (2, 2) has 12 and is kept; this contracts to (2.5, 1.75) instead.
    open_check(page, app_url, "Paste")
    paste(page, "\n".join([*RIGHT.split()[:2], "1,3,1,11,2.5,1.75,12.375,3,2,17"]))
    page.get_by_role("button", name="Give me a hint").click()
    expect(page.locator("p.nm-hint")).to_contain_text("comparisons")
    expect(page.locator(".nm-finding")).not_to_contain_text("12")
    page.get_by_role("button", name="Show the full working").click()
    expect(page.locator(".nm-finding")).to_contain_text("The rule asks whether")


def test_a_long_text_is_cut_but_opens_on_its_mistake(page, app_url):
    open_check(page, app_url, "Paste")
    paste(page, "A remark.\n" * 300 + WRONG_VALUE)
    expect(marked(page, "wrong")).to_be_in_viewport()
    expect(page.locator(".nm-marked")).to_contain_text("Rows left out of this view: 103.")


def test_a_workbook_opens_on_the_first_mistake_and_each_finding_leads_to_its_sheet(page, app_url):
    open_check(page, app_url, "Upload")
    data = workbook(Draft=RIGHT, Final=WRONG_VALUE, Copy=RIGHT.replace("2.75", "2.65"))
    upload(page, {"ana.xlsx": data})
    expect(marked(page, "wrong")).to_have_text("2.25✗")
    expect(page.locator(".nm-sheets button")).to_have_text(["Draft✓", "Final✗", "Copy✗"])
    page.locator(".nm-sheets").get_by_role("button", name="Draft").click()
    expect(marked(page, "wrong")).to_have_count(0)
    page.get_by_role("button", name="Sheet “Copy”: Iteration 2, line 4").click()
    expect(page.locator(".nm-marked [aria-current]")).to_contain_text("2.65✗")
    expect_accessible(page)


def test_an_upload_outlasts_a_change_of_page_until_it_is_cleared(page, app_url):
    open_check(page, app_url, "Upload")
    upload(page, {"ana.csv": RIGHT.encode()})
    expect(headline(page)).to_contain_text("All correct")
    page.get_by_role("link", name="Step through").click()
    expect(page.get_by_test_id("stFileUploader")).to_have_count(0)
    page.get_by_role("link", name="Check my work").click()
    expect(page.get_by_text("Uploaded earlier: ana.csv")).to_be_visible()
    expect(headline(page)).to_contain_text("All correct")
    page.get_by_role("button", name="Clear").click()
    expect(headline(page)).to_contain_text("upload one file or several")


def test_one_upload_is_checked_and_several_give_the_class_table(page, app_url):
    open_check(page, app_url)
    enter(page, "1.r", "(2, 2)")
    expect(mark(page, "1.r")).to_have_text("✓ right")
    saved = download(page, "Download").read_bytes()
    page.get_by_role("button", name="Upload", exact=True).click()
    upload(page, {"ana.anything": RIGHT.encode("utf-16")})
    expect(headline(page)).to_contain_text("All correct")

    files = {"=<b>rui.csv": WRONG_VALUE.encode(), "eva.csv": WITH_JUNK.encode(), "scan.jpg": PHOTO}
    upload(page, files | {"saved.csv": saved})
    rows = page.locator(".nm-files tbody tr")
    expect(page.locator(".nm-counts li")).to_have_text(
        ["✓ Correct: 2", "✗ Mistakes: 1", "◐ Partly checked: 1", "? Unreadable: 1"]
    )
    expect(rows.filter(has_text="=<b>rui.csv")).to_contain_text("2Wrong value of the function")
    expect(rows.filter(has_text="eva.csv")).to_contain_text("Partly checkedColumn 11")
    expect(rows.filter(has_text="scan.jpg")).to_contain_text("This is a photo")
    expect(page.locator(".nm-commonest li")).to_have_text("Wrong value of the function1")
    assert "'=<b>rui.csv" in download(page, "Class table (CSV)").read_text(encoding="utf-8-sig")
    page.locator(".nm-files").get_by_role("button", name="rui.csv").click()
    expect(marked(page, "wrong")).to_have_text("2.25✗")
