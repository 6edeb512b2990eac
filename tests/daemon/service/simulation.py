"""A daemon's tick on a clock that the test moves."""

from datetime import datetime

import pytest

from berthplan import solver
from berthplan.daemon.runs.health import check_health
from berthplan.daemon.service.ticker import Ticker
from tests.terminal import at

SQLITE_ONLY = pytest.mark.parametrize("backend", ["sqlite"])


def plain_solve(problem, warm_start, time_limit):
    """For tests of the service, where any sound plan will do."""
    plan = tuple(solver.first_come_first_served(problem))
    return solver.Result("feasible", solver.check_plan(problem, plan), 0, 0.0, plan)


class Simulation:
    def __init__(self, terminal, **options):
        self.terminal, self.now, self.elapsed_s = terminal, at(0), 0.0
        options = {"solve": plain_solve, "stopwatch": lambda: self.elapsed_s} | options
        options.setdefault("pause", lambda seconds: None)
        self.ticker = Ticker(terminal.database, terminal.settings, lambda: self.now, **options)

    def tick(self, moment):
        """At a time, or so many hours from START. The stopwatch never goes back."""
        moment = moment if isinstance(moment, datetime) else at(moment)
        self.elapsed_s += max(0.0, (moment - self.now).total_seconds())
        self.now = moment
        self.ticker.tick()


def health(terminal, hours):
    with terminal.database.read() as connection:
        return check_health(connection, terminal.settings, at(hours))


def alert_kinds(terminal):
    return {kind for kind, _ in terminal.alerts()}
