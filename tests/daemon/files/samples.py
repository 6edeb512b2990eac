"""Writing a small file and reading it back as calls."""

import shlex
from datetime import datetime
from pathlib import Path

import pytest

from berthplan.daemon.errors import InputError
from berthplan.daemon.files import ReadOptions, calls_from_file
from berthplan.daemon.files.importing import Import
from berthplan.daemon.settings import Settings
from berthplan.db import facts
from tests.terminal import START, Terminal

# All made up, in the shape of public files.
CASES = Path(__file__).with_name("cases")


def save(content, name="file.csv"):
    path = Path(name)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def read(content, zone="UTC", **options):
    path = content if isinstance(content, Path) else save(content)
    return calls_from_file(path, Settings(timezone=zone), ReadOptions(**options))


def refusal(content, **options):
    with pytest.raises(InputError) as raised:
        read(content, **options)
    return str(raised.value)


def list_at(terminal, text, now, **options):
    return Import(
        "list.csv", text.encode(), "calls", terminal.settings, ReadOptions(**options), now
    )


def store(terminal, file):
    reading = file.read()
    with terminal.database.write() as connection:
        file.store(connection, reading, file.compare(connection, reading))


def utc(text):
    return datetime.fromisoformat(f"{text}Z")


class Desk(Terminal):
    def __init__(self, database, cli, monkeypatch):
        super().__init__(database)
        self.cli, self.now = cli, START
        monkeypatch.setenv("BERTHPLAN_DATABASE_URL", self.url)
        monkeypatch.setattr("berthplan.daemon.cli.files.system_clock", lambda: self.now)
        self.quay("A", 600, rate_tph=1000, default_handling_hours=24)

    def bring(self, kind, content, *options):
        return self.cli(
            "import", kind, content if isinstance(content, Path) else save(content), *options
        )

    def take(self, kind, content, *options):
        """Imports a file that must be taken, and gives all that was said."""
        result = self.bring(kind, content, *options)
        assert result.code == 0, result.err
        return result.err + result.out

    def refuse(self, kind, content, *options):
        result = self.bring(kind, content, *options)
        assert result.code == 2, result.out
        assert f"berthplan import {kind} " in result.err.splitlines()[-1]
        return result.err

    def follow(self, refusal):
        """Runs the command that a refusal ends with."""
        result = self.cli(*shlex.split(refusal.splitlines()[-1].partition(": berthplan ")[2]))
        assert result.code == 0, result.err

    def calls(self):
        call_ids = [row.call_id for row in self.rows("vessel_calls")]
        with self.database.read() as connection:
            return facts.read_calls(connection, call_ids)

    def column(self, name):
        """In order of ETA."""
        return [getattr(call, name) for call in self.calls()]

    def tides(self):
        with self.database.read() as connection:
            tides = facts.read_tides(connection, utc("2026-01-01 00:00"), utc("2027-01-01 00:00"))
        return {f"{tide.at:%m-%d %H:%M}": tide.height_m for tide in tides}

    def marks(self):
        return {row.field: row.origin for row in self.rows("import_marks")}
