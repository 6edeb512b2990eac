"""A run's rates as the whole numbers that the solver needs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Literal

from ....solver import Surcharge, Vessel
from ....solver.limits import MAX_WEIGHT
from ...settings import Settings
from ..cost import Rates, as_weight
from ..grid import HOUR, Grid
from .building import DayProblem

# So that an absurd rate cannot overflow the solver's sums.
MAX_RATE = 10**10

# What the charge is on, the period after which it runs, and its weight.
_Charge = tuple[Literal["start", "finish"], int, float]


def priced(
    day: DayProblem, rates: Mapping[str, Rates], grid: Grid, settings: Settings
) -> DayProblem:
    """The problem with its vessels' weights and surcharges."""
    if not (vessels := day.problem.vessels):
        return day
    weights = [rates[vessel.id].weight for vessel in vessels]
    charges = [list(_charges(rates[vessel.id], vessel, grid, settings)) for vessel in vessels]
    unit = _unit(weights, is_whole=not any(charges))
    steps = [max(1, round(weight / unit)) for weight in weights]
    scaled = [
        [(on, at, round(min(rate / unit, MAX_RATE))) for on, at, rate in own] for own in charges
    ]
    divisor = math.gcd(*steps, *(rate for own in scaled for _, _, rate in own))
    vessels = tuple(
        replace(
            vessel,
            weight=weight // divisor,
            surcharges=tuple(Surcharge(on, at, rate // divisor) for on, at, rate in own if rate),
        )
        for vessel, weight, own in zip(vessels, steps, scaled, strict=True)
    )
    cost_unit = unit * divisor * (grid.period / HOUR)
    return replace(day, problem=replace(day.problem, vessels=vessels), cost_unit=cost_unit)


def _unit(weights: Sequence[float], *, is_whole: bool) -> float:
    """Whole weights up to a million stay exact. Of others, the smallest keeps four digits, unless
    the largest would then pass a million."""
    if is_whole and all(weight == round(weight) <= MAX_WEIGHT for weight in weights):
        return 1.0
    finest = math.floor(math.log10(min(weights))) - 3
    return 10.0 ** max(finest, math.ceil(math.log10(max(weights) / MAX_WEIGHT)))


def _charges(rates: Rates, vessel: Vessel, grid: Grid, settings: Settings) -> Iterator[_Charge]:
    def from_moment(
        on: Literal["start", "finish"], at: datetime, per_day: float
    ) -> Iterator[_Charge]:
        # What has run up before the vessel can berth is the same in every plan.
        period = max(vessel.arrival, (at - grid.origin) / grid.period)
        whole, share = math.floor(period), period % 1
        # A moment between two boundaries is shared between them, which is exact at every boundary.
        for after, part in ((whole, 1 - share), (whole + 1, share)):
            if part and per_day:
                yield on, after, part * as_weight(per_day, settings)

    if laytime := rates.laytime:
        # Each hour loses despatch until laytime ends, and costs the full demurrage from then on.
        yield from from_moment("finish", grid.origin, laytime.despatch_per_day)
        # The solver's finish is after the changeover.
        rest = laytime.demurrage_per_day - laytime.despatch_per_day
        yield from from_moment("finish", laytime.ends_at + grid.gap, rest)
    if need := rates.need:
        at = need.at + grid.gap if need.on == "finish" else need.at
        yield from from_moment(need.on, at, need.cost_per_day)
