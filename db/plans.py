"""Reading stored runs and their plans."""

import json
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from . import tables as t
from .pruning import require_details
from .records import (
    CarryOver,
    Release,
    Run,
    SolverInput,
    Stay,
    StockOutlook,
    Unplanned,
    in_berthing_order,
)
from .rows import as_text, values_for
from .stays import stays_from


@dataclass(frozen=True)
class StoredPlan:
    """The plan as one run left it."""

    run: Run
    # Every commitment that stood after the run and had not ended when its day began.
    committed: tuple[Stay, ...]
    tentative: tuple[Stay, ...]
    carry_over: tuple[CarryOver, ...]
    unplanned: tuple[Unplanned, ...]
    releases: tuple[Release, ...]
    holds: tuple[Stay, ...] = ()
    stocks: tuple[StockOutlook, ...] = ()


@dataclass(frozen=True)
class HistoryEntry:
    """One commitment of a call, standing or released."""

    stay: Stay
    run_id: int
    committed_at: datetime
    release: Release | None
    released_at: datetime | None


def read_plan(connection: sa.Connection, run: Run, since: datetime | None = None) -> StoredPlan:
    """`since` brings in the commitments that ended from then on, before the run's day."""
    require_details(connection, run)
    c = t.commitments.c
    # "+ 0" keeps the database on the index of depart_at, which does not grow with the history.
    stood = sa.and_(
        c.depart_at > (since or min(run.day_starts_at, run.planned_at)),
        c.run_id + 0 <= run.run_id,
        sa.func.coalesce(c.released_run_id, run.run_id + 1) > run.run_id,
    )
    released = sa.select(t.commitments).where(c.released_run_id == run.run_id).order_by(c.call_id)
    return StoredPlan(
        run=run,
        committed=_stays(connection, t.commitments, stood),
        tentative=tentative_stays(connection, run.run_id),
        carry_over=_of_run(connection, t.run_carry_over, CarryOver, run.run_id),
        unplanned=unplanned_of(connection, run.run_id),
        releases=tuple(map(_release, connection.execute(released).mappings())),
        holds=holds_of(connection, run.run_id),
        stocks=stocks_of(connection, run.run_id),
    )


def releases_between(connection: sa.Connection, after: Run, up_to: Run) -> list[Release]:
    """Those of the runs after the one, up to and with the other, oldest first."""
    c = t.commitments.c
    query = sa.select(t.commitments).where(
        c.released_run_id.between(after.run_id + 1, up_to.run_id)
    )
    # A row that `rewind` withdrew bears its own run as the one that released it.
    query = query.where(c.released_run_id > c.run_id).order_by(c.released_run_id, c.call_id)
    return list(map(_release, connection.execute(query).mappings()))


def committed_stays(
    connection: sa.Connection, first: datetime | None = None, last: datetime | None = None
) -> tuple[Stay, ...]:
    """The standing commitments that lie alongside at some time from `first` to `last`."""
    c = t.commitments.c
    return _stays(
        connection,
        t.commitments,
        c.standing == 1,
        c.depart_at > first if first else sa.true(),
        c.berth_at < last if last else sa.true(),
    )


def standing_stay(connection: sa.Connection, call_id: str) -> Stay | None:
    """The call's commitment, however long ago it ended."""
    c = t.commitments.c
    return next(
        iter(_stays(connection, t.commitments, c.call_id == call_id, c.standing == 1)), None
    )


def tentative_stays(connection: sa.Connection, run_id: int) -> tuple[Stay, ...]:
    return _stays(connection, t.run_tentative, t.run_tentative.c.run_id == run_id)


def holds_of(connection: sa.Connection, run_id: int) -> tuple[Stay, ...]:
    return _stays(connection, t.run_holds, t.run_holds.c.run_id == run_id)


def unplanned_of(connection: sa.Connection, run_id: int) -> tuple[Unplanned, ...]:
    return _of_run(connection, t.run_unplanned, Unplanned, run_id)


def call_history(connection: sa.Connection, call_id: str) -> tuple[HistoryEntry, ...]:
    """Every commitment the call has had, oldest first."""
    c, made, ended = t.commitments.c, t.runs.alias(), t.runs.alias()
    query = (
        sa.select(t.commitments, made.c.planned_at.label("made"), ended.c.planned_at.label("ended"))
        .select_from(t.commitments)
        .join(made, made.c.run_id == c.run_id)
        .outerjoin(ended, ended.c.run_id == c.released_run_id)
        .where(c.call_id == call_id)
        .order_by(c.commitment_id)
    )
    rows = connection.execute(query).mappings().all()
    return tuple(
        HistoryEntry(
            stay,
            row["run_id"],
            row["made"],
            _release(row) if row["release_kind"] else None,
            row["ended"],
        )
        for row, stay in zip(rows, stays_from(connection, rows), strict=True)
    )


def solver_input(connection: sa.Connection, run_id: int) -> SolverInput | None:
    """`None` if the run was pruned, or someone has deleted this row."""
    query = sa.select(t.run_inputs).where(t.run_inputs.c.run_id == run_id)
    row = connection.execute(query).mappings().first()
    return SolverInput(**values_for(SolverInput, row)) if row else None


def _release(row: sa.RowMapping) -> Release:
    kind, reason = row["release_kind"], row["release_reason"]
    return Release(
        row["call_id"], kind, reason, bool(row["was_delayed"]), bool(row["was_reshared"])
    )


def stocks_of(connection: sa.Connection, run_id: int) -> tuple[StockOutlook, ...]:
    query = sa.select(t.run_stocks).where(t.run_stocks.c.run_id == run_id).order_by("cargo")
    outlooks = []
    for row in connection.execute(query).mappings():
        levels = ((datetime.fromisoformat(at), tonnes) for at, tonnes in json.loads(row["levels"]))
        outlooks.append(StockOutlook(**values_for(StockOutlook, row) | {"levels": tuple(levels)}))
    return tuple(outlooks)


def _stays(connection: sa.Connection, table: sa.Table, *conditions: Any) -> tuple[Stay, ...]:
    """With each call's present name and arrival, as the views show them."""
    call = t.vessel_calls.c
    query = (
        sa.select(table, call.vessel_name.label("name_now"), call.eta.label("eta_now"))
        .add_columns(call.arrived_at)
        .outerjoin_from(table, t.vessel_calls, call.call_id == table.c.call_id)
        .where(*conditions)
    )
    rows, stays = connection.execute(query).mappings().all(), []
    for row, stay in zip(rows, stays_from(connection, rows), strict=True):
        if isinstance(row["eta_now"], datetime):
            stay = replace(stay, vessel_name=as_text(row["name_now"]), eta=row["eta_now"])
        if isinstance(row["arrived_at"], datetime) and row["arrived_at"] <= stay.work_start:
            stay = replace(stay, eta=row["arrived_at"])
        stays.append(stay)
    return in_berthing_order(stays)


def _of_run(
    connection: sa.Connection, table: sa.Table, record: type[Any], run_id: int
) -> tuple[Any, ...]:
    query = sa.select(table).where(table.c.run_id == run_id).order_by(table.c.call_id)
    return tuple(record(**values_for(record, row)) for row in connection.execute(query).mappings())
