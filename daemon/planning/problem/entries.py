"""Which calls a run places, from when, and what it has already told each."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from ....db.records import Call, Stay, Unplanned
from ....solver.limits import MAX_VESSELS
from ..facts.breaking import has_lost_turn
from ..facts.moment import Moment
from ..facts.review import Review
from ..facts.sliding import slid_from
from ..grid import REACH, Grid, hours
from ..port.order import is_in_port
from ..port.overlaps import closes_stretch
from ..port.timing import is_of_stretch
from ..states import has_begun, needs_report


@dataclass(frozen=True)
class Entry:
    call: Call
    # When it is there and ready.
    ready_at: datetime
    # It is not newly placed, or moved, to start sooner.
    notice_ends_at: datetime
    # Its commitment: this quay, and no later than this.
    promise: Stay | None = None
    # Whether that commitment keeps its very place and time, so that only its unloaders are planned.
    is_settled: bool = False
    # The time that it was promised before it was pushed, if it may go back towards that.
    promised_at: datetime | None = None
    # Its tentative stay, if that is so near that nothing else would give it its notice.
    noticed: Stay | None = None
    # Whether it is reported to have come.
    is_in_port: bool = False
    # Whether no berth is kept idle for it: it is overdue, or has just lost its turn.
    yields: bool = False
    # The first berthing time that passed with no report. Its next stay carries that on.
    missed_at: datetime | None = None


def entries_for(
    review: Review, reopened: Collection[str], grid: Grid, horizon_end: datetime
) -> tuple[list[Entry], list[Unplanned]]:
    """Also gives the calls that are due, but left out. `reopened` commitments are placed afresh."""
    moment = review.moment
    entries = [entry for entry in _promises(review, grid) if entry.call.call_id not in reopened]
    tentative = {stay.call_id: stay for stay in moment.port.snapshot.tentative}
    left_out = []
    for call in (*(moment.port.calls[call_id] for call_id in reopened), *review.waiting):
        if not (is_due(call, horizon_end) or call.call_id in reopened):
            continue
        if reason := _why_left_out(call, len(entries)):
            left_out.append(Unplanned(call.call_id, call.vessel_name, reason))
        else:
            entries.append(_waiting(call, tentative.get(call.call_id), review))
    return entries, left_out


def is_due(call: Call, by: datetime) -> bool:
    """A pinned time holds its place however far off it is."""
    return call.arrival < by or call.pinned_at is not None


def is_overdue(call: Call, moment: Moment) -> bool:
    """A vessel with a pinned time is waited for until then."""
    is_late = (
        moment.live_since is not None and max(call.eta, call.pinned_at or call.eta) <= moment.now
    )
    return is_late and not is_in_port(call, moment.port.calls)


def expected_at(call: Call, moment: Moment) -> datetime:
    """An overdue vessel is expected again a little later, in steps, so that the plan can rest."""
    if not is_overdue(call, moment):
        return call.arrival
    step = hours(moment.settings.overstay_hours)
    return call.eta + step * ((moment.now - call.eta) // step + 1)


def _why_left_out(call: Call, placed: int) -> str | None:
    if call.fault:
        return f"Its {call.fault}."
    if call.on_hold:
        return "It is on hold."
    if placed >= MAX_VESSELS:
        return f"A run plans at most {MAX_VESSELS:,} calls, and that many come before it."
    return None


def _waiting(call: Call, tentative: Stay | None, review: Review) -> Entry:
    moment, verdict = review.moment, review.verdicts.get(call.call_id)
    stored = verdict.stored if verdict and verdict.kind == "broken" else None
    lost = stored if stored and has_lost_turn(stored, moment) else None
    is_near = tentative and tentative.berth_at < moment.now + moment.settings.notice
    is_ready = call.ready_at is None or call.ready_at <= moment.now
    missed_at = tentative.missed_at if tentative else None
    if lost:
        missed_at = lost.missed_at or lost.berth_at
    return Entry(
        call=call,
        ready_at=max(call.ready_from, expected_at(call, moment)),
        notice_ends_at=moment.now + moment.settings.notice,
        noticed=tentative if is_near else None,
        is_in_port=is_in_port(call, moment.port.calls),
        yields=is_overdue(call, moment) or lost is not None,
        missed_at=missed_at if is_ready and moment.live_since else None,
    )


def has_given_end(call: Call, stay: Stay, moment: Moment) -> bool:
    """Whether its end comes from elsewhere than its work, so that it keeps its unloaders."""
    if call.fault or call.departed_at or stay.basis == "overstay":
        return True
    is_under_way = call.is_reported or has_begun(stay, moment.now, moment.live_since)
    return is_under_way and call.etd is not None and call.etd > moment.now


def under_way(call: Call, stay: Stay, moment: Moment) -> Stay:
    """The stay, with the basis that it gets if it changes after it has begun."""
    if stay.basis != "planned":
        return stay
    if call.is_reported:
        return replace(stay, basis="reported")
    is_assumed = has_begun(stay, moment.now, moment.live_since)
    return replace(stay, basis="assumed") if is_assumed else stay


def _promises(review: Review, grid: Grid) -> Iterator[Entry]:
    """The commitments that may still come forward, move along their quay, or share unloaders."""
    moment = review.moment
    movable_from = max(grid.origin, moment.now + moment.settings.notice)
    for stay in sorted(review.standing.values(), key=lambda stay: (stay.berth_at, stay.call_id)):
        call, stored = moment.port.calls.get(stay.call_id), review.verdicts[stay.call_id].stored
        if call is None or call.fault:
            continue
        is_movable = needs_report(stay, moment.live_since) and stay.berth_at >= movable_from
        is_movable = is_movable and not (call.is_reported or call.pinned_at == stay.berth_at)
        if stay.unloaders and not _may_share(call, stay, moment, grid):
            continue
        if is_movable or stay.unloaders:
            old_time = stored.berth_at if stored else None
            if not moment.live_since:
                old_time = slid_from(review.verdicts[stay.call_id], moment)
            has_slid = old_time and old_time < stay.berth_at and not call.is_reported
            yield Entry(
                call=call,
                ready_at=call.ready_from,
                notice_ends_at=moment.now + moment.settings.notice,
                promise=stay if is_movable else under_way(call, stay, moment),
                is_settled=not is_movable,
                is_in_port=True,
                promised_at=old_time if has_slid else None,
                missed_at=stay.missed_at,
            )


def _may_share(call: Call, stay: Stay, moment: Moment, grid: Grid) -> bool:
    """Whether the solver can say when the stay would end with other unloaders.

    It cannot if a stoppage or fog lies over just this stretch of the quay.
    """
    stops = (
        it for it in moment.port.snapshot.closures if it.kind != "closed" and is_of_stretch(it)
    )
    return (
        grid.origin < stay.work_end < grid.origin + REACH
        and not has_given_end(call, stay, moment)
        and not any(it.ends_at > moment.now and closes_stretch(it, stay) for it in stops)
    )
