"""What one run's chart shows, in metres and instants."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property

import sqlalchemy as sa

from ...db import plans, runs
from ...db.facts import read_closures, read_movement_rules, read_quays, read_tides
from ...db.plans import StoredPlan
from ...db.records import Call, Closure, MovementRule, Quay, Run, Stay, Tide
from ..settings import Settings
from .unloaders import Turn, turns
from .visits import Visit, read_plan_calls, visits_of

# How much is drawn of a stay that goes on past the horizon.
OVERHANG = timedelta(hours=12)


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
    movement_rules: Sequence[MovementRule]

    @property
    def run(self) -> Run:
        return self.plan.run

    @cached_property
    def tells_states(self) -> bool:
        """Where nobody reports anything, every state is assumed, and marking them adds nothing."""
        reports = (call.arrived_at or call.berthed_at for call in self.calls.values())
        return self.run.live_since is not None or any(reports)

    @cached_property
    def unloader_turns(self) -> dict[str, list[Turn]]:
        """By quay."""
        stays = [visit.stay for visit in self.visits]
        return {quay.name: turns(quay, stays, self.closures) for quay in self.quays}

    def marks_state(self, visit: Visit) -> bool:
        return self.tells_states and visit.look != "departed"

    @property
    def beyond(self) -> list[Visit]:
        """The stays that begin after the chart ends."""
        return [visit for visit in self.visits if visit.stay.berth_at >= self.end]


def read_scene(connection: sa.Connection, settings: Settings, run: Run, now: datetime) -> Scene:
    """Quays, closures, tides and the calls' particulars are as they stand today."""
    plan = plans.read_plan(connection, run)
    is_latest = run == runs.latest_run(connection)
    now = now if is_latest else run.planned_at
    calls = read_plan_calls(connection, plan)
    quays = {quay.name: quay for quay in read_quays(connection)}

    visits = visits_of(plan, calls, now)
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
        read_movement_rules(connection),
    )


def _by_name(quay: Quay) -> str:
    """So that berth 10 comes after berth 9."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), quay.name.casefold())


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
