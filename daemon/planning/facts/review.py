"""What a snapshot's facts mean for its commitments at one moment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from ....db.records import Alert, Call, Snapshot, Stay, Unplanned
from ....db.records.copying import replace
from ...settings import Settings
from ..port import Port
from .alerts import fact_alerts, why_place_unknown
from .commitments import judge_commitments, restored_stays
from .credibility import credible
from .moment import RECENT, Moment, Verdict
from .reports import Reported, expected_stay, take_reports


@dataclass(frozen=True)
class Review:
    moment: Moment
    verdicts: Mapping[str, Verdict]
    # The commitments from now on, by call.
    standing: Mapping[str, Stay]
    # Reported stays that take up quay but are no commitment: gone, or of unknown position.
    holds: tuple[Stay, ...]
    # The open calls with no commitment, in order of arrival.
    waiting: tuple[Call, ...]
    # The vessels that are alongside nobody knows where.
    unplanned: tuple[Unplanned, ...]
    alerts: tuple[Alert, ...]
    # The calls that can no longer affect a plan.
    finished: frozenset[str]

    @property
    def has_changes(self) -> bool:
        is_changed = any(verdict.stay is not verdict.stored for verdict in self.verdicts.values())
        return is_changed or bool(self.moment.port.snapshot.release_requests)


# The latest review, and the facts that it was of.
_latest: list[tuple[Snapshot, Settings, datetime, Review]] = []


def review_facts(snapshot: Snapshot, settings: Settings, now: datetime) -> Review:
    """A tick asks whether to revise, then drafts, then asks when to look again. Each step needs a
    review, often of the same facts. Snapshots never change, so the latest review is used again."""
    for facts, old_settings, then, review in _latest[:]:
        if then == now and old_settings is settings and _is_same(facts, snapshot):
            return review
    review = _review(snapshot, settings, now)
    _latest[:] = [(snapshot, settings, now, review)]
    return review


def _is_same(one: Snapshot, other: Snapshot) -> bool:
    """A review does not look at the latest run's digest, which is itself made from a review."""
    runs = [it.latest_run and replace(it.latest_run, digest="") for it in (one, other)]
    return runs[0] == runs[1] and replace(one, latest_run=other.latest_run) == other


def _review(snapshot: Snapshot, settings: Settings, now: datetime) -> Review:
    moment, doubts = _moment(snapshot, settings, now)
    reported = take_reports(moment)
    judged = judge_commitments(moment, reported)
    revived = restored_stays(moment, reported, judged)
    absent = [it.call_id for it in judged if _never_began(it, reported)]
    if revived or absent:
        # When reports were weighed and unloaders shared, it was not known who had been alongside.
        moment, doubts = _moment(snapshot, settings, now, revived)
        reported = take_reports(moment, revived, absent)
        judged = judge_commitments(moment, reported)
    verdicts = {verdict.call_id: verdict for verdict in (*reported.verdicts, *judged)}
    standing = {call_id: verdict.stay for call_id, verdict in verdicts.items() if verdict.stay}
    calls = moment.port.calls.values()
    finished = frozenset(c.call_id for c in calls if is_over(c, standing.get(c.call_id), now))
    waiting = (c for c in calls if not (c.cancelled or c.is_reported or c.call_id in standing))
    return Review(
        moment=moment,
        verdicts=verdicts,
        standing=standing,
        holds=reported.holds,
        waiting=tuple(sorted(waiting, key=lambda call: (call.arrival, call.call_id))),
        unplanned=tuple(
            Unplanned(call.call_id, call.vessel_name, why_place_unknown(hold))
            for call, hold in reported.lost
        ),
        alerts=tuple(fact_alerts(moment, verdicts, reported, doubts, finished)),
        finished=finished,
    )


def _never_began(verdict: Verdict, reported: Reported) -> bool:
    """Whether a stay that was given unloaders has since been found not to have begun."""
    timed, stay = reported.neighbours.get(verdict.call_id), verdict.stay
    return timed is not None and (stay is None or stay.berth_at > timed.berth_at)


def is_over(call: Call, stay: Stay | None, now: datetime) -> bool:
    if call.berthed_at and not call.departed_at:
        return False
    ended_at = call.departed_at or (stay.depart_at if stay else None)
    if ended_at is None:
        return call.cancelled
    return max(ended_at, ended_at if call.cancelled else call.arrival) + RECENT < now


def _moment(
    snapshot: Snapshot, settings: Settings, now: datetime, restored: Sequence[Stay] = ()
) -> tuple[Moment, dict[str, list[str]]]:
    """Also gives what is amiss in each call's reports."""
    planned = {it.call_id: it for it in (*snapshot.tentative, *snapshot.commitments, *restored)}
    quays = {quay.name: quay for quay in snapshot.quays}
    checked = []
    for call in snapshot.calls:
        earlier = snapshot.released.get(call.call_id, ())
        stay = expected_stay(call, planned.get(call.call_id), earlier)
        checked.append(credible(call, stay, quays, now))
    latest = snapshot.latest_run
    moment = Moment(
        port=Port(replace(snapshot, calls=tuple(call for call, _ in checked)), settings),
        now=now,
        reviewed_at=min(now, latest.planned_at) if latest else now,
        live_since=((latest and latest.live_since) or now) if settings.is_live else None,
    )
    return moment, {call.call_id: doubts for call, doubts in checked}
