"""The published method: Liu Yue and Xie Xie, "Lagrangian relaxation algorithm for dynamic berth
planning problem", Computer Engineering and Applications 49(5), 2013, 241-247."""

import numpy as np

from ..core.board import new_board
from ..core.dual import Dual, choose_periods, whole_bound
from ..core.incumbent import Incumbent
from ..core.plans import empty_plan
from ..core.work import CALL_WORK, SLICE, Task
from ..kernels.paper import (
    Relaxation,
    repair,
    solve_at_corners,
    solve_subproblems,
    update_multipliers,
)
from ..kernels.records import UNAFFORDABLE, Array

# These are the paper's own, and not for tuning.
MAX_ITERATIONS = 500
GOOD_ENOUGH = 0.005  # The gap at which it stops.
PATIENCE = 5  # Iterations without a better bound before the step is halved.


class PaperMethod:
    """`properties=False` does without the paper's four properties, to measure what they save."""

    def __init__(self, best: Incumbent, properties: bool = True) -> None:
        self._best = best
        self._properties = properties
        self._dual = Dual(best.model, choose_periods(best.model, best.plan))
        self.bounds: list[float] = []
        # As in the paper, this comes from the repair alone, whatever the incumbent costs.
        self.upper = UNAFFORDABLE

    def iterate(self) -> Task[None]:
        """Solve the subproblems, repair, and step, until the paper's stopping rule holds."""
        best, model, dual, properties = self._best, self._best.model, self._dual, self._properties
        blocked = dual.blocked_cells()
        relaxation = Relaxation(
            grid=dual.grid,
            placements=dual.placements,
            multipliers=np.zeros_like(dual.multipliers),
            table=dual.new_table(),
            choices=empty_plan(model),
            excess=blocked.astype(np.int32) - 1,
            live=_ranges(self._live_cells(blocked) if properties else np.ones_like(blocked)),
        )
        vacant_norm = int(np.count_nonzero(~blocked))
        by_arrival = np.lexsort((model.vessels["origin"], model.vessels["arrival"]))
        blocks, board = new_board(model), new_board(model)
        resets = [
            (mine.view("u1"), fresh.view("u1")) for mine, fresh in zip(board, blocks, strict=True)
        ]
        lower, factor, failures = -np.inf, 2.0, 0
        for iteration in range(MAX_ITERATIONS):
            if iteration == 0 and properties:
                bound = solve_at_corners(model, blocks, relaxation)
            else:
                bound = solve_subproblems(model, relaxation, properties)
            self.bounds.append(bound)
            if bound > lower:
                lower, failures = bound, 0
                dual.multipliers[:] = relaxation.multipliers
            elif (failures := failures + 1) == PATIENCE:
                factor, failures = factor / 2, 0

            for field, fresh in resets:
                field[:] = fresh
            progress = board.progress[0]
            while progress["filled"] < 3 * len(by_arrival):
                progress["work"] = 0
                cost = repair(model, board, relaxation.choices, by_arrival, properties, SLICE)
                yield CALL_WORK
            if cost < self.upper:
                self.upper = cost
                best.offer(board.plan.copy())
            if self.upper - lower < max(GOOD_ENOUGH * lower, 1e-9):
                return
            # Deadlines can defeat the repair; the step then aims a little above the bound.
            target = self.upper if self.upper < UNAFFORDABLE else 1.1 * lower + 1
            update_multipliers(model, relaxation, vacant_norm, factor * (target - bound))

    def exact_bound(self) -> int:
        """The bound of the best multipliers, free of rounding."""
        return whole_bound(self._dual.prices())

    def _live_cells(self, blocked: Array) -> Array:
        """Property 4: a multiplier stays 0 under a block, and before a second vessel can come."""
        model, live = self._best.model, ~blocked
        arrivals = model.vessels["arrival"][model.options["vessel"]]
        for index, (column, length) in enumerate(model.quays[["column", "length"]].tolist()):
            second = np.sort(arrivals[model.options["quay"] == index])[1:2]
            rows = np.searchsorted(self._dual.grid.periods, second[0]) if len(second) else len(live)
            live[:rows, column : column + length] = False
        return live


def _ranges(cells: Array) -> Array:
    """The first and the end of each unbroken range of true cells, counted row by row."""
    return np.flatnonzero(np.diff(cells.ravel(), prepend=False, append=False)).reshape(-1, 2)
