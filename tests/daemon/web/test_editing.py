"""The forms' answers, previews, uploads, the line-up and the API, without a browser."""

import html
import io
import re
from dataclasses import fields

import pytest

from berthplan.daemon.runs.edits import moving
from berthplan.daemon.runs.runner import prepare_solver
from berthplan.daemon.web import forms
from berthplan.db import claims, edits
from berthplan.db.records import Call
from tests.daemon.chart import samples
from tests.daemon.files.test_fields import WORKED_OUT
from tests.daemon.web.people import PASSWORD, add_user, app_at, change, pressing, signed_in
from tests.terminal import START, at

NO_PIN = dict.fromkeys(moving.PIN_FIELDS, "")


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def web(terminal):
    """A lies alongside for hours 0-10, B is committed for 11-31, and C is tentative for 32-42."""
    samples.queue(terminal)
    add_user(terminal, "ana")
    return signed_in(app_at(terminal), "ana")


def value(terminal, call_id, field):
    with terminal.database.read() as connection:
        return edits.read_row(connection, "vessel_calls", call_id)[field]


def pin(call_id, hours):
    prepare_solver()
    time = f"{at(hours):%Y-%m-%dT%H:%M}"
    return change(call_id, NO_PIN, pinned_quay="main", pinned_from_m="0", pinned_at=time)


def test_every_column_has_a_place_in_a_form_and_the_optional_ones_are_folded_away(web):
    for name, table in (("call", "vessel_calls"), ("closure", "closures"), ("stock", "stocks")):
        form = web.get(f"/edit-{name}").text
        missing = {field for field in edits.field_types(table) if f'name="{field}"' not in form}
        assert missing <= {"closure_id"}
    assert {field.name for field in fields(Call)} - set(forms.LABELS) == WORKED_OUT
    unfolded = web.get("/edit-call?key=B").text.partition("<details")[0]
    assert not any(f'name="{name}"' in unfolded for name in ("laytime_hours", "on_hold", "imo"))
    assert 'name="imo"' in web.get("/edit-call?key=A").text.partition("<details")[0]
    assert "Stocks" not in web.get("/line-up").text


def test_the_line_up_lists_open_calls_however_far_off(terminal, web):
    terminal.call("far", eta=2000)
    terminal.call("off", eta=40, cancelled=True)
    terminal.call("gone", eta=-30, berthed_at=-30, departed_at=-20)
    samples.plan(terminal, 5, revise=True)
    page = web.get("/line-up").text
    names = ["MV A", "MV B", "MV C", "MV far"]
    assert sorted(names, key=page.index) == names
    assert ('Open calls <span class="quiet">4<' in page, "Past the horizon" in page) == (True, True)


def test_a_form_s_questions_are_answered_one_after_another(terminal, web):
    terminal.configure(timezone="Europe/Amsterdam")
    web = signed_in(app_at(terminal), "ana")
    form = change("B", {"berthed_at": "", "cargo": ""}, berthed_at="2026-10-25T02:30", cargo="ore")
    terminal.update("B", cargo="coal")
    answer = web.post("/edit", data=form).text
    for words, label in (
        ("happens twice", "2026-10-25 02:30+01:00"),
        ("someone changed cargo", "Go on with mine"),
        ("in the future", "It is right"),
    ):
        assert words in answer
        assert terminal.rows("edits") == []
        answer = web.post("/edit", data=form | pressing(answer, label)).text
    assert "data-done" in answer
    assert f"{value(terminal, 'B', 'berthed_at'):%d %H:%M}" == "25 01:30"


def test_a_move_is_previewed_then_stored_and_the_plan_follows(terminal, web):
    form = pin("C", 40)
    answer = web.post("/move", data=form).text
    assert ("8 h later" in answer, "leave 8 hours later" in answer) == (True, True)
    assert terminal.rows("edits") == []
    assert "data-done" in web.post("/move", data=form | pressing(answer, "Confirm")).text
    terminal.replan(5)
    assert terminal.times("tentative_plan") == {"C": (40, 50)}


def test_the_line_up_and_a_preview_give_the_range_of_unloaders(terminal):
    terminal.quay("main", 640, unloaders=4, unloader_rate_tph=1000)
    terminal.call("LONG", 30, None, tonnes=80_000, max_unloaders=4)
    terminal.call("SHORT", 34, None, tonnes=8000, max_unloaders=2, weight=50)
    terminal.plan()
    add_user(terminal, "ana")
    web = signed_in(app_at(terminal), "ana")
    assert "2 to 4 unloaders" in web.get("/line-up").text
    assert "2 to 4 unloaders" in web.post("/move", data=pin("SHORT", 38)).text


@pytest.mark.parametrize("commitments", ["fixed", "live"])
def test_a_move_onto_a_commitment_offers_to_release_it(terminal, web, commitments):
    terminal.configure(commitments=commitments)
    for call_id, reports in (
        ("A", {"berthed_at": 0}),
        ("B", {"arrived_at": 1}),
        ("C", {"arrived_at": 2}),
    ):
        terminal.update(call_id, **reports)
    samples.plan(terminal, 5, revise=True)
    web = signed_in(app_at(terminal), "ana")
    form = pin("C", 11)
    answer = web.post("/move", data=form).text
    assert ("That cannot be" in answer, "Confirm" in answer) == (True, False)
    answer = web.post("/move", data=form | pressing(answer, "Try with MV B released")).text
    assert "11 h later" in answer
    assert terminal.rows("release_requests") == []
    web.post("/move", data=form | pressing(answer, "Confirm"))
    terminal.replan(5)
    assert terminal.times() == {"A": (0, 10), "C": (11, 21), "B": (22, 42)}
    assert len({row.edit_id for row in terminal.rows("edits")}) == 1


def test_a_move_that_cannot_be_says_why(terminal, web):
    onto_a = web.post("/move", data=pin("C", 7)).text
    assert ("That cannot be" in onto_a, "MV A released" in onto_a) == (True, False)
    assert "It clashes with MV A" in onto_a
    terminal.close(50, 60, None, kind="no_movement", reason="fog")
    terminal.quay("short", 100)
    for form, cause in (
        (pin("C", 55), "would have to wait for the stop to movements (fog)"),
        (pin("C", 40) | {"pinned_quay": "short"}, "It cannot use short"),
        (pin("C", 40) | {"pinned_from_m": "100"}, "past the end of main"),
    ):
        answer = web.post("/move", data=form).text
        assert (cause in answer, "Confirm" in answer) == (True, False), answer
    assert "has passed" in web.post("/move", data=pin("C", 2)).text
    terminal.update("A", berthed_at=0)
    assert "reported berthed" in web.post("/move", data=pin("A", 50)).text


def test_a_ship_that_has_no_place_is_moved_or_refused_with_a_reason(terminal, web):
    terminal.call("far", eta=500)
    terminal.call("held", eta=40, on_hold=True)
    samples.plan(terminal, 5, revise=True)
    held = web.post("/move", data=pin("held", 60)).text
    assert ("on hold" in held, "Confirm" in held) == (True, False)
    for path, form in (
        ("/move", change("far", NO_PIN, pinned_quay="main")),
        ("/put-before", {"_key": '"C"', "other": '["far", ""]'}),
    ):
        assert "Confirm" in web.post(path, data=form).text


def test_a_preview_of_an_earlier_plan_is_made_again_before_anything_is_stored(terminal, web):
    form = pin("C", 40)
    confirmed = form | pressing(web.post("/move", data=form).text, "Confirm")
    samples.plan(terminal, 5, revise=True)
    assert "The plan has changed" in web.post("/move", data=confirmed).text
    assert terminal.rows("edits") == []


def test_putting_a_ship_before_another_and_back(terminal, web):
    prepare_solver()
    for first, second, times in (("C", "B", {"C": 11, "B": 22}), ("B", "C", {"B": 11, "C": 32})):
        form = {"_key": f'"{first}"', "other": f'["{second}", ""]'}
        answer = web.post("/put-before", data=form).text
        web.post("/put-before", data=form | pressing(answer, "Confirm"))
        assert (value(terminal, first, "follows"), value(terminal, second, "follows")) == (
            None,
            first,
        )
        terminal.replan(5)
        planned = terminal.times() | terminal.times("tentative_plan")
        assert {call_id: planned[call_id][0] for call_id in "BC"} == times


def test_a_preview_gives_way_to_a_run_and_is_bounded(terminal, web, monkeypatch):
    limits = []

    def overtaken_by_a_run(_database, settings, _day, _now, _trial, stop, _effort):
        limits.append(settings.time_limit_s)
        with terminal.database.write() as connection:
            claims.start_run(connection, START.date(), at(5), 60)
        while not stop():
            pass

    monkeypatch.setattr(moving, "what_if", overtaken_by_a_run)
    for _ in range(2):
        assert "The plan is being revised" in web.post("/move", data=pin("C", 40)).text
    assert limits == [moving.SOLVE_LIMIT_S]


@pytest.mark.parametrize("backend", ["sqlite", "postgresql", "mariadb"])
def test_an_upload_is_previewed_stored_as_previewed_and_undone(terminal, web):
    def upload(content, **form):
        return web.post("/upload", data={"file": (io.BytesIO(content), "ships.csv"), **form}).text

    header, before = b"call_id,vessel_name,loa_m,eta\n", set(terminal.rows("vessel_calls"))
    assert "22500" in upload(header + b"N,New,22500,2026-03-03 08:00\n")
    many = "".join(f"M{n},Ship {n},100,2026-03-03 08:00\n" for n in range(1001))
    assert "over 1,000 calls" in upload(header + many.encode())
    content = header + b"N,<b>New,100,2026-03-03 08:00\nB,MV B,210,2026-03-02 07:00\n"
    answer = upload(content)
    assert ("&lt;b&gt;New" in answer, "(was 200)" in answer) == (True, True)
    terminal.update("B", loa_m=205)
    assert "have changed since" in upload(content, **pressing(answer, "Store"))
    terminal.update("B", loa_m=200)
    assert set(terminal.rows("vessel_calls")) == before
    assert "data-done" in upload(content, **pressing(answer, "Store"))
    logged = {(row.user_name, row.call_id, row.field) for row in terminal.rows("edits")}
    assert logged >= {("ana", "B", "loa_m"), ("ana", "N", "eta")}
    web.post("/undo", data={"edit_id": terminal.rows("edits")[0].edit_id})
    assert set(terminal.rows("vessel_calls")) == before


def test_the_api_is_set_from_json(terminal, web):
    def patch(path, body):
        return web.patch(f"/api/calls/{path}", json=body, auth=("ana", PASSWORD))

    new = {"vessel_name": "New", "loa_m": 99.5, "eta": "now", "on_hold": True, "cargo": None}
    assert patch("2026/7 海", new).status_code == 200
    assert [value(terminal, "2026/7 海", name) for name in new] == ["New", 99.5, at(5), True, None]
    assert patch("A", {"call_id": "A", "cargo": None}).json == {
        "call_id": "A",
        "changes": [{"field": "cargo", "old_value": "coal", "new_value": None}],
    }
    before = terminal.rows("edits")
    for body, cause in (([1], "JSON object"), ({"cargo": []}, "cargo"), ({"loa_m": True}, "loa_m")):
        response = patch("B", body)
        assert (response.status_code, cause in response.json["error"]) == (400, True)
    for text, cause in (('{"cargo":', "JSON object"), ('{"loa_m": 1}', "loa_m")):
        untyped = web.patch("/api/calls/B", data=text, auth=("ana", PASSWORD))
        assert (untyped.status_code, cause in untyped.json["error"]) == (400, True)
    future = {"berthed_at": "2026-03-09 08:00"}
    assert (patch("B", future).status_code, len(patch("B", future).json["doubts"])) == (409, 1)
    assert terminal.rows("edits") == before
    assert patch("B?confirm=true", future).status_code == 200


def test_damaged_forms_are_refused_without_a_crash(terminal, web):
    for path in ("/edit", "/move", "/put-before", "/release", "/undo", "/upload"):
        for form in (
            {},
            change("C", {"nonsense": "1"}, nonsense="2"),
            change("C", {"cargo": 1}),
            change("\0\ud800", NO_PIN, other='["\\u0000", ""]'),
            change("C", {}) | {"_key": "[" * 9000, "_release": "1", "edit_id": "9" * 40},
            {"_table": "closures", "_key": '"²"', "_delete": ""},
            {"_table": "vessel_calls", "_key": '"C"', "_delete": ""},
        ):
            response = web.post(path, data=form)
            assert response.status_code in (200, 400), (path, form)
    assert terminal.rows("edits") == []


def as_opened(web, address):
    """What a browser sends for a form in which nothing was touched."""
    inputs = re.findall(r'<input[^>]* name="(.*?)" value="(.*?)"', web.get(address).text)
    return {name: html.unescape(text) for name, text in inputs if text != "true"}


def test_a_recount_with_the_same_tonnes_gets_the_new_time(terminal, web, cli, monkeypatch):
    def counted_at():
        with terminal.database.read() as connection:
            return edits.read_row(connection, "stocks", "coal")["counted_at"]

    terminal.insert("stocks", cargo="coal", tonnes=90_000, counted_at=0, use_tpd=1000)
    web.post("/edit", data=as_opened(web, "/edit-stock?key=coal") | {"use_tpd": "900"})
    assert counted_at() == at(0)
    web.post("/edit", data=as_opened(web, "/edit-stock?key=coal"))
    assert counted_at() == at(5)
    terminal.execute("DELETE FROM stocks")
    terminal.insert("stocks", cargo="coal", tonnes=90_000, counted_at=0, use_tpd=1000)
    retyped = {"use_tpd": "900", "_typed.tonnes": ""}
    web.post("/edit", data=as_opened(web, "/edit-stock?key=coal") | retyped)
    assert counted_at() == at(5)

    assert "Nothing changed" in web.post("/edit", data=as_opened(web, "/edit-report?key=A")).text
    terminal.update("A", berthed_at=0, tonnes_left=40_000, tonnes_left_at=1)
    assert "Nothing changed" in web.post("/edit", data=as_opened(web, "/edit-call?key=A")).text
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    for recount in (
        lambda: web.post("/edit", data=as_opened(web, "/edit-report?key=A")),
        lambda: web.patch("/api/calls/A", json={"tonnes_left": 40_000}, auth=("ana", PASSWORD)),
        lambda: cli("set", "A", "tonnes_left=40000", "--yes"),
    ):
        terminal.update("A", tonnes_left_at=1)
        recount()
        assert value(terminal, "A", "tonnes_left_at") >= at(5)


@pytest.mark.parametrize("is_planned", [True, False])
def test_a_departed_ships_card_keeps_its_wait_and_its_demurrage(terminal, web, is_planned):
    terms = {"demurrage_per_day": 24_000, "laytime_hours": 12}
    reports = {"arrived_at": 2, "berthed_at": 11, "departed_at": 31}
    if is_planned:
        terminal.update("B", **terms, **reports)
    for hours in (32, 24 * 40):
        samples.plan(terminal, hours)
    if not is_planned:
        terminal.call("old", **terms, **reports)
    web.application.hours = 24 * 40
    web = signed_in(web.application, "ana")
    card = web.get(f"/?call={'B' if is_planned else 'old'}").text.partition('class="card"')[2]
    assert ("after a wait of 9 h" in card, "17,000" in card) == (True, True)
