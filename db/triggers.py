"""The triggers of the current schema. `init` creates any that are missing."""

from collections.abc import Iterator
from typing import NamedTuple

import sqlalchemy as sa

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
        "release_requests": ("insert",),
        **dict.fromkeys(_OTHER_FACTS, _EVENTS),
    }.items():
        for event in events:
            yield Trigger(f"watch_{table}_{event}", event, table, _WATCH.format("''"))

    # Left under its old name, a vessel alongside would no longer keep others out.
    renamed = [(table, "quay") for table in ("commitments", "run_tentative", "run_carry_over")]
    renamed.append(("run_holds", "quay"))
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


def create_missing(connection: sa.Connection, backend: str) -> None:
    if backend == "postgresql":
        _create_on_postgresql(connection)
        return
    for name, event, table, statement, moment in wanted(backend):
        connection.exec_driver_sql(
            f"CREATE TRIGGER IF NOT EXISTS {name} {moment} {event} ON {table} "
            f"FOR EACH ROW BEGIN {statement.format(schema='')}; END"
        )


def _create_on_postgresql(connection: sa.Connection) -> None:
    run = connection.exec_driver_sql
    schema = connection.dialect.identifier_preparer.quote(
        run("SELECT current_schema()").scalar_one()
    )
    present = set(run("SELECT tgname FROM pg_trigger WHERE pg_table_is_visible(tgrelid)").scalars())
    for name, event, table, statement, _ in wanted("postgresql"):
        if name in present:
            continue
        # It runs with its owner's rights, so that writers need none on the planner's tables.
        # The schema is named, so that a caller cannot put a table of its own in their place.
        run(
            f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql "
            "SECURITY DEFINER SET search_path = pg_catalog, pg_temp "
            f"AS $$ BEGIN {statement.format(schema=f'{schema}.')}; RETURN NULL; END $$"
        )
        run(f"REVOKE ALL ON FUNCTION {name}() FROM PUBLIC")
        events = "delete OR truncate" if event == "delete" else event
        each = "ROW" if "NEW." in statement else "STATEMENT"
        run(
            f"CREATE TRIGGER {name} AFTER {events} ON {table} "
            f"FOR EACH {each} EXECUTE FUNCTION {name}()"
        )
