import datetime
import io

import pytest
from openpyxl import Workbook
from openpyxl.chart import LineChart, Reference
from openpyxl.drawing.image import Image

from nm_core.activities.check.documents import UNREAD_PICTURE, read_document
from nm_core.base.errors import InputError
from tests.activities.check.documents import files
from tests.activities.check.documents.files import Xml, edited

each_format = pytest.mark.parametrize("write", [files.xlsx, files.xls, files.ods])


def reasons(sheet):
    return [(row, str(reason)) for row, reason in sheet.unread]


@each_format
def test_every_sheet_is_read_with_its_cells_in_place(write):
    data = write({"Capa": [["Homework", 3]], "Лист2": [[], [None, "x", " f "], [], [0, None, -2.5, None]]})
    assert [(sheet.name, sheet.rows, sheet.unread) for sheet in read_document(data)] == [
        ("Capa", (("Homework", "3"),), ()),
        ("Лист2", ((), ("", "x", "f"), (), ("0", "", "-2.5")), ()),
    ]


@each_format
@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1.1 * 1.1, "1.21"),
        (6.0, "6"),
        (0.0001, "0.0001"),
        (1.5e-20, "1.5e-20"),
        ("0,50", "0,50"),
        (datetime.date(2026, 3, 1), "2026-03-01"),
    ],
)
def test_a_cell_reads_as_it_was_typed(write, value, text):
    assert read_document(write({"A": [[value]]}))[0].rows == ((text,),)


@each_format
def test_a_hidden_sheet_is_listed_if_it_has_numbers(write):
    sheets = read_document(write({"A": [[1]], "Old": [[2]], "Notes": [["none"]]}, hidden=("Old", "Notes")))
    assert [(sheet.name, sheet.rows) for sheet in sheets] == [("A", (("1",),)), ("Old", ())]
    assert reasons(sheets[1]) == [(None, "The sheet “Old” is hidden, so it was not read.")]


def test_a_formula_gives_its_saved_result():
    data = edited(files.xlsx({"A": [[1, "=3*3"]]}), b"<f>3*3</f>", b"<f>3*3</f><v>9</v>")
    (sheet,) = read_document(data)
    assert (sheet.rows, sheet.unread) == ((("1", "9"),), ())


@pytest.mark.parametrize(
    "make",
    [
        files.xlsx,
        files.ods,
        lambda sheets: edited(files.xlsx(sheets), b"<f>3*3</f>", b"<f>3*3</f><v>0</v>"),
    ],
    ids=["xlsx", "ods", "xlsx with 0 in place of results"],
)
def test_a_formula_that_was_never_calculated_is_listed(make):
    (sheet,) = read_document(make({"A": [[1], [2, None, "=3*3"]]}))
    ((row, reason),) = reasons(sheet)
    assert (sheet.rows, row) == ((("1",), ("2",)), 1)
    assert reason.startswith("Cell C2 holds a formula with no saved result")


def test_a_strict_open_xml_workbook_is_read():
    data = files.xlsx({"A": [["f", 6]]})
    for name in (b"spreadsheetml", b"officeDocument"):
        data = edited(data, b"schemas.openxmlformats.org/%b/2006" % name, b"purl.oclc.org/ooxml/" + name)
    assert read_document(data)[0].rows == (("f", "6"),)


def test_a_sheet_that_is_lost_from_its_file_is_not_passed_over():
    data = edited(files.xlsx({"A": [[1]], "B": [[2]]}), b"sheet2.xml", b"lost.xml")
    with pytest.raises(InputError, match="damaged"):
        read_document(data)


def test_a_sheet_that_understates_its_size_is_read_whole():
    data = edited(files.xlsx({"A": [[1, 2], [3, 4]]}), b'ref="A1:B2"', b'ref="A1"')
    assert read_document(data)[0].rows == (("1", "2"), ("3", "4"))


def test_repeated_cells_are_written_out_and_blanks_to_the_edge_are_not():
    twice = '<table:table-cell table:number-columns-repeated="2" office:value="1.5"/>'
    blanks = '<table:table-cell table:number-columns-repeated="16000"/>'
    rows = [
        Xml(f'<table:table-row table:number-rows-repeated="{count}">{cells}</table:table-row>')
        for count, cells in ((2, twice + blanks), (1_048_000, blanks))
    ]
    assert read_document(files.ods({"A": rows}))[0].rows == (("1.5", "1.5"),) * 2


def illustrated():
    book = Workbook()
    book.active.append([1, 2])
    chart = LineChart()
    chart.add_data(Reference(book.active, 1, 1, 2, 1))
    book.active.add_chart(chart)
    book.create_sheet().add_image(Image(io.BytesIO(files.picture("PNG"))))
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def test_a_picture_is_listed_on_its_sheet_and_a_chart_is_not():
    assert [sheet.unread for sheet in read_document(illustrated())] == [(), ((None, UNREAD_PICTURE),)]
    frames = {"Chart": "<draw:object/><draw:image/>", "Photo": "<draw:image/>"}
    data = files.ods({name: [[1], Xml(f"<draw:frame>{part}</draw:frame>")] for name, part in frames.items()})
    assert [sheet.unread for sheet in read_document(data)] == [(), ((None, UNREAD_PICTURE),)]


@pytest.mark.parametrize(
    "data",
    [
        edited(illustrated(), b"</wsDr>", b"<sp><txBody><p><r><t>f = 4.5</t></r></p></txBody></sp></wsDr>"),
        files.ods({"A": [[1], Xml("<draw:text-box><text:p>f = 4.5</text:p></draw:text-box>")]}),
    ],
    ids=["xlsx", "ods"],
)
def test_a_text_box_with_numbers_is_listed(data):
    ((_, reason),) = reasons(read_document(data)[0])
    assert reason.startswith("A text box")
