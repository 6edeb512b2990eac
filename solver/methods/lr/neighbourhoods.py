"""Large-neighbourhood search: free some of the plan, and solve that part with prices of its own."""

from dataclasses import dataclass, field

import numpy as np

from ...core.cuts import cut, paste
from ...core.plans import only, rectangles, stay_costs
from ...core.work import Meter, Task
from ...kernels.model import Model
from ...kernels.records import Array
from .beam import PassResult
from .parameters import Parameters
from .parts import Guide, search_part


@dataclass
class _Kind:
    """A kind of neighbourhood, with the size and the beam's width that suit it at present.

    It frees the stays of as many whole quays as its size allows, or else a stretch of time on a
    few quays. If `elastic`, the stays before and after that stretch may shift a little too.
    """

    size: float
    share: int = 1  # Of the work.
    whole_quays: bool = False
    elastic: bool = False
    width: float = 16
    meter: Meter = field(default_factory=Meter)

    def learn(self, result: PassResult, cost: int, available: int, parameters: Parameters) -> None:
        """Aim at parts that the beam can just about search; search harder when nothing is found."""
        if result.cost < cost:
            return
        if result.bound >= cost:
            growth = 1.05
        else:
            growth = 0.96 if result.plan is None else 1.01
            self.width = min(self.width * 1.02, parameters.widest_part)
        if growth < 1 or self.size < min(available, parameters.most_freed):
            self.size = max(self.size * growth, parameters.fewest_freed)


class Neighbourhoods:
    def __init__(self, model: Model, random: np.random.Generator, parameters: Parameters) -> None:
        self._parameters = parameters
        self._model = model
        self._random = random
        self._kinds = [
            _Kind(parameters.freed_stretch),
            _Kind(parameters.freed_elastic, elastic=True),
        ]
        if len(model.quays) > 2:
            self._kinds.append(
                _Kind(parameters.freed_quays, share=len(model.quays), whole_quays=True)
            )

    def improve(self, plan: Array, guide: Guide) -> Task[Array | None]:
        """Search one neighbourhood of a whole plan. Returns a plan that is no dearer, if found."""
        kind = min(self._kinds, key=lambda kind: kind.meter.work / kind.share)
        return kind.meter.run(self._search(kind, plan, guide))

    def _search(self, kind: _Kind, plan: Array, guide: Guide) -> Task[Array | None]:
        size = round(kind.size * self._random.uniform(0.8, 1.2))
        cells = rectangles(self._model, plan)
        centre = int(self._random.integers(len(plan)))
        quays = self._choose_quays(kind, size, centre, cells, guide)
        queue = np.flatnonzero(quays[cells["quay"]])
        queue = queue[np.argsort(cells["start"][queue], kind="stable")]
        head = int(np.flatnonzero(queue == centre)[0] - self._random.integers(size))
        head = max(0, min(head, len(queue) - size))
        free = queue[head : head + size]
        loose = np.setdiff1d(
            queue[max(0, head - size) : head + 2 * size] if kind.elastic else free, free
        )
        part = yield from self._cut(plan, cells, guide, quays, free, loose)
        assert part is not None  # The plan itself is a solution.

        cost = int(stay_costs(self._model, plan)[part.vessels["origin"]].sum())
        # Plans of equal cost are welcome: they lead to other neighbourhoods.
        result = yield from search_part(part, guide, round(kind.width), cost + 1, self._parameters)
        kind.learn(result, cost, len(plan) if kind.whole_quays else len(queue), self._parameters)
        if result.plan is None:
            return None
        better = plan.copy()
        paste(part, result.plan, better)
        return better

    def _choose_quays(
        self, kind: _Kind, size: int, centre: int, cells: Array, guide: Guide
    ) -> Array:
        """A mask with the central vessel's quay, and by preference others where it might go."""
        options, quays = self._model.options, len(self._model.quays)
        ranks = self._random.random(quays)
        ranks[options["quay"][(options["vessel"] == centre) & (guide.first <= guide.last)]] -= 0.5
        ranks[cells["quay"][centre]] = -1
        order = np.argsort(ranks)
        if kind.whole_quays:
            held = np.cumsum(np.bincount(cells["quay"], minlength=quays)[order])
            count = max(2, int(np.searchsorted(held, size, side="right")))
        else:
            count = int(self._random.integers(min(quays, 2), min(quays, 4) + 1))
        return np.isin(np.arange(quays), order[:count])

    def _cut(
        self, plan: Array, cells: Array, guide: Guide, quays: Array, free: Array, loose: Array
    ) -> Task[Model | None]:
        """The free vessels may take any promising start near their stretch of time on these quays.
        The loose ones keep their quay, and nearly their start. The others are frozen."""
        options, own, starts = self._model.options, plan["option"], plan["start"]
        first, last = guide.first.copy(), guide.last.copy()
        first[own], last[own] = np.minimum(first[own], starts), np.maximum(last[own], starts)
        slack = int(np.median(cells["end"] - cells["start"])) // 2
        first = np.maximum(first, starts[free].min() - slack)
        last = np.minimum(last, int(cells["end"][free].max()) + slack - options["handling"])
        moving = np.zeros(len(plan), bool)
        moving[free] = True
        last[~(moving[options["vessel"]] & quays[options["quay"]])] = -1
        drift = int(self._random.integers(slack + 1))
        first[own[loose]], last[own[loose]] = starts[loose] - drift, starts[loose] + drift
        moving[loose] = True
        return cut(self._model, first, last, only(plan, ~moving))
