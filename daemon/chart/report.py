"""The lists beside the chart, and all that is known of one vessel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from ...db import plans, runs
from ...db.alerts import OpenAlert, open_alerts
from ...db.facts import read_calls
from ...db.plans import HistoryEntry, StoredPlan
from ...db.records import Call, Run, Stay
from ..planning.moves import moves_between
from ..planning.tides import height_needed
from .scene import Scene
from .visits import Visit


@dataclass(frozen=True)
class Movement:
    at: datetime
    is_berthing: bool
    visit: Visit


@dataclass(frozen=True)
class Change:
    call_id: str
    vessel_name: str
    verb: str
    old: Stay | None
    new: Stay | None
    reason: str | None = None


@dataclass(frozen=True)
class Report:
    movements: Sequence[Movement]
    alerts: Sequence[OpenAlert]
    previous: Run | None
    changes: Sequence[Change]


@dataclass(frozen=True)
class Particulars:
    call_id: str
    vessel_name: str
    call: Call | None
    visit: Visit | None
    # Why it lies there, or why it has no place.
    why: Sequence[str]
    tide_needed_m: float | None
    history: Sequence[HistoryEntry]


def read_report(connection: sa.Connection, scene: Scene) -> Report:
    previous = runs.latest_run(connection, before=scene.run.run_id)
    return Report(
        sorted(_movements(scene), key=lambda movement: (movement.at, movement.is_berthing)),
        open_alerts(connection) if scene.is_latest else (),
        previous,
        list(_changes(plans.read_plan(connection, previous), scene.plan)) if previous else (),
    )


def read_particulars(connection: sa.Connection, scene: Scene, call_id: str) -> Particulars | None:
    """`None` if there is no trace of the call."""
    # PostgreSQL refuses a NUL even in a query.
    if "\0" in call_id and call_id not in scene.calls:
        return None
    call = scene.calls.get(call_id) or next(iter(read_calls(connection, [call_id])), None)
    history = plans.call_history(connection, call_id)
    visit = next((visit for visit in scene.visits if visit.stay.call_id == call_id), None)
    unplanned = [item for item in scene.plan.unplanned if item.call_id == call_id]
    stays = [visit.stay] if visit else [entry.stay for entry in history[-1:]]
    names = [item.vessel_name for item in (call, *stays) if item]
    names += (item.vessel_name for item in unplanned)
    if not names:
        return None
    why = [item.reason for item in unplanned] or (visit.stay.why.splitlines() if visit else [])
    quay = next((quay for quay in scene.quays if visit and quay.name == visit.stay.quay), None)
    needed_m = height_needed(call, quay, scene.settings) if call and quay else None
    return Particulars(call_id, names[0], call, visit, why, needed_m, history)


def _movements(scene: Scene) -> Iterator[Movement]:
    """From the chart's start, so that the end of today shows once tomorrow is planned."""
    for visit in scene.visits:
        for at, is_berthing in ((visit.stay.berth_at, True), (visit.stay.depart_at, False)):
            if scene.start <= at < scene.run.day_ends_at:
                yield Movement(at, is_berthing, visit)


def _changes(before: StoredPlan, after: StoredPlan) -> Iterator[Change]:
    """Changes to commitments first, since people have acted on those."""
    reasons = {release.call_id: release.reason for release in after.releases}
    was_tentative = {stay.call_id for stay in before.tentative}
    is_committed = {stay.call_id for stay in after.committed}
    unplanned = {item.call_id: item.reason for item in after.unplanned}
    olds, news = ((*plan.committed, *plan.tentative) for plan in (before, after))
    moves = moves_between(olds, news, after.run.planned_at)

    for release in after.releases:
        old, new = (
            next((stay for stay in stays if stay.call_id == release.call_id), None)
            for stays in (olds, news)
        )
        stay, verb = new or old, "amended" if release.kind == "amended" else "released"
        name = stay.vessel_name if stay else release.call_id
        yield Change(release.call_id, name, verb, old, new, release.reason)
    for move in (move for move in moves if move.call_id not in reasons):
        verb = "dropped" if not move.new else "moved" if move.old else "new"
        verb += ", committed" if move.call_id in is_committed else ""
        reason = unplanned.get(move.call_id)
        yield Change(move.call_id, move.vessel_name, verb, move.old, move.new, reason)
    unmoved = was_tentative - {move.call_id for move in moves}
    for stay in after.committed:
        if stay.call_id in unmoved:
            yield Change(stay.call_id, stay.vessel_name, "committed", None, stay)
