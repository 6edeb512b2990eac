import shutil

import pytest

from berthplan.db.engine import Database
from tests.daemon.files.samples import Desk, save


@pytest.fixture
def bring(cli, terminal, monkeypatch):
    """Runs `import` on the terminal's database, with a file of this content."""
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    return lambda kind, content, *options: cli("import", kind, save(content), *options)


@pytest.fixture
def desk(migrated, cli, monkeypatch, tmp_path):
    """A SQLite terminal with one quay, and a clock that the test sets."""
    path = shutil.copy(migrated("sqlite").file, tmp_path / "berthplan.db")
    return Desk(Database(f"sqlite:///{path}"), cli, monkeypatch)
