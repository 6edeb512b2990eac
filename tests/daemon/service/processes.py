"""Planners as real processes, forked from one that has loaded the solver, to start in no time."""

import json
import multiprocessing
import os
import signal
import tempfile
import time
from multiprocessing import forkserver
from pathlib import Path
from unittest import mock

from tests.daemon.service import child
from tests.terminal import at

CONTEXT = multiprocessing.get_context("forkserver")
CONTEXT.set_forkserver_preload(["tests.daemon.service.preload"])
ROOT = Path(__file__).parents[3]
QUICK = {"tick_s": 0.1, "lease_s": 1, "http_enabled": "false"}


def wait_until(condition, seconds=40):
    deadline, pause_s = time.monotonic() + seconds, 0.005
    while not (result := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s in vain"
        time.sleep(pause_s)
        pause_s = min(1.3 * pause_s, 0.1)
    return result


def environment_for(url, **settings):
    kept = {name: value for name, value in os.environ.items() if not name.startswith("BERTHPLAN_")}
    settings = QUICK | {"database_url": url} | settings
    return kept | {f"BERTHPLAN_{name.upper()}": str(value) for name, value in settings.items()}


class Planner:
    def __init__(self, folder, process):
        self.folder, self.process = folder, process

    def log(self):
        path = self.folder / "log"
        return path.read_text() if path.exists() else ""

    def events(self, name):
        lines = (line for line in self.log().splitlines() if line.endswith("}"))
        return [entry for entry in map(json.loads, lines) if entry["event"] == name]

    def statements(self):
        """So far, if it was started with `child.counted_statements`."""
        return (self.folder / "statements").stat().st_size

    def wait_for(self, event):
        return wait_until(lambda: self.events(event))[0]

    def wait_until_held(self):
        wait_until((self.folder / "held").exists)

    def let_go(self):
        (self.folder / "go").touch()

    def signal(self, number):
        if self.process.is_alive():
            os.kill(self.process.pid, number)

    def exit_code(self, seconds=40):
        self.process.join(seconds)
        return self.process.exitcode

    def terminate(self):
        """The exit code, or None if SIGTERM has not ended it within a few seconds."""
        self.signal(signal.SIGTERM)
        return self.exit_code(8)


class Planners:
    """Starts commands on one database. Daemons read the time from a file that `set_clock` sets."""

    def __init__(self, folder, url):
        self.folder, self.url, self.started = folder, url, []
        self.set_clock(0)
        with mock.patch.dict(os.environ, PYTHONPATH=os.pathsep.join(_python_path())):
            forkserver.ensure_running()

    def set_clock(self, hours):
        (self.folder / "next_clock").write_text(at(hours).isoformat())
        (self.folder / "next_clock").replace(self.folder / "clock")

    def start(self, *arguments, fault=None, barrier=None, **settings):
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        details = folder, environment_for(self.url, **settings), arguments, fault, barrier
        process = CONTEXT.Process(target=child.enter, args=details)
        process.start()
        self.started.append(Planner(folder, process))
        return self.started[-1]

    def race(self, count, *arguments, **settings):
        """The same command in several processes at the same moment. Returns when all have ended."""
        barrier = CONTEXT.Barrier(count)
        racers = [self.start(*arguments, barrier=barrier, **settings) for _ in range(count)]
        for racer in racers:
            assert racer.exit_code() == 0, racer.log()
        return racers

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for planner in self.started:
            planner.process.kill()
            planner.process.join()


def _python_path():
    return [str(ROOT), *filter(None, [os.environ.get("PYTHONPATH")])]
