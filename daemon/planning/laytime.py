"""Demurrage and despatch: a planning estimate, not a laytime statement.

The `demurrage` view makes the same sum in SQL, and a test holds the two together.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from ...db.language import tr
from ...db.records import Call, Stay
from ...db.records.legs import counts_from
from .days import ONE_DAY

MAX_LAYTIME_HOURS = 10 * 365 * 24


@dataclass(frozen=True)
class Laytime:
    ends_at: datetime
    demurrage_per_day: float
    despatch_per_day: float

    def amount(self, work_ends_at: datetime) -> float:
        """What the works pays if work ends then. Despatch, which it earns, is negative."""
        days_over = (work_ends_at - self.ends_at) / ONE_DAY
        return days_over * (self.demurrage_per_day if days_over > 0 else self.despatch_per_day)


def laytime_of(call: Call, stay: Stay | None = None) -> Laytime | None:
    """`None` for a call with no terms, with terms that make no sense, or with a later leg that
    bears their shared laytime. The call must have been through `with_legs_joined`."""
    if call.demurrage_per_day is None or why_no_sense(call) or charged_on(call):
        return None
    shared = call.shared_laytime
    starts_at = shared.counts_from if shared else counts_from(call, stay)
    ends_at = call.laytime_ends_at or starts_at + timedelta(hours=_hours_allowed(call) or 0)
    return Laytime(ends_at, call.demurrage_per_day, call.despatch_per_day or 0.0)


def charged_on(call: Call) -> str | None:
    """The id of the later leg that bears this call's laytime, if one does."""
    shared = call.shared_laytime
    return shared.last_call_id if shared and shared.last_call_id != call.call_id else None


def why_no_sense(call: Call) -> str | None:
    """Why the call's terms cannot be used, if it has any."""
    if call.charter_fault:
        return call.charter_fault
    if (call.despatch_per_day or 0) > (call.demurrage_per_day or 0):
        return tr("despatch_per_day is above demurrage_per_day")
    if call.demurrage_per_day is None or call.laytime_ends_at:
        return None
    hours = _hours_allowed(call)
    if hours is None:
        return tr("a rate needs laytime_hours, laytime_tpd with tonnes, or laytime_ends_at")
    return tr("the laytime is over ten years") if hours > MAX_LAYTIME_HOURS else None


def _hours_allowed(call: Call) -> float | None:
    """From the notice of readiness."""
    hours = call.laytime_hours
    tonnes = call.shared_laytime.tonnes if call.shared_laytime else call.tonnes
    if hours is None and tonnes and call.laytime_tpd:
        hours = 24 * tonnes / call.laytime_tpd
    return None if hours is None else (call.turn_hours or 0) + hours
