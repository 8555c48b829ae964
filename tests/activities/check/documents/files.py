"""Small files of every format that is read, built in memory.

A workbook is a mapping from each sheet's name to its rows. A cell is None, a number, a text or a date;
a text that starts with "=" is a formula with no saved result.
"""

import datetime
import io
import json
import zipfile
import zlib
from dataclasses import dataclass
from xml.sax.saxutils import escape, quoteattr

_OFFICE = "http://schemas.openxmlformats.org"
_WORD_NAMESPACES = (
    f'xmlns:w="{_OFFICE}/wordprocessingml/2006/main" xmlns:m="{_OFFICE}/officeDocument/2006/math" '
    f'xmlns:mc="{_OFFICE}/markup-compatibility/2006" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
_ODF_NAMESPACES = 'xmlns:xlink="http://www.w3.org/1999/xlink" ' + " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style", "draw")
)


@dataclass(frozen=True)
class Xml:
    """Markup that goes into a document as it is, in place of a block, a row or a cell's text."""

    markup: str


WORD_PICTURE = Xml("<w:p><w:r><w:drawing><blip/></w:drawing></w:r></w:p>")


def picture(kind):
    from PIL import Image

    data = io.BytesIO()
    Image.new("RGB", (8, 8)).save(data, kind)
    return data.getvalue()


def archive(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return data.getvalue()


def edited(data, old, new):
    """The archive with `old` replaced in its members."""
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        members = {name: file.read(name) for name in file.namelist()}
    assert any(old in content for content in members.values())
    return archive({name: content.replace(old, new) for name, content in members.items()})


def xlsx(sheets, hidden=()):
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(list(row))
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def xls(sheets, hidden=()):
    """Without formulas."""
    import xlwt

    book = xlwt.Workbook(encoding="utf-8")
    date_style = xlwt.easyxf(num_format_str="d-mmm")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for row, cells in enumerate(rows):
            for column, value in enumerate(cells):
                sheet.write(row, column, value, *[date_style] * isinstance(value, datetime.date))
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def ods(sheets, hidden=()):
    tables = "".join(
        f'<table:table table:name={quoteattr(name)} table:style-name="{"hidden" if name in hidden else "t"}">'
        f"{''.join(map(_odf_row, rows))}</table:table>"
        for name, rows in sheets.items()
    )
    return _opendocument("spreadsheet", tables, {})


def odt(blocks, members=None):
    """A block is a paragraph's text, a table as a list of rows, or Xml."""

    def markup(block):
        if isinstance(block, Xml):
            return block.markup
        if isinstance(block, str):
            return f"<text:p>{escape(block)}</text:p>"
        return f"<table:table>{''.join(map(_odf_row, block))}</table:table>"

    return _opendocument("text", "".join(map(markup, blocks)), members or {})


def _odf_row(row):
    if isinstance(row, Xml):
        return row.markup
    return f"<table:table-row>{''.join(map(_odf_cell, row))}</table:table-row>"


def _odf_cell(value):
    if isinstance(value, Xml):
        return value.markup
    if value is None:
        return "<table:table-cell/>"
    if isinstance(value, datetime.date):
        saved = f'office:value-type="date" office:date-value="{value}"'
    elif not isinstance(value, str):
        saved = f'office:value-type="float" office:value="{value}"'
    elif value.startswith("="):
        return f"<table:table-cell table:formula={quoteattr('of:' + value)}/>"
    else:
        saved = 'office:value-type="string"'
    return f"<table:table-cell {saved}><text:p>{escape(str(value))}</text:p></table:table-cell>"


def _opendocument(kind, body, members):
    styles = (
        '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>'
        '<style:style style:name="up"><style:text-properties style:text-position="super 58%"/></style:style>'
    )
    content = (
        f"<office:document-content {_ODF_NAMESPACES}>"
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:{kind}>{body}</office:{kind}></office:body></office:document-content>"
    )
    media_type = f"application/vnd.oasis.opendocument.{kind}"
    return archive({"mimetype": media_type, "content.xml": content, **members})


def docx(blocks, members=None):
    """A block is a paragraph's text, a table as a list of rows of blocks, or Xml."""
    relation = f'Type="{_OFFICE}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"'
    body = "".join(map(_word_block, blocks))
    return archive(
        {
            "_rels/.rels": f"<Relationships><Relationship {relation}/></Relationships>",
            "word/document.xml": f"<w:document {_WORD_NAMESPACES}><w:body>{body}</w:body></w:document>",
            **(members or {}),
        }
    )


def _word_block(block):
    if isinstance(block, Xml):
        return block.markup
    if isinstance(block, list | tuple):
        rows = ("".join(f"<w:tc>{_word_block(cell)}</w:tc>" for cell in row) for row in block)
        return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>"
    text = "" if block is None else escape(str(block))
    return f'<w:p><w:r><w:t xml:space="preserve">{text}</w:t></w:r></w:p>'


def notebook(cells):
    """A cell is Markdown text, or a list of a code cell's outputs.

    An output is printed text, a mapping from media types to a result's forms, or a whole output.
    """

    def output(given):
        if isinstance(given, str):
            return {"output_type": "stream", "name": "stdout", "text": given.splitlines(keepends=True)}
        return given if "output_type" in given else {"output_type": "display_data", "data": given}

    def cell(given):
        if isinstance(given, str):
            return {"cell_type": "markdown", "source": given.splitlines(keepends=True)}
        return {"cell_type": "code", "source": ["run(tolerance=0.001)"], "outputs": list(map(output, given))}

    return json.dumps({"cells": list(map(cell, cells)), "nbformat": 4}, indent=1).encode()


def pdf(lines):
    """Lines of Western European text in a typewriter font, 60 to a page."""
    lines = list(lines)
    return pdf_pages(
        b"".join(pdf_text(line, 40, 800 - 12 * row) for row, line in enumerate(lines[start : start + 60]))
        for start in range(0, len(lines) or 1, 60)
    )


def pdf_text(text, x, y, size=10):
    """Each character is 0.6 of the size wide."""
    return f"BT /F {size} Tf {x} {y} Td <{text.encode('cp1252').hex()}> Tj ET\n".encode()


PDF_PICTURE = b"q 500 0 0 700 50 50 cm /Picture Do Q\n"


def pdf_pages(contents, form=b"", page_entries=b""):
    """A page for each content stream. These may draw PDF_PICTURE, and `form` with "/Form Do"."""

    def stream(entries, data):
        data = zlib.compress(data)
        return b"<<%b/Filter/FlateDecode/Length %d>>\nstream\n%b\nendstream" % (entries, len(data), data)

    contents = list(contents)
    kids = b" ".join(b"%d 0 R" % (6 + 2 * index) for index in range(len(contents)))
    resources = b"/Resources<</Font<</F 3 0 R>>/XObject<</Picture 4 0 R/Form 5 0 R>>>>"
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Count %d/Kids[%b]/MediaBox[0 0 595 842]%b>>" % (len(contents), kids, resources),
        b"<</Type/Font/BaseFont/Courier/Subtype/Type1/Encoding/WinAnsiEncoding>>",
        stream(b"/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8", b"\0"),
        stream(b"/Subtype/Form/BBox[0 0 595 842]", form),
    ]
    for content in contents:
        objects.append(b"<</Type/Page/Parent 2 0 R/Contents %d 0 R%b>>" % (len(objects) + 2, page_entries))
        objects.append(stream(b"", content))
    data, table = b"%PDF-1.4\n", b"0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%b\nendobj\n" % (number, body)
    size = len(objects) + 1
    trailer = b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, len(data))
    return data + b"xref\n0 %d\n" % size + table + trailer
