import subprocess
import sys

import pytest

from nm_core.activities.check.documents import UNREAD_PICTURE, read_document
from tests.activities.check.documents import files

LINES = ("Итерация 1", "", "  0,5; -1,25\t3")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251"])
def test_lines_are_the_same_however_they_were_saved(encoding, end):
    (sheet,) = read_document((end.join(LINES) + end).encode(encoding))
    assert (sheet.name, sheet.rows, sheet.unread) == ("", LINES, ())


def test_western_european_windows_text_keeps_its_accents():
    assert read_document("reflexão 2".encode("cp1252"))[0].rows == ("reflexão 2",)


def test_pasted_text_keeps_its_line_numbers_and_loses_its_colours():
    assert read_document("\ufeff\n\x1b[1;32m1.5\x1b[0m 2\n\n\x1a")[0].rows == ("", "1.5 2")


def test_a_web_page_gives_its_text_and_tables():
    page = (
        "<!DOCTYPE html><title>Lab 3</title><style>p {margin: 0}</style><p>x<sub>1</sub> &lt; 2</p>"
        "<table><tr><th rowspan=2>k<th colspan=2>point<th>f<tr><td>x<td>y<td>6</table><img src=a.png>"
    )
    (sheet,) = read_document(page.encode())
    assert sheet.rows == ("x_{1} < 2", ("k", "point", "", "f"), ("", "x", "y", "6"))
    assert sheet.unread == ((None, UNREAD_PICTURE),)


def test_a_tag_that_never_ends_is_kept_as_text():
    tail = "1 <a " * 100_000
    assert read_document(f"<html>{tail}")[0].rows == (tail,)


def test_a_notebook_gives_its_text_and_outputs_but_not_its_code():
    (sheet,) = read_document(files.notebook(["# Run\nfrom (2, 1)", ["0 6.0\n1 4.", "25\n"], ["done\n"]]))
    assert sheet.rows == ("# Run", "from (2, 1)", "0 6.0", "1 4.25", "done")
    assert (sheet.breaks, sheet.unread) == ({0, 2, 4}, ())


FRAME = "<table><tr><th></th><th>f</th></tr><tr><th>0</th><td>6.5</td></tr></table><p>1 rows × 1 columns</p>"


@pytest.mark.parametrize(
    ("output", "rows"),
    [
        ({"text/plain": ["array([[2., 1.],\n", " [3., 1.]])"]}, ("array([[2., 1.],", " [3., 1.]])")),
        ({"text/plain": "  f\n0 6.5", "text/html": FRAME}, (("", "f"), ("0", "6.5"))),
        ({"text/plain": "<IPython.core.display.Math object>", "text/latex": "$x = 2$"}, ("$x = 2$",)),
        ({"text/plain": "<Figure size 640x480 with 1 Axes>", "image/png": "AAAA"}, ()),
        ({"text/plain": "[<matplotlib.lines.Line2D at 0x7f30>]"}, ()),
        ({"output_type": "error", "ename": "KeyError", "evalue": "3", "traceback": ["x"]}, ("KeyError: 3",)),
        ("10%\r100%\r\n", ("100%",)),
    ],
)
def test_an_output_is_read_once_in_its_most_useful_form(output, rows):
    (sheet,) = read_document(files.notebook([[output], "end"]))
    assert (sheet.rows, sheet.unread) == ((*rows, "end"), ())


@pytest.mark.parametrize(
    "cell",
    [
        "![step 2](attachment:image(1).png)",
        '<img src="data:image/png;base64,AA11" width=300>',
        [{"text/plain": "<IPython.core.display.Image object>", "image/png": "AAAA"}],
    ],
)
def test_a_picture_put_into_a_notebook_is_listed(cell):
    (sheet,) = read_document(files.notebook([["0 6\n"], cell, ["2 3\n"]]))
    assert (sheet.rows, sheet.unread) == (("0 6", "2 3"), ((1, UNREAD_PICTURE),))


def test_reading_text_loads_no_library():
    code = (
        "import sys; from nm_core.activities.check.documents import read_document; read_document(b'1 2');"
        "assert not {'openpyxl', 'xlrd', 'pypdf', 'defusedxml'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
