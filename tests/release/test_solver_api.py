"""A program written against the released solver."""

import json
from dataclasses import astuple, replace
from typing import get_args

import pytest

from berthplan import solver
from berthplan.solver import Assignment, Block, Problem, Quay, Result, Vessel

NAMES = """Assignment Block InfeasiblePlan Method Problem ProblemError Quay Result Status Vessel
Windows check_limits check_plan earliest_place first_come_first_served prepare problem_from_json
problem_to_json solve"""

# Every field is given by position, and each of TIED's limits rules out an earlier start.
LIGHT = Vessel("light", 0, 6, 1, {"main": 10})
HEAVY = Vessel("heavy", 1, 6, 10, {"main": 5})
TIED = Vessel(
    "tied", 0, 2, 1, {"aux": 3}, 30, ((0, 6), (9, 20)), ((8, 40),), {"aux": ((7, 20),)}, 1
)
PROBLEM = Problem(
    (Quay("main", 10), Quay("aux", 4)), (LIGHT, HEAVY, TIED), (Block("main", 0, 4, 0, 99),), "three"
)
BEST = (
    Assignment("light", "main", 4, 6),
    Assignment("heavy", "main", 4, 1),
    Assignment("tied", "aux", 1, 9),
)
AS_JSON = """{"name": "three",
 "quays": [{"id": "main", "length": 10}, {"id": "aux", "length": 4}],
 "blocked": [{"quay": "main", "position": 0, "length": 4, "start": 0, "end": 99}],
 "vessels": [
  {"id": "light", "arrival": 0, "length": 6, "weight": 1, "handling": {"main": 10}},
  {"id": "heavy", "arrival": 1, "length": 6, "weight": 10, "handling": {"main": 5}},
  {"id": "tied", "arrival": 0, "length": 2, "weight": 1, "handling": {"aux": 3}, "deadline": 30,
   "start_windows": [[0, 6], [9, 20]], "end_windows": [[8, 40]],
   "quay_start_windows": {"aux": [[7, 20]]}, "position": 1}]}"""


def test_the_names_are_exported():
    assert set(NAMES.split()) <= set(solver.__all__) <= set(dir(solver))
    assert {"lr", "paper"} <= set(get_args(solver.Method))
    assert set(get_args(solver.Status)) == {"optimal", "feasible", "infeasible", "unknown"}


def test_solve_gives_equal_assignments():
    solver.prepare("lr", lambda: None)
    result = solver.solve(
        PROBLEM, method="lr", time_limit=30.0, seed=1, stop=lambda: False, warm_start=BEST[:1]
    )
    assert result == Result("optimal", 78, 78, result.seconds, BEST)
    assert set(result.assignments) == set(BEST)
    assert astuple(result.assignments[0])[:4] == ("light", "main", 4, 6)
    assert result.assignments[0] == Assignment(vessel="light", quay="main", position=4, start=6)


def test_the_papers_method_solves():
    result = solver.solve(PROBLEM, method="paper", time_limit=5)
    assert result.lower_bound <= 78 <= result.objective
    assert solver.check_plan(PROBLEM, result.assignments) == result.objective


def test_a_problem_with_no_plan_has_no_cost():
    result = solver.solve(replace(PROBLEM, vessels=(replace(TIED, deadline=11),)))
    assert (result.status, result.objective, result.lower_bound) == ("infeasible", None, None)
    assert result.assignments == ()


def test_the_greedy_functions():
    first = Assignment("light", "main", 4, 0)
    second = Assignment("heavy", "main", 4, 10)
    assert solver.first_come_first_served(problem=PROBLEM) == (first, BEST[2], second)
    assert solver.earliest_place(PROBLEM, HEAVY) == BEST[1]
    assert solver.earliest_place(PROBLEM, HEAVY, [first]) == second
    assert solver.earliest_place(problem=PROBLEM, vessel=HEAVY, placed=[first]) == second
    assert solver.earliest_place(PROBLEM, replace(HEAVY, length=11)) is None


def test_the_checks_raise_value_errors():
    assert solver.check_plan(problem=PROBLEM, assignments=list(BEST)) == 78
    with pytest.raises(solver.InfeasiblePlan, match="light"):
        solver.check_plan(PROBLEM, (replace(BEST[0], start=5), *BEST[1:]))
    with pytest.raises(solver.ProblemError, match="handling"):
        Vessel("idle", 0, 6, 1, {})
    with pytest.raises(solver.ProblemError, match="weight"):
        solver.check_limits(problem=replace(PROBLEM, vessels=(replace(LIGHT, weight=10**15),)))
    assert issubclass(solver.InfeasiblePlan, ValueError)
    assert issubclass(solver.ProblemError, ValueError)


def test_the_file_format():
    assert solver.problem_from_json(text=AS_JSON) == PROBLEM
    assert solver.problem_from_json(AS_JSON.encode("utf-16")) == PROBLEM
    # No key more, since the release refuses one that it does not know.
    assert json.loads(solver.problem_to_json(problem=PROBLEM)) == json.loads(AS_JSON)
