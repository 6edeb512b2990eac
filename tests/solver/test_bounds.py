"""Wherever the search leaves something out, its bound must be capped to allow for that."""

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
from berthplan.solver.core.dual import Dual, whole_bound
from berthplan.solver.kernels.records import UNAFFORDABLE
from berthplan.solver.methods.lr.beam import BeamSearch
from berthplan.solver.methods.lr.parameters import Parameters
from berthplan.solver.methods.lr.pooling import Pooling

from .brute_force import optimum
from .internals import model_of, one_pass, priced, run, solve_with

QUAYS = (Quay("q", 1), Quay("r", 1))
# "a" would rather have the quay that "b" needs. The optimum, 25, sends it to the other.
RIVALS = Vessel("a", 0, 1, 1, {"q": 10, "r": 15}), Vessel("b", 0, 1, 1, {"q": 10})


@pytest.mark.parametrize("empty", [False, True], ids=["narrow", "empty"])
def test_the_optimum_is_found_when_it_lies_outside_a_core_that_is(empty, monkeypatch):
    def promising(dual, prices, margin, usual=Dual.promising_starts):
        first, last = usual(dual, prices, margin)
        return first, first - 1 if empty and margin < 10 else last

    monkeypatch.setattr(Dual, "promising_starts", promising)
    no_shortcuts = {"few_vessels": 0, "recreate_work": 0, "first_iterations": 1}
    result = solve_with(Problem(QUAYS, RIVALS), many_vessels=0, **no_shortcuts)
    assert (result.status, result.objective) == ("optimal", 25)


@pytest.mark.parametrize("order", [1, -1], ids=["finds no room", "is pushed out"])
def test_a_pass_bounds_the_optimum_that_continues_a_node_which(order):
    # The quick stay looks best for "a", but leaves time for only one of the others.
    first = Vessel("a", 0, 1, 1, {"q": 2, "r": 5}, start_windows=((0, 0),))
    others = tuple(Vessel(name, 1, 1, 1, {"q": 1}, deadline=3) for name in "bc")
    problem = Problem(QUAYS[::order], (first, *others))
    result = one_pass(priced(model_of(problem), 0), width=1)
    assert (result.plan, result.bound, optimum(problem)) == (None, 7, 8)


def test_a_node_that_is_given_up_half_expanded_caps_the_bound():
    result = one_pass(priced(model_of(Problem(QUAYS, RIVALS)), 0), node_work=1)
    assert (result.plan, result.bound) == (None, 20)


def test_blocks_that_overlap_do_not_make_the_pooled_problem_infeasible():
    vessels = tuple(Vessel(name, 0, 1, 1, {"q": 1}) for name in "abc")
    model = model_of(Problem((Quay("q", 3),), vessels, (Block("q", 0, 2, 0, 5),) * 2))
    pooling = Pooling(model, Parameters(pooled_iterations=1))
    assert run(pooling.search(priced(model, 0), 100, UNAFFORDABLE, 0)) == 6


def test_a_pooled_quay_keeps_a_dearer_node_that_takes_fewer_segments():
    small = tuple(Vessel(name, 1, 1, 1, {"q": 1}) for name in "ab")
    large = Vessel("c", 0, 2, 1, {"q": 5, "r": 5})
    model = model_of(Problem((Quay("q", 3), Quay("r", 2)), (*small, large)))
    pooling = Pooling(model, Parameters(pooled_iterations=1))
    pooling._searching = True  # Even though few vessels fit side by side.
    assert run(pooling.search(priced(model, 0), 100, UNAFFORDABLE, 0)) == 7


@pytest.mark.parametrize(("period", "cost"), [(1, 4), (2, 3)])
def test_a_row_that_stands_for_two_starts_is_ruled_out_only_by_what_both_meet(period, cost):
    vessels = tuple(
        Vessel(name, 0, 1, 1, modes=[Mode("q", 1, [Use("cranes", 1)])]) for name in "ab"
    )
    for obstacle in (
        {"blocked": (Block("q", 0, 1, period, period + 1),)},
        {"reserved": [Reservation("cranes", 1, period, period + 1)]},
    ):
        problem = Problem(QUAYS, vessels, resources=[Resource("cranes", 1)], **obstacle)
        periods = np.array([0, 2, 4])
        prices = Dual(model := model_of(problem), periods).prices()
        assert run(BeamSearch(model, Parameters()).run(prices, 9, cost + 1)).cost == cost


@pytest.mark.parametrize("shared", ["quay", "cranes"])
def test_prices_raise_the_bound_to_the_optimum_and_no_further(shared):
    modes = [Mode("q", 1), Mode("q", 1)]
    if shared == "cranes":
        modes = [Mode(quay.id, 1, [Use("cranes", 3)]) for quay in QUAYS]
    vessels = tuple(Vessel(f"v{n}", 0, 1, 1, modes=modes) for n in range(3))
    reserved = [Reservation("cranes", 2, 0, 9)]
    model = model_of(Problem(QUAYS, vessels, resources=[Resource("cranes", 5)], reserved=reserved))
    assert [whole_bound(priced(model, steps).dual.prices()) for steps in (0, 100)] == [3, 6]
    assert one_pass(priced(model, 100), cutoff=7).cost == 6


def test_the_dearest_plans_allowed_do_not_overflow_a_bound():
    extras = [Surcharge("finish", -400_000, 10**12), Surcharge("start", 0, 1)]
    vessels = tuple(
        Vessel(f"v{n}", 0, 1, 1, modes=[Mode("q", n, [Use("cranes", 6000)])], surcharges=extras)
        for n in (3, 1, 2)
    )
    problem = Problem(QUAYS, vessels, resources=[Resource("cranes", 10_000)])
    for steps in (0, 40):
        result = one_pass(priced(model_of(problem), steps))
        assert result.bound == result.cost == (3 * 400_000 + 1 + 3 + 6) * 10**12 + 4 + 10
