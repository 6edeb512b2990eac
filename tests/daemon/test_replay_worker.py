"""A replay's second process, when it dies or cannot be had."""

import os
import signal
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest

from berthplan.daemon.replay.comparing import compare

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is no worker")
# Both processes work until they are stopped. The worker says when it has begun.
ENDLESS = """
import time, types
from berthplan.daemon.replay.comparing import compare
def replay_for(policy):
    def run(tell):
        if policy == 2:
            print(flush=True)
        while True:
            tell(0), time.sleep(0.01)
    return types.SimpleNamespace(run=run)
try:
    compare(replay_for, [1, 2], lambda share: None)
except KeyboardInterrupt:
    pass
"""


@pytest.mark.parametrize("trouble", [None, "killed", "no fork"])
@pytest.mark.filterwarnings("ignore:.*fork")
def test_the_work_is_done_all_the_same(monkeypatch, trouble):
    def replay_for(policy):
        if trouble == "killed" and os.getpid() != ours:
            os.kill(os.getpid(), signal.SIGKILL)
        return SimpleNamespace(run=lambda _: os.getpid(), stays={}, unplanned={}, runs_cut_short=0)

    def refuse():
        raise OSError

    ours = os.getpid()
    monkeypatch.setattr(threading, "active_count", lambda: 1)
    if trouble == "no fork":
        monkeypatch.setattr(os, "fork", refuse)
    results = compare(replay_for, [1, 2, 3], lambda _: None)
    assert [it.figures == ours for it in results.values()] == [True, *[bool(trouble)] * 2]


@pytest.mark.parametrize(
    ("send", "number"), [(os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM)]
)
def test_a_signal_ends_both_processes_in_silence(send, number):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    start = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    command = [sys.executable, "-c", start + ENDLESS]
    with subprocess.Popen(command, start_new_session=True, **pipes) as process:
        process.stdout.readline()
        send(process.pid, number)
        # The pipes stay open for as long as the worker lives.
        assert process.communicate(timeout=40)[1] == b""
