"""Finding the table in a file: its sheet, its headings, and the rows that hold data."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from ...errors import InputError
from ..findings import Finding
from ..reading.sheets import Sheet
from ..table import MAX_ROWS, NumberedRow, Table, too_many_rows
from ..text import fold, is_blank, quote, tidy
from .headings import Heading, read_heading

# How many filled rows down the headings may stand.
HEADING_SEARCH_ROWS = 30

# How many required fields, and how many fields in all, a row names if taken as the headings.
Score = tuple[int, int]
Scorer = Callable[[Sequence[str]], Score]


@dataclass(frozen=True)
class _Candidate:
    score: Score
    headings: list[str]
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
            candidates.append(max(_candidates(top, sheet, score), key=_preference))
    if faults and all(len(candidate.headings) == 1 for candidate in candidates):
        raise faults[0]
    if not candidates:
        raise InputError("it is empty.")
    whole = [c.sheet.name for c in candidates if c.sheet.name and c.score[0] == required]
    if len(whole) > 1:
        names = ", ".join(map(quote, whole))
        raise InputError(f"the sheets {names} could each be meant; choose one with --sheet.")
    return _fill(max(candidates, key=_preference))


def _preference(candidate: _Candidate) -> tuple[Score, int]:
    # With no known heading anywhere, the first row of distinct words is the one to show the user.
    words = {text for text in candidate.headings if text[:1].isalpha()}
    return candidate.score, 0 if candidate.score[1] > 1 else len(words)


def _candidates(top: list[NumberedRow], sheet: Sheet, score: Scorer) -> Iterator[_Candidate]:
    texts = [(number, [tidy(cell) for cell in cells]) for number, cells in top]
    pairs = []
    for (number, upper), following in zip_longest(texts, texts[1:]):
        if following and following[0] == number + 1:
            joined = _join(upper, following[1])
            pairs.append(_Candidate(score(joined), joined, number + 1, sheet))
            if _only_qualifies(following[1]):
                yield pairs[-1]
        yield _Candidate(score(upper), upper, number, sheet)
    # Last, so that two rows count as the headings only if they say more than either does.
    yield from pairs


def _only_qualifies(texts: Iterable[str]) -> bool:
    """Whether the row has just units, or words like "date" and "time"."""
    return not any(_bracketed(text).event for text in texts if text)


def _bracketed(text: str) -> Heading:
    return read_heading(f"({text.strip('()[]')})")


def _join(upper: list[str], lower: list[str]) -> list[str]:
    """Headings on two rows. A merged cell has its text in its first column only."""
    joined, above = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        above = top or (above if bottom else "")
        below = _bracketed(bottom).text if bottom and _bracketed(bottom).unit else bottom
        joined.append(above if bottom == above else f"{above} {below}".strip())
    return joined


def _fill(found: _Candidate) -> Table:
    sheet, width = found.sheet, len(found.headings)
    description = f"{sheet.description}, headings in row {found.last_row}"
    table = Table(description, found.headings, warning=sheet.warning)
    marker = next((index for index, text in enumerate(found.headings) if text), 0)
    folded = list(map(fold, found.headings))
    for number, cells in sheet.rows():
        if number <= found.last_row:
            continue
        if not sheet.name and not all(map(is_blank, cells[width:])):
            cause = "it has more cells than there are headings, as when a comma is not in quotes"
            table.errors.append(Finding(number, "", None, cause))
        row = (*cells[:width], *[None] * (width - len(cells)))
        is_repeat = tidy(row[marker]) == found.headings[marker] and list(map(fold, row)) == folded
        if not is_repeat and not all(map(is_blank, row)):
            table.rows.append((number, row))
    if len(table.rows) > MAX_ROWS:
        raise too_many_rows()
    return table
