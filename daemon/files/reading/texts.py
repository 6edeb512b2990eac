"""Text as rows of cells, for each separator that it may have."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from ....db.language import Words, tr
from ...errors import InputError
from ..table import MAX_COLUMNS, MAX_ROWS, NumberedRow, Remarks, too_many_rows
from ..text import Cell, is_blank, quote, tidy
from .grid import MAX_LINES, SPARE_ROWS, Sheet

_SEPARATORS = Words({",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"})
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_FILLED_LINE = re.compile(r"[^\s,;|][^\r\n]*")
# A cell between runs of spaces may hold single ones.
_BETWEEN_RUNS, _BETWEEN_SPACES = re.compile(r"\S+(?: \S+)*"), re.compile(r"\S+")


def text_sheets(text: str, encoding: str, warning: str | None) -> list[Sheet]:
    for count, _ in enumerate(_FILLED_LINE.finditer(text)):
        if count > MAX_ROWS + SPARE_ROWS:
            raise too_many_rows()
    sample = [found[0][:1000] for found in islice(_FILLED_LINE.finditer(text), 60)]

    def is_usual(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in sample) > len(sample)

    # The rarer separators are tried only where most lines have them, since any text may have a few.
    separators = [*_SEPARATORS, *(s for s in "#~^" if is_usual(rf".\{s}.*\{s}"))]
    spacings = [_BETWEEN_RUNS] * is_usual(r"[^\s,;|]  +[^\s,;|]")
    spacings += [_BETWEEN_SPACES] * (is_usual(r"\d [^\d]*\d") and not is_usual(r"[,;\t|#]"))
    if declared := _SEPARATOR_LINE.match(text):
        text, separators, spacings = text[declared.end() :], [declared[1]], []
    # As UTF-8, the text is shared by every reader and not copied at four bytes a letter.
    encoded = text.encode(errors="replace")
    sheets = []
    for separator in separators:
        name = _SEPARATORS.get(separator, quote(separator))
        description = tr("{encoding} text with {separators}", encoding=encoding, separators=name)
        remarks = Remarks()
        rows = partial(_split, encoded, separator, remarks)
        sheets.append(Sheet(description, rows, None, warning, separator == "\t", remarks))
    for cell in spacings:
        rows = partial(_split_at_spaces, encoded, cell)
        sheets.append(
            Sheet(tr("{encoding} text with spaces", encoding=encoding), rows, None, warning)
        )
    return sheets


def filled(rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
    count = 0
    for number, cells in rows:
        if len(cells) > MAX_COLUMNS and not is_blank(cells[MAX_COLUMNS]):
            raise InputError(
                tr("row {row} is past the limit of {limit} columns.", row=number, limit=MAX_COLUMNS)
            )
        if not all(map(is_blank, cells[:MAX_COLUMNS])):
            count += 1
            yield number, cells[:MAX_COLUMNS]
        if count > MAX_ROWS + SPARE_ROWS or number > MAX_LINES:
            raise too_many_rows()


def _split(encoded: bytes, separator: str, remarks: Remarks) -> Iterator[NumberedRow]:
    lines = io.TextIOWrapper(io.BytesIO(encoded), encoding="utf-8", newline="")
    number, widths = 0, (0, 0)
    try:
        # Unless strict, an unclosed quotation mark swallows the rows after it in silence.
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        for number, cells in filled(enumerate(reader, 1)):
            widths = widths[1], len(cells)
            yield number, cells
        remarks.is_cut_off = widths[1] < widths[0] and not encoded.endswith((b"\n", b"\r"))
    except (csv.Error, ValueError) as error:
        raise InputError(
            tr(
                "row {row} has a misplaced quotation mark or is not CSV ({reason}).",
                row=number + 1,
                reason=tidy(error),
            )
        ) from None


def _split_at_spaces(encoded: bytes, cell: re.Pattern[str]) -> Iterator[NumberedRow]:
    """Empty cells leave no trace, so a short row's cells go under those of the last full row."""

    def rows() -> Iterator[NumberedRow]:
        full: list[tuple[int, int]] = []
        for number, line in enumerate(io.TextIOWrapper(io.BytesIO(encoded), encoding="utf-8"), 1):
            found = list(islice(cell.finditer(line.expandtabs()), MAX_COLUMNS + 1))
            if not line.strip(" -=_+*\n"):
                continue
            cells: list[Cell] = [match[0] for match in found]
            if len(found) >= len(full):
                full = [match.span() for match in found]
            elif len(places := {_nearest(it.span(), full): it[0] for it in found}) == len(found):
                cells = [places.get(index) for index in range(len(full))]
            yield number, cells

    return filled(rows())


def _nearest(span: tuple[int, int], columns: list[tuple[int, int]]) -> int:
    overlaps = [min(span[1], end) - max(span[0], start) for start, end in columns]
    return overlaps.index(max(overlaps))
