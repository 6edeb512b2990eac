"""Holding a new draft against the stored plan.

Nothing here lists the facts that matter to a plan. The day is drafted after every write, and the
draft is published only if it differs.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta

from ...db.alerts import by_identity
from ...db.language import mark, tr
from ...db.records import (
    AlertKind,
    Call,
    EarlierPlan,
    Plan,
    Release,
    ReleasedStay,
    Snapshot,
    Stay,
    StockOutlook,
)
from ...db.records.copying import replace
from ...db.snapshot import MOST_EARLIER_PLANS
from ...db.watching import UNDO_RESTORES_WITHIN
from ..settings import Settings
from .days import PlanningDay
from .facts.credibility import REPORT_LEAD, REPORTED_TIMES
from .facts.known import Facts, says_the_same
from .facts.review import Review, believed_facts, review_facts
from .grid import HOUR, SECOND
from .port.obstacles import is_clear
from .problem.requests import carried_on
from .stock import is_of, landings_of, level_in

UNDONE = mark("The change that replaced its earlier stay was undone.")


def why_publish(plan: Plan, snapshot: Snapshot) -> str | None:
    """How the plan differs from the stored one, in anything that people or programs read."""
    run, latest, now = plan.run, snapshot.latest_run, plan.run.planned_at
    if latest is None or run.revision == 0 or run.day_ends_at != latest.day_ends_at:
        return "the day has no plan, or has a new end"
    if run.live_since != latest.live_since:
        return "commitments are now live" if run.live_since else "commitments are now fixed"
    if snapshot.release_requests:
        return "a release was asked for"
    if stays_differ(plan, snapshot):
        return "a stay has changed"
    holds = [{s.place for s in p.holds if s.depart_at > now} for p in (plan, snapshot)]
    if set(plan.unplanned) != set(snapshot.unplanned) or holds[0] != holds[1]:
        return "the calls with no place have changed"
    new, old = ({k: a.message for k, a in by_identity(p.alerts).items()} for p in (plan, snapshot))
    # The alert for a refused release ends with the next revision, and is no cause for one.
    ended = {kind for kind, _ in old.keys() - new.keys()} - {AlertKind.RELEASE_REFUSED}
    if ended or new.items() - old.items():
        return "the alerts have changed"
    if _stocks_differ(plan.stocks, snapshot):
        return "the outlook of a stock has changed"
    return None


def stays_differ(plan: Plan, snapshot: Snapshot) -> bool:
    return bool(plan.releases or plan.committed) or _differ(plan.tentative, snapshot.tentative)


def _differ(some: Iterable[Stay], others: Iterable[Stay]) -> bool:
    ones, twos = ({stay.call_id: stay for stay in stays} for stays in (some, others))
    return ones.keys() != twos.keys() or not all(says_the_same(ones[i], twos[i]) for i in ones)


def _stocks_differ(outlooks: Sequence[StockOutlook], snapshot: Snapshot) -> bool:
    """An outlook starts at its run's time, so the two are compared from the later start on."""
    stored = {outlook.cargo: outlook for outlook in snapshot.outlooks}
    if stored.keys() != {outlook.cargo for outlook in outlooks}:
        return True
    for count, new in zip(snapshot.stocks, outlooks, strict=True):
        old = stored[new.cargo]
        times = [at for at, _ in (*old.levels, *new.levels) if at >= new.levels[0][0]]
        gaps = (level_in(new, at, count.use_tpd) - level_in(old, at, count.use_tpd) for at in times)
        if old.minimum_tonnes != new.minimum_tonnes or any(abs(gap) >= 1 for gap in gaps):
            return True
    return False


def quiet_until(
    snapshot: Snapshot, settings: Settings, now: datetime, longest: timedelta = HOUR
) -> datetime:
    """The next time at which the day must be drafted again, even if nobody writes anything.

    Alerts that merely lapse, and the like, wait for the `longest` pause to end.
    """
    facts, times = believed_facts(snapshot, settings, now)[0], list[datetime | None]()
    for stay in (*snapshot.commitments, *snapshot.holds):
        call = facts.port.call_of(stay)
        if not call.departed_at:
            times += stay.depart_at, stay.depart_at + min(settings.grace, settings.gap)
        if not call.is_reported and facts.is_live(stay):
            times += facts.unreported_from(stay), facts.turn_ends_at(stay)
        elif not call.is_reported:
            times.append(stay.berth_at + SECOND)
    times += (stay.berth_at + settings.grace + SECOND for stay in snapshot.tentative)
    for call in snapshot.calls:
        reports = (getattr(call, name) for name in REPORTED_TIMES)
        times += (time - REPORT_LEAD for time in reports if time and time > now + REPORT_LEAD)
    for call in (call for call in facts.calls.values() if not call.cancelled):
        times += [facts.expected_at(call) if facts.is_overdue(call) else facts.overdue_from(call)]
    return min([now + longest, *(time for time in times if time and time > now)])


def still_holds(plan: Plan, planned_from: Snapshot, fresh: Snapshot, settings: Settings) -> bool:
    """Whether a plan made from one snapshot is sound under a later one."""
    if fresh == planned_from:
        return True
    rewritten = {call.call_id for call in fresh.calls if call not in planned_from.calls}
    is_contested = any(release.call_id in rewritten for release in plan.releases)
    if is_contested or fresh.release_requests != planned_from.release_requests:
        return False
    stored = after(fresh, replace(plan, finished=plan.finished - rewritten))
    return is_sound(review_facts(stored, settings, plan.run.planned_at))


def is_sound(review: Review) -> bool:
    """Whether every stay of the plan, tentative ones too, can be carried out as it stands."""
    facts, waiting = review.facts, {call.call_id: call for call in review.waiting}
    stays = [*review.standing.values(), *review.holds, *facts.snapshot.tentative]
    for stay in () if review.has_changes else facts.snapshot.tentative:
        call = waiting.get(stay.call_id)
        if not (call and still_serving(call, stay, stays, facts)):
            return False
    return not review.has_changes


def still_serving(call: Call, stay: Stay, stays: list[Stay], facts: Facts) -> Stay | None:
    """A tentative stay with its call's present details, if it can be carried out as it stands."""
    again = carried_on(call, stay, stays, facts)
    is_same = again is not None and says_the_same(stay, again)
    return again if is_same and is_clear(facts.port, call, stay, stays, with_grace=True) else None


def plans_to_go_back_to(snapshot: Snapshot, day: PlanningDay, now: datetime) -> list[EarlierPlan]:
    """The day's plans that were replaced in the last minutes by other stays, oldest first."""
    latest, newer, found = snapshot.latest_run, snapshot.commitments, list[EarlierPlan]()
    berthed = {(c.call_id, c.berthed_at) for c in snapshot.calls if not c.departed_at}
    for plan in snapshot.earlier_plans:
        # A late report of a berthing undoes nothing, even if it agrees with this plan.
        given_up = {(s.call_id, s.berth_at) for s in plan.commitments} & berthed
        given_up -= {(s.call_id, s.berth_at) for s in newer}
        is_news = {call_id for call_id, _ in given_up} - {s.call_id for s in newer if s.is_reported}
        is_recent = now - plan.replaced_at <= UNDO_RESTORES_WITHIN
        is_same_rule = latest and plan.run.live_since == latest.live_since
        if is_news or not (is_recent and is_same_rule and plan.run.day_ends_at == day.ends_at):
            break
        found, newer = [plan, *found], plan.commitments
    stays = (*snapshot.commitments, *snapshot.tentative)
    return [plan for plan in found if _differ((*plan.commitments, *plan.tentative), stays)]


def as_it_was(snapshot: Snapshot, earlier: EarlierPlan) -> Snapshot:
    """Today's facts with the earlier plan. The horizon stays: moving it on was no mistake."""
    horizon_ends_at = (snapshot.latest_run or earlier.run).horizon_ends_at
    known = {item.call_id for item in snapshot.calls} | {s.call_id for s in snapshot.commitments}
    return replace(
        snapshot,
        commitments=tuple(stay for stay in earlier.commitments if stay.call_id in known),
        tentative=earlier.tentative,
        released=earlier.released,
        latest_run=replace(earlier.run, horizon_ends_at=horizon_ends_at),
    )


def as_revision_of(snapshot: Snapshot, plan: Plan, before: Snapshot) -> Plan:
    """The plan, which keeps the stays of `before`, as the changes that lead back to them."""
    assert snapshot.latest_run is not None
    assert before.latest_run is not None
    wanted, releases = {stay.call_id: stay for stay in before.commitments}, []
    for stored in snapshot.commitments:
        stay = wanted.get(stored.call_id)
        if stay and says_the_same(stay, stored):
            del wanted[stay.call_id]
        elif stay is None or stay.berth_at > stored.berth_at:
            # As after any release by an operator, no later run brings this row back.
            releases.append(Release(stored.call_id, "operator", tr(UNDONE)))
        else:
            releases.append(Release(stored.call_id, "amended", tr(UNDONE)))
    revision, restores = snapshot.latest_run.revision + 1, before.latest_run.revision
    run = replace(plan.run, revision=revision, restores_revision=restores)
    return replace(plan, run=run, releases=tuple(releases), committed=tuple(wanted.values()))


def after(snapshot: Snapshot, plan: Plan) -> Snapshot:
    """The snapshot as the database would give it once the plan is stored."""
    still_open = [call for call in snapshot.calls if call.call_id not in plan.finished]
    finished = plan.finished - _still_needed(still_open, snapshot.calls)
    stays = {stay.call_id: stay for stay in snapshot.commitments}
    released = dict(snapshot.released)
    for release in plan.releases:
        stay = stays.pop(release.call_id, None)
        if stay and not stay.is_reported:
            row = ReleasedStay(stay, plan.run.planned_at, release.kind)
            released[stay.call_id] = [*released.get(stay.call_id, ()), row]
    stays |= {stay.call_id: stay for stay in plan.committed}
    landed = landings_of((call for call in snapshot.calls if call.call_id in finished), stays)
    stocked = (part for part in landed if any(is_of(s, part.cargo) for s in snapshot.stocks))
    return replace(
        snapshot,
        calls=tuple(call for call in snapshot.calls if call.call_id not in finished),
        landings=(*snapshot.landings, *stocked),
        commitments=tuple(stay for call_id, stay in stays.items() if call_id not in finished),
        tentative=plan.tentative,
        released={call_id: rows for call_id, rows in released.items() if call_id not in finished},
        release_requests=(),
        latest_run=plan.run,
        unplanned=plan.unplanned,
        holds=plan.holds,
        alerts=plan.alerts,
        outlooks=plan.stocks,
        earlier_plans=tuple(_earlier_plans(snapshot, plan))[:MOST_EARLIER_PLANS],
    )


def _still_needed(open_calls: Sequence[Call], known: Sequence[Call]) -> set[str]:
    """The calls that the open ones still wait for, and their own earlier legs."""
    calls, legs = {call.call_id: call for call in known}, set()
    for call in open_calls:
        while (leg := calls.get(call.follows or "")) and call.is_leg_after(leg):
            if leg.call_id in legs:
                break
            legs.add((call := leg).call_id)
    return legs | {call.follows for call in open_calls if call.follows and not call.is_reported}


def _earlier_plans(snapshot: Snapshot, plan: Plan) -> Iterator[EarlierPlan]:
    run, latest = plan.run, snapshot.latest_run
    if run.restores_revision is not None:
        yield from (e for e in snapshot.earlier_plans if e.run.revision < run.restores_revision)
    elif latest and run.revision and not snapshot.release_requests:
        stays = snapshot.commitments, snapshot.tentative
        yield EarlierPlan(latest, *stays, snapshot.released, replaced_at=run.planned_at)
        yield from snapshot.earlier_plans
