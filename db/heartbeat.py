"""The daemons' last tick, kept where other processes can read it."""

from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from .parts import only_row
from .tables import daemon_state


@dataclass(frozen=True)
class Heartbeat:
    last_tick_at: datetime | None
    # None if no further tick is expected.
    tick_s: float | None


def read_heartbeat(connection: sa.Connection) -> Heartbeat:
    row = only_row(connection, daemon_state)
    return Heartbeat(row.last_tick_at, row.tick_s)


def record_tick(connection: sa.Connection, now: datetime, tick_s: float) -> None:
    """Also makes other daemons' ticks wait until the transaction ends."""
    connection.execute(daemon_state.update().values(last_tick_at=now, tick_s=tick_s))


def record_stop(connection: sa.Connection) -> None:
    """Expect no further tick. Another daemon that is still running undoes this at its next."""
    connection.execute(daemon_state.update().values(tick_s=None))
