"""A commitment that is pushed keeps its place and its turn, and starts as soon as it can."""

from collections.abc import Sequence
from dataclasses import replace

from ....db.records import Call, Stay
from ..days import day_holding
from ..grid import REACH, Grid
from ..port.movements import open_spans
from ..port.obstacles import Obstacle, obstacles, why_cannot_sail
from ..port.unloaders import worked
from .moment import Moment

KEEPS_TURN = "It keeps its turn, and slides to"


def slid(
    call: Call, stay: Stay, ahead: Sequence[Stay], moment: Moment
) -> tuple[Stay, Obstacle | None] | None:
    """The stay at its first start that is clear of the stays `ahead`, and the last thing that it
    waited for. `None` if there is no such start."""
    port, settings = moment.port, moment.settings
    grid = Grid.starting(day_holding(moment.now, settings).starts_at, settings)
    limits = port.limits(call, stay, "berthing")
    start = max(
        stay.berth_at, moment.now + settings.notice, call.arrival, call.ready_at or stay.berth_at
    )
    passed = None
    while start < moment.now + REACH and (span := next(open_spans(limits, start), None)):
        trial = replace(stay, berth_at=grid.first_start(span), basis="planned")
        trial = worked(port, call, trial, ahead, is_there=False)
        obstacle = next(obstacles(port, call, trial, ahead), None)
        if obstacle is None:
            return None if why_cannot_sail(port, call, trial) else (trial, passed)
        start, passed = obstacle.until, obstacle
    return None


def keeps_turn(stay: Stay, moment: Moment) -> str:
    return f"{KEEPS_TURN} {moment.clock(stay.berth_at)}."
