"""A second relaxation: each quay as a pool of segments, so that positions do not matter.

Where many short hulls share a quay, the beam fills up with orders of the same schedule. The
pooled problem has no orders, so it is searched far sooner. Its bound holds for the real problem,
and its schedule, shifted a little where need be, can often be given positions.
"""

import numpy as np

from ...core.cuts import cut, paste
from ...core.dual import Dual
from ...core.plans import empty_plan, overlaps, typical_handling
from ...core.presolve import presolve
from ...core.work import Task
from ...kernels.model import OPTION, VESSEL, Model
from ...kernels.records import UNAFFORDABLE, Array
from ...limits import MAX_VESSELS
from .beam import BeamSearch, most_alongside
from .parameters import Parameters
from .parts import Guide, search_part


class Pooling:
    def __init__(self, model: Model, parameters: Parameters) -> None:
        self._model = model
        self._parameters = parameters
        self._dual: Dual | None = None
        self._schedule: tuple[Array, Array] | None = None
        self._cost = UNAFFORDABLE
        # With two alongside at most, there are hardly any orders to save.
        self._searching = max(most_alongside(model)) > 2

    def search(self, guide: Guide, width: int, cutoff: int, known: int) -> Task[int]:
        """Try to raise the `known` bound by one pass. After a failure it tries no more."""
        if not self._searching:
            return known
        parameters = self._parameters
        if self._dual is None:
            pooled = yield from _pool(self._model, parameters.pooled_blocks)
            self._dual = Dual(pooled, guide.dual.grid.periods)
            yield self._dual.pricing_work
            iterations = parameters.pooled_iterations
            yield from self._dual.ascend(guide.step, guide.step / iterations, iterations)
            # The bound needs one price all along a quay, to the last bit.
            firsts = np.repeat(pooled.quays["column"], pooled.quays["length"])
            self._dual.multipliers[:, : len(firsts)] = self._dual.multipliers[:, firsts]
        pooled, width = self._dual.model, parameters.pooled_widening * width
        beam = BeamSearch(pooled, parameters)
        found = yield from beam.run(self._dual.prices(), width, min(cutoff, self._cost))
        self._cost = found.cost
        self._searching = known < found.bound < found.cost and width < beam.max_width
        if found.bound <= known:
            self._schedule = None
            return known
        if found.plan is not None:
            options = pooled.options["origin"][found.plan["option"]]
            real = options < len(self._model.options)
            self._schedule = options[real], found.plan["start"][real]
        return found.bound

    def give_positions(self, guide: Guide, width: int, cutoff: int) -> Task[Array | None]:
        """A real plan cheaper than the cutoff, with starts ever further from the schedule's."""
        model, best = self._model, None
        if self._schedule is None:
            return None
        options, starts = self._schedule
        width = max(1, width // self._parameters.pooled_widening)
        for drift in sorted({typical_handling(model) * share // 8 for share in (0, 1, 4)}):
            if self._cost >= cutoff:
                break
            first, last = np.zeros(len(model.options), int), np.full(len(model.options), -1)
            first[options], last[options] = starts - drift, starts + drift
            part = yield from cut(model, first, last)
            if part is not None:
                found = yield from search_part(part, guide, width, cutoff, self._parameters)
                if found.plan is not None:
                    best, cutoff = empty_plan(model), found.cost
                    paste(part, found.plan, best)
        return best


def _pool(model: Model, most_blocks: int) -> Task[Model]:
    """The pooled model. Blocks become vessels that weigh nothing and have one start."""
    now, room = model.vessels["ready"][0], min(most_blocks, MAX_VESSELS - len(model.vessels))
    blocks = np.sort(model.blocks[model.blocks["end"] > now], order="start")[:room]
    # Blocks may overlap each other, but vessels may not. Leaving one out only relaxes it more.
    blocks = blocks[[i for i, block in enumerate(blocks) if not overlaps(blocks[:i], block).any()]]
    starts = np.maximum(blocks["start"], now)
    vessels, options = np.zeros(len(blocks), VESSEL), np.zeros(len(blocks), OPTION)
    vessels["arrival"], vessels["length"] = starts, blocks["high"] - blocks["low"]
    options["vessel"], options["quay"] = len(model.vessels) + np.arange(len(blocks)), blocks["quay"]
    options["handling"], options["end_span"] = blocks["end"] - starts, 1
    options["earliest"] = options["latest"] = starts
    vessels = np.concatenate([model.vessels, vessels], dtype=VESSEL)
    options = np.concatenate([model.options, options], dtype=OPTION)
    options["low"] = 0
    options["high"] = model.quays["length"][options["quay"]] - vessels["length"][options["vessel"]]
    rough = model._replace(
        vessels=vessels, options=options, quays=model.quays.copy(), blocks=blocks[:0], pooled=True
    )
    pooled = yield from presolve(rough)
    assert pooled is not None  # Every start that the real model allows is still allowed.
    return pooled
