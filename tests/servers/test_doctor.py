"""`doctor`'s other checks, and what `init` says of the solver."""

import time
from pathlib import Path

import pytest

from berthplan.daemon.cli import service as commands
from berthplan.daemon.service import doctor
from berthplan.db import tables
from berthplan.solver.cache import CacheStatus
from tests.daemon.service.simulation import SQLITE_ONLY


def problems(result):
    found = [line for line in result.out.splitlines() if line.startswith("Problem")]
    assert result.code == bool(found)
    return "\n".join(found)


def test_doctor_changes_nothing(terminal, command):
    terminal.quay()
    terminal.call("A")
    terminal.execute("DELETE FROM watched_calls")
    before = {name: terminal.rows(name) for name in tables.metadata.tables}
    assert "No run has seen A" in problems(command(terminal.url, "doctor"))
    assert {name: terminal.rows(name) for name in before} == before


def test_without_a_database_the_rest_is_still_checked(cli):
    result = cli("doctor")
    assert "run `berthplan init`" in problems(result)
    assert "zone rules" in result.out
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
def test_a_clock_that_differs_from_the_databases(terminal, command, monkeypatch):
    monkeypatch.setattr(doctor.time, "time", lambda true=time.time: true() - 7200)
    assert "s behind the database's" in problems(command(terminal.url, "doctor"))


@SQLITE_ONLY
def test_old_zone_rules_and_a_source_that_cannot_be_read(terminal, command, monkeypatch):
    monkeypatch.setattr(doctor, "use_newest_rules", lambda: "2022a")
    monkeypatch.setenv("BERTHPLAN_SOURCE_URL", terminal.url)
    monkeypatch.setenv("BERTHPLAN_SOURCE_QUERY", "SELECT * FROM visits")
    found = problems(command(terminal.url, "doctor"))
    assert "pip install -U tzdata" in found
    assert "no such table: visits" in found
    terminal.call("A")
    monkeypatch.setenv(
        "BERTHPLAN_SOURCE_QUERY", "SELECT call_id, vessel_name, loa_m, eta FROM vessel_calls"
    )
    assert "It can be read. Rows: 1" in command(terminal.url, "doctor").out


@pytest.mark.parametrize(
    ("status", "words", "is_problem"),
    [
        (CacheStatus(Path("cache"), present=False, sound=True), "init --compile", False),
        (CacheStatus(Path("cache"), present=True, sound=False), "is damaged", True),
        (CacheStatus(None, present=False, sound=True), "NUMBA_CACHE_DIR", True),
    ],
)
def test_init_and_doctor_tell_of_the_solvers_cache(command, monkeypatch, status, words, is_problem):
    monkeypatch.setattr(doctor, "cache_status", lambda: status)
    assert words in command("sqlite:///b.db", "init").out
    assert (words in problems(command("sqlite:///b.db", "doctor"))) == is_problem


def test_init_compiles_only_when_asked(cli, monkeypatch):
    compiled = []
    monkeypatch.setattr(commands, "prepare_solver", lambda: compiled.append(True))
    assert (cli("init").code, compiled) == (0, [])
    assert (cli("init", "--compile").code, compiled) == (0, [True])
