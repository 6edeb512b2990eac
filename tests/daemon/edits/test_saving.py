"""The one set of edits: what it stores, refuses, questions, logs and takes back."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest

from berthplan.daemon.errors import InputError
from berthplan.daemon.runs.edits.errors import Doubted, Overtaken, UnclearTime
from berthplan.daemon.runs.edits.saving import RowEdit, save
from berthplan.daemon.runs.edits.undoing import last_edit, undo
from berthplan.db import edits, watching
from tests.daemon.chart import samples
from tests.terminal import at

on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])
TABLES = ("vessel_calls", "call_quays", "closures", "stocks", "release_requests")

EVERY_CALL_FIELD = {
    "vessel_name": "海丰 <b>'7'",
    "loa_m": "199.07",
    "eta": "2026-03-02 07:00+00:00",
    "weight": "2.5",
    "handling_hours": "12",
    "imo": "9336062",
    "cargo": "coal",
    "tonnes": "40000",
    "draft_m": "11.2",
    "berthed_at": "2026-03-02 08:00+00:00",
    "berthed_quay": "main",
    "berthed_from_m": "0",
    "etd": "2026-03-02 20:00+00:00",
    "departed_at": "2026-03-02 10:30:15+00:00",
    "pinned_quay": "main",
    "pinned_from_m": "10",
    "pinned_at": "2026-03-02 08:00+00:00",
    "depart_by": "2026-03-03 08:00+00:00",
    "arrived_at": "2026-03-02 07:10+00:00",
    "ready_at": "2026-03-02 07:30+00:00",
    "on_hold": "true",
    "cancelled": "true",
    "follows": "A",
    "shifted_at": "2026-03-02 09:00+00:00",
    "tonnes_left": "30000",
    "tonnes_left_at": "2026-03-02 10:00+00:00",
    "min_unloaders": "1",
    "max_unloaders": "2",
    "sailing_draft_m": "7",
    "demurrage_per_day": "24000",
    "despatch_per_day": "12000",
    "laytime_hours": "48",
    "laytime_tpd": "20000",
    "nor_at": "2026-03-02 07:20+00:00",
    "turn_hours": "6",
    "laytime_ends_at": "2026-03-04 07:00+00:00",
    "quays": "main:14",
}
EVERY_CLOSURE_FIELD = {
    "quay": "main",
    "starts_at": "2026-03-03 08:00+00:00",
    "ends_at": "2026-03-03 16:00+00:00",
    "from_m": "0",
    "to_m": "100",
    "reason": "repair",
    "kind": "no_work",
    "unloaders_out": "1",
}
EVERY_STOCK_FIELD = {
    "tonnes": "90000",
    "counted_at": "2026-03-02 06:00+00:00",
    "use_tpd": "8000",
    "minimum_tonnes": "20000",
    "shortage_cost_per_day": "500000",
}
EVERY_FIELD = [
    RowEdit("vessel_calls", "N", EVERY_CALL_FIELD),
    RowEdit("closures", None, EVERY_CLOSURE_FIELD),
    RowEdit("stocks", "coal", EVERY_STOCK_FIELD),
]


@pytest.fixture
def terminal(terminal):
    terminal.quay()
    terminal.call("A")
    terminal.call("B", eta=8)
    return terminal


def call(call_id, /, seen=None, **texts):
    return RowEdit("vessel_calls", call_id, texts, seen or {})


def store(terminal, *rows, user="ana", **options):
    return save(terminal.database, terminal.settings, at(5), user, rows, **options)


def take_back(terminal, user="ana", hours=5):
    with terminal.database.read() as connection:
        edit = last_edit(connection, user, at(hours))
    return undo(terminal.database, terminal.settings, at(hours), user, edit.edit_id)


def stored(terminal, key, table="vessel_calls"):
    with terminal.database.read() as connection:
        return edits.read_row(connection, table, key)


def facts(terminal):
    return {table: sorted(map(repr, terminal.rows(table))) for table in TABLES}


def logged(terminal):
    rows = terminal.rows("edit_log", "1 = 1 ORDER BY entry_id")
    return [(row.user_name, row.call_id, row.field, row.old_value, row.new_value) for row in rows]


def test_every_column_can_be_set_is_logged_as_typed_and_can_be_undone(terminal):
    before = facts(terminal)
    store(terminal, *EVERY_FIELD, is_confirmed=True)
    for edit in EVERY_FIELD:
        key = edits.KEYS[edit.table]
        assert {*edit.texts, key} == set(edits.field_types(edit.table))
        rows = terminal.rows("edits", f"table_name = '{edit.table}' AND field <> '{key}'")
        assert {row.field: row.new_value for row in rows} == edit.texts
    take_back(terminal)
    assert facts(terminal) == before


def test_undo_goes_back_through_changes_and_deletions(terminal):
    store(terminal, *EVERY_FIELD, is_confirmed=True)
    states = [facts(terminal)]
    optional = set(EVERY_CALL_FIELD) - set(edits.required_fields("vessel_calls"))
    for edit in (
        call("N", **dict.fromkeys(optional, "")),
        RowEdit("closures", "1", {"quay": "", "from_m": "", "to_m": ""}),
        RowEdit("closures", "1", deletes=True),
        RowEdit("stocks", "coal", deletes=True),
    ):
        store(terminal, edit)
        assert facts(terminal) not in states
        states.append(facts(terminal))
    for state in reversed(states[:-1]):
        take_back(terminal)
        assert facts(terminal) == state


@on_sqlite
def test_times_are_terminal_time_and_only_changes_are_logged(terminal):
    terminal.configure(timezone="Asia/Shanghai")
    store(terminal, call("A", eta="2026-03-02T16:30", arrived_at="now", loa_m="200.0"))
    assert (stored(terminal, "A")["eta"], stored(terminal, "A")["arrived_at"]) == (at(2.5), at(5))
    assert logged(terminal) == [
        ("ana", "A", "eta", "2026-03-02 14:00+08:00", "2026-03-02 16:30+08:00"),
        ("ana", "A", "arrived_at", None, "2026-03-02 19:00+08:00"),
    ]


@on_sqlite
@pytest.mark.parametrize(
    ("typed", "words", "hours_utc"),
    [("2026-10-25 02:30", "happens twice", [0, 1]), ("2026-03-29 02:30", "does not exist", [0, 1])],
)
def test_a_time_that_the_clocks_skip_or_repeat_is_questioned(terminal, typed, words, hours_utc):
    terminal.configure(timezone="Europe/Amsterdam")
    with pytest.raises(UnclearTime, match=words) as question:
        store(terminal, call("B", eta=typed), is_confirmed=True)
    assert logged(terminal) == []
    for choice, hour in zip(question.value.choices, hours_utc, strict=True):
        store(terminal, call("B", eta=choice))
        wanted = datetime.fromisoformat(typed).replace(hour=hour, tzinfo=UTC)
        assert stored(terminal, "B")["eta"] == wanted


@on_sqlite
def test_a_bad_edit_names_its_cause_and_stores_none_of_the_others(terminal):
    terminal.update("B", follows="A")
    before, closure = facts(terminal), RowEdit("closures", None, EVERY_CLOSURE_FIELD)
    for edit, cause in (
        (call("A", loa_m="22500"), "loa_m.*22500"),
        (call("A", loa_m="nan"), "loa_m.*nan"),
        (call("A", min_unloaders="1.5"), "min_unloaders.*whole"),
        (call("A", eta=""), "eta cannot be empty"),
        (call("A", eta="tomorrow"), "eta: 'tomorrow' is not a time"),
        (call("A", eta="0001-01-01 00:00+14:00"), "eta"),
        (call("A", eta="9999-01-01 00:00"), "eta.*9999"),
        (call("A", on_hold="perhaps"), "on_hold.*perhaps"),
        (call("A", berthd_at="now"), "Do you mean berthed_at"),
        (call("A", call_id="Z"), "call_id cannot be changed"),
        (call("A", vessel_name="a\0b"), "vessel_name.*not text"),
        (call("A", cargo="x" * 1001), "cargo.*1000"),
        (call("A", pinned_quay="mian"), "no quay 'mian'.*main"),
        (call("A", quays="main|aux"), "no quay 'aux'"),
        (call("A", pinned_from_m="10"), "pinned_quay"),
        (call("A", berthed_at="now", departed_at="now"), "departed_at"),
        (call("A", min_unloaders="3", max_unloaders="2"), "unloaders"),
        (call("A", demurrage_per_day="10", despatch_per_day="20", laytime_hours="9"), "despatch"),
        (call("A", follows="B"), "wait for itself"),
        (call("Z", berthed_at="now"), "no call 'Z'. To add it, give vessel_name, loa_m, eta"),
        (call(" Z", vessel_name="Z", loa_m="90", eta="now"), "call_id cannot"),
        (call("\ud800", cargo="coal"), "call_id.*not text"),
        (replace(call("A", cargo="coal"), must_be_new=True), "already a call 'A'"),
        (replace(closure, texts=closure.texts | {"ends_at": "now"}), "ends_at must be after"),
        (replace(closure, texts=closure.texts | {"kind": "closed"}), "needs the kind no_work"),
        (replace(closure, texts=closure.texts | {"kind": "fog"}), "kind.*no_movement"),
        (RowEdit("closures", "9" * 30, deletes=True), "no longer there"),
    ):
        with pytest.raises(InputError, match=cause):
            store(terminal, call("B", cargo="ore"), edit, is_confirmed=True)
    assert (facts(terminal), logged(terminal)) == (before, [])


@on_sqlite
def test_a_senseless_report_is_questioned_once_and_only_the_doubts_seen_are_overruled(terminal):
    future = call("A", berthed_at="2026-03-09 08:00")
    with pytest.raises(Doubted, match=r"MV A \(A\).*berthed_at") as doubted:
        store(terminal, future)
    with pytest.raises(Doubted, match="no such call"):
        store(terminal, future, call("B", follows="Z"), is_confirmed=doubted.value.doubts)
    assert logged(terminal) == []
    store(terminal, future, is_confirmed=doubted.value.doubts)
    store(terminal, call("A", cargo="coal"))
    assert [field for _, _, field, *_ in logged(terminal)] == ["berthed_at", "cargo"]


@on_sqlite
def test_a_report_is_judged_against_the_plan_as_the_planner_will_judge_it(terminal):
    terminal.update("A", tonnes=900)
    samples.plan(terminal, 0)
    # It has no berthed_at, but is taken to be alongside.
    store(terminal, call("A", tonnes_left="500"))
    assert stored(terminal, "A")["tonnes_left"] == 500
    with pytest.raises(Doubted, match="off the end of main"):
        store(terminal, call("B", berthed_at="now", berthed_from_m="900"))


@on_sqlite
def test_a_closure_off_its_quay_and_a_count_in_the_future_are_questioned(terminal):
    closure, stock = EVERY_FIELD[1:]
    for edit, texts, doubt in (
        (closure, {"from_m": "900", "to_m": "950"}, "past the end of main"),
        (stock, {"counted_at": "2027-03-02 06:00"}, "in the future"),
    ):
        with pytest.raises(Doubted, match=doubt):
            store(terminal, replace(edit, texts=edit.texts | texts))
        store(terminal, edit)


@on_sqlite
def test_a_new_count_is_of_now_unless_it_says_otherwise(terminal):
    store(terminal, EVERY_FIELD[2], call("A", berthed_at="2026-03-02 07:00", tonnes="900"))
    store(terminal, RowEdit("stocks", "coal", {"use_tpd": "7000"}))
    assert stored(terminal, "coal", "stocks")["counted_at"] == at(0)
    store(terminal, RowEdit("stocks", "coal", {"tonnes": "1"}), call("A", tonnes_left="500"))
    assert stored(terminal, "coal", "stocks")["counted_at"] == at(5)
    assert stored(terminal, "A")["tonnes_left_at"] == at(5)


@on_sqlite
def test_an_unreadable_value_blocks_no_report_and_can_be_mended(terminal):
    terminal.execute("UPDATE vessel_calls SET eta = 'soon' WHERE call_id = 'A'")
    store(terminal, call("A", cargo="coal"))
    store(terminal, call("A", seen={"eta": "soon"}, eta="now"))
    assert logged(terminal)[-1][2:4] == ("eta", "soon")


@on_sqlite
def test_two_planners_do_not_overwrite_each_other_unseen(terminal):
    store(terminal, call("A", {"cargo": ""}, cargo="coal"), user="ana")
    with pytest.raises(Overtaken, match="ana changed cargo of call 'A' to coal") as overtaken:
        store(terminal, call("A", {"cargo": ""}, cargo="ore"), user="ben")
    store(terminal, call("A", {"cargo": "", "tonnes": ""}, cargo="coal", tonnes="9"), user="ben")
    store(terminal, call("A", overtaken.value.stored, cargo="ore"), user="ben")
    with pytest.raises(Overtaken, match="ben changed cargo"):
        take_back(terminal, "ana")
    terminal.update("A", cargo="coke")
    with pytest.raises(Overtaken, match="someone changed cargo of call 'A' to coke"):
        take_back(terminal, "ben")
    assert (stored(terminal, "A")["cargo"], stored(terminal, "A")["tonnes"]) == ("coke", 9)


@on_sqlite
def test_undo_neither_deletes_what_others_added_nor_repeats(terminal):
    store(terminal, call("N", vessel_name="New", loa_m="90", eta="now"))
    second = store(terminal, call("A", cargo="coal"))
    terminal.update("N", arrived_at=5)
    take_back(terminal)
    with pytest.raises(InputError, match="no longer your last edit"):
        undo(terminal.database, terminal.settings, at(5), "ana", second.edit_id)
    with pytest.raises(Overtaken, match="arrived_at"):
        take_back(terminal)
    assert stored(terminal, "N")


def test_releases_go_together_and_can_be_undone_until_soon_after_a_run_acts(terminal):
    terminal.call("far", eta=500)
    samples.plan(terminal, 0)
    for call_id, cause in (("Z", "no call 'Z'"), ("far", "no commitment")):
        with pytest.raises(InputError, match=cause):
            store(terminal, releases=["B", call_id])
    store(terminal, releases=["A", "B", "B"])
    assert [row.call_id for row in terminal.rows("release_requests")] == ["A", "B"]
    take_back(terminal)
    assert terminal.rows("release_requests") == []

    store(terminal, releases=["B"], reason="the agent asks")
    samples.plan(terminal, 5, revise=True)
    assert terminal.releases()["B"][0] == "operator"
    assert "the agent asks" in terminal.releases()["B"][1]
    too_late = take_back(terminal, hours=5.26)
    assert too_late == ["Call 'B' was already planned afresh, so its release stands."]
    assert len(terminal.rows("release_requests")) == 1
    with terminal.database.read() as connection:
        assert last_edit(connection, "ana", at(5)) is None

    terminal.update("A", berthed_at=0)
    with pytest.raises(InputError, match="reported berthed"):
        store(terminal, releases=["A"])


def test_a_release_that_a_run_has_just_acted_on_is_taken_back_and_the_daemon_sees_that(terminal):
    samples.plan(terminal, 0)
    store(terminal, releases=["B"])
    samples.plan(terminal, 5, revise=True)
    with terminal.database.read() as connection:
        mark = watching.change_mark(connection)
    assert take_back(terminal, hours=5.25) == [
        "Took back the release of MV B (B).",
        "The plan will go back to what it was, if nothing else has changed.",
    ]
    assert terminal.rows("release_requests") == []
    with terminal.database.read() as connection:
        assert watching.change_mark(connection) != mark


@on_sqlite
def test_undoing_a_count_puts_back_its_time_or_leaves_a_time_that_it_did_not_change(terminal):
    store(terminal, EVERY_FIELD[2])
    for texts in ({}, {"counted_at": EVERY_STOCK_FIELD["counted_at"]}):
        store(terminal, RowEdit("stocks", "coal", {"tonnes": "1"} | texts))
        take_back(terminal)
        stock = stored(terminal, "coal", "stocks")
        assert (stock["tonnes"], stock["counted_at"]) == (90_000, at(0))


def test_a_berthing_into_the_planned_place_of_a_ship_alongside_is_questioned(terminal):
    samples.plan(terminal, 0)
    terminal.update("A", berthed_at=0)
    with pytest.raises(Doubted, match=r"MV B \(B\): .* MV A \(A\), .* not departed"):
        store(terminal, call("B", berthed_at="now"))
    terminal.update("A", departed_at=4)
    store(terminal, call("B", berthed_at="now", arrived_at="now"))


@on_sqlite
@pytest.mark.parametrize(
    ("theirs", "mine", "is_questioned"),
    [
        ({}, {"berthed_from_m": "250"}, True),
        ({}, {"berthed_from_m": "300"}, False),
        ({}, {"berthed_quay": "main", "berthed_from_m": "0"}, False),
        ({"cancelled": True}, {"berthed_from_m": "0"}, True),
        # With no position, only if no part of the quay is long enough.
        ({}, {}, False),
        ({"berthed_from_m": 150}, {}, True),
        ({"berthed_from_m": None}, {}, False),
        ({"berthed_from_m": None, "loa_m": 350}, {}, True),
        # A late report of a stay that was over before the other ship came.
        ({"berthed_at": 4}, {"berthed_from_m": "0", "departed_at": "2026-03-02 09:00"}, False),
    ],
)
def test_a_berthing_is_questioned_only_if_the_hulls_overlap(terminal, theirs, mine, is_questioned):
    terminal.quay("long", 500)
    terminal.update("B", eta=0)
    terminal.update(
        "A", **{"berthed_at": 0, "berthed_quay": "long", "berthed_from_m": 100} | theirs
    )
    edit = call("B", **{"berthed_at": "2026-03-02 07:00", "berthed_quay": "long"} | mine)
    try:
        store(terminal, edit)
        doubts = ""
    except Doubted as doubted:
        doubts = str(doubted)
    assert ("MV A (A)" in doubts) == is_questioned


@on_sqlite
def test_a_shift_into_another_ship_is_questioned_once(terminal):
    terminal.quay("long", 500)
    for call_id, from_m in (("A", 0), ("B", 300)):
        terminal.update(call_id, eta=0, berthed_at=0, berthed_quay="long", berthed_from_m=from_m)
    shift = call("B", shifted_at="now", berthed_from_m="150")
    with pytest.raises(Doubted, match=r"MV A \(A\)") as doubted:
        store(terminal, shift)
    store(terminal, shift, is_confirmed=doubted.value.doubts)
    store(terminal, call("A", cargo="coal"), call("B", cargo="ore"))
