"""What a replay may be given beside the calls and the quays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from ...db.records import Closure, MovementRule, Stock, Tide


class Forecast(NamedTuple):
    call_id: str
    seen_at: datetime
    # The fields of `Call` that it tells. They hold until a later forecast tells them anew.
    fields: Mapping[str, Any]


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
