"""What becomes of a commitment whose vessel has no berthing or departure reported.

Each goes through these steps, which the file follows from top to bottom:

1. It claims a stay: its stored one, or an earlier one that a mistake took from it.
2. Its own call may break that claim, as a cancellation does. It is then released.
3. If its vessel is taken to be alongside, it stands, unless a report proves otherwise.
4. If it is still to berth, it is held against the stays that come before it in turn. It stands if
   it is clear of them, give or take the grace. If not, it slides or is released.
5. If it slid lately, and what pushed it has gone, it slides back.

Reported vessels have the first claim to the quay, and `reports.py` has placed them already.
Afterwards the solver may bring a commitment forward: see `problem/requests.py`, and for the verdict
`drafting/committing.py`. An undo may replace all of this: see `draft.py`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from ....db.language import mark, tr
from ....db.records import Call, ReleasedStay, ReleaseKind, Stay, spells_between
from ....db.records.copying import replace
from .. import words
from ..grid import FOREVER, REACH, hours, whole_minute_from
from ..port.movements import first_open
from ..port.obstacles import Obstacle, delays, is_clear, obstacles, why_cannot_sail
from ..port.orders import leader_of, orders_of, unmet_orders
from ..port.overlaps import TOLERANCE_M, closes, stays_overlap
from ..port.suitability import why_unsuited
from ..port.timing import precedence, stand_in_for
from ..port.unloaders import time_short_handed, worked
from .known import RECENT, Facts, Reported, Verdict, says_the_same, stands

# A fact that is withdrawn within this time was a mistake. After it, the terminal has acted on it.
MISTAKE_WINDOW = timedelta(hours=3)
WITHDRAWN = mark("Its reports were withdrawn.")


@dataclass(frozen=True)
class _Claim:
    """The stay that a call claims, before it is held against the other vessels."""

    # `None` if the call is deleted or unreadable. Its stay is then not timed again.
    call: Call | None
    stored: Stay | None
    stay: Stay
    # Why it must slide, if that is known already.
    slides_for: str = ""
    # The stay as it was timed together with its neighbours, if its berthing time has passed.
    timed: Stay | None = None

    @property
    def is_restored(self) -> bool:
        return self.stay is not self.stored

    def lost(self, reason: str, pushed_by: str = "") -> Verdict:
        reason = f"{reason} {pushed_by}".strip()
        return Verdict(self.stay.call_id, self.stored, None, "broken", reason, pushed_by)


def judge_commitments(facts: Facts, reported: Reported) -> list[Verdict]:
    verdicts, claims = _claims(facts, reported)
    by_report = [verdict.stay for verdict in reported.verdicts if verdict.stay]
    ahead, waiting = list(by_report), []
    for claim in claims:
        if claim.slides_for or not facts.has_begun(claim.stay):
            waiting.append(claim)
        elif isinstance(verdict := _judge_alongside(claim, by_report, ahead, facts), _Claim):
            waiting.append(verdict)
        else:
            verdicts.append(verdict)
            ahead += filter(None, [verdict.stay])
    ahead += reported.holds
    for claim in _in_turn(waiting, facts):
        verdicts.append(_judge_waiting(claim, ahead, facts))
        ahead += filter(None, [verdicts[-1].stay])
    has_new_report = any(verdict.new_row for verdict in reported.verdicts)
    return list(_with_slides_undone(verdicts, ahead, has_new_report, facts))


# Step 1: the stay that a call claims.


def _claims(facts: Facts, reported: Reported) -> tuple[list[Verdict], list[_Claim]]:
    """The commitments that their own calls break, and the claims that are left, in time order."""
    has_reports = {call_id for call_id, call in facts.calls.items() if call.is_reported}
    stored = {s.call_id: s for s in facts.snapshot.commitments if s.call_id not in has_reports}
    alongside = [replace(v.stay, basis="reported") for v in reported.verdicts if v.stay]
    alongside += (s for s in stored.values() if facts.has_begun(s) and not s.is_reported)
    verdicts, claims = [], []
    for call_id in sorted({*stored, *facts.snapshot.released} - has_reports):
        call, old = facts.calls.get(call_id), stored.get(call_id)
        call = None if call is None or call.fault else call
        restored = _restored(call, old, alongside, facts) if call else None
        if (stay := restored or old) is None:
            continue
        cause = own_cause(stay, facts)
        if not cause and call and stay.is_reported:
            cause = "broken", tr(WITHDRAWN)
        if cause:
            verdicts += [Verdict(call_id, old, None, *cause)] if old else []
            continue
        has_missed_its_time = restored and stay.basis == "planned" and stay.berth_at < facts.now
        slides_for = tr(WITHDRAWN) if has_missed_its_time else _why_late(stay, facts)
        timed = reported.neighbours.get(call_id)
        timed = timed if timed and timed.berth_at == stay.berth_at else None
        claims.append(_Claim(call, old, stay, slides_for or "", timed))
    claims.sort(key=lambda claim: (claim.stay.berth_at, precedence(_call_of(claim))))
    return verdicts, claims


def _restored(
    call: Call, stored: Stay | None, alongside: Sequence[Stay], facts: Facts
) -> Stay | None:
    """The earlier stay that the call gets back because a mistake has been corrected, if any.

    Say that a vessel at work is cancelled at 12:10, and the cancellation is withdrawn at 12:20.
    Its old row is found among the released ones, and nothing now speaks against it.
    """
    rows = list(facts.snapshot.released.get(call.call_id, ()))
    if stored and stored.is_reported:
        # Its reports were withdrawn, so it goes back to the stay that they replaced.
        return _as_released(rows[-1], facts) if rows and rows[-1].kind == "amended" else None
    by_operator = [row.released_at for row in rows if row.kind == "operator"]
    for row in rows:
        if row.kind == "amended" or facts.now - row.released_at > MISTAKE_WINDOW:
            continue
        if any(released_at >= row.released_at for released_at in by_operator):
            continue
        stay = _as_released(row, facts)
        if (stored and stored.berth_at <= stay.berth_at) or own_cause(stay, facts):
            continue
        if stay.basis == "assumed":
            # It is judged as if it were still under way, so any vessel in its place disproves it.
            strictly = replace(facts, reviewed_at=stay.berth_at)
            ahead = [s for s in alongside if s.is_reported or s.berth_at <= stay.berth_at]
            is_disproved = _proof_against(row.stay, stay, ahead, strictly)
            if not (is_disproved or own_cause(stay, strictly) or _why_late(stay, strictly)):
                return stay
        elif row is rows[-1] and row.kind == "cancelled" and not stored:
            return stay if stay.berth_at >= facts.now else None
    return None


def _as_released(row: ReleasedStay, facts: Facts) -> Stay:
    """The row's stay, marked as `assumed` if its vessel was taken to be alongside by then."""
    had_begun = facts.has_begun(row.stay, by=row.released_at)
    return replace(row.stay, basis="assumed") if had_begun else row.stay


def _call_of(claim: _Claim) -> Call:
    return claim.call or stand_in_for(claim.stay)


# Step 2: what in its own call breaks a commitment, whatever the other vessels do.


def own_cause(stay: Stay, facts: Facts) -> tuple[ReleaseKind, str] | None:
    """The kind of release, and its reason."""
    call, is_history = facts.calls.get(stay.call_id), facts.is_history(stay)
    if call is None:
        return None if is_history else ("cancelled", tr("The call was deleted."))
    if call.cancelled:
        return "cancelled", tr("The call was cancelled.")
    for request in facts.snapshot.release_requests:
        if request.call_id == call.call_id:
            reason = request.reason or tr("no reason given")
            return "operator", tr("Released by an operator: {reason}", reason=reason)
    if call.on_hold and not is_history:
        return "broken", tr("The call was put on hold.")
    why_late = _why_late(stay, facts)
    if why_late and not _keeps_turn_though_late(call, stay, facts):
        return "broken", why_late
    if facts.has_begun(stay):
        return None
    if facts.is_live(stay) and facts.awaits_arrival(call):
        return "broken", tr(
            "Commitments are live, so it is tentative until its arrival is reported."
        )
    if facts.has_lost_turn(stay) and not why_late:
        return "broken", tr("No berthing was reported, so it loses its turn.")
    misfit = None if call.fault else why_misfit(call, stay, facts)
    return ("broken", misfit) if misfit else None


def _why_late(stay: Stay, facts: Facts) -> str | None:
    """Why the vessel cannot berth at its time."""
    call = facts.calls.get(stay.call_id)
    if call is None or call.fault or call.ready_from <= stay.berth_at:
        return None
    # A small correction of its arrival must not bring back a vessel whose stay is over.
    could_have_left_at = call.ready_from + (stay.depart_at - stay.berth_at)
    could_be_done = call.ready_from < stay.depart_at and could_have_left_at <= facts.now
    if facts.is_history(stay) and could_be_done:
        return None
    time = facts.clock(call.ready_from)
    if call.ready_from > call.arrival:
        return tr("It is not ready until {time}, past its berthing time.", time=time)
    if call.arrived_at:
        return tr("It arrived at {time}, past its berthing time.", time=time)
    return tr("Its ETA slipped to {time}, past its berthing time.", time=time)


def _keeps_turn_though_late(call: Call, stay: Stay, facts: Facts) -> bool:
    """A vessel that is there is waited for longer than one whose ETA may move again."""
    is_there = call.arrived_at or call.eta <= stay.berth_at
    patience = hours(facts.settings.overstay_hours) if is_there else timedelta()
    return call.ready_from - stay.berth_at <= max(patience, facts.settings.grace)


def why_misfit(call: Call, stay: Stay, facts: Facts) -> str | None:
    """Why the place or time of a stay that has not begun no longer suits its call."""
    quay = facts.port.quays.get(stay.quay)
    if quay is None:
        return tr("Quay {quay} no longer exists.", quay=stay.quay)
    if unsuited := why_unsuited(call, quay, facts.settings):
        return tr("Quay {quay} no longer suits it: {unsuited}.", quay=quay.name, unsuited=unsuited)
    if stay.from_m + call.loa_m > quay.length_m + TOLERANCE_M:
        return tr(
            "At a length of {loa_m:g} m it would overhang the end of {quay}.",
            loa_m=call.loa_m,
            quay=quay.name,
        )
    if stay.terms != orders_of(call):
        for order in unmet_orders(call, stay, facts.settings.zone).values():
            return tr("The stay does not meet {order}.", order=order)
    return None


# Step 3: a vessel that is taken to be alongside, because its time came and nothing was reported.


def _judge_alongside(
    claim: _Claim, by_report: Sequence[Stay], ahead: Sequence[Stay], facts: Facts
) -> Verdict | _Claim:
    """The verdict or, if the vessel cannot have berthed after all, its claim to go next."""
    old = claim.stay
    new = _as_it_goes_on(claim, claim.call, ahead, facts) if claim.call else old
    change = _what_changed(claim, new, facts)
    gone_at = taken_over_at(old, new, by_report, facts) if facts.is_recent(new) else None
    if gone_at and (gone_at < new.depart_at or gone_at == new.depart_at < old.depart_at):
        change = tr("It is taken to have left when the next vessel berthed in its place.")
        new = replace(
            new,
            depart_at=gone_at,
            work_ends_at=new.work_end if new.work_end < gone_at else None,
            spells=spells_between(new.spells, new.work_start, gone_at),
            basis="assumed",
        )
    proof = _proof_against(old, new, ahead, facts)
    if proof is None:
        restored = old if claim.is_restored else None
        return replace(stands(claim.stored, new, change), restored=restored)
    if proof.kind == "closure" or claim.call is None:
        return claim.lost(change, proof.sentence)
    return replace(claim, slides_for=proof.sentence)


def _as_it_goes_on(claim: _Claim, call: Call, ahead: Sequence[Stay], facts: Facts) -> Stay:
    """A stay that has begun, with its call's present length and end."""
    new = stay = claim.stay
    is_open = may_still_change(call, stay, facts)
    if is_open or (stay.basis == "assumed" and facts.is_recent(stay)):
        under_way = replace(stay, basis="assumed")
        fresh = claim.timed or worked(facts.port, call, under_way, ahead, facts.now)
        # A stay that was cut short goes on again if the report that cut it is withdrawn.
        new = fresh if is_open or fresh.depart_at > facts.reviewed_at else stay
    if claim.timed and new is stay:
        # A late report on a neighbour may have changed how the unloaders were shared.
        new = replace(stay, spells=claim.timed.spells, unloaders=claim.timed.unloaders)
    # With no berthing reported, the ETD may be a line-up's, made before the vessel had to wait.
    # So it can only lengthen the stay.
    if call.etd and call.etd > max(new.work_end, facts.reviewed_at - RECENT):
        new = facts.port.leaving(call, new, call.etd)
    return stay if says_the_same(stay, new) else replace(new, basis="assumed")


def may_still_change(call: Call, stay: Stay, facts: Facts) -> bool:
    """A new handling time does not stretch a stay that the last run saw end. A later ETD does."""
    return max(stay.depart_at, call.etd or stay.depart_at) > facts.reviewed_at


def taken_over_at(old: Stay, new: Stay, reported: Sequence[Stay], facts: Facts) -> datetime | None:
    """When another vessel berthed in the stay's place, if the stay had half its time by then."""
    halfway = old.berth_at + (old.depart_at - old.berth_at) / 2
    rivals = _in_its_place(replace(new, depart_at=FOREVER), reported, facts)
    next_at = min((rival.berth_at for rival in rivals), default=None)
    return next_at if next_at and next_at >= halfway else None


def _proof_against(old: Stay, new: Stay, others: Sequence[Stay], facts: Facts) -> Obstacle | None:
    """What shows that the vessel is not there. `old` is its stay as committed, and `new` as its
    call now has it."""
    # A vessel alongside is not sent away because its own length was corrected. Once its row is
    # amended its first length is forgotten, so then only its near end counts.
    near_end_m = old.from_m + facts.settings.gap_m + 1 if old.basis == "assumed" else old.to_m
    hull = replace(new, to_m=min(old.to_m, new.to_m, near_end_m))
    rivals, zone = _in_its_place(hull, others, facts), facts.settings.zone
    if new.depart_at > facts.reviewed_at:
        for closure in facts.snapshot.closures:
            if closes(closure, hull) and closure.starts_at <= hull.berth_at:
                return Obstacle("closure", words.closure(closure, zone), closure.ends_at)
    else:
        # The stay is history, so only a vessel that lay there throughout disproves it.
        # An overstay does not, since it is no more than a guess.
        rivals = [
            rival
            for rival in rivals
            if facts.is_recent(new) and rival.basis != "overstay"
            if rival.berth_at <= new.berth_at and rival.depart_at >= new.depart_at
        ]
    for rival in rivals:
        return Obstacle("vessel", words.vessel_at(rival, zone), rival.depart_at)
    return None


def _in_its_place(stay: Stay, others: Sequence[Stay], facts: Facts) -> list[Stay]:
    # Hulls that overlap by less than the gap are neighbours, one of them a little out of place.
    return [other for other in others if stays_overlap(stay, other, -facts.settings.gap_m)]


# Step 4: a vessel that is still to berth.


def _in_turn(claims: Sequence[_Claim], facts: Facts) -> Iterator[_Claim]:
    """By the berthing time that each had before its latest slides. A restored stay comes first, and
    one whose own call has grown last. Each comes after the call that it follows."""

    def turn(claim: _Claim) -> tuple[bool, bool, datetime]:
        is_last = not claim.slides_for and _has_grown(claim, facts)
        times = claim.stay.berth_at, *_recent_times(claim.stay.call_id, facts)
        return not claim.is_restored, is_last, min(times)

    left = {claim.stay.call_id: claim for claim in sorted(claims, key=turn)}

    def with_leader(claim: _Claim) -> Iterator[_Claim]:
        del left[claim.stay.call_id]
        leader = leader_of(_call_of(claim), facts.calls)
        first = left.get(leader.call_id) if leader else None
        if first and first.stay.berth_at < claim.stay.berth_at:
            yield from with_leader(first)
        yield claim

    while left:
        yield from with_leader(next(iter(left.values())))


def _has_grown(claim: _Claim, facts: Facts) -> bool:
    """Whether the call itself now needs more quay or more work than it was given."""
    call, stay = claim.call, claim.stay
    if call is None:
        return False
    work = facts.port.work(call, stay.quay) or timedelta()
    is_longer = work.total_seconds() > 3600 * (stay.work_hours or stay.handling_hours) + 1
    return is_longer or stay.from_m + call.loa_m > stay.to_m + TOLERANCE_M


def _judge_waiting(claim: _Claim, ahead: Sequence[Stay], facts: Facts) -> Verdict:
    verdict = _kept_or_slid(claim, ahead, facts)
    # Step 2 saw the old stay, and skipped some checks if it took the vessel to be alongside.
    # A new stay must pass them all.
    cause = own_cause(verdict.new_row, facts) if verdict.new_row else None
    return claim.lost(cause[1], claim.slides_for) if cause else verdict


def _kept_or_slid(claim: _Claim, ahead: Sequence[Stay], facts: Facts) -> Verdict:
    port, call, old = facts.port, _call_of(claim), claim.stay
    if claim.call is None:
        new = old
    elif claim.timed and not claim.slides_for:
        new = claim.timed
    else:
        new = worked(port, call, old, ahead, facts.now)
    obstacle = _first_obstacle(claim, new, ahead, facts)
    if obstacle and obstacle.kind == "unloaders" and claim.call:
        # Within the grace, it berths on time and waits there for the unloaders.
        patient = worked(port, call, old, ahead, facts.now, insists=False)
        is_brief = time_short_handed(patient) <= facts.settings.grace
        if is_brief and not _first_obstacle(claim, patient, ahead, facts):
            new, obstacle = patient, None
    change = _what_changed(claim, new, facts)

    if not (obstacle or claim.slides_for):
        if claim.call and (limits := why_cannot_sail(port, call, new)):
            return claim.lost(
                tr("It could not sail afterwards, as it must wait for {limits}.", limits=limits)
            )
        return stands(claim.stored, new, change)
    if on_arrival := _berthing_on_arrival(claim, ahead, facts):
        reason = tr(
            "{slides_for} That is within the grace, so it berths then.", slides_for=claim.slides_for
        )
        return stands(claim.stored, on_arrival, reason)

    cause = claim.slides_for or (obstacle.sentence if obstacle else "")
    is_pushed = obstacle and obstacle.kind not in ("closure", "tide")
    may_slide = claim.call and (claim.slides_for or (is_pushed and not _has_grown(claim, facts)))
    if not may_slide or (slide := _slid(call, new, ahead, facts)) is None:
        return claim.lost(change, cause)
    later, last_obstacle = slide
    if last_obstacle and last_obstacle != obstacle and last_obstacle.kind != "vessel":
        cause += f" {last_obstacle.sentence}"
    return slide_verdict(claim.stored, replace(later, why=cause), cause, facts)


def _first_obstacle(
    claim: _Claim, new: Stay, ahead: Sequence[Stay], facts: Facts
) -> Obstacle | None:
    # Two stays that were planned side by side stay clear, even if the gaps are now set wider.
    is_unchanged = not claim.is_restored and says_the_same(claim.stay, new)
    stored = facts.port.commitments
    planned_with = [s for s in ahead if is_unchanged and s is stored.get(s.call_id)]
    found = obstacles(facts.port, _call_of(claim), new, ahead, planned_with, with_grace=True)
    return next(found, None)


def _berthing_on_arrival(claim: _Claim, ahead: Sequence[Stay], facts: Facts) -> Stay | None:
    """The stay of a vessel that is late by no more than the grace, moved by just that much."""
    call, old = claim.call, claim.stay
    if call is None or not old.berth_at < call.ready_from <= old.berth_at + facts.settings.grace:
        return None
    stay = replace(old, berth_at=call.ready_from, basis="planned")
    if facts.has_begun(stay):
        stay = replace(stay, basis="assumed")
    stay = worked(facts.port, call, stay, ahead, facts.now)
    return stay if is_clear(facts.port, call, stay, ahead, with_grace=True) else None


def _slid(
    call: Call, stay: Stay, ahead: Sequence[Stay], facts: Facts
) -> tuple[Stay, Obstacle | None] | None:
    """The stay in its own place, at the first minute when it is clear of the stays `ahead`, and the
    last thing that it waited for. `None` if there is no such time."""
    port, last_obstacle = facts.port, None
    limits = port.limits(call, stay, "berthing")
    soonest = max(stay.berth_at, facts.earliest_start, call.ready_from)
    while soonest < facts.now + REACH and (start := first_open(limits, whole_minute_from(soonest))):
        trial = worked(port, call, replace(stay, berth_at=start, basis="planned"), ahead, facts.now)
        obstacle = next(obstacles(port, call, trial, ahead), None)
        if obstacle is None:
            return None if why_cannot_sail(port, call, trial) else (trial, last_obstacle)
        soonest, last_obstacle = obstacle.until, obstacle
    return None


def slide_verdict(stored: Stay | None, later: Stay, pushed_by: str, facts: Facts) -> Verdict:
    reason = tr(
        "{pushed_by} It keeps its turn, and slides to {time}.",
        pushed_by=pushed_by,
        time=facts.clock(later.berth_at),
    )
    return replace(stands(stored, later, reason, "moved"), pushed_by=pushed_by)


def _what_changed(claim: _Claim, new: Stay, facts: Facts) -> str:
    """The reason to give if the stay is amended."""
    if claim.is_restored:
        return tr("What took its stay away was withdrawn, so it has that stay back.")
    call, old, changes = claim.call, claim.stay, []
    if new.to_m != old.to_m:
        changes.append(tr("Its length changed to {loa_m:g} m.", loa_m=new.to_m - new.from_m))
    if old.unloaders and not new.unloaders:
        changes.append(tr("Its quay no longer counts its unloaders."))
    elif new.unloaders and not (
        old.unloaders and words.fewest_and_most(old) == words.fewest_and_most(new)
    ):
        changes.append(tr("It is now worked by {unloaders}.", unloaders=words.unloaders(new)))
    if call and (new.work_end, new.depart_at) != (old.work_end, old.depart_at):
        has_new_crew = old.spells and new.spells and old.spells[-1].crew != new.spells[-1].crew
        is_same_work = new.work_hours == old.work_hours or has_new_crew
        causes = delays(call, new, facts.port)
        if not causes and not (new.unloaders and is_same_work and not call.etd):
            causes = [tr("Its handling time or ETD changed.")]
        changes += [*causes, words.now_leaves(new, facts.settings.zone)]
    if new.spells != old.spells and not changes:
        changes.append(tr("The record of its work is brought into line with the facts."))
    return " ".join(changes)


# Step 5: sliding back. Most often an overstay pushed it, and the departure was entered late.


def _recent_times(call_id: str, facts: Facts) -> Iterator[datetime]:
    """The berthing times that a commitment has been moved from in the last few hours."""
    for row in reversed(facts.snapshot.released.get(call_id, ())):
        if row.kind != "moved" or facts.now - row.released_at > MISTAKE_WINDOW:
            return
        yield row.stay.berth_at


def slid_from(verdict: Verdict, facts: Facts) -> datetime | None:
    """The berthing time that a commitment had before it slid, if it did so lately."""
    stay, old_times = verdict.stay, list(_recent_times(verdict.call_id, facts))
    if verdict.stored and verdict.pushed_by:
        old_times.append(verdict.stored.berth_at)
    return min((time for time in old_times if stay and time < stay.berth_at), default=None)


def _with_slides_undone(
    verdicts: Sequence[Verdict], stays: Sequence[Stay], has_new_report: bool, facts: Facts
) -> Iterator[Verdict]:
    """Move slid commitments back if their obstacle has gone. The solver also moves live stays and
    those with unloaders, so those move here only after a new report. Otherwise the two would
    keep undoing each other."""
    with_unloaders = {stay.call_id for stay in stays if stay.unloaders}
    for verdict in verdicts:
        stay, stored, call = verdict.stay, verdict.stored, facts.calls.get(verdict.call_id)
        has_unloaders = call and with_unloaders & {call.call_id, call.follows}
        may_go_back = has_new_report or not (has_unloaders or (stay and facts.is_live(stay)))
        sooner = _slid_back(verdict, stays, facts) if may_go_back else None
        if sooner is None:
            yield verdict
            continue
        stays = [sooner if other is verdict.stay else other for other in stays]
        if verdict.pushed_by and stored and sooner.berth_at > stored.berth_at:
            yield slide_verdict(stored, sooner, verdict.pushed_by, facts)
        else:
            reason = words.slid_back(sooner, facts.settings.zone)
            yield stands(stored, replace(sooner, why=reason), reason, "moved")


def _slid_back(verdict: Verdict, others: Sequence[Stay], facts: Facts) -> Stay | None:
    stay, call = verdict.stay, facts.calls.get(verdict.call_id)
    if stay is None or call is None or call.fault or stay.berth_at <= facts.now:
        return None
    if (old_time := slid_from(verdict, facts)) is None:
        return None
    old_time = max(old_time, call.pinned_at or old_time)
    # At its old time it has the grace, as it would have had if the report had come promptly.
    back = worked(facts.port, call, replace(stay, berth_at=old_time), others, facts.now)
    is_in_time = max(facts.earliest_start, call.ready_from) <= old_time < stay.berth_at
    if is_in_time and is_clear(facts.port, call, back, others, with_grace=True):
        return back
    slide = _slid(call, back, others, facts)
    return slide[0] if slide and slide[0].berth_at < stay.berth_at else None
