"""The legs of one ship: one laytime, in the view and in Python, and wherever it is shown."""

import csv
import io
import random
from dataclasses import replace
from datetime import timedelta

import pytest

from berthplan.daemon.files.export import export_stays
from berthplan.daemon.planning import laytime
from berthplan.daemon.planning.port import Port
from berthplan.daemon.replay.figures import figures_of
from berthplan.daemon.runs.explain import explain_call
from berthplan.daemon.runs.runner import current_day
from berthplan.daemon.runs.trials import Trial, what_if
from berthplan.db import facts, plans, schema
from berthplan.db.engine import Database
from berthplan.db.records import Call, Snapshot
from berthplan.db.records.legs import with_legs_joined
from tests.daemon.chart import samples
from tests.daemon.web.people import add_user, app_at, signed_in
from tests.terminal import SQLITE_ONLY, Terminal, at

# An hour over costs 1,000.
TERMS = {"demurrage_per_day": 24_000, "laytime_hours": 12}
BY_RATE = {"laytime_hours": None, "laytime_tpd": 24_000}


def gone(terminal, call_id, departed_at, follows=None, **values):
    values = {"vessel_name": "ALBA", "tonnes": 5000} | TERMS | values
    terminal.call(call_id, departed_at=departed_at, follows=follows, **values)


def amounts(terminal):
    """By the view, having checked that Python agrees for each call, read with only its own legs."""
    rows = {row.call_id: row for row in terminal.rows("demurrage")}
    call_ids = [row.call_id for row in terminal.rows("vessel_calls")]
    with terminal.database.read() as connection:
        for call_id in call_ids:
            calls = with_legs_joined(facts.read_calls_with_legs(connection, [call_id]))
            [call] = [call for call in calls if call.call_id == call_id]
            terms, row = laytime.laytime_of(call), rows.get(call_id)
            assert (terms is None) == (row is None), call_id
            if row:
                assert abs(terms.ends_at - row.laytime_ends_at) < timedelta(seconds=1), call_id
                assert terms.amount(call.departed_at) == pytest.approx(row.amount, abs=0.006)
    return {call_id: row.amount for call_id, row in rows.items()}


SHARED, APART = {"2": 8000}, {"1": 0, "2": 3000}
# What differs in the first leg and in the second, and the amounts.
PAIRS = [
    ({}, {}, SHARED),
    ({"nor_at": 2}, {"nor_at": 9}, {"2": 6000}),
    ({"arrived_at": -1, "turn_hours": 3}, {"turn_hours": 3}, {"2": 6000}),
    ({"berthed_at": -2}, {}, {"2": 10_000}),
    ({"laytime_ends_at": 15}, {"laytime_ends_at": 15}, {"2": 5000}),
    (BY_RATE, BY_RATE, {"2": 10_000}),
    (BY_RATE, BY_RATE | {"tonnes": None}, {"2": 15_000}),
    ({"despatch_per_day": 0, "turn_hours": 0}, {}, SHARED),
    ({"imo": "IMO 9074729"}, {"imo": "907-4729", "vessel_name": "Renamed"}, SHARED),
    ({"imo": "0000000"}, {}, SHARED),
    ({"imo": "9074729"}, {"imo": "9336062"}, APART),
    ({"imo": "9074729"}, {}, APART),
    ({}, {"vessel_name": "Alba"}, APART),
    ({"cancelled": True}, {}, APART),
    ({}, {"cancelled": True}, APART),
    ({"demurrage_per_day": 100}, {}, APART),
    ({"laytime_hours": 13}, {}, APART),
    ({"laytime_ends_at": 10}, {}, APART),
]


def test_two_legs_share_a_laytime_if_hull_and_terms_are_the_same(terminal):
    expected = {}
    for pair, (first, second, owed) in enumerate(PAIRS):
        gone(terminal, f"{pair}/1", 10, **first)
        gone(terminal, f"{pair}/2", 20, f"{pair}/1", eta=5, **second)
        expected |= {f"{pair}/{leg}": amount for leg, amount in owed.items()}
    assert amounts(terminal) == expected


def test_legs_in_a_circle_keep_their_own_laytimes(terminal):
    gone(terminal, "1", 10, "2")
    gone(terminal, "2", 20, "1", eta=5)
    assert amounts(terminal) == APART


def test_any_number_of_legs_is_charged_once_to_the_last(terminal):
    for number in range(30):
        gone(terminal, f"leg {99 - number}", 6 * (number + 1), f"leg {100 - number}", **BY_RATE)
    assert amounts(terminal) == {"leg 70": 30_000}


def test_the_view_and_python_agree_on_any_links(terminal):
    """Forks, circles, calls that follow themselves, and terms that change on the way."""
    chance = random.Random(1)
    for ship in range(25):
        call_ids = [f"{ship}{letter}" for letter in "aBcDe"]
        terms = chance.choice([{}, BY_RATE])
        for call_id in call_ids:
            odd = [{"cancelled": True}, {"turn_hours": 6}, {"imo": "9074729"}, {"nor_at": 3}]
            values = terms | chance.choice([{}] * 12 + odd) | {"eta": chance.randrange(2)}
            follows = chance.choice([None, *call_ids])
            gone(terminal, call_id, chance.randrange(5, 60), follows, **values)
    assert 60 < len(amounts(terminal)) < 110


def test_joining_keeps_the_order_can_be_repeated_and_follows_a_change():
    first = Call("1", "ALBA", 200, at(0), arrived_at=at(0), **TERMS)
    second = Call("2", "ALBA", 200, at(50), follows="1", **TERMS)
    third = Call("3", "ALBA", 200, at(60), follows="2")
    other = Call("X", "BORA", 200, at(0), follows="1")
    joined = with_legs_joined([third, other, first, second])
    assert [call.call_id for call in joined] == ["3", "X", "1", "2"]
    assert [call.is_in_port for call in joined] == [True, False, True, True]
    assert with_legs_joined(joined) == joined
    parted = with_legs_joined(replace(call, follows=None) for call in joined[2:])
    assert parted == (first, replace(second, follows=None))


@pytest.fixture
def two_legs(terminal):
    """The first lies alongside for hours 0-10, and the second is to lie there for 11-21."""
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.call("1", vessel_name="ALBA", berthed_at=0, berthed_from_m=10, **TERMS)
    terminal.call("2", vessel_name="ALBA", eta=8, follows="1", **TERMS)
    samples.plan(terminal, 0)
    assert terminal.times() == {"1": (0, 10), "2": (11, 21)}
    return terminal


@SQLITE_ONLY
def test_the_page_and_the_metrics_show_one_laytime_and_a_second_leg_in_port(two_legs):
    add_user(two_legs, "ana")
    web = signed_in(app_at(two_legs), "ana")
    metrics = web.get("/metrics").text
    assert 'berthplan_demurrage{currency="USD"} 9000.0' in metrics
    assert 'berthplan_vessels{state="in_port"} 1.0' in metrics
    assert "in port" in web.get("/line-up").text
    assert "counted on its last leg, <bdi>2</bdi>" in web.get("/?call=1").text
    second = web.get("/?call=2").text
    assert "committed, in port" in second
    assert ("Berthed now" in second, "Arrived now" in second) == (True, False)


@SQLITE_ONLY
def test_explain_export_trials_and_replay_figures_count_one_laytime(two_legs):
    database, settings = two_legs.database, two_legs.settings
    assert two_legs.rows("monthly_figures")[0].demurrage == 9000
    assert "9,000 USD of demurrage" in " ".join(explain_call(database, settings, "2"))
    assert "counted on its last leg, 2" in " ".join(explain_call(database, settings, "1"))
    with database.read() as connection:
        stays, quays = plans.committed_stays(connection), facts.read_quays(connection)
        calls = {call.call_id: call for call in facts.read_calls(connection, ["1", "2"])}
        exported = export_stays(connection, "csv", stays[1:], (), settings.zone)
    assert float(list(csv.reader(io.StringIO(exported.decode())))[1][-1]) == 9000
    port = Port(Snapshot(quays=quays), settings)
    assert figures_of(stays, port, calls, (), 0, 0).demurrage == 9000

    trial = Trial({"1": {"handling_hours": 14}})
    result = what_if(database, settings, current_day(database, settings, at(1)), at(1), trial)
    assert "+4,000 is demurrage" in result.cost.in_words(settings)


def test_an_upgrade_keeps_what_operators_built_on_the_view(empty_url):
    terminal = Terminal(Database(empty_url))
    schema.upgrade(terminal.database, "0009")
    gone(terminal, "1", 10)
    gone(terminal, "2", 20, "1", eta=5)
    terminal.execute("CREATE VIEW ours AS SELECT call_id, amount FROM demurrage")
    if is_sqlite := terminal.database.backend == "sqlite":
        terminal.execute(
            "CREATE TRIGGER waive INSTEAD OF DELETE ON Demurrage BEGIN UPDATE vessel_calls "
            "SET demurrage_per_day = NULL WHERE call_id = OLD.call_id; END"
        )
    schema.upgrade(terminal.database)
    assert dict(terminal.rows("ours")) == SHARED
    if is_sqlite:
        terminal.execute("DELETE FROM demurrage")
        assert dict(terminal.rows("ours")) == {"1": 0}
