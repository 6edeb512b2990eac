"""The daemon's outlook follows its plans, and is never in their way."""

import threading

import pytest

from berthplan.daemon.runs import outlook as outlooks
from berthplan.daemon.service.outlook_keeper import OutlookKeeper
from tests.daemon.service.simulation import Simulation, health
from tests.terminal import SQLITE_ONLY, at, hour


@pytest.fixture
def tick(terminal):
    """A daemon's tick. It gives the outlook's work, which is under way."""
    terminal.quay()
    terminal.call("near", 2)
    terminal.call("far", 200)
    daemon = Simulation(terminal)
    keeper = OutlookKeeper(
        terminal.database, terminal.settings, lambda: daemon.now, daemon.ticker.drafted_at
    )
    return lambda hours: daemon.tick(hours) or keeper.after_tick()


def far(terminal):
    (row,) = terminal.rows("outlook", "call_id = 'far'")
    return hour(row.made_at), hour(row.berth_at)


def test_it_follows_a_write_that_changes_no_plan_and_rests_in_between(terminal, tick):
    tick(0).result()
    tick(0.25).result()
    assert far(terminal) == (0, 200)
    terminal.close(190, 230)
    tick(0.5).result()
    assert far(terminal) == (0.5, 230)
    assert len(terminal.rows("run_history")) == 1
    outlooks.refresh_outlook(terminal.database, terminal.settings, at(100))
    tick(0.75).result()
    assert far(terminal) == (0.75, 230)


@SQLITE_ONLY
@pytest.mark.parametrize("hangs", [False, True])
def test_days_are_planned_while_it_fails_or_hangs(terminal, tick, monkeypatch, hangs):
    tick(0).result()
    tries, over = [], threading.Event()

    def broken(*_):
        tries.append(1)
        over.wait(60 * hangs)
        raise ValueError

    monkeypatch.setattr(outlooks, "make_outlook", broken)
    for hours in (24, 24.1, 48):
        making = tick(hours)
        if not hangs:
            making.result()
    assert len(terminal.rows("run_history", "revision = 0")) == 3
    assert far(terminal) == (0, 200)
    assert not health(terminal, 48).problems
    over.set()
    making.result()
    assert len(tries) <= 2
    monkeypatch.undo()
    tick(49).result()
    assert far(terminal) == (49, 200)
