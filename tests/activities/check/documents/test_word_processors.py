import pytest

from nm_core.activities.check.documents import UNREAD_PICTURE, read_document
from tests.activities.check.documents import files
from tests.activities.check.documents.files import Xml

each_format = pytest.mark.parametrize("write", [files.docx, files.odt])


def run(text, style=""):
    return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"


def word(markup):
    return files.docx([Xml(f"<w:p>{markup}</w:p>")])


def writer(markup, members=None):
    return files.odt([Xml(f"<text:p>{markup}</text:p>")], members)


def omml(tag, **parts):
    return f"<m:{tag}>{''.join(f'<m:{name}>{part}</m:{name}>' for name, part in parts.items())}</m:{tag}>"


def sign(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


@each_format
def test_text_and_tables_come_in_order(write):
    (sheet,) = read_document(write(["Step 1", [["x", "y", "f"], ["2", None, "6"]], "", "Answer: 6"]))
    assert sheet.rows == ("Step 1", ("x", "y", "f"), ("2", "", "6"), "", "Answer: 6")
    assert (sheet.breaks, sheet.unread) == ({1, 3}, ())


@each_format
def test_a_table_of_one_column_is_text(write):
    assert read_document(write([[["0 2 1 6"], ["1 3 1 11"]]]))[0].rows == ("0 2 1 6", "1 3 1 11")


def test_a_merged_cell_keeps_the_columns_in_line():
    data = files.edited(
        files.docx([[["point", "f"], [2, 1, 6]]]),
        b'<w:tc><w:p><w:r><w:t xml:space="preserve">point',
        b'<w:tc><w:tcPr><w:gridSpan w:val="2"/></w:tcPr><w:p><w:r><w:t>point',
    )
    assert read_document(data)[0].rows == (("point", "", "f"), ("2", "1", "6"))


RAISED = '<w:vertAlign w:val="superscript"/>'
BOX = f"<w:txbxContent><w:p>{run('f = 6')}</w:p></w:txbxContent>"


@pytest.mark.parametrize(
    ("markup", "rows"),
    [
        (run("0.") + run("25", "<w:b/>"), ("0.25",)),
        (run("10") + run("-", RAISED) + run("3", RAISED), ("10^{-3}",)),
        (f"<w:del>{run('7')}</w:del><w:ins>{run('6')}</w:ins>{run('9', '<w:vanish/>')}", ("6",)),
        ('<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>' + run("2"), ("-2",)),
        (run("1") + "<w:r><w:tab/><w:t>2</w:t><w:br/><w:t>3</w:t></w:r>", ("1\t2", "3")),
        (f"<w:r><mc:Choice>{BOX}</mc:Choice><mc:Fallback>{BOX}</mc:Fallback></w:r>", ("", "f = 6")),
    ],
)
def test_word_text_reads_as_it_is_shown(markup, rows):
    assert read_document(word(markup))[0].rows == rows


def test_writer_text_reads_as_it_is_shown():
    markup = (
        '10<text:span text:style-name="up">-3</text:span><text:s text:c="2"/>4'
        "<office:annotation><text:p>2 marks</text:p></office:annotation>"
    )
    assert read_document(writer(markup))[0].rows == ("10^{-3}  4",)


COLUMN = f"<m:m>{omml('mr', e=sign('2'))}{omml('mr', e=sign('−1'))}</m:m>"


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (omml("f", num=sign("1+2"), den=sign("4")), "(1+2)/(4)"),
        (omml("sSubSup", e=sign("𝑥"), sub=sign("1"), sup=sign("2")), "x_{1}^{2}"),
        (omml("rad", deg="", e=sign("2")), "sqrt(2)"),
        (sign("f") + omml("d", e=sign("2, 1")), "f(2, 1)"),
        (omml("d", e=COLUMN), "(2; -1)"),
    ],
)
def test_a_word_equation_is_written_on_one_line(markup, text):
    assert read_document(word(f"<m:oMath>{markup}</m:oMath>"))[0].rows == (text,)


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("<mfrac><mn>1</mn><mn>4</mn></mfrac><annotation>1 over 4</annotation>", "(1)/(4)"),
        ("<msubsup><mi>x</mi><mn>1</mn><mn>2</mn></msubsup>", "x_{1}^{2}"),
        ("<msqrt><mn>2</mn></msqrt>", "sqrt(2)"),
        ("<mo>(</mo><mtable><mtr><mtd>2</mtd></mtr><mtr><mtd>−1</mtd></mtr></mtable><mo>)</mo>", "(2; -1)"),
    ],
)
def test_a_writer_formula_is_written_into_its_sentence(markup, text):
    frame = '<draw:frame><draw:object xlink:href="./Object 1"/><draw:image/></draw:frame>'
    (sheet,) = read_document(writer(f"so {frame}.", {"Object 1/content.xml": f"<math>{markup}</math>"}))
    assert (sheet.rows, sheet.unread) == ((f"so {text}.",), ())


def test_footnotes_come_after_the_text():
    members = {
        "word/_rels/document.xml.rels": '<R><L Type="office/footnotes" Target="footnotes.xml"/></R>',
        "word/footnotes.xml": "<footnotes><footnote><p><r><t>f = 6</t></r></p></footnote></footnotes>",
    }
    note = (
        "<text:p>x = 2<text:note><text:note-citation>1</text:note-citation>"
        "<text:note-body><text:p>f = 6</text:p></text:note-body></text:note></text:p>"
    )
    for data in (files.docx(["x = 2", "end"], members), files.odt([Xml(note), "end"])):
        assert read_document(data)[0].rows == ("x = 2", "end", "f = 6")


def embedded(program):
    return Xml(f'<w:p><w:r><w:object><imagedata/><o:OLEObject ProgID="{program}"/></w:object></w:r></w:p>')


@pytest.mark.parametrize(
    ("write", "block", "cause"),
    [
        (files.docx, embedded("Equation.3"), "old equation editor"),
        (files.docx, embedded("Excel.Sheet.12"), "object from another program"),
        (files.docx, embedded("PBrush"), str(UNREAD_PICTURE)),
        (files.docx, files.WORD_PICTURE, str(UNREAD_PICTURE)),
        (files.odt, Xml("<draw:frame><draw:object-ole/><draw:image/></draw:frame>"), "another program"),
        (files.odt, Xml("<draw:frame><draw:image/></draw:frame>"), str(UNREAD_PICTURE)),
    ],
)
def test_what_cannot_be_read_is_listed_at_its_row(write, block, cause):
    (sheet,) = read_document(write(["Step 1", block]))
    ((row, reason),) = sheet.unread
    assert (sheet.rows, row) == (("Step 1", ""), 1)
    assert cause in str(reason)
