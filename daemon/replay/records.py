"""What a replay may be given beside the calls and the quays."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from ...db.records import Closure, MovementRule, Stock, Tide
from ..files import Forecast


class SeenClosure(NamedTuple):
    closure: Closure
    # `None`: it was always known.
    seen_at: datetime | None = None


@dataclass(frozen=True)
class Records:
    # `None`: the planner is told the history itself, with any seeded errors.
    forecasts: Sequence[Forecast] | None = None
    closures: Sequence[SeenClosure] = ()
    tides: Sequence[Tide] = ()
    movement_rules: Sequence[MovementRule] = ()
    stocks: Sequence[Stock] = ()
