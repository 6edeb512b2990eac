"""Dropping what only grows, and knowing which runs have lost their details."""

from collections.abc import Collection, Sequence
from datetime import date, datetime

import sqlalchemy as sa

from . import tables as t
from .errors import PrunedRun
from .language import tr
from .records import Run
from .tables.imports import imported_files
from .tables.people import edit_log, edit_marks

# A run that has no row in any of these is pruned.
_DETAILS = (
    t.run_inputs,
    t.run_tentative,
    t.run_holds,
    t.run_carry_over,
    t.run_unplanned,
    t.run_stocks,
)
TABLES = (*_DETAILS, t.run_spells, t.alert_log, edit_marks)

_RUN, _LATER = t.runs.c, t.runs.alias("later").c
_IS_REPLACED = sa.and_(
    _RUN.revision > 0,
    sa.exists().where(_LATER.planning_day == _RUN.planning_day, _LATER.revision > _RUN.revision),
)
# Of a committed run.
IS_PRUNED = sa.and_(
    _IS_REPLACED, *(~sa.exists().where(table.c.run_id == _RUN.run_id) for table in _DETAILS)
)


def is_pruned(connection: sa.Connection, run: Run) -> bool:
    query = sa.select(_RUN.run_id).where(_RUN.run_id == run.run_id, IS_PRUNED)
    return bool(run.revision) and connection.execute(query).first() is not None


def require_details(connection: sa.Connection, run: Run) -> None:
    if is_pruned(connection, run):
        raise PrunedRun(
            tr(
                "Run {run_id}, revision {revision} of {day}, was pruned. Its "
                "commitments are kept, and so are the first and last runs of that day.",
                run_id=run.run_id,
                revision=run.revision,
                day=run.planning_day,
            )
        )


def runs_to_prune(
    connection: sa.Connection, before: date, now: datetime, *, keep_unsent: bool
) -> list[int]:
    """Oldest first. The search is as long as the details that are left, and not as the history."""
    with_details = sa.union(*(sa.select(table.c.run_id) for table in _DETAILS)).subquery()
    # `rewind` may yet withdraw a run that is dated ahead, and the one before it is then the last.
    is_replaced_by_now = sa.exists().where(
        _LATER.planning_day == _RUN.planning_day,
        _LATER.revision == _RUN.revision + 1,
        _LATER.planned_at <= now,
    )
    query = (
        sa.select(_RUN.run_id)
        .join_from(with_details, t.runs, _RUN.run_id == with_details.c.run_id)
        .where(_RUN.planning_day < before, _is_sent(t.runs, keep_unsent))
        .where(sa.or_(sa.and_(_RUN.revision > 0, is_replaced_by_now), _RUN.status == "withdrawn"))
    )
    return sorted(connection.scalars(query))


def drop_details(connection: sa.Connection, run_ids: Sequence[int]) -> None:
    """The caller holds the claim's lock, so no `rewind` changes which run is a day's last."""
    is_due = sa.or_(_IS_REPLACED, _RUN.status == "withdrawn")
    due = list(connection.scalars(sa.select(_RUN.run_id).where(_RUN.run_id.in_(run_ids), is_due)))
    for table in _DETAILS:
        connection.execute(table.delete().where(table.c.run_id.in_(due)))
    spell, stay = t.run_spells.c, t.commitments.c
    is_committed = sa.exists().where(stay.run_id == spell.run_id, stay.call_id == spell.call_id)
    connection.execute(t.run_spells.delete().where(spell.run_id.in_(due), ~is_committed))


def alerts_to_prune(connection: sa.Connection, before: datetime, *, keep_unsent: bool) -> list[int]:
    alert = t.alert_log.c
    is_old = alert.is_open.is_(None), alert.resolved_at < before
    # SQLite would hand out the newest alert's number again, and a webhook's receiver has seen it.
    is_newest = alert.alert_id == sa.select(sa.func.max(alert.alert_id)).scalar_subquery()
    query = sa.select(alert.alert_id).where(*is_old, ~is_newest, _is_sent(t.alert_log, keep_unsent))
    return sorted(connection.scalars(query))


def drop_alerts(connection: sa.Connection, alert_ids: Sequence[int]) -> None:
    connection.execute(t.alert_log.delete().where(t.alert_log.c.alert_id.in_(alert_ids)))


def uploads_to_prune(connection: sa.Connection, before: datetime) -> list[int]:
    """The edits that still have what it takes to undo their marks."""
    is_old = sa.exists().where(
        edit_log.c.edit_id == edit_marks.c.edit_id, edit_log.c.edited_at < before
    )
    return sorted(connection.scalars(sa.select(edit_marks.c.edit_id).where(is_old).distinct()))


def drop_marks(connection: sa.Connection, edit_ids: Sequence[int]) -> None:
    connection.execute(edit_marks.delete().where(edit_marks.c.edit_id.in_(edit_ids)))


def files_to_prune(connection: sa.Connection, before: datetime, kept: Collection[str]) -> list[str]:
    file = imported_files.c
    query = sa.select(file.name_digest, file.file_name).where(file.tried_at < before)
    return sorted(key for key, name in connection.execute(query) if name not in kept)


def drop_files(connection: sa.Connection, keys: Sequence[str]) -> None:
    connection.execute(imported_files.delete().where(imported_files.c.name_digest.in_(keys)))


def _is_sent(table: sa.Table, matters: bool) -> sa.ColumnElement[bool]:
    return table.c.send_after_epoch_s.is_(None) if matters else sa.true()
