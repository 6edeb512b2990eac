"""The webhook's queue. A run or an alert is queued by the transaction that stores it."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

import sqlalchemy as sa

from . import tables as t
from .alerts import OpenAlert
from .claims import database_epoch_s
from .rows import values_for

Kind = Literal["run", "alert"]

_KEYS: dict[Kind, sa.Column[int]] = {"run": t.runs.c.run_id, "alert": t.alert_log.c.alert_id}
# Of each kind, when a webhook is first set. Years of history would only flood its receiver.
FIRST_BACKLOG = 20


@dataclass(frozen=True)
class Entry:
    kind: Kind
    row_id: int


def start_queue(connection: sa.Connection, now: datetime) -> None:
    """The first time ever, drop all but the open alerts and the latest entries."""
    state = t.daemon_state
    first = state.update().where(state.c.webhook_since.is_(None)).values(webhook_since=now)
    if not connection.execute(first).rowcount:
        return
    for kind, key in _KEYS.items():
        queued = sa.select(key).where(key.table.c.send_after_epoch_s >= 0).order_by(key.desc())
        newest_dropped = connection.scalar(queued.offset(FIRST_BACKLOG).limit(1)) or 0
        is_past = t.alert_log.c.is_open.is_(None) if kind == "alert" else sa.true()
        update = key.table.update().where(key <= newest_dropped, is_past)
        connection.execute(update.values(send_after_epoch_s=None))


def queued_entries(connection: sa.Connection) -> list[Entry]:
    """The alerts, then the runs, each oldest first."""
    entries = []
    for kind, key in reversed(_KEYS.items()):
        row_ids = connection.scalars(sa.select(key).where(key.table.c.send_after_epoch_s >= 0))
        entries += [Entry(kind, row_id) for row_id in sorted(row_ids)]
    return entries


def reserve(connection: sa.Connection, entry: Entry, seconds: float) -> bool:
    """Keep other daemons from sending it for a while. False if one has it, or has sent it."""
    send_after, now = _KEYS[entry.kind].table.c.send_after_epoch_s, database_epoch_s(connection)
    # A reservation too far ahead was made before the clock was set back.
    is_free = sa.or_(send_after <= now, send_after > now + 2 * seconds)
    return _set(connection, entry, now + seconds, is_free)


def settle(connection: sa.Connection, entry: Entry, *, delivered: bool) -> None:
    is_queued = _KEYS[entry.kind].table.c.send_after_epoch_s >= 0
    _set(connection, entry, None if delivered else 0, is_queued)


def read_alert(
    connection: sa.Connection, alert_id: int
) -> tuple[OpenAlert, datetime | None] | None:
    """The alert, and when it was resolved if it has been."""
    query = sa.select(t.alert_log).where(t.alert_log.c.alert_id == alert_id)
    row = connection.execute(query).mappings().first()
    return (OpenAlert(**values_for(OpenAlert, row)), row["resolved_at"]) if row else None


def _set(
    connection: sa.Connection, entry: Entry, value: float | None, when: sa.ColumnElement[bool]
) -> bool:
    key = _KEYS[entry.kind]
    update = key.table.update().where(key == entry.row_id, when).values(send_after_epoch_s=value)
    return connection.execute(update).rowcount == 1
