"""From a problem to the kernels' model, and from their stays back to assignments."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

import numpy as np

from ...core.build import cost_unit
from ...kernels.model import RECTANGLE, SPAN, SURCHARGE, USE
from ...kernels.moving.model import OPTION, STRETCH, VESSEL, Model
from ...kernels.records import NEVER, Array, records
from ...limits import MAX_PERIOD
from ...problem import Assignment, Problem, Reservation, Vessel
from ...rules import TimeRules, allowed_positions
from ...stays import demands_of, modes_of, shortest_handling

_Row = dict[str, int]


def build_model(problem: Problem) -> Model | None:
    """`None` if some vessel's own rules leave it no place."""
    builder = _Builder(problem)
    return builder.model() if all(map(builder.add, problem.vessels)) else None


def model_of_all(problem: Problem) -> Model:
    """A vessel that has no place is in it too, with no option."""
    builder = _Builder(problem)
    for vessel in problem.vessels:
        builder.add(vessel)
    return builder.model()


class _Builder:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._unit = problem, cost_unit(problem)
        self._rules = TimeRules(MAX_PERIOD)
        self._quays = {quay.id: number for number, quay in enumerate(problem.quays)}
        self._resources = {item.id: number for number, item in enumerate(problem.resources)}
        self._vessels: list[_Row] = []
        self._options: list[_Row] = []
        self._surcharges: list[_Row] = []
        self._uses: list[_Row] = []
        self._paces: list[int] = []

    def add(self, vessel: Vessel) -> bool:
        """Add a vessel with its options. Says whether it has any."""
        first_option, first_surcharge = len(self._options), len(self._surcharges)
        self._add_options(vessel)
        self._surcharges += (
            {"on_finish": it.on == "finish", "after": it.after, "rate": it.rate // self._unit}
            for it in vessel.surcharges
        )
        self._vessels.append(
            {
                "arrival": vessel.arrival,
                "weight": vessel.weight // self._unit,
                "first_option": first_option,
                "end_option": len(self._options),
                "first_surcharge": first_surcharge,
                "end_surcharge": len(self._surcharges),
            }
        )
        return len(self._options) > first_option

    def _add_options(self, vessel: Vessel) -> None:
        for index, mode in modes_of(vessel):
            quay, work, demands = self._quays[mode.quay], mode.work, demands_of(mode)
            positions = allowed_positions(vessel, self._problem.quays[quay])
            if not positions or (times := self._rules.allowed(vessel, mode)) is None:
                continue
            wants = [(demand.resource, demand.total) for demand in demands]
            wants += [(work.resource, 1 if vessel.alongside else work.least)] if work else []
            capacities = (self._problem.resources[self._resources[name]] for name, _ in wants)
            if any(amount > it.capacity for (_, amount), it in zip(wants, capacities, strict=True)):
                continue
            handling = mode.handling if work else 0
            row = times._asdict()
            self._options.append(
                {
                    "amount": work.amount if work else mode.handling,
                    "vessel": len(self._vessels),
                    "quay": quay,
                    "mode": -1 if index is None else index,
                    "alongside": vessel.alongside,
                    "length": vessel.length,
                    "low": positions[0],
                    "high": positions[-1],
                    "resource": self._resources[work.resource] if work else len(self._resources),
                    "least": work.least if work else 0,
                    "most": len(work.paces) if work else 0,
                    "first_pace": len(self._paces),
                    "quickest": shortest_handling(mode) - handling,
                    "handling": handling,
                    "last_done": row.pop("last_finish") - handling,
                    "first_use": len(self._uses),
                    "end_use": len(self._uses) + len(demands),
                    "longest_use": max((demand.periods for demand in demands), default=0),
                    **row,
                }
            )
            self._paces += (0, *work.paces) if work else (1,)
            self._uses += (n._asdict() | {"resource": self._resources[n.resource]} for n in demands)

    def model(self) -> Model:
        problem = self._problem
        lengths = [quay.length for quay in problem.quays]
        blocks = [
            {
                "quay": (quay := self._quays[block.quay]),
                "low": block.position,
                "high": min(block.position + block.length, lengths[quay]),
                "start": max(0, block.start),
                "end": block.end,
            }
            for block in problem.blocked
            if block.end > 0 and block.position < lengths[self._quays[block.quay]]
        ]
        blocks.sort(key=lambda block: (block["quay"], block["start"]))
        counts = (sum(block["quay"] == quay for block in blocks) for quay in range(len(lengths)))
        taken = (*problem.reserved, *problem.outages)
        steps = sorted({0, NEVER, *(max(0, at) for it in taken for at in (it.start, it.end))})
        capacities = np.array([*(it.capacity for it in problem.resources), 0], np.int64)
        free = self._less(np.tile(capacities, (len(steps), 1)), problem.reserved, steps)
        room = len(blocks) + len(self._vessels) + 1
        return Model(
            vessels=records(VESSEL, self._vessels),
            options=records(OPTION, self._options),
            paces=np.array(self._paces, np.int64),
            spans=np.array(self._rules.spans, SPAN),
            surcharges=records(SURCHARGE, self._surcharges),
            uses=records(USE, self._uses),
            lengths=np.array(lengths, np.int64),
            blocks=records(RECTANGLE, blocks),
            first_block=np.array([0, *accumulate(counts)], np.int64),
            steps=np.array(steps, np.int64),
            free=free,
            running=self._less(free.copy(), problem.outages, steps),
            taken=np.zeros(room, STRETCH),
            gaps=np.zeros(room, STRETCH),
            claimed=np.zeros_like(capacities),
            ships=np.zeros_like(capacities),
            spare=np.zeros_like(capacities),
        )

    def _less(self, amounts: Array, taken: Sequence[Reservation], steps: Sequence[int]) -> Array:
        numbers = {period: number for number, period in enumerate(steps)}
        for it in taken:
            during = slice(numbers[max(0, it.start)], numbers[max(0, it.end)])
            amounts[during, self._resources[it.resource]] -= min(it.amount, NEVER)
        return np.maximum(amounts, 0)


def to_assignment(
    problem: Problem,
    model: Model,
    option: int,
    position: int,
    changes: Iterable[tuple[int, int]],
) -> Assignment:
    """`changes` has the periods from which the vessel has another number of units, from its start
    on. Its spells last until its work is done."""
    vessel, quay, mode = model.options[["vessel", "quay", "mode"]][option].item()
    changes = list(changes)
    name, spells = problem.vessels[vessel].id, None
    if mode >= 0 and (work := problem.vessels[vessel].modes[mode].work):
        spells = [(units, last - first) for (first, units), (last, _) in pairwise(changes)]
        left = work.amount - sum(work.paces[n - 1] * periods for n, periods in spells if n)
        units = changes[-1][1]
        spells.append((units, -(-left // work.paces[units - 1])))
    return Assignment(
        name,
        problem.quays[quay].id,
        position,
        changes[0][0],
        None if mode < 0 else mode,
        None if spells is None else tuple(spells),
    )
