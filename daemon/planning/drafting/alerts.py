"""The alerts that follow from a day's plan, beyond those about its commitments' facts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta

from ....db.records import Alert, AlertKind, Call, Stay
from .. import words
from ..facts.alerts import call_alert, unreported_alert
from ..facts.moment import Moment
from ..facts.review import Review
from ..grid import Grid
from ..port.overlaps import stays_overlap, times_overlap
from ..port.terms import as_pinned, unmet_terms
from ..port.tides import known_until
from ..problem.building import DayProblem
from .committing import Commitments
from .openings import sooner_places
from .placing import Placing

# A vessel that has waited this long is more likely a past call with no report.
STALE = timedelta(days=30)


def plan_alerts(
    review: Review, placing: Placing, commitments: Commitments, grid: Grid
) -> Iterator[Alert]:
    day, solution = placing.built, placing.solution
    moment, standing = review.moment, list(commitments.standing.values())
    stays = [*standing, *commitments.tentative]
    everyone = [*stays, *review.holds]
    if solution.failure:
        message = (
            f"The solver failed ({solution.failure}), so this plan is first come, first served. "
            "It passed the feasibility check."
        )
        yield Alert(AlertKind.SOLVER_FALLBACK, "solver", message)
    for item in placing.unplanned:
        if not (call := moment.port.calls[item.call_id]).on_hold or call.fault:
            yield call_alert(AlertKind.UNPLANNED_CALL, call, item.reason)
    for stay in stays:
        yield from _about_terms(stay, everyone, moment)
        if stay.missed_at and stay.call_id in day.candidates:
            yield unreported_alert(stay, moment)
    # What this run has just placed afresh is where it should be.
    older = [it for it in standing if it.call_id in review.standing]
    others = [it for it in (*stays, *review.holds) if it.call_id not in review.standing]
    for stay, sooner in sooner_places(older, others, moment, grid):
        if moment.live_since and stay.unloaders and sooner.quay == stay.quay:
            # The solver could have brought it forward, and found the unloaders better used.
            continue
        place = words.place(sooner, moment.settings.zone)
        message = (
            f"It waits until {moment.clock(stay.berth_at)}, but could have {place}. "
            "Release it to bring it forward."
        )
        yield call_alert(AlertKind.BERTH_IDLE, stay, message)
    yield from _about_terminal(day, moment, grid)


def _about_terms(stay: Stay, others: Sequence[Stay], moment: Moment) -> Iterator[Alert]:
    call, zone = moment.port.calls.get(stay.call_id), moment.settings.zone
    if call is None or stay.depart_at <= moment.now:
        return
    for kind, term in unmet_terms(call, stay, zone).items():
        message = f"The plan does not meet {term}. It lies at {words.place(stay, zone)}."
        if kind == AlertKind.DEADLINE_NOT_MET:
            yield call_alert(kind, stay, message)
        elif stay.berth_at >= moment.now:
            rivals = words.listed(map(words.vessel, _in_way_of_pin(call, stay, others, moment)))
            yield call_alert(kind, stay, f"{message} In its way: {rivals}." if rivals else message)


def _in_way_of_pin(
    call: Call, stay: Stay, others: Sequence[Stay], moment: Moment
) -> Iterator[Stay]:
    settings, pinned = moment.settings, replace(as_pinned(stay, call), quay=stay.quay)
    if pinned.berth_at < max(moment.now, call.ready_from):
        return
    for other in (it for it in others if it.call_id != call.call_id and it.quay == stay.quay):
        is_anywhere = call.pinned_from_m is None and times_overlap(pinned, other, settings.gap)
        if is_anywhere or stays_overlap(pinned, other, settings.gap_m, settings.gap):
            yield other


def _about_terminal(day: DayProblem, moment: Moment, grid: Grid) -> Iterator[Alert]:
    port, start = moment.port, grid.origin
    calls = (it.entry.call for it in day.candidates.values() if not it.entry.is_settled)
    if stale := [call for call in calls if call.arrival < start - STALE]:
        message = (
            f"Calls due over {STALE.days} days ago are planned as still waiting: {len(stale)}, "
            f"such as {words.vessel(stale[0])}. If they have gone, report their departed_at."
        )
        yield Alert(AlertKind.STALE_CALLS, "calls", message)
    if not port.quays:
        message = "The terminal has no quays, so no call can be planned."
        yield Alert(AlertKind.NO_QUAYS, "quays", message)
    elif any(quay.approach_depth_m for quay in port.quays.values()):
        yield from _about_tides(day, moment, grid)
    elif port.snapshot.tides:
        message = "The tide table has no effect, because no quay has an approach_depth_m."
        yield Alert(AlertKind.TIDES_UNUSED, "tides", message)


def _about_tides(day: DayProblem, moment: Moment, grid: Grid) -> Iterator[Alert]:
    port, tides = moment.port, moment.port.snapshot.tides
    bound = {
        call_id
        for call_id, option in day.options.items()
        if any(port.needs_tide(option.entry.call, quay) for quay in option.suited)
    }
    end = known_until(tides, grid.origin)
    is_missed = any(item.call_id in bound for item in day.unplanned)
    if (tides or bound) and (is_missed or end < grid.origin + moment.settings.horizon):
        message = (
            f"The tide table has no heights just after {moment.clock(end)}. "
            "No vessel that needs the tide moves where the table has no height."
        )
        yield Alert(AlertKind.TIDE_DATA_ENDS, "tides", message)
