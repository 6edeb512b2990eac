"""Choosing among equally cheap plans: keep the warm start's places, and leave no hull mid-quay."""

import numpy as np

from ..core.board import complete, fit_together, new_board
from ..core.cuts import cut_around, paste
from ..core.incumbent import Incumbent
from ..core.plans import least_costs, only, overlaps, rectangles, stay_costs
from ..core.work import CALL_WORK, Deadline, OutOfTime, Task
from ..kernels.model import Model
from ..kernels.records import Array
from .lr.parameters import Parameters
from .lr.search import Search, search_without_prices


def keep_all(
    best: Incumbent, warm_places: Array, seed: int, deadline: Deadline, parameters: Parameters
) -> bool:
    """Look for a plan, as cheap as the incumbent, that keeps all the warm places. They must fit
    together. Says whether the incumbent is now such a plan."""
    model, free = best.model, warm_places["option"] < 0
    if not free.any():
        return False
    allowance = best.cost - int(stay_costs(model, warm_places).sum())
    if least_costs(model)[free].sum() > allowance:
        return False
    try:
        if (part := deadline.run(cut_around(model, warm_places, free))) is None:
            return False
        deadline.run(complete(part, board := new_board(part)))
    except OutOfTime:
        return False
    rest = Incumbent(part, board.plan)
    Search(rest, seed, parameters).run(
        deadline, lambda: rest.cost <= allowance or rest.bound > allowance
    )
    if rest.cost > allowance:
        return False
    plan = warm_places.copy()
    paste(part, rest.plan, plan)
    best.offer(plan)
    return True


def keep_some(best: Incumbent, warm_places: Array, parameters: Parameters) -> Task[None]:
    """Give one vessel at a time its warm place, where moving a few others makes that free."""
    model, least = best.model, least_costs(best.model)
    affordable = stay_costs(model, warm_places) - least <= best.cost - least.sum()
    moved = (warm_places["option"] >= 0) & (warm_places != best.plan) & affordable
    for vessel in np.flatnonzero(moved)[: parameters.most_returns]:
        kept = best.plan == warm_places
        if kept[vessel]:
            continue
        plan = best.plan.copy()
        plan[vessel] = warm_places[vessel]
        cells = rectangles(model, plan)
        clashes = overlaps(cells, cells[vessel])
        clashes[vessel], kept[vessel] = False, True
        if not clashes.any() and best.cost_of(plan) <= best.cost and fit_together(model, plan):
            best.offer(plan)
            continue
        if kept.all() or (clashes & kept).any():
            continue
        nearest = np.lexsort((abs(plan["start"] - plan["start"][vessel]), ~clashes, kept))
        free = clashes.copy()
        free[nearest[: parameters.most_moved]] = True
        free &= ~kept
        # A frozen stay may hold a resource that the warm place needs.
        fits = fit_together(model, only(plan, ~free))
        if fits and (part := (yield from cut_around(model, plan, free))) is not None:
            allowance = best.cost - int(stay_costs(model, plan)[~free].sum())
            result = yield from search_without_prices(part, allowance + 1, parameters)
            if result.plan is not None:
                paste(part, result.plan, plan)
                best.offer(plan)
        yield CALL_WORK


def close_up(model: Model, plan: Array, warm_places: Array) -> Array:
    """Slide each stay down its quay until it touches something, unless it has its warm place."""
    plan = plan.copy()
    cells, position = rectangles(model, plan), plan["position"]
    quay, low, high, start, end = (
        np.concatenate([cells[field], model.blocks[field]])
        for field in ("quay", "low", "high", "start", "end")
    )
    options = model.options.take(plan["option"])
    loose = (position > options["low"]) & (position < options["high"]) & (plan != warm_places)
    for vessel in sorted(np.flatnonzero(loose).tolist(), key=position.__getitem__):
        meets = (quay == quay[vessel]) & (start < end[vessel]) & (end > start[vessel])
        slide = low[vessel] - high[meets & (high <= low[vessel])].max(
            initial=options["low"][vessel]
        )
        low[vessel] -= slide
        high[vessel] -= slide
    position[:] = low[: len(plan)]
    return plan
