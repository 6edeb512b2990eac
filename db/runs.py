"""Finding runs, and counting them."""

from datetime import date, datetime, timedelta
from typing import Any

import sqlalchemy as sa

from .pruning import IS_PRUNED
from .records import Run
from .rows import values_for
from .tables import runs

_COMMITTED = sa.select(runs).where(runs.c.status == "committed")
_KEPT = _COMMITTED.where(~IS_PRUNED)


def latest_run(connection: sa.Connection, before: int | None = None) -> Run | None:
    """The newest committed run, or the newest one before the run with id `before`."""
    query = _COMMITTED if before is None else _COMMITTED.where(runs.c.run_id < before)
    return _first(connection, query.order_by(runs.c.run_id.desc()))


def kept_run_up_to(connection: sa.Connection, run_id: int) -> Run | None:
    """This run or, if it is pruned or no committed one, the nearest before it that is whole."""
    return _first(connection, _KEPT.where(runs.c.run_id <= run_id).order_by(runs.c.run_id.desc()))


def find_run(connection: sa.Connection, run_id: int) -> Run | None:
    """The committed run with this id."""
    return (
        _first(connection, _COMMITTED.where(runs.c.run_id == run_id))
        if 0 < run_id < 2**31
        else None
    )


def run_at(connection: sa.Connection, moment: datetime) -> Run | None:
    """The run that was the latest at that moment or, if there was none yet, the first of all."""
    # A run may be for the day after its time, and the terminal's date may be a day past UTC's.
    days = runs.c.planning_day <= moment.date() + timedelta(days=2), runs.c.revision.is_not(None)
    newest_first = runs.c.planning_day.desc(), runs.c.revision.desc()
    query = _COMMITTED.where(*days, runs.c.planned_at <= moment).order_by(*newest_first)
    return _first(connection, query) or _first(connection, _COMMITTED.order_by(runs.c.run_id))


def runs_around(connection: sa.Connection, run_id: int, count: int) -> tuple[Run, ...]:
    """The run and up to `count` unpruned runs on either side of it, newest first."""
    later = _KEPT.where(runs.c.run_id > run_id).order_by(runs.c.run_id).limit(count)
    rest = _KEPT.where(runs.c.run_id <= run_id).order_by(runs.c.run_id.desc()).limit(count + 1)
    return (*reversed(_runs(connection, later)), *_runs(connection, rest))


def last_run_of(connection: sa.Connection, day: date) -> Run | None:
    query = _COMMITTED.where(runs.c.planning_day == day).order_by(runs.c.revision.desc())
    return _first(connection, query)


def find_revision(connection: sa.Connection, day: date, revision: int) -> Run | None:
    query = _COMMITTED.where(runs.c.planning_day == day, runs.c.revision == revision)
    return _first(connection, query)


def last_planned_day(connection: sa.Connection, up_to: date) -> date | None:
    day = runs.c.planning_day
    query = sa.select(day).where(day <= up_to, runs.c.revision == 0)
    found: date | None = connection.scalar(query.order_by(day.desc()).limit(1))
    return found


def count_by_status(connection: sa.Connection) -> dict[str, int]:
    query = sa.select(runs.c.status, sa.func.count()).group_by(runs.c.status)
    return {row[0]: row[1] for row in connection.execute(query)}


def _first(connection: sa.Connection, query: sa.Select[Any]) -> Run | None:
    return next(iter(_runs(connection, query.limit(1))), None)


def _runs(connection: sa.Connection, query: sa.Executable) -> list[Run]:
    return [Run(**values_for(Run, row)) for row in connection.execute(query).mappings()]
