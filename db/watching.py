"""Which calls a run must read: those that triggers have noted in `watched_calls`."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import sqlalchemy as sa

from . import tables as t
from .batches import batches
from .records import Plan, Snapshot
from .rows import as_text

# How far back a run looks for calls that no trigger noted. `init` and `doctor` look at them all.
UNSEEN_LOOKBACK = timedelta(days=30)
# For so long after a run has acted on an edit, undoing the edit brings back the plan before it.
UNDO_RESTORES_WITHIN = timedelta(minutes=15)


# A run that is under way does not count, since it may find nothing to publish and leave no row.
_LAST_RUN_ID = (
    sa.select(t.runs.c.run_id)
    .where(t.runs.c.status != "running")
    .order_by(t.runs.c.run_id.desc())
    .limit(1)
)


class ChangeMark(NamedTuple):
    """It differs after any write to the facts, and after any run."""

    # The count shows a write that took its id early and committed late.
    writes: tuple[int, int | None]
    last_run_id: int | None


def change_mark(connection: sa.Connection) -> ChangeMark:
    watch_id = t.watched_calls.c.watch_id
    query = sa.select(
        sa.func.count(watch_id), sa.func.max(watch_id), _LAST_RUN_ID.scalar_subquery()
    )
    count, last, run_id = connection.execute(query).one()
    return ChangeMark((count, last), run_id)


def read_watch_ids(connection: sa.Connection) -> dict[str, list[int]]:
    """Each watched call's rows, oldest first. Writes to the other facts come under ''."""
    watch_ids = defaultdict(list)
    for watch_id, call_id in connection.execute(sa.select(t.watched_calls).order_by("watch_id")):
        watch_ids[as_text(call_id)].append(watch_id)
    return dict(watch_ids)


def unwatch(connection: sa.Connection, plan: Plan, snapshot: Snapshot) -> ChangeMark:
    """Leave one row for each call that is still open. Gives the mark that the database now has if
    nothing was written since the snapshot."""
    # Only ids that the run saw: a call written during the solve has a newer one, and stays watched.
    open_calls = {call.call_id for call in snapshot.calls} - plan.finished
    kept = {ids[-1] for call_id, ids in snapshot.watch_ids.items() if call_id in open_calls}
    spent = [
        watch_id for ids in snapshot.watch_ids.values() for watch_id in ids if watch_id not in kept
    ]
    for batch in batches(spent):
        connection.execute(_deletion(connection, batch))
    return ChangeMark((len(kept), max(kept, default=None)), connection.scalar(_LAST_RUN_ID))


def unseen_calls(connection: sa.Connection, now: datetime | None = None) -> list[str]:
    """The open calls that were written while no trigger fired. With `now`, only the recent."""
    call, stay = t.vessel_calls.c, t.commitments.c
    standing = sa.select(stay.standing).where(stay.call_id == call.call_id, stay.standing == 1)
    query = sa.select(call.call_id).where(
        call.eta > now - UNSEEN_LOOKBACK if now else sa.true(),
        # So worded that the index on eta is used, and commitments are looked up one by one.
        sa.case((call.departed_at.is_(None), 1), else_=0) == 1,
        standing.scalar_subquery().is_(None),
        call.cancelled == sa.false(),
    )
    # In this order, a call that is written in between is not taken for unseen.
    found = set(map(as_text, connection.scalars(query)))
    return sorted(found - read_watch_ids(connection).keys())


def watch(connection: sa.Connection, call_ids: Sequence[str]) -> None:
    if call_ids:
        connection.execute(t.watched_calls.insert(), [{"call_id": it} for it in call_ids])


def _deletion(connection: sa.Connection, watch_ids: Sequence[int]) -> sa.Executable:
    if connection.dialect.name in ("sqlite", "postgresql"):
        return t.watched_calls.delete().where(t.watched_calls.c.watch_id.in_(watch_ids))
    # Given IN, MariaDB scans the table, hints or not, and waits for each row not yet committed.
    spent = " UNION ALL ".join(f"SELECT {watch_id:d} AS id" for watch_id in watch_ids)
    return sa.text(
        f"DELETE w FROM ({spent}) spent "
        "STRAIGHT_JOIN watched_calls w FORCE INDEX (PRIMARY) ON w.watch_id = spent.id"
    )
