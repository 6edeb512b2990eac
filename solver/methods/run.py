"""What both methods share: loading their kernels, the first plan, and the result."""

import math
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ..check import InfeasiblePlan, check_plan
from ..core.board import complete, new_board
from ..core.build import build_model, cost_unit, to_assignments, to_plan
from ..core.incumbent import Incumbent
from ..core.plans import empty_plan, is_whole
from ..core.work import Deadline, OutOfTime
from ..kernels import jit
from ..kernels.records import Array
from ..problem import Assignment, Problem, Quay, Result, Status, Vessel
from ..stays import has_moving_units
from .lr.parameters import Parameters, tuned_for
from .lr.search import Search, exercise_kernels
from .moving.futures import exercise_futures
from .moving.search import Effort, exercise_moving, solve_moving
from .paper import PaperMethod
from .stability import close_up, keep_all, keep_some

# However short the time limit, the first plan may take this many seconds longer.
GRACE = 0.3
# The share of the time limit that is kept for going back to the warm start's places.
RESERVE = 0.05

_loading = threading.Lock()
_loaded: set[str] = set()


def load(method: str, on_compile: Callable[[], None] | None) -> None:
    """`method` may also be "futures", which loads only what playing them needs."""
    if method in _loaded:
        return
    with _loading:
        if method not in _loaded:
            jit.load(partial(_exercise, method), on_compile)
            # The default method's kernels include the one that plays futures.
            _loaded.update([method, "futures"] if method == "lr" else [method])


def _exercise(method: str) -> None:
    """Call each of the method's kernels, so that no solve has to wait for one."""
    if method != "paper":
        exercise_futures()
    if method == "futures":
        return
    vessels = tuple(Vessel(name, 0, 1, 1, {"quay": 2}) for name in "ab")
    deadline = Deadline(math.inf, None)
    model = deadline.run(build_model(Problem((Quay("quay", 1),), vessels)))
    assert model is not None
    deadline.run(complete(model, board := new_board(model, empty_plan(model))))
    if method == "paper":
        _run_paper(Incumbent(model, board.plan), deadline)
    else:
        deadline.run(exercise_kernels(model, board.plan))
        deadline.run(exercise_moving())


def run(
    problem: Problem,
    method: str,
    deadline: Deadline,
    seed: int,
    warm_start: Sequence[Assignment],
    parameters: Parameters | None = None,
    effort: float = 1.0,
) -> Result:
    if has_moving_units(problem):
        result = solve_moving(problem, deadline, seed, warm_start, Effort().times(effort))
    else:
        parameters = parameters or tuned_for(problem)
        result = _search(problem, method, deadline, seed, warm_start, parameters)
    if warm_start:
        result = replace(_or_warm_start(problem, result, warm_start), seconds=deadline.seconds())
    return result


def _search(
    problem: Problem,
    method: str,
    deadline: Deadline,
    seed: int,
    warm_start: Sequence[Assignment],
    parameters: Parameters,
) -> Result:
    if not problem.vessels:
        return Result("optimal", 0, 0, deadline.seconds())
    try:
        if (model := deadline.run(build_model(problem), GRACE)) is None:
            return Result("infeasible", None, None, deadline.seconds())
        board = new_board(model, to_plan(problem, model, warm_start) if warm_start else None)
        warm_places = board.plan.copy()
        deadline.run(complete(model, board), GRACE)
    except OutOfTime:
        return Result("unknown", None, 0, deadline.seconds())

    best = Incumbent(model, board.plan)
    if not best.proven:
        first_cost = best.cost
        if method == "paper":
            _run_paper(best, deadline)
        else:
            _run_lr(best, warm_places, seed, deadline, parameters)
        if best.cost == first_cost:
            best.plan = board.plan
        elif is_whole(best.plan):
            best.plan = close_up(model, best.plan, warm_places)

    bound = best.bound * cost_unit(problem)
    if not is_whole(best.plan):
        if best.proven:
            return Result("infeasible", None, None, deadline.seconds())
        return Result("unknown", None, bound, deadline.seconds())
    assignments = to_assignments(problem, model, best.plan)
    cost = check_plan(problem, assignments)
    return Result(
        "optimal" if best.proven else "feasible", cost, bound, deadline.seconds(), assignments
    )


def _or_warm_start(problem: Problem, result: Result, warm_start: Sequence[Assignment]) -> Result:
    """The warm start, if it is a whole plan and the result has none that is cheaper.

    The search may never have seen it: time can run out first, and the model leaves out starts that
    are later than any plan needs.
    """
    places = {place.vessel: place for place in warm_start}
    plan = tuple(places[vessel.id] for vessel in problem.vessels if vessel.id in places)
    if len(plan) < len(problem.vessels) or plan == result.assignments:
        return result
    try:
        cost = check_plan(problem, plan)
    except InfeasiblePlan:
        return result
    if result.objective is not None and result.objective < cost:
        return result
    status: Status = "optimal" if result.lower_bound == cost else "feasible"
    return replace(result, status=status, objective=cost, assignments=plan)


def _run_paper(best: Incumbent, deadline: Deadline) -> None:
    if not deadline.expired():
        paper = PaperMethod(best)
        with suppress(OutOfTime):
            deadline.run(paper.iterate())
        best.raise_bound(paper.exact_bound())


def _run_lr(
    best: Incumbent, warm_places: Array, seed: int, deadline: Deadline, parameters: Parameters
) -> None:
    if warm_places["option"].max() < 0:
        Search(best, seed, parameters).run(deadline)
        return
    first_cost = best.cost
    with suppress(OutOfTime):
        # The warm start may be far worse than starting afresh.
        deadline.run(complete(best.model, board := new_board(best.model)))
        best.offer(board.plan)
    with deadline.holding_back(RESERVE):
        Search(best, seed, parameters).run(deadline)
    if best.cost == first_cost:
        return
    with deadline.holding_back(RESERVE / 2):
        if keep_all(best, warm_places, seed, deadline, parameters):
            return
    with suppress(OutOfTime):
        deadline.run(keep_some(best, warm_places, parameters))
