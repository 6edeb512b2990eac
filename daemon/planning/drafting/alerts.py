"""The alerts that follow from a day's plan, beyond those about its commitments' facts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....db.language import listed, tr
from ....db.records import Alert, AlertKind, Call, Stay, in_berthing_order
from .. import words
from ..facts.alerts import call_alert, unreported_alert
from ..facts.known import Facts
from ..facts.review import Review
from ..grid import Grid
from ..port.movements import height_at, known_until
from ..port.orders import as_pinned, unmet_orders
from ..port.overlaps import stays_overlap, times_overlap
from ..problem.building import DayProblem
from .committing import Commitments
from .openings import sooner_places
from .placing import Placing


def plan_alerts(review: Review, placing: Placing, commitments: Commitments) -> Iterator[Alert]:
    day, solution, grid = placing.built, placing.solution, placing.grid
    facts, standing = review.facts, list(commitments.standing.values())
    stays = [*standing, *commitments.tentative]
    everyone = in_berthing_order([*stays, *review.holds])
    if solution.failure:
        message = tr(
            "The solver failed ({failure}), so this plan is first come, first served. It passed "
            "the feasibility check.",
            failure=solution.failure,
        )
        yield Alert(AlertKind.SOLVER_FALLBACK, "solver", message)
    for item in placing.unplanned:
        if not (call := facts.calls[item.call_id]).on_hold or call.fault:
            yield call_alert(AlertKind.UNPLANNED_CALL, call, item.reason)
    for stay in stays:
        yield from _about_orders(stay, everyone, facts)
        if stay.missed_at and stay.call_id in day.calls:
            yield unreported_alert(stay, facts)
    for stay, sooner in sooner_places(standing, everyone, facts, grid):
        if facts.is_live(stay) and stay.unloaders and sooner.quay == stay.quay:
            # The solver could have brought it forward, and found the unloaders better used.
            continue
        # Naming the grid's first time would change the message, and so the plan, every period.
        is_at_once = sooner.berth_at <= grid.boundary_from(max(grid.opens_at, facts.earliest_start))
        when = tr("at once") if is_at_once else tr("from {time}", time=facts.clock(sooner.berth_at))
        message = tr(
            "It waits until {time}, but could have {quay} {from_m:g}-{to_m:g} m {when}. Release "
            "it to bring it forward.",
            time=facts.clock(stay.berth_at),
            quay=sooner.quay,
            from_m=sooner.from_m,
            to_m=sooner.to_m,
            when=when,
        )
        yield call_alert(AlertKind.BERTH_IDLE, stay, message)
    yield from _about_terminal(day, facts, grid)


def _about_orders(stay: Stay, others: Sequence[Stay], facts: Facts) -> Iterator[Alert]:
    call, zone = facts.calls.get(stay.call_id), facts.settings.zone
    if call is None or stay.depart_at <= facts.now:
        return
    if call.pinned_at and call.pinned_at < stay.berth_at <= call.pinned_at + facts.settings.grace:
        call = replace(call, pinned_at=None)
    for kind, order in unmet_orders(call, stay, zone).items():
        message = tr(
            "The plan does not meet {order}. It lies at {place}.",
            order=order,
            place=words.place(stay, zone),
        )
        if kind == AlertKind.DEADLINE_NOT_MET:
            yield call_alert(kind, stay, message)
        elif stay.berth_at >= facts.now:
            rivals = listed(map(words.vessel, _in_way_of_pin(call, stay, others, facts)))
            yield call_alert(
                kind,
                stay,
                tr("{message} In its way: {rivals}.", message=message, rivals=rivals)
                if rivals
                else message,
            )


def _in_way_of_pin(call: Call, stay: Stay, others: Sequence[Stay], facts: Facts) -> Iterator[Stay]:
    settings, pinned = facts.settings, replace(as_pinned(stay, call), quay=stay.quay)
    if pinned.berth_at < max(facts.now, call.ready_from):
        return
    for other in (other for other in others if other is not stay and other.quay == stay.quay):
        is_anywhere = call.pinned_from_m is None and times_overlap(pinned, other, settings.gap)
        if is_anywhere or stays_overlap(pinned, other, settings.gap_m, settings.gap):
            yield other


def _about_terminal(day: DayProblem, facts: Facts, grid: Grid) -> Iterator[Alert]:
    port = facts.port
    if not port.quays:
        message = tr("The terminal has no quays, so no call can be planned.")
        yield Alert(AlertKind.NO_QUAYS, "quays", message)
    elif any(quay.approach_depth_m for quay in port.quays.values()):
        yield from _about_tides(day, facts, grid)
    elif port.snapshot.tides:
        message = tr("The tide table has no effect, because no quay has an approach_depth_m.")
        yield Alert(AlertKind.TIDES_UNUSED, "tides", message)


def _about_tides(day: DayProblem, facts: Facts, grid: Grid) -> Iterator[Alert]:
    port, tides = facts.port, facts.snapshot.tides
    suited = ((call_id, quay) for call_id, choice in day.quays.items() for quay in choice.suited)
    bound = {call_id for call_id, quay in suited if port.needs_tide(port.calls[call_id], quay)}
    end = known_until(tides, grid.origin)
    is_missed = any(item.call_id in bound for item in day.unplanned)
    if (tides or bound) and (is_missed or end < grid.origin + facts.settings.horizon):
        message = tr("The tide table has no heights for the present.")
        if height_at(tides, end) is not None:
            message = tr("The tide table has no heights just after {time}.", time=facts.clock(end))
        effect = tr("No vessel that needs the tide moves where the table has no height.")
        yield Alert(AlertKind.TIDE_DATA_ENDS, "tides", f"{message} {effect}")
