"""The last check refuses a plan for each of its rules."""

from dataclasses import replace
from datetime import time

import pytest

from berthplan.daemon.checking import check_plan
from berthplan.daemon.errors import RunError
from berthplan.daemon.settings import Settings
from berthplan.db.records import (
    Call,
    Closure,
    Crew,
    MovementRule,
    Quay,
    Snapshot,
    Spell,
    Stay,
    Tide,
)
from tests.terminal import at

QUAY = Quay("main", 640, depth_m=20, approach_depth_m=15, unloaders=3)
CALL = Call("A", "MV A", 200, at(0), handling_hours=10)
STAY = Stay("A", "MV A", "main", 10, 210, at(2), at(12), at(0), unloaders=1)
OTHER_CALL = Call("B", "MV B", 200, at(0), imo="9074729", berthed_at=at(1), etd=at(20))
OTHER = Stay("B", "MV B", "main", 300, 500, at(1), at(20), at(0), basis="reported", unloaders=2)
TIDES = Tide(at(0), 1), Tide(at(7), 1), Tide(at(14), 1)


def in_one_spell(stay, changes):
    stay = replace(stay, **dict(changes))
    spell = Spell(stay.berth_at, stay.work_end, stay.unloaders, stay.quay, Crew(1, 1, 3))
    return replace(stay, spells=(spell,))


def check(call=(), stay=(), other=(), now=0, quay=(), promise=None, rule="live", **facts):
    """A is new, unless it has a `promise`. B is reported alongside, with its end given."""
    calls = replace(CALL, **dict(call)), OTHER_CALL, *facts.pop("more_calls", ())
    snapshot = Snapshot((replace(QUAY, **dict(quay)),), calls, tides=TIDES, **facts)
    stays = [in_one_spell(OTHER, other)]
    promises = stays + ([] if promise is None else [in_one_spell(STAY, promise)])
    stays += [] if stay is None else [in_one_spell(STAY, stay)]
    check_plan(snapshot, Settings(commitments=rule), at(now), stays, promises, (), at(72))


def closure(first, last, kind, **values):
    return {"closures": (Closure("main", at(first), at(last), kind=kind, **values),)}


def rule(**values):
    return {"movement_rules": (MovementRule("r", **values),)}


IN_ITS_PLACE = {"from_m": 10, "to_m": 210}
ALONGSIDE = {"basis": "reported"}


@pytest.mark.parametrize(
    "case",
    [
        {},
        {"promise": {"berth_at": at(3), "depart_at": at(13)}},
        {"promise": {}, "other": IN_ITS_PLACE | {"berth_at": at(0), "depart_at": at(1.25)}},
        {"promise": {}, **rule(spacing_minutes=75)},
        {"call": {"draft_m": 15.5}},
        {"call": {"follows": "A"}},
        rule(from_time=time(8), to_time=time(18)),
        rule(from_time=time(17), to_time=time(8)),
        rule(from_time=time(9), to_time=time(10), min_loa_m=201),
        closure(12, 13, "closed"),
        closure(4, 5, "closed", from_m=210),
        {"now": 3, "promise": ALONGSIDE, "stay": ALONGSIDE, **closure(4, 5, "closed")},
    ],
)
def test_a_sound_plan_passes(case):
    check(**case)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"now": 3}, "in the past"),
        ({"call": {"eta": at(3)}}, "before it is there and ready"),
        ({"call": {"ready_at": at(3)}}, "before it is there and ready"),
        ({"call": {"on_hold": True}}, "before it is there and ready"),
        ({"stay": {"from_m": 520, "to_m": 720}}, "off the end"),
        ({"stay": {"from_m": -5, "to_m": 195}}, "off the end"),
        ({"call": {"quays": {"aux": None}}}, "does not suit it"),
        ({"call": {"cargo": "coal"}, "quay": {"cargoes": {"ore": None}}}, "does not suit it"),
        ({"call": {"draft_m": 9.6}, "quay": {"depth_m": 10}}, "does not suit it"),
        ({"stay": {"unloaders": 3}, "other": {"quay": "aux"}}, "cannot be worked by 3"),
        ({"call": {"min_unloaders": 2}, "other": {"unloaders": 1}}, "cannot be worked by 1"),
        ({"other": {"unloaders": 3}}, "at work on another vessel"),
        (closure(4, 5, "no_work"), "an unloader that is stopped"),
        (closure(4, 5, "no_work", unloaders_out=1), "an unloader that is stopped"),
        ({"stay": {"depart_at": at(11.9)}}, "before its work is done"),
        ({"quay": {"unloaders": None}, "stay": {"depart_at": at(11.9)}}, "before its work is"),
        ({"quay": {"unloaders": None}, **closure(4, 5, "no_work")}, "before its work is done"),
        (
            {"call": {"handling_hours": None, "tonnes": 10_100}, "quay": {"rate_tph": 1000}},
            "before its work is done",
        ),
        (
            {
                "call": {"handling_hours": None, "tonnes": 10_100},
                "quay": {"unloader_rate_tph": 1000, "rate_tph": 9000},
            },
            "before its work is done",
        ),
        (
            {"now": 5, "promise": ALONGSIDE, "stay": ALONGSIDE}
            | {"call": {"tonnes": 100, "tonnes_left": 80, "tonnes_left_at": at(5)}},
            "before its work is done",
        ),
        (closure(11, 13, "no_movement"), "sails during a stop"),
        (closure(1, 3, "no_movement"), "berths during a stop"),
        (rule(applies_to="sailing", from_time=time(6), to_time=time(17, 59)), "sails outside"),
        (rule(applies_to="berthing", from_time=time(9), to_time=time(20)), "berths outside"),
        ({"call": {"sailing_draft_m": 15.6}}, "sails without enough tide"),
        ({"call": {"draft_m": 15.6}}, "berths without enough tide"),
        (closure(11, 13, "closed", to_m=20), "in a closed stretch"),
        (closure(1, 3, "closed"), "in a closed stretch"),
        ({"other": {"from_m": 200}}, "overlaps MV B"),
        ({"other": {"from_m": 225}}, "too close to MV B"),
        ({"other": IN_ITS_PLACE | {"berth_at": at(0), "depart_at": at(1.1)}}, "too close to MV B"),
        ({"call": {"follows": "B"}}, "which it follows"),
        ({"call": {"imo": "9074729"}}, "overlaps MV B"),
        (rule(spacing_minutes=61), "too soon after MV B"),
        ({"more_calls": [Call("C", "MV C", 100, at(70))]}, r"MV C \(C\) is forgotten"),
        # A commitment is checked like any other stay, give or take the grace.
        ({"promise": {}, "other": IN_ITS_PLACE | {"depart_at": at(1.3)}}, "too close to MV B"),
        ({"promise": {}, **rule(spacing_minutes=76)}, "too soon after MV B"),
        ({"promise": {}, "call": {"draft_m": 15.6}}, "without enough tide"),
        # And it is a promise.
        ({"promise": {"berth_at": at(1.9)}}, "was promised main by 2026-03-02 07:54"),
        ({"promise": {"quay": "aux"}}, "was promised aux"),
        ({"promise": {}, "stay": None}, "has lost its commitment"),
        ({"promise": {"from_m": 0}, "rule": "fixed"}, "moved from its fixed place"),
        ({"promise": ALONGSIDE | {"from_m": 0}, "stay": ALONGSIDE}, "moved after its berthing"),
        ({"promise": {"depart_at": at(11)}, "call": {"depart_by": at(11)}}, "latest departure"),
    ],
)
def test_a_plan_that_breaks_a_rule_is_refused(fault, cause):
    with pytest.raises(RunError, match=cause):
        check(**fault)


@pytest.mark.parametrize(
    ("facts", "cause"),
    [
        ({"other": IN_ITS_PLACE | {"berth_at": at(13)}}, "overlaps MV A"),
        (closure(13, 15, "closed"), "in a closed stretch"),
        (closure(13, 15, "no_movement"), "sails during a stop"),
    ],
)
def test_fewer_unloaders_may_not_keep_a_vessel_until_its_place_is_wanted(facts, cause):
    longer = ALONGSIDE | {"depart_at": at(14)}
    check(now=3, promise=longer, stay=longer, **facts)
    with pytest.raises(RunError, match=cause):
        check(now=3, promise=ALONGSIDE, stay=longer, **facts)
