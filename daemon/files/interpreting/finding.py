"""Finding the table in a file: its sheet, its headings, and the rows that hold data."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice, zip_longest
from typing import NamedTuple

from ...errors import InputError
from ..findings import Finding, Refusal
from ..reading.sheets import Sheet
from ..table import MAX_COLUMNS, MAX_ROWS, NumberedRow, Table, too_many_rows
from ..text import Cell, fold, is_blank, quote, tidy
from .headings import Heading, read_heading

# How many filled rows down the headings may stand.
HEADING_SEARCH_ROWS = 30

_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d|\d+[年月]\d|\d\d?[- ][A-Za-z]{3}\b|\d\d?/\d\d? \d")
_NUMBER = re.compile(r"-?\d[\d.,]*")


class Score(NamedTuple):
    """How many fields a row would give if taken as the headings."""

    required: int = 0
    fields: int = 0
    # Leaving out those mapped by their column's number, which fit every row alike.
    by_name: int = 0


Scorer = Callable[[Sequence[str]], Score]


@dataclass(frozen=True)
class _Candidate:
    score: Score
    headings: list[str]
    first_row: int
    last_row: int
    sheet: Sheet


def find_table(sheets: Sequence[Sheet], score: Scorer, required: int) -> Table:
    candidates, faults = [], []
    for sheet in sheets:
        top: list[NumberedRow] = []
        try:
            top.extend(islice(sheet.rows(), HEADING_SEARCH_ROWS))
        except InputError as fault:
            # Text split at the wrong separator may not be valid CSV.
            if sheet.name:
                raise
            faults.append(fault)
        if top:
            named = list(_named(top, sheet, score))
            fullest = max(named, key=lambda c: c.score[:2], default=None)
            found = _first_section(fullest, named) if fullest else _by_shape(top, sheet)
            candidates.append((found, top))
    if faults and all(len(candidate.headings) == 1 for candidate, _ in candidates):
        raise faults[0]
    if not candidates:
        raise InputError("it is empty.")
    best, top = max(candidates, key=lambda pair: _preference(*pair))
    rivals = [c.sheet.name for c, _ in candidates if c.score.required == best.score.required]
    if best.sheet.name and len(rivals) > 1 and best.score.required >= min(required, 2):
        names = ", ".join(map(quote, rivals))
        raise Refusal(
            f"the sheets {names} could each be meant; choose one with --sheet.", "--sheet NAME"
        )
    return _fill(best, top)


def _first_section(fullest: _Candidate, named: list[_Candidate]) -> _Candidate:
    """A later section may have more columns, which does not make a title of the first."""
    words = {text for text in fullest.headings if text[:1].isalpha()}
    for found in named if fullest.first_row == fullest.last_row else ():
        is_above = found.first_row == found.last_row < fullest.first_row - 1
        if is_above and found.score.required and len(words.intersection(found.headings)) > 1:
            return replace(found, score=fullest.score)
    return fullest


def _preference(candidate: _Candidate, top: list[NumberedRow]) -> tuple[int, ...]:
    width = len(candidate.headings)
    shape = sum(len(cells) == width > 1 for _, cells in top), width
    return *candidate.score[:2], *(shape if candidate.score.fields < 2 else ())


def _named(top: list[NumberedRow], sheet: Sheet, score: Scorer) -> Iterator[_Candidate]:
    """Each row, or pair of rows, with words that are known as headings."""
    texts = [(number, [tidy(cell) for cell in cells]) for number, cells in top]
    dated = {number for number, cells in top if _has_date(cells)}
    singles, pairs = [], []
    for (number, upper), following in zip_longest(texts, texts[1:]):
        if following and following[0] == number + 1 and dated.isdisjoint((number, number + 1)):
            joined = _join(upper, following[1])
            pairs.append(_Candidate(score(joined), joined, number, number + 1, sheet))
            if _only_qualifies(upper, following[1]):
                singles.append(pairs[-1])
        singles.append(_Candidate(score(upper), upper, number, number, sheet))
    # Pairs come last, so that two rows count as the headings only if they say more than either.
    for found in (*singles, *pairs):
        # A call's cells may well be words like "arrived" and "cargo".
        least = 3 if found.last_row in dated else 1
        if found.score.by_name >= least and len(set(filter(None, found.headings))) > 1:
            yield found


def _by_shape(top: list[NumberedRow], sheet: Sheet) -> _Candidate:
    """With no known heading: the row above the first that reads as data, or no headings at all."""
    [(width, _)] = Counter(len(cells) for _, cells in reversed(top)).most_common(1)
    rows = [row for row in top if 2 * sum(not is_blank(cell) for cell in row[1]) >= width]
    full = [row for row in rows if len(row[1]) >= width] or top
    data = [number for number, cells in full if _has_date(cells)] or [
        number for number, cells in full if any(_NUMBER.fullmatch(tidy(cell)) for cell in cells)
    ]
    above = [row for row in rows if data and row[0] < data[0] and len(row[1]) >= width]
    if data and not above:
        widest = max(len(cells) for _, cells in full)
        return _Candidate(Score(), [""] * widest, data[0], data[0] - 1, sheet)
    number, cells = max(reversed(above), key=_count_words) if data else full[0]
    return _Candidate(Score(), list(map(tidy, cells)), number, number, sheet)


def _count_words(row: NumberedRow) -> int:
    return len({text for text in map(tidy, row[1]) if text[:1].isalpha()})


def _has_date(cells: Sequence[Cell]) -> bool:
    return any(isinstance(cell, date) or _DATE.match(tidy(cell)) for cell in cells)


def _only_qualifies(upper: list[str], lower: list[str]) -> bool:
    """Whether the lower row adds just units, or words like "date" and "time"."""
    pairs = zip_longest(upper, lower, fillvalue="")
    return not any(_bracketed(text).event for above, text in pairs if text and text != above)


def _bracketed(text: str) -> Heading:
    return read_heading(f"({text.strip('()[]')})")


def _join(upper: list[str], lower: list[str]) -> list[str]:
    """Headings on two rows. A cell merged across columns has its text in the first only."""
    joined, above = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        above = top or (above if bottom else "")
        below = _bracketed(bottom).text if bottom and _bracketed(bottom).unit else bottom
        joined.append(above if bottom == above else f"{above} {below}".strip())
    return joined


def _is_padded(headings: list[str], rows: list[Sequence[Cell]], *, has_tabs: bool) -> bool:
    """Whether separators were doubled to line the text up, so that empty cells mean nothing."""
    gaps = [index for index, text in enumerate(headings) if not text and any(headings[index:])]
    named = len(list(filter(None, headings)))
    return (
        bool(gaps and headings[0] and rows)
        and all(len(_squeezed(cells)) == named for cells in rows)
        and all(len(cells) > gaps[0] and not is_blank(cells[gaps[0]]) for cells in rows)
        and any(len(cells) != len(headings) or (has_tabs and cells[-1]) for cells in rows)
    )


def _squeezed(cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in cells if not is_blank(cell)]


def _title(cells: Sequence[Cell]) -> str:
    """A short cell is the label of the next. A longer one was cut from it at a comma."""
    texts = dict.fromkeys(map(tidy, _squeezed(cells)))
    return " ".join(text + "," * (text.count(" ") > 1) for text in texts).rstrip(",")


def _fill(found: _Candidate, top: list[NumberedRow]) -> Table:
    sheet, headings = found.sheet, found.headings
    below = [c for number, c in top if number > found.last_row and len(_squeezed(c)) > 1]
    if is_padded := not sheet.name and _is_padded(headings, below, has_tabs=sheet.has_tabs):
        headings = list(filter(None, headings))
    place = f"headings in row {found.last_row}" if any(headings) else "with no headings"
    table = Table(f"{sheet.description}, {place}", headings, warning=sheet.warning)
    table.remarks = sheet.remarks
    table.titles = [_title(cells) for number, cells in top if number < found.first_row]
    for number, cells in top:
        is_full = len(set(_squeezed(cells))) > max(2, len(headings) / 2)
        if number < found.first_row and is_full and _has_date(cells):
            cause = f"Row {number} looks like data, but is above the headings and is not read."
            table.warning = f"{table.warning or ''} {cause}".strip()
            break
    width, marker = len(headings), next((index for index, text in enumerate(headings) if text), 0)
    folded = list(map(fold, headings))
    is_simple = found.first_row == found.last_row and not is_padded
    words = {text for text in headings if is_simple and text[:1].isalpha()}
    # Set below a section's own headings: for each of the table's columns, the section's.
    places: list[int | None] = []
    for number, cells in sheet.rows():
        if number <= found.last_row:
            continue
        if len(words.intersection(cells)) > 1 and not any(tidy(c)[:1].isdigit() for c in cells):
            places, width = _align(table, cells), len(cells)
            continue
        if is_padded and len(cells) > width:
            cells = _squeezed(cells) if len(_squeezed(cells)) == width else cells
        if not sheet.name and not all(map(is_blank, cells[width:])):
            cause = "it has more cells than there are headings, as when a comma is not in quotes"
            table.errors.append(Finding(number, "", None, cause))
        row = (*cells[:width], *[None] * (width - len(cells)))
        is_repeat = (
            marker < width
            and tidy(row[marker]) == headings[marker]
            and list(map(fold, row)) == folded
        )
        if places:
            row = tuple(None if place is None else row[place] for place in places)
        if not is_repeat and not all(map(is_blank, row)):
            table.rows.append((number, row))
    if len(table.rows) > MAX_ROWS:
        raise too_many_rows()
    if places:
        table.rows = [(n, (*row, *[None] * (len(places) - len(row)))) for n, row in table.rows]
    return table


def _align(table: Table, section: Sequence[Cell]) -> list[int | None]:
    """Where a section has each of the table's columns. Those that are new to it are added."""
    left = dict(enumerate(map(fold, section)))
    places = []
    for heading in map(fold, table.headings):
        place = next((index for index, text in left.items() if text == heading), None)
        places.append(place)
        if place is not None:
            del left[place]
    new = [index for index, text in left.items() if text]
    table.headings = [*table.headings, *(tidy(section[index]) for index in new)]
    if len(table.headings) > MAX_COLUMNS:
        raise InputError(f"its sections have over {MAX_COLUMNS} columns in all.")
    return [*places, *new]
