"""Whether what is stored is whole, judged from the tables alone."""

import json
from collections import Counter
from datetime import date, timedelta
from itertools import combinations, pairwise

import sqlalchemy as sa

from berthplan.db import tables as t


def statuses(terminal):
    return [row.status for row in terminal.rows("run_history", "1 = 1 ORDER BY run_id")]


def daily_runs(terminal):
    """The day of each committed run that is no revision."""
    rows = terminal.rows("run_history", "revision = 0 ORDER BY run_id")
    return [date.fromisoformat(str(row.planning_day)) for row in rows]


def audit(terminal, *, may_be_pruned=False):
    """Fails if a day is lost, doubled or partial."""
    with terminal.database.read() as connection:
        rows = {
            name: connection.execute(sa.select(table)).all()
            for name, table in t.metadata.tables.items()
        }
    runs = sorted((r for r in rows["runs"] if r.status == "committed"), key=lambda r: r.run_id)
    for one, following in pairwise(runs):
        assert (following.planning_day, following.revision) in (
            (one.planning_day, one.revision + 1),
            (one.planning_day + timedelta(days=1), 0),
        ), f"run {following.run_id} does not follow run {one.run_id}"
    assert sum(run.status == "running" for run in rows["runs"]) <= 1

    committed = {run.run_id for run in runs}
    for table in ("commitments", *(name for name in rows if name.startswith("run_"))):
        assert {row.run_id for row in rows[table]} <= committed, f"stray rows in {table}"
    assert {row.released_run_id for row in rows["commitments"]} <= committed | {None}
    solved = {
        (row.run_id, place["vessel"])
        for row in rows["run_inputs"]
        for place in json.loads(row.assignments)
    }
    whole = {row.run_id for row in rows["run_inputs"]}
    replaced = {one.run_id for one, later in pairwise(runs) if one.revision and later.revision}
    pruned = committed - whole
    assert pruned <= (replaced if may_be_pruned else set())
    kept = {(row.run_id, row.call_id) for row in rows["commitments"]}
    for table in (name for name in rows if name.startswith("run_")):
        for row in (row for row in rows[table] if row.run_id in pruned):
            assert table == "run_spells", f"run {row.run_id} is half pruned"
            assert (row.run_id, row.call_id) in kept
    _audit_stays(rows, solved, pruned)
    if runs:
        _audit_latest(runs[-1], rows)


def _audit_stays(rows, solved, pruned):
    """Each stay that was solved is stored, and each row that was replaced has its successor."""
    commitments = rows["commitments"]
    replaced = {
        (row.released_run_id, row.call_id)
        for row in commitments
        if row.release_kind in ("moved", "amended")
    }
    assert replaced <= {(row.run_id, row.call_id) for row in commitments}
    stays = commitments + rows["run_tentative"]
    planned = {(row.run_id, row.call_id) for row in stays if row.basis == "planned"}
    assert {run_id for run_id, _ in planned - solved - replaced} <= pruned
    for run_id, call_id in solved - planned:
        # Under live commitments a promise is solved again, and may be left where it was.
        assert any(
            row.call_id == call_id and row.run_id < run_id < (row.released_run_id or run_id + 1)
            for row in commitments
        ), f"run {run_id} did not store {call_id}"


def _audit_latest(latest, rows):
    def of_latest(table):
        return [row for row in rows[table] if row.run_id == latest.run_id]

    stays = [row for row in rows["commitments"] if row.standing] + of_latest("run_tentative")
    for one, other in combinations(stays, 2):
        assert (
            one.quay != other.quay
            or min(one.to_m, other.to_m) <= max(one.from_m, other.from_m)
            or min(one.depart_at, other.depart_at) <= max(one.berth_at, other.berth_at)
        ), f"{one.call_id} overlaps {other.call_id}"
    listed = Counter(row.call_id for row in stays + of_latest("run_unplanned"))
    for call in rows["vessel_calls"]:
        if call.eta < latest.horizon_ends_at and not call.cancelled:
            assert listed[call.call_id] == 1, f"{call.call_id}: {listed[call.call_id]} places"
    waiting = {row.call_id for row in of_latest("run_carry_over") if row.state == "waiting"}
    assert waiting >= {row.call_id for row in of_latest("run_tentative")}
