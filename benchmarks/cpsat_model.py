"""The berth planning problem for OR-Tools CP-SAT.

Each quay has 2-D no-overlap plus cumulative, and each resource a cumulative. The rules are stated
anew here, with none of the solver's logic, so that each can catch the other's faults.
"""

import math
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from ortools.sat.python import cp_model

from berthplan.solver import Assignment, Mode, Problem, Quay, Resource, Result, Vessel, Windows

WORKERS = 8
FOUND = (cp_model.OPTIMAL, cp_model.FEASIBLE)


class Stay:
    """One vessel's variables, and the rules that concern it alone."""

    def __init__(self, model: cp_model.CpModel, vessel: Vessel, quays: dict[str, int], last: int):
        self.model, self.vessel, self.last = model, vessel, last
        self.modes = _modes(vessel)
        self.chosen = [model.new_bool_var("") for _ in self.modes]
        model.add_exactly_one(self.chosen)
        self.start = model.new_int_var(vessel.arrival, last, "")
        self.finish = model.new_int_var(vessel.arrival, last, "")
        self.handling = sum(mode.handling * self.chosen[i] for i, mode in enumerate(self.modes))
        model.add(self.finish == self.start + self.handling)
        self.end = self._end()
        self._keep_windows()
        self.positions = {}
        self.rectangles = {quay: self._rectangle(quay, length) for quay, length in quays.items()}

    def _by_mode(self, values: dict[int, int]):
        """A number that has these values in these modes."""
        if len(distinct := sorted(set(values.values()))) == 1:
            return distinct[0]
        number = self.model.new_int_var_from_domain(cp_model.Domain.from_values(distinct), "")
        for index, value in values.items():
            self.model.add(number == value).only_enforce_if(self.chosen[index])
        if len(values) == len(self.modes):
            self.model.add(number == sum(value * self.chosen[i] for i, value in values.items()))
        return number

    def _in_one_of(self, indices):
        """A literal that is true if one of these modes is chosen."""
        if len(indices) == 1:
            return self.chosen[next(iter(indices))]
        literal = self.model.new_bool_var("")
        self.model.add_exactly_one([~literal, *(self.chosen[index] for index in indices)])
        return literal

    def _end(self):
        """The first period, from the finish on, in which the vessel may sail."""
        model, vessel = self.model, self.vessel
        modes_by_windows = defaultdict(list)
        for index, mode in enumerate(self.modes):
            modes_by_windows[mode.sailing_windows].append(index)
        if vessel.sailing_windows is None and set(modes_by_windows) == {None}:
            return self.finish
        end = model.new_int_var(vessel.arrival, self.last, "")
        model.add(end >= self.finish)
        for windows, indices in modes_by_windows.items():
            used, always = self._in_one_of(indices), cp_model.Domain(vessel.arrival, self.last)
            allowed = always
            for rule in (vessel.sailing_windows, windows):
                allowed = allowed if rule is None else allowed.intersection_with(_domain(rule))
            model.add_linear_expression_in_domain(end, allowed).only_enforce_if(used)
            cases = [model.new_bool_var("")]
            model.add(end == self.finish).only_enforce_if(cases[0])
            for first, last in _pairs(allowed.complement().intersection_with(always)):
                cases.append(waits := model.new_bool_var(""))
                model.add_linear_constraint(self.finish, first, last).only_enforce_if(waits)
                model.add(end == last + 1).only_enforce_if(waits)
            model.add_exactly_one([~used, *cases])
        return end

    def _keep_windows(self) -> None:
        model, vessel = self.model, self.vessel
        if vessel.deadline is not None:
            model.add(self.end <= vessel.deadline)
        rules = [(self.start, vessel.start_windows, []), (self.end, vessel.end_windows, [])]
        for mode, chosen in zip(self.modes, self.chosen, strict=True):
            rules.append((self.start, mode.start_windows, [chosen]))
            rules.append((self.start, vessel.quay_start_windows.get(mode.quay), [chosen]))
        for period, windows, condition in rules:
            if windows is not None:
                within = model.add_linear_expression_in_domain(period, _domain(windows))
                within.only_enforce_if(condition)

    def _rectangle(self, quay: str, quay_length: int) -> tuple | None:
        """Its stretch, its time and its length on this quay: one rectangle for all modes there."""
        model, vessel = self.model, self.vessel
        hours = {i: mode.handling for i, mode in enumerate(self.modes) if mode.quay == quay}
        if not hours:
            return None
        used = self._in_one_of(hours)
        if vessel.length > quay_length:
            model.add(used == 0)
            return None
        position = self.positions[quay] = model.new_int_var(0, quay_length - vessel.length, "")
        if vessel.position is not None:
            model.add(position == vessel.position).only_enforce_if(used)
        along = model.new_optional_fixed_size_interval_var(position, vessel.length, used, "")
        if self.end is self.finish:
            return along, self._at_work(hours, used), vessel.length
        periods = model.new_int_var(min(hours.values()), self.last, "")
        model.add(periods >= self.handling).only_enforce_if(used)
        during = model.new_optional_interval_var(self.start, periods, self.end, used, "")
        return along, during, vessel.length

    def _at_work(self, hours: dict[int, int], used):
        """From the start to the finish, in the modes that have these handling times."""
        periods = self._by_mode(hours)
        if isinstance(periods, int):
            return self.model.new_optional_fixed_size_interval_var(self.start, periods, used, "")
        return self.model.new_optional_interval_var(self.start, periods, self.finish, used, "")

    def demands(self, resource: str) -> list[tuple]:
        """Each interval and amount. Modes share one, so that it counts before a mode is chosen."""
        amounts = defaultdict(Counter)
        for index, mode in enumerate(self.modes):
            for use in mode.uses:
                if use.resource == resource:
                    amounts[use.periods][index] += use.amount
        model, demands = self.model, []
        for periods, by_mode in amounts.items():
            used = self._in_one_of(by_mode)
            if periods is None:
                held = self._at_work({i: self.modes[i].handling for i in by_mode}, used)
            else:
                held = model.new_optional_fixed_size_interval_var(self.start, periods, used, "")
            demands.append((held, self._by_mode(by_mode)))
        return demands

    def cost(self):
        cost = self.vessel.weight * (self.end - self.vessel.arrival)
        for extra in self.vessel.surcharges:
            late = (self.start if extra.on == "start" else self.finish) - extra.after
            periods = self.model.new_int_var(0, max(0, self.last - extra.after), "")
            self.model.add_max_equality(periods, [0, late])
            cost += extra.rate * periods
        return cost

    def hint(self, place: Assignment) -> None:
        for index, mode in enumerate(self.modes):
            is_it = mode.quay == place.quay and place.mode in (None, index)
            self.model.add_hint(self.chosen[index], is_it)
        self.model.add_hint(self.start, place.start)
        self.model.add_hint(self.positions[place.quay], place.position)

    def read(self, solver: cp_model.CpSolver) -> Assignment:
        index = [solver.value(chosen) for chosen in self.chosen].index(1)
        quay, mode = self.modes[index].quay, index if self.vessel.modes else None
        position, start = solver.value(self.positions[quay]), solver.value(self.start)
        return Assignment(self.vessel.id, quay, position, start, mode)


class CpSat:
    """The whole model. Building it and setting its first plan are not timed."""

    def __init__(self, problem: Problem):
        model = self.model = cp_model.CpModel()
        lengths, last = {quay.id: quay.length for quay in problem.quays}, _last_period(problem)
        self.stays = {vessel.id: Stay(model, vessel, lengths, last) for vessel in problem.vessels}
        for quay in problem.quays:
            rectangles = _blocks(model, problem, quay)
            rectangles += filter(None, (stay.rectangles[quay.id] for stay in self.stays.values()))
            if rectangles:
                along, during, sizes = zip(*rectangles, strict=True)
                if quay.length > 1:
                    model.add_no_overlap_2d(along, during)
                model.add_cumulative(during, sizes, quay.length)
        for resource in problem.resources:
            demands = _reservations(model, problem, resource)
            demands += (it for stay in self.stays.values() for it in stay.demands(resource.id))
            if demands:
                model.add_cumulative(*zip(*demands, strict=True), resource.capacity)
        self.cost = sum(stay.cost() for stay in self.stays.values())
        model.minimize(self.cost)

    def start_from(self, plan: Sequence[Assignment]) -> int | None:
        """Hints at the plan. Gives its cost, or `None` if it is partial or the model refuses it."""
        for place in plan:
            self.stays[place.vessel].hint(place)
        if len(plan) < len(self.stays):
            return None
        solver = cp_model.CpSolver()
        solver.parameters.fix_variables_to_their_hinted_value = True
        solver.parameters.num_workers = 1
        if solver.solve(self.model) not in FOUND:
            return None
        # CP-SAT takes up a hint at once only if it has a value for every variable.
        self.model.clear_hints()
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)
        return solver.value(self.cost)

    def solve(self, time_limit: float, seed: int) -> Result:
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = time_limit
        solver.parameters.num_workers = WORKERS
        solver.parameters.random_seed = seed
        began = time.perf_counter()
        status = solver.solve(self.model)
        seconds = time.perf_counter() - began
        if status == cp_model.MODEL_INVALID:
            raise ValueError(self.model.validate())
        if status == cp_model.INFEASIBLE:
            return Result("infeasible", None, None, seconds)
        if status not in FOUND:
            return Result("unknown", None, 0, seconds)
        plan = tuple(stay.read(solver) for stay in self.stays.values())
        cost, bound = solver.value(self.cost), math.ceil(solver.best_objective_bound - 1e-6)
        return Result(
            "optimal" if status == cp_model.OPTIMAL else "feasible", cost, bound, seconds, plan
        )


def _modes(vessel: Vessel) -> Sequence[Mode]:
    return vessel.modes or [Mode(quay, periods) for quay, periods in vessel.handling.items()]


def _last_period(problem: Problem) -> int:
    """Late enough for every stay in turn, after all else has ended or opened."""
    events, in_turn = [0, *(taken.end for taken in (*problem.blocked, *problem.reserved))], 0
    for vessel in problem.vessels:
        modes = _modes(vessel)
        rules = [vessel.end_windows, *vessel.quay_start_windows.values()]
        for owner in (vessel, *modes):
            rules += (owner.start_windows, owner.sailing_windows)
        events += [vessel.arrival, *(first for rule in rules for first, _ in rule or ())]
        held = [use.periods or 0 for mode in modes for use in mode.uses]
        in_turn += max(held + [mode.handling for mode in modes])
    return max(events) + in_turn


def _domain(windows: Windows) -> cp_model.Domain:
    return cp_model.Domain.from_intervals([list(window) for window in windows])


def _pairs(domain: cp_model.Domain) -> list[tuple[int, int]]:
    edges = domain.flattened_intervals()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _reservations(model: cp_model.CpModel, problem: Problem, resource: Resource) -> list[tuple]:
    """What is reserved, as steps that never pass the capacity."""
    reserved = [taken for taken in problem.reserved if taken.resource == resource.id]
    steps = []
    for start, end in pairwise(sorted({edge for r in reserved for edge in (r.start, r.end)})):
        if amount := sum(r.amount for r in reserved if r.start <= start < r.end):
            during = model.new_fixed_size_interval_var(start, end - start, "")
            steps.append((during, min(amount, resource.capacity)))
    return steps


def _blocks(model: cp_model.CpModel, problem: Problem, quay: Quay) -> list[tuple]:
    """The quay's blocks, cut into strips that do not overlap each other."""
    blocks = [block for block in problem.blocked if block.quay == quay.id]
    edges = {min(edge, quay.length) for b in blocks for edge in (b.position, b.position + b.length)}
    strips = []
    for low, high in pairwise(sorted(edges)):
        covering = [
            (b.start, b.end - 1) for b in blocks if b.position <= low < b.position + b.length
        ]
        for first, last in _pairs(_domain(covering)):
            along = model.new_fixed_size_interval_var(low, high - low, "")
            during = model.new_fixed_size_interval_var(first, last + 1 - first, "")
            strips.append((along, during, high - low))
    return strips
