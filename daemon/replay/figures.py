"""The figures that compare policies. The `monthly_figures` view defines them the same way."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from statistics import fmean

from ...db.records import Call, Quay, Stay, Stock
from ...db.records.legs import with_legs_joined
from ..planning.laytime import laytime_of
from ..planning.port import Port
from ..planning.stock import hours_below, landings_of, levels_between


@dataclass(frozen=True)
class Figures:
    calls: int
    mean_wait_hours: float
    p95_wait_hours: float
    max_wait_hours: float
    weighted_cost: float
    quay_use: float
    changed_commitments: int
    unplanned_calls: int
    weighted_wait: float
    delayed_commitments: int
    # `None` for a history with no terms, or with no stocks.
    demurrage: float | None
    despatch: float | None
    hours_short: float | None
    # `None` unless an outlook was made each day.
    outlook_hit_share: float | None = None
    outlook_range_hours: float | None = None


def figures_of(
    stays: Sequence[Stay],
    port: Port,
    calls: Mapping[str, Call],
    stocks: Sequence[Stock],
    delayed: int,
    unplanned: int,
) -> Figures:
    waits = sorted(stay.wait_hours for stay in stays) or [0.0]
    joined = with_legs_joined(calls.values())
    terms = {call.call_id: laytime for call in joined if (laytime := laytime_of(call))}
    amounts = [terms[stay.call_id].amount(stay.work_end) for stay in stays if stay.call_id in terms]
    return Figures(
        calls=len(stays),
        mean_wait_hours=fmean(waits),
        p95_wait_hours=waits[math.ceil(95 * len(waits) / 100) - 1],
        max_wait_hours=waits[-1],
        weighted_cost=sum(s.weight * (s.wait_hours + s.handling_hours) for s in stays),
        quay_use=_quay_use(stays, port.snapshot.quays) if stays else 0,
        changed_commitments=delayed,
        unplanned_calls=unplanned,
        weighted_wait=sum(stay.weight * stay.wait_hours for stay in stays),
        delayed_commitments=delayed,
        demurrage=sum(amount for amount in amounts if amount > 0) if terms else None,
        despatch=sum(-amount for amount in amounts if amount < 0) if terms else None,
        hours_short=_hours_short(stays, port, calls, stocks) if stocks else None,
    )


def _hours_short(
    stays: Sequence[Stay], port: Port, calls: Mapping[str, Call], stocks: Sequence[Stock]
) -> float:
    """Up to the last arrival. After it every stock runs out, for want of a longer history."""
    landings = list(landings_of(calls.values(), {stay.call_id: stay for stay in stays}, port))
    arrivals = [call.eta for call in calls.values() if not call.cancelled]
    hours = 0.0
    for stock in stocks:
        levels = levels_between(
            stock, landings, stock.counted_at, max([stock.counted_at, *arrivals])
        )
        hours += hours_below(levels, stock.minimum_tonnes)
    return hours


def _quay_use(stays: Sequence[Stay], quays: Sequence[Quay]) -> float:
    span = max(stay.depart_at for stay in stays) - min(stay.eta for stay in stays)
    on_offer = sum(quay.length_m for quay in quays) * (span / timedelta(hours=1))
    return sum((stay.to_m - stay.from_m) * stay.handling_hours for stay in stays) / on_offer
