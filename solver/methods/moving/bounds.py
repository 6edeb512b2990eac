"""Prices for the Lagrangian bound, and the sweep that they guide."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np

from ...core.work import SLICE, Task
from ...kernels.moving import sweep as sweeping
from ...kernels.moving.model import STAY, Model
from ...kernels.moving.prices import NO_WAY, Ascent, Prices, ascend, settle, tabulate
from ...kernels.records import UNAFFORDABLE, Array

# A quay has a row of prices for all its cells, and one each for so many evenly spaced ones. Any
# hull over a third of the quay covers one of two such cells, so only two of those fit.
SPACED_CELLS = (1, 2, 3)
# How many values of a unit of work are tried: while the prices are sought, and for the bound.
ROUGH_WORTHS, FINE_WORTHS = 12, 24
# The first step of the ascent, as a share of the one that would reach the best plan's cost.
FIRST_STEP = 0.2
# The most periods that get a price, and the most numbers in the largest table.
MAX_HORIZON, MAX_TABLE = 3000, 8_000_000
# The share of the sums by which a bound is lowered, far above their rounding errors.
ROUNDING = 1e-10
# For each node that a sweep keeps: room for so many others, while one period is worked out.
BRANCHING = 6


class Found(NamedTuple):
    """One vessel of a sweep's plan. Its position is -1 if the sweep left that open."""

    option: int
    position: int
    # The periods from which it has another number of units, from its start on.
    changes: list[tuple[int, int]]


class Pass(NamedTuple):
    # No plan among those that the sweep was given costs less.
    bound: int
    # Its cheapest plan, if that beats the cutoff.
    cost: int
    plan: Sequence[Found]
    is_whole: bool  # Whether every node that could matter found room.
    work: int


class Bounder:
    def __init__(self, model: Model, horizon: int) -> None:
        self._model, options = model, len(model.options)
        horizon = max(1, min(horizon, MAX_HORIZON, MAX_TABLE // (options * FINE_WORTHS)))
        capacity, sizes = _limits(model, horizon)

        def table(dtype: type = float) -> Array:
            return np.zeros((options, horizon + 1), dtype)

        self._prices = Prices(
            price=np.zeros_like(capacity),
            capacity=capacity,
            sums=np.zeros((len(capacity), horizon + 1)),
            sizes=sizes,
            start_costs=table(),
            finish_costs=table(),
            ends=table(np.int64),
            fewest=table(np.int64),
            most=table(np.int64),
            reach=table(np.int64),
            last=np.zeros(options, np.int64),
            overrun=np.zeros(options),
            before=table(),
            until=table(),
            worths=np.zeros((options, ROUGH_WORTHS)),
            gains=np.empty((options, horizon + 1, ROUGH_WORTHS)),
        )
        nobody = np.zeros(0, np.int64)
        tabulate(model, self._prices, np.zeros(0, STAY), nobody, _shortages(model, horizon))
        typical = np.maximum(1, capacity.max(axis=1))
        self._ascent = Ascent(
            used=np.zeros_like(capacity),
            direction=np.zeros_like(capacity),
            best_price=np.zeros_like(capacity),
            weights=1 / typical**2,
            figures=np.array([-NO_WAY, FIRST_STEP, 0]),
        )
        self.step_work = 1000 + horizon * (25 * options + 3 * len(capacity))

    def ascend(self, target: int, steps: int) -> Task[None]:
        """Improve the prices. `target` is the cost of the best plan."""
        batch = max(1, SLICE // self.step_work)
        for done in range(0, steps, batch):
            count = min(batch, steps - done)
            ascend(self._model, self._prices, self._ascent, float(target), count)
            yield count * self.step_work

    def settle(self) -> int:
        """Prepare the best prices for sweeps, and give their bound."""
        model, rough = self._model, self._prices
        options, periods = rough.before.shape
        self._fine = prices = rough._replace(
            price=self._ascent.best_price.copy(),
            worths=np.zeros((options, FINE_WORTHS)),
            gains=np.empty((options, periods, FINE_WORTHS)),
        )
        self._starting = np.full((options, periods), NO_WAY)
        self._waiting = np.full((len(model.vessels), periods), NO_WAY)
        settle(model, prices, self._starting, self._waiting)
        total = (prices.price * prices.capacity).sum(axis=0)
        remaining = np.append(np.cumsum(total[::-1])[::-1], 0)
        own = float(self._waiting[:, 0].sum())
        largest = own + remaining[0] + prices.price.max() * periods * model.options["most"].max()
        self._remaining = remaining + ROUNDING * min(largest, UNAFFORDABLE)
        self._root = own - float(self._remaining[0])
        return _whole(self._root)

    def sweep(self, positions: Sequence[Sequence[int]], width: int, cutoff: int) -> Task[Pass]:
        """Search the plans cheaper than `cutoff` in which each option has one of its positions."""
        model, count, room = self._model, len(self._model.vessels), BRANCHING * width + 32
        periods = len(self._remaining)
        is_tighter = np.zeros(periods, bool)
        for starts in (model.blocks["start"], model.steps):
            is_tighter[starts[starts < periods]] = True
        state = sweeping.Sweep(
            starting=self._starting,
            waiting=self._waiting,
            remaining=self._remaining,
            positions=np.array(list(chain.from_iterable(positions)), np.int64),
            first_position=np.array([0, *accumulate(map(len, positions))], np.int64),
            is_tighter=is_tighter,
            nodes=np.empty(room, sweeping.NODE),
            stays=np.empty((room, count), STAY),
            children=np.empty(room, sweeping.NODE),
            child_stays=np.empty((room, count), STAY),
            trail=np.empty(min(width * (count + 2 * periods), MAX_TABLE // 2), sweeping.TRAIL),
            progress=np.array([(0, 0, 1, 0, cutoff, -1, NO_WAY, 0)], sweeping.PROGRESS),
            buckets=np.empty(1 << (2 * width).bit_length(), np.int64),
            present=np.zeros(count, np.int64),
            workers=np.zeros(count, sweeping.WORKER),
            outlooks=np.zeros((count, model.options["most"].max() + 2)),
            remembered=np.zeros(1 << (4 * width).bit_length(), sweeping.REMEMBERED),
        )
        state.nodes[0] = (0, self._root, 0, 0, -1, -1, -1)
        state.stays[0] = (0, -1, -1, 0, 0, -1)
        work = 0
        while state.progress["nodes"][0]:
            sweeping.sweep(model, self._fine, state, width, SLICE)
            yield (done := int(state.progress["work"][0])) - work
            work = done
        cost, found, dropped = state.progress[["cutoff", "found", "dropped"]][0].item()
        plan = _traced(model, state.trail, found)
        return Pass(min(cost, _whole(dropped)), cost, plan, _whole(dropped) >= cost, work)


def _whole(bound: float) -> int:
    return max(0, math.ceil(min(bound, UNAFFORDABLE)))


def _traced(model: Model, trail: Array, entry: int) -> list[Found]:
    places, changes = {}, defaultdict[int, list[tuple[int, int]]](list)
    while entry >= 0:
        entry, period, option, position, units = trail[entry].item()
        vessel = int(model.options["vessel"][option])
        places[vessel] = option, position
        changes[vessel].insert(0, (period, units))
    return [Found(*places[vessel], changes[vessel]) for vessel in sorted(places)]


def _by_period(model: Model, amounts: Array, horizon: int) -> Array:
    """Amounts by step and resource, as rows by resource."""
    return amounts[np.searchsorted(model.steps, np.arange(horizon), "right") - 1].T


def _shortages(model: Model, horizon: int) -> Array:
    """By resource and period: whether a vessel might have fewer units than its least."""
    options = model.options[model.options["alongside"] == 1]
    claimed = np.bincount(options["resource"], options["least"], model.free.shape[1])
    is_short = (model.running < model.free) | (model.running < claimed)
    return np.ascontiguousarray(_by_period(model, is_short, horizon))


@lru_cache(maxsize=256)
def _cells(length: int) -> Array:
    """By row and segment: 1 if the row prices that cell."""
    cells = np.zeros((1 + len(SPACED_CELLS), length))
    cells[0] = 1
    for row, count in enumerate(SPACED_CELLS, 1):
        cells[row, [max(0, n * (length + 1) // (count + 1) - 1) for n in range(1, count + 1)]] = 1
    return cells


@lru_cache(maxsize=4096)
def _least_covered(quay_length: int, length: int, low: int, high: int) -> Array:
    sums = np.pad(np.cumsum(_cells(quay_length), axis=1), ((0, 0), (1, 0)))
    return (sums[:, low + length : high + length + 1] - sums[:, low : high + 1]).min(axis=1)


def _limits(model: Model, horizon: int) -> tuple[Array, Array]:
    """Each row's capacity by period, and each option's size in the rows of its quay."""
    lengths, rows = model.lengths.tolist(), []
    hulls = model.options[["quay", "length", "low", "high", "alongside", "vessel"]].tolist()
    sizes = np.array([_least_covered(lengths[quay], *hull[:3]) for quay, *hull in hulls])
    for quay, length in enumerate(lengths):
        cells = _cells(length)
        blocks = model.blocks[model.first_block[quay] : model.first_block[quay + 1]]
        blocks = blocks[["low", "high", "start", "end"]].tolist()
        capacity = np.repeat(cells.sum(axis=1)[:, None], horizon, axis=1)
        edges = sorted({min(at, horizon) for block in blocks for at in block[2:]})
        for first, last in pairwise(edges):
            is_open = np.ones(length)
            for low, high, start, end in blocks:
                is_open[low:high] *= not start <= first < end
            capacity[:, first:last] = (cells @ is_open)[:, None]
        rows.append(capacity)
        # A vessel alongside may overlap a block or another such vessel, and no cell counts twice.
        facts = [(low, high, -1) for low, high, _, _ in blocks]
        for index, (at, size, low, _, is_alongside, vessel) in enumerate(hulls):
            if is_alongside and at == quay:
                own = np.zeros(length)
                own[low : low + size] = 1
                for first, last, owner in facts:
                    own[first:last] *= owner == vessel
                sizes[index] = cells @ own
                facts.append((low, low + size, vessel))
    rows.append(_by_period(model, model.running, horizon))
    return np.ascontiguousarray(np.vstack(rows), float), sizes
