"""The triggers of the current schema. `init` restores any that are missing or switched off."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import sqlalchemy as sa

from .backends.mariadb import RESTORE_MAKER, error_number, error_of
from .backends.postgresql import HOME_SCHEMA
from .backends.sqlite_tables import says
from .errors import DatabaseError
from .rights import may

_WATCH = "INSERT INTO {{schema}}watched_calls (call_id) VALUES ({})"
_RENAME = "UPDATE {{schema}}{0} SET {1} = NEW.name WHERE {1} = OLD.name AND NEW.name <> OLD.name"
_EVENTS = ("insert", "update", "delete")
_OTHER_FACTS = (
    "quays",
    "quay_cargoes",
    "call_quays",
    "closures",
    "tides",
    "movement_rules",
    "stocks",
)
_PIN_NEEDS_QUAY = (
    "IF NEW.pinned_quay IS NULL AND NEW.pinned_from_m IS NOT NULL THEN "
    "SIGNAL SQLSTATE '23000' SET MYSQL_ERRNO = 4025, "
    "MESSAGE_TEXT = 'CONSTRAINT `vessel_calls_pinned_from_m_needs_pinned_quay` failed'; END IF"
)
_PRESENT = {
    "sqlite": "SELECT lower(name), lower(tbl_name), sql FROM sqlite_master WHERE type = 'trigger'",
    "mariadb": """SELECT trigger_name, event_object_table, action_statement
        FROM information_schema.triggers WHERE event_object_schema = database()""",
    # Logical replication fires only those enabled ALWAYS, and only for each row (bit 1 of tgtype)
    # or for TRUNCATE alone (32).
    "postgresql": """SELECT tgname, relname, prosrc
        FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid JOIN pg_proc p ON p.oid = tgfoid
        WHERE pg_table_is_visible(c.oid) AND tgenabled = 'A' AND (tgtype & 1 = 1 OR tgtype = 32)
            AND tgqual IS NULL AND CAST(tgattr AS text) = ''""",
}
_BODY = {
    "sqlite": "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND lower(name) = :name",
    "mariadb": """SELECT action_statement FROM information_schema.triggers
        WHERE trigger_schema = database() AND trigger_name = :name""",
}
_OUR_BODY = re.compile(r"INTO watched_calls|NEW\.name <> OLD\.name|_needs_pinned_quay")
# Fires check_pin_insert. With no call id, it can store nothing even if that trigger is gone.
_REFUSED_CALL = "INSERT INTO vessel_calls (call_id, pinned_from_m) VALUES (NULL, 0)"
_OWNER_LACKING = """SELECT CAST(CAST(proowner AS regrole) AS text)
    FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid
    WHERE tgname = 'watch_call_insert' AND tgrelid = to_regclass('vessel_calls')
        AND NOT has_table_privilege(proowner, 'watched_calls', 'INSERT')"""


class Trigger(NamedTuple):
    name: str
    event: str
    table: str
    statement: str
    moment: str = "AFTER"


def wanted(backend: str) -> Iterator[Trigger]:
    for event in ("insert", "update"):
        yield Trigger(f"watch_call_{event}", event, "vessel_calls", _WATCH.format("NEW.call_id"))
    # Any other write leaves a row with no call id, so that a tick sees it with one query.
    for table, events in {
        "vessel_calls": ("delete",),
        "release_requests": ("insert", "delete"),
        **dict.fromkeys(_OTHER_FACTS, _EVENTS),
    }.items():
        for event in events:
            yield Trigger(f"watch_{table}_{event}", event, table, _WATCH.format("''"))
        if backend == "postgresql" and "delete" in events:
            yield Trigger(f"watch_{table}_truncate", "truncate", table, _WATCH.format("''"))

    # Left under its old name, a vessel alongside would no longer keep others out.
    renamed = [(table, "quay") for table in ("commitments", "run_tentative", "run_carry_over")]
    renamed += [("run_holds", "quay"), ("run_spells", "quay")]
    if backend == "sqlite":
        # Most SQLite clients leave foreign keys off, and then nothing cascades.
        renamed += [
            (t, "quay") for t in ("quay_cargoes", "call_quays", "closures", "movement_rules")
        ]
        renamed += [("vessel_calls", "berthed_quay"), ("vessel_calls", "pinned_quay")]
    for table, column in renamed:
        yield Trigger(
            f"rename_{column}_in_{table}", "update", "quays", _RENAME.format(table, column)
        )

    if backend == "mariadb":
        # The others have a check for this. MariaDB allows none on a column that cascades.
        for event in ("insert", "update"):
            yield Trigger(f"check_pin_{event}", event, "vessel_calls", _PIN_NEEDS_QUAY, "BEFORE")


def missing(connection: sa.Connection, backend: str) -> list[Trigger]:
    """Those that are not there, that some writes would not fire, or that do something else."""
    bodies = {(name, on): body for name, on, body in connection.exec_driver_sql(_PRESENT[backend])}
    absent = [it for it in wanted(backend) if not _does(bodies.get((it.name, it.table), "-"), it)]
    if backend == "mariadb":
        # It shows a table's triggers only to those who may write to the table.
        shown = {it for it in {it.table for it in absent} if may(connection, "UPDATE", it)}
        return [it for it in absent if it.table in shown]
    return absent


@lru_cache(maxsize=512)
def _does(body: str | None, trigger: Trigger) -> bool:
    """MariaDB shows the body only to an account with the TRIGGER right."""
    wanted = trigger.statement.split("{schema}")
    if body and says(body, "CREATE TRIGGER"):
        # SQLite gives the whole statement, in which nothing may limit when it fires.
        wanted += [f"{trigger.event} ON {trigger.table} FOR EACH ROW BEGIN"]
    return not body or all(says(body, part) for part in wanted)


def why_stuck(connection: sa.Connection, backend: str) -> str | None:
    """Triggers run with their maker's rights. What to do if those no longer let a call in."""
    if backend == "postgresql" and (owner := connection.scalar(sa.text(_OWNER_LACKING))):
        return f"grant INSERT on watched_calls to {owner}"
    if backend == "mariadb" and may(connection, "INSERT", "vessel_calls"):
        error = error_of(connection, _REFUSED_CALL)
        if error and error_number(error) in (1045, 1142, 1143, 1449):
            return f"{RESTORE_MAKER} ({error.args[1]})"
    return None


def restore(connection: sa.Connection, backend: str) -> list[Trigger]:
    """Returns those that were missing. It locks no table whose triggers are in order."""
    run, absent = connection.exec_driver_sql, missing(connection, backend)
    for trigger in absent:
        if backend == "postgresql":
            _create_on_postgresql(connection, trigger)
            continue
        name, event, table, statement, moment = trigger
        # One of this name may have followed a table that was renamed, or be somebody else's.
        body = connection.scalar(sa.text(_BODY[backend]), {"name": name})
        if body and not _OUR_BODY.search(body):
            raise DatabaseError(
                f"The trigger {name} was not made by berthplan, which needs that name; "
                "rename it, and run `berthplan init` again."
            )
        run(f"DROP TRIGGER IF EXISTS {name}")
        run(
            f"CREATE TRIGGER {name} {moment} {event} ON {table} "
            f"FOR EACH ROW BEGIN {statement.format(schema='')}; END"
        )
    return absent


def _create_on_postgresql(connection: sa.Connection, trigger: Trigger) -> None:
    name, event, table, statement, _ = trigger
    run = connection.execution_options(no_parameters=True).exec_driver_sql
    schema = run(f"SELECT {HOME_SCHEMA}").scalar_one()
    # It runs with its owner's rights, so that writers need none on the planner's tables.
    # The schema is named, so that a caller cannot put a table of its own in their place.
    run(
        f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql "
        "SECURITY DEFINER SET search_path = pg_catalog, pg_temp "
        f"AS $$ BEGIN {statement.format(schema=f'{schema}.')}; RETURN NULL; END $$"
    )
    run(f"REVOKE ALL ON FUNCTION {name}() FROM PUBLIC")
    run(f"DROP TRIGGER IF EXISTS {name} ON {table}")
    each = "STATEMENT" if event == "truncate" else "ROW"
    run(f"CREATE TRIGGER {name} AFTER {event} ON {table} FOR EACH {each} EXECUTE FUNCTION {name}()")
    run(f"ALTER TABLE {table} ENABLE ALWAYS TRIGGER {name}")
