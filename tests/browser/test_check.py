"""Check my work. The numbers are worked by hand for x² + 2y² from (3, 1), (4, 1) and (3, 2)."""

import re
from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.browser.picker import pick_convention

PROBLEM = {"f": "x^2 + 2y^2", "simplex": "(3, 1) (4, 1) (3, 2)"}
HEADER = "k,x1,y1,f1,x2,y2,f2,x3,y3,f3\n"
FIRST_ROWS = "0,3,1,11,3,2,17,4,1,18\n1,3,1,11,2,2,12,3,2,17\n"
RIGHT = HEADER + FIRST_ROWS + "2,1.5,0.5,2.75,3,1,11,2,2,12\n"
HOSTILE = "<img src=x onerror=alert(1)>**a**"


def open_check(page, app_url, way=None, problem=PROBLEM):
    page.goto(f"{app_url}/check?{urlencode(problem)}")
    expect(cell(page, "0.best")).to_be_visible()
    if way:
        page.get_by_role("button", name=way, exact=True).click()


def cell(page, name):
    return page.locator(f'[name="{name}"]')


def mark(page, name):
    return page.locator(f'[id="nm-mark-{name}"]')


def enter(page, name, text):
    cell(page, name).fill(text)
    cell(page, name).press("Enter")


def headline(page):
    return page.locator(".nm-headline")


def paste(page, text):
    page.get_by_label("Your work", exact=True).fill(text)


def marked(page, name):
    """The numbers in the student's own text that have this mark."""
    return page.locator(f'.nm-marked [data-mark="{name}"]')


def upload(page, files):
    listed = [{"name": name, "mimeType": "text/csv", "buffer": data} for name, data in files.items()]
    expect(page.get_by_test_id("stFileUploader")).to_be_visible()
    page.get_by_test_id("stFileUploader").locator("input").set_input_files(listed)


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label, exact=True).click()
    return started.value.path()


def test_a_cold_deep_link_opens_the_worksheet_on_a_phone(new_page, start_server):
    page = new_page(viewport={"width": 390, "height": 844})
    open_check(page, start_server().url, problem={"example": "rocha"})
    expect(page.locator('label[for="nm-cell-0.best"] mi')).to_have_text("X")
    for name in ("0.f_best", "1.stop"):
        box = cell(page, name).bounding_box()
        assert box["width"] > 60
        assert box["x"] + box["width"] <= 390


def test_an_exercise_code_opens_its_problem(page, app_url):
    open_check(page, app_url)
    page.get_by_role("button", name="Exercise code").click()
    page.get_by_label("The code on your sheet").fill("qkyj-d568-p2fp")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Function of x and y")).to_have_value("2x^2 + (y + 1)^2")
    expect(page.get_by_label("Start: one point or three")).to_have_value("(0.5, 1) (1, 0.5) (0, 0)")
    # Its vertices (0.5, 1), (1, 0.5) and (0, 0) have 4.5, 4.25 and 1.
    enter(page, "1.c", "(0.5, 0.25)")
    expect(mark(page, "1.c")).to_have_text("✓ right")


def test_cells_are_marked_as_they_are_entered_and_typing_goes_on(page, app_url):
    open_check(page, app_url)
    cell(page, "1.c").focus()
    page.keyboard.type("(3; 1,5)\n(2, 2)")
    # Typed with the rest, a tab would be put into the cell as text.
    page.keyboard.press("Tab")
    page.keyboard.type("13\n(1, 2")
    expect(mark(page, "1.c")).to_have_text("✓ right")
    expect(mark(page, "1.r")).to_have_text("✓ right")
    expect(mark(page, "1.f_r")).to_have_text("✗ wrong")
    expect(cell(page, "1.e")).to_be_focused()
    expect(cell(page, "1.e")).to_have_value("(1, 2")
    expect(mark(page, "1.e")).to_be_empty()

    enter(page, "1.e", HOSTILE)
    expect(mark(page, "1.e")).to_have_text("? unreadable")
    expect(page.locator('[data-nm="cells"] img')).to_have_count(0)
    cell(page, "1.stop").select_option("go_on")
    expect(mark(page, "1.stop")).to_have_text("… cannot judge yet")
    expect(cell(page, "2.c")).to_be_visible()


def test_work_survives_a_reload_a_change_of_page_or_convention_and_a_clear(page, app_url):
    open_check(page, app_url)
    enter(page, "1.r", "(2, 2)")
    page.reload()
    expect(mark(page, "1.r")).to_have_text("✓ right")

    page.get_by_role("link", name="Step through").click()
    expect(page.get_by_role("button", name="Table (CSV)")).to_be_visible()
    page.get_by_role("link", name="Check my work").click()
    expect(mark(page, "1.r")).to_have_text("✓ right")

    pick_convention(page, "Rocha")
    expect(page.locator('label[for="nm-cell-0.best"] mi')).to_have_text("X")
    expect(cell(page, "1.r")).to_have_value("(2, 2)")

    page.get_by_role("button", name="Clear", exact=True).click()
    expect(cell(page, "1.r")).to_have_value("")
    page.get_by_role("button", name="Undo").click()
    expect(mark(page, "1.r")).to_have_text("✓ right")


def test_a_downloaded_worksheet_opens_elsewhere_with_its_problem(new_page, app_url):
    page = new_page()
    open_check(page, app_url)
    page.get_by_label("Decimals I rounded to").select_option("2")
    enter(page, "1.c", "(3, 3/2)")
    expect(mark(page, "1.c")).to_have_text("✓ right")
    cell(page, "1.f_r").fill("12")
    path = download(page, "Download")

    other = new_page()
    open_check(other, app_url, problem={})
    picker = other.locator('[data-nm="cells"] input[type=file]')
    picker.set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": RIGHT.encode()})
    expect(other.get_by_role("alert")).to_contain_text("not a downloaded worksheet")
    picker.set_input_files(path)
    expect(mark(other, "1.f_r")).to_have_text("✓ right")
    expect(cell(other, "1.c")).to_have_value("(3, 3/2)")
    expect(other.get_by_label("Function of x and y")).to_have_value(PROBLEM["f"])
    expect(other.get_by_label("Decimals I rounded to")).to_have_value("2")


def test_the_sample_is_revealed_by_stages_and_leads_to_the_player(page, app_url):
    open_check(page, app_url, "Paste", problem={})
    page.get_by_role("button", name="Try a sample").click()
    finding = page.locator(".nm-finding")
    expect(finding).to_have_text(re.compile(r"^Iteration 3, line 5Give me a hint$"))
    finding.locator("button.nm-action").click()
    expect(finding).to_contain_text("Which vertex should be replaced?")
    expect(finding).not_to_contain_text("2.5")
    finding.locator("button.nm-action").click()
    expect(finding).to_contain_text("(2.5, −0.5), not (0.5, 1.5)")
    expect(finding.locator(".nm-labels")).to_contain_text("yours")
    expect(finding.locator(".nm-working")).to_contain_text("6.75")
    page.goto(finding.get_by_role("link").get_attribute("href"))
    expect(page.locator(".nm-row-title")).to_have_text("Iteration 3")
