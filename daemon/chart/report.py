"""The lists beside the chart, and all that is known of one vessel."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import sqlalchemy as sa

from ...db import plans, runs
from ...db.alerts import OpenAlert, open_alerts
from ...db.language import details, tr
from ...db.plans import HistoryEntry
from ...db.records import Call, ExpectedStay, Run
from ..planning.days import ONE_DAY
from ..planning.laytime import Laytime, charged_on, laytime_of, why_no_sense
from ..planning.port.movements import height_needed
from ..runs.history import condensed
from ..runs.legs import read_joined_calls
from ..runs.states import State, state_of
from .captions import status
from .changes import PlanChange, changes_between
from .scene import Scene
from .summary import Summary
from .visits import Visit


@dataclass(frozen=True)
class Report:
    summary: Summary
    alerts: Sequence[OpenAlert]
    previous: Run | None
    # The time from which the changes are told, if there was a plan to compare with.
    since: datetime | None
    changes: Sequence[PlanChange]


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
    # How far it has got, and how firm its place is, in words.
    status: str
    laytime: Laytime | None
    # The later leg that bears its laytime, if one does.
    charged_on: str | None
    # Why its laytime terms are left out, if they are.
    terms_fault: str | None
    # What the outlook expects of it, if it is still to berth.
    likely: ExpectedStay | None

    @property
    def reported_wait_hours(self) -> float | None:
        """For a ship that has no stay to tell it."""
        if not (self.call and self.call.berthed_at):
            return None
        return max(0.0, (self.call.berthed_at - self.call.arrival) / timedelta(hours=1))

    @property
    def demurrage(self) -> float | None:
        """To the end of its stay's work or, if it has no stay, to its reported departure."""
        ends_at = self.visit.stay.work_end if self.visit else self.call and self.call.departed_at
        return self.laytime.amount(ends_at) if self.laytime and ends_at else None


def read_report(connection: sa.Connection, scene: Scene, since: datetime | None = None) -> Report:
    """The latest run's changes are by default since this time yesterday, and any other's since the
    run before it."""
    previous = runs.kept_run_up_to(connection, scene.run.run_id - 1)
    if since is None and scene.is_latest:
        since = scene.now - ONE_DAY
    before = runs.run_at(connection, since) if since and previous else previous
    if before and (kept := runs.kept_run_up_to(connection, before.run_id)) != before:
        before, since = kept, None
    changes = []
    if before and before.run_id < scene.run.run_id:
        old = plans.read_plan(connection, before, before.planned_at)
        new = plans.read_plan(connection, scene.run, before.planned_at)
        releases = plans.releases_between(connection, before, scene.run)
        changes = list(changes_between(old, new, releases))
    return Report(
        Summary(scene),
        open_alerts(connection) if scene.is_latest else (),
        previous,
        max(before.planned_at, since or before.planned_at) if before else None,
        changes,
    )


def read_particulars(
    connection: sa.Connection, scene: Scene, call_id: str, expected: Sequence[ExpectedStay] = ()
) -> Particulars | None:
    """`None` if there is no trace of the call."""
    # PostgreSQL refuses a NUL even in a query.
    if "\0" in call_id and call_id not in scene.calls:
        return None
    call = scene.calls.get(call_id) or read_joined_calls(connection, [call_id]).get(call_id)
    history = plans.call_history(connection, call_id)
    visit = next((visit for visit in scene.visits if visit.stay.call_id == call_id), None)
    unplanned = [item for item in scene.plan.unplanned if item.call_id == call_id]
    if call and not (visit or unplanned):
        visit = _past_visit(connection, scene, call)
    stays = [visit.stay] if visit else [entry.stay for entry in history[-1:]]
    names = [item.vessel_name for item in (call, *stays) if item]
    names += (item.vessel_name for item in unplanned)
    if not names:
        return None
    why = [item.reason for item in unplanned] or (visit.stay.why.splitlines() if visit else [])
    quay = next((quay for quay in scene.quays if visit and quay.name == visit.stay.quay), None)
    needed_m = height_needed(call, quay, scene.settings) if call and quay else None
    return Particulars(
        call_id=call_id,
        vessel_name=names[0],
        call=call,
        visit=visit,
        why=why,
        tide_needed_m=needed_m,
        history=list(condensed(history)),
        status=status(scene, visit) if visit else _status_without_place(scene, call),
        laytime=laytime_of(call, visit.stay if visit else None) if call else None,
        charged_on=charged_on(call) if call else None,
        terms_fault=why_no_sense(call) if call else None,
        likely=next(
            (
                stay
                for stay in expected
                if stay.call_id == call_id and stay.berth_early_at < stay.berth_late_at
            ),
            None,
        ),
    )


def _past_visit(connection: sa.Connection, scene: Scene, call: Call) -> Visit | None:
    """The stay of a ship that left before the run's day, and so is not in its plan."""
    stay = plans.standing_stay(connection, call.call_id)
    if stay is None or stay.depart_at > scene.now:
        return None
    return Visit(stay, "committed", State.DEPARTED, laytime_of(call, stay))


def _status_without_place(scene: Scene, call: Call | None) -> str:
    if call and call.cancelled:
        return tr("cancelled")
    # The run knows nothing of a call that it does not name, which may have come and gone.
    if call and scene.tells_states and (call.call_id in scene.calls or call.departed_at):
        state = state_of(call, None, scene.now, scene.run.live_since)
        return details(state.words, tr("no place in this run"))
    return tr("no place in this run")
