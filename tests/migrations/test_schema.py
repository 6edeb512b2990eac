"""`init`: the schema it makes, the backup it takes, and what it refuses."""

import sqlite3
import stat
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic import command

from berthplan.db import schema, tables
from berthplan.db.engine import Database
from tests.conftest import scratch_url
from tests.terminal import Terminal

ASPECTS = (
    *("columns", "pk_constraint", "foreign_keys", "indexes"),
    *("unique_constraints", "check_constraints"),
)
# It has no declaration; a test of the runner shows it at work.
EXCLUSION = "commitments_do_not_overlap"


def describe(database):
    """What the database itself says of each table, whatever order the parts were added in."""
    found = {}
    with database.read() as connection:
        inspector = sa.inspect(connection)
        for aspect in ASPECTS:
            for (_, table), parts in getattr(inspector, f"get_multi_{aspect}")().items():
                listed = parts if isinstance(parts, list) else [parts]
                found[table, aspect] = sorted(repr(it) for it in listed if it["name"] != EXCLUSION)
        if database.backend == "mariadb":
            for table in inspector.get_table_names():
                found[table, "options"] = inspector.get_table_options(table)
    return {key: value for key, value in found.items() if key[0] != schema.VERSION_TABLE}


@pytest.fixture
def old_file():
    """A SQLite file one schema behind, with a call in it."""
    terminal = Terminal(Database("sqlite:///berthplan.db"))
    schema.upgrade(terminal.database, "0003")
    terminal.call("A")
    return terminal


def test_the_migrated_schema_is_the_declared_one(database, backend, tmp_path):
    with scratch_url(backend, tmp_path) as url:
        declared = Database(url)
        tables.metadata.create_all(declared.engine)
        assert describe(database) == describe(declared)
    assert {table for table, _ in describe(database)} == set(tables.metadata.tables)
    assert set(sa.inspect(database.engine).get_view_names()) == set(tables.VIEWS)


@pytest.mark.parametrize("backend", ["mariadb"])
def test_revisions_can_be_repeated_where_a_crash_leaves_them_half_done(terminal):
    terminal.call("A")
    before = describe(terminal.database)
    terminal.execute(f"DELETE FROM {schema.VERSION_TABLE}")
    schema.upgrade(terminal.database)
    assert describe(terminal.database) == before
    assert [len(terminal.rows(it)) for it in ("vessel_calls", "claim", "daemon_state")] == [1, 1, 1]


def test_init_backs_up_a_sqlite_file_before_it_upgrades_it(old_file, cli):
    Path("berthplan.db").chmod(0o600)
    Path("berthplan.db.0003.backup").write_text("an earlier backup")
    assert "older than this program's" in cli("show").err
    with closing(sqlite3.connect("berthplan.db")) as other_program:
        # While it is open, this row is only in the write-ahead log, which a file copy would miss.
        other_program.executescript("INSERT INTO quays (name, length_m) VALUES ('main', 300)")
        assert "kept in berthplan.db.0003-1.backup" in cli("init").out

    backup = Terminal(Database("sqlite:///berthplan.db.0003-1.backup"))
    assert schema.stored_revision(backup.database) == "0003"
    assert len(backup.rows("vessel_calls")) == len(backup.rows("quays")) == 1
    assert stat.S_IMODE(backup.database.file.stat().st_mode) == 0o600
    assert Path("berthplan.db.0003.backup").read_text() == "an earlier backup"
    assert "kept in" not in cli("init").out
    assert len(old_file.rows("vessel_calls")) == 1


def test_nothing_is_upgraded_if_the_backup_fails(old_file, cli):
    Path("berthplan.db.0003.partial").mkdir()
    result = cli("init")
    assert (result.code, schema.stored_revision(old_file.database)) == (1, "0003")
    assert "the backup failed" in result.err


def test_an_upgrade_that_fails_leaves_a_sqlite_file_as_it_was(old_file, monkeypatch):
    def fails_at_the_end(*arguments, upgrade=command.upgrade):
        upgrade(*arguments)
        raise KeyboardInterrupt

    before = describe(old_file.database)
    monkeypatch.setattr(command, "upgrade", fails_at_the_end)
    with pytest.raises(KeyboardInterrupt):
        schema.upgrade(old_file.database)
    assert describe(old_file.database) == before


def test_a_missing_older_or_newer_schema_gets_a_clear_message(empty_url, cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", empty_url)
    terminal = Terminal(Database(empty_url))

    def assert_refused(name, words):
        result = cli(name)
        assert (result.code, result.err.count("\n")) == (1, 1)
        assert words in result.err

    assert_refused("status", "no berthplan schema; run `berthplan init`")
    schema.upgrade(terminal.database, "0003")
    assert_refused("plan", "run `berthplan init` to upgrade it")
    assert cli("init").code == 0
    terminal.execute(f"UPDATE {schema.VERSION_TABLE} SET version_num = '9999'")
    for name in ("init", "plan"):
        assert_refused(name, "newer than this program's")


def test_init_leaves_another_programs_tables_and_views_alone(empty_url):
    terminal = Terminal(Database(empty_url))
    terminal.execute("CREATE TABLE runs (miles integer)")
    terminal.execute("CREATE VIEW alerts AS SELECT miles FROM runs")
    with pytest.raises(schema.SchemaError, match="already has alerts, runs"):
        schema.upgrade(terminal.database)
    assert sa.inspect(terminal.database.engine).get_table_names() == ["runs"]


@pytest.mark.parametrize(
    ("theirs", "name"),
    [
        ("CREATE TABLE stocks (share text, price integer)", "stocks"),
        ("CREATE VIEW demurrage AS SELECT call_id FROM vessel_calls", "demurrage"),
        ("ALTER TABLE closures ADD kind text", "closures.kind"),
    ],
)
def test_an_upgrade_leaves_the_operators_own_names_alone(empty_url, theirs, name):
    terminal = Terminal(Database(empty_url))
    schema.upgrade(terminal.database, "0004")
    terminal.execute(theirs)
    inspector = partial(sa.inspect, terminal.database.engine)
    before = describe(terminal.database), inspector().get_view_names()
    with pytest.raises(schema.SchemaError, match=f"already has {name}, not made by berthplan"):
        schema.upgrade(terminal.database)
    assert (describe(terminal.database), inspector().get_view_names()) == before
    assert schema.stored_revision(terminal.database) == "0004"
