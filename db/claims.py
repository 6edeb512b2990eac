"""The claim that lets one planner at a time publish.

It is one row that names a run and lapses unless renewed. Its time is the database's, so planners'
clocks need not agree.
"""

from datetime import date, datetime
from typing import Any

import sqlalchemy as sa

from .parts import only_row
from .tables import claim, runs

_EPOCH_SECONDS = {
    "sqlite": "(julianday('now') - 2440587.5) * 86400",
    "postgresql": "CAST(extract(epoch FROM clock_timestamp()) AS double precision)",
}
_MARIADB_EPOCH_SECONDS = "timestampdiff(MICROSECOND, '1970-01-01', utc_timestamp(6)) / 1e6"


def database_epoch_s(connection: sa.Connection) -> float:
    expression = _EPOCH_SECONDS.get(connection.dialect.name, _MARIADB_EPOCH_SECONDS)
    return float(connection.execute(sa.text(f"SELECT {expression}")).scalar_one())


def lock(connection: sa.Connection) -> None:
    """Until the transaction ends, no run is published or withdrawn."""
    only_row(connection, claim, lock=True)


def is_free(connection: sa.Connection) -> bool:
    """Lock the claim until the transaction ends, and say whether it may be taken."""
    return not _is_live(connection, only_row(connection, claim, lock=True))


def is_held(connection: sa.Connection) -> bool:
    """Whether a planner is at work. Takes no lock."""
    return _is_live(connection, only_row(connection, claim))


def _is_live(connection: sa.Connection, row: sa.Row[Any]) -> bool:
    if row.run_id is None:
        return False
    left_s: float = row.expires_epoch_s - database_epoch_s(connection)
    # More than a lease left means that the clock was set back; it must not stretch a dead claim.
    return 0 <= left_s <= 2 * (row.lease_s or 0.0)


def start_run(connection: sa.Connection, day: date, now: datetime, lease_s: float) -> int:
    """Take a claim that `is_free` in this transaction, for a new run. Returns the run's id."""
    abandon_holder(connection)
    insert = runs.insert().values(planning_day=day, status="running", planned_at=now)
    # Not RETURNING, which SQLite lacks before 3.35.
    run_id: int = connection.execute(insert).inserted_primary_key[0]  # type: ignore[index]
    connection.execute(claim.update().values(run_id=run_id))
    renew(connection, run_id, lease_s)
    return run_id


def abandon_holder(connection: sa.Connection) -> None:
    """End the run that let the claim lapse, if one did. The claim must be `is_free`."""
    lapsed = connection.scalar(sa.select(claim.c.run_id))
    if lapsed is not None:
        end_run(connection, lapsed, "abandoned", "Its planner stopped renewing the claim.")


def count_abandoned(connection: sa.Connection, after_run_id: int) -> int:
    abandoned = runs.c.run_id > after_run_id, runs.c.status == "abandoned"
    return connection.execute(sa.select(sa.func.count()).where(*abandoned)).scalar_one()


def renew(connection: sa.Connection, run_id: int, lease_s: float) -> bool:
    """Extend the claim and lock it until the transaction ends. False if another run took it."""
    lease = {"expires_epoch_s": database_epoch_s(connection) + lease_s, "lease_s": lease_s}
    update = claim.update().where(claim.c.run_id == run_id).values(lease)
    return connection.execute(update).rowcount == 1


def release(connection: sa.Connection, run_id: int) -> None:
    held = claim.c.run_id == run_id
    connection.execute(claim.update().where(held).values(run_id=None, expires_epoch_s=None))


def forget_run(connection: sa.Connection, run_id: int) -> None:
    """Free the claim, and leave no trace of a run that found nothing to publish."""
    release(connection, run_id)
    connection.execute(runs.delete().where(runs.c.run_id == run_id, runs.c.status == "running"))


def end_run(connection: sa.Connection, run_id: int, status: str, error: str) -> bool:
    """Record why a run did not commit, and free its claim. False if it had ended already."""
    release(connection, run_id)
    running = sa.and_(runs.c.run_id == run_id, runs.c.status == "running")
    update = runs.update().where(running).values(status=status, error=error)
    return connection.execute(update).rowcount == 1
