"""The alerts that follow from a day's plan, beyond those about its commitments' facts."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from ...db.records import Alert, AlertKind, Snapshot, Stay
from ..settings import Settings
from . import words
from .fact_alerts import call_alert
from .problem import DayProblem
from .review import Review
from .solving import Solution
from .terms import unmet_terms
from .tides import known_until

# A vessel that has waited this long is more likely a past call with no report.
STALE = timedelta(days=30)


def plan_alerts(
    review: Review,
    day: DayProblem,
    solution: Solution,
    stays: Iterable[Stay],
    settings: Settings,
    now: datetime,
) -> Iterator[Alert]:
    if solution.failure:
        yield Alert(
            AlertKind.SOLVER_FALLBACK,
            "solver",
            f"The solver failed ({solution.failure}), so this plan is first come, first served. "
            "It passed the feasibility check.",
        )
    for unplanned in day.unplanned:
        yield call_alert("unplanned_call", review.calls[unplanned.call_id], unplanned.reason)
    for stay in stays:
        call = review.calls.get(stay.call_id)
        unmet = unmet_terms(call, stay, settings.zone) if call and stay.depart_at > now else {}
        if stay.berth_at < now:
            unmet.pop("pin_not_met", None)
        for kind, term in unmet.items():
            place = words.place(stay, settings.zone)
            yield call_alert(kind, stay, f"The plan does not meet {term}. It lies at {place}.")


def terminal_alerts(
    snapshot: Snapshot, day: DayProblem, start: datetime, settings: Settings
) -> Iterator[Alert]:
    if stale := [c.call for c in day.candidates.values() if c.call.eta < start - STALE]:
        yield Alert(
            AlertKind.STALE_CALLS,
            "calls",
            f"Calls due over {STALE.days} days ago are planned as still waiting: {len(stale)}, "
            f"such as {words.vessel(stale[0])}. If they have gone, report their departed_at.",
        )
    if not snapshot.quays:
        yield Alert(
            AlertKind.NO_QUAYS, "quays", "The terminal has no quays, so no call can be planned."
        )
    elif not any(quay.approach_depth_m for quay in snapshot.quays):
        if snapshot.tides:
            message = "The tide table has no effect, because no quay has an approach_depth_m."
            yield Alert(AlertKind.TIDES_UNUSED, "tides", message)
    elif snapshot.tides or any(option.windows for option in day.options.values()):
        end = known_until(snapshot.tides, start)
        left_out = (day.options.get(unplanned.call_id) for unplanned in day.unplanned)
        was_needed = any(option and option.windows for option in left_out)
        if end < start + settings.horizon or was_needed:
            yield Alert(
                AlertKind.TIDE_DATA_ENDS,
                "tides",
                f"The tide table has no heights just after {words.clock(end, settings.zone)}. "
                "No vessel that needs the tide berths where the table has no height.",
            )
