"""A call's limits at one quay, as modes for the solver.

Where the quay counts its unloaders, a mode has an amount of work, and the solver shares them out.
Elsewhere a mode has one length, so starts are grouped by how long the stay would then take.
Wherever the grid cannot say it exactly, a mode claims a little more time than the stay will need,
never less.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import takewhile
from typing import NamedTuple

from ....db.records import Call
from ....solver import Mode, Use, Windows, Work
from ..grid import FOREVER, REACH, SLACK, Grid, Span
from ..port import Port
from ..port.movements import open_spans
from ..port.sharing import Job
from ..port.timing import work_end
from .limits import Times
from .room import spacing_id, unloaders_id

# Stands for "and any later period".
OPEN_END = 10**8
# About how many lengths a stay may have, among the starts from which a stoppage stretches it.
MAX_LENGTHS = 24
# Berthing in a stoppage gets no work done, so only the last starts of each window in it are tried.
STOPPAGE_LEAD = timedelta(days=1)
# The solver's work for one period at the pace of 1.
WORK_STEPS = 10**6


@dataclass(frozen=True)
class TimedMode:
    """A mode, with what it takes to turn its periods back into instants."""

    mode: Mode
    # The true berthing times of the starts that are not on a period boundary.
    off_grid: Mapping[int, datetime]
    # With unloaders: how long before the end of its last period the work is sure to be over.
    spare: timedelta = timedelta()


class _Starts(NamedTuple):
    """Periods in a row, in each of which the vessel would berth `late_by` after it begins."""

    first: int
    last: int
    late_by: timedelta
    # From the beginning of the period until its work ends.
    takes: timedelta = timedelta()


class QuayModes:
    """The modes of one call at one quay, within one range of times."""

    def __init__(
        self,
        port: Port,
        grid: Grid,
        call: Call,
        quay: str,
        times: Times,
        listed_until: datetime,
        is_alongside: bool,
    ) -> None:
        self._port, self._grid, self._call, self._quay, self._times = port, grid, call, quay, times
        self._listed_until = max(listed_until, times.not_before)
        # No rule for berthing holds for a vessel that is at its place already.
        self._is_alongside = is_alongside
        self._stoppages = port.stoppages(quay)
        self._starts = list(self._berthing_times())
        limits = port.limits(call, quay, "sailing")
        self._sailings = self._listed(open_spans(limits, grid.origin)) if limits else None

    def of_fixed_length(self) -> Iterator[TimedMode]:
        if work := self._port.work(self._call, self._quay):
            for group in _by_length(list(self._stretched(work)), work, self._grid):
                yield from self._modes(group)

    def with_unloaders(self, job: Job, seconds: float) -> Iterator[TimedMode]:
        """The modes in which so many seconds of the job's work can be done."""
        grid, crew = self._grid, job.crew
        paces = [job.pace(count, crew) for count in range(1, crew.most + 1)]
        steps = tuple(math.floor(pace * WORK_STEPS + SLACK) for pace in paces)
        for is_late in (False, True):
            if not (group := [run for run in self._starts if bool(run.late_by) == is_late]):
                continue
            windows, late_by = tuple(run[:2] for run in group), max(run.late_by for run in group)
            for after, sailings in self._after_work():
                # A part of a period, before or after its work, counts as so much more work.
                periods = seconds / grid.period.total_seconds()
                periods += (late_by + after % grid.period) / grid.period * paces[-1]
                amount = max(1, math.ceil(periods * WORK_STEPS - SLACK))
                work = Work(unloaders_id(self._quay), amount, steps, crew.least)
                uses, handling = self._uses(group), after // grid.period
                mode = Mode(self._quay, handling, uses, windows, sailings, work)
                yield TimedMode(mode, self._off_grid(group), after % grid.period)

    def _after_work(self) -> Iterator[tuple[timedelta, Windows | None]]:
        """Each time worth trying from the end of work to the solver's finish, with the windows in
        which the stay may then end. The first is the changeover. A longer one can meet a deadline
        between two boundaries, or a window too narrow to hold one."""
        grid, by = self._grid, self._times.depart_by
        if self._sailings is None and by is None:
            yield grid.gap, None
            return
        sailings = [(grid.origin, FOREVER)] if self._sailings is None else self._sailings
        sailings = [
            (first, min(last, by or last)) for first, last in sailings if first <= (by or first)
        ]
        afters = [grid.gap]
        if by and sailings:
            last = sailings[-1][1]
            afters.append(grid.moment(grid.period_from(last + grid.gap)) - last)
        if len(self._ends_in(sailings, grid.gap)) < len(sailings):
            afters.append(grid.gap + grid.period)
        for after in dict.fromkeys(afters):
            if windows := self._ends_in(sailings, after):
                yield after, windows

    def _ends_in(self, sailings: Sequence[Span], after_work: timedelta) -> Windows:
        """The solver's finish and end both lie after the changeover, so the windows move too.

        With an hour's changeover, sailing from 06:00 to 18:00 is ending from 07:00 to 19:00.
        """
        grid = self._grid
        spans = (
            (grid.period_from(first + grid.gap), self._last_period(last + after_work))
            for first, last in sailings
        )
        return tuple(span for span in spans if span[0] <= span[1])

    def _listed(self, spans: Iterator[Span]) -> list[Span]:
        return list(takewhile(lambda span: span[0] <= self._listed_until, spans))

    def _berthing_times(self) -> Iterator[_Starts]:
        grid, times = self._grid, self._times
        limits = [] if self._is_alongside else self._port.limits(self._call, self._quay, "berthing")
        for opens, closes in self._listed(open_spans(limits, times.not_before)):
            # A tide too narrow to hold a period boundary allows a start between two. A promise's
            # latest time does not, so it is applied only afterwards.
            start = opens if times.is_exact else grid.first_start((opens, closes))
            if start > times.start_by:
                return
            first = grid.period_holding(start)
            late_by, last = start - grid.moment(first), min(closes, times.start_by)
            yield _Starts(first, first if late_by else self._last_period(last), late_by)

    def _last_period(self, moment: datetime) -> int:
        return (
            OPEN_END
            if moment > self._grid.origin + 2 * REACH
            else self._grid.period_holding(moment)
        )

    def _stretched(self, work: timedelta) -> Iterator[_Starts]:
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
                ends = work_end(begins, work, self._stoppages)
                takes = ends - grid.moment(first)
                # The length stays the same for as long as the work ends before the pace changes.
                edges = (edge for stoppage in self._stoppages for edge in stoppage)
                change = next((edge for edge in edges if edge > begins), FOREVER)
                last = min(starts.last, self._last_period(change - takes))
                last = last if ends <= change else first
                if takes < REACH:
                    yield _Starts(first, last, starts.late_by, takes)
                first = last + 1

    def _worth_trying_from(self, first: int, last: int) -> int:
        grid = self._grid
        for stops_at, resumes_at in self._stoppages:
            if stops_at <= grid.moment(first) < resumes_at:
                return min(last, grid.period_holding(resumes_at)) - STOPPAGE_LEAD // grid.period
        return first

    def _modes(self, group: Sequence[_Starts]) -> Iterator[TimedMode]:
        grid, takes = self._grid, max(starts.takes for starts in group)
        latest = self._latest_start(takes)
        windows = tuple((run.first, min(run.last, latest)) for run in group if run.first <= latest)
        if windows:
            mode = Mode(self._quay, grid.periods_for(takes), self._uses(group), windows)
            for variant in self._with_sailings(mode, takes):
                yield TimedMode(variant, self._off_grid(group))

    def _off_grid(self, group: Sequence[_Starts]) -> dict[int, datetime]:
        return {first: self._grid.moment(first) + late for first, _, late, _ in group if late}

    def _latest_start(self, takes: timedelta) -> int:
        if (by := self._times.depart_by) is None:
            return OPEN_END
        if self._sailings is not None:
            by = max((min(last, by) for first, last in self._sailings if first <= by), default=None)
        return -1 if by is None else min(self._grid.period_holding(by - takes), self._grid.reach)

    def _uses(self, group: Sequence[_Starts]) -> tuple[Use, ...]:
        late_by = max(starts.late_by for starts in group)
        spacings = {} if self._is_alongside else self._port.spacings(self._call, self._quay)
        return tuple(
            Use(spacing_id(rule), 1, self._grid.periods_over(late_by + spacing))
            for rule, spacing in spacings.items()
        )

    def _with_sailings(self, mode: Mode, takes: timedelta) -> Iterator[Mode]:
        if self._sailings is None:
            yield mode
            return
        # A window too narrow to hold a finish is within reach of a stay one period longer.
        for handling in (mode.handling, mode.handling + 1):
            windows = self._ends_in(self._sailings, handling * self._grid.period - takes)
            if windows:
                yield replace(mode, handling=handling, sailing_windows=windows)
            if len(windows) == len(self._sailings):
                return


def _by_length(starts: Sequence[_Starts], work: timedelta, grid: Grid) -> list[list[_Starts]]:
    lengths = {grid.periods_for(run.takes) for run in starts}
    step = 1 if len(lengths) <= MAX_LENGTHS else 1 + (max(lengths) - min(lengths)) // MAX_LENGTHS
    groups = defaultdict(list)
    for run in starts:
        length = grid.periods_for(run.takes) // step
        # Starts that no stoppage touches keep their exact length.
        groups[run.takes == work, bool(run.late_by), length].append(run)
    return list(groups.values())
