"""Storing a run's plan, inside the caller's one transaction."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from datetime import tzinfo
from typing import Any

import sqlalchemy as sa

from . import tables as t
from .alerts import Scope, resolve_departed, set_alerts
from .records import Alert, Plan, Snapshot
from .stays import spell_rows, stay_row


def store_plan(
    connection: sa.Connection, run_id: int, plan: Plan, snapshot: Snapshot, zone: tzinfo
) -> list[Alert]:
    """Store the plan made from `snapshot` and commit its run. Returns the new alerts."""
    run = asdict(plan.run) | {"run_id": run_id, "status": "committed", "send_after_epoch_s": 0}
    connection.execute(t.runs.update().where(t.runs.c.run_id == run_id).values(run))

    c = t.commitments.c
    for release in plan.releases:
        connection.execute(
            t.commitments.update()
            .where(c.call_id == release.call_id, c.standing == 1)
            .values(
                standing=None,
                released_run_id=run_id,
                release_kind=release.kind,
                release_reason=release.reason,
                was_delayed=1 if release.was_delayed else None,
                was_reshared=1 if release.was_reshared else None,
            )
        )

    def insert(table: sa.Table, rows: Iterable[dict[str, Any]]) -> None:
        if values := [row | {"run_id": run_id} for row in rows]:
            connection.execute(table.insert(), values)

    insert(t.run_inputs, [asdict(plan.solver_input)])
    insert(t.commitments, (stay_row(stay, zone) | {"standing": 1} for stay in plan.committed))
    insert(t.run_tentative, (stay_row(stay, zone) for stay in plan.tentative))
    insert(t.run_holds, (stay_row(stay, zone) for stay in plan.holds))
    insert(t.run_spells, spell_rows((*plan.committed, *plan.tentative), zone))
    insert(
        t.run_stocks,
        (asdict(it) | {"levels": json.dumps(it.levels, default=str)} for it in plan.stocks),
    )
    insert(t.run_carry_over, map(asdict, plan.carry_over))
    insert(t.run_unplanned, map(asdict, plan.unplanned))

    if requests := [request.request_id for request in snapshot.release_requests]:
        handled = t.release_requests.c.request_id.in_(requests)
        connection.execute(t.release_requests.update().where(handled).values(handled_run_id=run_id))
    resolve_departed(connection, Scope.LINE_UP, plan.run.planned_at)
    return set_alerts(connection, Scope.PLAN, plan.alerts, plan.run.planned_at)
