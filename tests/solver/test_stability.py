from dataclasses import replace
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from berthplan.solver import (
    Assignment,
    Mode,
    Problem,
    Quay,
    Resource,
    Use,
    Vessel,
    check_plan,
    solve,
    stay_end,
)
from berthplan.solver.core.build import to_plan
from berthplan.solver.core.incumbent import Incumbent
from berthplan.solver.methods.lr.parameters import Parameters
from berthplan.solver.methods.stability import keep_some

from .brute_force import BruteForce, optimum
from .internals import checked_cost, first_plan, model_of, run
from .random_problems import problems, seeded, seeds


def mirrored(problem, places):
    lengths = {item.id: item.length for item in (*problem.quays, *problem.vessels)}
    return [
        replace(place, position=lengths[place.quay] - lengths[place.vessel] - place.position)
        for place in places
    ]


def test_an_optimal_warm_start_comes_back_unchanged(instances):
    for problem, _ in list(instances("daily").values())[::5]:
        problem = replace(problem, blocked=())
        warm = tuple(mirrored(problem, solve(problem).assignments))
        assert solve(problem, warm_start=warm).assignments == warm


def test_part_of_an_optimal_plan_is_kept_whole(instances):
    for problem, _ in list(instances("daily").values())[::3]:
        problem = replace(problem, blocked=())
        first = solve(problem)
        warm = mirrored(problem, first.assignments)[::3]
        again = solve(problem, warm_start=warm)
        assert again.objective == first.objective
        assert set(warm) <= set(again.assignments)


def test_a_place_that_costs_more_is_given_up_and_the_others_are_kept():
    vessels = tuple(Vessel(name, 0, 3, 1, {"q": 4}) for name in "abc")
    warm = [Assignment("a", "q", 9, 0), Assignment("b", "q", 5, 0), Assignment("c", "q", 5, 4)]
    result = solve(Problem((Quay("q", 12),), vessels), warm_start=warm)
    assert result.assignments == (*warm[:2], Assignment("c", "q", 0, 0))


@seeded(200)
@given(problems, st.integers(0, 1000))
def test_a_stale_or_clashing_warm_start_does_no_harm(problem, seed):
    random = Random(seed)
    warm = [
        Assignment(
            name,
            quay=random.choice(["q0", "q1"]),
            position=random.randint(-1, 3),
            start=random.randint(-1, 8),
            mode=random.choice([None, 0, 1, 9]),
        )
        for name in ["gone", "v0", *(vessel.id for vessel in problem.vessels)]
    ]
    result = solve(problem, warm_start=warm)
    assert result.objective == result.lower_bound == optimum(problem)


@pytest.mark.parametrize(("most_moved", "kept"), [(8, True), (1, False)])
def test_a_warm_place_is_won_back_only_if_those_that_hold_its_resource_can_move(most_moved, kept):
    vessels = tuple(
        Vessel(name, 0, 1, cranes, modes=[Mode(name, 2, [Use("cranes", cranes)])])
        for name, cranes in zip("abc", (1, 1, 2), strict=True)
    )
    problem = Problem(tuple(Quay(n, 1) for n in "abc"), vessels, resources=[Resource("cranes", 2)])
    best = Incumbent(model := model_of(problem), first_plan(model))
    warm = to_plan(problem, model, [Assignment("c", "c", 0, 0, mode=0)])
    run(keep_some(best, warm, Parameters(most_moved=most_moved)))
    assert checked_cost(problem, model, best.plan) == 12
    assert (best.plan[2] == warm[2]) == kept


def random_places(problem, random):
    """Places that fit together, for as many vessels as find one. Most are among the cheaper."""
    brute, places = BruteForce(problem), []
    cells, load = 0, brute.reserved
    for vessel in random.sample(problem.vessels, len(problem.vessels)):
        if choices := brute.fitting(brute.placements(vessel), cells, load):
            choice = random.choice(choices[: random.choice([3, 3, 1000])])
            cells, load = cells | choice.cells, load + choice.load
            places.append(choice.place)
    return places


@seeded(200)
@given(problems, seeds)
def test_a_whole_warm_start_is_kept_unless_a_plan_is_cheaper(problem, seed):
    warm = random_places(problem, Random(seed))
    result = solve(problem, warm_start=warm)
    assert result.objective == result.lower_bound == optimum(problem)
    if len(warm) == len(problem.vessels) and check_plan(problem, warm) == result.objective:
        assert set(result.assignments) == set(warm)


def test_a_whole_warm_start_is_returned_when_there_is_no_time_even_to_build_the_model(monkeypatch):
    monkeypatch.setattr("berthplan.solver.methods.run.GRACE", 0)
    problem, warm = (
        Problem((Quay("q", 1),), (Vessel("v", 0, 1, 1, {"q": 2}),)),
        (Assignment("v", "q", 0, 3),),
    )
    assert solve(problem, time_limit=0).status == "unknown"
    result = solve(problem, time_limit=0, warm_start=warm)
    assert (result.status, result.objective, result.assignments) == ("feasible", 5, warm)


@seeded(100)
@given(problems)
def test_no_hull_lies_in_the_open(problem):
    problem = replace(problem, vessels=tuple(replace(v, position=None) for v in problem.vessels))
    plan = solve(problem).assignments
    assume(plan)
    stays = [
        (
            place.quay,
            place.position,
            vessel.length,
            place.start,
            stay_end(vessel, place),
        )
        for place, vessel in zip(plan, problem.vessels, strict=True)
    ]
    blocks = [(b.quay, b.position, b.length, b.start, b.end) for b in problem.blocked]
    lengths = {quay.id: quay.length for quay in problem.quays}
    for quay, position, length, start, end in stays:
        edges = {p + n for q, p, n, s, e in stays + blocks if q == quay and s < end and start < e}
        assert position in {0, lengths[quay] - length, *edges}
