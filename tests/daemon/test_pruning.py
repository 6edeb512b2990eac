"""`prune` and `keep_days`."""

from datetime import date
from pathlib import Path

import pytest

from berthplan.daemon.runs.pruning import prune
from berthplan.daemon.service.daemon import Daemon
from tests.daemon.service.audit import audit
from tests.daemon.service.chores import KEPT
from tests.daemon.web.people import app_at
from tests.terminal import SQLITE_ONLY, at


@pytest.fixture
def site(terminal, monkeypatch):
    """Runs 1 to 4 are of 2 March, and 5 to 8 of the next day. Run 2 commits B."""
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    terminal.quay(length_m=500, unloaders=3, unloader_rate_tph=500)
    for call_id, eta in (("A", 0), ("far", 50)):
        terminal.call(call_id, eta, None, tonnes=9000)
    terminal.plan(0)
    terminal.call("B", 3, None, tonnes=9000)
    for hours in (1, 2, 3, 24, 25, 26, 27):
        terminal.replan(hours)
    return terminal


def whole(terminal):
    return sorted(row.run_id for row in terminal.rows("run_inputs"))


def test_only_revisions_that_were_replaced_on_their_day_lose_their_details(site, cli):
    before = [site.rows(view) for view in KEPT]
    assert "Revisions: 2. Nothing is dropped" in cli("prune", "--before", "2026-03-03").out
    assert len(whole(site)) == 8
    assert cli("prune", "--before", "2026-03-03", "--yes").code == 0
    assert whole(site) == [1, 4, 5, 6, 7, 8]
    assert cli("prune", "--before", "2099-01-01", "--yes").code == 0
    assert (whole(site), [site.rows(view) for view in KEPT]) == ([1, 4, 5, 8], before)
    assert "nothing to prune" in cli("prune", "--before", "2099-01-01").out
    site.replan(27.1)
    audit(site, may_be_pruned=True)
    assert "OK      size       It takes" in cli("doctor").out


@SQLITE_ONLY
def test_a_pruned_run_says_so_wherever_it_is_asked_for(site, cli):
    cli("prune", "--before", "2099-01-01", "--yes")
    for command in (["show"], ["solve"], ["chart", "a.svg"]):
        result = cli(*command, "--run", 2)
        assert (result.code, "was pruned" in result.err) == (2, True)
    explained = cli("explain", "B")
    assert (explained.code, "was pruned" in explained.out) == (0, True)
    web = app_at(site, 27.5).test_client()
    for address in ("/?run=2", "/plan.json?run=3", "/chart.svg?run=2", "/?at=2026-03-02T07:30"):
        answer = web.get(address)
        assert (answer.status_code, "was pruned" in answer.text) == (410, True)
    for address in ("/", "/?run=4", "/?since=2026-03-02T07:30", "/?call=B", "/report"):
        answer = web.get(address)
        assert (answer.status_code, "run=3" in answer.text) == (200, False)


@SQLITE_ONLY
def test_a_problem_that_was_deleted_by_hand(site, cli):
    site.execute("DELETE FROM run_inputs")
    assert "was pruned" in cli("solve", "--run", 1).err
    assert cli("show", "--run", 2).code == cli("explain", "A").code == 0


@SQLITE_ONLY
@pytest.mark.parametrize("arguments", [[], ["--before", "soon"], ["--before", "0001-01-01"]])
def test_it_needs_a_day(site, cli, arguments):
    assert "Give --before" in cli("prune", "--yes", *arguments).err


@SQLITE_ONLY
def test_the_daemon_prunes_only_if_asked_and_only_what_is_old_and_sent(site):
    def after(hours, **settings):
        site.configure(**settings)
        daemon = Daemon(site.database, site.settings, lambda: at(hours))
        daemon._ticker.has_database = True
        daemon._prune()
        return len(whole(site))

    assert after(999) == after(71, keep_days=2) == 8
    assert after(72, webhook_url="http://127.0.0.1:9/") == 8
    assert after(72, webhook_url=None) == 6


@SQLITE_ONLY
def test_revisions_that_rewind_may_bring_back_stay(site):
    prune(site.database, site.settings, date(2099, 1, 1), at(26.5), drop=True)
    assert whole(site) == [1, 4, 5, 7, 8]


def test_the_other_tables_that_grow(terminal):
    alert = {"scope": "plan", "kind": "k", "message": "", "raised_at": 0}
    for subject, state in enumerate(
        ({"resolved_at": 1}, {"is_open": 1}, *[{"resolved_at": 99}] * 2)
    ):
        terminal.insert("alert_log", subject=str(subject), **alert, **state)
    edit = {"user_name": "ana", "table_name": "t", "row_key": "A", "field": "eta"}
    file = {"content_digest": "", "is_stored": True, "outcome": ""}
    for number, hours in ((1, 0), (2, 99), (3, 0)):
        terminal.insert("edit_log", edit_id=number, edited_at=hours, **edit)
        terminal.insert("edit_marks", edit_id=number, call_id="A", field="eta")
        name = f"{number}.csv"
        terminal.insert("imported_files", name_digest=name, file_name=name, tried_at=hours, **file)
    Path("3.csv").touch()
    terminal.configure(import_folder=".")
    prune(terminal.database, terminal.settings, date(2026, 3, 4), at(200), drop=True)
    left = {"alert_log": "subject", "edit_marks": "edit_id", "imported_files": "file_name"}
    assert [
        sorted(getattr(row, it) for row in terminal.rows(name)) for name, it in left.items()
    ] == [
        ["1", "2", "3"],
        [2],
        ["2.csv", "3.csv"],
    ]
    assert len(terminal.rows("edit_log")) == 3
