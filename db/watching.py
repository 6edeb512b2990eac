"""Which calls a run must read: those that triggers have noted in `watched_calls`."""

from collections import defaultdict

import sqlalchemy as sa

from . import tables as t
from .batches import batches
from .records import Plan, Snapshot
from .rows import as_text


def change_mark(connection: sa.Connection) -> tuple[int | None, ...]:
    """Differs after any write to the facts, and after any run."""
    watch_id = t.watched_calls.c.watch_id
    last_run_id = sa.select(sa.func.max(t.runs.c.run_id)).scalar_subquery()
    # The count shows a write that took its id early and committed late.
    query = sa.select(sa.func.count(watch_id), sa.func.max(watch_id), last_run_id)
    return tuple(connection.execute(query).one())


def read_watch_ids(connection: sa.Connection) -> dict[str, list[int]]:
    """Each watched call's rows, oldest first. Writes to the other facts come under ''."""
    watch_ids = defaultdict(list)
    for watch_id, call_id in connection.execute(sa.select(t.watched_calls).order_by("watch_id")):
        watch_ids[as_text(call_id)].append(watch_id)
    return dict(watch_ids)


def unwatch(connection: sa.Connection, plan: Plan, snapshot: Snapshot) -> None:
    """Leave one row for each call that is still open."""
    # Only ids that the run saw: a call written during the solve has a newer one, and stays watched.
    open_calls = {call.call_id for call in snapshot.calls} - plan.finished
    spent = [
        watch_id
        for call_id, watch_ids in snapshot.watch_ids.items()
        for watch_id in (watch_ids[:-1] if call_id in open_calls else watch_ids)
    ]
    for batch in batches(spent):
        connection.execute(t.watched_calls.delete().where(t.watched_calls.c.watch_id.in_(batch)))
