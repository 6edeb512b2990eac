"""How stoppages lengthen the work on a vessel, at a quay that does not count its unloaders."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from ....db.records import Closure


class Stoppage(NamedTuple):
    starts_at: datetime
    ends_at: datetime


def stoppages_from(closures: Iterable[Closure]) -> tuple[Stoppage, ...]:
    """The times of the closures in order, of which no two overlap."""
    stoppages: list[Stoppage] = []
    for first, last in sorted((it.starts_at, it.ends_at) for it in closures):
        if stoppages and first <= stoppages[-1].ends_at:
            first, last = stoppages[-1].starts_at, max(last, stoppages.pop().ends_at)
        stoppages.append(Stoppage(first, last))
    return tuple(stoppages)


def work_end(start: datetime, work: timedelta, stoppages: Sequence[Stoppage]) -> datetime:
    """When work that would take `work` without a break is over."""
    for stoppage in stoppages:
        if start + work <= stoppage.starts_at:
            break
        if stoppage.ends_at > start:
            start, work = stoppage.ends_at, work - max(stoppage.starts_at - start, timedelta())
    return start + timedelta(seconds=round(work.total_seconds()))
