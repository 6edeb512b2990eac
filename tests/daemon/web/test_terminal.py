"""Setting up a terminal on the page, previewing edits, and searching calls."""

import html
import io
import json
import re

import pytest

from berthplan.daemon.runs.runner import prepare_solver
from berthplan.db import tables
from tests.daemon.chart import samples
from tests.daemon.web.people import add_user, app_at, change, pressing, signed_in
from tests.daemon.web.test_editing import as_opened
from tests.terminal import SQLITE_ONLY

SET_UP = ("quays", "quay_cargoes", "movement_rules", "tides", "stocks", "closures", "vessels")
ROWS = {
    "quay": ({"name": samples.MARKUP, "length_m": "300", "unloaders": "2"}, {"length_m": "310"}),
    "cargo": ({"quay": "main", "cargo": '煤 "A"', "rate_tph": "900"}, {"rate_tph": ""}),
    "rule": ({"name": "day", "from_time": "06:00", "to_time": "18:00"}, {"to_time": "19:30"}),
    "tide": ({"at": "3 Mar 04:10", "height_m": "-0.2"}, {"height_m": "0.3"}),
}
FILES = {
    "quays": "name,length_m,cargoes\nmain,260,coal:900|ore\nnew,300,ore\n",
    "tides": "at,height_m\n2026-03-02 03:00,0.5\n2026-03-02 09:00,4\n",
    "movement_rules": "name,spacing_minutes\ntugs,90\n",
    "stocks": "cargo,tonnes,use_tpd,counted_at\nore,90000,1000,2026-03-02 06:00\n",
    "closures": "quay,starts_at,ends_at\nmain,2026-03-05 06:00,2026-03-05 09:00\n",
    "vessels": "vessel_name,loa_m\nALBA,190\n",
}


@pytest.fixture
def web(terminal):
    """A lies alongside for hours 0-10, B is committed for 11-31, and C is tentative for 32-42."""
    samples.queue(terminal)
    add_user(terminal, "ana")
    return signed_in(app_at(terminal), "ana")


def contents(terminal, names=SET_UP):
    return {name: set(terminal.rows(name)) for name in names}


def undo(web):
    assert "Undone." in web.post("/undo", data=as_opened(web, "/undo")).text


def save(web, address, **typed):
    form = web.get(address).text
    lists = re.findall(r'<select name="(\w+)">(?:(?!</select).)*?value="([^"]*)" selected', form)
    return web.post("/edit", data=as_opened(web, address) | dict(lists) | typed).text


@pytest.mark.parametrize("kind", ROWS)
def test_a_row_is_added_changed_and_deleted_and_each_is_undone(terminal, web, kind):
    (added, changed), states = ROWS[kind], [contents(terminal)]
    assert "data-done" in save(web, f"/edit-{kind}", **added)
    page = web.get("/terminal").text
    assert "<script>alert" not in page
    address = "/" + re.findall(rf'data-open="(edit-{kind}\?key=(?!main).*?)"', page)[0]
    for typed in (changed, {"_delete": ""}):
        states.append(contents(terminal))
        assert "data-done" in save(web, address, **typed)
        assert contents(terminal) != states[-1]
    assert contents(terminal) == states[0]
    assert {row.user_name for row in terminal.rows("edits")} == {"ana"}
    for state in reversed(states):
        undo(web)
        assert contents(terminal) == state


@pytest.mark.parametrize("kind", FILES)
def test_a_file_is_previewed_stored_and_undone(terminal, web, kind):
    def upload(**form):
        file = io.BytesIO(FILES[kind].encode()), "file.csv"
        return web.post("/upload", data={"file": file, "kind": kind, **form}).text

    terminal.insert("quay_cargoes", quay="main", cargo="grain")
    before, preview = contents(terminal), upload()
    assert contents(terminal) == before
    assert "data-done" in upload(**pressing(preview, "Store"))
    assert contents(terminal)[kind] != before[kind]
    undo(web)
    assert contents(terminal) == before


@SQLITE_ONLY
def test_what_makes_no_sense_is_refused_in_the_form_s_words(terminal, web):
    terminal.close(50, 60)
    terminal.insert("quay_cargoes", quay="main", cargo="ore")
    save(web, "/edit-tide", **ROWS["tide"][0])
    before = contents(terminal)
    for address, typed, cause in (
        ("/edit-quay", {"name": "main", "length_m": "300"}, "already a quay"),
        ("/edit-quay", {"name": "x", "length_m": "-3"}, "“Length, m”"),
        ("/edit-quay", {"name": "x", "length_m": "300", "unloaders": "2.5"}, "whole"),
        ("/edit-quay?key=main", {"_delete": ""}, "while closures and its cargoes name it"),
        ("/edit-quay?key=main", {"length_m": "24"}, "MV A lies up to metre 210"),
        ("/edit-quay", {"name": "Main", "length_m": "300"}, "only in letter case"),
        ("/edit-cargo", {"quay": "main", "cargo": "Ore"}, "only in letter case"),
        ("/edit-call?key=C", {"eta": "Tue 2 Mar 08:00"}, "Change the date too"),
        ("/edit-call?key=C", {"quays": "main, aux"}, "Put | between"),
        ("/edit-cargo", {"quay": "nowhere", "cargo": "ore"}, "nowhere"),
        ("/edit-rule", {"name": "r", "from_time": "25:00", "to_time": "6:00"}, "time of day"),
        ("/edit-rule", {"name": "r", "from_time": "06:00"}, "“Allowed until”"),
        ("/edit-rule", {"name": "r"}, "“Minutes between berthings”"),
        ("/edit-tide", ROWS["tide"][0], "already such a tide"),
        ("/edit-tide", {"at": "31 Feb 04:00", "height_m": "1"}, "“Time”: &#39;31 Feb"),
    ):
        answer = save(web, address, **typed)
        assert (cause in answer, "Nothing is stored" in answer) == (True, True), answer
    assert contents(terminal) == before


@SQLITE_ONLY
def test_a_file_of_the_wrong_kind_is_answered_with_no_word_of_options(web):
    answer = web.post("/upload", data={"file": (io.BytesIO(FILES["quays"].encode()), "q.csv")}).text
    assert ("It lists" in answer, "--" in answer) == (True, False)


@SQLITE_ONLY
def test_a_number_is_taken_as_the_page_writes_it(terminal, web):
    assert "“Tonnes” 60000" in save(web, "/edit-call?key=C", tonnes="60,000")


@SQLITE_ONLY
def test_fog_can_be_ended_in_the_minute_in_which_it_was_entered(terminal, web):
    terminal.close(5, 20, None, kind="no_movement")
    button = re.search(r'data-title="It is over">(.*?)</form>', web.get("/").text, re.DOTALL)[1]
    form = {k: html.unescape(v) for k, v in re.findall(r'name="(.*?)" value="(.*?)"', button)}
    assert "data-done" in web.post("/edit", data=form).text


@SQLITE_ONLY
def test_the_settings_shown_hold_no_secret(terminal, web):
    secrets = {"http_password": "hunter2", "webhook_url": "https://hunter2.example/hook"}
    terminal.configure(gap_m=33, **secrets)
    page = signed_in(app_at(terminal), "ana").get("/terminal").text
    assert ("<bdi>33</bdi>" in page, "hunter2" in page, "sqlite" in page) == (True, False, False)


def test_any_edit_is_priced_and_nothing_is_stored(terminal, web):
    prepare_solver()
    before = contents(terminal, tables.metadata.tables)
    for address, typed, effect in (
        ("/edit-call?key=C", {"eta": "3 Mar 17:00"}, "leave 3 hours later"),
        ("/edit-call?key=B", {"cancelled": "true"}, "leave 21 hours sooner"),
        ("/edit-closure", {"starts_at": "3 Mar 14:00", "ends_at": "3 Mar 19:00"}, "5 hours later"),
        ("/edit-quay", {"name": "aux", "length_m": "240"}, "hours sooner"),
        ("/edit-tide", ROWS["tide"][0], "Nothing in the plan would move"),
    ):
        assert effect in save(web, address, **typed, _preview=""), address
    assert contents(terminal, tables.metadata.tables) == before


@SQLITE_ONLY
def test_answering_a_question_does_not_turn_a_preview_into_a_save(terminal, web):
    prepare_solver()
    form = change("C", {"cargo": "stale"}, cargo="ore", _preview="")
    overruled = pressing(web.post("/edit", data=form).text, "Go on with mine")
    del form["_preview"]
    assert 'id="cost"' in web.post("/edit", data=form | overruled).text
    assert terminal.rows("edits") == []


def test_a_search_finds_calls_of_any_time_by_any_of_their_words(terminal, web):
    def found(text, **more):
        page = web.get("/calls", query_string={"q": text, **more}).text
        return re.findall(r'<td><a href="\./\?call=(\w+)', page)

    terminal.call("old", -20_000, vessel_name="Alba 100%", berthed_at=-20_000, departed_at=-19_990)
    terminal.call("off", 9, vessel_name="ALBA", cargo="ore", cancelled=True)
    assert found("alba") == found("ore alb") == ["off"]
    assert found("alba", all=1) == ["off", "old"]
    terminal.update("off", vessel_name="RÔMULO")
    assert found("rômulo") == ["off"]
    assert found("%") == ["old"]
    assert found("9336062") == ["A"]
    assert found("_") == found("\0x") == []
    assert found("", sort="-departs") == ["C", "B", "A"]


@SQLITE_ONLY
def test_a_second_berth_takes_a_part_of_the_cargo_and_is_undone_as_one(terminal, web):
    terminal.quay("aux")
    before = contents(terminal, ["vessel_calls", "call_quays"])
    form = {"_key": json.dumps("C"), "second_quay": "aux"}
    assert (
        "less than the whole 10"
        in web.post("/second-berth", data=form | {"handling_hours": 10}).text
    )
    web.post("/second-berth", data=form | {"handling_hours": 4})
    legs = terminal.rows("vessel_calls", "vessel_name = 'MV C' ORDER BY call_id")
    assert [(leg.handling_hours, leg.follows) for leg in legs] == [(6, None), (4, "C")]
    undo(web)
    assert contents(terminal, before) == before


@SQLITE_ONLY
def test_a_second_berth_keeps_the_ship_s_limits_and_what_it_has_landed(terminal, web):
    def split(**typed):
        return web.post("/second-berth", data={"_key": '"A"', **typed}).text

    terminal.quay("aux")
    terminal.insert("call_quays", call_id="A", quay="main", handling_hours=13)
    limits = {"max_unloaders": 1, "depart_by": 60}
    terminal.update("A", berthed_at=0, tonnes_left=30_000, tonnes_left_at=4, **limits)
    assert "less than the whole 30,000" in split(tonnes=40_000)
    assert "already lies at main" in split(tonnes=20_000, first_quay="aux")
    assert "data-done" in split(tonnes=20_000)
    first, second = terminal.rows("vessel_calls", "vessel_name = 'MV A' ORDER BY call_id")
    assert (first.tonnes, first.tonnes_left, first.depart_by) == (32_000, 10_000, None)
    assert (second.max_unloaders, second.depart_by) == (1, "2026-03-04 18:00:00")
    hours = {row.call_id: row.handling_hours for row in terminal.rows("call_quays")}
    assert hours == {"A": 8, "A-2": 5}
