"""Every alert and every committed run reaches the receiver at least once."""

import base64
import socket

import pytest

from berthplan.daemon.errors import InputError
from berthplan.daemon.service import webhook
from berthplan.db import outbox
from berthplan.db.alerts import set_alerts
from berthplan.db.engine import Database
from berthplan.db.records import Alert
from tests.daemon.service.simulation import (
    SQLITE_ONLY,
    Simulation,
    alert_kinds,
    health,
    plain_solve,
)
from tests.terminal import at


class Sender:
    """A webhook on a stopwatch that the test moves."""

    def __init__(self, terminal, url, database=None, **options):
        terminal.configure(webhook_url=url)
        self.elapsed_s = 0
        self.webhook = webhook.Webhook(
            database or terminal.database,
            terminal.settings,
            lambda: at(0),
            stopwatch=lambda: self.elapsed_s,
            **options,
        )

    def deliver(self, after_s=0):
        self.elapsed_s += after_s
        self.webhook.deliver()


def raise_alerts(terminal, *subjects):
    with terminal.database.write() as connection:
        set_alerts(connection, "source", [Alert("bad_row", it, it) for it in subjects], at(0))


def test_runs_revisions_and_alerts_are_each_delivered_once(one_call, receiver):
    sender = Sender(one_call, receiver.url)
    sender.deliver()
    one_call.plan(solve=plain_solve)
    one_call.update("A", eta=5)
    one_call.replan(1, solve=plain_solve)
    raise_alerts(one_call, "船")
    raise_alerts(one_call)
    sender.deliver()
    Sender(one_call, receiver.url).deliver()

    alert, first, second = receiver.events
    assert alert == {
        "id": "alert-1-20260302T060000Z",
        "type": "alert",
        "alert_id": 1,
        "kind": "bad_row",
        "call_id": None,
        "message": "船",
        "raised_at": "2026-03-02T06:00:00+00:00",
        "resolved_at": "2026-03-02T06:00:00+00:00",
    }
    assert (first["id"], first["planning_day"]) == ("plan-1-20260302T060000Z", "2026-03-02")
    assert first["committed"][0]["berth_at"] == "2026-03-02T08:00:00+00:00"
    assert (second["revision"], second["released"][0]["kind"]) == (1, "broken")
    assert all(it.headers["Idempotency-Key"] == it.id for it in receiver.requests)


@SQLITE_ONLY
@pytest.mark.parametrize("status", [500, 429, 404, 302])
def test_a_failure_is_retried_under_one_id_with_back_off_and_told(one_call, receiver, status):
    receiver.answer = lambda event: status
    one_call.plan(solve=plain_solve)
    sender = Sender(one_call, receiver.url)
    for _ in range(8):
        sender.deliver(after_s=1)
    assert [request.id for request in receiver.requests] == ["plan-1-20260302T060000Z"] * 4
    for _ in range(6):
        sender.deliver(after_s=60)
    assert alert_kinds(one_call) == {"webhook_failing"}

    receiver.answer = lambda event: 200
    sender.deliver(after_s=60)
    assert [event["type"] for event in receiver.events] == ["alert", "plan"]
    assert not one_call.alerts()


@SQLITE_ONLY
def test_an_event_that_is_refused_does_not_hold_up_the_others(terminal, receiver):
    receiver.answer = lambda event: 422 if event["message"] == "one" else 200
    raise_alerts(terminal, "one", "two")
    Sender(terminal, receiver.url).deliver()
    assert [event["message"] for event in receiver.events] == ["two"]


@SQLITE_ONLY
def test_a_receiver_that_is_silent_is_given_up_on_for_now(terminal, receiver, monkeypatch):
    receiver.answer = lambda event: receiver.closing.wait() and 500
    raise_alerts(terminal, "one")
    sender = Sender(terminal, receiver.url)
    with monkeypatch.context() as patch:
        patch.setattr(webhook, "TIMEOUT_S", 0.3)
        sender.deliver()
    receiver.answer = lambda event: 200
    sender.deliver(after_s=1)
    assert len(receiver.events) == 1


def test_one_daemon_sends_an_event_and_another_takes_over_if_it_dies(terminal, receiver):
    raise_alerts(terminal, "one")
    with terminal.database.write() as connection:
        assert outbox.reserve(connection, outbox.Entry("alert", 1), 15)
    sender = Sender(terminal, receiver.url)
    sender.deliver()
    assert not receiver.requests
    terminal.execute("UPDATE alert_log SET send_after_epoch_s = send_after_epoch_s - 16")
    sender.deliver()
    assert len(receiver.events) == 1


@SQLITE_ONLY
def test_a_new_webhook_gets_the_open_alerts_and_recent_history_only(
    terminal, receiver, monkeypatch
):
    monkeypatch.setattr(outbox, "FIRST_BACKLOG", 1)
    for subject in "abc":
        raise_alerts(terminal, "open", subject)
    Sender(terminal, receiver.url).deliver()
    for subject in "de":
        raise_alerts(terminal, "open", subject)
    Sender(terminal, receiver.url).deliver()
    assert [event["message"] for event in receiver.events] == ["open", "c", "d", "e"]


@SQLITE_ONLY
def test_a_database_that_stays_down_is_told_once(terminal, receiver):
    pytest.importorskip("psycopg")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        down = Database(f"postgresql://planner:hunter2@127.0.0.1:{closed.getsockname()[1]}/berths")
        sender = Sender(terminal, receiver.url, down)
        for after_s, count in ((0, 0), (200, 0), (200, 1), (400, 1)):
            sender.deliver(after_s)
            assert len(receiver.events) == count
    assert receiver.events[0]["kind"] == "database_unavailable"
    assert "hunter2" not in str(receiver.events)


@SQLITE_ONLY
def test_a_database_that_can_be_read_but_not_written_is_told(terminal, receiver):
    daemon = Simulation(terminal)
    sender = Sender(terminal, receiver.url)
    sender.deliver()
    terminal.execute(
        "CREATE TRIGGER full BEFORE UPDATE ON daemon_state"
        " BEGIN SELECT raise(FAIL, 'disk is full'); END"
    )
    daemon.tick(0)
    sender.deliver()
    sender.deliver(after_s=400)
    [event] = receiver.events
    assert "disk is full" in event["message"]
    assert "can store nothing" in health(terminal, 0).problems[0]


@SQLITE_ONLY
def test_the_alerts_of_a_part_that_is_switched_off_are_resolved(one_call):
    raise_alerts(one_call, "one")
    Simulation(one_call).tick(0)
    assert not one_call.alerts()


def test_a_login_in_the_url_is_sent_as_basic_authentication(receiver):
    webhook.Receiver(receiver.url.replace("//", "//port:p%40ss@") + "/泊?k=1").post({"id": "x"})
    [request] = receiver.requests
    assert request.headers["Authorization"] == f"Basic {base64.b64encode(b'port:p@ss').decode()}"
    assert request.path == "/hook/%E6%B3%8A?k=1"


@pytest.mark.parametrize("url", ["http://", "http://127.0.0.1:port/", "http://[::1/"])
def test_a_url_that_cannot_work_is_refused_at_the_start(url):
    with pytest.raises(InputError, match="webhook_url"):
        webhook.Receiver(url)
