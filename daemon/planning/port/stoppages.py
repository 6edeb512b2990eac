"""How stoppages and broken unloaders lengthen the work on a vessel."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

from ....db.records import Closure, Quay
from ...settings import Settings
from ..grid import hours
from .suitability import speed


@dataclass(frozen=True)
class Stoppage:
    starts_at: datetime
    ends_at: datetime
    # How many of the quay's unloaders are out of order. `None`: all work stops.
    unloaders_out: int | None

    def working(self, unloaders: int, lost: int | None) -> int:
        """How many of a vessel's unloaders go on, if it gives up at most `lost`."""
        if self.unloaders_out is None:
            return 0
        return unloaders - min(lost or 0, self.unloaders_out, unloaders)


def stoppages_from(closures: Sequence[Closure], quay: Quay) -> tuple[Stoppage, ...]:
    """The `no_work` closures as stoppages in time order, of which no two overlap."""
    edges = sorted({time for closure in closures for time in (closure.starts_at, closure.ends_at)})
    stoppages = []
    for first, last in pairwise(edges):
        counts = [c.unloaders_out for c in closures if c.starts_at <= first < c.ends_at]
        out = sum(count or 0 for count in counts)
        if counts:
            is_partial = all(counts) and out < (quay.unloaders or 0)
            stoppages.append(Stoppage(first, last, out if is_partial else None))
    return tuple(stoppages)


def work_end(
    start: datetime,
    work: timedelta,
    stoppages: Sequence[Stoppage],
    unloaders: int | None,
    lost: int | None,
    settings: Settings,
) -> datetime:
    """When work that would take `work` without a break is over."""
    for stoppage in stoppages:
        if start + work <= stoppage.starts_at:
            break
        if stoppage.ends_at <= start:
            continue
        if start < stoppage.starts_at:
            start, work = stoppage.starts_at, work - (stoppage.starts_at - start)
        working = stoppage.working(unloaders or 0, lost)
        pace = min(1.0, speed(working, settings) / speed(unloaders, settings)) if working else 0.0
        done = (stoppage.ends_at - start) * pace
        if pace and done >= work:
            return start + hours(work / pace / timedelta(hours=1))
        start, work = stoppage.ends_at, work - done
    return start + timedelta(seconds=round(work.total_seconds()))
