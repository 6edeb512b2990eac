"""The page under a locked database, a proxy, a neighbour, a scraper and a restore."""

import base64
import http.client
import shutil
import threading
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from berthplan.daemon.runs import users
from berthplan.daemon.web.server import THREADS
from berthplan.db.engine import Database
from tests.daemon.service.processes import wait_until
from tests.daemon.web.people import (
    PASSWORD,
    add_user,
    app_at,
    cookie_of,
    signed_in,
    token_in,
    try_password,
)
from tests.terminal import Terminal


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture(autouse=True)
def _planned(terminal):
    terminal.quay()
    terminal.call("A")
    terminal.plan(0)
    add_user(terminal, "ana")


def status_with(app, name, value):
    web = app.test_client()
    web.set_cookie(name, value)
    return web.get("/plan.json").status_code


def test_two_terminals_on_one_host_keep_their_own_sessions(terminal):
    shutil.copy(terminal.database.file, "other.db")
    apps = app_at(terminal), app_at(Terminal(Database("sqlite:///other.db")))
    assert len({cookie_of(signed_in(app, "ana")).key for app in apps}) == 2


def test_a_session_holds_on_a_server_that_is_behind_and_under_its_released_name(terminal):
    with time_machine.travel(datetime.now(UTC) + timedelta(hours=1)):
        cookie = cookie_of(signed_in(app_at(terminal), "ana"))
    for name in (cookie.key, "berthplan_session"):
        assert status_with(app_at(terminal), name, cookie.value) == 200


def test_a_server_follows_the_key_of_a_restored_database(terminal):
    running = app_at(terminal)
    old = cookie_of(signed_in(running, "ana"))
    terminal.execute("UPDATE page_key SET secret = 'restored'")
    new = cookie_of(signed_in(app_at(terminal), "ana"))
    assert [status_with(running, it.key, it.value) for it in (new, old)] == [200, 401]


def test_a_proxy_s_own_login_is_no_wrong_password(terminal):
    terminal.configure(http_behind_proxy=True)
    web, proxy = app_at(terminal).test_client(), {"auth": ("ana", "the proxy's")}
    for _ in range(8):
        assert web.get("/", **proxy).status_code == 303
        assert web.get("/plan.json", **proxy).status_code == 401
    assert web.get("/plan.json", auth=("ana", PASSWORD)).status_code == 200
    assert try_password(web, "ana", **proxy).status_code == 303
    assert web.get("/", **proxy).status_code == 200


def test_nor_are_many_people_s_logins_or_a_browser_s_own_requests(terminal):
    web = app_at(terminal).test_client()
    for number in range(31):
        web.get("/", auth=(f"staff {number}", "the proxy's"))
        web.get("/favicon.ico", auth=("ana", "the proxy's"))
    assert web.get("/", auth=("ana", PASSWORD)).status_code == 200
    assert try_password(web, "ana").status_code == 303


def test_guessing_through_a_page_is_still_limited(terminal):
    web = app_at(terminal).test_client()
    for password in (*"abcde", PASSWORD):
        assert web.get("/", auth=("ana", password)).status_code == 303


def test_a_scraper_s_password_is_hashed_once_and_one_at_a_time(terminal, monkeypatch):
    held, check = [], users.check_password_hash
    monkeypatch.setattr(users, "_proven", set())
    monkeypatch.setattr(
        users, "check_password_hash", lambda *it: held.append(users._hashing.locked()) or check(*it)
    )
    web = app_at(terminal).test_client()

    def scrape(password=PASSWORD):
        return web.get("/metrics", auth=("ana", password)).status_code

    assert ([scrape(), scrape(), scrape("wrong")], held) == ([200, 200, 401], [True, True])
    users.change_password(terminal.database, "ana", "another password", "")
    assert scrape() == 401


def test_a_secure_cookie_over_plain_http_names_the_cure(terminal):
    terminal.configure(http_secure_cookie=True)
    web = app_at(terminal).test_client(use_cookies=False)
    form = {"name": "ana", "password": PASSWORD, "csrf_token": token_in(web.get("/sign-in").text)}
    assert "only over HTTPS" in web.post("/sign-in", data=form).text


def test_writes_that_wait_for_a_lock_hold_up_no_reader(terminal, serve, monkeypatch):
    server, waiting, free = serve(), [], threading.Event()
    login = {"Authorization": "Basic " + base64.b64encode(f"ana:{PASSWORD}".encode()).decode()}

    def send(method, path, body=None):
        connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=20)
        connection.request(method, path, body, login | {"Content-Type": "application/json"})
        return connection

    def locked(*arguments, write=Database.write):
        waiting.append(1)
        free.wait()
        return write(*arguments)

    monkeypatch.setattr(Database, "write", locked)
    try:
        writes = [send("PATCH", "/api/calls/A", '{"weight": 2}') for _ in range(2 * THREADS)]
        wait_until(lambda: len(waiting) >= THREADS)
        assert [send("GET", it).getresponse().status for it in ("/healthz", "/")] == [200, 200]
    finally:
        free.set()
    assert {it.getresponse().status for it in writes} == {200}
