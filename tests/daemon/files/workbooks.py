"""Writing rows in the formats that openpyxl does not write."""

import io
import zipfile
from datetime import datetime
from html import escape

import xlwt

_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)


def as_xls(rows, *, is_1904=False, finish=lambda sheet: None):
    book, out = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = is_1904
    sheet, timed = book.add_sheet("Line-up", True), xlwt.easyxf(num_format_str="dd/mm/yyyy hh:mm")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(number, column, value, *[timed] * isinstance(value, datetime))
    finish(sheet)
    book.save(out)
    return out.getvalue()


def ods_rows(rows):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        kind = f'"date" office:date-value="{value:%FT%T}"' if isinstance(value, datetime) else kind
        text = f"<text:p>{escape(str(value))}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    return "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)


def ods_of(xml, start=""):
    table = f'<table:table table:name="Line-up">{xml}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        content = f"{start}<office:document-content {_SPACES}>{body}</office:document-content>"
        archive.writestr("content.xml", content)
    return out.getvalue()


def as_html(rows):
    def cell(value):
        return f"<td>{escape('' if value is None else str(value))}</td>"

    lines = "\n".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
    return f"<html><body><table>{lines}</table></body></html>"
