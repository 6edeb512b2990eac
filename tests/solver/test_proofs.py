"""A wrong pruning rule shows as a false proof, so every claim is compared with brute force."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from berthplan.solver import Block, Mode, Problem, Quay, Resource, Use, Vessel, check_plan, solve
from berthplan.solver.core.build import cost_unit
from berthplan.solver.kernels.records import UNAFFORDABLE
from berthplan.solver.methods.lr.parameters import Parameters
from berthplan.solver.methods.lr.pooling import Pooling

from .brute_force import optimum
from .internals import checked_cost, model_of, one_pass, priced, run, solve_with
from .random_problems import EXTRAS, compiled_only, problems, random_problem, seeded, seeds

# So few vessels would otherwise be settled before there are any prices.
WAYS = {
    "as tuned": {},
    "priced": {"few_vessels": 0, "first_iterations": 40, "recreate_work": 0},
    "priced on a core": {
        "few_vessels": 0,
        "many_vessels": 0,
        "first_iterations": 40,
        "recreate_work": 0,
    },
}


@pytest.mark.parametrize("way", WAYS)
@seeded(250)
@given(problem=problems)
def test_the_default_method_agrees_with_brute_force(way, problem):
    result, best = solve_with(problem, **WAYS[way]), optimum(problem)
    assert (result.objective, result.lower_bound) == (best, best)
    assert result.status == ("infeasible" if best is None else "optimal")
    if best is not None:
        assert check_plan(problem, result.assignments) == best


@pytest.mark.parametrize("extras", [(), *zip(EXTRAS), EXTRAS], ids=lambda e: "+".join(e) or "plain")
@seeded(150)
@given(seed=seeds, stride=st.sampled_from([1, 1, 2, 5]), iterations=st.sampled_from([0, 1, 40]))
def test_a_priced_pass_gives_a_valid_bound_at_any_width_on_any_grid(
    extras, seed, stride, iterations
):
    problem = random_problem(Random(seed), extras)
    best, model, unit = optimum(problem), model_of(problem), cost_unit(problem)
    if model is None:
        assert best is None
        return
    guide = priced(model, iterations, stride)
    for width in (1, 3, 5000):
        result = one_pass(guide, width)
        assert best is None or result.bound * unit <= best
        if result.plan is not None:
            assert checked_cost(problem, model, result.plan) == result.cost * unit
    assert result.bound == result.cost == (UNAFFORDABLE if best is None else best // unit)


@seeded(25)
@given(seeds)
def test_many_short_hulls_on_one_quay_agree_with_brute_force(seed):
    """Here positions constrain each other through stays that have already left."""
    random = Random(seed)
    vessels = tuple(
        Vessel(f"v{n}", random.randint(0, 4), random.randint(1, 4), 1 + n % 3, {"q": 1 + n % 4})
        for n in range(7)
    )
    problem = Problem((Quay("q", 7),), vessels)
    result = solve(problem)
    assert (result.status, result.objective) == ("optimal", optimum(problem))


@pytest.mark.parametrize("folder", ["daily", "rules"])
def test_every_sample_day_is_proven(instances, folder):
    for name, (problem, best) in instances(folder).items():
        result = solve(problem)
        assert (name, result.status, result.objective) == (name, "optimal", best)


@pytest.mark.parametrize("folder", ["demurrage", "unloaders", "works"])
def test_every_sample_day_is_proven_at_no_more_than_the_cheapest_known_cost(instances, folder):
    for name, (problem, best) in instances(folder).items():
        result = solve(problem)
        assert (name, result.status) == (name, "optimal")
        assert result.objective <= best


@seeded(150)
@given(problems)
def test_the_pooled_bound_holds_and_its_schedule_gives_only_real_plans(problem):
    best, model, unit = optimum(problem), model_of(problem), cost_unit(problem)
    assume(model is not None)
    guide = priced(model, 0)
    for width in (3, 1000):
        pooling = Pooling(model, Parameters(pooled_iterations=40, fewest_part_iterations=1))
        pooling._searching = True  # Even where few vessels fit side by side.
        bound = run(pooling.search(guide, width, UNAFFORDABLE, -1))
        assert best is None or bound * unit <= best
        if (plan := run(pooling.give_positions(guide, width, UNAFFORDABLE))) is not None:
            assert checked_cost(problem, model, plan) >= bound * unit


@compiled_only
def test_pooling_changes_no_optimum():
    random = Random(5)
    vessels = tuple(
        Vessel(f"v{n}", random.randint(0, 60), random.randint(3, 8), 1 + n % 9, {"q": 8 + n % 13})
        for n in range(20)
    )
    problem = Problem((Quay("q", 24),), vessels)
    plain, pooled = solve_with(problem, pooling_width=10**9), solve_with(problem, pooling_width=0)
    assert plain.status == pooled.status == "optimal"
    assert plain.objective == pooled.objective


@pytest.mark.parametrize("pairs", [15, 17])
def test_a_layout_has_a_bit_for_each_vessel_and_for_each_block_of_a_pooled_quay(pairs):
    """An integer holds 32 bits, and the resources come right after them."""
    modes = [[Mode("q", periods, [Use("crane", 1)])] for periods in (10, 5)]
    pair = Vessel("light", 0, 1, 1, modes=modes[0]), Vessel("heavy", 1, 1, 10, modes=modes[1])
    vessels = [
        replace(v, id=f"{v.id}{n}", arrival=v.arrival + 20 * n) for n in range(pairs) for v in pair
    ]
    blocks = tuple(Block("q", 0, 1, 20 * n, 20 * n + 5) for n in range(4))
    problem = Problem((Quay("q", 4),), tuple(vessels), blocks, resources=[Resource("crane", 1)])
    guide = priced(model := model_of(problem), 0)
    result = one_pass(guide)
    pooling = Pooling(model, Parameters(pooled_iterations=1))
    assert (
        result.bound
        == result.cost
        == run(pooling.search(guide, 500, UNAFFORDABLE, 0))
        == pairs * 66
    )
