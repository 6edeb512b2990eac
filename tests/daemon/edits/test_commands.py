"""`set`, `release` and `user`."""

import getpass
import io

import pytest

from berthplan.daemon.runs.users import check_password
from tests.daemon.chart import samples


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture(autouse=True)
def _configured(terminal, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    monkeypatch.setenv("BERTHPLAN_TIMEZONE", "Asia/Shanghai")
    monkeypatch.setattr("sys.stdin", io.StringIO())
    terminal.quay()


def test_set_adds_changes_and_clears(terminal, cli):
    added = cli("set", "V1", "vessel_name=A=B \x1b[2J", "loa_m=190", "eta=2026-03-02 14:00")
    assert added.out == ("Added A=B \\x1b[2J (V1): loa_m 190, eta 2026-03-02 14:00.\n")
    assert terminal.rows("vessel_calls")[0].eta == "2026-03-02 06:00:00"
    assert cli("set", "V1", "cargo=coal", "vessel_name=Alba").code == 0
    assert cli("set", "V1", "cargo=").out == "Changed Alba (V1): cargo empty (was coal).\n"
    assert cli("set", "V1", "cargo=").out == "Nothing changed.\n"
    assert {row.user_name for row in terminal.rows("edits")} == {getpass.getuser()}


def test_set_refuses_or_questions(terminal, cli):
    terminal.call("V1")
    for pairs, cause in (
        (["cargo"], "FIELD=VALUE"),
        (["cargo=a", "cargo=b"], "given twice"),
        (["berthed_at=2099-01-01 00:00"], "add --yes"),
    ):
        result = cli("set", "V1", *pairs)
        assert (result.code, cause in result.err) == (2, True), result.err
    assert terminal.rows("edits") == []
    assert cli("set", "V1", "berthed_at=2099-01-01 00:00", "--yes").code == 0
    assert terminal.rows("vessel_calls")[0].berthed_at


def test_release_takes_all_or_none(terminal, cli):
    terminal.call("A")
    terminal.call("B")
    samples.plan(terminal, 0)
    assert cli("release", "A", "Z").code == 2
    assert terminal.rows("release_requests") == []
    assert cli("release", "A", "B").out == "Released MV A (A).\nReleased MV B (B).\n"
    assert len(terminal.rows("release_requests")) == len(terminal.rows("edits")) == 2


def test_users_are_added_from_a_pipe_listed_and_removed(terminal, cli, monkeypatch):
    def add(name, password):
        monkeypatch.setattr("sys.stdin", io.StringIO(f"{password}\n"))
        return cli("user", "add", name, "--role", "planner")

    assert "no users" in cli("user", "list").out
    assert "A password needs" in add("ana", "short").err
    assert "no colon" in add("a:b", "long enough").err
    assert add("ana", " pässword 1 ").code == 0
    assert "already a user" in add("ana", "long enough").err
    assert cli("user", "list").out.split()[-2:] == ["ana", "planner"]
    assert terminal.rows("page_users")[0].password_hash.startswith("scrypt:")
    assert check_password(terminal.database, "ana", " pässword 1 ")
    assert not check_password(terminal.database, "ana", "pässword 1")
    assert cli("user", "remove", "ben").code == 2
    assert cli("user", "remove", "ana").code == 0
    assert terminal.rows("page_users") == []
