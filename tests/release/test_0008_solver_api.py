"""A program written against the solver of the release with schema 0008."""

import json
from dataclasses import fields, replace

import pytest

from berthplan import solver
from berthplan.solver import (
    Assignment,
    Mode,
    Problem,
    Quay,
    Reservation,
    Resource,
    Surcharge,
    Use,
    Vessel,
)

NAMES = """Mode Reservation Resource Surcharge Use assignments_from_json assignments_to_json
stay_cost stay_end stay_finish"""
FIELDS = {
    Problem: "quays vessels blocked name resources reserved",
    Vessel: """id arrival length weight handling deadline start_windows end_windows
        quay_start_windows position modes sailing_windows surcharges""",
    Mode: "quay handling uses start_windows sailing_windows",
    Use: "resource amount periods",
    Resource: "id capacity",
    Reservation: "resource amount start end",
    Surcharge: "on after rate",
    Assignment: "vessel quay position start mode",
}

# ORE waits for a second crane, and then to sail. COAL waits for the tug, which ORE holds meanwhile.
SLOW = Mode("main", 20, (Use("cranes", 1),))
FAST = Mode("main", 4, (Use("cranes", 2), Use("tug", 1, 6)), ((1, 50),), ((9, 50),))
ORE = Vessel(
    *("ore", 0, 6, 10),
    position=0,
    modes=(SLOW, FAST),
    sailing_windows=((0, 8), (10, 60)),
    surcharges=(Surcharge("finish", 5, 100), Surcharge("start", -1, 2)),
)
COAL = Vessel("coal", 2, 4, 1, position=6, modes=(Mode("main", 3, (Use("tug", 1),)),))
RESOURCES = (Resource("cranes", 2), Resource("tug", 1))
PROBLEM = Problem(
    (Quay("main", 10),), (ORE, COAL), (), "two", RESOURCES, (Reservation("cranes", 1, 0, 3),)
)
BEST = (Assignment("ore", "main", 0, 3, 1), Assignment("coal", "main", 6, 9, 0))
AS_JSON = """{"name": "two", "quays": [{"id": "main", "length": 10}], "blocked": [],
 "resources": [{"id": "cranes", "capacity": 2}, {"id": "tug", "capacity": 1}],
 "reserved": [{"resource": "cranes", "amount": 1, "start": 0, "end": 3}],
 "vessels": [
  {"id": "ore", "arrival": 0, "length": 6, "weight": 10, "position": 0,
   "modes": [
    {"quay": "main", "handling": 20, "uses": [{"resource": "cranes", "amount": 1}]},
    {"quay": "main", "handling": 4, "start_windows": [[1, 50]], "sailing_windows": [[9, 50]],
     "uses": [{"resource": "cranes", "amount": 2},
              {"resource": "tug", "amount": 1, "periods": 6}]}],
   "sailing_windows": [[0, 8], [10, 60]],
   "surcharges": [{"on": "finish", "after": 5, "rate": 100},
                  {"on": "start", "after": -1, "rate": 2}]},
  {"id": "coal", "arrival": 2, "length": 4, "weight": 1, "position": 6,
   "modes": [{"quay": "main", "handling": 3, "uses": [{"resource": "tug", "amount": 1}]}]}]}"""
BEST_AS_JSON = """[{"vessel": "ore", "quay": "main", "position": 0, "start": 3, "mode": 1},
 {"vessel": "coal", "quay": "main", "position": 6, "start": 9, "mode": 0}]"""


def test_the_names_are_exported_and_the_fields_come_first():
    assert set(NAMES.split()) <= set(solver.__all__) <= set(dir(solver))
    for kind, names in FIELDS.items():
        assert [field.name for field in fields(kind)][: len(names.split())] == names.split()


def test_solve_chooses_modes_within_the_resources():
    result = solver.solve(PROBLEM, warm_start=[Assignment("ore", "main", 0, 0, 0)])
    assert result == solver.Result("optimal", 318, 318, result.seconds, BEST)
    assert solver.first_come_first_served(PROBLEM) == BEST
    assert solver.earliest_place(PROBLEM, COAL, BEST[:1]) == BEST[1]


def test_a_stays_finish_end_and_cost():
    stay = {"vessel": ORE, "assignment": BEST[0]}
    assert (solver.stay_finish(**stay), solver.stay_end(**stay)) == (7, 10)
    assert solver.stay_cost(**stay) == 10 * 10 + 100 * 2 + 2 * 4
    with pytest.raises(ValueError, match="mode"):
        solver.stay_finish(ORE, replace(BEST[0], mode=2))
    with pytest.raises(ValueError, match="sail"):
        solver.stay_end(ORE, replace(BEST[0], start=50))


def test_the_checks_know_modes_and_resources():
    assert solver.check_plan(PROBLEM, BEST) == 318
    with pytest.raises(solver.InfeasiblePlan, match="cranes"):
        solver.check_plan(PROBLEM, (replace(BEST[0], start=2), BEST[1]))
    with pytest.raises(solver.InfeasiblePlan, match="tug"):
        solver.check_plan(PROBLEM, (BEST[0], replace(BEST[1], start=8)))
    with pytest.raises(solver.ProblemError, match="modes"):
        replace(ORE, handling={"main": 1})
    with pytest.raises(solver.ProblemError, match="tug"):
        replace(PROBLEM, resources=RESOURCES[:1])


def test_the_file_formats():
    assert solver.problem_from_json(AS_JSON) == PROBLEM
    assert solver.assignments_from_json(text=BEST_AS_JSON) == BEST
    # No key more, since the release refuses one that it does not know.
    assert json.loads(solver.problem_to_json(PROBLEM)) == json.loads(AS_JSON)
    assert json.loads(solver.assignments_to_json(assignments=BEST)) == json.loads(BEST_AS_JSON)
    assert "mode" not in solver.assignments_to_json([Assignment("plain", "main", 0, 0)])
