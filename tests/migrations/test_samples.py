"""Every later version must open whole what an earlier one stored. The samples are synthetic."""

import json
import re
from datetime import timedelta
from pathlib import Path

import pytest
import sqlalchemy as sa

from berthplan import solver
from berthplan.db.engine import Database
from tests.conftest import scratch_url
from tests.migrations.killing import load_sample
from tests.migrations.make_sample import SAMPLES
from tests.release.outside import Sql, at, instant, serving, wait_for

# A sample is named for its schema and its database; the first has only its schema, and is SQLite's.
each_sample = pytest.mark.parametrize(
    ("sample", "backend"),
    [
        pytest.param(path, path.stem.partition(".")[2] or "sqlite", id=path.stem)
        for path in sorted(SAMPLES.glob("*.sql"))
    ],
)
ASPECTS = (
    *("columns", "pk_constraint", "foreign_keys", "indexes"),
    *("unique_constraints", "check_constraints"),
)
# The planner's own bookkeeping, which an upgrade may rewrite.
BOOKKEEPING = {"berthplan_version", "watched_calls"}


@pytest.fixture
def stored(sample, empty_url, monkeypatch):
    """The sample's database, as its release left it."""
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", empty_url)
    load_sample(Database(empty_url), sample)
    return Sql(empty_url)


def parts_of(sql):
    """What the database says of each table, whatever order its parts were added in."""
    inspector = sa.inspect(sql.engine)
    return {
        # PostgreSQL words a check differently once it has been dumped and restored.
        (table, aspect, re.sub(r"::text(\[\])?", "", repr(part)))
        for aspect in ASPECTS
        for (_, table), parts in getattr(inspector, f"get_multi_{aspect}")().items()
        for part in (parts if isinstance(parts, list) else [parts])
    }


def places(sql):
    fields = ("quay", "from_m", "berth_at")
    return {row["call_id"]: [row[it] for it in fields] for row in sql.rows("committed_plan")}


def test_the_current_schema_has_its_samples(cli):
    assert cli("init").code == 0
    (version,) = Sql("sqlite:///berthplan.db").rows("berthplan_version")
    found = {path.suffixes[0] for path in SAMPLES.glob(f"{version['version_num']}.*.sql")}
    assert found == {".sqlite", ".postgresql", ".mariadb"}, "Run tests.migrations.make_sample."


@each_sample
def test_a_sample_opens_whole(stored, backend, cli, monkeypatch, tmp_path):
    before = {name: stored.rows(name) for name in stored.tables_and_views() - BOOKKEEPING}
    assert [name for name, rows in before.items() if not rows] == []
    assert cli("init").code == 0
    for name, old in before.items():
        kept = [{column: row[column] for column in old[0]} for row in stored.rows(name)]
        assert sorted(kept, key=repr) == sorted(old, key=repr), name

    with scratch_url(backend, tmp_path) as url:
        monkeypatch.setenv("BERTHPLAN_DATABASE_URL", url)
        assert cli("init").code == 0
        assert stored.tables_and_views() == Sql(url).tables_and_views()
        assert parts_of(stored) == parts_of(Sql(url))


@each_sample
def test_a_samples_runs_are_shown_charted_explained_and_solved(stored, cli):
    assert cli("init").code == 0
    for run in stored.rows("run_inputs"):
        number = run["run_id"]
        shown, solved = cli("show", "--run", number), cli("solve", "--run", number, "--json")
        assert shown.code == solved.code == cli("chart", "run.html", "--run", number).code == 0
        chart = Path("run.html").read_text("utf-8")
        for table in ("commitments", "run_tentative", "run_unplanned"):
            for row in stored.rows(table, f"run_id = {number}"):
                assert row["vessel_name"] in shown.out
                assert row["vessel_name"].partition("'")[0] in chart
        plan = [solver.Assignment(**place) for place in json.loads(run["assignments"])]
        cost = solver.check_plan(solver.problem_from_json(run["problem"]), plan)
        assert json.loads(solved.out)["objective"] == cost

    for stay in stored.rows("committed_plan") + stored.rows("tentative_plan"):
        explained = cli("explain", stay["call_id"])
        assert explained.code == 0, explained.err
        assert f"{stay['quay']} {stay['from_m']:g}-{stay['to_m']:g}" in explained.out


@each_sample
def test_a_sample_plans_on(stored, cli):
    standing = places(stored)
    requested = [
        row["call_id"] for row in stored.rows("release_requests", "handled_run_id IS NULL")
    ]
    assert cli("init").code == 0
    assert cli("replan", "--at", at(25)).code == 0
    assert stored.rows("release_requests", "handled_run_id IS NULL") == []
    released = stored.rows("commitment_history", "release_kind = 'operator'")
    assert set(requested) <= {row["call_id"] for row in released}

    stored.call("new", eta=50, hours=1, loa_m=50, weight=1000)
    assert cli("plan", "--at", at(48)).code == 0
    planned = places(stored)
    for call_id in standing.keys() - requested:
        assert planned[call_id] == standing[call_id]
    assert {"new", *requested} <= planned.keys()
    assert {run["quality"] for run in stored.rows("run_history")} == {"optimal"}


@each_sample
def test_an_upgrade_alone_revises_nothing_but_the_unloaders(stored, sample, cli):
    before = places(stored)
    stored.execute("DELETE FROM release_requests WHERE handled_run_id IS NULL")
    # With a user, the metrics would need a password.
    for table in sorted({"page_sessions", "page_users"} & stored.tables_and_views()):
        stored.execute(f"DELETE FROM {table}")
    runs, alerts = stored.rows("run_history"), stored.rows("alerts")
    now = max(instant(run["planned_at"]) for run in runs) + timedelta(minutes=1)
    assert cli("init").code == 0
    with serving("run", now) as daemon:

        def last_tick():
            return daemon.metrics().get("berthplan_last_tick_timestamp_seconds", 0)

        # A tick is recorded before its run, so only a later one shows that none was made.
        wait_for(lambda: last_tick() >= now.timestamp())
        first = last_tick()
        wait_for(lambda: last_tick() > first or daemon.events("run_due"))
        # Except once, to set moving the unloaders that schema 0008 kept on one ship.
        revisions = int(sample.stem.startswith("0008"))
        wait_for(
            lambda: len(stored.rows("run_history", "status = 'committed'")) >= len(runs) + revisions
        )
        second = last_tick()
        wait_for(lambda: last_tick() > second)
        assert len(daemon.events("run_due")) == revisions
        assert stored.rows("run_history")[: len(runs)] == runs
        assert (places(stored), stored.rows("alerts")) == (before, alerts)

        # A real change is still seen.
        stored.call("new", eta=30)
        wait_for(lambda: len(daemon.events("run_due")) > revisions)


@pytest.mark.parametrize(
    ("sample", "backend"),
    [(SAMPLES / f"0008.{name}.sql", name) for name in ("sqlite", "postgresql", "mariadb")],
    ids=["sqlite", "postgresql", "mariadb"],
)
def test_stays_with_unloaders_plan_on(stored, cli):
    def read(view, call_id):
        (row,) = stored.rows(view, f"call_id = '{call_id}'")
        return row

    finished = {view: read(view, "unloaded") for view in ("committed_plan", "demurrage")}
    assert finished["committed_plan"]["unloaders"] == 2
    assert read("committed_plan", "unloading")["unloaders"] == 3
    assert cli("init").code == cli("replan", "--at", at(25)).code == 0
    # A later version may time the work that is left in its own way, so no such end is compared.
    alongside = read("committed_plan", "unloading")
    assert (alongside["basis"], instant(alongside["berth_at"])) == ("reported", instant(at(16)))
    assert instant(alongside["work_ends_at"]) > instant(at(25))
    assert 2 <= alongside["unloaders"] <= 3
    assert read("committed_plan", "promised")["unloaders"] == 1
    assert instant(read("tentative_plan", "following")["berth_at"]) > instant(
        alongside["depart_at"]
    )

    stored.update("unloading", departed_at=at(47))
    assert cli("plan", "--at", at(48)).code == 0
    assert instant(read("committed_plan", "unloading")["depart_at"]) == instant(at(47))
    assert read("committed_plan", "following")["quay"] == "bulk"
    for view, row in finished.items():
        assert read(view, "unloaded").items() >= row.items(), view
