import pytest

from berthplan.daemon.cli import service as commands
from berthplan.db.engine import Database
from tests.daemon.service.simulation import Simulation
from tests.terminal import Terminal, at


@pytest.fixture
def command(cli, monkeypatch):
    """Runs a command on the database at a URL, an hour into the first day."""
    monkeypatch.setattr(commands, "system_clock", lambda: at(1))

    def run(url, *arguments):
        monkeypatch.setenv("BERTHPLAN_DATABASE_URL", url)
        return cli(*arguments)

    return run


@pytest.fixture
def works(command):
    """Checks a day's work on an empty database: `init`, a plan, a revision and the checks."""

    def check(url):
        assert (result := command(url, "init")).code == 0, result.err
        terminal = Terminal(Database(url))
        terminal.quay()
        terminal.call("A", eta=2, loa_m=199.99, vessel_name="远洋 \\'Ø'")
        terminal.call("B", eta=3)
        daemon = Simulation(terminal)
        daemon.tick(0)
        terminal.update("B", eta=15)
        daemon.tick(1)
        assert terminal.times() == {"A": (2, 12), "B": (15, 25)}
        assert "远洋 \\'Ø'" in command(url, "show").out
        assert terminal.rows("vessel_calls", "call_id = 'A'")[0].loa_m == 199.99
        for name in ("init", "status", "doctor"):
            assert (result := command(url, name)).code == 0, result
        return terminal

    return check


@pytest.fixture
def refused(command):
    """The one sentence with which `init` refuses a database."""

    def sentence(url):
        result = command(url, "init")
        assert (result.code, result.err.count("\n"), result.out) == (1, 1, "")
        return result.err

    return sentence
