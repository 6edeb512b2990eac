"""What becomes of the commitments that no report speaks of.

Reports have the first claim to the quay. Next come the vessels taken to be alongside, since their
time has come and nothing says otherwise. Then come those still to berth, each in its turn, and
last any whose own call has grown.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ....db.records import Call, Stay
from ..overlaps import TOLERANCE_M
from ..port.obstacles import Obstacle, delays, obstacles, why_cannot_sail
from ..port.order import leader_of
from ..port.unloaders import worked
from ..states import has_begun
from .breaking import own_cause
from .moment import RECENT, Moment, Verdict, released, says_the_same, stands
from .proofs import cut_short, proof_against
from .reports import Reported
from .restoring import restored
from .sliding import keeps_turn, slid

RESTORED = "What took its stay away was withdrawn, so it has that stay back."


@dataclass(frozen=True)
class _Claim:
    """A call's claim to a place, before it is held against the others'."""

    # `None` if the call is deleted or unreadable, and its stay stands as it is.
    call: Call | None
    stored: Stay | None
    stay: Stay
    # Why it cannot begin at its time, if that is known already.
    missed: str = ""

    @property
    def is_restored(self) -> bool:
        return self.stay is not self.stored

    def lost(self, reason: str) -> Verdict:
        return Verdict(self.stay.call_id, self.stored, None, "broken", reason.strip())


def judge_commitments(moment: Moment, reported: Reported) -> list[Verdict]:
    verdicts, claims = _claims(moment, reported)
    by_report = [verdict.stay for verdict in reported.verdicts if verdict.stay]
    ahead, waiting = list(by_report), []
    for claim in sorted(claims, key=lambda claim: (claim.stay.berth_at, claim.stay.call_id)):
        if claim.missed or not has_begun(claim.stay, moment.now, moment.live_since):
            waiting.append(claim)
        elif isinstance(outcome := _alongside(claim, by_report, ahead, moment), _Claim):
            waiting.append(outcome)
        else:
            verdicts.append(outcome)
            ahead += filter(None, [outcome.stay])
    ahead += reported.holds
    for claim in _in_turn(waiting, moment):
        verdicts.append(_still_to_berth(claim, ahead, moment))
        ahead += filter(None, [verdicts[-1].stay])
    return verdicts


def _claims(moment: Moment, reported: Reported) -> tuple[list[Verdict], list[_Claim]]:
    """The commitments that their own calls break, and the claims that are left."""
    port, now = moment.port, moment.now
    stored = {stay.call_id: stay for stay in port.snapshot.commitments}
    unreported = {
        i: stay for i, stay in stored.items() if not (i in port.calls and port.calls[i].is_reported)
    }
    alongside = [replace(v.stay, basis="reported") for v in reported.verdicts if v.stay]
    alongside += (
        s for s in unreported.values() if not s.is_reported and has_begun(s, now, moment.live_since)
    )
    verdicts, claims = [], []
    for call_id in sorted({*unreported, *port.snapshot.released}):
        call, old = port.calls.get(call_id), unreported.get(call_id)
        if call and call.is_reported:
            continue
        call = None if call is None or call.fault else call
        stay = (call and restored(call, old, alongside, moment)) or old
        if stay is None:
            continue
        cause = own_cause(stay, moment)
        if not cause and call and stay.is_reported:
            cause = "broken", "Its reports were withdrawn."
        if cause:
            verdicts += [released(old, *cause)] if old else []
        else:
            is_late = stay is not old and stay.basis == "planned" and stay.berth_at < now
            claims.append(_Claim(call, old, stay, "Its reports were withdrawn." if is_late else ""))
    return verdicts, claims


def _alongside(
    claim: _Claim, by_report: Sequence[Stay], ahead: Sequence[Stay], moment: Moment
) -> Verdict | _Claim:
    """The verdict on a stay taken to have begun or, if it cannot have, its claim to go next."""
    old = claim.stay
    new = _as_it_goes_on(claim.call, old, ahead, moment) if claim.call else old
    change = RESTORED if claim.is_restored else _what_changed(claim.call, old, new, moment)
    if moment.is_recent(new) and (shorter := cut_short(old, new, by_report, moment)) != new:
        new, change = shorter, "It is taken to have left when the next vessel berthed in its place."
    proof = proof_against(old, new, ahead, moment)
    if proof is None:
        return stands(claim.stored, new, change)
    if proof.kind == "closure" or claim.call is None:
        return claim.lost(f"{change} It clashes with {proof.what}.")
    return replace(claim, missed=f"It clashes with {proof.what}.")


def _as_it_goes_on(call: Call, stay: Stay, ahead: Sequence[Stay], moment: Moment) -> Stay:
    """A stay that has begun, with its call's present length and end. History is left alone."""
    port, reviewed_at, new = moment.port, moment.reviewed_at, stay
    is_open = max(stay.depart_at, call.etd or stay.depart_at) > reviewed_at
    if is_open or (stay.basis == "assumed" and moment.is_recent(stay)):
        resized = worked(
            port, call, replace(_resized(call, stay), basis="assumed"), ahead, is_there=True
        )
        # One that was cut short goes on again if the report that cut it is withdrawn.
        new = resized if is_open or resized.depart_at > reviewed_at else stay
    # With no berthing reported, the ETD may be a line-up's, made before the vessel had to wait.
    if call.etd and call.etd > max(new.work_end, reviewed_at - RECENT):
        new = port.leaving(call, new, call.etd)
    return stay if says_the_same(stay, new) else replace(new, basis="assumed")


def _in_turn(claims: Sequence[_Claim], moment: Moment) -> Iterator[_Claim]:
    """By berthing time, but each after the call that it follows, if that had the earlier time."""

    def turn(claim: _Claim) -> tuple[int, object]:
        rank = 0 if claim.is_restored or claim.missed else 2 if _has_grown(claim, moment) else 1
        return rank, claim.stay.berth_at

    left = {claim.stay.call_id: claim for claim in sorted(claims, key=turn)}

    def with_leader(claim: _Claim) -> Iterator[_Claim]:
        del left[claim.stay.call_id]
        leader = claim.call and leader_of(claim.call, moment.port.calls)
        first = left.get(leader.call_id) if leader else None
        if first and first.stay.berth_at < claim.stay.berth_at:
            yield from with_leader(first)
        yield claim

    while left:
        yield from with_leader(next(iter(left.values())))


def _has_grown(claim: _Claim, moment: Moment) -> bool:
    """Whether the call itself now needs more quay or more work than it was given."""
    call, stay = claim.call, claim.stay
    if call is None:
        return False
    work = moment.port.work(call, stay.quay, stay.unloaders)
    is_longer = work and work.total_seconds() > 3600 * (stay.work_hours or stay.handling_hours) + 1
    return bool(is_longer) or stay.from_m + call.loa_m > stay.to_m + TOLERANCE_M


def _still_to_berth(claim: _Claim, ahead: Sequence[Stay], moment: Moment) -> Verdict:
    verdict = _kept_or_slid(claim, ahead, moment)
    # Its new row must pass what the old one did, and what one taken to be alongside was spared.
    cause = own_cause(verdict.new_row, moment) if verdict.new_row else None
    return claim.lost(f"{claim.missed} {cause[1]}") if cause else verdict


def _kept_or_slid(claim: _Claim, ahead: Sequence[Stay], moment: Moment) -> Verdict:
    port, old = moment.port, claim.stay
    # An unreadable call is judged as one that needs just what it was given.
    call = claim.call or Call(old.call_id, old.vessel_name, old.to_m - old.from_m, old.eta)
    new = worked(port, call, _resized(call, old), ahead, is_there=False) if claim.call else old
    change = RESTORED if claim.is_restored else _what_changed(claim.call, old, new, moment)
    obstacle = _first_obstacle(claim, call, new, ahead, moment)
    if not (obstacle or claim.missed):
        if claim.call and (limits := why_cannot_sail(port, call, new)):
            return claim.lost(f"It could not sail afterwards, as it must wait for {limits}.")
        return stands(claim.stored, new, change)

    clash = claim.missed or _clash(obstacle)
    is_pushed = (
        obstacle and obstacle.kind not in ("closure", "tide") and not _has_grown(claim, moment)
    )
    slide = slid(call, new, ahead, moment) if claim.call and (claim.missed or is_pushed) else None
    if slide is None:
        return claim.lost(f"{change} {clash}")
    later, last_obstacle = slide
    if last_obstacle and last_obstacle.what not in clash and last_obstacle.kind != "vessel":
        clash += f" {_clash(last_obstacle)}"
    reason = f"{clash} {keeps_turn(later, moment)}"
    return stands(claim.stored, replace(later, why=reason), reason, "moved")


def _first_obstacle(
    claim: _Claim, call: Call, new: Stay, ahead: Sequence[Stay], moment: Moment
) -> Obstacle | None:
    # Two stays as they were planned need no new look, even if the gap settings have grown since.
    as_planned = {id(stay) for stay in moment.port.snapshot.commitments if stay.basis == "planned"}
    is_as_planned = not claim.is_restored and says_the_same(claim.stay, new)
    neighbours = {it.call_id for it in ahead if is_as_planned and id(it) in as_planned}
    return next(obstacles(moment.port, call, new, ahead, neighbours), None)


def _clash(obstacle: Obstacle | None) -> str:
    if obstacle is None:
        return ""
    verb = "clashes with" if obstacle.kind in ("closure", "vessel") else "must wait for"
    return f"It {verb} {obstacle.what}."


def _resized(call: Call, stay: Stay) -> Stay:
    return replace(stay, to_m=round(stay.from_m + call.loa_m, 6))


def _what_changed(call: Call | None, old: Stay, new: Stay, moment: Moment) -> str:
    changes = []
    if new.to_m != old.to_m:
        changes.append(f"Its length changed to {new.to_m - new.from_m:g} m.")
    if new.unloaders != old.unloaders:
        changes.append(f"Its unloaders changed to {new.unloaders or 'none counted'}.")
    if call and (new.work_end, new.depart_at) != (old.work_end, old.depart_at):
        causes = delays(call, new, moment.port) or ["Its handling time or ETD changed."]
        changes += [*causes, f"It now leaves at {moment.clock(new.depart_at)}."]
    return " ".join(changes)
