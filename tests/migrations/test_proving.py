"""`init` and `doctor` compare the real schema with the release's, and keep what operators added."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa

from berthplan.db import schema
from berthplan.db.engine import Database
from berthplan.db.tables import VIEWS
from berthplan.migrations import current
from tests.migrations.killing import SAMPLES, load_sample
from tests.migrations.test_schema import describe
from tests.terminal import SQLITE_ONLY, Terminal

SERVERS_ONLY = pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
# As DB Browser for SQLite writes it, with an operator's column, check, index and trigger.
REBUILT = """
    CREATE TABLE kept AS SELECT * FROM closures; DROP TABLE closures;
    CREATE TABLE "closures" (
        "closure_id" INTEGER NOT NULL, "quay" VARCHAR(190) NOT NULL {inline}, -- where, or (none)
        "starts_at" TEXT NOT NULL, "ends_at" TEXT NOT NULL, "from_m" DOUBLE, "to_m" DOUBLE,
        "reason" TEXT CHECK ("reason" <> 'a, (b'), {newer} "permit no" TEXT DEFAULT 'none',
        {key} PRIMARY KEY("closure_id" AUTOINCREMENT) -- the end
    );
    INSERT INTO closures (closure_id, quay, starts_at, ends_at, from_m, to_m, reason)
        SELECT closure_id, quay, starts_at, ends_at, from_m, to_m, reason FROM kept WHERE quay > '';
    DROP TABLE kept; UPDATE closures SET "permit no" = 7; UPDATE sqlite_sequence SET seq = 500;
    CREATE INDEX mine ON closures ("permit no"); CREATE TABLE seen (id);
    CREATE TRIGGER my_log AFTER INSERT ON closures
        BEGIN INSERT INTO seen VALUES (NEW.closure_id); END;
"""
KEY = 'REFERENCES "quays"("name") ON DELETE CASCADE'


def script(sql):
    with closing(sqlite3.connect("berthplan.db")) as connection:
        connection.executescript(sql)


def released(revision):
    terminal = Terminal(Database("sqlite:///berthplan.db"))
    load_sample(terminal.database, SAMPLES / f"{revision}.sqlite.sql")
    return terminal


@pytest.fixture
def site(terminal, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    return terminal


@pytest.fixture
def defensive():
    """Apple's SQLite refuses to have its schema edited. Python can ask for that only from 3.12."""

    def guard(driver, _):
        if hasattr(driver, "setconfig"):
            driver.setconfig(sqlite3.SQLITE_DBCONFIG_DEFENSIVE, True)
        driver.set_authorizer(lambda _, name, *__: int(name == "writable_schema"))

    sa.event.listen(sa.Engine, "connect", guard)
    yield
    sa.event.remove(sa.Engine, "connect", guard)


@pytest.mark.parametrize("revision", [None, "0004"])
def test_defensive_mode_gives_the_tables_that_the_release_made(defensive, cli, revision):
    def texts():
        with closing(sqlite3.connect("berthplan.db")) as connection:
            names = "('closures', 'vessel_calls', 'quays', 'quay_cargoes', 'call_quays')"
            query = f"SELECT name, sql FROM sqlite_master WHERE name IN {names}"
            return dict(connection.execute(query))

    released("0008")
    wanted = texts()
    Path("berthplan.db").unlink()
    if revision:
        released(revision)
    result = cli("init")
    assert (result.code, "Restored" in result.out, texts()) == (0, False, wanted)


@pytest.mark.parametrize("revision", ["0004", "0008"])
@pytest.mark.parametrize(("inline", "key"), [(KEY, ""), ("", f'FOREIGN KEY("quay") {KEY},')])
def test_a_table_that_another_program_rebuilt_is_mended(cli, revision, inline, key):
    terminal = released(revision)
    newer = '"kind" TEXT DEFAULT \'closed\', "unloaders_out" INTEGER,' * (revision > "0004")
    script(REBUILT.format(inline=inline, key=key, newer=newer))
    count = len(terminal.rows("closures", "\"permit no\" = '7'"))
    assert "Restored the rule on NULL of closures.quay" in cli("init").out
    assert cli("doctor").code == 0
    terminal.close(1, 2, quay=None, kind="no_movement")
    terminal.execute("UPDATE quays SET name = name || '!'")
    assert len(terminal.rows("closures", "\"permit no\" = '7' AND quay LIKE '%!'")) == count > 0
    assert terminal.rows("seen") == [(501,)]
    assert terminal.rows("sqlite_master", "name = 'mine'")
    for bad in ({"reason": "a, (b"}, {"kind": "odd"}):
        with pytest.raises(Exception, match="CHECK"):
            terminal.close(1, 2, quay=None, **bad)


@SERVERS_ONLY
def test_what_a_server_s_tables_have_lost_is_named_and_mended(site, cli, backend):
    before, on_postgresql = describe(site.database), backend == "postgresql"
    for change in (
        "closures DROP CONSTRAINT closures_kind_is_known",
        "closures DROP CONSTRAINT fk_closures_quay",
        "closures ADD CONSTRAINT fk_closures_quay FOREIGN KEY (quay) REFERENCES quays (name)",
        "closures ALTER quay SET NOT NULL"
        if on_postgresql
        else "closures MODIFY quay varchar(190) NOT NULL",
        "closures ALTER kind DROP DEFAULT",
        "runs DROP CONSTRAINT uq_runs_planning_day",
        "runs DROP COLUMN restores_revision",
        *["commitments DROP CONSTRAINT commitments_do_not_overlap"] * on_postgresql,
    ):
        site.execute(f"ALTER TABLE {change}")
    site.execute("DROP INDEX ix_vessel_calls_eta" + " ON vessel_calls" * (not on_postgresql))
    assert re.search(rf"Problem schema .* and {3 + on_postgresql} more", cli("doctor").out)
    assert "Restored" in cli("init").out
    assert (cli("doctor").code, describe(site.database)) == (0, before)


def test_what_init_cannot_mend_is_named(site, cli):
    site.execute("DROP TABLE imported_contents")
    site.execute("CREATE TABLE imported_contents (digest integer)")
    for name in ("doctor", "init"):
        result = cli(name)
        assert (result.code, "imported_contents." in result.out + result.err) == (1, True)


def test_a_renamed_column_is_not_replaced_by_an_empty_one(empty_url, cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", empty_url)
    terminal = Terminal(Database(empty_url))
    schema.upgrade(terminal.database, "0008")
    terminal.execute("ALTER TABLE closures RENAME COLUMN reason TO why")
    assert "the column closures.reason" in cli("init").err
    assert schema.stored_revision(terminal.database) == "0008"


def test_a_check_is_not_restored_over_a_row_that_breaks_it(cli):
    released("0004")
    script(REBUILT.format(inline=KEY, key="", newer=""))
    script("UPDATE closures SET ends_at = '2001-01-01 00:00'")
    assert "CHECK constraint failed: closures_ends_at" in cli("init").err


@pytest.mark.parametrize("backend", ["postgresql"])
@pytest.mark.parametrize(
    ("change", "is_problem"),
    [
        ("ALTER TABLE tides ALTER height_m TYPE integer", True),
        ("ALTER TABLE stocks ALTER counted_at TYPE timestamp", True),
        (
            "ALTER TABLE commitments DROP CONSTRAINT uq_commitments_call_id;"
            "CREATE UNIQUE INDEX mine ON commitments (call_id, standing) WHERE quay = 'z'",
            True,
        ),
        ("CREATE DOMAIN mine AS text; ALTER TABLE closures ALTER reason TYPE mine", False),
        (
            "ALTER TABLE tides DROP CONSTRAINT pk_tides, ADD n serial PRIMARY KEY, ADD UNIQUE (at)",
            False,
        ),
    ],
)
def test_which_changes_matter(site, cli, change, is_problem):
    site.execute(change)
    assert ("Problem schema" in cli("doctor").out) == is_problem


def test_views_that_are_dropped_are_made_again_as_they_were(site, cli, backend):
    def texts():
        inspector = sa.inspect(site.database.engine)
        return {name: inspector.get_view_definition(name).split() for name in VIEWS}

    before = texts()
    for name in reversed(current.views(backend)):
        site.execute(f"DROP VIEW {name}")
    assert "run `berthplan init`" in cli("doctor").out
    assert ("Restored the view" in cli("init").out, texts()) == (True, before)


def test_a_view_that_was_changed_is_named_and_kept(site, cli):
    site.execute("DROP VIEW alerts")
    site.execute("CREATE VIEW alerts AS SELECT 1 AS mine")
    for name in ("doctor", "init"):
        result = cli(name)
        assert (result.code, "changed the view alerts" in result.out + result.err) == (1, True)
    assert site.rows("alerts") == [(1,)]


def test_an_upgrade_does_not_replace_a_view_that_was_changed(cli):
    terminal = released("0004")
    script("DROP VIEW tentative_plan; CREATE VIEW tentative_plan AS SELECT 1 AS mine")
    assert "tentative_plan changed by someone" in cli("init").err
    assert schema.stored_revision(terminal.database) == "0004"
    script("DROP VIEW tentative_plan")
    assert cli("init").code == 0


def test_an_upgrade_keeps_the_operator_s_triggers_on_views(cli):
    terminal = released("0004")
    script(
        "CREATE TRIGGER mine INSTEAD OF DELETE ON committed_plan BEGIN "
        "UPDATE vessel_calls SET weight = 77 WHERE call_id = OLD.call_id; END"
    )
    assert cli("init").code == 0
    script("DELETE FROM committed_plan")
    assert terminal.rows("vessel_calls", "weight = 77")


@SQLITE_ONLY
@pytest.mark.parametrize(
    "body", ["BEGIN SELECT 1", "WHEN 0 BEGIN INSERT INTO watched_calls (call_id) VALUES ('')"]
)
def test_a_trigger_of_ours_that_does_something_else_is_no_trigger(site, cli, body):
    site.execute("DROP TRIGGER watch_tides_insert")
    site.execute(f"CREATE TRIGGER watch_tides_insert AFTER INSERT ON tides {body}; END")
    assert "watch_tides_insert" in cli("doctor").out


@pytest.mark.parametrize("backend", ["postgresql"])
def test_an_upgrade_behind_a_reader_names_the_cure(empty_url, monkeypatch):
    database = Database(empty_url)
    schema.upgrade(database, "0008")
    monkeypatch.setattr("berthplan.db.backends.postgresql.LOCK_TIMEOUT_S", 0.1)
    with database.read() as reader:
        reader.exec_driver_sql("SELECT * FROM runs")
        with pytest.raises(Exception, match="even one that only reads"):
            schema.upgrade(database)
    schema.upgrade(database)
