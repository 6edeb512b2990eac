"""Reading what a run needs, and nothing that grows with the years."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta

import sqlalchemy as sa

from . import facts
from . import tables as t
from .batches import rows_by_call
from .plans import tentative_stays
from .records import Alert, Call, ReleasedStay, ReleaseRequest, Snapshot
from .rows import as_text
from .runs import latest_run
from .stays import stays_from
from .watching import read_watch_ids

# One cycle of spring and neap tides past the horizon.
TIDE_LOOKAHEAD = timedelta(days=15)
LONGEST_STAY = timedelta(days=120)


def read_snapshot(connection: sa.Connection, now: datetime, horizon: timedelta) -> Snapshot:
    latest = latest_run(connection)
    since = min(now, latest.planned_at if latest else now) - facts.MARGIN
    watch_ids, requests = read_watch_ids(connection), _pending_requests(connection)

    standing = sa.select(t.commitments).where(t.commitments.c.standing == 1)
    recent = standing.where(t.commitments.c.depart_at > since)
    rows = {row["call_id"]: row for row in connection.execute(recent).mappings()}
    call_ids = {*watch_ids, *rows, *(request.call_id for request in requests)} - {""}
    calls = _calls_and_leaders(connection, call_ids)
    call_ids.update(call.call_id for call in calls)
    older = sorted(call_ids - rows.keys())
    rows |= {row["call_id"]: row for row in rows_by_call(connection, standing, older)}
    commitments = tuple(stays_from(connection, (rows[call_id] for call_id in sorted(rows))))

    # A stay's end depends on every stoppage and tide since it began.
    began = [stay.work_start for stay in commitments if stay.depart_at > since]
    began += (call.berthed_at for call in calls if call.berthed_at and not call.departed_at)
    first = max(min([since, *began]), since - LONGEST_STAY)
    faults: list[Alert] = []
    stocks = facts.read_stocks(connection, faults)
    landings = facts.read_landings(connection, stocks)
    return Snapshot(
        quays=facts.read_quays(connection, faults),
        calls=calls,
        closures=facts.read_closures(connection, first, faults),
        tides=facts.read_tides(connection, first, now + horizon + TIDE_LOOKAHEAD, faults),
        movement_rules=facts.read_movement_rules(connection, faults),
        stocks=stocks,
        landings=tuple(landing for landing in landings if landing.call_id not in call_ids),
        commitments=commitments,
        released=_released_stays(connection, sorted(call_ids)),
        tentative=tentative_stays(connection, latest.run_id) if latest else (),
        release_requests=requests,
        latest_run=latest,
        faults=tuple(faults),
        watch_ids=watch_ids,
    )


def _calls_and_leaders(connection: sa.Connection, call_ids: set[str]) -> tuple[Call, ...]:
    """With the calls that they follow, even if those are long over."""
    calls = facts.read_calls(connection, sorted(call_ids))
    if any("\N{REPLACEMENT CHARACTER}" in call_id for call_id in call_ids):
        calls += facts.read_undecoded_calls(connection, {call.call_id for call in calls})
    leaders = {call.follows for call in calls if call.follows and not call.is_reported} - call_ids
    return calls + facts.read_calls(connection, sorted(leaders))


def _pending_requests(connection: sa.Connection) -> tuple[ReleaseRequest, ...]:
    query = sa.select(t.release_requests).where(t.release_requests.c.handled_run_id.is_(None))
    return tuple(
        ReleaseRequest(row.request_id, as_text(row.call_id), row.reason and as_text(row.reason))
        for row in connection.execute(query.order_by("request_id"))
    )


def _released_stays(
    connection: sa.Connection, call_ids: Sequence[str]
) -> dict[str, list[ReleasedStay]]:
    c = t.commitments.c
    released_at = sa.select(t.runs.c.planned_at).where(
        t.runs.c.run_id == c.released_run_id, t.runs.c.status == "committed"
    )
    query = sa.select(t.commitments, released_at.scalar_subquery().label("released_at"))
    query = query.where(c.standing.is_(None), c.basis.in_(("planned", "assumed")))
    rows = rows_by_call(connection, query.order_by(c.commitment_id), call_ids)
    # A row has no time of release if `rewind` withdrew it.
    dated, released = [row for row in rows if row["released_at"]], defaultdict(list)
    for row, stay in zip(dated, stays_from(connection, dated), strict=True):
        released[stay.call_id].append(ReleasedStay(stay, row["released_at"], row["release_kind"]))
    return dict(released)
