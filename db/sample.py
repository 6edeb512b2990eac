"""Writing the demo's facts, as a terminal's own systems would."""

from collections.abc import Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from . import tables as t

Row = Mapping[str, Any]


def add_rows(connection: sa.Connection, table: str, rows: Sequence[Row]) -> None:
    """Every row must have the same columns."""
    connection.execute(t.metadata.tables[table].insert(), rows)


def update_call(connection: sa.Connection, call_id: str, values: Row) -> None:
    calls = t.vessel_calls
    connection.execute(calls.update().where(calls.c.call_id == call_id).values(values))
