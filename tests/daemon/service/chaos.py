"""Kills daemons and upgrades, races planners, and audits the database after each. The long version:

python -m tests.daemon.service.chaos --kills 300 --races 70 --chores 600 --upgrades 30
"""

import argparse
import logging
import os
import random
import signal
import tempfile
import time
from collections import Counter
from datetime import timedelta
from functools import partial
from pathlib import Path

from berthplan.daemon import logs
from berthplan.db import schema, tables
from berthplan.db.engine import Database
from tests.conftest import SERVERS, scratch_url
from tests.daemon.service import child
from tests.daemon.service.audit import audit, daily_runs, statuses
from tests.daemon.service.chores import Chores
from tests.daemon.service.processes import Planners, wait_until
from tests.migrations.killing import kill_upgrades
from tests.terminal import START, Terminal, at


def fill(terminal, days, rng):
    """A synthetic terminal with three calls a day."""
    terminal.quay("main", 640)
    # Live commitments move only where vessels queue.
    terminal.quay("aux", 200 if terminal.settings.is_live else 400)
    calls = [
        {
            "call_id": f"C{number}",
            "vessel_name": f"MV {number}",
            "loa_m": rng.randint(120, 290),
            "eta": at(8 * number + rng.randint(0, 7)),
            "handling_hours": rng.randint(8, 30),
            "weight": rng.randint(1, 9),
        }
        for number in range(3 * (days + 4))
    ]
    with terminal.database.write() as connection:
        connection.execute(tables.vessel_calls.insert(), calls)


def kill_daemons(terminal, planners, kills, rng):
    """Half die after a random statement, half after a random time. Returns the days planned."""
    fill(terminal, kills + 1, rng)
    mode = _settings(terminal)
    day, (run_s, statements) = 0, _finish_day(terminal, planners, 0)
    for _ in range(kills):
        if len(daily_runs(terminal)) > day and not (rng.random() < 0.5 and _run_late(terminal)):
            day += 1
            _let_things_happen(terminal, 24 * day - 0.5, rng)
        planners.set_clock(24 * day - 0.5)
        if rng.random() < 0.5:
            fault = partial(child.death_at_statement, rng.randrange(statements))
            planner = planners.start("run", fault=fault, **mode)
        else:
            planner = planners.start("run", **mode)
            planner.wait_for("run_due")
            time.sleep(rng.uniform(0, 1.5 * run_s))
            planner.signal(signal.SIGKILL)
        assert planner.exit_code() == -signal.SIGKILL, planner.log()
        # As if its lease had run out. Waiting for that would be most of the time.
        terminal.execute("UPDATE claim SET expires_epoch_s = 0 WHERE run_id IS NOT NULL")
        audit(terminal)
    _finish_day(terminal, planners, day)
    audit(terminal)
    assert daily_runs(terminal) == _first_days(day + 1)
    return day + 1


def race_planners(terminal, planners, races, rng):
    fill(terminal, races, rng)
    mode = _settings(terminal)
    for day in range(races):
        _let_things_happen(terminal, 24 * day, rng)
        racers = planners.race(4, "plan", "--at", at(24 * day).isoformat(), **mode)
        assert sum(len(racer.events("run_committed")) for racer in racers) == 1
        audit(terminal)
    assert statuses(terminal) == ["committed"] * races
    assert daily_runs(terminal) == _first_days(races)
    return races


def disturb_chores(terminal, planners, count, rng):
    """Kills an import, an outlook, a pruning or a revision, or races them all. Returns the days."""
    chores = Chores(terminal, planners, rng)
    fill(terminal, count // 8 + 1, rng)
    for number in range(count):
        day, step = divmod(number, 8)
        if step == 0:
            _let_things_happen(terminal, 24 * day, rng)
            terminal.plan(24 * day)
        now = 24 * day + step / 10
        terminal.replan(now)
        (chores.race if step == 7 else chores.kill)(now)
    assert daily_runs(terminal) == _first_days(day + 1)
    return day + 1


def _settings(terminal):
    """With a lease that does not lapse just because the machine is busy."""
    return {"commitments": terminal.settings.commitments, "lease_s": 60}


def _finish_day(terminal, planners, day):
    """Returns how long the run took, and how many statements the daemon made in all."""
    planners.set_clock(24 * day - 0.5 if day else 0)
    mode = _settings(terminal)
    planner = planners.start("run", fault=child.counted_statements, **mode)
    planner.wait_for("daemon_started")
    started = time.monotonic()
    wait_until(lambda: len(daily_runs(terminal)) > day)
    measures = time.monotonic() - started, planner.statements()
    assert planner.terminate() == 0
    return measures


def _let_things_happen(terminal, now, rng):
    """So that the next run releases, moves and amends, as well as commits."""
    stays = terminal.stays() | terminal.stays("tentative_plan")
    if terminal.settings.is_live:
        _report(terminal, stays, now, rng)
    for call_id, (_, departs) in terminal.times().items():
        if departs > now + 0.5:
            terminal.update(call_id, etd=departs + 2)
            return


def _run_late(terminal):
    """Calls for a revision, in which those behind slide. False if nobody is reported alongside."""
    times = terminal.times()
    alongside = terminal.rows("vessel_calls", "berthed_at IS NOT NULL AND departed_at IS NULL")
    late = [call.call_id for call in alongside if call.call_id in times]
    for call_id in late:
        terminal.update(call_id, etd=times[call_id][1] + 1)
    return bool(late)


def _report(terminal, stays, now, rng):
    """Vessels arrive when due, and most berth and sail as planned. Of the rest nothing is heard."""
    due = tables.vessel_calls.c.eta <= at(now), tables.vessel_calls.c.departed_at.is_(None)
    with terminal.database.read() as connection:
        calls = connection.execute(tables.vessel_calls.select().where(*due)).all()
    for call in calls:
        report = {"arrived_at": call.eta}
        quay, from_m, berths, departs = stays.get(call.call_id, (None, None, now, now))
        if berths < now and (call.berthed_at or rng.random() < 0.9):
            report |= {"berthed_at": berths, "berthed_quay": quay, "berthed_from_m": from_m}
            report |= {"departed_at": departs} if departs < now else {}
        terminal.update(call.call_id, **report)


def _first_days(count):
    return [START.date() + timedelta(days=day) for day in range(count)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (
        ("kills", 300),
        ("races", 70),
        ("chores", 600),
        ("upgrades", 30),
        ("seed", 0),
    ):
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--commitments", choices=["live", "fixed"], default="live")
    available = ["sqlite", *(name for name in SERVERS if os.environ.get(SERVERS[name]))]
    parser.add_argument("--backends", nargs="+", choices=available, default=available)
    options = parser.parse_args()
    logs.configure(logging.ERROR)
    backends = options.backends
    rng = random.Random(options.seed)

    def shares(total):
        counts = (len(range(index, total, len(backends))) for index in range(len(backends)))
        return [share for share in zip(backends, counts, strict=True) if share[1]]

    totals = {kill_daemons: options.kills, race_planners: options.races}
    for trial, total in (totals | {disturb_chores: options.chores}).items():
        for backend, count in shares(total):
            with (
                tempfile.TemporaryDirectory() as folder,
                scratch_url(backend, Path(folder)) as url,
                Planners(Path(folder), url) as planners,
            ):
                terminal = Terminal(Database(url), commitments=options.commitments)
                schema.upgrade(terminal.database)
                days = trial(terminal, planners, count, rng)
                runs = dict(Counter(statuses(terminal)))
                kinds = Counter(row.release_kind for row in terminal.rows("commitment_history"))
            print(f"{trial.__name__} x {count} on {backend}: {days} whole days, runs {runs},")
            print(f"  commitments by release kind {dict(kinds)}", flush=True)
    for backend, count in shares(options.upgrades):
        with tempfile.TemporaryDirectory() as folder:
            left = kill_upgrades(backend, Path(folder), count, rng)
        print(f"kill_upgrades x {count} on {backend}: schemas left {dict(left)}", flush=True)


if __name__ == "__main__":
    main()
