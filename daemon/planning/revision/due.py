"""Whether a plan still fits the facts, and whether the day is worth planning again."""

from dataclasses import replace
from datetime import datetime, timedelta

from ....db.records import Plan, Snapshot
from ...settings import Settings
from ..days import planning_day
from ..facts.breaking import broken_limit, turn_ends_at
from ..facts.credibility import REPORT_LEAD, REPORTED_TIMES
from ..facts.moment import says_the_same
from ..facts.review import Review, review_facts
from ..grid import SECOND
from ..port.obstacles import obstacles
from ..port.unloaders import worked
from ..problem.entries import expected_at
from ..states import BERTHING_GRACE
from .digest import facts_have_changed
from .storing import after

# Old alerts lapse, and tides come into range, at times not worth working out.
LONGEST_QUIET = timedelta(minutes=5)


def why_revise(snapshot: Snapshot, settings: Settings, now: datetime) -> str | None:
    """What has happened since the latest run that calls for a revision of its day."""
    latest = snapshot.latest_run
    if latest is None:
        return None
    if planning_day(latest.planning_day, settings).ends_at != latest.day_ends_at:
        return "day_start or timezone has changed"
    if settings.is_live != (latest.live_since is not None):
        return f"commitments are now {settings.commitments}"
    review = review_facts(snapshot, settings, now)
    if review.has_changes:
        return "a commitment no longer matches the facts"
    if facts_have_changed(review, latest):
        return "the calls to plan, or the alerts, have changed"
    if _tentative_is_broken(review):
        return "a tentative stay no longer matches the facts"
    return None


def quiet_until(
    snapshot: Snapshot, settings: Settings, now: datetime, longest: timedelta = LONGEST_QUIET
) -> datetime:
    """Until when the passing of time alone gives `why_revise` no new answer."""
    review = review_facts(snapshot, settings, now)
    stays = (*snapshot.commitments, *snapshot.tentative, *review.holds)
    # A stay has started from the second after its berthing time.
    times = [time for stay in stays for time in (stay.berth_at + SECOND, stay.depart_at)]
    reports = (getattr(call, name) for call in snapshot.calls for name in REPORTED_TIMES)
    times += (time - REPORT_LEAD for time in reports if time)
    if settings.is_live:
        times += (expected_at(call, review.moment) for call in review.waiting)
        times += (call.pinned_at for call in review.waiting if call.pinned_at)
        for stay in snapshot.commitments:
            times += (stay.berth_at + BERTHING_GRACE, turn_ends_at(stay, review.moment))
    return min([now + longest, *(time for time in times if time > now)])


def still_holds(plan: Plan, planned_from: Snapshot, fresh: Snapshot, settings: Settings) -> bool:
    """Whether a plan made from one snapshot is sound under a later one."""
    if fresh == planned_from:
        return True
    rewritten = {call.call_id for call in fresh.calls if call not in planned_from.calls}
    if rewritten & {release.call_id for release in plan.releases}:
        return False
    if fresh.release_requests != planned_from.release_requests:
        return False
    stored = after(fresh, replace(plan, finished=plan.finished - rewritten))
    review = review_facts(stored, settings, plan.run.planned_at)
    return not (review.has_changes or _tentative_is_broken(review))


def _tentative_is_broken(review: Review) -> bool:
    moment, port = review.moment, review.moment.port
    waiting = {call.call_id: call for call in review.waiting}
    stays = [*review.standing.values(), *review.holds, *port.snapshot.tentative]
    for stay in port.snapshot.tentative:
        call = waiting.get(stay.call_id)
        if call and call.fault:
            continue
        if call is None or call.on_hold or call.ready_from > stay.berth_at:
            return True
        if not says_the_same(stay, worked(port, call, stay, stays, moment.now)):
            return True
        if broken_limit(call, stay, moment) or any(obstacles(port, call, stay, stays, stays)):
            return True
    return False
