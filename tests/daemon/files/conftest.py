import shutil

import pytest

from berthplan.db import schema
from berthplan.db.engine import Database
from tests.daemon.files.samples import Desk, save


@pytest.fixture
def bring(cli, terminal, monkeypatch):
    """Runs `import` on the terminal's database, with a file of this content."""
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    return lambda kind, content, *options: cli("import", kind, save(content), *options)


@pytest.fixture(scope="session")
def _blank(tmp_path_factory):
    path = tmp_path_factory.mktemp("blank") / "berthplan.db"
    schema.upgrade(Database(f"sqlite:///{path}"))
    return path


@pytest.fixture
def desk(_blank, cli, monkeypatch, tmp_path):
    """A SQLite terminal with one quay, and a clock that the test sets."""
    shutil.copy(_blank, tmp_path)
    return Desk(Database(f"sqlite:///{tmp_path / _blank.name}"), cli, monkeypatch)
