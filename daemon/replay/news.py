"""All that the planner hears of a call, whatever the plan: its forecasts, and its arrival."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from ...db.records import Call
from .forecasts import SET_BY_ARRIVAL, Told

# Under fixed commitments a silent ship is taken to have come, so someone must move its ETA on.
OVERDUE_STEP = timedelta(hours=4)
# What anyone can see or ask once the ship is there. Its work shows only as it is done.
SEEN_ON_ARRIVAL = ("eta", "loa_m", "draft_m", "sailing_draft_m", "cargo", "cancelled")


def news_of(
    truth: Call, forecasts: Sequence[Told], sight: timedelta, *, reports_all: bool
) -> Iterator[Told]:
    """In time order. A call is left out until it is due within `sight`, to keep runs small."""
    before = [told for told in forecasts if told.at < truth.eta]
    ends = [*(told.at for told in before[1:]), truth.eta]
    heard: Call | None = None
    for (seen_at, call), until in zip(before, ends, strict=False):
        since = seen_at if heard else max(seen_at, call.eta - sight)
        if since < until:
            heard = call
            if reports_all or call.cancelled:
                yield Told(since, call)
            else:
                yield from _moved_on(call, since, until)

    if truth.cancelled:
        if heard:
            yield Told(truth.eta, replace(heard, cancelled=True))
        return
    is_surprise = heard is None or heard.eta != truth.eta
    arrived_at = truth.eta if reports_all or is_surprise else None
    last = before[-1].call if before else truth
    for at, call in (Told(truth.eta, last), *forecasts[len(before) :]):
        yield Told(at, replace(_seen_at_anchor(call, truth), arrived_at=arrived_at))


def _moved_on(call: Call, since: datetime, until: datetime) -> Iterator[Told]:
    """The call, and again with a later ETA each time that its ETA passes."""
    while since < until:
        steps = max(0, (since - call.eta) // OVERDUE_STEP + 1)
        call = replace(call, eta=call.eta + steps * OVERDUE_STEP)
        yield Told(since, call)
        since = call.eta


def _seen_at_anchor(told: Call, truth: Call) -> Call:
    seen = {name: getattr(truth, name) for name in SEEN_ON_ARRIVAL}
    seen |= {name: getattr(truth, name) or getattr(told, name) for name in SET_BY_ARRIVAL}
    if truth.quays:
        offered = told.quays or dict.fromkeys(truth.quays)
        allowed = {name: hours for name, hours in offered.items() if name in truth.quays}
        seen["quays"] = allowed or truth.quays
    return replace(told, **seen)
