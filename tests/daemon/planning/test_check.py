"""The last check refuses a plan for each of its rules."""

from dataclasses import replace
from datetime import time

import pytest

from berthplan.daemon.errors import RunError
from berthplan.daemon.planning.drafting.check import check_stays, check_work
from berthplan.daemon.planning.port import Port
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
OTHER_CALL = Call("B", "MV B", 200, at(0), imo="9074729")
OTHER = Stay("B", "MV B", "main", 300, 500, at(1), at(20), at(0), unloaders=2)
TIDES = Tide(at(0), 1), Tide(at(7), 1), Tide(at(14), 1)


def in_one_spell(stay, changes):
    stay = replace(stay, **dict(changes))
    spell = Spell(stay.berth_at, stay.work_end, stay.unloaders, stay.quay, Crew(1, 1, 3))
    return replace(stay, spells=(spell,))


def check(call=(), stay=(), other=(), now=0, quay=(), **facts):
    calls = replace(CALL, **dict(call)), OTHER_CALL
    port = Port(Snapshot((replace(QUAY, **dict(quay)),), calls, tides=TIDES, **facts), Settings())
    stays, others = [in_one_spell(STAY, stay)], [in_one_spell(OTHER, other)]
    check_work(stays, stays + others, {}, port, at(now))
    check_stays(stays, others, port, at(now))


def closure(first, last, kind, **values):
    return {"closures": (Closure("main", at(first), at(last), kind=kind, **values),)}


def rule(**values):
    return {"movement_rules": (MovementRule("r", **values),)}


def test_a_sound_plan_passes():
    check()


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"now": 3}, "in the past"),
        ({"call": {"eta": at(3)}}, "before it is there and ready"),
        ({"call": {"ready_at": at(3)}}, "before it is there and ready"),
        ({"stay": {"from_m": 520, "to_m": 720}}, "off the end"),
        ({"stay": {"from_m": -5, "to_m": 195}}, "off the end"),
        ({"call": {"quays": {"aux": None}}}, "not among the call's quays"),
        ({"stay": {"unloaders": 2}, "other": {"unloaders": 1}}, "cannot be worked by 2"),
        ({"call": {"min_unloaders": 2}, "other": {"unloaders": 1}}, "cannot be worked by 1"),
        ({"quay": {"unloaders": None}, "stay": {"depart_at": at(11)}}, "before its work is done"),
        ({"stay": {"depart_at": at(11)}}, "before its work is done"),
        (closure(4, 5, "no_work"), "worked during a stoppage"),
        (closure(4, 5, "no_work", unloaders_out=1), "out of order"),
        (closure(11, 13, "no_movement"), "sails without waiting for the stop"),
        (rule(applies_to="sailing", from_time=time(6), to_time=time(9)), "sails without"),
        ({"call": {"sailing_draft_m": 16}}, "sails without waiting for 1.50 m of tide"),
        (closure(11, 13, "closed", to_m=20), "clashes with the closure"),
        ({"other": {"from_m": 225}}, "clashes with MV B"),
        ({"other": {"from_m": 10, "depart_at": at(1.5)}}, "the changeover after MV B"),
        ({"call": {"follows": "B"}}, "which it follows"),
        ({"call": {"imo": "9074729"}}, "the same hull"),
        ({"other": {"unloaders": 3}}, "at work on another vessel"),
        (rule(spacing_minutes=61), "61 minutes from"),
        (closure(1, 3, "no_movement"), "clashes with the stop"),
        (rule(applies_to="berthing", from_time=time(9), to_time=time(20)), "hours of the rule 'r'"),
        ({"call": {"draft_m": 16}}, "clashes with 1.50 m of tide"),
    ],
)
def test_a_plan_that_breaks_a_rule_is_refused(fault, cause):
    with pytest.raises(RunError, match=cause):
        check(**fault)


@pytest.mark.parametrize(
    ("facts", "other", "cause"),
    [
        ({}, {"from_m": 10, "berth_at": at(13)}, "MV B"),
        (closure(13, 15, "closed"), {}, "the closure"),
    ],
)
def test_fewer_unloaders_may_not_keep_a_vessel_until_its_place_is_wanted(facts, other, cause):
    port = Port(Snapshot((QUAY,), (CALL, OTHER_CALL), **facts), Settings())
    old, longer = in_one_spell(STAY, {}), in_one_spell(STAY, {"depart_at": at(14)})
    neighbour = in_one_spell(OTHER, other)
    check_work([longer], [longer, neighbour], {"A": longer}, port, at(3))
    with pytest.raises(RunError, match=f"kept until it clashes with {cause}"):
        check_work([longer], [longer, neighbour], {"A": old}, port, at(3))
