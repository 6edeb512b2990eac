"""A quay's unloaders over time, added up from the stays and closures that are drawn."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from ...db.records import Closure, Quay, Stay


class Spell(NamedTuple):
    starts_at: datetime
    ends_at: datetime
    in_use: int
    out: int


def spells(quay: Quay, stays: Sequence[Stay], closures: Sequence[Closure]) -> Iterator[Spell]:
    """`stays` and `closures` are those on the quay. A spell ends whenever one begins or ends."""
    total = quay.unloaders or 0
    stoppages = [closure for closure in closures if closure.kind == "no_work"]
    moments = {at for stay in stays for at in (stay.berth_at, stay.work_end)}
    moments |= {at for closure in stoppages for at in (closure.starts_at, closure.ends_at)}
    for first, last in pairwise(sorted(moments)):
        current = [closure for closure in stoppages if closure.starts_at <= first < closure.ends_at]
        stopped = [_stretch(closure, quay) for closure in current if not closure.unloaders_out]
        out = min(total, sum(closure.unloaders_out or 0 for closure in current))
        wanted = sum(
            stay.unloaders or 0
            for stay in stays
            if stay.berth_at <= first < stay.work_end
            and not any(low < stay.to_m and stay.from_m < high for low, high in stopped)
        )
        yield Spell(first, last, min(wanted, total - out), out)


def _stretch(closure: Closure, quay: Quay) -> tuple[float, float]:
    return closure.from_m or 0, closure.to_m or quay.length_m
