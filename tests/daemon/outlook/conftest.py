import pytest

from tests.terminal import at


@pytest.fixture
def capes(terminal):
    """One berth, and a Capesize of 32 hours' ore every second day for a month."""
    terminal.configure(commitments="live")
    terminal.quay(length_m=320, rate_tph=5000)
    count = {"tonnes": 600_000, "use_tpd": 80_000, "minimum_tonnes": 200_000}
    terminal.insert("stocks", cargo="ore", counted_at=at(0), **count)
    terms = {"demurrage_per_day": 25_000, "laytime_tpd": 80_000}
    for number in range(15):
        terminal.call(
            f"C{number}", 2 + 48 * number, None, 290, cargo="ore", tonnes=160_000, **terms
        )
    return terminal


@pytest.fixture
def command(terminal, cli, monkeypatch):
    """Runs a command on the terminal, with its commitments."""

    def run(*arguments):
        monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
        for name in ("commitments", "outlook_days", "timezone"):
            monkeypatch.setenv(f"BERTHPLAN_{name.upper()}", str(getattr(terminal.settings, name)))
        return cli(*arguments)

    return run
