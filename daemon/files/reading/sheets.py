"""A file as rows of cells, within the limits on its size."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ...errors import InputError
from ...settings.imports import ReadOptions
from ..findings import Refusal
from ..table import MAX_COLUMNS, MAX_ROWS, NumberedRow, Remarks, Table, too_many_rows
from ..text import is_blank, quote, tidy
from .decoding import decode
from .json_records import is_json, json_table

MAX_FILE_MB = 50
MAX_UNPACKED_MB = 200
# Titles, headings and totals, beyond the rows of data.
SPARE_ROWS = 100
# Empty ones too. It is the height of an Excel sheet.
MAX_LINES = 2**20

_SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_FILLED_LINE = re.compile(r"[^\s,;|][^\r\n]*")
_FILLED_ROW_END = re.compile(rb"</(?:v|is)></c></row>")


@dataclass(frozen=True)
class Sheet:
    """One way to see a file as a table: a worksheet, or text split at one separator."""

    description: str
    # The rows that are not empty, numbered as a spreadsheet shows them.
    rows: Callable[[], Iterator[NumberedRow]]
    # Only a worksheet has one.
    name: str | None = None
    warning: str | None = None
    has_tabs: bool = False
    # Whole once the rows have been gone through.
    remarks: Remarks = field(default_factory=Remarks)


def read_bytes(path: Path) -> bytes:
    """No more than it takes to see that a file is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_MB * 10**6 + 1)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}.") from None


def open_sheets(raw: bytes, options: ReadOptions) -> list[Sheet] | Table:
    """JSON names its own columns, so it gives a table at once."""
    if len(raw) > MAX_FILE_MB * 10**6:
        raise InputError(f"it is larger than {MAX_FILE_MB} MB, which is the limit; split it.")
    if not raw.strip():
        raise InputError("it is empty.")
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("it is an old .xls workbook, or has a password; save it as .xlsx or CSV.")
    if raw.startswith(b"%PDF"):
        raise InputError("it is a PDF; save the table as .xlsx or CSV.")
    if raw.startswith(b"PK\x03\x04"):
        return _worksheets(raw, options.sheet)
    text, encoding, warning = decode(raw, options.encoding)
    if not is_json(text):
        return _text_sheets(text, encoding, warning)
    table = json_table(text)
    table.warning = warning
    return table


def _filled(rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
    count = 0
    for number, cells in rows:
        if len(cells) > MAX_COLUMNS and not is_blank(cells[MAX_COLUMNS]):
            raise InputError(f"row {number} is past the limit of {MAX_COLUMNS} columns.")
        if not all(map(is_blank, cells[:MAX_COLUMNS])):
            count += 1
            yield number, cells[:MAX_COLUMNS]
        if count > MAX_ROWS + SPARE_ROWS or number > MAX_LINES:
            raise too_many_rows()


def _text_sheets(text: str, encoding: str, warning: str | None) -> list[Sheet]:
    for count, _ in enumerate(_FILLED_LINE.finditer(text)):
        if count > MAX_ROWS + SPARE_ROWS:
            raise too_many_rows()
    separators = list(_SEPARATORS)
    if declared := _SEPARATOR_LINE.match(text):
        text, separators = text[declared.end() :], [declared[1]]
    # As UTF-8, the text is shared by every reader and not copied at four bytes a letter.
    encoded = text.encode(errors="replace")
    sheets = []
    for separator in separators:
        description = f"{encoding} text with {_SEPARATORS.get(separator, quote(separator))}"
        remarks = Remarks()
        rows = partial(_split, encoded, separator, remarks)
        sheets.append(Sheet(description, rows, None, warning, separator == "\t", remarks))
    return sheets


def _split(encoded: bytes, separator: str, remarks: Remarks) -> Iterator[NumberedRow]:
    lines = io.TextIOWrapper(io.BytesIO(encoded), encoding="utf-8", newline="")
    number, widths = 0, (0, 0)
    try:
        # Unless strict, an unclosed quotation mark swallows the rows after it in silence.
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        for number, cells in _filled(enumerate(reader, 1)):
            widths = widths[1], len(cells)
            yield number, cells
        remarks.is_cut_off = widths[1] < widths[0] and not encoded.endswith((b"\n", b"\r"))
    except (csv.Error, ValueError) as error:
        raise InputError(
            f"row {number + 1} has a misplaced quotation mark or is not CSV ({tidy(error)})."
        ) from None


def _worksheets(raw: bytes, wanted: str | None) -> list[Sheet]:
    from .workbook import Workbook, workbook_faults

    with workbook_faults():
        archive = zipfile.ZipFile(io.BytesIO(raw))
        if "content.xml" in archive.namelist():
            raise InputError("it is an OpenDocument file; save it as .xlsx or CSV.")
        _refuse_oversize(archive)
        book = Workbook(archive)

    def sheet(name: str, part: str) -> Sheet:
        remarks = Remarks(is_1904=book.is_1904)
        return Sheet(
            f"sheet {quote(name)}",
            lambda: _filled(book.rows(part, MAX_COLUMNS, remarks)),
            name,
            remarks=remarks,
        )

    sheets = [
        sheet(name, part)
        for name, (part, is_visible) in book.sheets.items()
        if (is_visible if wanted is None else name.casefold() == wanted.casefold())
    ]
    if wanted is not None and not sheets:
        names = ", ".join(map(quote, book.sheets))
        raise Refusal(f"it has no sheet {quote(wanted)}, only {names}.", "--sheet NAME")
    return sheets


def _refuse_oversize(archive: zipfile.ZipFile) -> None:
    # zipfile never unpacks more than a member declares, so the declared sizes can be trusted.
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 10**6:
        raise InputError(f"it unpacks to more than {MAX_UNPACKED_MB} MB, which is the limit.")
    # Counting row ends takes a fraction of the time that parsing them would.
    for member in archive.infolist():
        with archive.open(member) as xml:
            chunks = iter(partial(xml.read, 2**22), b"")
            if sum(len(_FILLED_ROW_END.findall(chunk)) for chunk in chunks) > MAX_ROWS + SPARE_ROWS:
                raise too_many_rows()
