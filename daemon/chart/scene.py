"""What one run's chart shows, in metres and instants."""

import re
import zlib
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import cached_property

import sqlalchemy as sa

from ...db import plans, runs
from ...db.facts import read_closures, read_movement_rules, read_quays, read_tides
from ...db.plans import StoredPlan
from ...db.records import Call, Closure, MovementRule, Quay, Run, Snapshot, Stay, Tide, plain_cargo
from ..planning.port import Port
from ..planning.port.timing import stand_in_for
from ..planning.stock import landings_of, part_by
from ..settings import Settings
from .unloaders import Turn, turns
from .visits import Visit, read_plan_calls, visits_of

# How much is drawn of a stay that goes on past the horizon.
OVERHANG = timedelta(hours=12)
# chart.css has so many colours for cargoes.
COLOURS = 6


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

    @cached_property
    def cargo_colours(self) -> dict[str, str]:
        """The class of each of the commonest cargoes. Its name chooses it, unless another cargo has
        taken that one, so a cargo seldom changes colour as ships come and go."""
        calls = (self.calls.get(visit.stay.call_id) for visit in self.visits)
        counts = Counter(plain_cargo(call.cargo) for call in calls if call and call.cargo)
        taken: dict[int, str] = {}
        for name in sorted(name for name, _ in counts.most_common(COLOURS)):
            wanted = zlib.crc32(name.encode(errors="replace"))
            free = ((wanted + step) % COLOURS for step in range(COLOURS))
            taken[next(number for number in free if number not in taken)] = name
        return {name: f"cargo-{number}" for number, name in taken.items()}

    def colour_of(self, visit: Visit) -> str:
        call = self.calls.get(visit.stay.call_id)
        other = "cargo-other" if self.cargo_colours else ""
        return self.cargo_colours.get(plain_cargo(call.cargo) if call else "", other)

    def share_done(self, visit: Visit) -> float:
        """Of its cargo, by its last report of progress and the pace that its work has had since."""
        stay, call = visit.stay, self.calls.get(visit.stay.call_id) or stand_in_for(visit.stay)
        # A call with no cargo is given one, so that the stock's sum can be used.
        call = replace(call, cargo="any", tonnes=call.tonnes or 1)
        parts = (
            part_by(it, self.now) for it in landings_of([call], {call.call_id: stay}, self._port)
        )
        return min(1.0, sum(part.tonnes for part in parts if part) / (call.tonnes or 1) + 1e-9)

    @cached_property
    def _port(self) -> Port:
        return Port(Snapshot(closures=tuple(self.closures)), self.settings)

    @property
    def beyond(self) -> list[Visit]:
        """The stays that begin after the chart ends."""
        return [visit for visit in self.visits if visit.stay.berth_at >= self.end]


def read_scene(
    connection: sa.Connection,
    settings: Settings,
    run: Run,
    now: datetime,
    back: timedelta = timedelta(),
) -> Scene:
    """Quays, closures, tides and the calls' particulars are as they stand today.

    It begins so long `back` before the run's day.
    """
    is_latest = run == runs.latest_run(connection)
    now = now if is_latest else run.planned_at
    first = min(run.day_starts_at, run.planned_at)
    first -= back
    plan = plans.read_plan(connection, run, since=first)
    calls = read_plan_calls(connection, plan)
    quays = {quay.name: quay for quay in read_quays(connection)}

    visits = visits_of(plan, calls, now)
    stays = [visit.stay for visit in visits]
    for name in sorted({stay.quay for stay in stays} - quays.keys()):
        quays[name] = Quay(name, max(stay.to_m for stay in stays if stay.quay == name))

    start = first.astimezone(settings.zone).replace(minute=0, second=0).astimezone(UTC)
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
