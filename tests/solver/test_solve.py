import itertools
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from berthplan.solver import (
    Assignment,
    Block,
    Mode,
    Problem,
    ProblemError,
    Quay,
    Reservation,
    Resource,
    Surcharge,
    Use,
    Vessel,
    check_plan,
    first_come_first_served,
    limits,
    prepare,
    solve,
)
from berthplan.solver.methods.lr.parameters import Parameters

from .internals import solve_with

METHODS = pytest.mark.parametrize("method", ["lr", "paper"])
QUAY = (Quay("q", 10),)


def alone(reserved=(), **fields):
    vessel = Vessel("v", 0, 1, 1, **{"modes": [Mode("q", 1)]} | fields)
    return Problem(QUAY, (vessel,), resources=(Resource("r", 1),), reserved=reserved)


def test_a_light_vessel_waits_for_a_heavy_one_that_comes_just_after_it():
    light, heavy = Vessel("light", 0, 6, 1, {"q": 10}), Vessel("heavy", 1, 6, 10, {"q": 5})
    result = solve(Problem(QUAY, (light, heavy)))
    assert result.assignments == (Assignment("light", "q", 0, 6), Assignment("heavy", "q", 0, 1))
    assert (result.status, result.objective, result.lower_bound) == ("optimal", 66, 66)


@METHODS
def test_an_empty_problem_is_optimal(method):
    result = solve(Problem((), ()), method=method)
    assert (result.status, result.objective, result.lower_bound) == ("optimal", 0, 0)


@METHODS
@pytest.mark.parametrize(
    "change",
    [{"length": 11}, {"length": 10**30}, {"deadline": 4}, {"start_windows": ()}, {"position": 8}],
)
def test_a_vessel_with_no_place_makes_the_problem_infeasible(method, change):
    result = solve(
        Problem(QUAY, (replace(Vessel("v", 0, 3, 1, {"q": 5}), **change),)), method=method
    )
    assert (result.status, result.objective, result.lower_bound) == ("infeasible", None, None)


@pytest.mark.parametrize(
    "options", [{"method": "best"}, {"time_limit": -1}, {"time_limit": float("nan")}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(ValueError, match="must be"):
        solve(Problem((), ()), **options)


@pytest.mark.parametrize("wrong", [{"first_width": 0}, {"widening": 1}, {"rivals": 0.5}])
def test_bad_parameters_are_refused(wrong):
    with pytest.raises(ValueError, match=f"{next(iter(wrong))} must be a whole number from"):
        Parameters(**wrong)


@METHODS
@pytest.mark.parametrize("options", [{"time_limit": 0}, {"stop": lambda: True}])
def test_with_no_time_there_is_still_a_plan_and_a_bound(instances, method, options):
    problem, best = instances("daily")["daily-50"]
    result = solve(problem, method=method, **options)
    assert result.status == "feasible"
    assert 0 < result.lower_bound < best <= check_plan(problem, result.assignments)


def test_stop_is_polled_in_the_callers_thread_and_ends_both_lanes(instances):
    problem, best = instances("busy")["tenfold-01"]
    callers, threads = [], threading.active_count()

    def stop():
        callers.append(threading.current_thread())
        return len(callers) == 20

    result = solve(problem, time_limit=float("inf"), stop=stop)
    assert callers == [threading.current_thread()] * 20
    assert threading.active_count() == threads
    assert result.lower_bound <= best
    assert result.objective < check_plan(problem, first_come_first_served(problem))


def test_an_error_in_stop_leaves_no_thread_behind(instances):
    polls, threads = itertools.count(), threading.active_count()
    with pytest.raises(ZeroDivisionError):
        solve(instances("busy")["tenfold-01"][0], stop=lambda: 1 / (10 - next(polls)) < 0)
    assert threading.active_count() == threads


def test_a_proof_gives_the_same_plan_however_the_threads_are_scheduled(instances):
    problem, best = instances("busy")["busy-05"]
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda _: solve_with(problem, 100, seed=7, solo_work=0), range(3)))
    results.append(solve_with(problem, 200, seed=7, solo_work=0))
    assert {(result.status, result.objective) for result in results} == {("optimal", best)}
    assert len({result.assignments for result in results}) == 1


def test_large_weights_are_proven_exactly(instances):
    problem, best = instances("daily")["daily-47"]
    # No plan saves enough hours to make up for one unit of the original cost.
    vessels = tuple(replace(v, weight=v.weight * 100_000 - 1) for v in problem.vessels)
    result = solve(replace(problem, vessels=vessels))
    assert result.status == "optimal"
    assert check_plan(problem, result.assignments) == best


@METHODS
@pytest.mark.parametrize(
    ("vessel", "block"),
    [
        (Vessel("far", 900_000_000, 20, 1_000_000, {"main": 10}), None),
        (Vessel("slow", 5, 20, 1, {"main": 900_000_000}), None),
        (None, Block("aux", 0, 40, 30, 900_000_000)),
    ],
)
def test_absurd_times_need_no_more_memory(instances, method, vessel, block):
    day = instances("daily")["daily-50"][0]
    problem = replace(
        day,
        vessels=(*day.vessels, *filter(None, [vessel])),
        blocked=(*day.blocked, *filter(None, [block])),
    )
    prepare(method)
    tracemalloc.start()
    try:
        result = solve(problem, method=method)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 100 * 2**20
    assert check_plan(problem, result.assignments) == result.objective
    assert result.status == "optimal" or method == "paper"


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (
            Problem(QUAY, tuple(Vessel(str(n), 0, 1, 1, {"q": 1}) for n in range(2001))),
            "2,001 vessels",
        ),
        (Problem(tuple(Quay(str(n), 1) for n in range(101)), ()), "101 quays"),
        (Problem(QUAY, (), (Block("q", 0, 1, 0, 1),) * 10_001), "10,001 blocks"),
        (Problem((Quay("q", limits.MAX_SEGMENTS + 1),), ()), "segments"),
        (Problem(QUAY, (Vessel("v", 0, 1, 10**7, {"q": 1}),)), "'v': its weight"),
        (Problem(QUAY, (Vessel("v", 10**30, 1, 1, {"q": 1}),)), "'v': its arrival"),
        (Problem(QUAY, (Vessel("v", 0, 1, 1, {"q": 10**30}),)), "'v': its handling"),
        (Problem(QUAY, (), (Block("q", 0, 1, 0, 10**30),)), "block's end"),
        (Problem(QUAY, (), resources=tuple(Resource(str(n), 1) for n in range(201))), "201 res"),
        (Problem(QUAY, (), resources=(Resource("r", 10_001),)), "'r': its capacity"),
        (alone(reserved=[Reservation("r", 1, 0, 1)] * 10_001), "10,001 reservations"),
        (alone(reserved=[Reservation("r", 1, 0, 10**30)]), "reservation or block's end"),
        (alone(modes=[Mode("q", 1)] * 200_001), "200,001 modes"),
        (alone(modes=[Mode("q", 1, [Use("r", 1)] * 21)]), "number of uses in one mode is 21"),
        (alone(modes=[Mode("q", 1, [Use("r", 1, 10**30)])]), "longest use"),
        (alone(surcharges=[Surcharge("start", 0, 1)] * 101), "number of surcharges is 101"),
        (alone(surcharges=[Surcharge("start", 0, 10**13)]), "surcharge's rate"),
        (alone(surcharges=[Surcharge("start", -(10**30), 1)]), "distance from period 0"),
        (alone(surcharges=[Surcharge("start", -(10**9), 10**12)]), "could cost"),
    ],
)
def test_a_problem_past_a_limit_is_refused(problem, message):
    with pytest.raises(ProblemError, match=message):
        solve(problem)


def test_importing_the_solver_does_not_import_numba():
    code = "import sys, berthplan.solver; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
