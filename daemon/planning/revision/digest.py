"""A digest of the facts that could change a day's plan. A different one calls for a revision.

It is taken of what planning makes of the facts, not of the columns, so an edit that planning
ignores leaves it as it is.
"""

import hashlib
from collections import Counter
from collections.abc import Iterator

from ....db.records import Call, Plan, Run, Snapshot
from ....db.records.copying import replace
from ...settings import Settings
from ..days import PlanningDay
from ..drafting.openings import sooner_places
from ..facts.review import Review, review_facts
from ..grid import Grid
from ..laytime import laytime_of
from ..port import Port
from ..port.order import hull_of, is_in_port
from ..port.suitability import why_unsuited
from ..port.terms import terms_of
from ..problem.entries import expected_at
from ..stock import is_of
from .first_digest import first_digest
from .storing import after

# If unchanged facts come to give another digest, raise this and keep the old way for older runs.
VERSION = "v2"


def digest_after(plan: Plan, snapshot: Snapshot, settings: Settings) -> str:
    return _digest(review_facts(after(snapshot, plan), settings, plan.run.planned_at), plan.run)


def facts_have_changed(review: Review, run: Run) -> bool:
    digest = _digest if run.digest.startswith(VERSION) else first_digest
    return digest(review, run) != run.digest


def _digest(review: Review, run: Run) -> str:
    return (VERSION + hashlib.sha256(repr(list(_facts(review, run))).encode()).hexdigest())[:64]


def _facts(review: Review, run: Run) -> Iterator[object]:
    port, snapshot = review.moment.port, review.moment.port.snapshot
    yield sorted({(alert.kind.value, alert.subject) for alert in review.alerts})
    yield [(item.call_id, item.reason) for item in review.unplanned]
    yield [(stay.call_id, stay.place) for stay in review.holds if stay.depart_at > run.planned_at]
    yield [call.call_id for call in review.waiting if call.on_hold]
    if not review.moment.live_since:
        yield _beside_empty_berths(review, run)
    for stock in snapshot.stocks:
        cargoes = (c for c in review.waiting if is_of(stock, c.cargo))
        yield stock, [(call.call_id, call.tonnes, call.arrival) for call in cargoes]
    # What a vessel costs decides its share of the unloaders, even once it has berthed.
    for call_id, stay in sorted(review.standing.items()):
        call = port.calls.get(call_id)
        if call and stay.unloaders and stay.work_end > run.planned_at:
            yield call_id, call.weight, laytime_of(call, stay), call.depart_by
    if calls := _calls_in_play(review, run):
        start, end = run.horizon_starts_at, run.horizon_ends_at
        hulls = Counter(filter(None, map(hull_of, calls)))
        yield [_as_planned(call, hulls, review) for call in calls]
        yield [(quay.name, quay.length_m, quay.unloaders) for quay in port.quays.values()]
        yield [replace(it, reason=None) for it in snapshot.closures if it.ends_at > start]
        if any(port.needs_tide(call, quay) for call in calls for quay in port.quays):
            yield [tide for tide in snapshot.tides if start <= tide.at <= end]


def _beside_empty_berths(review: Review, run: Run) -> list[str]:
    """Nothing else shows room that an early arrival or a closure's removal has opened up."""
    moment = review.moment
    day = PlanningDay(run.planning_day, run.day_starts_at, run.day_ends_at)
    grid, others = Grid.for_day(day, moment.now, moment.settings), moment.port.snapshot.tentative
    found = sooner_places(list(review.standing.values()), (*others, *review.holds), moment, grid)
    return sorted(stay.call_id for stay, _ in found)


def _calls_in_play(review: Review, run: Run) -> list[Call]:
    """Under live commitments any news in the horizon counts; under fixed ones, only today's."""
    moment = review.moment
    if not moment.live_since:
        return [call for call in review.waiting if call.arrival < run.day_ends_at]
    calls = [call for call in review.waiting if call.arrival < run.horizon_ends_at]
    # Reported ones too, or a berthing just as planned would look like news.
    calls += (
        moment.port.calls[call_id]
        for call_id, stay in sorted(review.standing.items())
        if stay.berth_at >= run.planned_at and call_id in moment.port.calls
    )
    return calls


def _as_planned(call: Call, hulls: Counter[str], review: Review) -> object:
    port = review.moment.port
    return (
        (call.call_id, call.fault, call.loa_m, call.weight, laytime_of(call), terms_of(call)),
        (expected_at(call, review.moment), call.ready_at, call.follows, hulls[hull_of(call)] > 1),
        bool(review.moment.live_since) and is_in_port(call, port.calls),
        [_at_quay(call, name, port) for name in port.quays],
    )


def _at_quay(call: Call, name: str, port: Port) -> object:
    return why_unsuited(call, port.quays[name], port.settings) or (
        [(port.handling(call, name).crew, port.work(call, name))],
        [limit.name for limit in port.limits(call, name, "berthing") if limit.kind != "closure"],
        [limit.name for limit in port.limits(call, name, "sailing") if limit.kind != "closure"],
        list(port.spacings(call, name).items()),
    )
