"""What one run's chart shows, in metres and instants."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Literal

import sqlalchemy as sa

from ...db import plans, runs
from ...db.facts import read_calls, read_closures, read_quays, read_tides
from ...db.plans import StoredPlan
from ...db.records import Call, Closure, Quay, Run, Stay, Tide
from ..planning.reports import reported_stay
from ..settings import Settings

# held: reported alongside at an unknown position, so the whole quay is kept for it.
State = Literal["alongside", "committed", "tentative", "departed", "held"]

# How much is drawn of a stay that goes on past the horizon.
OVERHANG = timedelta(hours=12)


@dataclass(frozen=True)
class Visit:
    """A stay, and how far it has got."""

    stay: Stay
    state: State


@dataclass(frozen=True)
class Scene:
    settings: Settings
    plan: StoredPlan
    is_latest: bool
    # The present for the latest run; for an earlier one, when it was planned.
    now: datetime
    start: datetime
    end: datetime
    quays: Sequence[Quay]
    # In order of berthing.
    visits: Sequence[Visit]
    calls: Mapping[str, Call]
    closures: Sequence[Closure]
    tides: Sequence[Tide]

    @property
    def run(self) -> Run:
        return self.plan.run

    @property
    def beyond(self) -> list[Visit]:
        """The stays that begin after the chart ends."""
        return [visit for visit in self.visits if visit.stay.berth_at >= self.end]


def read_scene(connection: sa.Connection, settings: Settings, run: Run, now: datetime) -> Scene:
    """Quays, closures, tides and the calls' particulars are as they stand today."""
    plan = plans.read_plan(connection, run)
    is_latest = run == runs.latest_run(connection)
    now = now if is_latest else run.planned_at
    listed = {item.call_id for item in (*plan.committed, *plan.tentative)}
    listed |= {item.call_id for item in plan.carry_over}
    listed |= {item.call_id for item in plan.unplanned}
    calls = {call.call_id: call for call in read_calls(connection, sorted(listed))}
    quays = {quay.name: quay for quay in read_quays(connection)}

    visits = [Visit(stay, _state(stay, calls.get(stay.call_id), now)) for stay in plan.committed]
    visits += (Visit(stay, "tentative") for stay in plan.tentative)
    visits += _holds(plan, calls, quays, settings)
    visits.sort(key=lambda visit: (visit.stay.berth_at, visit.stay.quay, visit.stay.from_m))
    stays = [visit.stay for visit in visits]
    for name in sorted({stay.quay for stay in stays} - quays.keys()):
        quays[name] = Quay(name, max(stay.to_m for stay in stays if stay.quay == name))

    first = min(run.day_starts_at, run.planned_at).astimezone(settings.zone)
    start = first.replace(minute=0, second=0).astimezone(UTC)
    end = _end(run, stays)
    closures = [item for item in read_closures(connection, start) if item.starts_at < end]
    tides = read_tides(connection, start, end)
    return Scene(
        settings,
        plan,
        is_latest,
        now,
        start,
        end,
        sorted(quays.values(), key=_by_name),
        visits,
        calls,
        closures,
        tides,
    )


def _by_name(quay: Quay) -> str:
    """So that berth 10 comes after berth 9."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), quay.name.casefold())


def _state(stay: Stay, call: Call | None, now: datetime) -> State:
    if call and call.departed_at and call.departed_at <= now:
        return "departed"
    if call and call.berthed_at and call.berthed_at <= now:
        return "alongside"
    if stay.depart_at <= now:
        return "departed"
    return "alongside" if stay.berth_at <= now else "committed"


def _holds(
    plan: StoredPlan, calls: Mapping[str, Call], quays: Mapping[str, Quay], settings: Settings
) -> Iterator[Visit]:
    """The vessels that take up quay without a commitment."""
    run, placed = plan.run, {stay.call_id for stay in (*plan.committed, *plan.tentative)}
    unplanned = {item.call_id for item in plan.unplanned}
    for item in plan.carry_over:
        if item.call_id in placed or not item.quay or item.from_m is None or item.to_m is None:
            continue
        placed.add(item.call_id)
        call = calls.get(item.call_id)
        berth_at = (call and call.berthed_at) or run.planned_at
        stay = Stay(
            item.call_id,
            item.vessel_name,
            item.quay,
            item.from_m,
            item.to_m,
            berth_at,
            max(berth_at, run.day_ends_at) + timedelta(hours=item.remaining_hours or 0),
            call.eta if call and not call.fault else berth_at,
            basis="reported",
        )
        yield Visit(stay, "held" if item.call_id in unplanned else "alongside")
    # One that leaves before the day ends is not carried over, so only its reports tell of it.
    for call in (calls[call_id] for call_id in sorted((unplanned - placed) & calls.keys())):
        if call.berthed_at and call.berthed_at <= run.planned_at:
            hold, located = reported_stay(call, None, quays, settings, run.planned_at)
            if hold:
                yield Visit(hold, "alongside" if located else "held")


def _end(run: Run, stays: Sequence[Stay]) -> datetime:
    """Past the horizon for a queue of up to one more horizon, but not for one long stay."""
    horizon_end = run.horizon_ends_at
    limit = horizon_end + (horizon_end - run.horizon_starts_at)
    ends = (
        min(stay.depart_at, max(stay.berth_at, horizon_end) + OVERHANG)
        for stay in stays
        if stay.berth_at < limit
    )
    return max(horizon_end, run.day_ends_at, *ends)
