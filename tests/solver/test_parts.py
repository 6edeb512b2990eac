"""Whatever freezes some stays and plans the others must still give a real plan."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest
from hypothesis import assume, given

from berthplan.solver import Block, Mode, Problem, Quay, Resource, Use, Vessel
from berthplan.solver.core.board import new_board, recreate
from berthplan.solver.core.cuts import cut_around, paste
from berthplan.solver.core.dual import whole_bound
from berthplan.solver.core.plans import is_whole
from berthplan.solver.methods.lr.dive import dive
from berthplan.solver.methods.lr.neighbourhoods import Neighbourhoods
from berthplan.solver.methods.lr.parameters import Parameters

from .internals import checked_cost, first_plan, model_of, one_pass, priced, run
from .random_problems import compiled_only, problems, seeded, seeds


def planned(problem):
    model = model_of(problem)
    assume(model is not None and is_whole(plan := first_plan(model)))
    return model, plan


@seeded(150)
@given(problems, seeds)
def test_a_cut_keeps_the_places_and_uses_of_the_frozen_stays(problem, seed):
    model, plan = planned(problem)
    before = checked_cost(problem, model, plan)
    part = run(cut_around(model, plan, np.arange(len(plan)) % 2 == seed % 2))
    paste(part, one_pass(priced(part, 5)).plan, plan)
    assert checked_cost(problem, model, plan) <= before


@seeded(100)
@given(problems, seeds)
def test_ruin_and_recreate_and_neighbourhoods_never_make_a_plan_worse(problem, seed):
    model, plan = planned(problem)
    run(recreate(model, board := new_board(model, plan), 10_000, seed, most_removed=3))
    assert checked_cost(problem, model, board.plan) <= checked_cost(problem, model, plan)
    sizes = dict.fromkeys(["freed_stretch", "freed_elastic", "freed_quays", "fewest_freed"], 2)
    parameters = Parameters(fewest_part_iterations=1, **sizes)
    neighbourhoods = Neighbourhoods(model, np.random.default_rng(seed), parameters)
    guide = priced(model, 5)
    for _ in range(3):
        better = run(neighbourhoods.improve(plan, guide))
        assert checked_cost(problem, model, better) <= checked_cost(problem, model, plan)
        plan = better


@compiled_only
@pytest.mark.parametrize("gangs", [None, 3])
def test_a_dive_on_discrete_berths_ends_nearer_the_bound_than_the_first_plan(gangs):
    random, quays = Random(0), tuple(Quay(name, 1) for name in "abcd")
    vessels = [
        Vessel(f"v{n}", random.randint(0, 30), 1, 1, {q.id: random.randint(4, 16) for q in quays})
        for n in range(40)
    ]
    problem = Problem(quays, tuple(vessels), (Block("a", 0, 1, 10, 20),))
    if gangs:
        for index, vessel in enumerate(vessels):
            modes = [Mode(*item, uses=[Use("gangs", 1)]) for item in vessel.handling.items()]
            vessels[index] = replace(vessel, handling={}, modes=modes)
        problem = replace(problem, vessels=tuple(vessels), resources=(Resource("gangs", gangs),))
    guide = priced(model := model_of(problem), 1000)
    prices = guide.dual.prices()
    cost = checked_cost(
        problem, model, run(dive(guide, prices, 0.3, Parameters(dive_last_vessels=5)))
    )
    assert 0 <= cost - whole_bound(prices) < checked_cost(problem, model, first_plan(model)) - cost
