"""Comparing the real schema with a revision's: before an upgrade, after it, and for `doctor`."""

import sqlalchemy as sa

from . import faults, mending, names, parts, shape, views
from .engine import Database
from .errors import SchemaError
from .revisions import NO_REVISION, made_by, program_revision

_GIVE_UP_VIEW = "keep a copy under another name, drop it, and run `berthplan init`"


def shape_faults(connection: sa.Connection) -> list[str]:
    """Where the real tables and views are not what this release needs, each with its cure."""
    found = shape.differences(connection)
    texts = [] if all(map(mending.can_mend, found)) else [_by_hand(found)]
    if mendable := [str(it) for it in found if mending.can_mend(it)]:
        texts.append(f"The tables lack {faults.some(mendable)}; run `berthplan init`.")
    if altered := views.altered(connection, made_by(program_revision()).views):
        texts.append(f"Someone has changed the view {faults.some(altered)}; {_GIVE_UP_VIEW}.")
    return texts


def mend_tables(
    database: Database, connection: sa.Connection, found: list[shape.Difference]
) -> list[str]:
    if not all(map(mending.can_mend, found)):
        raise SchemaError(f"Database {database} is not ready. {_by_hand(found)}")
    lacking = faults.some(list(map(str, found)))
    try:
        mending.mend(connection, found)
    except sa.exc.DBAPIError as error:
        if database.server.is_passing(error.orig or error):
            raise
        cause = database.scrub(database.server.explain(error.orig or error)).rstrip(".")
        raise SchemaError(
            f"Database {database} lacks {lacking}, and could not be mended: {cause}. "
            "Remove that cause, and run `berthplan init` again."
        ) from None
    if left := shape.differences(connection):
        raise SchemaError(f"Database {database} still lacks {left[0]}; {parts.RESTORE}.")
    return list(map(str, found))


def refuse_foreign_names(database: Database, connection: sa.Connection, since: str) -> None:
    """Revisions skip or replace what exists, which must never be somebody else's."""
    taken = names.taken(connection, made_by(since).layout)
    if not taken:
        return
    cure = "rename what is yours, and run `berthplan init` again"
    if since == NO_REVISION:
        cure = "give berthplan a database of its own"
    raise SchemaError(
        f"Database {database} already has {', '.join(taken)}, not made by berthplan, "
        f"so nothing was changed; {cure}."
    )


def refuse_lost_parts(database: Database, connection: sa.Connection, since: str) -> None:
    """Before the first step, since MariaDB cannot take one back."""
    old = made_by(since).layout
    lost = [
        it
        for it in (shape.differences(connection) if old else ())
        if not mending.can_mend(it)
        and (it.lack == "key" or it.part.name in old.get(it.table.name, ()))
    ]
    if lost:
        raise SchemaError(f"Database {database} was not upgraded. {_by_hand(lost)}")


def refuse_altered_views(
    database: Database, connection: sa.Connection, since: str, target: str
) -> None:
    """The upgrade would replace them, and the operator's change with them."""
    old = made_by(since).views
    altered = views.altered(connection, old) if old else []
    new = made_by(target).views if altered else {}
    # One that is the new one already shows that only the record of the version is behind.
    theirs = [it for it in views.altered(connection, new) if it in altered and old[it] != new[it]]
    if theirs:
        raise SchemaError(
            f"Database {database} has the view {faults.some(theirs)} changed by someone, and the "
            f"upgrade would replace it, so nothing was changed; {_GIVE_UP_VIEW}."
        )


def _by_hand(found: list[shape.Difference]) -> str:
    changed = faults.some([str(it) for it in found if not mending.can_mend(it)])
    return f"Someone has changed {changed}; undo that, or restore a backup."
