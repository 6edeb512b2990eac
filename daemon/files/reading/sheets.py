"""A file as rows of cells, whatever it is called, within the limits on its size."""

import io
import re
import zipfile
from functools import partial
from pathlib import Path

from ....db.language import tr
from ...errors import InputError
from ..table import MAX_ROWS, too_many_rows
from .decoding import decode
from .grid import SPARE_ROWS, Sheet
from .json_records import is_json, json_sheets
from .texts import text_sheets

MAX_FILE_MB = 50
MAX_UNPACKED_MB = 200

_FILLED_ROW_END = re.compile(rb"</(?:v|is)></c></row>|</text:p></table:table-cell></table:table-r")
_MARKUP = re.compile(r"\s*<(?:[!?]|(?:html|head|body|meta|table|div|style|h\d|p)\b)", re.IGNORECASE)
_OFFICE_XML = re.compile(r"<(?:\w+:)?Workbook\b|<office:document\b")
_CHARSET = re.compile(rb"""<meta[^>]{0,200}charset=["']?([\w-]+)""", re.IGNORECASE)


def read_bytes(path: Path) -> bytes:
    """No more than it takes to see that a file is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_MB * 10**6 + 1)
    except OSError as error:
        raise InputError(tr("it cannot be read: {reason}.", reason=error.strerror)) from None


def open_sheets(raw: bytes, encoding: str | None) -> list[Sheet]:
    """The readers of the rarer formats are loaded only when they are needed."""
    if len(raw) > MAX_FILE_MB * 10**6:
        raise InputError(
            tr("it is larger than {limit} MB, which is the limit; split it.", limit=MAX_FILE_MB)
        )
    if not raw.strip():
        raise InputError(tr("it is empty."))
    if raw.startswith(b"%PDF"):
        raise InputError(
            tr(
                "it is a PDF, which does not keep a table's cells; ask the port for a workbook, "
                "or copy the table into a spreadsheet and save it as .xlsx or CSV."
            )
        )
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        from .xls import xls_sheets

        return xls_sheets(raw)
    if raw.startswith(b"PK\x03\x04"):
        return _zipped_sheets(raw)
    declared = _CHARSET.search(raw[:4000])
    text, encoding, warning = decode(raw, encoding, declared[1].decode() if declared else None)
    if is_json(text):
        return json_sheets(text, warning)
    if not _MARKUP.match(text):
        return text_sheets(text, encoding, warning)
    if _OFFICE_XML.search(text[:4000]):
        raise InputError(tr("it is a workbook in plain XML; open it, and save it as .xlsx or CSV."))
    from .html_tables import html_sheets

    return html_sheets(text, warning)


def _zipped_sheets(raw: bytes) -> list[Sheet]:
    from .formats import workbook_faults
    from .ods import ods_sheets
    from .workbook import xlsx_sheets

    with workbook_faults(".xlsx"):
        archive = zipfile.ZipFile(io.BytesIO(raw))
        _refuse_oversize(archive)
        return (ods_sheets if "content.xml" in archive.namelist() else xlsx_sheets)(archive)


def _refuse_oversize(archive: zipfile.ZipFile) -> None:
    # zipfile never unpacks more than a member declares, so the declared sizes can be trusted.
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 10**6:
        raise InputError(
            tr("it unpacks to more than {limit} MB, which is the limit.", limit=MAX_UNPACKED_MB)
        )
    # Counting row ends takes a fraction of the time that parsing them would.
    for member in archive.infolist():
        with archive.open(member) as xml:
            chunks = iter(partial(xml.read, 2**22), b"")
            if sum(len(_FILLED_ROW_END.findall(chunk)) for chunk in chunks) > MAX_ROWS + SPARE_ROWS:
                raise too_many_rows()
