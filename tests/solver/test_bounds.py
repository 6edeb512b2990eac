"""Wherever the search leaves something out, its bound must be capped to allow for that."""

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
from berthplan.solver.core.dual import whole_bound
from berthplan.solver.kernels.records import UNAFFORDABLE
from berthplan.solver.methods.lr.parameters import Parameters
from berthplan.solver.methods.lr.pooling import Pooling

from .brute_force import optimum
from .internals import model_of, one_pass, priced, run, solve_with

QUAYS = (Quay("q", 1), Quay("r", 1))
# "a" would rather have the quay that "b" needs. The optimum, 25, sends it to the other.
RIVALS = Vessel("a", 0, 1, 1, {"q": 10, "r": 15}), Vessel("b", 0, 1, 1, {"q": 10})


def test_the_optimum_is_found_when_it_lies_outside_the_core():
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


def test_a_row_that_stands_for_several_starts_is_ruled_out_only_by_what_all_of_them_meet():
    mode, blocked = Mode("q", 1, [Use("cranes", 1)]), (Block("q", 0, 1, 1, 2),)
    vessels = tuple(Vessel(name, 0, 1, 1, modes=[mode]) for name in "ab")
    for obstacle in ({"blocked": blocked}, {"reserved": [Reservation("cranes", 1, 1, 2)]}):
        problem = Problem(QUAYS, vessels, resources=[Resource("cranes", 1)], **obstacle)
        assert one_pass(priced(model_of(problem), 0, stride=2), cutoff=5).cost == 4


def test_prices_on_a_resource_raise_the_bound_to_what_sharing_it_costs():
    vessels = tuple(Vessel(q.id, 0, 1, 1, modes=[Mode(q.id, 1, [Use("cranes", 3)])]) for q in QUAYS)
    reserved = [Reservation("cranes", 2, 0, 9)]
    model = model_of(Problem(QUAYS, vessels, resources=[Resource("cranes", 5)], reserved=reserved))
    assert [whole_bound(priced(model, steps).dual.prices()) for steps in (0, 100)] == [2, 3]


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
