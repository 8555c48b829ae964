import datetime
import io
import zipfile
from fractions import Fraction

import pytest
from openpyxl import Workbook

from nm_core.errors import InputError
from nm_core.tables import read_table


def workbook(last):
    book = Workbook()
    book.active.append(["Homework", 3])
    sheet = book.create_sheet()
    for row in ([], ["n", "x", "y", "f"], [0, 2, 1, 6], [1, 3, 1, 11], [2, 2, 2, 12], [3, 3, 0, last]):
        sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def archive(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return data.getvalue()


def edited(data, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        members = {name: file.read(name) for name in file.namelist()}
    assert any(old in content for content in members.values())
    return archive({name: content.replace(old, new) for name, content in members.items()})


def last_value(data):
    return read_table(data).readings[0].points[-1].f


def test_the_first_sheet_with_a_table_is_read_without_float_noise():
    entry = last_value(workbook(1.1 * 1.1))
    assert (entry.value, entry.decimals, entry.place) == (Fraction("1.21"), 2, (5, 3))


def test_a_formula_gives_its_saved_result():
    assert last_value(edited(workbook("=3*3"), b"<f>3*3</f>", b"<f>3*3</f><v>9</v>")).value == 9


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: workbook(datetime.date(2026, 3, 1)), "Line 6, column 4: “2026-03-01” is a date"),
        (lambda: workbook("=3*3"), "Cell D6 holds a formula with no saved result"),
        (lambda: workbook(9)[:900], "damaged"),
        (lambda: edited(workbook(9), b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'), "damaged"),
        (lambda: archive({"sheet.xml": bytes(11 * 2**20)}), "unpacks to more than 10 MB"),
        (lambda: archive({"content.xml": ""}), r"\.ods"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(100), r"\.xls"),
    ],
)
def test_an_error_names_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        read_table(make())
