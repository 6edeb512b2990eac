"""The best plan and the best bound so far."""

import numpy as np

from ..kernels.model import Model
from ..kernels.records import UNAFFORDABLE, Array
from .board import new_board
from .plans import is_whole, least_costs, stay_costs


class Incumbent:
    """`plan` may leave vessels out, and then costs UNAFFORDABLE. It is never changed in place."""

    def __init__(self, model: Model, plan: Array) -> None:
        self.model = model
        self.plan = plan
        self.cost = self.cost_of(plan)
        self.bound = int(least_costs(model).sum())

    @property
    def proven(self) -> bool:
        """Whether the plan is optimal or, if it is not whole, whether none exists."""
        return self.bound >= self.cost

    def cost_of(self, plan: Array) -> int:
        return int(stay_costs(self.model, plan).sum()) if is_whole(plan) else UNAFFORDABLE

    def raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, bound)

    def offer(self, plan: Array, base: Array | None = None) -> None:
        """Take a plan unless it is dearer. If it was made from `base` and the incumbent has moved
        on since, the changes of both are kept where they fit together."""
        plans = [plan]
        if base is not None and base is not self.plan:
            plans.append(new_board(self.model, np.where(plan != base, plan, self.plan)).plan)
        for candidate in plans:
            if (cost := self.cost_of(candidate)) <= self.cost:
                self.plan, self.cost = candidate, cost
