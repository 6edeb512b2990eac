"""The order in which the default method does things."""

import math
from collections.abc import Callable
from contextlib import closing
from functools import partial

import numpy as np

from ...core.board import new_board, recreate
from ...core.cuts import cut, paste
from ...core.dual import Dual, choose_periods, natural_step, whole_bound
from ...core.incumbent import Incumbent
from ...core.plans import is_whole
from ...core.work import CALL_WORK, SLICE, Deadline, Meter, Task
from ...kernels.model import Model
from ...kernels.pricing import Prices
from ...kernels.records import NEVER, Array
from .beam import BeamSearch, PassResult, most_alongside
from .dive import dive
from .lanes import Lane, run_together
from .neighbourhoods import Neighbourhoods
from .parameters import Parameters
from .parts import Guide
from .pooling import Pooling


class Search:
    """One lane widens the beam until it has a proof; the other searches neighbourhoods."""

    def __init__(self, best: Incumbent, seed: int, parameters: Parameters) -> None:
        self._parameters = parameters
        self._best = best
        self._model = best.model
        self._seed = seed
        self._guide: Guide | None = None
        # Grows when it is the options left out that stand in the way of a proof.
        self._breadth = 1

    def run(self, deadline: Deadline, enough: Callable[[], bool] = lambda: False) -> None:
        """Improve the incumbent until it is proven or good `enough`, or the deadline expires."""

        def finished() -> bool:
            return self._best.proven or enough() or deadline.expired()

        with closing(Lane(self._prove)) as prover:
            while prover.work < self._parameters.solo_work and not finished():
                prover.step()
                prover.deliver()
            if not finished():
                with closing(Lane(partial(self._improve, 1))) as improver:
                    run_together(prover, improver, finished, deadline)

    def _prove(self, lane: Lane) -> Task[None]:
        """Ever wider passes of the beam, with better prices now and then."""
        model, best, vessels = self._model, self._best, len(self._model.vessels)
        parameters, many = self._parameters, vessels >= self._parameters.many_vessels
        if vessels <= parameters.few_vessels:
            result = yield from search_without_prices(model, best.cost, parameters)
            yield from self._report(lane, result)
        yield from self._recreate(lane, parameters.recreate_work * vessels, self._seed)
        yield from lane.wait()

        pricing, improving, pooling = Meter(), self._improve(0, lane), None
        diving = many and max(most_alongside(model)) == 1
        random = np.random.default_rng(self._seed) if diving else None
        iterations = parameters.first_iterations
        width = parameters.first_core_width if many else parameters.first_width
        guide, prices = yield from pricing.run(self._price(lane, None, iterations, False))
        while True:
            if width > parameters.pooling_width:
                pooling = pooling or Pooling(model, parameters)
                yield from self._pool(lane, pooling, guide, width)
            if random and width > parameters.diving_width:
                urgency = random.uniform(0.2, 0.5)
                if (plan := (yield from dive(guide, prices, urgency, parameters))) is not None:
                    lane.post(partial(best.offer, plan))
            began = lane.work
            result, widest = yield from self._pass(guide.dual, prices, width)
            spent, improved = lane.work - began, result.cost < best.cost
            yield from self._report(lane, result)

            # Refit until the prices have settled, then only while that takes under half the work.
            settled = iterations >= 4 * vessels
            worthwhile = lane.work > 2 * pricing.work or not settled
            if worthwhile and iterations < parameters.most_iterations:
                iterations = min(max(2 * iterations, 4 * vessels), parameters.most_iterations)
                guide, prices = yield from pricing.run(
                    self._price(lane, guide.dual, iterations, settled)
                )
            if width >= widest:
                break
            width *= parameters.widening
            root = whole_bound(prices)
            nearing_proof = result.bound - root >= (best.cost - root) / 10
            if is_whole(best.plan) and not (improved or nearing_proof):
                # Neither a better plan nor a proof is in sight, so help the other lane for a while.
                until = lane.work + parameters.help_share * spent
                while lane.work < until:
                    yield next(improving)
        yield from improving

    def _price(
        self, lane: Lane, previous: Dual | None, iterations: int, settled: bool
    ) -> Task[tuple[Guide, Prices]]:
        """New multipliers, on a grid that suits the incumbent. `settled` ones need only polish."""
        model, best = self._model, self._best
        step = natural_step(model, best.plan)
        dual = Dual(model, choose_periods(model, best.plan))
        yield dual.pricing_work
        if previous:
            dual.inherit(previous)
        yield from dual.ascend(step / 10 if settled else step, step / iterations, iterations)
        prices = dual.prices()
        yield dual.pricing_work
        gap = max(best.cost - whole_bound(prices), 1)
        # A few times what one vessel's share of the gap might be.
        margin = 4 * gap / math.sqrt(len(model.vessels))
        guide = Guide(dual, step, *dual.promising_starts(prices, margin))
        lane.post(partial(self._follow, guide))
        lane.post(partial(best.raise_bound, whole_bound(prices)))
        yield dual.pricing_work
        return guide, prices

    def _pool(self, lane: Lane, pooling: Pooling, guide: Guide, width: int) -> Task[None]:
        best = self._best
        bound = yield from pooling.search(guide, width, best.cost, best.bound)
        lane.post(partial(best.raise_bound, bound))
        if (plan := (yield from pooling.give_positions(guide, width, best.cost))) is not None:
            lane.post(partial(best.offer, plan))
        yield from lane.wait()

    def _follow(self, guide: Guide) -> None:
        self._guide = guide

    def _pass(self, dual: Dual, prices: Prices, width: int) -> Task[tuple[PassResult, int]]:
        """One pass of the beam over the whole problem, and the widest that memory allows."""
        model, cutoff, vessels = self._model, self._best.cost, len(self._model.vessels)
        if vessels < self._parameters.many_vessels or not is_whole(self._best.plan):
            beam = BeamSearch(model, self._parameters)
            return (yield from beam.run(prices, width, cutoff)), beam.max_width
        # The core has only the placements whose reduced cost is within a margin.
        root = whole_bound(prices)
        margin = min(2 * (cutoff - root) / math.sqrt(vessels), 0.3 * root / vessels)
        margin = self._breadth * max(1, math.ceil(margin))
        first, last = dual.promising_starts(prices, margin)
        core = yield from cut(model, first, np.where(first <= last, NEVER, -1))
        if core is None or len(core.vessels) < vessels:
            self._breadth *= 4
            return PassResult(None, cutoff, root), width + 1
        core_dual = Dual(core, dual.grid.periods)
        core_dual.inherit(dual)
        yield 2 * core_dual.pricing_work
        beam = BeamSearch(core, self._parameters)
        result = yield from beam.run(core_dual.prices(), width, cutoff)
        plan = None
        if result.plan is not None:
            paste(core, result.plan, plan := self._best.plan.copy())
        if result.bound > root + margin:
            self._breadth *= 4
        # A plan with a placement outside the core costs at least the root bound plus the margin.
        return result._replace(plan=plan, bound=min(result.bound, root + margin)), beam.max_width

    def _report(self, lane: Lane, result: PassResult) -> Task[None]:
        if result.plan is not None:
            lane.post(partial(self._best.offer, result.plan))
        lane.post(partial(self._best.raise_bound, result.bound))
        yield from lane.wait()

    def _recreate(self, lane: Lane, work: int, seed: int) -> Task[None]:
        board = new_board(self._model, self._best.plan)
        yield from recreate(self._model, board, work, seed, self._parameters.most_removed)
        lane.post(partial(self._best.offer, board.plan))

    def _improve(self, number: int, lane: Lane) -> Task[None]:
        """Search neighbourhoods for ever; until there are prices and a plan, ruin and recreate."""
        random = np.random.default_rng([self._seed, number])
        neighbourhoods = Neighbourhoods(self._model, random, self._parameters)
        while True:
            base = self._best.plan
            if self._guide is None or not is_whole(base):
                yield from self._recreate(lane, 4 * SLICE, int(random.integers(2**62)))
                yield from lane.wait()
            elif (plan := (yield from neighbourhoods.improve(base, self._guide))) is not None:
                lane.post(partial(self._best.offer, plan, base))


def search_without_prices(model: Model, cutoff: int, parameters: Parameters) -> Task[PassResult]:
    """A narrow pass of the beam that needs no grid."""
    prices = Dual(model, np.empty(0, np.int64)).prices()
    return BeamSearch(model, parameters).run(prices, parameters.unpriced_width, cutoff)


def exercise_kernels(model: Model, plan: Array) -> Task[None]:
    parameters = Parameters()
    yield from recreate(model, new_board(model, plan), CALL_WORK, 0, parameters.most_removed)
    dual = Dual(model, choose_periods(model, plan))
    yield from dual.ascend(1.0, 1.0, 1)
    dual.promising_starts(dual.prices(), 0)
    yield from search_without_prices(model, 1, parameters)
