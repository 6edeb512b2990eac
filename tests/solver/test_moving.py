"""Problems in which units move between vessels: the checker, the search and its bound."""

import math
from dataclasses import replace
from random import Random

import pytest

from berthplan.solver import (
    Assignment,
    InfeasiblePlan,
    Mode,
    Problem,
    ProblemError,
    Quay,
    Reservation,
    Resource,
    Use,
    Vessel,
    Work,
    assignments_from_json,
    assignments_to_json,
    check_plan,
    first_come_first_served,
    prepare,
    problem_from_json,
    problem_to_json,
    solve,
)
from berthplan.solver.core.work import Deadline
from berthplan.solver.methods.moving.search import Effort, solve_moving

from .moving_units import moving_problem, optimum_with_moves
from .random_problems import PLAIN_PYTHON, compiled_only, random_problem


def ship(name, amount, least=1, weight=1, arrival=0, paces=(10, 19, 27), **values):
    mode = Mode("main", 0, work=Work("unloaders", amount, paces, least))
    return Vessel(name, arrival, 3, weight, modes=(mode,), **values)


def terminal(*vessels, capacity=4, length=6, **values):
    resources = (Resource("unloaders", capacity),)
    return Problem((Quay("main", length),), vessels, resources=resources, **values)


def solved_with(problem, warm_start=(), **effort):
    prepare()
    return solve_moving(problem, Deadline(math.inf, None), 0, warm_start, Effort(**effort))


def test_a_vessel_berths_on_one_unit_because_three_come_free():
    result = solve(terminal(ship("a", 54, least=3, position=0, alongside=True), ship("b", 101)))
    assert (result.status, result.objective) == ("optimal", 2 + 5)
    assert [place.spells for place in result.assignments] == [((3, 2),), ((1, 2), (3, 3))]


def test_a_warm_start_is_kept_where_nothing_is_cheaper():
    problem = terminal(ship("a", 38), ship("b", 38), length=9)
    warm = tuple(Assignment(name, "main", at, 0, 0, ((2, 2),)) for name, at in (("a", 5), ("b", 1)))
    assert solve(problem, warm_start=warm).assignments == warm


def out(amount):
    return {"outages": (Reservation("unloaders", amount, 0, 9),)}


@pytest.mark.parametrize(
    ("units", "facts", "cause"),
    [
        ((3, 2), {}, "more than the 4 units"),
        ((1, 3), {}, "may not have 1 units"),
        ((4, 0), {}, "cannot be worked by 4 units"),
        ((2, 1), {"reserved": (Reservation("unloaders", 2, 0, 9),)}, "cannot count on its least"),
        ((2, 2), out(1), "more than the 3 units"),
        ((1, 2), out(1), "may not have 1 units"),
        ((2, 0), out(2), "may not have 0 units"),
        ((1, 1), out(3), "more than the 1 units"),
    ],
)
def test_the_checker_refuses_each_bad_sharing(units, facts, cause):
    problem = terminal(ship("a", 40, least=2), ship("b", 40), **facts)
    plan = [
        Assignment(name, "main", at, 0, 0, ((count, 9), (2, 3)))
        for name, at, count in zip("ab", (0, 3), units, strict=True)
    ]
    with pytest.raises(InfeasiblePlan, match=cause):
        check_plan(problem, plan)


def test_the_checker_counts_the_work_and_lets_only_facts_overlap():
    there = {"position": 0, "alongside": True}
    plan = [Assignment(name, "main", 0, 0, 0, ((2, 2),)) for name in "ab"]
    assert check_plan(terminal(ship("a", 38, **there), ship("b", 38, **there)), plan) == 4
    for other, cause in (
        (ship("b", 39, **there), "gets only 38 of its 39"),
        (ship("b", 38), "overlaps vessel"),
    ):
        with pytest.raises(InfeasiblePlan, match=cause):
            check_plan(terminal(ship("a", 38, **there), other), plan)
    with pytest.raises(InfeasiblePlan, match="does not start at its arrival"):
        check_plan(terminal(ship("a", 38, **there)), [replace(plan[0], start=1)])


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Work("u", 5, (3, 2)), "must not fall"),
        (lambda: Work("u", 5, (3,), least=2), "an entry for 1 to 2 units"),
        (lambda: Work("u", 5, "fast"), "list of whole numbers"),
        (lambda: Mode("q", 0), "at least 1"),
        (lambda: Mode("q", 0, (Use("tugs", 1),), work=Work("u", 5, (3,))), "give its periods"),
        (lambda: ship("a", 5, alongside=True), "needs a position"),
        (lambda: ship("a", 5, end_windows=((1, 2),)), "not end_windows"),
        (lambda: Problem((Quay("main", 6),), (ship("a", 5),)), "unknown resource"),
        (lambda: Assignment("a", "q", 0, 0, 0, ((1, 0),)), "pairs of units and periods"),
        (lambda: solve(terminal(ship("a", 10**13))), "the limit is"),
        (
            lambda: terminal(
                ship("a", 5), Vessel("b", 0, 1, 1, modes=(Mode("main", 1, (Use("unloaders", 1),)),))
            ),
            "can have no work",
        ),
    ],
)
def test_malformed_work_is_named(build, cause):
    with pytest.raises(ProblemError, match=cause):
        build()


@pytest.mark.parametrize("seeds", range(2 if PLAIN_PYTHON else 7))
def test_small_problems_are_proven_at_the_true_optimum(seeds):
    for seed in range(15 * seeds, 15 * seeds + 15):
        problem = moving_problem(Random(seed))
        best, result = optimum_with_moves(problem), solve(problem)
        assert (result.objective, result.lower_bound) == (best, best), seed
        assert problem_from_json(problem_to_json(problem)) == problem
        assert assignments_from_json(assignments_to_json(result.assignments)) == result.assignments

        # However little is searched, the bound holds, and the sweep alone finds the optimum.
        lazy = {"first_annealing": 0, "second_annealing": 0, "last_annealing": 0}
        for width in (1, 2):
            bound = solved_with(
                problem, first_width=width, sweeping=0, last_sweeping=0, **lazy
            ).lower_bound
            assert best is None or bound <= best, seed
        assert solved_with(problem, price_steps=3, sweeping=10**9, **lazy).objective == best, seed
        if len(plan := first_come_first_served(problem)) == len(problem.vessels):
            assert check_plan(problem, plan) >= best


@compiled_only
def test_both_searches_agree_on_problems_with_no_work():
    for seed in range(150):
        problem = random_problem(Random(seed), most_vessels=4)
        old, new = solve(problem), solved_with(problem, sweeping=10**8)
        assert new.objective == old.objective, seed
        assert old.objective is None or new.lower_bound <= old.objective, seed


def test_hulls_that_add_up_but_do_not_fit_are_no_plan():
    """Once the outer two have gone, there is room for `long` only in two halves."""
    there = {"position": 2, "alongside": True}
    stays = [replace(ship("middle", 50, paces=(10,), **there), length=2)]
    stays.append(replace(ship("long", 10, paces=(10,)), length=4))
    result = solve(terminal(*stays))
    assert (result.status, result.assignments[1].start) == ("optimal", 5)


@compiled_only
def test_a_search_that_cannot_prove_ends_by_its_work_and_repeats():
    chance = Random(1)
    vessels = [
        ship(f"v{n}", chance.randint(200, 900), weight=chance.randint(1, 9), arrival=4 * n)
        for n in range(16)
    ]
    problem = terminal(*vessels, length=10)
    first, second = (solve(problem, time_limit=limit) for limit in (math.inf, 600))
    assert first.status == "feasible"
    assert replace(first, seconds=0) == replace(second, seconds=0)
    assert first.objective < 1.1 * first.lower_bound
