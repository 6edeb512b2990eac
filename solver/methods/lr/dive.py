"""A plan for discrete berths, by fixing the placements that the relaxation likes, a few at a time.

On many single berths, thousands of nodes tie for the lowest bound and the beam cannot tell which
will run into trouble. Refitting the prices after each choice shows it at once.
"""

from typing import NamedTuple

import numpy as np

from ...core.board import new_board
from ...core.cuts import cut, cut_around, paste
from ...core.dual import Dual, root_bound
from ...core.plans import empty_plan, stay_costs, typical_handling
from ...core.work import CALL_WORK, Task
from ...kernels.model import PLACE, Model
from ...kernels.pricing import Prices
from ...kernels.records import UNAFFORDABLE, Array
from .beam import BeamSearch
from .parameters import Parameters
from .parts import Guide


class _Stage(NamedTuple):
    """The vessels that are still free."""

    dual: Dual
    votes: Array  # By strip: its share in its vessel's choices.
    paid: int  # The cost of those already fixed.
    bound: float  # On all of them.
    fixed: Array  # A plan of the stage before, with the places fixed since.


def dive(
    guide: Guide, prices: Prices, urgency: float, parameters: Parameters
) -> Task[Array | None]:
    """A whole plan, unless the dive runs aground. `urgency` favours fixing early starts first."""
    model, iterations = guide.dual.model, parameters.dive_iterations
    typical_cost = max(root_bound(prices) / prices.per_cost / len(model.vessels), 1)
    core = yield from cut(model, *guide.dual.promising_starts(prices, typical_cost / 8))
    if core is None or len(core.vessels) < len(model.vessels):
        return None
    stage = yield from _fit(core, guide.dual, guide.step, 0, empty_plan(model), 5 * iterations)
    path = [(core, stage.fixed)]
    while len(stage.dual.model.vessels) > parameters.dive_last_vessels:
        best = None
        for places in _candidates(stage, urgency, parameters):
            following = yield from _fix(stage, places, guide.step, iterations)
            if following and (best is None or following.bound < best.bound):
                best = following
                if best.bound <= stage.bound + typical_cost / 80:
                    break
        if best is None:
            return None
        stage = best
        path.append((stage.dual.model, stage.fixed))
    beam = BeamSearch(stage.dual.model, parameters)
    plan = (yield from beam.run(stage.dual.prices(), parameters.dive_last_width, UNAFFORDABLE)).plan
    if plan is not None:
        for part, fixed in reversed(path):
            paste(part, plan, fixed)
            plan = fixed
    return plan


def _candidates(stage: _Stage, urgency: float, parameters: Parameters) -> list[Array]:
    """The favourite placements of some vessels: first several together, then each alone."""
    model, used = stage.dual.model, np.flatnonzero(stage.votes)
    strips = stage.dual.placements.strips[used]
    strips = strips[
        np.argsort(urgency * strips["start"] / typical_handling(model) - stage.votes[used])
    ]
    options = model.options[strips["option"]]
    places = np.empty(len(strips), PLACE)
    places["option"], places["start"] = strips["option"], strips["start"]
    places["position"] = strips["low"] - model.quays["column"][options["quay"]]
    together = np.sort(np.unique(options["vessel"][: parameters.dive_batch], return_index=True)[1])
    return [
        places[together],
        *(places[index : index + 1] for index in range(parameters.dive_tries)),
    ]


def _fix(stage: _Stage, places: Array, step: float, iterations: int) -> Task[_Stage | None]:
    model = stage.dual.model
    plan = new_board(model, places).plan
    fixed = plan["option"] >= 0
    rest = yield from cut_around(model, plan, ~fixed)
    if rest is None or not fixed.any():
        return None
    paid = stage.paid + int(stay_costs(model, plan).sum())
    return (yield from _fit(rest, stage.dual, step, paid, plan, iterations))


def _fit(
    part: Model, parent: Dual, step: float, paid: int, fixed: Array, iterations: int
) -> Task[_Stage]:
    dual = Dual(part, parent.grid.periods)
    dual.inherit(parent)
    yield 2 * dual.pricing_work + 20 * CALL_WORK
    votes = yield from dual.ascend(step / 300, step / 2000, iterations)
    prices = dual.prices()
    bound = paid + root_bound(prices) / prices.per_cost
    return _Stage(dual=dual, votes=votes, paid=paid, bound=bound, fixed=fixed)
