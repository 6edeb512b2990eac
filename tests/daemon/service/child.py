"""What runs inside a planner's process."""

import ctypes
import itertools
import os
import signal
import sys
import time
from datetime import datetime
from functools import partial

import sqlalchemy as sa

from berthplan import solver
from berthplan.daemon import source
from berthplan.daemon.cli import main
from berthplan.daemon.runs import runner
from berthplan.daemon.service import daemon


def enter(folder, environment, arguments, fault, barrier):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for stream, name in ((sys.stdout, "out"), (sys.stderr, "log")):
        os.dup2(os.open(name, os.O_WRONLY | os.O_CREAT | os.O_APPEND), stream.fileno())
    if fault:
        fault(folder)
    if barrier:
        barrier.wait()
    clock = folder.parent / "clock"
    daemon.Daemon = partial(daemon.Daemon, clock=lambda: datetime.fromisoformat(clock.read_text()))
    sys.exit(main(arguments))


# Faults. Each is set up in the child, and most say "held" when they strike.


def _hold(folder):
    """Until the test lets go."""
    (folder / "held").touch()
    while not (folder / "go").exists():
        time.sleep(0.02)


def _before(owner, name, action):
    original = getattr(owner, name)

    def replacement(*arguments, **options):
        action()
        return original(*arguments, **options)

    setattr(owner, name, replacement)


def held_solve(folder):
    _before(solver, "solve", lambda: _hold(folder))


def held_compilation(folder):
    _before(solver, "prepare", lambda: _hold(folder))


def held_source(folder):
    daemon.SOURCE_WAIT_S = 0.3
    _before(source, "merge_source", lambda: _hold(folder))


def held_publishing(folder):
    """With the plan written but not committed."""
    _before(runner, "set_alerts", lambda: _hold(folder))


def hung_tick(folder):
    daemon.longest_run_s = lambda settings: 0.2
    held_publishing(folder)


def deadly_solve(folder):
    _before(solver, "solve", lambda: os.kill(os.getpid(), signal.SIGKILL))


def frozen_solve(folder):
    """Like a kernel that never returns and never lets another thread run."""
    daemon.FROZEN_S = 1.5
    _before(solver, "solve", lambda: ctypes.PyDLL(None).sleep(60))


def counted_statements(folder):
    tally = os.open(folder / "statements", os.O_WRONLY | os.O_CREAT | os.O_APPEND)
    _after_each_statement(lambda: os.write(tally, b"."))


def death_at_statement(number, folder):
    statements = itertools.count()
    _after_each_statement(
        lambda: next(statements) == number and os.kill(os.getpid(), signal.SIGKILL)
    )


def _after_each_statement(action):
    for event in ("after_cursor_execute", "commit"):
        sa.event.listen(sa.Engine, event, lambda *_: action())
