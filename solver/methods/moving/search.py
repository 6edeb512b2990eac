"""The order of the steps, and how much work each gets.

Work is counted in units of about a nanosecond. It decides how good a plan or a bound is found,
never whether a claim is true.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ...check import check_plan
from ...core.build import cost_unit
from ...core.work import Deadline, OutOfTime, Task
from ...greedy import first_come_first_served
from ...kernels.moving.model import Model
from ...kernels.records import UNAFFORDABLE
from ...limits import last_period
from ...problem import Assignment, Problem, Quay, Result, Vessel
from .bounds import Bounder, Pass
from .build import build_model, to_assignment
from .plans import Planner
from .positions import all_positions, open_positions, with_positions

# The most vessels' states that a sweep may keep for one period. It bounds the memory.
MAX_STAYS = 200_000


@dataclass(frozen=True)
class Effort:
    # The work of annealing for each pair of vessels: before the sweeps, and after they have failed.
    first_annealing: int = 15_000
    second_annealing: int = 1_000_000
    most_annealing: int = 1_500_000_000
    # The steps of the ascent before the first sweep, and after it.
    price_steps: int = 30
    further_steps: int = 150
    most_pricing: int = 500_000_000
    # A sweep keeps so many nodes for each period. Each next one is wider, while the work lasts.
    first_width: int = 16
    widening: int = 5
    sweeping: int = 200_000_000
    most_swept: int = 40  # Vessels.
    # With no plan yet, there is this much more annealing for each pair, and more sweeping.
    last_annealing: int = 300_000
    last_sweeping: int = 20_000_000
    most_restored: int = 30

    def times(self, factor: float) -> "Effort":
        """The first plan and the first bound get the same work whatever the factor."""
        return replace(
            self,
            second_annealing=int(self.second_annealing * factor),
            most_annealing=int(self.most_annealing * max(1.0, factor)),
            further_steps=int(self.further_steps * min(1.0, factor)),
            sweeping=int(self.sweeping * factor),
        )


def solve_moving(
    problem: Problem,
    deadline: Deadline,
    seed: int,
    warm_start: Sequence[Assignment],
    effort: Effort,
) -> Result:
    if (model := build_model(problem)) is None:
        return Result("infeasible", None, None, deadline.seconds())
    search = Search(problem, model, warm_start, seed, effort)
    steps = search.run()
    with suppress(OutOfTime):
        deadline.run(steps)
    steps.close()
    planner, bound = search.planner, search.bound * cost_unit(problem)
    if not planner.has_plan:
        if search.bound >= UNAFFORDABLE:
            return Result("infeasible", None, None, deadline.seconds())
        return Result("unknown", None, bound, deadline.seconds())
    plan = planner.assignments()
    cost = check_plan(problem, plan)
    return Result("optimal" if bound == cost else "feasible", cost, bound, deadline.seconds(), plan)


def exercise_moving() -> Task[None]:
    """Call each of the kernels, so that no solve has to wait for one."""
    problem = Problem((Quay("quay", 1),), (Vessel("a", 0, 1, 1, {"quay": 2}),))
    model = build_model(problem)
    assert model is not None
    yield from Planner(problem, model, (), 0).anneal(100, 1)
    bounder = Bounder(model, 3)
    yield from bounder.ascend(2, 1)
    bounder.settle()
    yield from bounder.sweep(open_positions(model), 1, 3)


class Search:
    def __init__(
        self,
        problem: Problem,
        model: Model,
        warm_start: Sequence[Assignment],
        seed: int,
        effort: Effort,
    ) -> None:
        self._problem, self._model, self._effort = problem, model, effort
        self.planner = Planner(problem, model, warm_start, seed)
        self.bound = 0

    @property
    def _cutoff(self) -> int:
        return self.planner.cost if self.planner.has_plan else UNAFFORDABLE

    @property
    def _is_proven(self) -> bool:
        return self.bound >= self._cutoff

    def run(self) -> Task[None]:
        planner, effort, count = self.planner, self._effort, len(self._problem.vessels)
        planner.hurry()
        if self._is_proven:
            return
        yield from self._anneal(effort.first_annealing)
        if not planner.has_plan and len(plan := first_come_first_served(self._problem)) == count:
            planner.offer(plan)
        if not planner.has_plan:
            yield from self._anneal(effort.last_annealing)
        if self._is_proven:
            return

        bounder = Bounder(self._model, self._horizon())
        yield from self._price(bounder, effort.price_steps)
        if count <= effort.most_swept:
            yield from self._sweep(bounder)
        else:
            yield from self._price(bounder, effort.further_steps)
        cost = self._cutoff
        if not self._is_proven:
            yield from self._anneal(effort.second_annealing)
        if not self._is_proven and self._cutoff < cost and count <= effort.most_swept:
            self._take(
                (yield from bounder.sweep(self._own_positions(), effort.first_width, self._cutoff))
            )
        if planner.has_plan:
            yield from planner.restore(effort.most_restored)

    def _anneal(self, work_per_pair: int) -> Task[None]:
        work = min(work_per_pair * len(self._problem.vessels) ** 2, self._effort.most_annealing)
        yield from self.planner.anneal(work, cost_unit(self._problem))

    def _price(self, bounder: Bounder, steps: int) -> Task[None]:
        if self.planner.has_plan:
            steps = min(steps, self._effort.most_pricing // bounder.step_work)
            yield from bounder.ascend(self.planner.cost, steps)
        self.bound = max(self.bound, min(self._cutoff, bounder.settle()))

    def _horizon(self) -> int:
        """Long enough for a vessel to come and go after the best plan is over."""
        if not self.planner.has_plan:
            return last_period(self._problem)
        longest = self._model.options["quickest"].max()
        return int(self.planner.best.stays["end"].max() + longest // 2 + 12)

    def _sweep(self, bounder: Bounder) -> Task[None]:
        effort, positions, is_exact = self._effort, open_positions(self._model), False
        width, widest = (
            effort.first_width,
            MAX_STAYS // (len(self._problem.vessels) * effort.widening),
        )
        work = effort.sweeping + (0 if self.planner.has_plan else effort.last_sweeping)
        while not self._is_proven:
            result = yield from bounder.sweep(positions, width, self._cutoff)
            self.bound = max(self.bound, result.bound)
            self._take(result)
            work -= result.work
            if result.is_whole and not is_exact:
                # Unless that was the proof, its best plan has hulls that add up but do not fit.
                positions, is_exact = all_positions(self._model), True
            elif result.work * effort.widening / 2 > work or width > widest:
                return
            else:
                if width == effort.first_width and effort.further_steps > effort.price_steps:
                    yield from self._price(bounder, effort.further_steps)
                width *= effort.widening

    def _own_positions(self) -> list[list[int]]:
        """By option: only the best plan's places."""
        places = dict(self.planner.best.stays[["option", "position"]].tolist())
        return [[places[it]] if it in places else [] for it in range(len(self._model.options))]

    def _take(self, result: Pass) -> None:
        plan = [to_assignment(self._problem, self._model, *found) for found in result.plan]
        wanted = self.planner.best.stays["position"].tolist()
        if plan and (placed := with_positions(self._problem, plan, wanted)):
            self.planner.offer(placed)
