"""The alerts about reports and about where vessels lie. Each lasts for as long as its facts do."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import timedelta
from itertools import combinations

from ....db.language import tr
from ....db.records import Alert, AlertKind, Call, Stay, subject_of
from .. import words
from ..laytime import why_no_sense
from ..port.obstacles import why_cannot_sail
from ..port.orders import later_voyage_in_port, why_no_leader
from ..port.overlaps import TOLERANCE_M, closes, stays_overlap, times_overlap
from ..port.suitability import why_too_shallow
from .credibility import Doubt, why_departure_in_doubt, why_eta_in_doubt
from .known import NEVER_BERTHED, RECENT, Facts, Reported, Verdict

# Handling times are often wrong by a fifth. A stay cut shorter than that may never have begun.
LEAST_LIKELY_SHARE = 0.8
# An import of old calls must not raise an alert for each.
MOST_ETA_ALERTS = 20
# A vessel that has waited this long is more likely a past call with no report.
STALE = timedelta(days=30)


def call_alert(kind: AlertKind, about: Call | Stay, message: str, *cause: object) -> Alert:
    """With a `cause`, a call has one alert of the kind for each."""
    subject = subject_of(about.call_id, *cause)
    return Alert(
        kind,
        subject,
        tr("{subject}: {text}", subject=words.vessel(about), text=message),
        about.call_id,
    )


def fact_alerts(
    facts: Facts,
    verdicts: Mapping[str, Verdict],
    reported: Reported,
    doubts: Mapping[str, Sequence[Doubt]],
    finished: Collection[str],
) -> Iterator[Alert]:
    port, now = facts.port, facts.now
    recent = [v.stay for v in verdicts.values() if v.stay and v.stay.depart_at + RECENT > now]
    current = [stay for stay in recent if stay.depart_at > now]
    yield from port.snapshot.faults
    for call in port.calls.values():
        if call.call_id not in finished:
            yield from _about_call(call, doubts[call.call_id], verdicts.get(call.call_id), facts)
    yield from _about_old_calls(verdicts, facts)
    for request in port.snapshot.release_requests:
        if (asked := port.calls.get(request.call_id)) and asked.is_reported:
            message = tr("It is not released, as it has been reported.")
            yield call_alert(AlertKind.RELEASE_REFUSED, asked, message)
    for call, hold in reported.lost:
        yield call_alert(AlertKind.UNKNOWN_PLACE, call, why_place_unknown(hold))
    for call in reported.never_berthed:
        message = tr(
            "It is reported as departed, so it is no longer planned, but it had not berthed. "
            "Give its berthed_at or, if it is still waiting, clear its departed_at."
        )
        yield call_alert(AlertKind.REPORT_CONFLICT, call, message, NEVER_BERTHED)
    for stay in (*current, *reported.holds):
        if stay.basis == "overstay":
            message = tr("It is overdue and keeps its place. Report its etd or departed_at.")
            yield call_alert(AlertKind.OVERSTAY, stay, message)
    for stay in current:
        yield from _about_place(stay, facts)
    yield from _lasting_doubts(verdicts, facts)
    for verdict in verdicts.values():
        yield from _about_berthing(verdict, facts)
    yield from _about_closures(current, facts)
    yield from _about_overlaps(recent, facts)


def why_place_unknown(hold: Stay | None) -> str:
    if hold is None:
        return tr("It is reported alongside, but not where: give berthed_quay and berthed_from_m.")
    return tr(
        "It is reported alongside, so all of {quay} is held for it until berthed_from_m says "
        "where.",
        quay=hold.quay,
    )


def unreported_alert(stay: Stay, facts: Facts) -> Alert:
    message = tr(
        "No berthing is reported for {time}, so it is taken to be at anchor. Report its "
        "berthed_at, or set its ready_at.",
        time=facts.clock(stay.missed_at or stay.berth_at),
    )
    return call_alert(AlertKind.BERTHING_UNREPORTED, stay, message)


def _about_call(
    call: Call, doubts: Sequence[Doubt], verdict: Verdict | None, facts: Facts
) -> Iterator[Alert]:
    stay = verdict.stay if verdict else None
    for doubt in doubts:
        message = tr("Check its reports: {why}.", why=doubt.what)
        yield call_alert(AlertKind.REPORT_CONFLICT, call, message, doubt.kind)
    if call.fault and (call.is_reported or stay):
        yield call_alert(
            AlertKind.UNREADABLE_CALL,
            call,
            tr("It keeps its place, but {fault}.", fault=call.fault),
        )
    if stay and stay.depart_at + RECENT > facts.now and (why := why_departure_in_doubt(call, stay)):
        yield call_alert(
            AlertKind.REPORT_CONFLICT, call, tr("Check its reports: {why}.", why=why), "early"
        )
    if call.cancelled or call.departed_at:
        return
    is_open = stay is None or stay.depart_at > facts.now or call.is_reported
    if is_open and (later := later_voyage_in_port(facts.port, call)):
        message = tr(
            "The same ship is in port on a later call, {call_id}. If this call is over or is a "
            "double, report its departed_at or cancel it.",
            call_id=later.call_id,
        )
        yield call_alert(AlertKind.STALE_CALLS, call, message, "later voyage")
    if nonsense := why_no_sense(call):
        message = tr("It is planned without its charter's terms: {nonsense}.", nonsense=nonsense)
        yield call_alert(AlertKind.TERMS_IGNORED, call, message, "laytime")
    if call.max_unloaders and (call.min_unloaders or 0) > call.max_unloaders:
        message = tr("It is planned without its max_unloaders, which is below its min_unloaders.")
        yield call_alert(AlertKind.TERMS_IGNORED, call, message, "unloaders")
    if not call.is_reported and (nonsense := why_no_leader(call, facts.calls)):
        message = tr("It is planned as if it followed no call: {nonsense}.", nonsense=nonsense)
        yield call_alert(AlertKind.TERMS_IGNORED, call, message, "follows")


def _about_old_calls(verdicts: Mapping[str, Verdict], facts: Facts) -> Iterator[Alert]:
    """The calls that still wait long after their ETA, the latest first."""
    snapshot, alerts = facts.snapshot, []
    begun = {i for i, verdict in verdicts.items() if verdict.stay and facts.has_begun(verdict.stay)}
    calls = [c for c in snapshot.calls if not (c.is_reported or c.cancelled or c.call_id in begun)]
    calls.sort(key=lambda call: (call.eta, call.call_id), reverse=True)
    planned_etas = {stay.call_id: stay.eta for stay in (*snapshot.commitments, *snapshot.tentative)}
    for call in calls:
        if why := why_eta_in_doubt(call, facts.now):
            message = tr(
                "Check it: {why}. Correct its eta, report its arrived_at, or cancel it.", why=why
            )
            # Under fixed commitments nobody reports arrivals, so an ETA that has only grown old in
            # the queue is no cause for doubt. One that was entered old is.
            is_new = planned_etas.get(call.call_id) != call.eta
            if is_new or facts.awaits_arrival(call) or facts.has_alert(call, "eta"):
                alerts.append(call_alert(AlertKind.STALE_CALLS, call, message, "eta"))
    yield from alerts[:MOST_ETA_ALERTS]
    if stale := [c for c in calls if c.arrival < facts.now - STALE and not (c.on_hold or c.fault)]:
        message = tr(
            "Calls due over {days} days ago are planned as still waiting: {count}, such as "
            "{vessel}. If they have gone, report their departed_at.",
            days=STALE.days,
            count=len(stale),
            vessel=words.vessel(stale[-1]),
        )
        yield Alert(AlertKind.STALE_CALLS, "calls", message)


def _about_place(stay: Stay, facts: Facts) -> Iterator[Alert]:
    quay, call = facts.port.quays.get(stay.quay), facts.calls.get(stay.call_id)
    if quay is None:
        message = tr(
            "It lies at {quay}, which is no quay, so no place is held for it.", quay=stay.quay
        )
        yield call_alert(AlertKind.UNKNOWN_QUAY, stay, message)
        return
    if (over_m := stay.to_m - quay.length_m) > TOLERANCE_M:
        message = tr(
            "Its hull reaches {over_m:g} m past the end of {quay}.", over_m=over_m, quay=quay.name
        )
        yield call_alert(AlertKind.DOES_NOT_FIT, stay, message, "length")
    if call and (too_shallow := why_too_shallow(call, quay, facts.settings)):
        message = tr(
            "It lies at {quay}, but {too_shallow}.", quay=quay.name, too_shallow=too_shallow
        )
        yield call_alert(AlertKind.DOES_NOT_FIT, stay, message, "depth")
    if call and quay.unloaders and (call.min_unloaders or 0) > quay.unloaders:
        message = tr(
            "Its min_unloaders is {min_unloaders}, but {quay} has {unloaders}.",
            min_unloaders=call.min_unloaders,
            quay=quay.name,
            unloaders=quay.unloaders,
        )
        yield call_alert(AlertKind.DOES_NOT_FIT, stay, message, "unloaders")
    if call and (limits := why_cannot_sail(facts.port, call, stay)):
        message = tr(
            "No time is known at which it may sail, as it must wait for {limits}.", limits=limits
        )
        yield call_alert(AlertKind.CANNOT_SAIL, stay, message)


def _about_berthing(verdict: Verdict, facts: Facts) -> Iterator[Alert]:
    """Doubts about whether a vessel with no report did berth."""
    stored, stay, now = verdict.stored, verdict.stay, facts.now
    call = facts.calls.get(verdict.call_id)
    if call is None or call.is_reported:
        return
    doubt = None
    if stay and facts.has_begun(stay):
        if stay.depart_at + RECENT > now and not call.fault:
            doubt = _evidence_against(call, stay, facts)
    elif stored and not stored.is_reported and facts.has_begun(stored):
        if verdict.pushed_by and call.ready_from <= stored.berth_at:
            doubt = tr("{reason} If it did berth, report that.", reason=verdict.reason)
    elif stay and (stay.missed_at or facts.unreported_from(stay) <= now):
        yield unreported_alert(stay, facts)
    if doubt:
        yield call_alert(AlertKind.BERTHING_IN_DOUBT, call, doubt)


def _lasting_doubts(verdicts: Mapping[str, Verdict], facts: Facts) -> Iterator[Alert]:
    """Only the run that sent a vessel back to the queue saw the doubt. It lasts while it waits."""
    for alert in facts.snapshot.alerts:
        call, verdict = facts.calls.get(alert.call_id or ""), verdicts.get(alert.call_id or "")
        has_begun = verdict and verdict.stay and facts.has_begun(verdict.stay)
        is_waiting = call and not (call.is_reported or call.cancelled or has_begun)
        if is_waiting and alert.kind == AlertKind.BERTHING_IN_DOUBT:
            yield alert


def _evidence_against(call: Call, stay: Stay, facts: Facts) -> str | None:
    is_cut_short = stay.handling_hours < LEAST_LIKELY_SHARE * (stay.work_hours or 0)
    if call.ready_from > stay.berth_at:
        evidence = tr("it was not there and ready until {time}", time=facts.clock(call.ready_from))
    elif is_cut_short and not call.tonnes_left_at:
        evidence = tr(
            "another vessel berthed in its place at {time}", time=facts.clock(stay.depart_at)
        )
    else:
        return None
    return tr(
        "It is taken to have berthed at {time}, but {evidence}. Report what it did or, if it is "
        "still waiting, release it.",
        time=facts.clock(stay.berth_at),
        evidence=evidence,
    )


def _about_closures(current: Sequence[Stay], facts: Facts) -> Iterator[Alert]:
    for closure in facts.snapshot.closures:
        if closure.ends_at <= facts.now:
            continue
        closed = words.closure(closure, facts.settings.zone)
        if closure.quay and closure.quay not in facts.port.quays:
            subject = subject_of(closure.quay, closure.starts_at)
            yield Alert(
                AlertKind.UNKNOWN_QUAY, subject, tr("There is no quay for {closed}.", closed=closed)
            )
        for stay in current:
            if closes(closure, stay):
                message = tr(
                    "It is alongside during {closed}. If it may lie there, give the closure the "
                    "kind no_work or no_movement. If it moves, report its shifted_at.",
                    closed=closed,
                )
                cause = closure.quay, closure.starts_at, closure.from_m
                yield call_alert(AlertKind.CLOSURE_OVER_VESSEL, stay, message, cause)


def _about_overlaps(recent: Sequence[Stay], facts: Facts) -> Iterator[Alert]:
    hulls = {call.call_id: call.hull for call in facts.calls.values() if call.hull}
    for one, other in combinations(sorted(recent, key=lambda stay: stay.call_id), 2):
        is_same_hull = one.call_id in hulls and hulls[one.call_id] == hulls.get(other.call_id)
        if stays_overlap(one, other) or (is_same_hull and times_overlap(one, other)):
            name = words.vessel(other)
            if is_same_hull:
                name = tr("{name}, which has the same IMO number", name=name)
            message = tr("Its stay overlaps that of {vessel}. Report what each did.", vessel=name)
            yield call_alert(AlertKind.STAYS_OVERLAP, one, message, other.call_id)
