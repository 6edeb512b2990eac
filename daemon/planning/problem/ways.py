"""The ways to work a call at one quay, each as a mode for the solver.

A mode has one length, so starts are grouped by how long the stay would then take. Wherever the
grid cannot say it exactly, a mode claims a little more time than the stay will need, never less.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import takewhile
from typing import NamedTuple

from ....db.records import Call
from ....solver import Mode, Use, Windows
from ..grid import FOREVER, REACH, Grid, Span
from ..port import Port
from ..port.movements import open_spans
from ..port.stoppages import Stoppage, work_end
from .room import breakdowns, spacing_id, unloaders_id

# Stands for "and any later period".
OPEN_END = 10**8
# About how many lengths a stay may have, among the starts from which a stoppage stretches it.
MAX_LENGTHS = 24
# Berthing in a stoppage gets no work done, so only the last starts of each window in it are tried.
STOPPAGE_LEAD = timedelta(days=1)


@dataclass(frozen=True)
class Way:
    mode: Mode
    unloaders: int | None
    unloaders_lost: int | None
    # The true berthing times of the starts that are not on a period boundary.
    off_grid: Mapping[int, datetime]


@dataclass(frozen=True)
class Bounds:
    """When a stay may be."""

    not_before: datetime
    # Windows that repeat, such as daylight, are listed up to here.
    until: datetime
    # Whether it starts at `not_before` to the second.
    is_exact: bool = False
    start_by: datetime | None = None
    depart_by: datetime | None = None


class _Starts(NamedTuple):
    """Periods in a row, in each of which the vessel would berth `late_by` after it begins."""

    first: int
    last: int
    late_by: timedelta
    # From the beginning of the period until its work ends.
    takes: timedelta = timedelta()
    breakdowns: tuple[Stoppage, ...] = ()


class QuayWays:
    def __init__(self, port: Port, grid: Grid, call: Call, quay: str, bounds: Bounds) -> None:
        self._port, self._grid, self._call, self._quay, self._bounds = (
            port,
            grid,
            call,
            quay,
            bounds,
        )
        self._stoppages, self._breakdowns = port.stoppages(quay), breakdowns(port, quay)
        self._starts = list(self._berthing_times())
        limits = port.limits(call, quay, "sailing")
        self._sailings = self._listed(open_spans(limits, grid.origin)) if limits else None

    def with_unloaders(self, count: int | None) -> Iterator[Way]:
        work = self._port.work(self._call, self._quay, count)
        most_lost = min(
            count or 0, max((it.unloaders_out or 0 for it in self._breakdowns), default=0)
        )
        if work is None:
            return
        for lost in range(most_lost + 1):
            for group in _by_length(list(self._stretched(work, count, lost)), work, self._grid):
                if not lost or group[0].breakdowns:
                    yield from self._ways(group, count, lost)

    def _listed(self, spans: Iterator[Span]) -> list[Span]:
        until = max(self._bounds.until, self._bounds.not_before)
        return list(takewhile(lambda span: span[0] <= until, spans))

    def _berthing_times(self) -> Iterator[_Starts]:
        grid, bounds = self._grid, self._bounds
        limits = self._port.limits(self._call, self._quay, "berthing")
        start_by = bounds.not_before if bounds.is_exact else bounds.start_by or FOREVER
        for opens, closes in self._listed(open_spans(limits, bounds.not_before)):
            # A window too narrow to hold a boundary is used off the grid. A promise is no window.
            start = grid.first_start((opens, opens if bounds.is_exact else closes))
            first = grid.period_holding(start)
            if start > start_by:
                return
            late_by, last = start - grid.moment(first), min(closes, start_by)
            yield _Starts(first, first if late_by else self._last_period(last), late_by)

    def _last_period(self, moment: datetime) -> int:
        return (
            OPEN_END
            if moment > self._grid.origin + 2 * REACH
            else self._grid.period_holding(moment)
        )

    def _stretched(self, work: timedelta, count: int | None, lost: int) -> Iterator[_Starts]:
        """The starts, split wherever the stoppages give the work another length.

        Take 10 hours of work, and a stoppage from hour 20 to 24. Starts 0 to 10 take 10 hours, each
        from 11 to 20 takes 14, starts 21 to 23 take 13 to 11, and all later ones 10 again.
        """
        grid = self._grid
        for starts in self._starts:
            first = starts.first
            while first <= min(starts.last, grid.reach):
                first = max(first, self._worth_trying_from(first, starts.last))
                begins = grid.moment(first) + starts.late_by
                ends = work_end(begins, work, self._stoppages, count, lost, self._port.settings)
                takes = ends - grid.moment(first)
                # The length stays the same for as long as the work ends before the pace changes.
                change = next(
                    (
                        at
                        for it in self._stoppages
                        for at in (it.starts_at, it.ends_at)
                        if at > begins
                    ),
                    FOREVER,
                )
                last = (
                    min(starts.last, self._last_period(change - takes)) if ends <= change else first
                )
                touched = (
                    it for it in self._breakdowns if it.starts_at < ends and begins < it.ends_at
                )
                if takes < REACH:
                    yield _Starts(first, last, starts.late_by, takes, tuple(touched))
                first = last + 1

    def _worth_trying_from(self, first: int, last: int) -> int:
        grid = self._grid
        for it in self._stoppages:
            if it.unloaders_out is None and it.starts_at <= grid.moment(first) < it.ends_at:
                return min(last, grid.period_holding(it.ends_at)) - STOPPAGE_LEAD // grid.period
        return first

    def _ways(self, group: Sequence[_Starts], count: int | None, lost: int) -> Iterator[Way]:
        grid, takes = self._grid, max(starts.takes for starts in group)
        latest = self._latest_start(takes)
        windows = tuple((it.first, min(it.last, latest)) for it in group if it.first <= latest)
        uses = self._uses(group, count, lost)
        if not windows or uses is None:
            return
        off_grid = {it.first: grid.moment(it.first) + it.late_by for it in group if it.late_by}
        mode = Mode(self._quay, grid.periods_for(takes), uses, windows)
        for variant in self._with_sailings(mode, takes):
            yield Way(variant, count, lost or None, off_grid)

    def _latest_start(self, takes: timedelta) -> int:
        if (by := self._bounds.depart_by) is None:
            return OPEN_END
        if self._sailings is not None:
            by = max((min(last, by) for first, last in self._sailings if first <= by), default=None)
        return -1 if by is None else min(self._grid.period_holding(by - takes), self._grid.reach)

    def _uses(
        self, group: Sequence[_Starts], count: int | None, lost: int
    ) -> tuple[Use, ...] | None:
        """`None` if a breakdown leaves too few unloaders for that."""
        grid, quay = self._grid, self._quay
        working = grid.periods_over(max(starts.takes for starts in group))
        uses = [Use(unloaders_id(quay), count, working)] if count else []
        for breakdown in group[0].breakdowns:
            amount = breakdown.working(count or 0, lost)
            if amount + (breakdown.unloaders_out or 0) > (self._port.quay(quay).unloaders or 0):
                return None
            uses += [Use(unloaders_id(quay, breakdown), amount, working)] if amount else []
        late_by = max(starts.late_by for starts in group)
        for rule, spacing in self._port.spacings(self._call, quay).items():
            uses.append(Use(spacing_id(rule), 1, grid.periods_over(late_by + spacing)))
        return tuple(uses)

    def _with_sailings(self, mode: Mode, takes: timedelta) -> Iterator[Mode]:
        """The solver's finish and end both lie after the changeover, so the windows move too.

        With an hour's changeover, sailing from 06:00 to 18:00 is ending from 07:00 to 19:00.
        """
        if self._sailings is None:
            yield mode
            return
        grid = self._grid
        # A window too narrow to hold a finish is within reach of a stay one period longer.
        for handling in (mode.handling, mode.handling + 1):
            spare = handling * grid.period - takes
            spans = [
                (grid.period_from(first + grid.gap), self._last_period(last + spare))
                for first, last in self._sailings
            ]
            windows: Windows = tuple(span for span in spans if span[0] <= span[1])
            if windows:
                yield replace(mode, handling=handling, sailing_windows=windows)
            if len(windows) == len(spans):
                return


def _by_length(starts: Sequence[_Starts], work: timedelta, grid: Grid) -> list[list[_Starts]]:
    lengths = {grid.periods_for(it.takes) for it in starts}
    step = 1 if len(lengths) <= MAX_LENGTHS else 1 + (max(lengths) - min(lengths)) // MAX_LENGTHS
    groups = defaultdict(list)
    for it in starts:
        length = grid.periods_for(it.takes) // step
        # Starts that no stoppage touches keep their exact length.
        groups[it.takes == work, bool(it.late_by), length, it.breakdowns].append(it)
    return list(groups.values())
