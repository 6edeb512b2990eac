"""Searching a part of the problem, with prices of its own."""

from typing import NamedTuple

from ...core.dual import Dual
from ...core.plans import last_end
from ...core.work import CALL_WORK, Task
from ...kernels.model import Model
from ...kernels.records import Array
from .beam import BeamSearch, PassResult
from .parameters import Parameters


class Guide(NamedTuple):
    """What the prices say about the whole problem. Never changed, so both lanes may read it."""

    dual: Dual
    step: float  # The size of step that suits these prices.
    first: Array  # By option: the starts `first..last` are those whose reduced cost is small.
    last: Array


def search_part(
    part: Model, guide: Guide, width: int, cutoff: int, parameters: Parameters
) -> Task[PassResult]:
    """Fit the whole problem's multipliers to a model cut from it, then make one pass."""
    periods = guide.dual.grid.periods
    dual = Dual(part, periods[(periods >= part.vessels["ready"][0]) & (periods < last_end(part))])
    dual.inherit(guide.dual)
    yield 2 * dual.pricing_work + 20 * CALL_WORK
    iterations = max(3 * len(part.vessels), parameters.fewest_part_iterations)
    iterations = min(iterations, parameters.most_part_iterations)
    yield from dual.ascend(guide.step / 20, guide.step / 2 / iterations, iterations)
    return (yield from BeamSearch(part, parameters).run(dual.prices(), width, cutoff))
