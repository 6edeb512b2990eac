"""A commitment that is pushed keeps its place and its turn, and starts as soon as it can."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from itertools import takewhile

from ....db.records import Call, Stay
from ..days import day_holding
from ..grid import REACH, Grid
from ..port.movements import open_spans
from ..port.obstacles import Obstacle, obstacles, why_cannot_sail
from ..port.unloaders import worked
from .moment import SLIP, Moment, Verdict, stands


def slid(
    call: Call, stay: Stay, ahead: Sequence[Stay], moment: Moment
) -> tuple[Stay, Obstacle | None] | None:
    """The stay at its first start that is clear of the stays `ahead`, and the last thing that it
    waited for. `None` if there is no such start."""
    port, settings = moment.port, moment.settings
    grid = Grid.starting(day_holding(moment.now, settings).starts_at, settings)
    limits = port.limits(call, stay, "berthing")
    start = max(stay.berth_at, moment.now + settings.notice, call.ready_from)
    passed = None
    while start < moment.now + REACH and (span := next(open_spans(limits, start), None)):
        trial = replace(stay, berth_at=grid.first_start(span), basis="planned")
        trial = worked(port, call, trial, ahead, moment.now)
        obstacle = next(obstacles(port, call, trial, ahead), None)
        if obstacle is None:
            return None if why_cannot_sail(port, call, trial) else (trial, passed)
        start, passed = obstacle.until, obstacle
    return None


def slide_verdict(stored: Stay | None, later: Stay, pushed_by: str, moment: Moment) -> Verdict:
    reason = f"{pushed_by} It keeps its turn, and slides to {moment.clock(later.berth_at)}."
    return replace(stands(stored, later, reason, "moved"), pushed_by=pushed_by)


def slid_from(verdict: Verdict, moment: Moment) -> datetime | None:
    """The berthing time that a commitment had before the slides of the last few hours."""
    rows = reversed(moment.port.snapshot.released.get(verdict.call_id, ()))
    recent = takewhile(lambda it: it.kind == "moved" and moment.now - it.released_at <= SLIP, rows)
    old_times = [row.stay.berth_at for row in recent]
    old_times += [verdict.stored.berth_at] if verdict.stored and verdict.pushed_by else []
    return min(old_times, default=None)


def slid_back(verdict: Verdict, others: Sequence[Stay], moment: Moment) -> Stay | None:
    """A fixed commitment that has just slid, nearer its old time, if what pushed it has gone.

    Most often that was an overstay, which ended when the departure was entered a little late.
    """
    stay, call = verdict.stay, moment.port.calls.get(verdict.call_id)
    # Where it shares unloaders, the solver does this, and can move them to make it possible.
    if stay is None or stay.unloaders or call is None or call.fault or stay.berth_at <= moment.now:
        return None
    if (old_time := slid_from(verdict, moment)) is None:
        return None
    old_time = max(old_time, call.pinned_at or call.ready_from)
    slide = slid(call, replace(stay, berth_at=old_time), others, moment)
    return slide[0] if slide and slide[0].berth_at < stay.berth_at else None
