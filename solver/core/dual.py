"""Choosing the grid, raising the Lagrangian bound on it, and turning the result into prices."""

import math

import numpy as np

from ..kernels.ascent import Ascent, ascend
from ..kernels.model import Model
from ..kernels.pricing import (
    STRIP,
    Placements,
    PriceGrid,
    Prices,
    list_placements,
    promising_rows,
    tabulate,
)
from ..kernels.records import NEVER, UNAFFORDABLE, Array
from .plans import greatest_costs, least_costs, stay_costs, stay_ends, typical_handling
from .work import CALL_WORK, SLICE, Task

# These keep a step short and the memory small, whatever the problem.
MAX_CELLS = 2_000_000
MAX_STRIPS = 2_000_000
MAX_PRICING_WORK = 200_000_000
MAX_ROW_LOOKUP = 100_000


def choose_periods(model: Model, plan: Array) -> Array:
    """The periods worth pricing: those near some vessel's arrival or its stay in the plan.

    Idle months and the middle of an endless stay get no rows. If there are still too many,
    only every so many is kept.
    """
    options, ready = model.options, model.vessels["ready"]
    typical = typical_handling(model)
    placed = plan["option"] >= 0
    starts = plan["start"][placed].astype(np.int64)
    ends = np.minimum(stay_ends(model, plan)[placed], starts + 8 * typical) + typical // 2
    firsts = np.concatenate([ready, np.maximum(starts - typical, ready[placed])])
    ends = np.concatenate([ready + np.where(placed, 1, 8) * typical, ends])
    order = np.argsort(firsts)
    firsts, ends = firsts[order], np.maximum.accumulate(ends[order])
    firsts[1:] = np.maximum(firsts[1:], ends[:-1])
    passed = np.cumsum(ends - firsts)

    blocks = (model.quays["end_block"] - model.quays["first_block"])[options["quay"]]
    row_work = int((options["high"] - options["low"] + 1 + 4 * blocks).sum())
    row_work += (16 + len(model.levels) // 16) * int(
        (options["end_use"] - options["first_use"]).sum()
    )
    most = min(
        MAX_CELLS // _columns(model),
        MAX_STRIPS // int((1 + blocks // 16).sum()),
        MAX_PRICING_WORK // row_work,
    )
    picks = np.arange(0, passed[-1], -(-passed[-1] // max(most, 1)))
    stretch = np.searchsorted(passed, picks, side="right")
    return ends[stretch] - (passed[stretch] - picks)


def _columns(model: Model) -> int:
    return int(model.quays["length"].sum()) + len(model.resources)


class Dual:
    """Multipliers for one model, on the given periods."""

    def __init__(self, model: Model, periods: Array) -> None:
        self.model = model
        span = min(int(periods[-1] - periods[0]) + 2, MAX_ROW_LOOKUP) if len(periods) else 0
        rows = periods.searchsorted(periods[:1] + np.arange(span)) if span else periods
        self.grid = PriceGrid(periods, rows.astype(np.int32))
        self._first_row = periods.searchsorted(model.options["earliest"])
        self._rows = periods.searchsorted(model.options["latest"]) + 1 - self._first_row

        first_strip = np.empty(len(model.options) + 1, np.int64)
        count = int(self._rows.sum())
        while True:
            self.placements = Placements(np.empty(count, STRIP), first_strip)
            if (count := list_placements(model, self.grid, self.placements)) <= len(
                self.placements.strips
            ):
                break

        self.multipliers = np.zeros((len(periods), _columns(model)), np.float32)
        self._supply = _supply(model, periods)
        positions = model.options["high"] - model.options["low"]
        uses = model.options["end_use"] - model.options["first_use"]
        self.pricing_work = 8 * CALL_WORK + int(
            (self._rows * (12 + positions // 4 + 5 * uses)).sum()
        )

    def inherit(self, parent: "Dual") -> None:
        """Start from multipliers of the same model, or of the one that it was cut from."""
        quays, periods = self.model.quays, self.grid.periods
        if not len(periods):
            return
        rows = np.searchsorted(parent.grid.periods, periods).clip(max=len(parent.grid.periods) - 1)
        columns = np.arange(self.multipliers.shape[1])
        if parent.model is not self.model:
            shift = parent.model.quays["column"][quays["origin"]] - quays["column"]
            segments = quays["length"].sum()
            columns[:segments] += np.repeat(shift, quays["length"])
            columns[segments:] = parent.model.resources["column"]
        self.multipliers[:] = parent.multipliers[rows][:, columns]
        self.multipliers[parent.grid.periods[rows] != periods] = 0
        self.multipliers[self.blocked_cells()] = 0

    def blocked_cells(self) -> Array:
        blocks, blocked = self.model.blocks, np.zeros(self.multipliers.shape, bool)
        column = self.model.quays["column"][blocks["quay"]]
        rows = np.searchsorted(self.grid.periods, [blocks["start"], blocks["end"]])
        edges = np.column_stack([*rows, column + blocks["low"], column + blocks["high"]])
        for top, bottom, low, high in edges.tolist():
            blocked[top:bottom, low:high] = True
        return blocked

    def ascend(self, first_step: float, last_step: float, iterations: int) -> Task[Array]:
        """Raise the bound, with steps that shrink by a constant factor.

        Returns each strip's share in its vessel's choices.
        """
        ascent = Ascent(
            grid=self.grid,
            mean=self.multipliers,
            current=self.multipliers.copy(),
            direction=np.zeros_like(self.multipliers),
            table=self.new_table(),
            chosen=self.placements.first_strip[self.model.vessels["first_option"]],
            votes=np.zeros(len(self.placements.strips), np.float32),
            gains=_gains(self.model),
            supply=self._supply,
        )
        steps = first_step * (last_step / first_step) ** (np.arange(iterations) / iterations)
        steps, share = steps.astype(np.float32), min(0.3, 15 / iterations)
        batch = max(1, SLICE // self.pricing_work)
        for done in range(0, iterations, batch):
            some = steps[done : done + batch]
            yield CALL_WORK + ascend(self.model, self.placements, ascent, some, share)
        return ascent.votes / (1 / steps).sum()

    def promising_starts(self, prices: Prices, margin: float) -> tuple[Array, Array]:
        """By option: a first and a last start, outside which the reduced cost passes `margin`.

        `prices` must be the latest.
        """
        # Row r stands for the starts after `edges[r]`, up to `edges[r + 1]`.
        edges = np.concatenate([[-1], self.grid.periods, [NEVER]])
        first, last = np.full(len(self._rows), len(edges) - 1), np.full(len(self._rows), -1)
        scaled = min(math.ceil(margin * prices.per_cost), UNAFFORDABLE)
        promising_rows(self.model, self.placements, prices, scaled, first, last)
        return edges[first] + 1, edges[last + 1]

    def new_table(self) -> Array:
        rows, columns = self.multipliers.shape
        return np.zeros((rows + 1, columns + 1), np.int32)

    def prices(self) -> Prices:
        """The multipliers as whole numbers, as finely as they can be without overflow."""
        model, columns = self.model, self.model.resources["column"]
        # The price of everything: the table counts one unit of each resource, a bound all of them.
        total = max(float(self.multipliers.sum(dtype=np.float64)), 1.0)
        if len(columns):
            total += self.multipliers[:, columns].sum(0, np.float64) @ model.resources["capacity"]
        # The table must fit 31 bits, and any sum of costs and prices 61.
        price_bits = math.floor(math.log2(2**30 / total))
        dearest = int(greatest_costs(model).sum())
        spare_bits = 60 - math.ceil(math.log2(dearest + (len(model.vessels) + 1) * total))
        cost_bits = max(0, min(price_bits, spare_bits))
        prices = Prices(
            grid=self.grid,
            table=self.new_table(),
            worth=np.zeros((len(columns), len(self.multipliers) + 1), np.int64),
            cheapest=np.empty(self._rows.sum(), np.int64),
            offset=self._rows.cumsum() - self._rows - self._first_row,
            alone=np.full(len(model.vessels), UNAFFORDABLE),
            per_cost=1 << cost_bits,
            per_price=1 << max(0, cost_bits - price_bits),
        )
        multipliers = self.multipliers if spare_bits >= 0 else np.zeros_like(self.multipliers)
        tabulate(model, self.placements, multipliers, self._supply, prices)
        return prices


def _supply(model: Model, periods: Array) -> Array:
    """By period and resource: what the reservations leave."""
    supply = np.empty((len(periods), len(model.resources)), np.int64)
    for index, resource in enumerate(model.resources):
        levels = model.levels[resource["first_level"] : resource["end_level"]]
        supply[:, index] = levels["free"][np.searchsorted(levels["period"], periods, "right") - 1]
    return supply


def _gains(model: Model) -> Array:
    """By resource: how fast the price of a unit moves, where that of a segment moves by 1.

    They are chosen so that a typical use's price moves about as fast as a typical hull's.
    """
    if not len(model.resources):
        return np.empty(0)
    resources, uses = len(model.resources), model.uses
    squares = np.bincount(uses["resource"], uses["amount"] ** 2, resources)
    counts = np.bincount(uses["resource"], minlength=resources)
    return math.sqrt(model.vessels["length"].mean()) * counts / np.maximum(squares, 1)


def natural_step(model: Model, plan: Array) -> float:
    """A first step that suits the scale of the prices: the plan's waiting, spread over its cells.

    Prices gather on a few of the segments under a hull, the more so the longer it is.
    """
    vessels, placed = model.vessels, plan["option"] >= 0
    handling = np.minimum.reduceat(model.options["handling"], vessels["first_option"])
    handling = np.minimum(handling.astype(np.int64), 8 * typical_handling(model))
    waits = np.where(placed, plan["start"] - vessels["ready"], 4 * handling)
    waits = np.clip(waits, handling / 10, float(handling.sum()))
    area = float((handling * vessels["length"]).sum())
    waiting = max(float(vessels["weight"] @ waits), 1.0)
    if len(model.surcharges):
        waiting = max(waiting, float((stay_costs(model, plan) - least_costs(model))[placed].sum()))
    return waiting / area * math.sqrt(vessels["length"].mean())


def root_bound(prices: Prices) -> int:
    """The Lagrangian bound, in the prices' own unit."""
    cells = int(prices.table[-1, -1 - len(prices.worth)])
    resources: int = sum(prices.worth[:, 0].tolist())
    return int(prices.alone.sum()) - prices.per_price * (cells + resources)


def whole_bound(prices: Prices) -> int:
    """The Lagrangian bound, rounded up, since costs are whole."""
    return -(-root_bound(prices) // prices.per_cost)
