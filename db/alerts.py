"""Alerts: raised once, kept open while their cause lasts, then resolved."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from datetime import datetime
from enum import StrEnum, auto

import sqlalchemy as sa

from .records import Alert
from .rows import values_for
from .tables import alert_log, vessel_calls
from .types import NAME_LENGTH


class Scope(StrEnum):
    """Who raised an alert, and so may resolve it."""

    PLAN = auto()
    RUN = auto()
    DAEMON = auto()
    INSTALLATION = auto()
    WEBHOOK = auto()
    SOURCE = auto()
    FOLDER = auto()
    LINE_UP = auto()


@dataclass(frozen=True)
class OpenAlert:
    alert_id: int
    raised_at: datetime
    kind: str
    call_id: str | None
    message: str


def open_alerts(connection: sa.Connection) -> tuple[OpenAlert, ...]:
    rows = connection.execute(sa.select(alert_log).where(alert_log.c.is_open == 1)).mappings()
    alerts = (OpenAlert(**values_for(OpenAlert, row)) for row in rows)
    return tuple(sorted(alerts, key=lambda alert: alert.alert_id))


def alerts_of(connection: sa.Connection, scope: Scope) -> tuple[Alert, ...]:
    """The scope's open alerts, as they were raised."""
    query = sa.select(alert_log).where(alert_log.c.is_open == 1, alert_log.c.scope == str(scope))
    rows = connection.execute(query.order_by("alert_id")).mappings()
    return tuple(Alert(**values_for(Alert, row)) for row in rows)


def by_identity(alerts: Iterable[Alert]) -> dict[tuple[str, str], Alert]:
    """By kind and subject, as far as a subject is stored."""
    return {(alert.kind, alert.subject[:NAME_LENGTH]): alert for alert in alerts}


def set_alerts(
    connection: sa.Connection,
    scope: Scope,
    alerts: Iterable[Alert],
    now: datetime,
    *,
    keep_others: bool = False,
) -> list[Alert]:
    """Make these the scope's only open alerts. Returns the ones that are new.

    `keep_others` is for work that failed, and so cannot tell whether their causes are over.
    """
    # Drivers differ in what they make of an enum.
    owner = str(scope)
    wanted = by_identity(alerts)
    query = sa.select(alert_log).where(alert_log.c.is_open == 1, alert_log.c.scope == owner)
    for row in connection.execute(query).all():
        update = alert_log.update().where(alert_log.c.alert_id == row.alert_id)
        alert = wanted.pop((row.kind, row.subject), None)
        if alert is None and not keep_others:
            connection.execute(update.values(is_open=None, resolved_at=now))
        elif alert and alert.message != row.message:
            connection.execute(update.values(message=alert.message))
    for (_, subject), alert in wanted.items():
        values = asdict(alert) | {"kind": str(alert.kind), "subject": subject}
        connection.execute(
            alert_log.insert().values(scope=owner, raised_at=now, is_open=1, **values)
        )
    return list(wanted.values())


def resolve_departed(connection: sa.Connection, scope: Scope, now: datetime) -> None:
    """Resolve the scope's alerts about calls that are no longer reported alongside."""
    call, alert = vessel_calls.c, alert_log.c
    is_alongside = sa.exists().where(
        call.call_id == alert.call_id, call.berthed_at.is_not(None), call.departed_at.is_(None)
    )
    query = sa.select(alert.alert_id).where(alert.is_open == 1, alert.scope == str(scope))
    if over := connection.scalars(query.where(~is_alongside)).all():
        update = alert_log.update().where(alert.alert_id.in_(over))
        connection.execute(update.values(is_open=None, resolved_at=now))
