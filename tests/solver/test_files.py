import json

import numpy as np
import pytest
from hypothesis import given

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
    assignments_from_json,
    assignments_to_json,
    check_plan,
    problem_from_json,
    problem_to_json,
    solve,
)

from .random_problems import problems, seeded

QUAY = {"id": "主码头", "length": 10}
VESSEL = {"id": "v", "arrival": 0, "length": 3, "weight": 1, "handling": {"主码头": 4}}
BLOCK = {"quay": "主码头", "position": 0, "length": 2, "start": 3, "end": 5}

CRANES = {"id": "cranes", "capacity": 2}
RESERVED = {"resource": "cranes", "amount": 1, "start": 0, "end": 2}


def mode(use=None, **fields):
    uses = [] if use is None else [{"resource": "cranes", "amount": 1} | use]
    return {"handling": None, "modes": [{"quay": "主码头", "handling": 4, "uses": uses} | fields]}


def surcharge(**fields):
    return {"surcharges": [{"on": "start", "after": -3, "rate": 1} | fields]}


def instance(vessel=None, **fields):
    whole = {"quays": [QUAY], "vessels": [VESSEL | (vessel or {})]} | fields
    return json.dumps(whole, ensure_ascii=False)


@seeded(100)
@given(problems)
def test_a_problem_survives_the_round_trip(problem):
    assert problem_from_json(problem_to_json(problem)) == problem


def test_fields_that_are_not_set_are_not_written():
    assert json.loads(problem_to_json(problem_from_json(instance()))) == json.loads(
        instance(blocked=[], name="")
    )


def test_only_an_assignment_that_has_a_mode_is_written_with_one():
    places = (Assignment("a", "q", 1, 2), Assignment("b", "q", 3, 4, mode=0))
    text = assignments_to_json(places)
    assert ["mode" in place for place in json.loads(text)] == [False, True]
    assert assignments_from_json(text) == places


@pytest.mark.parametrize("whole", [np.int64, np.int8, np.uint8])
def test_numpy_integers_stand_for_plain_ones(whole):
    def build(n, windows):
        mode = Mode("q", n(100), [Use("r", n(1), n(2))], windows, windows)
        extras = [Surcharge("start", n(0), n(100))]
        vessels = (
            Vessel("a", n(0), n(2), n(100), {"q": n(100)}, n(127), windows, None, {"q": windows}),
            Vessel("b", n(1), n(2), n(100), position=n(2), modes=[mode], surcharges=extras),
        )
        block, held = Block("q", n(0), n(1), n(0), n(1)), Reservation("r", n(1), n(0), n(2))
        return Problem((Quay("q", n(4)),), vessels, (block,), "", (Resource("r", n(1)),), (held,))

    problem, plain = build(whole, np.array([[0, 127]], whole)), build(int, ((0, 127),))
    assert problem_to_json(problem) == problem_to_json(plain)
    warm = [Assignment("a", "q", whole(0), whole(1)), Assignment("b", "q", 2, whole(2), whole(0))]
    assert solve(problem, seed=whole(1)).objective == check_plan(problem, warm) == 20_400


def test_a_list_of_the_wrong_things_is_refused():
    with pytest.raises(ProblemError, match="'v': modes must be a list of Mode"):
        Vessel("v", 0, 1, 1, modes=[{"quay": "q", "handling": 1}])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_unicode_encodings_are_read(encoding):
    assert problem_from_json(instance().encode(encoding)) == problem_from_json(instance())


def test_whole_floats_nulls_and_a_leading_mark_are_read():
    text = "\ufeff" + instance({"length": 3.0, "deadline": None})
    assert problem_from_json(text) == problem_from_json(instance())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" ", "is empty"),
        ("{,", "not valid JSON.*line 1, column 2"),
        ("[]", "must be a JSON object"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        pytest.param("9" * 5000, "too many digits", id="long"),
        (instance().encode("gb18030"), "not UTF-8"),
        ('{"quays": [], "quays": []}', "'quays' appears twice"),
        ('{"quays": []}', "has no 'vessels'"),
        (instance(quays={}), "'quays' must be a list"),
        (instance(quays=[QUAY, QUAY]), "2 quays have the id"),
        (instance(vessels=[VESSEL, VESSEL]), "2 vessels have the id 'v'"),
        (instance(name=3), "name must be text"),
        (instance({"dedline": 4}), "Entry 1 of 'vessels' has an unknown key, 'dedline'"),
        (instance({"id": 7}), "id must be text"),
        (instance({"arrival": -1}), "'v': arrival must be at least 0"),
        (instance({"length": 2.5}), "'v': length must be a whole number"),
        (instance({"weight": True}), "'v': weight must be a whole number"),
        (instance({"weight": float("nan")}), "'v': weight must be a whole number"),
        (instance({"handling": {}}), "at least one quay"),
        (instance({"handling": {"主码头": 0}}), "must be at least 1"),
        (instance({"handling": {"aux": 1}}), "unknown quay, 'aux'"),
        (instance({"start_windows": [1, 2]}), "list of pairs"),
        (instance({"end_windows": [[5, 2]]}), "ends before it begins"),
        (instance({"quay_start_windows": [[1, 2]]}), "windows by quay"),
        (instance({"sailing_windows": [[1, 2.5]]}), "sailing_windows must hold whole numbers"),
        (instance({"modes": mode()["modes"]}), "both handling and modes"),
        (instance({"handling": None, "modes": []}), "at least one quay"),
        (instance(mode(quay="aux")), "unknown quay, 'aux'"),
        (instance(mode(handling=0)), "'v': A mode on '主码头': handling must be at least 1"),
        (instance(mode(use={})), "'v' uses an unknown resource, 'cranes'"),
        (instance(mode(use={"amount": 0})), "'v': A use of 'cranes': amount must be at least 1"),
        (instance(mode(use={"periods": 0})), "periods must be at least 1"),
        (instance(mode(use={"period": 1})), "'v': Entry 1 of 'uses' has an unknown key"),
        (instance(surcharge(on="end")), "'v': A surcharge must be on 'start' or 'finish'"),
        (instance(surcharge(rate=-1)), "rate must be at least 0"),
        (instance(resources=[CRANES, CRANES]), "2 resources have the id"),
        (instance(resources=[CRANES | {"capacity": -1}]), "capacity must be at least 0"),
        (instance(reserved=[RESERVED]), "unknown resource, 'cranes'"),
        (instance(reserved=[RESERVED | {"end": 0}]), "end must be at least 1"),
        (instance(blocked=[BLOCK | {"end": 3}]), "end must be at least 4"),
        (instance(blocked=[BLOCK | {"quay": "aux"}]), "unknown quay, 'aux'"),
    ],
)
def test_a_bad_file_gets_a_sentence_that_names_the_cause(text, message):
    with pytest.raises(ProblemError, match=message):
        problem_from_json(text)
