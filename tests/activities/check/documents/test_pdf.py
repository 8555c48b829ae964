import pytest

from nm_core.activities.check.documents import UNREAD_PICTURE, read_document
from tests.activities.check.documents import files
from tests.activities.check.documents.files import PDF_PICTURE, pdf_pages
from tests.activities.check.documents.files import pdf_text as text


def lines(data):
    return [row for row in read_document(data)[0].rows if row]


def test_a_printed_log_comes_back_with_its_columns_on_every_page():
    log = [f"{k:<5}{-k / 8:>9.3f}   reflexão" for k in range(130)]
    assert lines(files.pdf(log)) == log


def test_cells_are_read_by_their_places_and_not_in_the_order_of_drawing():
    page = text("6", 100, 700) + text("11", 100, 688) + text("0", 40, 700) + text("1", 40, 688)
    assert [line.split() for line in lines(pdf_pages([page]))] == [["0", "6"], ["1", "11"]]


HALF = text("x =", 40, 700) + text("1", 64, 707) + b"%b" + text("2", 64, 693)


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        (text("10", 40, 700) + text("-3", 52, 704, size=7), ["10^{-3}"]),
        (text("x", 40, 700) + text("1", 46, 698, size=7), ["x_{1}"]),
        (HALF % b"64 702.5 m 70 702.5 l S\n", ["x = (1)/(2)"]),
        (HALF % b"q 6 0 0 0.4 64 702.3 cm /Picture Do Q\n", ["x = (1)/(2)"]),
        (text("1", 64, 707) + b"40 702.5 m 200 702.5 l S\n" + text("2", 64, 693), ["1", "2"]),
        (text("(", 40, 700) + text("2", 47, 706) + text("1", 47, 694) + text(")", 54, 700), ["(2; 1)"]),
        (b"BT /F 10 Tf 40 700 Td [(0.) 20 (25) -600 (3)] TJ ET", ["0.25 3"]),
        (text("6.5", 40, 700) + text("6.5", 40.3, 700), ["6.5"]),
        (b"0 1 -1 0 595 0 cm " + text("0 6", 40, 500) + text("1 4", 40, 488), ["0 6", "1 4"]),
    ],
    ids=[
        "power",
        "index",
        "fraction",
        "bar as an image",
        "table rule",
        "vector",
        "kerning",
        "bold",
        "turned",
    ],
)
def test_typeset_numbers_keep_their_meaning(page, expected):
    assert lines(pdf_pages([page])) == expected


def test_text_in_a_form_is_read_once_even_if_the_form_draws_itself():
    assert lines(pdf_pages([b"/Form Do"], form=text("f = 6", 40, 700) + b"/Form Do")) == ["f = 6"]


def test_a_line_before_the_header_is_passed_over():
    assert lines(b"Printed by a driver\n" + files.pdf(["f = 6"])) == ["f = 6"]


FIRST = text("Step 1: f = 6", 40, 700)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pdf_pages([FIRST, PDF_PICTURE + text("2", 300, 20)]), "Page 2 is a picture"),
        (pdf_pages([FIRST + PDF_PICTURE]), str(UNREAD_PICTURE)),
        (pdf_pages([FIRST, b"BT /Lost 10 Tf (abcdef) Tj ET"]), "Page 2 is set in a font"),
        (pdf_pages([FIRST + text("f = \x014.5", 40, 688)]), "A sign beside a number on page 1"),
        (pdf_pages([FIRST], page_entries=b"/Annots[<</Subtype/FreeText>>]"), "Page 1 has comments"),
    ],
    ids=["scanned page", "picture", "font", "sign", "comment"],
)
def test_what_cannot_be_read_is_listed(data, cause):
    (sheet,) = read_document(data)
    ((_, reason),) = sheet.unread
    assert sheet.rows[0] == "Step 1: f = 6"
    assert cause in str(reason)
