"""Tiny cases for each pruning rule of docs/method.md: what it skips, and what it must not.

Unless a test says otherwise, the pass has no prices, no plan to beat and room for every node.
"""

import pytest

from berthplan.solver import (
    Block,
    Mode,
    Problem,
    Quay,
    Reservation,
    Resource,
    Surcharge,
    Use,
    Vessel,
)

from .brute_force import optimum
from .internals import checked_cost, model_of, one_pass, priced


def port(*vessels, quays=None, blocked=(), cranes=None, reserved=()):
    quays = tuple(Quay(*quay) for quay in (quays or {"q": 1}).items())
    resources = () if cranes is None else (Resource("cranes", cranes),)
    return Problem(quays, vessels, blocked, resources=resources, reserved=reserved)


def ship(name, arrival, periods, weight=1, length=1, quay="q", cranes=0, held=None, **rules):
    uses = [Use("cranes", cranes, held)] if cranes else []
    return Vessel(name, arrival, length, weight, modes=[Mode(quay, periods, uses)], **rules)


def search(problem, **options):
    return one_pass(priced(model_of(problem), 0), **options)


def assert_proves(problem, cost):
    result = search(problem)
    assert result.bound == result.cost
    assert checked_cost(problem, model_of(problem), result.plan) == optimum(problem) == cost


LIGHT_AND_HEAVY = port(ship("light", 0, 10), ship("heavy", 1, 5, weight=10))
APART = {"q": 1, "r": 1}


def test_rule_1_skips_what_can_only_equal_the_cutoff_and_keeps_what_can_beat_it_by_one():
    assert search(LIGHT_AND_HEAVY, cutoff=66) == (None, 66, 66, 0)
    assert search(LIGHT_AND_HEAVY, cutoff=67).cost == 66


def test_rule_2_skips_a_start_that_nothing_held_back():
    # The nodes are "a" at 0, "b" at 1, and both. There is none for "a" at 1, when "b" arrives.
    problem = port(ship("a", 0, 9), ship("b", 1, 9, quay="r"), quays=APART)
    assert search(problem, rivals=0).nodes == 3


def test_rule_2_skips_a_start_when_a_resource_is_released_that_it_did_not_lack():
    # The nodes are "a", "b", and both at 0. Neither starts at 2, when the other's crane is free.
    vessels = ship("a", 0, 9, cranes=1, held=2), ship("b", 0, 9, quay="r", cranes=1, held=2)
    assert search(port(*vessels, quays=APART, cranes=2), rivals=0).nodes == 3


@pytest.mark.parametrize(
    ("problem", "cost"),
    [
        pytest.param(port(ship("a", 0, 2), ship("b", 0, 3)), 7, id="a vessel leaves"),
        pytest.param(
            port(ship("a", 0, 2, weight=9), ship("b", 0, 1), blocked=(Block("q", 0, 1, 2, 5),)),
            24,
            id="a block ends",
        ),
        pytest.param(
            port(ship("a", 0, 2, weight=9), ship("b", 0, 1, start_windows=((0, 0), (4, 9)))),
            23,
            id="a window opens",
        ),
        pytest.param(
            port(
                ship("a", 0, 9, cranes=1, held=2),
                ship("b", 0, 4, quay="r", cranes=1),
                quays=APART,
                cranes=1,
            ),
            15,
            id="a crane comes free on another quay",
        ),
        pytest.param(
            port(
                ship("a", 0, 9, weight=9, cranes=1),
                ship("b", 0, 4, quay="r", cranes=1),
                quays=APART,
                cranes=2,
                reserved=[Reservation("cranes", 1, 0, 3)],
            ),
            88,
            id="a reservation ends",
        ),
    ],
)
def test_rule_2_allows_a_start_when(problem, cost):
    assert_proves(problem, cost)


def test_rule_3_skips_a_start_by_which_another_vessel_could_have_come_and_gone():
    assert search(port(ship("a", 2, 3), ship("b", 5, 1)), rivals=0).nodes == 2


def test_rule_3_allows_a_start_just_before_that():
    assert_proves(port(ship("a", 0, 3), ship("b", 2, 1, weight=9)), 15)


def test_rule_3_waits_for_a_use_that_outlasts_the_stay():
    vessels = ship("a", 0, 1, cranes=1, held=9), ship("b", 2, 1, weight=9, cranes=1)
    assert_proves(port(*vessels, cranes=1), 13)


def test_rule_3_waits_for_a_vessel_that_could_not_yet_sail():
    vessels = ship("a", 0, 1, sailing_windows=((9, 20),)), ship("b", 2, 1, weight=9)
    assert_proves(port(*vessels), 18)


def test_rule_3_does_not_count_a_stay_that_would_push_a_neighbour():
    # With "b" at its pin, "a" would have to lie where "c" is pinned.
    vessels = (
        ship("a", 0, 9, weight=9),
        ship("b", 1, 1, position=0),
        ship("c", 3, 9, weight=9, position=1),
    )
    assert_proves(port(*vessels, quays={"q": 2}), 171)


def test_rule_4_drops_the_dearer_order_of_two_vessels():
    problem = port(ship("a", 0, 2), ship("b", 0, 3))
    assert (search(problem).nodes, search(problem, rivals=0).nodes) == (3, 4)


def test_rule_4_keeps_a_dearer_node_that_frees_the_quay_sooner():
    # "b" then "a" is cheaper, but keeps "c" waiting.
    vessels = ship("a", 0, 3), ship("b", 1, 2, weight=3), ship("c", 5, 9, weight=9)
    assert_proves(port(*vessels), 96)


def test_rule_4_keeps_a_dearer_node_that_holds_fewer_cranes():
    modes = [Mode("q", 4, [Use("cranes", 2)]), Mode("q", 5, [Use("cranes", 1)])]
    vessels = Vessel("a", 0, 1, 2, modes=modes), ship("b", 1, 9, quay="r", cranes=1)
    assert_proves(port(*vessels, quays=APART, cranes=2), 19)


def test_rule_5_drops_the_mirror_image_of_a_node():
    problem = port(ship("a", 0, 5), ship("b", 1, 5), ship("c", 2, 1), quays={"q": 2})
    assert search(problem).nodes < search(problem, rivals=0).nodes
    pair = port(ship("a", 0, 5), ship("b", 1, 5), quays={"q": 2})
    assert search(pair).nodes == 3


def test_a_surcharge_on_the_start_can_favour_the_slower_mode():
    modes = [Mode("q", 9), Mode("q", 1, start_windows=((2, 9),))]
    assert_proves(port(Vessel("a", 0, 1, 1, modes=modes, surcharges=[Surcharge("start", 0, 5)])), 9)
