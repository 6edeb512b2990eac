"""Playing a stage: once with every ship as told, or in each of the sampled futures."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from ...db.records import Call, Range, Stay, Unplanned, spells_between
from ...solver.api import dispatcher
from ..planning.grid import HOUR, REACH, hours
from ..planning.laytime import laytime_of
from ..planning.port.unloaders import with_spells
from ..planning.problem.building import no_room
from . import chance
from .chance import FUTURES, Floats
from .far_port import FarPort
from .stage import Stage

# The shares of futures that lie below a range's two ends.
LOW, HIGH = 0.1, 0.9
# The hour at which a ship that never gets a place is taken to berth and leave.
NO_PLACE = REACH / HOUR


def as_told(stage: Stage) -> tuple[list[Stay], list[Unplanned]]:
    """The played calls' stays if every ETA and handling time is right, and those with no place."""
    facts, grid, stays, no_place = stage.review.facts, stage.grid, [], list(stage.no_place)
    if not stage.calls:
        return [], no_place
    calls = [call.request.call for call in stage.calls]
    overdue_by = [[(facts.expected_at(call) - call.arrival) / HOUR for call in calls]]
    player = dispatcher(stage.problem, stage.policy)
    fates = _given(player.new_fates(1), stage, np.array(overdue_by), 1.0)
    places, port = player.plan(fates), FarPort(facts.snapshot, facts.settings, facts.now)
    for number, (call, done) in enumerate(zip(calls, fates["done"][0].tolist(), strict=True)):
        if number not in places or places[number].start >= grid.reach:
            no_place.append(Unplanned(call.call_id, call.vessel_name, no_room()))
            continue
        stay = stage.calls[number].stay(places[number], port, grid)
        if stay.spells:
            # The solver's spells fill whole periods.
            done_at = grid.origin + hours(done * (grid.period / HOUR))
            stay = with_spells(
                port, call, stay, spells_between(stay.spells, stay.berth_at, done_at)
            )
        stays.append(stay)
    return stays, no_place


def play(stage: Stage) -> "Futures":
    grid, facts = stage.grid, stage.review.facts
    fixed = [stay for stay in stage.fixed if stay.call_id in facts.calls]
    calls = [call.request.call for call in stage.calls]
    times = [(stay.berth_at, stay.work_end, stay.depart_at) for stay in fixed]
    table = np.zeros((5, FUTURES, len(calls) + len(fixed)))
    table[2:, :, len(calls) :] = _hours(grid.origin, times).reshape(-1, 3).T[:, None]
    if calls:
        late = np.array(stage.late_hours).T
        slower = np.array([chance.work_factors(c.call_id, facts.settings.seed) for c in calls]).T
        player = dispatcher(stage.problem, stage.policy)
        player.play(fates := _given(player.new_fates(FUTURES), stage, late, slower))
        period_h, gap_h = grid.period / HOUR, grid.gap / HOUR
        # The solver's work takes in any part of the changeover that fills no whole period.
        done = fates["done"] * period_h - gap_h % period_h
        waits_to_sail = fates["end"] - np.ceil(fates["done"]) - grid.gap // grid.period
        played = np.array([fates["start"] * period_h, done, done + waits_to_sail * period_h])
        table[:2, :, : len(calls)] = late, player.quays_in(fates)
        table[2:, :, : len(calls)] = np.where(fates["option"] >= 0, played, NO_PLACE)
    calls += (facts.calls[stay.call_id] for stay in fixed)
    return Futures(stage, calls, *table[:2], *np.minimum(table[2:], NO_PLACE))


def _given(fates: Any, stage: Stage, late_hours: Floats, slower: Floats | float) -> Any:
    grid, requests = stage.grid, [call.request for call in stage.calls]
    period_h = grid.period / HOUR
    arrival = (_hours(grid.origin, [r.call.arrival for r in requests]) + late_hours) / period_h
    fates["slower"], fates["late"] = slower, np.rint(late_hours / period_h)
    fates["arrival"] = np.ceil(arrival - 1e-9)
    fates["ready"] = np.maximum(fates["arrival"], [v.arrival for v in stage.problem.vessels])
    fates["ready"][:, [vessel.alongside for vessel in stage.problem.vessels]] = 0
    return fates


def _hours(origin: datetime, moments: Sequence[Any]) -> Floats:
    return np.array((np.array(moments, object) - origin) / HOUR, float)


def range_of(values: Floats) -> Range:
    """Of one figure in each future. The range always holds the mean."""
    return ranges_of(values[:, None])[0]


def ranges_of(values: Floats) -> tuple[Range, ...]:
    """The same for each column."""
    mean, (low, high) = values.mean(axis=0), np.quantile(values, [LOW, HIGH], axis=0)
    rows = np.array([mean, np.minimum(low, mean), np.maximum(high, mean)]).T.round(2) + 0.0
    return tuple(Range(*row) for row in rows.tolist())


@dataclass(frozen=True)
class Futures:
    """Each array has a row for each future and a column for each call. A time is in hours from the
    origin of the stage's grid."""

    stage: Stage
    # The played ones come first.
    calls: Sequence[Call]
    late: Floats
    # Of a played call, the number of its quay in the stage's problem.
    quay: Floats
    berth: Floats
    work_end: Floats
    depart: Floats

    def hour_of(self, moment: datetime) -> float:
        return (moment - self.stage.grid.origin) / HOUR

    def moment_of(self, hour: float) -> datetime:
        return self.stage.grid.origin + timedelta(seconds=round(3600 * hour))

    @cached_property
    def arrival(self) -> Floats:
        return np.array([self.hour_of(call.arrival) for call in self.calls]) + self.late

    @cached_property
    def demurrage(self) -> Floats:
        """`Laytime.amount` for all futures at once, and 0 for a call with no terms."""
        terms = np.zeros((len(self.calls), 4))
        for row, call in zip(terms, self.calls, strict=True):
            if laytime := laytime_of(call):
                moves = not (call.nor_at or call.laytime_ends_at)
                ends = self.hour_of(laytime.ends_at)
                row[:] = ends, moves, laytime.demurrage_per_day, laytime.despatch_per_day
        ends_at, shifts, demurrage, despatch = terms.T
        days_over: Floats = (self.work_end - ends_at - shifts * self.late) / 24
        return days_over * np.where(days_over > 0, demurrage, despatch)

    @property
    def costs(self) -> Floats:
        """In money: each ship's time in port by its weight, and its demurrage less despatch."""
        hour_cost = self.stage.port.settings.weight_hour_cost
        weights = np.array([call.weight for call in self.calls])
        return hour_cost * weights * (self.depart - self.arrival) + self.demurrage

    def means(self) -> dict[str, tuple[Call, float, float]]:
        """For each call that mostly gets a place: the call, its mean departure and demurrage."""
        has_place = (np.median(self.berth, axis=0) < NO_PLACE).tolist()
        means = zip(
            self.calls,
            self.depart.mean(axis=0).tolist(),
            self.demurrage.mean(axis=0).tolist(),
            strict=True,
        )
        return {row[0].call_id: row for row in compress(means, has_place)}


def sums_by(marks: Floats, times: Floats, amounts: Floats) -> Floats:
    """By future and mark, the sum of the amounts whose time has come."""
    width = len(marks) + 1
    cells = np.searchsorted(marks, times) + width * np.arange(FUTURES)[:, None]
    sums = np.bincount(cells.ravel(), amounts.ravel(), FUTURES * width)
    return sums.reshape(FUTURES, width)[:, :-1].cumsum(axis=1, dtype=np.float64)
