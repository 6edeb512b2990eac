"""The port's rules, weeks ahead."""

from dataclasses import replace
from datetime import datetime, timedelta

from ...db.records import Call, Movement, Quay, Snapshot, Stay
from ..planning.grid import FOREVER, Span
from ..planning.port import Port
from ..planning.port.movements import MovementLimit
from ..settings import Settings

# Tides and daylight are listed for a ship from this long before it is due until this long after.
# One that still waits by then is taken to move at any time, which bounds the work for each ship.
LISTED_BEFORE, LISTED_AFTER = timedelta(days=10), timedelta(days=30)
# More unloaders than the ships at one quay could ever ask for.
PLENTY = 5000


class FarPort(Port):
    """Where the tide table has run out, the tide is taken to hold no ship back.

    A stoppage or fog on one stretch of a quay counts as closing that stretch.
    """

    def __init__(self, snapshot: Snapshot, settings: Settings, now: datetime) -> None:
        snapshot = replace(snapshot, tides=snapshot.tides + snapshot.later_tides, later_tides=())
        super().__init__(snapshot, settings, avoids_stretches=True)
        self._now = now
        self.tides_end_at = snapshot.tides[-1].at if snapshot.tides else FOREVER

    def limits(self, call: Call, at: Stay | str, movement: Movement) -> list[MovementLimit]:
        due = max(self._now, call.ready_from, call.pinned_at or self._now)
        return [
            limit if limit.kind == "closure" else self._near(limit, due)
            for limit in super().limits(call, at, movement)
        ]

    def _near(self, limit: MovementLimit, due: datetime) -> MovementLimit:
        # A ship for which no tide of the table is high enough gets no place.
        if limit.next_span(self._now) is None:
            return limit
        first = due - LISTED_BEFORE
        last = min(due + LISTED_AFTER, self.tides_end_at if limit.kind == "tide" else FOREVER)

        def next_span(moment: datetime) -> Span:
            span = limit.next_span(max(moment, first))
            if span is None or span[1] >= last:
                return min(span[0], last) if span else last, FOREVER
            return span

        return MovementLimit(limit.name, next_span, limit.kind)


def with_work_counted(snapshot: Snapshot) -> Snapshot:
    """The snapshot with plenty of unloaders, of no rate, at each quay that counts none.

    Every stay then takes as long as before. But the solver sees it as an amount of work, which a
    future can scale and a stoppage can interrupt.
    """
    plain = {quay.name for quay in snapshot.quays if not quay.unloaders}

    def counted(quay: Quay) -> Quay:
        return replace(quay, unloaders=PLENTY, unloader_rate_tph=None, cargo_unloader_rates={})

    closures = []
    for closure in snapshot.closures:
        closures.append(closure)
        if closure.unloaders_out:
            # At a quay that counts none, losing any unloader stops all work.
            whole = replace(closure, unloaders_out=None, from_m=None, to_m=None)
            closures += (replace(whole, quay=q) for q in sorted(plain) if closure.quay in (None, q))
    quays = tuple(counted(quay) if quay.name in plain else quay for quay in snapshot.quays)
    return replace(snapshot, quays=quays, closures=tuple(closures))
