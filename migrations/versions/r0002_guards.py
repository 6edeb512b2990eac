"""Triggers on the tables that others write, and PostgreSQL's refusal of overlapping commitments."""

from collections.abc import Iterator

from alembic import op

revision = "0002"
down_revision = "0001"

WATCH = "INSERT INTO {{schema}}watched_calls (call_id) VALUES ({})"
RENAME = "UPDATE {{schema}}{} SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name"
EVENTS = ("insert", "update", "delete")
# The quay is compared as a one-point range, because btree_gist needs rights that a plain role
# lacks. Rows that record reports are exempt: a wrong report must still be storable.
NO_OVERLAP = """
    ALTER TABLE commitments ADD CONSTRAINT commitments_do_not_overlap EXCLUDE USING gist (
        tstzrange(berth_at, depart_at) WITH &&,
        int8range(hashtextextended(quay, 0), hashtextextended(quay, 0), '[]') WITH &&,
        numrange(from_m::numeric, to_m::numeric) WITH &&
    ) WHERE (standing = 1 AND basis = 'planned')
    """


def _triggers() -> Iterator[tuple[str, str, str, str]]:
    """Each trigger's name, event, table and statement."""
    for event in ("insert", "update"):
        yield f"watch_call_{event}", event, "vessel_calls", WATCH.format("NEW.call_id")
    # Any other write leaves a row with no call id, so that a tick sees it with one query.
    for table, events in {
        "vessel_calls": ("delete",),
        "release_requests": ("insert",),
        **dict.fromkeys(("quays", "quay_cargoes", "call_quays", "closures", "tides"), EVENTS),
    }.items():
        for event in events:
            yield f"watch_{table}_{event}", event, table, WATCH.format("''")
    # Left under its old name, a vessel alongside would no longer keep others out.
    for table in ("commitments", "run_tentative", "run_carry_over"):
        yield f"rename_quay_in_{table}", "update", "quays", RENAME.format(table)


def upgrade() -> None:
    connection = op.get_bind()
    if connection.dialect.name == "postgresql":
        _upgrade_postgresql(connection.exec_driver_sql("SELECT current_schema()").scalar_one())
        return
    for name, event, table, statement in _triggers():
        body = statement.format(schema="")
        op.execute(
            f"CREATE TRIGGER IF NOT EXISTS {name} AFTER {event} ON {table} "
            f"FOR EACH ROW BEGIN {body}; END"
        )


def _upgrade_postgresql(schema: str) -> None:
    quoted = op.get_bind().dialect.identifier_preparer.quote(schema)
    for name, event, table, statement in _triggers():
        # It runs with its owner's rights, so that writers need none on the planner's tables.
        # The schema is named, so that a caller cannot put a table of its own in their place.
        op.execute(
            f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql "
            "SECURITY DEFINER SET search_path = pg_catalog, pg_temp "
            f"AS $$ BEGIN {statement.format(schema=f'{quoted}.')}; RETURN NULL; END $$"
        )
        op.execute(f"REVOKE ALL ON FUNCTION {name}() FROM PUBLIC")
        events = "delete OR truncate" if event == "delete" else event
        each = "ROW" if "NEW." in statement else "STATEMENT"
        op.execute(
            f"CREATE TRIGGER {name} AFTER {events} ON {table} "
            f"FOR EACH {each} EXECUTE FUNCTION {name}()"
        )
    op.execute(NO_OVERLAP)
