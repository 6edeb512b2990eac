"""A SQLite file that several Unix users share, as our database and as another program's."""

import os
import re
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from berthplan.db import source
from berthplan.db.engine import sqlite_url
from tests.daemon.service.processes import ROOT, wait_until
from tests.servers.private import program

# They need no entry in /etc/passwd. Each has a group of the same number, and both the service's.
SERVICE, OPERATOR = 61_001, 61_002
GUIDE = (ROOT / "docs" / "deployment.md").read_text("utf-8")
FETCH = (
    "import sys; from berthplan.db.source import Source;"
    "print(Source(sys.argv[1], 5).select('SELECT * FROM visits', 'UTC', 9)[1])"
)


@pytest.fixture
def folder():
    if os.geteuid() != 0:
        pytest.skip("only root can act as two Unix users")
    with tempfile.TemporaryDirectory() as name:
        os.chown(name, SERVICE, SERVICE)
        yield Path(name)


def as_user(user, *command, reads_python=False):
    """The command line. Python and the checkout may be where only root can read them."""
    reads = ["--inh-caps=+dac_read_search", "--ambient-caps=+dac_read_search"] * reads_python
    ids = [f"--reuid={user}", f"--regid={user}", f"--groups={SERVICE}"]
    return [program("setpriv"), *ids, *reads, *map(str, command)]


def python(user, folder, *arguments):
    command = as_user(user, sys.executable, "-c", *arguments, reads_python=True)
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1", "NUMBA_CACHE_DIR": str(folder / "cache")}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def berthplan(user, folder, *arguments):
    script = "import sys; from berthplan.daemon.cli import main; sys.exit(main())"
    return python(user, folder, script, *arguments)


def sql(user, file, statement):
    subprocess.run(as_user(user, program("sqlite3"), file, statement), check=True)


def held_open(user, file, statement):
    """A `sqlite3` prompt that has run the statement, and is left open."""
    prompt = subprocess.Popen(
        as_user(user, program("sqlite3"), file), stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    prompt.stdin.write(f"{statement}; SELECT 'done';\n".encode())
    prompt.stdin.flush()
    wait_until(lambda: prompt.stdout.readline() == b"done\n")
    return prompt


@pytest.mark.parametrize("mode", [re.search(r"StateDirectoryMode=(\d+)", GUIDE)[1], "0770"])
def test_a_select_by_another_member_of_the_group_stops_no_plan(folder, mode):
    folder.chmod(int(mode, 8))
    assert berthplan(SERVICE, folder, "init").returncode == 0
    with held_open(OPERATOR, folder / "berthplan.db", "SELECT * FROM committed_plan"):
        assert (folder / "berthplan.db-shm").stat().st_uid == OPERATOR
        assert (result := berthplan(SERVICE, folder, "plan")).returncode == 0, result.stderr


def test_files_that_another_user_left_are_named_with_the_cure(folder):
    file = folder / "berthplan.db"
    for command in ("init", "plan"):
        assert berthplan(SERVICE, folder, command).returncode == 0
    folder.chmod(0o770)
    file.chmod(0o640)
    assert "chmod g+s" in berthplan(SERVICE, folder, "doctor").stdout
    assert "run the command as the owner" in berthplan(OPERATOR, folder, "show").stderr
    assert list(folder.glob("*.db-*")) == []

    file.chmod(0o644)
    sql(OPERATOR, file, "SELECT * FROM committed_plan")
    for command in ("status", "replan"):
        result = berthplan(SERVICE, folder, command)
        assert result.returncode == 1
        assert re.search(rf"left {file}-(wal|shm)", result.stdout + result.stderr)
    subprocess.run(re.search("`(chown .*?)`", result.stderr)[1], shell=True, check=True)
    for command in ("init", "replan"):
        assert berthplan(SERVICE, folder, command).returncode == 0, command
    assert re.search("OK +settings.*\nOK +rights", berthplan(SERVICE, folder, "doctor").stdout)


@pytest.mark.parametrize("mode", [0o770, 0o750], ids=["writable folder", "read-only folder"])
def test_a_source_in_wal_mode_is_read_and_its_owner_can_still_write(folder, mode):
    folder.chmod(mode)
    file = folder / "theirs.db"
    sql(SERVICE, file, "PRAGMA journal_mode = WAL; CREATE TABLE visits AS SELECT 1")
    assert python(OPERATOR, folder, FETCH, sqlite_url(file)).stdout == "[(1,)]\n"
    assert list(folder.iterdir()) == [file]
    # While its owner has it open, the new row is only in the log.
    with held_open(SERVICE, file, "INSERT INTO visits VALUES (2)"):
        assert python(OPERATOR, folder, FETCH, sqlite_url(file)).stdout == "[(1,), (2,)]\n"
    assert list(folder.iterdir()) == [file]


def test_a_source_that_is_written_while_it_is_read_is_read_again(tmp_path, monkeypatch):
    file = tmp_path / "theirs.db"
    with closing(sqlite3.connect(file)) as owner:
        owner.executescript("PRAGMA journal_mode = WAL; CREATE TABLE visits AS SELECT 'old'")
    writes = [[program("sqlite3"), file, "UPDATE visits SET \"'old'\" = 'new'"]]

    def decode_and_write(raw):
        if writes:
            subprocess.run(writes.pop(), check=True)
        return raw.decode()

    monkeypatch.setattr(source.sqlite_files, "side_files_are_harmless", lambda file: False)
    monkeypatch.setattr(source, "decode_leniently", decode_and_write)
    reader = source.Source(sqlite_url(file), 5)
    assert reader.select("SELECT * FROM visits", "UTC", 9)[1] == [("new",)]


@pytest.mark.parametrize("name", ["a%20b", "what?", "a#b", "泊位 一"])
def test_a_folder_may_have_any_name(tmp_path, command, name):
    (tmp_path / name).mkdir()
    assert command(sqlite_url(tmp_path / name / "b.db"), "init").code == 0
    assert (tmp_path / name / "b.db").exists()


def test_a_uri_names_the_same_file_for_every_command(tmp_path, works):
    assert works(f"sqlite:///file:{tmp_path}/b.db?uri=true").database.file == tmp_path / "b.db"


def test_a_sqlite_that_is_too_old_is_refused(refused, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 26, 0))
    assert "SQLite 3.26.0 is too old" in refused("sqlite:///b.db")
