"""The closures, tides, rules and stocks that a run would read at one moment."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from ...db.facts import MARGIN
from ...db.records import Landing, Snapshot
from ...db.snapshot import TIDE_LOOKAHEAD
from ..planning.stock import level_at
from .forecasts import ALWAYS
from .records import Records

# Past the horizon, how far ahead closures are read, and the ships that will feed a stock.
FAR_SIGHT = timedelta(days=30)


class Surroundings:
    def __init__(self, records: Records, horizon: timedelta) -> None:
        self._records, self._horizon = records, horizon
        self._tides = sorted(records.tides)
        # No closure stays unknown once it has begun.
        self._closures = [
            (min(seen_at or ALWAYS, closure.starts_at), closure)
            for closure, seen_at in records.closures
        ]
        counts = (stock.counted_at for stock in records.stocks)
        self._changes = sorted({*(seen_at for seen_at, _ in self._closures), *counts})

    def next_change(self, now: datetime) -> datetime | None:
        index = bisect_right(self._changes, now)
        return self._changes[index] if index < len(self._changes) else None

    def put_into(self, known: Snapshot, landings: Sequence[Landing], now: datetime) -> Snapshot:
        """The yard is counted anew, so that no run needs the landings of long ago."""
        since = min([now, *(stay.berth_at for stay in known.commitments)]) - MARGIN
        end = now + self._horizon
        first = bisect_left(self._tides, (since - MARGIN,))
        last = bisect_left(self._tides, (end + TIDE_LOOKAHEAD + MARGIN,))
        return replace(
            known,
            closures=tuple(
                closure
                for seen_at, closure in self._closures
                if seen_at <= now
                and since < closure.ends_at
                and closure.starts_at < end + FAR_SIGHT
            ),
            tides=tuple(self._tides[first:last]),
            movement_rules=tuple(self._records.movement_rules),
            stocks=tuple(
                replace(stock, tonnes=level_at(stock, landings, now), counted_at=now)
                for stock in self._records.stocks
                if stock.counted_at <= now
            ),
        )
