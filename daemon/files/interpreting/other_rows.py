"""The rows of a file that are no data: totals, notes, the titles of sections, and free berths."""

import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ....db.language import tr
from ..fields import FIELDS, STATUS_NAMES, Kind
from ..findings import Finding, some
from ..phrases import advised
from ..rows import Reading
from ..ships import is_imo
from ..text import Cell, fold, is_blank, quote, says_nothing, tidy, told_words
from .cells import status_in_title
from .columns import Column, Mapper
from .headings import OWN_NAME
from .vocabulary import NO_SHIP, QUAY_WORDS, TOTALS

Columns = Mapping[str, list[Column]]

_LETTERS = re.compile(r"[^\W\d]{2,}")
_FIGURES = re.compile(r"-?\d[\d.,:/ -]*\w{0,4}")
_FOOTNOTE = ("*", "#", "`", "†")
_NO_SHIP = frozenset((*NO_SHIP, *QUAY_WORDS))


def take_titles(reading: Reading, mapper: Mapper) -> None:
    """Add the notes among the rows to the table's titles."""
    table = reading.table
    if reading.kind == "tides":
        table.rows = [row for row in table.rows if not _take_sentence(*row, reading)]
    lone = [(number, text) for number, cells in table.rows if (text := _lone_text(cells))]
    table.titles += (text for _, text in lone)
    if reading.kind == "calls":
        titles = ((number, [text]) for number, text in lone if not text.startswith(_FOOTNOTE))
        table.sections = sorted([*table.sections, *titles])
        _add_status_of_sections(reading, mapper)


def _add_status_of_sections(reading: Reading, mapper: Mapper) -> None:
    """A title such as SAILED is the status of the rows under it, if they have none of their own."""
    table, told = reading.table, told_words(reading.options.statuses)
    said: list[str | None] = []
    for _, titles in table.sections:
        found = {status_in_title(title, told): title for title in titles if title}
        found.pop(None, None)
        # Any other title ends the section, since nobody knows what it says of the rows below.
        said.append(next(iter(found.values())) if len(found) == 1 else None)
    reading.section_titles = [title for _, titles in table.sections for title in titles if title]
    if not any(said):
        return
    starts = [number for number, _ in table.sections]
    statuses = [status_in_title(title, told) if title else None for title in said]
    meanings = (mapper.fields_of(index, text) for index, text in enumerate(table.headings))
    column = next((i for i, fields in enumerate(meanings) if fields == ("status",)), None)
    if column is None:
        column, table.headings = len(table.headings), [*table.headings, "Title"]
        mapper.mapped[f"#{column + 1}"] = ("status",)
    used, unclear = {}, dict[str, None]()
    for position, (number, cells) in enumerate(table.rows):
        section = max(0, bisect_right(starts, number) - 1)
        cell = cells[column] if column < len(cells) else None
        if is_blank(cell) and not _lone_text(cells):
            if status := statuses[section]:
                cell = status.replace("_", " ")
                used[said[section]] = STATUS_NAMES[status]
            else:
                unclear |= dict.fromkeys([*filter(None, table.sections[section][1])][-1:])
        table.rows[position] = number, (*cells[:column], cell, *cells[column + 1 :])
    reading.file_warnings += (
        advised(
            tr("The rows under {title} are taken as {status}", title=quote(title), status=name),
            tr("--status says otherwise"),
        )
        for title, name in used.items()
    )
    reading.file_warnings += (
        advised(
            tr(
                "The rows under {title} get no status, so those ships will wait for a berth",
                title=quote(title),
            ),
            tr("--status says otherwise"),
        )
        for title in unclear
    )


def keep_data(reading: Reading, columns: Columns) -> None:
    """Leave out the other rows, and name each."""
    table, totals, kept = reading.table, [], []
    for number, cells in table.rows:
        if _is_total(cells, columns, reading.kind):
            totals.append(number)
        elif other := _as_note(cells, columns, reading.kind) or _as_berth(cells, columns):
            reading.warnings.append(Finding(number, "", *other))
        else:
            kept.append((number, cells))
    table.rows = kept
    if totals:
        table.passed_over.append(tr("Totals, not read, in rows {rows}.", rows=some(totals)))


def _as_note(cells: Sequence[Cell], columns: Columns, kind: Kind) -> tuple[str, str] | None:
    if not (text := _lone_text(cells)):
        return None
    is_prose = text.startswith(_FOOTNOTE) or bool(re.search(r"\D[:：]", text))
    is_prose |= kind == "tides" and text[:1].isalpha() and not re.search(r"\d", text)
    is_prose |= kind == "calls" and status_in_title(text, {}) is not None
    # One word under one of our own headings is more likely a row that someone left unfinished.
    own = (found[0].index for found in columns.values() if found[0].meaning.rank == OWN_NAME)
    is_unfinished = cells.count(text) == 1 and " " not in text.strip() and cells.index(text) in own
    if not is_prose and (len(cells) <= 3 or is_unfinished):
        return None
    return text, tr("stands alone, so it is taken as a note")


def _as_berth(cells: Sequence[Cell], columns: Columns) -> tuple[Cell, str] | None:
    """Lists by berth fill a free one with a word like "VACANT". A ship has a size or a number."""
    if "vessel_name" not in columns or "eta" not in columns:
        return None
    if "loa_m" in columns and re.search("[1-9]", str(cells[columns["loa_m"][0].index])):
        return None
    name = cells[columns["vessel_name"][0].index]
    words = {word for word in fold(name).split() if not word.isdecimal()}
    has_number = "imo" in columns and is_imo(tidy(cells[columns["imo"][0].index]))
    if words and words <= _NO_SHIP and not has_number:
        return name, tr("is no ship's name, so the row is left out")
    return None


def _lone_text(cells: Sequence[Cell]) -> str | None:
    """The text of a row that has nothing else, though a merged cell may repeat it."""
    filled = (cell for cell in cells if not is_blank(cell))
    first = next(filled, None)
    return first if isinstance(first, str) and all(cell == first for cell in filled) else None


def _take_sentence(number: int, cells: Sequence[Cell], reading: Reading) -> bool:
    """Make a title of a note among tides, even of one that its commas have cut into cells."""
    if not isinstance(cells[0], str) or not cells[0][:1].isalpha():
        return False
    texts = list(dict.fromkeys(filter(None, map(tidy, cells))))
    text = ", ".join(texts)
    if any(_FIGURES.fullmatch(it) for it in texts) or len(_LETTERS.findall(text)) < 5:
        return False
    reading.table.titles.append(text)
    reading.warnings.append(Finding(number, "", text, tr("is taken as a note")))
    return True


@lru_cache(maxsize=4096)
def _as_total(text: str) -> str | None:
    label = fold(text)
    parts = label, label.partition(" ")[0], label.rpartition(" ")[2], label[-2:]
    return None if TOTALS.isdisjoint(parts) else label


def _is_total(cells: Sequence[Cell], columns: Columns, kind: Kind) -> bool:
    words = (cell for cell in cells if isinstance(cell, str) and cell.strip(" *(")[:1].isalpha())
    if not (label := _as_total(first := next(words, ""))):
        return False
    times = [cells[found[0].index] for n, found in columns.items() if FIELDS[kind][n] == "time"]
    # A ship may be named TOTAL, but then it has an ETA.
    return all(says_nothing(cell) or cell is first for cell in times) if times else label in TOTALS
