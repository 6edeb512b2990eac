"""A quay's unloaders over time, added up from the stays that are drawn."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from ...db.records import Quay, Stay
from ..planning.port import Port
from ..planning.port.stoppages import Stoppage, stoppages_from


class Spell(NamedTuple):
    starts_at: datetime
    ends_at: datetime
    in_use: int
    out: int


def spells(port: Port, quay: Quay, stays: Sequence[Stay]) -> Iterator[Spell]:
    """A spell ends whenever work on one of the quay's `stays`, or a stoppage, begins or ends."""
    total, closures = quay.unloaders or 0, list(port.closures("no_work", quay.name))
    breakdowns = stoppages_from([closure for closure in closures if closure.unloaders_out], quay)
    stoppages = {stay: port.stoppages(stay) for stay in stays}
    moments = {at for stay in stays for at in (stay.berth_at, stay.work_end)}
    moments |= {at for closure in closures for at in (closure.starts_at, closure.ends_at)}
    for first, last in pairwise(sorted(moments)):
        breakdown = _holding(breakdowns, first)
        out = (breakdown.unloaders_out or total) if breakdown else 0
        in_use = 0
        for stay in (stay for stay in stays if stay.berth_at <= first < stay.work_end):
            stoppage, given = _holding(stoppages[stay], first), stay.unloaders or 0
            in_use += stoppage.working(given, stay.unloaders_lost) if stoppage else given
        # A breakdown entered since the run can leave its stays with more than there are.
        yield Spell(first, last, min(in_use, total - out), out)


def _holding(stoppages: Sequence[Stoppage], moment: datetime) -> Stoppage | None:
    return next((it for it in stoppages if it.starts_at <= moment < it.ends_at), None)
