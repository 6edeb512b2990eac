"""Withdrawing the runs that were made before their time."""

from datetime import date

import sqlalchemy as sa

from . import tables as t

WITHDRAWN = "Withdrawn by `berthplan rewind`: it was planned before its time."


def planned_days_after(connection: sa.Connection, last: date) -> list[date]:
    day = t.runs.c.planning_day
    query = sa.select(day).where(day > last, t.runs.c.revision == 0)
    return list(connection.scalars(query.order_by(day)))


def withdraw_days_after(connection: sa.Connection, last: date) -> None:
    """Put the commitments back as the last run of `last`, or of a day before, left them.

    The caller holds the claim's lock. The withdrawn runs and their commitments stay in the history.
    """
    is_early = sa.and_(t.runs.c.planning_day > last, t.runs.c.status == "committed")
    # Days are planned in order, so every committed run from this one on is early too.
    first = connection.scalar(sa.select(sa.func.min(t.runs.c.run_id)).where(is_early))
    if first is None:
        return
    c = t.commitments.c
    touched = sa.select(c.call_id).where(sa.or_(c.run_id >= first, c.released_run_id >= first))
    connection.execute(t.watched_calls.insert().from_select(["call_id"], touched.distinct()))
    connection.execute(
        t.commitments.update()
        .where(c.run_id >= first, c.standing == 1)
        .values(
            standing=None,
            released_run_id=c.run_id,
            release_kind="operator",
            release_reason=WITHDRAWN,
        )
    )
    connection.execute(
        t.commitments.update()
        .where(c.run_id < first, c.released_run_id >= first)
        .values(standing=1, released_run_id=None, release_kind=None, release_reason=None)
    )
    handled = t.release_requests.c.handled_run_id >= first
    connection.execute(t.release_requests.update().where(handled).values(handled_run_id=None))
    connection.execute(
        t.runs.update()
        .where(is_early)
        .values(status="withdrawn", revision=None, error=WITHDRAWN, send_after_epoch_s=None)
    )
