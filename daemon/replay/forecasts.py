"""What the planner is told of each call beforehand: as recorded, or with seeded errors."""

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple

from ...db.records import Call, Quay
from ..files import Forecast
from ..planning.port.suitability import handling_hours, why_unsuited
from ..settings import Settings

ALWAYS = datetime.min.replace(tzinfo=UTC)
# They say where and when a ship lay under another plan than the replay's.
REPORTS = (
    "arrived_at",
    "berthed_at",
    "berthed_quay",
    "berthed_from_m",
    "shifted_at",
    "tonnes_left",
    "tonnes_left_at",
    "etd",
    "departed_at",
)
# A history's values for these give its arrival away, so only a forecast tells them sooner.
SET_BY_ARRIVAL = ("nor_at", "laytime_ends_at", "ready_at")


class Told(NamedTuple):
    """A call as the planner has it from one moment on."""

    at: datetime
    call: Call


@dataclass(frozen=True)
class Errors:
    """Standard deviations. An ETA's error is normal; a handling time's is a lognormal factor."""

    eta_hours: float = 0
    handling_percent: float = 0
    seed: int = 0


def as_it_happened(call: Call) -> Call:
    """The call with its true arrival as `eta`, its true stay as its work, and no reports."""
    hours = call.handling_hours
    if hours is None and call.berthed_at and call.departed_at:
        hours = (call.departed_at - call.berthed_at) / timedelta(hours=1)
    return _without(replace(call, eta=call.arrival, handling_hours=hours), REPORTS)


def with_errors(call: Call, errors: Errors, quays: Sequence[Quay], settings: Settings) -> Call:
    # Seeded by call, so that every policy and horizon meets the same errors.
    chance = random.Random(f"{errors.seed}/{call.call_id}")
    early_by = timedelta(seconds=round(3600 * chance.gauss(0, errors.eta_hours)))
    factor = math.exp(chance.gauss(0, errors.handling_percent / 100))
    if early_by:
        call = replace(_without(call, SET_BY_ARRIVAL), eta=call.eta - early_by)
    if not errors.handling_percent:
        return call
    if call.tonnes and not call.handling_hours and any(quay.unloaders for quay in quays):
        # Hours of its own would take the choice of unloaders from the planner.
        own = {name: hours and factor * hours for name, hours in call.quays.items()}
        return replace(call, tonnes=factor * call.tonnes, quays=own)
    suited = [quay for quay in quays if not why_unsuited(call, quay, settings)]
    handling = {quay.name: factor * (handling_hours(call, quay) or 0) for quay in suited}
    return replace(call, quays=handling or call.quays)


def as_recorded(calls: Iterable[Call], forecasts: Iterable[Forecast]) -> dict[str, list[Told]]:
    """What was told of each call, oldest first. It is unknown until it has an ETA."""
    rows = defaultdict(list)
    for forecast in sorted(forecasts, key=lambda forecast: forecast.seen_at):
        rows[forecast.call_id].append(forecast)
    return {call.call_id: list(_accumulated(call, rows[call.call_id])) for call in calls}


def _accumulated(truth: Call, forecasts: Sequence[Forecast]) -> Iterator[Told]:
    call, has_eta = replace(_without(truth, SET_BY_ARRIVAL), cancelled=False), False
    for seen_at, _, fields in forecasts:
        call = _without(replace(_forgetting_work(call, truth, fields), **fields), REPORTS)
        has_eta = has_eta or "eta" in fields
        if has_eta:
            yield Told(seen_at, call)


def _forgetting_work(call: Call, truth: Call, fields: Mapping[str, Any]) -> Call:
    """Hours for a quay beat `handling_hours`, so the true ones must not outlive a forecast."""
    if "handling_hours" in fields and call.quays is truth.quays:
        return replace(call, quays=dict.fromkeys(call.quays))
    return call


def _without(call: Call, names: Iterable[str]) -> Call:
    nothing: dict[str, Any] = dict.fromkeys(names)
    return replace(call, **nothing)
