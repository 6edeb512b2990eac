"""The fields of every kind of file, and the places that must agree on them."""

from dataclasses import fields
from datetime import time

import pytest

from berthplan.daemon import files
from berthplan.daemon.files.fields import FIELDS, NOT_STORED
from berthplan.daemon.settings import Settings
from berthplan.db import facts, tables
from berthplan.db.records import Call, Closure, MovementRule, Quay, Stock, Tide
from berthplan.db.records.columns import Number
from tests.daemon.files.samples import read, refusal, save
from tests.terminal import START, at

# The fields of a call that are no column.
WORKED_OUT = {"fault", "charter_fault", "came_with_earlier_leg_at", "shared_laytime"}
SHIP = "Ship,LOA,ETA,Tonnes,{}\nALBA,229,2026-03-02 08:00,60000,{}"


def test_the_table_the_record_the_file_and_the_reader_agree(bring, terminal):
    stored = set(FIELDS["calls"]) - set(NOT_STORED)
    assert stored == {*tables.vessel_calls.c.keys(), "quays"}
    assert stored == {field.name for field in fields(Call)} - WORKED_OUT
    # Each has a value of its own, so that one that is dropped or swapped shows.
    values = {}
    for number, (name, holds) in enumerate(FIELDS["calls"].items()):
        if isinstance(holds, Number):
            values[name] = holds.least + (number if holds.is_whole else number / 4)
        elif name in stored:
            values[name] = {"time": at(number), "flag": True, "imo": "9074729"}.get(holds, name)
    values |= {"despatch_per_day": 0.5, "quays": "quays"}
    for name in ("quays", "berthed_quay", "pinned_quay"):
        terminal.quay(name)
    content = f"{','.join(values)}\n{','.join(map(str, values.values()))}"
    assert bring("calls", content).code == 0
    with terminal.database.read() as connection:
        [call] = facts.read_calls(connection, ["call_id"])
    assert [call] == [Call(**values | {"quays": {"quays": None}})] == read(content)
    assert "1 unchanged" in bring("calls", content).out


RECORDS = [
    (
        "movement_rules",
        "Rule,applies_to,Berth,min_loa_m,min_draft_m,From,To,Spacing (h)\n"
        "daylight,Berthing,main,250,14,6:00,1800,1.5",
        MovementRule("daylight", "berthing", "main", 250, 14, time(6), time(18), 90),
    ),
    (
        "stocks",
        "Material,Stock (kt),Date,Daily use,Safety stock,Shortage cost (USD/day)\n"
        'ore,1200,2026-03-02 06:00,8000,50000,"250,000"',
        Stock("ore", 1_200_000, START, 8000, 50_000, 250_000),
    ),
    (
        "closures",
        f"quay,starts_at,ends_at,kind,unloaders_out\n,{at(0)},{at(5)},No work,1",
        Closure(None, at(0), at(5), kind="no_work", unloaders_out=1),
    ),
    ("tides", f"at,height_m\n{at(1)},2.5", Tide(at(1), 2.5)),
]


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_file_gives_the_same_record_with_and_without_a_database(bring, terminal):
    terminal.quay("main")
    for kind, content, record in RECORDS:
        assert "1 added" in bring(kind, content).out
        assert "1 unchanged" in bring(kind, content).out
        span = {"closures": [START], "tides": [START, at(9)]}.get(kind, [])
        with terminal.database.read() as connection:
            assert getattr(facts, f"read_{kind}")(connection, *span) == (record,)
        assert getattr(files, f"{kind}_from_file")(save(content), Settings()) == [record]


def test_a_quays_unloaders_outlast_a_new_list_of_its_cargoes(bring, terminal):
    headings = "name,length_m,unloaders,unloader_rate_tph,cargoes,cargo_unloader_rates"
    bring("quays", f"{headings}\nmain,640,3,1500,ore|coal,coal:1200")
    bring("quays", "name,cargoes\nmain,coal:2000|lime")
    cargoes = {"coal": 2000, "lime": None}
    with terminal.database.read() as connection:
        assert facts.read_quays(connection) == (
            Quay("main", 640, None, None, None, None, cargoes, 3, 1500, {"coal": 1200}),
        )


@pytest.mark.parametrize(
    ("kind", "content", "cause"),
    [
        ("quays", "name,unloaders\nA,2.5", "is not a whole number"),
        ("quays", "name,cargo_unloader_rates\nA,ore:900", "not among the quay's cargoes"),
        ("closures", f"Dock,From,To\nA,{at(0)},{at(1)}", "no column holds quay"),
        ("closures", f"From,To,kind\n{at(0)},{at(1)},fog", "is not one of closed, no_movement"),
        ("closures", f"From,To,unloaders_out\n{at(0)},{at(1)},1", "needs the kind no_work"),
        ("closures", f"From,To,to_m\n{at(0)},{at(1)},90", "to_m needs a quay"),
        ("movement_rules", "name,from_time\nday,06:00", "must be given together"),
        ("movement_rules", "name,quay\nday,B", "is not a known quay"),
        ("stocks", "cargo,tonnes\nore,7", "a new count needs its counted_at"),
        ("calls", SHIP.format("min_unloaders,max_unloaders", "3,2"), "is above max_unloaders"),
    ],
)
def test_nonsense_is_refused(desk, kind, content, cause):
    desk.insert("stocks", cargo="ore", tonnes=9, counted_at=0, use_tpd=1)
    assert cause in desk.refuse(kind, content)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Demurrage (USD/day),Despatch ($/day),Laytime (days),NOR,Turn time", "24000,12000,3"),
        ("Demurrage rate,Dispatch,Laytime,NOR tendered,Turn time", '"$24,000",US$ 500/h,72'),
        ("滞期费(美元/天),速遣费,允许装卸时间,NOR,turn_hours", '"24,000 PDPR",12000美元,72'),
    ],
)
def test_charter_terms(headings, cells):
    [call] = read(SHIP.format(headings, f"{cells},{at(1)},12"))
    terms = call.demurrage_per_day, call.despatch_per_day, call.laytime_hours, call.turn_hours
    assert (terms, call.nor_at) == ((24000, 12000, 72, 12), at(1))


@pytest.mark.parametrize("heading", ["Laytime (t/day)", "Discharge rate"])
def test_laytime_as_a_rate(heading):
    assert read(SHIP.format(f"Demurrage,{heading}", "24000,20000"))[0].laytime_tpd == 20000


def test_the_charters_headings_mean_nothing_without_a_rate():
    [call] = read(SHIP.format("Discharge rate,NOR,Dispatch,Turn", "9,soon,2026-03-01,3"))
    assert (call.laytime_tpd, call.despatch_per_day, call.turn_hours) == (None, None, None)


@pytest.mark.parametrize(
    ("headings", "cells", "cause"),
    [
        ("Demurrage,Laytime", "-5,72", "is implausible"),
        ("Demurrage,Despatch,Laytime", "100,200,72", "despatch_per_day is above"),
        ("Demurrage", "24000", "a rate needs laytime_hours"),
        ("Demurrage,Laytime", "€24000,72", "is in €, but the currency setting is USD"),
        ("Demurrage,Laytime", "R$ 24000,72", "is in R$"),
        ("Demurrage (EUR/day),Laytime", "24000,72", "is in EUR"),
    ],
)
def test_terms_that_make_no_sense(headings, cells, cause):
    assert cause in refusal(SHIP.format(headings, cells))


def test_progress_with_no_time_is_of_now(desk):
    desk.call("A", berthed_at=-5)
    desk.take("calls", "call_id,tonnes_left\nA,9000")
    assert (desk.column("tonnes_left_at"), list(desk.marks())) == ([START], ["tonnes_left_at"])


def test_forecasts():
    content = f"call_id,seen_at,eta,quays\nA,{at(2)},{at(9)},\nA,{at(1)},,main:30"
    assert files.forecasts_from_file(save(content), Settings()) == [
        (at(1), "A", {"quays": {"main": 30}}),
        (at(2), "A", {"eta": at(9)}),
    ]
