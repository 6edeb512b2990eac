from dataclasses import replace

from hypothesis import given

from berthplan.solver import (
    Assignment,
    Block,
    Problem,
    Quay,
    Vessel,
    check_plan,
    earliest_place,
    first_come_first_served,
    stay_cost,
    stay_end,
    stay_finish,
)

from .brute_force import BruteForce
from .random_problems import problems, seeded


def test_vessels_go_in_arrival_order_and_one_with_no_place_is_left_out():
    vessels = (
        Vessel("late", 1, 6, 100, {"q": 2}),
        Vessel("first", 0, 6, 1, {"q": 5}),
        Vessel("hurried", 0, 6, 1, {"q": 2}, deadline=4),
        Vessel("small", 2, 4, 1, {"q": 1}),
    )
    assert first_come_first_served(Problem((Quay("q", 10),), vessels)) == (
        Assignment("first", "q", 0, 0),
        Assignment("late", "q", 0, 5),
        Assignment("small", "q", 6, 2),
    )


def test_a_vessel_waits_out_any_closure_and_ignores_its_own_place():
    vessel = Vessel("v", 0, 3, 1, {"q": 2})
    problem = Problem((Quay("q", 4),), (vessel,), (Block("q", 1, 1, 1, 10**15),))
    place = Assignment("v", "q", 0, 10**15)
    assert earliest_place(problem, vessel) == earliest_place(problem, vessel, [place]) == place


@seeded(200)
@given(problems)
def test_each_vessel_ends_as_early_as_those_before_it_allow(problem):
    plan = {place.vessel: place for place in first_come_first_served(problem)}
    placed = tuple(vessel for vessel in problem.vessels if vessel.id in plan)
    check_plan(replace(problem, vessels=placed), plan.values())
    brute, before = BruteForce(problem), []
    cells, load = 0, brute.reserved
    for vessel in sorted(problem.vessels, key=lambda vessel: vessel.arrival):
        place, choices = plan.get(vessel.id), brute.fitting(brute.placements(vessel), cells, load)
        assert place == earliest_place(problem, vessel, before)
        assert bool(place) == bool(choices)
        if place:
            (chosen,) = [choice for choice in choices if choice.place == place]
            ranks = [(c.end, stay_finish(vessel, c.place), c.place.position) for c in choices]
            assert ranks[choices.index(chosen)] == min(ranks)
            assert (stay_end(vessel, place), stay_cost(vessel, place)) == (chosen.end, chosen.cost)
            before.append(place)
            cells, load = cells | chosen.cells, load + chosen.load
