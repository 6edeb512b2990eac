"""The year of a date that has none."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta

from ....db.language import tr
from ..fields import FIELDS
from ..findings import BadCellError
from ..rows import Reading
from ..text import Cell, tidy
from .dates import NO_YEAR, parse_moment
from .headings import meaning_of, read_heading
from .vocabulary import TIME_WORDS

# How near another date of the row must be to settle the year.
NEAR = timedelta(days=90)
YEAR_OPTION = "--year YEAR"


class Years:
    """By the row's other dates, else by `--year`."""

    def __init__(self, reading: Reading, read_as_times: set[int]) -> None:
        self._reading = reading
        self._dated = [
            index
            for index, text in enumerate(reading.table.headings)
            if index in read_as_times or self._names_a_time(text)
        ]

    def complete(self, day: date, cells: Sequence[Cell], months: set[int]) -> date:
        """`months` are those of all the column's dates that lack a year."""
        near = {
            found
            for other in self._dates(cells)
            if (found := _nearest(day, other)) and abs(found - other) <= NEAR
        }
        if len(near) == 1:
            return near.pop()
        year = self._reading.options.year
        if year is None:
            raise BadCellError(tr("has no year"), YEAR_OPTION)
        if year == "nearest":
            found = _nearest(day, self._reading.now.date())
        else:
            # A list that runs over New Year starts in the year given.
            runs_over = max(months) >= 10 and months.isdisjoint(range(5, 10))
            found = _in_year(day, year + (runs_over and day.month < 5))
        if not found:
            raise BadCellError(tr("is no day of the calendar"))
        return found

    def _names_a_time(self, text: str) -> bool:
        heading, kind = read_heading(text), self._reading.kind
        if meaning := meaning_of(heading, kind):
            return FIELDS[kind][meaning.fields[0]] == "time"
        is_event = re.match("(?:[ea]t[a-z]|updated?|report|notice|as)$", "".join(heading.event[:1]))
        return bool(is_event or (heading.words and TIME_WORDS.issuperset(heading.words)))

    def _dates(self, cells: Sequence[Cell]) -> Iterator[date]:
        for cell in (cells[index] for index in self._dated):
            if not tidy(cell).isdecimal():
                with suppress(BadCellError):
                    days = parse_moment(cell).days
                    # 14/03/26 is not in 2014.
                    last = [day for order, day in days.items() if order != "ymd"] or days.values()
                    yield from (day for day in last if day.year != NO_YEAR)


def _nearest(day: date, other: date) -> date | None:
    years = (_in_year(day, other.year + step) for step in (-1, 0, 1))
    return min(filter(None, years), key=lambda found: abs(found - other), default=None)


def _in_year(day: date, year: int) -> date | None:
    try:
        return day.replace(year=year)
    except (ValueError, OverflowError):
        return None
