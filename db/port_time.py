"""Finding finished calls, and storing what each lost its time to."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from . import tables as t
from .batches import batches, rows_by_call
from .facts import MARGIN
from .records import Stay
from .rows import as_text
from .stays import stays_from

_CALL, _STAY = t.vessel_calls.c, t.commitments.c


def ids_departing(connection: sa.Connection, first: datetime, last: datetime) -> list[str]:
    """The calls that leave between these times, by report or by commitment, and a few around."""
    span = first - MARGIN, last + MARGIN
    reported = sa.select(_CALL.call_id).where(_CALL.departed_at.between(*span))
    committed = sa.select(_STAY.call_id).where(
        _STAY.depart_at.between(*span), _STAY.standing + 0 == 1
    )
    return sorted(
        {as_text(it) for query in (reported, committed) for it in connection.scalars(query)}
    )


def ids_without_causes(connection: sa.Connection) -> list[str]:
    """Of all time, the calls that may be finished and have no causes stored, oldest first."""
    has_causes = sa.exists().where(t.call_causes.c.call_id == _CALL.call_id)
    has_stay = sa.exists().where(_STAY.call_id == _CALL.call_id, _STAY.standing == 1)
    query = sa.select(_CALL.call_id).where(~has_causes, _CALL.departed_at.is_not(None) | has_stay)
    return [as_text(call_id) for call_id in connection.scalars(query.order_by(_CALL.eta))]


def standing_stays(connection: sa.Connection, call_ids: Sequence[str]) -> dict[str, Stay]:
    rows = rows_by_call(connection, sa.select(t.commitments).where(_STAY.standing == 1), call_ids)
    return {stay.call_id: stay for stay in stays_from(connection, rows)}


def read_causes(connection: sa.Connection, call_ids: Sequence[str]) -> dict[str, sa.RowMapping]:
    rows = rows_by_call(connection, sa.select(t.call_causes), call_ids)
    return {row["call_id"]: row for row in rows}


def store_causes(connection: sa.Connection, rows: Sequence[Mapping[str, Any]]) -> None:
    for batch in batches(rows):
        is_replaced = t.call_causes.c.call_id.in_([row["call_id"] for row in batch])
        connection.execute(t.call_causes.delete().where(is_replaced))
        connection.execute(t.call_causes.insert(), batch)
