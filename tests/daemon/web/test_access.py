"""Who may read, and who may write."""

import io
import json
import re

import pytest

from berthplan.daemon.runs import users
from berthplan.db import tables
from tests.daemon.chart import samples
from tests.daemon.web.people import (
    PASSWORD,
    add_user,
    app_at,
    change,
    cookie_of,
    pressing,
    signed_in,
    try_password,
)

on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])
PAGES = ["/", "/calls", "/line-up", "/outlook", "/report", "/terminal"]
FILES = ["/plan.json", "/chart.svg", "/report.xlsx", "/metrics"]
READING = PAGES + FILES
LINE_UP = b"call_id,vessel_name,loa_m,eta\nN,New,100,2026-03-03 08:00\n"


@pytest.fixture
def app(terminal):
    samples.queue(terminal)
    add_user(terminal, "ana")
    add_user(terminal, "vic", "viewer")
    return app_at(terminal)


def everything(terminal):
    return {name: terminal.rows(name) for name in tables.metadata.tables}


def writing_requests(planner):
    """For each route that writes, a request that changes something if it is let in."""
    planner.post("/edit", data=change("C", {"cargo": ""}, cargo="to be undone"))
    file = lambda: {"file": (io.BytesIO(LINE_UP), "line-up.csv")}  # noqa: E731
    confirmed = pressing(planner.post("/upload", data=file()).text, "Store")
    pin = {"pinned_quay": "main", "pinned_from_m": "0", "pinned_at": "2026-03-05T06:00"}
    forms = {
        "/undo": {"edit_id": 1},
        "/forget-mapping": {"_key": '"agent"'},
        "/edit": change("C", {"tonnes": ""}, tonnes="5"),
        "/release": {"_key": '"B"'},
        "/move": change("C", dict.fromkeys(pin, ""), **pin, _previewed=1),
        "/put-before": {"_key": '"C"', "other": '["B", ""]', "_previewed": 1},
        "/second-berth": {"_key": '"C"', "tonnes": "2"},
        "/add-user": {"name": "new", "role": "planner", "new": PASSWORD, "again": PASSWORD},
        "/password": {"old": PASSWORD, "new": PASSWORD, "again": PASSWORD},
    }
    requests = {
        path: lambda form=form, path=path: {"path": path, "method": "POST", "data": form}
        for path, form in forms.items()
    }
    return requests | {
        "/upload": lambda: {"path": "/upload", "method": "POST", "data": file() | confirmed},
        "/api/calls/<path:call_id>": lambda: {
            "path": "/api/calls/C",
            "method": "PATCH",
            "json": {"weight": 7},
        },
        "/quote-<any(call, closure):kind>": lambda: {
            "path": "/quote-closure",
            "method": "POST",
            "data": {"hours": "1", "last_day": "2026-03-03"},
        },
        "/sign-out": lambda: {"path": "/sign-out", "method": "POST"},
    }


@on_sqlite
def test_no_writing_route_changes_anything_for_the_wrong_caller(terminal, app):
    nobody, viewer, planner = app.test_client(), signed_in(app, "vic"), signed_in(app, "ana")
    requests, as_planner = writing_requests(planner), {"auth": ("ana", PASSWORD)}
    terminal.insert(
        "import_mappings",
        name="agent",
        kind="calls",
        headings="[]",
        sheets="[]",
        options="{}",
        saved_at=0,
    )
    writing = {
        rule.rule for rule in app.url_map.iter_rules() if rule.methods - {"GET", "HEAD", "OPTIONS"}
    }
    assert writing == {*requests, "/sign-in"}
    viewers_token = viewer.environ_base["HTTP_X_CSRFTOKEN"]
    cookie = cookie_of(planner)
    planner.set_cookie(cookie.key, cookie.value, domain="berths.example")

    for rule, request in requests.items():
        before, is_api = everything(terminal), rule.startswith("/api")
        refusals = {
            "no token": planner.open(**request(), environ_overrides={"HTTP_X_CSRFTOKEN": ""}),
            "another's token": planner.open(**request(), headers={"X-CSRFToken": viewers_token}),
            "foreign host": planner.open(
                **request(), **as_planner, base_url="http://berths.example"
            ),
        }
        expected = dict(zip(refusals, (401, 401, 403) if is_api else (400, 400, 403), strict=True))
        if rule != "/sign-out":
            refusals["nobody"] = nobody.open(**request())
            refusals["wrong password"] = nobody.open(**request(), auth=("ana", "wrong"))
            expected |= {"nobody": 401, "wrong password": 401}
        if rule not in ("/sign-out", "/password"):
            refusals["viewer"] = viewer.open(**request(), auth=("vic", PASSWORD))
            expected["viewer"] = 403
        assert {who: answer.status_code for who, answer in refusals.items()} == expected, rule
        assert everything(terminal) == before, rule
        assert planner.open(**request(), **as_planner).status_code < 400, rule
        assert (everything(terminal) == before) == rule.startswith("/quote"), rule

    before, form = everything(terminal), {"name": "ana", "password": PASSWORD}
    assert nobody.post("/sign-in", data=form).status_code == 400
    assert try_password(nobody, "ana", headers={"Host": "berths.example"}).status_code == 403
    assert everything(terminal) == before


@on_sqlite
def test_with_no_users_the_page_is_read_only(terminal):
    samples.queue(terminal)
    terminal.configure(http_password="shared")
    web, auth = app_at(terminal).test_client(), ("any", "shared")
    page = web.get("/?call=B", auth=auth)
    assert "Set-Cookie" not in page.headers
    assert not any(text in page.text for text in ("Sign in", "data-open", "one-click", "data-json"))
    assert web.get("/sign-in", auth=auth).status_code == 404
    assert web.post("/release", data={"_key": '"B"'}, auth=auth).status_code == 401
    assert web.patch("/api/calls/B", json={"cargo": "x"}, auth=auth).status_code == 401
    assert terminal.rows("edits") == []


@on_sqlite
def test_with_users_reading_needs_one_of_them_or_the_shared_password(terminal, app):
    nobody, viewer = app.test_client(), signed_in(app, "vic")
    assert {nobody.get(route).status_code for route in PAGES} == {303}
    assert {nobody.get(route).status_code for route in FILES} == {401}
    assert nobody.get("/").location == "sign-in"
    assert nobody.get("/static/editing.css").status_code == 200
    app.hours = 11.9 + 5
    for route in READING:
        assert viewer.get(route).status_code == 200
        assert nobody.get(route, auth=("vic", PASSWORD)).status_code == 200
    for route in ("/?call=B", "/calls", "/terminal"):
        assert re.findall('data-open="(.*?)"', viewer.get(route).text) == ["password"]
    assert "ana" not in viewer.get("/terminal").text
    for form in ("/edit-call?key=B", "/edit-quay", "/berth-next?key=C", "/add-user"):
        assert viewer.get(form).status_code == 403

    terminal.configure(http_password="shared")
    app = app_at(terminal, 30)
    nobody, planner = app.test_client(), signed_in(app, "ana")
    assert nobody.get("/healthz").json == {"ok": False, "problems": []}
    assert planner.get("/healthz").json["problems"]
    assert nobody.get("/styles.css").status_code == 200
    for route in READING:
        assert nobody.get(route).headers["WWW-Authenticate"].startswith("Basic")
        assert nobody.get(route, auth=("any", "shared")).status_code == 200
        assert planner.get(route).status_code == 200
    assert (
        nobody.patch("/api/calls/B", json={"cargo": "x"}, auth=("ana", "shared")).status_code == 401
    )


@on_sqlite
def test_a_wide_bind_stays_shut_when_its_last_user_is_removed(terminal):
    terminal.configure(http_host="berths.example")
    web = app_at(terminal).test_client()
    assert {web.get(route).status_code for route in READING} == {403}


def test_a_session_outlasts_a_restart_but_not_its_time_its_user_or_signing_out(terminal, app):
    def is_let_in(cookie, hours=5):
        web = app_at(terminal, hours).test_client()
        web.set_cookie(cookie.key, cookie.value)
        return web.get("/plan.json").status_code == 200

    first, second = signed_in(app, "ana"), signed_in(app, "ana")
    cookies = [cookie_of(web) for web in (first, second)]
    assert (cookies[0].http_only, cookies[0].same_site) == (True, "Lax")
    assert [is_let_in(cookies[0], hours) for hours in (16.9, 17)] == [True, False]
    first.post("/sign-out")
    assert [is_let_in(cookie) for cookie in cookies] == [False, True]
    users.remove_user(terminal.database, "ana")
    users.add_user(terminal.database, "ana", users.Role.PLANNER, PASSWORD)
    assert not is_let_in(cookies[1])


@on_sqlite
def test_wrong_passwords_are_limited_across_the_form_and_the_api(app):
    web, planner = app.test_client(), signed_in(app, "ana")
    for _ in range(3):
        assert "do not match" in try_password(web, "ana", "wrong").text
    for _ in range(2):
        assert web.patch("/api/calls/B", auth=("ana", "wrong")).status_code == 401
    assert try_password(web, "ana").status_code == 429
    assert web.get("/plan.json", auth=("ana", PASSWORD)).headers["Retry-After"] == "300"
    assert planner.get("/").status_code == 200
    assert try_password(app.test_client(), "vic").status_code == 303
    elsewhere = {"environ_base": {"REMOTE_ADDR": "127.0.0.2"}}
    assert try_password(app.test_client(), "ana", **elsewhere).status_code == 303
    app.hours += 5 / 60
    assert try_password(web, "ana").status_code == 303


def test_anyone_changes_their_own_password_which_ends_their_other_sessions(app):
    def answer(old, new, again=None):
        return here.post("/password", data={"old": old, "new": new, "again": again or new}).text

    here, elsewhere, planner = signed_in(app, "vic"), signed_in(app, "vic"), signed_in(app, "ana")
    assert "present password is not right" in answer("wrong", "another one")
    assert "differ" in answer(PASSWORD, "another one", "another two")
    assert "needs 8 to" in answer(PASSWORD, "short")
    assert "data-done" in answer(PASSWORD, "another one")
    assert [web.get("/").status_code for web in (here, elsewhere, planner)] == [200, 303, 200]
    assert "do not match" in try_password(app.test_client(), "vic").text
    assert try_password(app.test_client(), "vic", "another one").status_code == 303


@on_sqlite
def test_a_session_cannot_guess_its_user_s_password_without_limit(app):
    web, form = signed_in(app, "vic"), {"old": "wrong", "new": PASSWORD, "again": PASSWORD}
    assert [web.post("/password", data=form).status_code for _ in range(6)] == [200] * 5 + [429]


@on_sqlite
def test_requests_are_limited_in_size(terminal, app):
    planner = signed_in(app, "ana")
    assert planner.post("/edit", data=change("B", {}, cargo="x" * 70_000)).status_code == 413
    for size, status in ((200_000, 200), (2_200_000, 413)):
        file = io.BytesIO(LINE_UP + b"\n" * size), "line-up.csv"
        assert planner.post("/upload", data={"file": file}).status_code == status
    body = {"data": json.dumps({"cargo": "x" * 70_000}), "content_type": "application/json"}
    assert planner.patch("/api/calls/B", **body, auth=("ana", PASSWORD)).status_code == 413
    assert terminal.rows("edits") == []
