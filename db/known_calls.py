"""What an import must know of the stored calls and ships, to tell which of them its rows mean."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from . import tables as t
from .batches import batches
from .facts import MARGIN
from .rights import may
from .rows import as_text
from .runs import latest_run

_CALL, _STAY = t.vessel_calls.c, t.commitments.c
_WITH_STAY = t.vessel_calls.outerjoin(
    t.commitments, sa.and_(_STAY.call_id == _CALL.call_id, _STAY.standing == 1)
)
_KNOWN = sa.select(
    *(_CALL.call_id, _CALL.vessel_name, _CALL.imo, _CALL.cancelled, _CALL.eta),
    *(_CALL.berthed_at, _CALL.departed_at, _STAY.berth_at, _STAY.depart_at),
).select_from(_WITH_STAY)


class KnownCall(NamedTuple):
    call_id: str
    vessel_name: str
    imo: str | None
    cancelled: bool
    eta: datetime
    berthed_at: datetime | None
    departed_at: datetime | None
    # Of its standing commitment.
    berth_at: datetime | None
    depart_at: datetime | None


class KnownShip(NamedTuple):
    imo: str | None
    vessel_name: str
    loa_m: float


def may_read(connection: sa.Connection, table: sa.Table) -> bool:
    """An account that only writes calls need not have been granted the other tables."""
    return connection.dialect.name == "sqlite" or may(connection, "SELECT", table.name)


def may_read_plan(connection: sa.Connection) -> bool:
    return may_read(connection, t.commitments)


def may_read_marks(connection: sa.Connection) -> bool:
    return may_read(connection, t.imports.import_marks)


def may_raise_alerts(connection: sa.Connection) -> bool:
    return connection.dialect.name == "sqlite" or may(connection, "INSERT", t.alert_log.name)


def live_since(connection: sa.Connection) -> datetime | None:
    run = latest_run(connection) if may_read(connection, t.runs) else None
    return run.live_since if run else None


def call_ids(connection: sa.Connection) -> set[str]:
    return set(connection.scalars(sa.select(_CALL.call_id)))


def calls_between(connection: sa.Connection, first: datetime, last: datetime) -> list[KnownCall]:
    """The calls with a readable ETA from about `first` to about `last`."""
    return list(_known(connection, _CALL.eta.between(first - MARGIN, last + MARGIN)))


def calls_by_id(connection: sa.Connection, ids: Sequence[str]) -> list[KnownCall]:
    return [call for batch in batches(ids) for call in _known(connection, _CALL.call_id.in_(batch))]


def unfinished_ids(connection: sa.Connection, assumed_until: datetime) -> set[str]:
    """With no report, a call is finished if its commitment ended by `assumed_until`."""
    query = sa.select(_CALL.call_id).select_from(_WITH_STAY)
    return set(
        connection.scalars(
            query.where(
                sa.not_(_CALL.cancelled),
                _CALL.departed_at.is_(None),
                sa.or_(
                    _CALL.berthed_at.is_not(None),
                    _STAY.depart_at.is_(None),
                    _STAY.depart_at > assumed_until,
                ),
            )
        )
    )


def registered_ships(connection: sa.Connection) -> list[KnownShip]:
    vessels = t.imports.vessels
    if not may_read(connection, vessels):
        return []
    query = sa.select(vessels.c.imo, vessels.c.vessel_name, vessels.c.loa_m)
    return _ships(connection.execute(query.order_by(vessels.c.vessel_id)))


def ships_that_called(connection: sa.Connection) -> list[KnownShip]:
    """The latest last. A length that was only a default is no knowledge."""
    mark = t.imports.import_marks.c
    marks = sa.select(mark.call_id, mark.value).where(mark.field == "loa_m")
    found = connection.execute(marks) if may_read_marks(connection) else ()
    assumed = {call_id: float(value) for call_id, value in found}
    query = sa.select(_CALL.call_id, _CALL.imo, _CALL.vessel_name, _CALL.loa_m).order_by(_CALL.eta)
    return _ships(row[1:] for row in connection.execute(query) if assumed.get(row[0]) != row[3])


def _ships(rows: Iterable[Sequence[Any]]) -> list[KnownShip]:
    return [KnownShip(imo and as_text(imo), as_text(name), loa_m) for imo, name, loa_m in rows]


def _known(connection: sa.Connection, condition: sa.ColumnElement[bool]) -> Iterator[KnownCall]:
    for call_id, name, imo, cancelled, eta, *times in connection.execute(_KNOWN.where(condition)):
        if isinstance(eta, datetime):
            # A report that cannot be read is a report all the same.
            read = (at if isinstance(at, datetime) else eta if at else None for at in times)
            yield KnownCall(call_id, as_text(name), imo and as_text(imo), cancelled, eta, *read)
