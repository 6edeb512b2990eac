"""Finding the headings in a file: on which sheet, and in which rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice, zip_longest

from ....db.language import commas, tr
from ...errors import InputError
from ...settings.imports import ReadOptions
from ..fields import REQUIRED
from ..findings import Refusal, some
from ..phrases import advised
from ..reading.grid import Sheet
from ..table import NumberedRow
from ..text import Cell, is_blank, quote, tidy
from .columns import Mapper, Score
from .headings import Heading, read_heading

# How many filled rows down the headings may stand.
HEADING_SEARCH_ROWS = 30

_DATE = re.compile(r"\d{1,4}([-/.]) ?\d\d?\1 ?\d|\d+[年月]\d|\d\d?[- ][A-Za-z]{3}\b|\d\d?/\d\d? \d")
_NUMBER = re.compile(r"-?\d[\d.,]*")


@dataclass(frozen=True)
class Headings:
    score: Score
    headings: list[str]
    first_row: int
    last_row: int
    sheet: Sheet
    # The sheet's first rows.
    top: Sequence[NumberedRow] = ()


def find_headings(sheets: Sequence[Sheet], mapper: Mapper, options: ReadOptions) -> list[Headings]:
    """Those of the best sheet or, in a document with several lists, of each one like it."""
    candidates, faults = [], []
    for sheet in _offered(sheets, options.sheet):
        top: list[NumberedRow] = []
        try:
            top.extend(islice(sheet.rows(), max(HEADING_SEARCH_ROWS, options.heading_row or 0)))
        except InputError as fault:
            # Text split at the wrong separator may not be valid CSV.
            if sheet.name:
                raise
            faults.append(fault)
        if top:
            candidates.append(replace(_on(sheet, top, mapper, options.heading_row), top=top))
    if faults and all(len(candidate.headings) == 1 for candidate in candidates):
        raise faults[0]
    if not candidates:
        raise InputError(tr("it is empty."))
    best, enough = max(candidates, key=_preference), min(len(REQUIRED[mapper.kind]), 2)
    if best.sheet.is_part:
        # A list of ships at anchor may leave out what the others have, such as the length.
        return [
            found
            for found in candidates
            if found.headings == best.headings or min(found.score) >= enough
        ]
    rivals = [c.sheet.name for c in candidates if c.score.required == best.score.required]
    if best.sheet.name and len(rivals) > 1 and best.score.required >= enough:
        names = commas(map(quote, rivals))
        raise Refusal(
            advised(
                tr("the sheets {names} could each be meant", names=names),
                tr("choose one with --sheet"),
            ),
            "--sheet NAME",
        )
    return [best]


def _offered(sheets: Sequence[Sheet], wanted: str | None) -> list[Sheet]:
    if wanted is None or not sheets or not sheets[0].name:
        return [sheet for sheet in sheets if not sheet.is_hidden]
    chosen = [sheet for sheet in sheets if (sheet.name or "").casefold() == wanted.casefold()]
    if not chosen and not (len(sheets) == 1 and sheets[0].is_part):
        names = some([quote(sheet.name) for sheet in sheets])
        raise Refusal(
            tr("it has no sheet {wanted}, only {names}.", wanted=quote(wanted), names=names),
            "--sheet NAME",
        )
    return chosen or list(sheets)


def _on(sheet: Sheet, top: list[NumberedRow], mapper: Mapper, row: int | None) -> Headings:
    row = top[0][0] if sheet.names_its_columns else row
    if row == 0 and not sheet.names_its_columns:
        width = max(len(cells) for _, cells in top)
        return Headings(Score(), [""] * width, top[0][0], top[0][0] - 1, sheet)
    for number, cells in top:
        if number == row:
            texts = list(map(tidy, cells))
            return Headings(mapper.score(texts), texts, number, number, sheet)
    named = list(_named(top, sheet, mapper))
    fullest = max(named, key=lambda found: found.score[:2], default=None)
    return _first_section(fullest, named) if fullest else _by_shape(top, sheet)


def _first_section(fullest: Headings, named: list[Headings]) -> Headings:
    """A later section may have more columns, which does not make a title of the first."""
    words = {text for text in fullest.headings if text[:1].isalpha()}
    for found in named if fullest.first_row == fullest.last_row else ():
        is_above = found.first_row == found.last_row < fullest.first_row - 1
        if is_above and found.score.required and len(words.intersection(found.headings)) > 1:
            return replace(found, score=fullest.score)
    return fullest


def _preference(candidate: Headings) -> tuple[int, ...]:
    width = len(candidate.headings)
    shape = sum(len(cells) == width > 1 for _, cells in candidate.top), width
    return *candidate.score[:2], *(shape if candidate.score.fields < 2 else ())


def _named(top: list[NumberedRow], sheet: Sheet, mapper: Mapper) -> Iterator[Headings]:
    """Each row, or pair of rows, with words that are known as headings."""
    texts = [(number, [tidy(cell) for cell in cells]) for number, cells in top]
    dated = {number for number, cells in top if has_date(cells)}
    singles, pairs = [], []
    for (number, upper), following in zip_longest(texts, texts[1:]):
        if following and following[0] == number + 1 and dated.isdisjoint((number, number + 1)):
            joined = _join(upper, following[1])
            pairs.append(Headings(mapper.score(joined), joined, number, number + 1, sheet))
            if _only_qualifies(upper, following[1]):
                singles.append(pairs[-1])
        singles.append(Headings(mapper.score(upper), upper, number, number, sheet))
    # Pairs come last, so that two rows count as the headings only if they say more than either.
    for found in (*singles, *pairs):
        # A call's cells may well be words like "arrived" and "cargo".
        least = 3 if found.last_row in dated else 1
        if found.score.by_name >= least and len(set(filter(None, found.headings))) > 1:
            yield found


def _by_shape(top: list[NumberedRow], sheet: Sheet) -> Headings:
    """With no known heading: the row above the first that reads as data, or no headings at all."""
    [(width, _)] = Counter(len(cells) for _, cells in reversed(top)).most_common(1)
    rows = [row for row in top if 2 * sum(not is_blank(cell) for cell in row[1]) >= width]
    full = [row for row in rows if len(row[1]) >= width] or top
    data = [number for number, cells in full if has_date(cells)] or [
        number for number, cells in full if any(_NUMBER.fullmatch(tidy(cell)) for cell in cells)
    ]
    above = [row for row in rows if data and row[0] < data[0] and len(row[1]) >= width]
    if data and not above:
        widest = max(len(cells) for _, cells in full)
        return Headings(Score(), [""] * widest, data[0], data[0] - 1, sheet)
    number, cells = max(reversed(above), key=_count_words) if data else full[0]
    return Headings(Score(), list(map(tidy, cells)), number, number, sheet)


def _count_words(row: NumberedRow) -> int:
    return len({text for text in map(tidy, row[1]) if text[:1].isalpha()})


def has_date(cells: Sequence[Cell]) -> bool:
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
