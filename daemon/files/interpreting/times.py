"""Instants, with the order of day and month decided for the column as a whole."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cached_property
from itertools import islice

from ....db.language import Words, mark, tr
from ...settings.imports import DateOrder
from ..findings import BadCellError
from ..phrases import either, phrase
from ..plausible import why_unfit
from ..text import Cell, says_nothing, tidy
from .conventions import is_open, proven
from .dates import NO_YEAR, Clock, WrittenTime, lacks_year, parse_clock, parse_moment
from .numbers import Doubtful
from .years import Years

ORDER_NAMES = Words({"dmy": "day first", "mdy": "month first", "ymd": "year first"})

_DOTTED = re.compile(r"\d\d?\. ?\d\d?\. ?\d{4}")
_FOUR_DIGITS = re.compile(r" \d{4}$")

Days = dict[DateOrder, date]


def holds_clocks(cells: Sequence[Cell]) -> bool:
    """Whether the column holds times of day without dates."""
    sample = list(islice((cell for cell in cells if not says_nothing(cell)), 50))
    clocks = 0
    for cell in sample:
        with suppress(BadCellError):
            parse_clock(cell)
            moment = _moment(cell)
            # 8.12 could be a day and a month too.
            clocks += not moment or (lacks_year(moment.days) and not moment.clock)
    return 2 * clocks >= max(len(sample), 1)


class TimeColumn:
    def __init__(self, cells: Sequence[Cell], zone: tzinfo, clock_change: str | None) -> None:
        self.zone = zone
        self.clock_change = clock_change
        self.order: DateOrder | None = None
        self.why = ""
        self.is_by_dots = False
        # Only dates in plain numbers depend on the order, and they are few and distinct.
        texts = (c for c in cells if isinstance(c, str) and not (c[:4].isdigit() and "-" in c[:5]))
        self._moments: dict[Cell, WrittenTime | None] = {
            t: _moment(t) for t in dict.fromkeys(texts)
        }
        if any(
            m and m.clock and lacks_year(m.days) and _FOUR_DIGITS.search(str(t))
            for t, m in self._moments.items()
        ):
            # Beside "14 Mar 0830", "15 Mar 2030" is half past eight in the evening.
            for text in filter(_FOUR_DIGITS.search, map(str, list(self._moments))):
                self._moments[text] = _moment(f"{text}h")
        moments = filter(None, self._moments.values())
        kept = [m.days for m in moments if len(m.days) < 3 or is_open(m.days) or lacks_year(m.days)]
        self._days = [days for days in kept if len(days) < 3 or is_open(days)]
        self._yearless = list(filter(lacks_year, kept))
        self._may_start_with_year = _may_start_with_year(self._days)
        self.proven = proven(map(self._likely, self._days))
        self._is_mixed = len(self.proven) > 1

    def decide(
        self,
        option: DateOrder | None,
        heading: DateOrder | None,
        elsewhere: Callable[[], set[DateOrder]],
    ) -> None:
        if option or heading:
            self.order, self.why = (
                option or heading,
                tr("as told") if option else tr("as its heading says"),
            )
            self._is_mixed = False
        elif self.proven:
            self.order = self.proven[0]
        elif any(map(is_open, map(self._likely, self._days))) and len(others := elsewhere()) == 1:
            self.order, self.why = others.pop(), tr("as in the other columns")
        elif self._days and all(_DOTTED.match(tidy(text)) for text in self._moments):
            self.order, self.why = "dmy", tr("as dates with dots are written")
            self.is_by_dots = True
        if not self._days:
            self.order, self.why = None, ""

    def read(
        self, cell: Cell, clock: Clock | None, years: Years, beside: Sequence[Cell]
    ) -> datetime | Doubtful:
        days, own_clock, caveat = self._moments.get(cell) or parse_moment(cell)
        day = self._day(days)
        if day.year == NO_YEAR:
            others = [None if other is cell else other for other in beside]
            day = years.complete(day, others, self._yearless_months | {day.month})
        if cause := why_unfit("time", day):
            raise BadCellError(cause)
        if clock and own_clock and own_clock.since_midnight not in (timedelta(), clock[0]):
            raise BadCellError(tr("has another time of day than the column beside it"))
        since_midnight, zone = clock or own_clock or Clock(timedelta())
        zone = zone or (own_clock and own_clock.zone) or self.zone
        instant = self._instant(datetime.combine(day, time(), zone) + since_midnight)
        if caveat and not (clock or own_clock):
            message = mark("has no time of day, so 00:00 is taken, and it {caveat}")
            caveat = phrase(message, caveat=caveat)
        elif not (clock or own_clock):
            caveat = tr("has no time of day, so 00:00 is taken")
        return Doubtful(instant, caveat) if caveat else instant

    @cached_property
    def _yearless_months(self) -> set[int]:
        return {
            days[self.order or "dmy"].month
            for days in self._yearless
            if (self.order or "dmy") in days
        }

    def _likely(self, days: Days) -> Days:
        if self._may_start_with_year or len(days) == 1:
            return days
        return {order: day for order, day in days.items() if order != "ymd"}

    def _day(self, days: Days) -> date:
        likely = self._likely(days) if self._days else days
        if (self.order is None or self._is_mixed) and is_open(likely):
            orders = either(ORDER_NAMES[order] for order in likely)
            options = (f"--date-order {order}" for order in likely)
            raise BadCellError(tr("is ambiguous: it could be {orders}", orders=orders), *options)
        if self.order and self.order not in days:
            raise BadCellError(
                tr("does not fit the column's order, {order}", order=ORDER_NAMES[self.order])
            )
        return days[self.order] if self.order else next(iter(likely.values()))

    def _instant(self, local: datetime) -> datetime:
        first, second = local.astimezone(UTC), local.replace(fold=1).astimezone(UTC)
        if first == second:
            return first
        if self.clock_change:
            return min(first, second) if self.clock_change == "earlier" else max(first, second)
        if first < second:
            cause = tr(
                "happens twice in {zone}, as the clocks change, and has no offset", zone=self.zone
            )
        else:
            cause = tr(
                "does not exist in {zone}, as the clocks change, and has no offset", zone=self.zone
            )
        raise BadCellError(cause, "--clock-change earlier", "--clock-change later")


def _moment(cell: Cell) -> WrittenTime | None:
    try:
        return parse_moment(cell)
    except BadCellError:
        return None


def _may_start_with_year(column: list[Days]) -> bool:
    """26/03/01 is taken to end with its year, unless that scatters or ages the column's dates."""
    if not column or not all("ymd" in days for days in column):
        return False

    def spread(order: DateOrder) -> tuple[timedelta, int]:
        days = [days[order] for days in column]
        return max(days) - min(days), -max(days).year

    rivals = [order for order in column[0] if all(order in days for days in column)]
    return min(rivals, key=spread) == "ymd"
