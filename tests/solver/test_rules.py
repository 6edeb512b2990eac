"""Tiny cases for each pruning rule of docs/method.md: what it skips, and what it must not.

Unless a test says otherwise, the pass has no prices, no plan to beat and room for every node.
"""

from types import SimpleNamespace

import numpy as np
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
from berthplan.solver.kernels import dominance, pruning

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


def uncompiled(function):
    return getattr(function, "py_func", function)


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


def test_rule_2_counts_two_uses_of_one_resource_together():
    both = Vessel("b", 0, 1, 1, modes=[Mode("q", 3, [Use("cranes", 1, 1), Use("cranes", 1)])])
    assert_proves(port(ship("a", 0, 1, cranes=1, held=2), both, cranes=2), 6)


def test_rule_2_bounds_a_vessel_that_has_let_its_chance_go_by():
    # After "b" at 1, there is still room for "a", but nothing could have held it back until 6.
    problem = port(ship("a", 0, 10), ship("b", 1, 5), quays={"q": 2})
    assert search(problem, cutoff=20).nodes == 2


def test_rule_2_allows_for_uses_that_are_under_way_or_still_to_come_when_it_bounds():
    late = ship("b", 4, 3, weight=9, cranes=2, held=2)
    vessels = ship("a", 1, 3, cranes=2, held=4, deadline=9), late
    assert_proves(port(*vessels, quays={"q": 2}, cranes=3), 35)
    vessels = ship("a", 2, 2, cranes=1, held=4), ship("b", 2, 3, cranes=1, held=2)
    assert_proves(port(*vessels, ship("c", 3, 2, weight=9, cranes=1), quays={"q": 3}, cranes=2), 25)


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
    vessels = ship("a", 0, 2, length=2), ship("b", 1, 1, position=1), ship("c", 0, 1, 0, position=3)
    assert_proves(port(*vessels, quays={"q": 4}), 3)


def prised_apart(*modes):
    """Either of "a" and "b" could make way for "x" between them, but then "c" or "d" must wait."""
    vessels = [
        ship("a", 0, 9, weight=9),
        ship("b", 0, 9, weight=9),
        Vessel("x", 1, 2, 1, modes=modes),
    ]
    vessels += [ship("c", 3, 6, weight=9, position=0), ship("d", 3, 6, weight=9, position=4)]
    return port(*vessels, quays={"q": 5, "r": 2}, blocked=(Block("q", 2, 1, 0, 1),))


def test_rule_3_does_not_count_a_stay_that_would_prise_its_neighbours_apart():
    assert_proves(prised_apart(Mode("q", 1)), 279)


def test_rule_4_keeps_a_dearer_node_whose_stays_may_lie_closer():
    assert_proves(prised_apart(Mode("q", 1), Mode("r", 2)), 272)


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


def test_rule_4_keeps_a_dearer_node_when_the_cheaper_still_holds_cranes():
    quick = Vessel("a", 4, 1, 1, modes=[Mode("q", 2), Mode("q", 1, [Use("cranes", 2, 4)])])
    assert_proves(port(quick, ship("b", 6, 1, cranes=2), cranes=2), 3)


def test_rule_4_keeps_a_dearer_node_whose_stay_leaves_sooner():
    vessels = (
        ship("a", 0, 5, weight=9, length=3, cranes=1, held=2),
        ship("b", 0, 1, cranes=1, position=2),
        ship("c", 0, 1, weight=9, cranes=1, held=2),
    )
    assert_proves(port(*vessels, quays={"q": 4}, cranes=1), 78)


def test_rule_4_keeps_a_dearer_node_whose_stay_is_shorter():
    vessels = [ship("a", 0, 4), ship("b", 1, 1, length=2), ship("c", 1, 3, weight=2, length=2)]
    assert_proves(port(*vessels, ship("d", 0, 3, length=2, position=1), quays={"q": 4}), 20)


@pytest.mark.parametrize("pin", [0, 3])
@pytest.mark.parametrize("periods", [(1, 2), (2, 1)])
def test_rule_5_keeps_the_mirror_image_of_a_node_if_a_pin_is_to_come(pin, periods):
    vessels = ship("a", 0, periods[0], length=2), ship("b", 0, periods[1], length=2)
    assert_proves(port(*vessels, ship("c", 1, 1, position=pin), quays={"q": 4}), 4)


def test_rules_4_and_5_break_ties_by_the_second_objective_and_then_by_turn():
    def node(tie_break=0, last_turn=0):
        return SimpleNamespace(cost=7, tie_break=tie_break, last_turn=last_turn, next_turn=5)

    is_better, can_stand_in = uncompiled(dominance.is_better), uncompiled(dominance.can_stand_in)
    assert [is_better(node(one), node(1)) for one in (0, 1, 2)] == [True, False, False]
    assert [can_stand_in(node(0, turn), node()) for turn in (5, 6)] == [True, False]
    assert not can_stand_in(node(tie_break=1), node())


@pytest.mark.parametrize(
    ("rules", "counts"),
    [
        ({}, False),
        ({"weight": 0}, True),
        ({"sailing_windows": ((9, 20),)}, True),
        ({"weight": 0, "surcharges": [Surcharge("start", 2, 1)]}, False),
        ({"weight": 0, "surcharges": [Surcharge("start", 3, 1)]}, True),
        ({"weight": 0, "surcharges": [Surcharge("start", 0, 0)]}, True),
    ],
)
def test_the_second_objective_counts_each_vessel_whose_cost_may_not_rise(rules, counts):
    model = model_of(port(ship("a", 2, 1, **rules)))
    vessel, option = model.vessels.view(np.recarray)[0], model.options.view(np.recarray)[0]
    sooner, later = (uncompiled(pruning.tie_break)(vessel, option, start) for start in (2, 3))
    assert (sooner < later) == counts


def test_rule_5_drops_the_mirror_image_of_a_node():
    pair = port(ship("a", 0, 5), ship("b", 1, 5), quays={"q": 2})
    assert (search(pair).nodes, search(pair, rivals=0).nodes) == (3, 6)


def test_a_surcharge_on_the_start_can_favour_the_slower_mode():
    modes = [Mode("q", 9), Mode("q", 1, start_windows=((2, 9),))]
    assert_proves(port(Vessel("a", 0, 1, 1, modes=modes, surcharges=[Surcharge("start", 0, 5)])), 9)
