"""What a snapshot's facts mean for its commitments at one moment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from ....db.records import Alert, Call, Snapshot, Stay, Unplanned
from ....db.records.copying import replace
from ....db.records.legs import with_legs_joined
from ...settings import Settings
from ..grid import whole_minute_from
from ..port import Port
from ..port.timing import precedence
from .alerts import fact_alerts, why_place_unknown
from .commitments import judge_commitments
from .credibility import Doubt, credible
from .known import Facts, Reported, Verdict
from .reports import expected_stay, take_reports


@dataclass(frozen=True)
class Review:
    facts: Facts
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
        return is_changed or bool(self.facts.snapshot.release_requests)


def review_facts(
    snapshot: Snapshot, settings: Settings, now: datetime, not_before: datetime | None = None
) -> Review:
    """No commitment slides to a time before `not_before`."""
    facts, doubts = believed_facts(snapshot, settings, now, not_before)
    reported = take_reports(facts)
    judged = judge_commitments(facts, reported)
    restored = [verdict.restored for verdict in judged if verdict.restored]
    absent = [verdict.call_id for verdict in judged if _never_began(verdict, reported)]
    if restored or absent:
        # The unloaders were shared before it was known who had been alongside, so start again.
        facts, doubts = believed_facts(snapshot, settings, now, not_before, restored)
        reported = take_reports(facts, restored, absent)
        judged = judge_commitments(facts, reported)
    verdicts = {verdict.call_id: verdict for verdict in (*reported.verdicts, *judged)}
    standing = {call_id: verdict.stay for call_id, verdict in verdicts.items() if verdict.stay}
    calls = facts.calls.values()
    finished = frozenset(c.call_id for c in calls if _is_over(c, standing.get(c.call_id), facts))
    waiting = (c for c in calls if not (c.cancelled or c.is_reported or c.call_id in standing))
    return Review(
        facts=facts,
        verdicts=verdicts,
        standing=standing,
        holds=reported.holds,
        waiting=tuple(sorted(waiting, key=precedence)),
        unplanned=tuple(
            Unplanned(call.call_id, call.vessel_name, why_place_unknown(hold))
            for call, hold in reported.lost
        ),
        alerts=tuple(fact_alerts(facts, verdicts, reported, doubts, finished)),
        finished=finished,
    )


def believed_facts(
    snapshot: Snapshot,
    settings: Settings,
    now: datetime,
    not_before: datetime | None = None,
    restored: Sequence[Stay] = (),
) -> tuple[Facts, dict[str, list[Doubt]]]:
    """The facts without the reports that cannot be right and, by call, what is amiss in those."""
    planned = {s.call_id: s for s in (*snapshot.tentative, *snapshot.commitments, *restored)}
    quays = {quay.name: quay for quay in snapshot.quays}
    calls, doubts, latest = [], {}, snapshot.latest_run
    for call in snapshot.calls:
        earlier = snapshot.released.get(call.call_id, ())
        stay = expected_stay(call, planned.get(call.call_id), earlier)
        believed, doubts[call.call_id] = credible(call, stay, quays, now)
        calls.append(believed)
    facts = Facts(
        port=Port(replace(snapshot, calls=with_legs_joined(calls)), settings),
        now=now,
        reviewed_at=min(now, latest.planned_at) if latest else now,
        live_since=((latest and latest.live_since) or now) if settings.is_live else None,
        not_before=whole_minute_from(max(now, not_before or now)),
    )
    return facts, doubts


def _never_began(verdict: Verdict, reported: Reported) -> bool:
    """Whether a stay that was given unloaders has since been found not to have begun."""
    timed, stay = reported.neighbours.get(verdict.call_id), verdict.stay
    return timed is not None and (stay is None or stay.berth_at > timed.berth_at)


def _is_over(call: Call, stay: Stay | None, facts: Facts) -> bool:
    if call.berthed_at and not call.departed_at:
        return False
    ended_at = call.departed_at or (stay.depart_at if stay else None)
    if ended_at is None:
        return call.cancelled
    return facts.is_forgotten(ended_at if call.cancelled else max(ended_at, call.arrival))
