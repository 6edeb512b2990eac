"""Reading what a run needs, and nothing that grows with the years."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import islice

import sqlalchemy as sa

from . import facts, plans
from . import tables as t
from .alerts import Scope, alerts_of
from .batches import rows_by_call
from .pruning import is_pruned
from .records import (
    Alert,
    Call,
    EarlierPlan,
    MovementRule,
    ReleasedStay,
    ReleaseRequest,
    Run,
    Snapshot,
    Stay,
    Tide,
    in_berthing_order,
)
from .rows import as_text
from .runs import find_revision, latest_run
from .stays import stays_from
from .watching import UNDO_RESTORES_WITHIN, read_watch_ids

# One cycle of spring and neap tides past the horizon.
TIDE_LOOKAHEAD = timedelta(days=15)
LONGEST_STAY = timedelta(days=120)
# How many edits in a row can be undone with their plans restored.
MOST_EARLIER_PLANS = 3


def longest_spacing(rules: Iterable[MovementRule]) -> timedelta:
    """For so long after it berthed, a vessel can still keep another from berthing."""
    return timedelta(minutes=max((rule.spacing_minutes or 0 for rule in rules), default=0))


def read_snapshot(
    connection: sa.Connection, now: datetime, horizon: timedelta, outlook: timedelta = timedelta()
) -> Snapshot:
    latest = latest_run(connection)
    since = min(now, latest.planned_at if latest else now) - facts.MARGIN
    watch_ids, requests = read_watch_ids(connection), _pending_requests(connection)

    standing = sa.select(t.commitments).where(t.commitments.c.standing == 1)
    faults: list[Alert] = []
    rules = facts.read_movement_rules(connection, faults)
    recent = standing.where(t.commitments.c.depart_at > min(since, now - longest_spacing(rules)))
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
    stocks = facts.read_stocks(connection, faults)
    landings = facts.read_landings(connection, stocks)
    tides = facts.read_tides(connection, first, now + horizon + TIDE_LOOKAHEAD, faults)
    later_tides: Iterable[Tide] = ()
    if tides and outlook > horizon:
        later_tides = facts.read_tides(connection, tides[-1].at, now + outlook + TIDE_LOOKAHEAD)
    snapshot = Snapshot(
        quays=facts.read_quays(connection, faults),
        calls=calls,
        closures=facts.read_closures(connection, first, faults),
        tides=tides,
        later_tides=tuple(tide for tide in later_tides if tide.at > tides[-1].at),
        movement_rules=rules,
        stocks=stocks,
        landings=tuple(landing for landing in landings if landing.call_id not in call_ids),
        commitments=commitments,
        released=_released_stays(connection, sorted(call_ids)),
        release_requests=requests,
        latest_run=latest,
        faults=tuple(faults),
        watch_ids=watch_ids,
    )
    if latest is None:
        return snapshot
    earlier_plans = _earlier_plans(connection, latest, sorted(call_ids), now)
    return replace(
        snapshot,
        tentative=_tentative(connection, latest),
        unplanned=plans.unplanned_of(connection, latest.run_id),
        holds=plans.holds_of(connection, latest.run_id),
        alerts=alerts_of(connection, Scope.PLAN),
        outlooks=plans.stocks_of(connection, latest.run_id),
        earlier_plans=tuple(islice(earlier_plans, MOST_EARLIER_PLANS)),
    )


def _tentative(connection: sa.Connection, run: Run) -> tuple[Stay, ...]:
    """As they were planned, and not with each call's present arrival, so that a change shows."""
    query = sa.select(t.run_tentative).where(t.run_tentative.c.run_id == run.run_id)
    return in_berthing_order(stays_from(connection, connection.execute(query).mappings()))


def _earlier_plans(
    connection: sa.Connection, latest: Run, call_ids: Sequence[str], now: datetime
) -> Iterator[EarlierPlan]:
    """Going back from the latest run, past any that were undone. An operator's release is no fact
    that a draft could see again, so the run that acted on one ends the search."""
    c, day = t.commitments.c, latest.planning_day
    run: Run | None = latest
    while run and run.revision and now - run.planned_at <= UNDO_RESTORES_WITHIN:
        if run.restores_revision is not None:
            run = find_revision(connection, day, run.restores_revision)
            continue
        handled = t.release_requests.c.handled_run_id == run.run_id
        if connection.execute(sa.select(t.release_requests).where(handled).limit(1)).first():
            return
        replaced_at, run = run.planned_at, find_revision(connection, day, run.revision - 1)
        if run and not is_pruned(connection, run):
            stood = c.run_id <= run.run_id, sa.or_(c.standing == 1, c.released_run_id > run.run_id)
            rows = rows_by_call(connection, sa.select(t.commitments).where(*stood), call_ids)
            yield EarlierPlan(
                run=run,
                commitments=tuple(stays_from(connection, rows)),
                tentative=_tentative(connection, run),
                released=_released_stays(connection, call_ids, by_run_id=run.run_id),
                replaced_at=replaced_at,
            )


def _calls_and_leaders(connection: sa.Connection, call_ids: set[str]) -> tuple[Call, ...]:
    """With their other legs and the calls that they follow, even if those are long over."""
    calls = facts.read_calls_with_legs(connection, sorted(call_ids))
    if any("\N{REPLACEMENT CHARACTER}" in call_id for call_id in call_ids):
        calls += facts.read_undecoded_calls(connection, {call.call_id for call in calls})
    leaders = {call.follows for call in calls if call.follows and not call.is_reported}
    leaders -= {call.call_id for call in calls}
    return calls + facts.read_calls(connection, sorted(leaders))


def _pending_requests(connection: sa.Connection) -> tuple[ReleaseRequest, ...]:
    query = sa.select(t.release_requests).where(t.release_requests.c.handled_run_id.is_(None))
    return tuple(
        ReleaseRequest(row.request_id, as_text(row.call_id), row.reason and as_text(row.reason))
        for row in connection.execute(query.order_by("request_id"))
    )


def _released_stays(
    connection: sa.Connection, call_ids: Sequence[str], by_run_id: int | None = None
) -> dict[str, list[ReleasedStay]]:
    c = t.commitments.c
    released_at = sa.select(t.runs.c.planned_at).where(
        t.runs.c.run_id == c.released_run_id, t.runs.c.status == "committed"
    )
    query = sa.select(t.commitments, released_at.scalar_subquery().label("released_at"))
    query = query.where(c.standing.is_(None), c.basis.in_(("planned", "assumed")))
    query = query if by_run_id is None else query.where(c.released_run_id <= by_run_id)
    rows = rows_by_call(connection, query.order_by(c.commitment_id), call_ids)
    # A row has no time of release if `rewind` withdrew it.
    dated, released = [row for row in rows if row["released_at"]], defaultdict(list)
    for row, stay in zip(dated, stays_from(connection, dated), strict=True):
        released[stay.call_id].append(ReleasedStay(stay, row["released_at"], row["release_kind"]))
    return dict(released)
