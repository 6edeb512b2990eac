"""One stock in every future: the sum of `planning/stock.py`, for all futures at once."""

from collections.abc import Collection
from datetime import datetime
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ...db.records import Stock
from ..planning import stock
from .chance import FUTURES, Floats
from .futures import NO_PLACE, Futures, sums_by

# Some hours, and what a quay's working clock reads at them. It stands still in a stoppage.
_Clock = tuple[tuple[float, ...], tuple[float, ...]]


class StockFutures:
    """Past its last known ship, any stock would seem to run out. So each future follows it only
    until that ship has landed, or for as long as the known cargoes last if that is longer.

    To price a change, give the same stock `before` it. The cargoes that were known then set those
    times, so that a cargo which is put off or lost shows as a shortage, and a new one as none.
    """

    def __init__(
        self, futures: Futures, count: Stock, until: datetime, before: "StockFutures | None" = None
    ) -> None:
        self._futures, self._count = futures, count
        stage, facts = futures.stage, futures.stage.review.facts
        stays = {stay.call_id: stay for stay in stage.fixed}
        stays |= {c.vessel.id: c.request.promise for c in stage.calls if c.request.promise}
        played = {call.vessel.id for call in stage.calls}
        # The cargo that the futures land, by column, and the landings that are the same in all.
        self._tonnes = {
            column: call.tonnes
            for column, call in enumerate(futures.calls[: len(played)])
            if call.tonnes and stock.is_of(count, call.cargo)
        }
        self._settled = list(facts.snapshot.landings)
        columns = {futures.calls[column].call_id: column for column in self._tonnes}
        for landing in stock.landings_of(facts.calls.values(), stays, facts.port):
            if landing.call_id not in played:
                self._settled.append(landing)
            elif landing.call_id in columns and (
                ashore := stock.part_by(landing, stage.grid.origin)
            ):
                self._settled.append(ashore)
                self._tonnes[columns[landing.call_id]] -= ashore.tonnes

        spare = count.tonnes + stock.landed_since_count(count, self._settled) - count.minimum_tonnes
        lasts = 24 * (spare + sum(self._tonnes.values())) / count.use_tpd if count.use_tpd else 0
        self._known: Collection[str] = before._known if before else facts.calls
        self._lasts_until: float = (
            before._lasts_until if before else futures.hour_of(count.counted_at) + lasts
        )
        known = [
            column
            for column, call in enumerate(futures.calls)
            if call.call_id in self._known and call.tonnes and stock.is_of(count, call.cargo)
        ]
        least, end = futures.hour_of(facts.now + stock.LEAST_OUTLOOK), futures.hour_of(until)
        # These two are hours, by future.
        self.landed_by: Floats = futures.work_end[:, known].max(axis=1, initial=least).clip(0, end)
        self._followed_until = np.maximum(self.landed_by, min(self._lasts_until, end))

    @cached_property
    def levels(self) -> Floats:
        """By future, the tonnes at each whole hour from the origin."""
        futures, origin = self._futures, self._futures.stage.grid.origin
        hours = np.arange(int(self._followed_until.max()) + 1.0)
        turns = stock.levels_between(
            self._count, self._settled, origin, futures.moment_of(len(hours))
        )
        levels: Floats = np.interp(
            hours, [futures.hour_of(at) for at, _ in turns], [t for _, t in turns]
        )
        levels, columns = np.tile(levels, (FUTURES, 1)), list(self._tonnes)
        for clock, quays in self._clocks().items():
            first, last, marks = (
                np.interp(times, *clock)
                for times in (futures.berth[:, columns], futures.work_end[:, columns], hours)
            )
            is_there = np.isin(futures.quay[:, columns], quays) & (
                futures.berth[:, columns] < NO_PLACE
            )
            last = np.maximum(last, first + 1e-3)
            rate = is_there * np.array([*self._tonnes.values()]) / (last - first)
            levels += _ramps(np.hstack([first, last]), np.hstack([rate, -rate]), marks)
        return levels

    @cached_property
    def is_short(self) -> NDArray[np.bool_]:
        """By future and hour."""
        is_followed = np.arange(self.levels.shape[1]) < self._followed_until[:, None]
        is_short: NDArray[np.bool_] = (self.levels < self._count.minimum_tonnes - 0.5) & is_followed
        return is_short

    @property
    def shortage_cost(self) -> Floats:
        """By future."""
        hours_short: Floats = self.is_short.sum(axis=1)
        return hours_short / 24 * stock.shortage_cost_per_day(self._count)

    def _clocks(self) -> dict[_Clock, list[int]]:
        """Cargo is landed evenly by its quay's clock. Gives the quays' numbers, by their clock."""
        futures, found = self._futures, dict[_Clock, list[int]]()
        for number, quay in enumerate(futures.stage.problem.quays):
            closures = futures.stage.port.closures("no_work", quay.id)
            spans = ((c.starts_at, c.ends_at) for c in closures if not c.unloaders_out)
            stops = [[max(0.0, futures.hour_of(at)) for at in span] for span in spans]
            hours, readings = sorted({0.0, NO_PLACE, *(at for stop in stops for at in stop)}), [0.0]
            for first, last in pairwise(hours):
                is_stopped = any(start <= first < end for start, end in stops)
                readings.append(readings[-1] + (0 if is_stopped else last - first))
            found.setdefault((tuple(hours), tuple(readings)), []).append(number)
        return found


def _ramps(starts: Floats, rates: Floats, marks: Floats) -> Floats:
    """By future and mark, the sum of amounts that each grow at a rate from a start on."""
    return sums_by(marks, starts, rates) * marks - sums_by(marks, starts, rates * starts)
