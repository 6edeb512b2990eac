from dataclasses import replace

import pytest

from berthplan.solver import (
    Assignment,
    Block,
    InfeasiblePlan,
    Mode,
    Problem,
    Quay,
    Reservation,
    Resource,
    Surcharge,
    Use,
    Vessel,
    check_plan,
)

A, B = Vessel("a", 2, 4, 3, {"q": 5}), Vessel("b", 0, 6, 1, {"q": 2, "r": 9})
PROBLEM = Problem((Quay("q", 10), Quay("r", 6)), (A, B), (Block("q", 0, 5, 0, 3),) * 2)
FIRST, SECOND = Assignment("a", "q", 0, 3), Assignment("b", "q", 4, 3)


def test_stays_and_blocks_may_touch_and_the_cost_is_the_weighted_time_in_port():
    assert check_plan(PROBLEM, [FIRST, SECOND]) == 3 * (8 - 2) + 5
    assert check_plan(PROBLEM, [FIRST, Assignment("b", "q", 0, 8)]) == 18 + 10


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ([FIRST], "'b' is placed 0 times"),
        ([FIRST, SECOND, SECOND], "'b' is placed 2 times"),
        ([FIRST, SECOND, replace(FIRST, vessel="c")], "'c' is not in the problem"),
        ([replace(FIRST, quay="r"), SECOND], "may not use"),
        ([replace(FIRST, mode=0), SECOND], "has no mode 0"),
        ([replace(FIRST, start=3.5), SECOND], "off the grid"),
        ([replace(FIRST, position=-1), SECOND], "hangs over"),
        ([FIRST, replace(SECOND, position=5)], "hangs over"),
        ([replace(FIRST, start=1), SECOND], "before its arrival"),
        ([replace(FIRST, start=2), SECOND], "'a' overlaps a block"),
        ([FIRST, replace(SECOND, position=3, start=7)], "'b' overlaps vessel 'a'"),
    ],
)
def test_a_bad_place_is_named(plan, message):
    with pytest.raises(InfeasiblePlan, match=message):
        check_plan(PROBLEM, plan)


@pytest.mark.parametrize(
    ("rule", "met", "broken"),
    [
        ("deadline", 8, 7),
        ("position", 0, 1),
        ("start_windows", ((0, 1), (3, 3)), ((0, 2), (4, 9))),
        ("end_windows", ((8, 8),), ((3, 7),)),
        ("quay_start_windows", {"q": ((3, 3),), "r": ()}, {"q": ()}),
    ],
)
def test_each_optional_rule(rule, met, broken):
    def check(value):
        vessels = (replace(A, **{rule: value}), B)
        return check_plan(replace(PROBLEM, vessels=vessels), [FIRST, SECOND])

    assert check(met) == 23
    with pytest.raises(InfeasiblePlan, match=rule):
        check(broken)


def test_a_block_that_begins_during_a_stay_is_noticed():
    with pytest.raises(InfeasiblePlan, match="'a' overlaps a block"):
        check_plan(replace(PROBLEM, blocked=(Block("q", 3, 1, 7, 9),)), [FIRST, SECOND])


def worked(a, b=(), reserved=(), mode=0, **fields):
    """Checks the usual plan, with this mode for the first vessel and these uses for the second."""
    vessels = (
        replace(A, handling={}, modes=[a], **fields),
        replace(B, handling={}, modes=[Mode("q", 2, b)]),
    )
    problem = replace(PROBLEM, vessels=vessels, resources=[Resource("r", 3)], reserved=reserved)
    return check_plan(problem, [replace(FIRST, mode=mode), replace(SECOND, mode=0)])


def test_surcharges_count_from_the_start_or_the_finish_and_a_wait_to_sail_is_time_in_port():
    extras = [Surcharge("start", -1, 100), Surcharge("finish", 6, 1000), Surcharge("start", 9, 7)]
    mode, own = Mode("q", 5, sailing_windows=((9, 9), (11, 20))), ((10, 12),)
    assert worked(mode, surcharges=extras, sailing_windows=own) == 3 * (11 - 2) + 5 + 400 + 2000


def test_a_resource_may_be_used_up_and_reservations_alone_may_pass_its_capacity():
    reserved = [Reservation("r", 9, 0, 3), Reservation("r", 1, 5, 8), Reservation("r", 9, 8, 9)]
    assert worked(Mode("q", 5, [Use("r", 2)]), [Use("r", 1)], reserved) == 23
    assert worked(Mode("q", 5, [Use("r", 3, periods=2)]), reserved=reserved) == 23


@pytest.mark.parametrize(
    ("mode", "rest", "message"),
    [
        (Mode("q", 5), {"mode": None}, "has no mode None"),
        (Mode("q", 5), {"mode": -1}, "has no mode -1"),
        (Mode("r", 5), {}, "may not use quay 'q' in mode 0"),
        (Mode("q", 5, start_windows=((4, 9),)), {}, "outside its mode's start_windows"),
        (Mode("q", 5, sailing_windows=((0, 7),)), {}, "can never sail"),
        (Mode("q", 5), {"sailing_windows": ()}, "can never sail"),
        (Mode("q", 5), {"sailing_windows": ((9, 9),), "deadline": 8}, "after its deadline"),
        (Mode("q", 5), {"sailing_windows": ((9, 9),), "end_windows": ((8, 8),)}, "end_windows"),
        (Mode("q", 5, [Use("r", 2)]), {"b": [Use("r", 2)]}, "uses 'r' in period 3"),
        (Mode("q", 5, [Use("r", 2), Use("r", 2, 1)]), {}, "'a' uses 'r' in period 3"),
        (Mode("q", 5, [Use("r", 2)]), {"reserved": [Reservation("r", 2, 7, 9)]}, "period 7"),
        (Mode("q", 5, [Use("r", 2, 9)]), {"reserved": [Reservation("r", 2, 11, 12)]}, "period 11"),
    ],
)
def test_a_broken_rule_of_modes_resources_or_sailing_is_named(mode, rest, message):
    with pytest.raises(InfeasiblePlan, match=message):
        worked(mode, **rest)


def test_a_vessel_that_waits_to_sail_keeps_its_place():
    problem = replace(PROBLEM, vessels=(replace(A, sailing_windows=((9, 9),)), B))
    with pytest.raises(InfeasiblePlan, match="'b' overlaps vessel 'a'"):
        check_plan(problem, [FIRST, Assignment("b", "q", 0, 8)])
