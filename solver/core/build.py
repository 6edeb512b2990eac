"""From a problem to the kernels' model, and between assignments and the kernels' plans."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from math import gcd
from operator import or_

import numpy as np

from ..kernels.model import (
    LEVEL,
    OPTION,
    QUAY,
    RECTANGLE,
    RESOURCE,
    SPAN,
    SURCHARGE,
    USE,
    VESSEL,
    Model,
)
from ..kernels.records import NEVER, Array, records
from ..limits import last_period
from ..problem import Assignment, Problem, Vessel
from ..rules import TimeRules, allowed_positions
from ..stays import Demand, demands_of, modes_of
from ..timelines import unreserved
from .plans import empty_plan
from .presolve import presolve
from .work import CALL_WORK, Task

_Row = dict[str, int]


def cost_unit(problem: Problem) -> int:
    """The model counts costs in this unit, which divides every weight and rate."""
    rates = (extra.rate for vessel in problem.vessels for extra in vessel.surcharges)
    return gcd(*(vessel.weight for vessel in problem.vessels), *rates) or 1


def build_model(problem: Problem) -> Task[Model | None]:
    """The problem's model; `None` if some vessel has no place even when it is alone."""
    builder = _Builder(problem)
    for vessel in problem.vessels:
        if not builder.add(vessel):
            return None
        yield CALL_WORK
    return (yield from presolve(builder.model()))


class _Builder:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._unit = cost_unit(problem)
        self._rules = TimeRules(last_period(problem))
        self._quay_numbers = {quay.id: number for number, quay in enumerate(problem.quays)}
        self._resource_numbers = {item.id: number for number, item in enumerate(problem.resources)}
        self._vessels: list[_Row] = []
        self._options: list[_Row] = []
        self._surcharges: list[_Row] = []
        self._uses: list[Demand] = []

    def add(self, vessel: Vessel) -> bool:
        """Add a vessel with its options. Says whether it has any."""
        first_option, first_surcharge = len(self._options), len(self._surcharges)
        self._add_options(vessel)
        self._surcharges += [
            {
                "on_finish": extra.on == "finish",
                "after": extra.after,
                "rate": extra.rate // self._unit,
            }
            for extra in vessel.surcharges
        ]
        self._vessels.append(
            {
                "arrival": vessel.arrival,
                "length": vessel.length,
                "weight": vessel.weight // self._unit,
                "first_surcharge": first_surcharge,
                "end_surcharge": len(self._surcharges),
                "cost_may_tie": _cost_may_tie(vessel),
            }
        )
        return len(self._options) > first_option

    def _add_options(self, vessel: Vessel) -> None:
        modes = sorted(modes_of(vessel), key=lambda entry: self._quay_numbers[entry[1].quay])
        for index, mode in modes:
            quay, first_use = self._quay_numbers[mode.quay], len(self._uses)
            positions = allowed_positions(vessel, self._problem.quays[quay])
            if not positions or (times := self._rules.allowed(vessel, mode)) is None:
                continue
            if mode.uses:
                if any(map(self._exceeds_capacity, demands := demands_of(mode))):
                    continue
                self._uses += demands
            self._options.append(
                {
                    "vessel": len(self._vessels),
                    "quay": quay,
                    "mode": -1 if index is None else index,
                    "handling": mode.handling,
                    "low": positions[0],
                    "high": positions[-1],
                    "earliest": times.earliest,
                    "latest": times.latest,
                    "first_span": times.first_span,
                    "end_span": times.end_span,
                    "first_sailing": times.first_sailing,
                    "end_sailing": times.end_sailing,
                    "first_use": first_use,
                    "end_use": len(self._uses),
                    "origin": len(self._options),
                }
            )

    def _exceeds_capacity(self, demand: Demand) -> bool:
        return (
            demand.total > self._problem.resources[self._resource_numbers[demand.resource]].capacity
        )

    def model(self) -> Model:
        numbers = self._resource_numbers
        resources, levels = self._resources()
        return Model(
            vessels=records(VESSEL, self._vessels),
            options=records(OPTION, self._options),
            spans=np.array(self._rules.spans, SPAN),
            surcharges=records(SURCHARGE, self._surcharges),
            uses=records(
                USE, (n._asdict() | {"resource": numbers[n.resource]} for n in self._uses)
            ),
            quays=records(QUAY, ({"length": quay.length} for quay in self._problem.quays)),
            blocks=records(RECTANGLE, self._blocks()),
            resources=records(RESOURCE, resources),
            levels=records(LEVEL, levels),
        )

    def _blocks(self) -> list[_Row]:
        """The parts of the blocks that lie on the grid."""
        rows = []
        for block in self._problem.blocked:
            quay, low, start = self._quay_numbers[block.quay], block.position, max(block.start, 0)
            high = min(low + block.length, self._problem.quays[quay].length)
            if low < high and start < block.end:
                rows.append(
                    {"quay": quay, "low": low, "high": high, "start": start, "end": block.end}
                )
        return rows

    def _resources(self) -> tuple[list[_Row], list[_Row]]:
        """The resources, and their levels."""
        if not self._problem.resources:
            return [], []
        resources: list[_Row] = []
        levels: list[_Row] = []
        timelines, distinct = unreserved(self._problem), set(self._uses)
        most_uses = _most_uses(self._problem)
        for resource in self._problem.resources:
            timeline = timelines[resource.id]
            uses = [demand for demand in distinct if demand.resource == resource.id]
            side_by_side = resource.capacity // min((use.amount for use in uses), default=1)
            resources.append(
                {
                    "capacity": resource.capacity,
                    "first_level": len(levels),
                    "end_level": len(levels) + len(timeline.periods),
                    "quickest": min((use.periods for use in uses), default=NEVER),
                    "most_holds": min(side_by_side, most_uses[resource.id]),
                }
            )
            steps = zip(timeline.periods, timeline.free, strict=True)
            levels += [{"period": period, "free": free} for period, free in steps]
        return resources, levels


def _most_uses(problem: Problem) -> Counter[str]:
    """By resource: how many uses of it one plan can have."""
    total = Counter[str]()
    for vessel in problem.vessels:
        by_mode = (Counter(use.resource for use in mode.uses) for mode in vessel.modes)
        total.update(reduce(or_, by_mode, Counter[str]()))
    return total


def _cost_may_tie(vessel: Vessel) -> bool:
    """False only if a later stay always costs the vessel more."""
    for extra in vessel.surcharges:
        if extra.rate and extra.after <= vessel.arrival:
            return False
    sailing = [vessel.sailing_windows] + [mode.sailing_windows for mode in vessel.modes]
    return vessel.weight == 0 or sailing.count(None) < len(sailing)


def to_assignments(problem: Problem, model: Model, plan: Array) -> tuple[Assignment, ...]:
    """A whole plan, in the order of the problem's vessels."""
    plan = plan.take(model.vessels["origin"].argsort())
    options = model.options.take(plan["option"])
    quays, modes = model.quays["origin"][options["quay"]].tolist(), options["mode"].tolist()
    positions, starts = plan["position"].tolist(), plan["start"].tolist()
    return tuple(
        Assignment(
            vessel=vessel.id,
            quay=problem.quays[quays[index]].id,
            position=positions[index],
            start=starts[index],
            mode=modes[index] if vessel.modes else None,
        )
        for index, vessel in enumerate(problem.vessels)
    )


def to_plan(problem: Problem, model: Model, assignments: Sequence[Assignment]) -> Array:
    """The assignments that their vessels' own rules allow. They may still clash."""
    plan = empty_plan(model)
    places = {place.vessel: place for place in assignments}
    quays = [problem.quays[origin].id for origin in model.quays["origin"].tolist()]
    vessels = [problem.vessels[origin].id for origin in model.vessels["origin"].tolist()]
    for choice, row in enumerate(model.options.tolist()):
        option = dict(zip(model.options.dtype.names, row, strict=True))
        place = places.get(vessels[option["vessel"]])
        if (
            place
            and place.quay == quays[option["quay"]]
            and option["mode"] in (-1, place.mode)
            and option["low"] <= place.position <= option["high"]
            and option["earliest"] <= place.start <= option["latest"]
        ):
            spans = model.spans[option["first_span"] : option["end_span"]]
            if spans["first"][np.searchsorted(spans["last"], place.start)] <= place.start:
                kept = plan[option["vessel"]]
                kept["option"], kept["position"], kept["start"] = (
                    choice,
                    place.position,
                    place.start,
                )
    return plan
