import pytest


@pytest.fixture
def revise(terminal):
    """Revises as the daemon would: only with a reason, and leaving none."""

    def revise_at(hour):
        assert terminal.why_revise(hour)
        terminal.replan(hour)
        assert terminal.why_revise(hour) is None
        return terminal.times()

    return revise_at
