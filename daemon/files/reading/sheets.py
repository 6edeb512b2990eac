"""A file as rows of cells, within the limits on its size."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from ...errors import InputError
from ..options import ReadOptions
from ..table import MAX_ROWS, NumberedRow, too_many_rows
from ..text import Cell, is_blank, quote, tidy
from .decoding import decode

MAX_FILE_MB = 50
MAX_UNPACKED_MB = 200
MAX_COLUMNS = 200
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


@contextmanager
def open_sheets(path: Path, options: ReadOptions) -> Iterator[list[Sheet]]:
    raw = _read_bytes(path)
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("it is an old .xls workbook, or has a password; save it as .xlsx or CSV.")
    if raw.startswith(b"%PDF"):
        raise InputError("it is a PDF; save the table as .xlsx or CSV.")
    if not raw.startswith(b"PK\x03\x04"):
        yield _text_sheets(raw, options)
        return
    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions that it would drop on saving.
        warnings.filterwarnings("ignore", module="openpyxl")
        yield _worksheets(raw, options.sheet)


def _read_bytes(path: Path) -> bytes:
    limit = MAX_FILE_MB * 10**6
    try:
        with path.open("rb") as file:
            raw = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}.") from None
    if len(raw) > limit:
        raise InputError(f"it is larger than {MAX_FILE_MB} MB, which is the limit; split it.")
    if not raw.strip():
        raise InputError("it is empty.")
    return raw


def _filled(rows: Iterable[Sequence[Cell]]) -> Iterator[NumberedRow]:
    count = 0
    for number, cells in enumerate(rows, 1):
        if not all(map(is_blank, cells[:MAX_COLUMNS])):
            count += 1
            if len(cells) > MAX_COLUMNS and not is_blank(cells[MAX_COLUMNS]):
                raise InputError(f"row {number} is past the limit of {MAX_COLUMNS} columns.")
            yield number, cells[:MAX_COLUMNS]
        if count > MAX_ROWS + SPARE_ROWS or number > MAX_LINES:
            raise too_many_rows()


def _text_sheets(raw: bytes, options: ReadOptions) -> list[Sheet]:
    text, encoding, warning = decode(raw, options.encoding)
    for count, _ in enumerate(_FILLED_LINE.finditer(text)):
        if count > MAX_ROWS + SPARE_ROWS:
            raise too_many_rows()
    separators = list(_SEPARATORS)
    if declared := _SEPARATOR_LINE.match(text):
        text, separators = text[declared.end() :], [declared[1]]
    # As UTF-8, the text is shared by every reader and not copied at four bytes a letter.
    encoded = text.encode(errors="replace")
    return [
        Sheet(
            f"{encoding} text with {_SEPARATORS.get(separator, quote(separator))}",
            partial(_split, encoded, separator),
            warning=warning,
        )
        for separator in separators
    ]


def _split(encoded: bytes, separator: str) -> Iterator[NumberedRow]:
    lines = io.TextIOWrapper(io.BytesIO(encoded), encoding="utf-8", newline="")
    number = 0
    try:
        # Unless strict, an unclosed quotation mark swallows the rows after it in silence.
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        for number, cells in _filled(reader):
            yield number, cells
    except (csv.Error, ValueError) as error:
        raise InputError(
            f"row {number + 1} has a misplaced quotation mark or is not CSV ({tidy(error)})."
        ) from None


@contextmanager
def _workbook_faults() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        # A damaged workbook fails in the zip, XML or openpyxl layer, each with errors of its own.
        cause = tidy(error)[:120] or type(error).__name__
        raise InputError(f"it is not a readable .xlsx workbook ({cause}).") from None


def _worksheets(raw: bytes, wanted: str | None) -> list[Sheet]:
    with _workbook_faults():
        _refuse_oversize(zipfile.ZipFile(io.BytesIO(raw)))
        import openpyxl

        book = openpyxl.load_workbook(
            io.BytesIO(raw), read_only=True, data_only=True, keep_links=False
        )
    if wanted is None:
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    else:
        sheets = [sheet for sheet in book.worksheets if sheet.title.casefold() == wanted.casefold()]
        if not sheets:
            names = ", ".join(map(quote, book.sheetnames))
            raise InputError(f"it has no sheet {quote(wanted)}, only {names}.")
    return [
        Sheet(f"sheet {quote(sheet.title)}", partial(_cells, sheet), sheet.title)
        for sheet in sheets
    ]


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


def _cells(sheet: Any) -> Iterator[NumberedRow]:
    with _workbook_faults():
        # Some programs declare a wrong size, which would cut rows off.
        sheet.reset_dimensions()
        yield from _filled(sheet.iter_rows(values_only=True))
