import pytest
from hypothesis import assume, given

from berthplan.solver import Problem, ProblemError, Quay, Vessel, check_plan, prepare, solve
from berthplan.solver.core.build import build_model
from berthplan.solver.core.incumbent import Incumbent
from berthplan.solver.methods.paper import GOOD_ENOUGH, MAX_ITERATIONS, PaperMethod

from .brute_force import optimum
from .internals import first_plan, run
from .random_problems import plain_problems, seeded


def iterate(problem, properties):
    prepare("paper")
    if (model := run(build_model(problem))) is None:
        return None
    method = PaperMethod(Incumbent(model, first_plan(model)), properties)
    run(method.iterate())
    return method


def test_it_refuses_rules_that_the_paper_does_not_have():
    vessel = Vessel("v", 0, 1, 1, {"q": 1}, sailing_windows=((0, 9),))
    with pytest.raises(ProblemError, match="takes no modes, sailing windows or surcharges"):
        solve(Problem((Quay("q", 1),), (vessel,)), method="paper")


@seeded(100)
@given(plain_problems)
def test_its_bound_and_plan_enclose_the_optimum(problem):
    result, best = solve(problem, method="paper"), optimum(problem)
    if best is None:
        assert result.status in ("infeasible", "unknown")
        return
    assert result.lower_bound <= best
    if result.objective is not None:
        assert check_plan(problem, result.assignments) == result.objective >= best
    assert (result.status == "optimal") == (result.objective == result.lower_bound)


@seeded(100)
@given(plain_problems)
def test_the_four_properties_change_no_bound(problem):
    quick, plain = iterate(problem, True), iterate(problem, False)
    assume(quick)
    assert (quick.bounds, quick.upper) == (plain.bounds, plain.upper)


def test_on_sample_days_the_bound_rises_until_the_stopping_rule_holds(instances):
    lengths = set()
    for problem, best in list(instances("daily").values())[::4]:
        quick, plain = iterate(problem, True), iterate(problem, False)
        assert quick.bounds == plain.bounds
        assert quick.bounds[0] < max(quick.bounds) <= best <= quick.upper
        close = quick.upper / max(quick.bounds) - 1 < GOOD_ENOUGH
        assert close or len(quick.bounds) == MAX_ITERATIONS
        lengths.add(len(quick.bounds))
    assert min(lengths) < max(lengths) == MAX_ITERATIONS
