"""The stored outlook, and the terminal's record of ETAs against arrivals."""

from contextlib import suppress
from datetime import datetime
from functools import cache

import sqlalchemy as sa
from pydantic import TypeAdapter, ValidationError

from . import tables as t
from .parts import only_row
from .records import Outlook, ToldEta
from .rows import as_text


@cache
def _as_json() -> TypeAdapter[Outlook]:
    return TypeAdapter(Outlook)


def store_outlook(connection: sa.Connection, outlook: Outlook | None) -> None:
    """Replace the stored one, inside the caller's transaction. `None` only removes it."""
    # Two daemons may both have made one, so they take turns by this row.
    only_row(connection, t.daemon_state, lock=True)
    for table in (t.outlook_stays, t.outlook_details):
        connection.execute(table.delete())
    if outlook is None:
        return
    details = _as_json().dump_json(outlook).decode()
    connection.execute(t.outlook_details.insert().values(details_id=1, details=details))
    values = (vars(stay) | {"made_at": outlook.made_at} for stay in outlook.stays)
    if rows := [{column.name: row[column.name] for column in t.outlook_stays.c} for row in values]:
        connection.execute(t.outlook_stays.insert(), rows)


def read_outlook(connection: sa.Connection) -> Outlook | None:
    if details := connection.scalar(sa.select(t.outlook_details.c.details)):
        # One that cannot be read is as good as none: the next is made from the facts alone.
        with suppress(ValidationError):
            return _as_json().validate_json(details)
    return None


def outlook_made_at(connection: sa.Connection) -> datetime | None:
    """`None` also if it has no ship."""
    made_at: datetime | None = connection.scalar(sa.select(t.outlook_stays.c.made_at).limit(1))
    return made_at


def read_told_etas(connection: sa.Connection, since: datetime, now: datetime) -> list[ToldEta]:
    """The ETAs of each daily run's tentative stays, for the ships that have since arrived."""
    run, stay, call = t.runs.c, t.run_tentative.c, t.vessel_calls.c
    daily = sa.select(run.run_id).where(run.planning_day >= since.date(), run.revision == 0)
    query = sa.select(stay.call_id, run.planned_at, stay.eta, call.arrived_at).where(
        stay.run_id.in_(connection.scalars(daily).all()),
        run.run_id == stay.run_id,
        call.call_id == stay.call_id,
    )
    return [
        ToldEta(as_text(call_id), told_at, eta, arrived_at)
        for call_id, told_at, eta, arrived_at in connection.execute(query)
        if isinstance(arrived_at, datetime) and arrived_at <= now
    ]
