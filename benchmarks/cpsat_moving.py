"""Problems in which units move, for OR-Tools CP-SAT: a count for each vessel and period.

The rules are stated anew here, with none of the solver's logic. It covers what `moving` days of
`make_instances.py` have: every mode has work, with a least of 1, and one mode for each quay.
"""

import math
import time
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from cpsat_model import FOUND, WORKERS
from ortools.sat.python import cp_model

from berthplan.solver import Assignment, Problem, Result, Vessel, stay_end

# Past the first plan's last end, stays may go on for so many periods.
SPARE_PERIODS = 24


class Stay:
    def __init__(self, model: cp_model.CpModel, vessel: Vessel, problem: Problem, last: int):
        self.vessel, periods = vessel, range(vessel.arrival, last)
        self.start = model.new_int_var(
            vessel.arrival, vessel.arrival if vessel.alongside else last, ""
        )
        if vessel.start_windows is not None:
            windows = cp_model.Domain.from_intervals([list(it) for it in vessel.start_windows])
            model.add_linear_expression_in_domain(self.start, windows)
        self.done = model.new_int_var(vessel.arrival, last, "")
        self.chosen = [model.new_bool_var("") for _ in vessel.modes]
        model.add_exactly_one(self.chosen)
        self.has_begun, self.is_done = (
            _steps(model, it, periods) for it in (self.start, self.done)
        )

        # By mode and period: a literal for each number of units, from 0 up.
        self.units = [
            {t: [model.new_bool_var("") for _ in range(len(mode.work.paces) + 1)] for t in periods}
            for mode in vessel.modes
        ]
        for t in periods:
            literals = [literal for by_period in self.units for literal in by_period[t]]
            model.add(sum(literals) == self.has_begun[t] - self.is_done[t])
        self.positions, self.rectangles, self.uses = [], {}, []
        lengths = {quay.id: quay.length for quay in problem.quays}
        changeover = vessel.modes[0].handling
        for mode, used, by_period in zip(vessel.modes, self.chosen, self.units, strict=True):
            assert (mode.work.least, mode.handling) == (1, changeover)
            work = (
                a * b
                for it in by_period.values()
                for a, b in zip(mode.work.paces, it[1:], strict=True)
            )
            model.add(sum(work) >= mode.work.amount * used)
            for literals in by_period.values():
                model.add(sum(literals) <= used)
            fixed = vessel.position
            position = model.new_int_var(
                fixed or 0, lengths[mode.quay] - vessel.length if fixed is None else fixed, ""
            )
            least = -(-mode.work.amount // mode.work.paces[-1]) + changeover
            size = model.new_int_var(least, last + changeover, "")
            self.positions.append(position)
            self.rectangles[mode.quay] = (
                model.new_optional_fixed_size_interval_var(position, vessel.length, used, ""),
                model.new_optional_interval_var(self.start, size, self.done + changeover, used, ""),
                vessel.length,
            )
            for use in mode.uses:
                held = model.new_optional_fixed_size_interval_var(self.start, use.periods, used, "")
                self.uses.append((use.resource, held, use.amount))
        self.cost = vessel.weight * (self.done + changeover - vessel.arrival)
        for extra in vessel.surcharges:
            late = model.new_int_var(0, max(0, last + changeover - extra.after), "")
            moment = self.start if extra.on == "start" else self.done + changeover
            model.add_max_equality(late, [0, moment - extra.after])
            self.cost += extra.rate * late

    def hint(self, model: cp_model.CpModel, place: Assignment) -> None:
        model.add_hint(self.start, place.start)
        model.add_hint(self.positions[place.mode], place.position)
        counts = [units for units, periods in place.spells for _ in range(periods)]
        model.add_hint(self.done, place.start + len(counts))
        for period, units in enumerate(counts, place.start):
            model.add_hint(self.units[place.mode][period][units], True)

    def read(self, solver: cp_model.CpSolver) -> Assignment:
        index = [solver.value(it) for it in self.chosen].index(1)
        start, quay = solver.value(self.start), self.vessel.modes[index].quay
        counts = [
            [solver.value(it) for it in self.units[index][period]].index(1)
            for period in range(start, solver.value(self.done))
        ]
        spells = tuple((units, len(list(run))) for units, run in groupby(counts))
        position = solver.value(self.positions[index])
        return Assignment(self.vessel.id, quay, position, start, index, spells)


class CpSatMoving:
    """The whole model, starting from a plan. Building it is not timed.

    It only holds the plans that end by a little after that one, so its bound is for those alone.
    """

    def __init__(self, problem: Problem, first_plan: Sequence[Assignment], last: int):
        model = self.model = cp_model.CpModel()
        self.stays = {it.id: Stay(model, it, problem, last) for it in problem.vessels}
        stays = self.stays.values()
        for quay in problem.quays:
            if here := [it.rectangles[quay.id] for it in stays if quay.id in it.rectangles]:
                along, during, sizes = zip(*here, strict=True)
                model.add_no_overlap_2d(along, during)
                model.add_cumulative(during, sizes, quay.length)
        at_work = defaultdict(list)
        for stay in stays:
            for mode, by_period in zip(stay.vessel.modes, stay.units, strict=True):
                for period, literals in by_period.items():
                    at_work[mode.work.resource, period].append(literals)
        for resource in problem.resources:
            if uses := [it[1:] for stay in stays for it in stay.uses if it[0] == resource.id]:
                model.add_cumulative(*zip(*uses, strict=True), resource.capacity)
            outages = [it for it in problem.outages if it.resource == resource.id]
            for period in range(last):
                out = sum(it.amount for it in outages if it.start <= period < it.end)
                self._share(at_work[resource.id, period], resource.capacity, out)
        self.cost = sum(stay.cost for stay in stays)
        model.minimize(self.cost)
        self._start_from(first_plan)

    def _share(self, vessels: list[list], capacity: int, out: int) -> None:
        if not vessels:
            return
        model, running = self.model, max(0, capacity - out)
        model.add(sum(n * it for literals in vessels for n, it in enumerate(literals)) <= running)
        if not out:
            model.add_bool_and(~literals[0] for literals in vessels)
            return
        # A vessel has none only if there are more vessels than units, and then nobody has two.
        count, is_short = sum(map(sum, vessels)), model.new_bool_var("")
        model.add(count <= capacity)
        model.add(count > running).only_enforce_if(is_short)
        model.add_bool_and(~it for literals in vessels for it in literals[2:]).only_enforce_if(
            is_short
        )
        model.add_bool_and(~literals[0] for literals in vessels).only_enforce_if(~is_short)

    def _start_from(self, plan: Sequence[Assignment]) -> None:
        """CP-SAT takes up a hint at once only if it has a value for every variable."""
        for place in plan:
            self.stays[place.vessel].hint(self.model, place)
        solver = cp_model.CpSolver()
        solver.parameters.fix_variables_to_their_hinted_value = True
        solver.parameters.num_workers = 1
        if solver.solve(self.model) not in FOUND:
            raise ValueError("The model refuses a plan that the checker accepts.")
        self.model.clear_hints()
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)

    def solve(self, time_limit: float, seed: int) -> Result:
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = time_limit
        solver.parameters.num_workers = WORKERS
        solver.parameters.random_seed = seed
        began = time.perf_counter()
        status = solver.solve(self.model)
        seconds = time.perf_counter() - began
        if status not in FOUND:
            return Result("unknown", None, 0, seconds)
        plan = tuple(stay.read(solver) for stay in self.stays.values())
        cost, bound = solver.value(self.cost), math.ceil(solver.best_objective_bound - 1e-6)
        return Result("optimal" if cost == bound else "feasible", cost, bound, seconds, plan)


def last_period(problem: Problem, *plans: Sequence[Assignment]) -> int:
    vessels = {vessel.id: vessel for vessel in problem.vessels}
    return SPARE_PERIODS + max(stay_end(vessels[it.vessel], it) for plan in plans for it in plan)


def _steps(model: cp_model.CpModel, moment, periods: range) -> dict:
    """By period: a literal that is true from the moment on."""
    steps = {period: model.new_bool_var("") for period in periods}
    for period, literal in steps.items():
        if period + 1 in steps:
            model.add_implication(literal, steps[period + 1])
        model.add(moment <= period).only_enforce_if(literal)
        model.add(moment > period).only_enforce_if(~literal)
    model.add(moment == periods.stop - sum(steps.values()))
    return steps
