"""Withdrawing the runs that were made before their time."""

import sqlalchemy as sa

from . import tables as t
from .language import mark, tr

WITHDRAWN = mark("Withdrawn by `berthplan rewind`: it was planned before its time.")


def withdraw_runs_from(connection: sa.Connection, first: int) -> None:
    """Put the commitments back as they were before the run with id `first`.

    The caller holds the claim's lock. The withdrawn runs and their commitments stay in the history.
    """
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
            release_reason=tr(WITHDRAWN),
            was_reshared=None,
        )
    )
    connection.execute(
        t.commitments.update()
        .where(c.run_id < first, c.released_run_id >= first)
        .values(
            standing=1,
            released_run_id=None,
            release_kind=None,
            release_reason=None,
            was_reshared=None,
        )
    )
    handled = t.release_requests.c.handled_run_id >= first
    connection.execute(t.release_requests.update().where(handled).values(handled_run_id=None))
    connection.execute(
        t.runs.update()
        .where(t.runs.c.run_id >= first, t.runs.c.status == "committed")
        .values(status="withdrawn", revision=None, error=WITHDRAWN, send_after_epoch_s=None)
    )
