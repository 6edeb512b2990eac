"""What becomes of the commitments that no report speaks of.

Reports have the first claim to the quay. Next come the vessels taken to be alongside, since their
time has come and nothing says otherwise. Then come those still to berth, each in its turn, and
last any whose own call has grown.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ....db.records import Call, Stay
from ....db.records.copying import replace
from .. import words
from ..port.obstacles import Obstacle, delays, obstacles, why_cannot_sail
from ..port.order import leader_of
from ..port.overlaps import TOLERANCE_M
from ..port.unloaders import worked
from ..states import has_begun
from .breaking import own_cause, why_late
from .moment import RECENT, Moment, Verdict, released, says_the_same, stands
from .proofs import cut_short, proof_against, taken_over_at
from .reports import Reported
from .restoring import restored
from .sliding import slid, slid_back, slide_verdict
from .working import is_open

NO_COUNT = "Its quay no longer counts its unloaders."
RESTORED = "What took its stay away was withdrawn, so it has that stay back."


@dataclass(frozen=True)
class _Turn:
    """A call's turn at a place, before it is held against the others'."""

    # `None` if the call is deleted or unreadable, and its stay stands as it is.
    call: Call | None
    stored: Stay | None
    stay: Stay
    # Why it must slide, if that is known already.
    slides_for: str = ""
    # The stay as it was timed together with its neighbours, if its time has come.
    timed: Stay | None = None

    @property
    def is_restored(self) -> bool:
        return self.stay is not self.stored

    def lost(self, reason: str, pushed_by: str = "") -> Verdict:
        reason = f"{reason} {pushed_by}".strip()
        return Verdict(self.stay.call_id, self.stored, None, "broken", reason, pushed_by)


def judge_commitments(moment: Moment, reported: Reported) -> list[Verdict]:
    verdicts, turns = _turns(moment, reported)
    by_report = [verdict.stay for verdict in reported.verdicts if verdict.stay]
    ahead, waiting = list(by_report), []
    for turn in sorted(turns, key=lambda turn: (turn.stay.berth_at, turn.stay.call_id)):
        if turn.slides_for or not has_begun(turn.stay, moment.now, moment.live_since):
            waiting.append(turn)
        elif isinstance(outcome := _alongside(turn, by_report, ahead, moment), _Turn):
            waiting.append(outcome)
        else:
            verdicts.append(outcome)
            ahead += filter(None, [outcome.stay])
    ahead += reported.holds
    for turn in _in_turn(waiting, moment):
        verdicts.append(_still_to_berth(turn, ahead, moment))
        ahead += filter(None, [verdicts[-1].stay])
    return verdicts if moment.live_since else list(_with_slides_undone(verdicts, ahead, moment))


def restored_stays(moment: Moment, reported: Reported, verdicts: Sequence[Verdict]) -> list[Stay]:
    """The earlier stays that vessels alongside have got back, as they were."""
    back = {it.call_id for it in verdicts if it.reason == RESTORED and it.stay}
    turns = _turns(moment, reported)[1] if back else []
    return [it.stay for it in turns if it.stay.call_id in back and it.stay.basis == "assumed"]


def _with_slides_undone(
    verdicts: Sequence[Verdict], stays: Sequence[Stay], moment: Moment
) -> Iterator[Verdict]:
    """Under live commitments there is no need, since the solver brings every vessel forward."""
    for verdict in verdicts:
        sooner = slid_back(verdict, stays, moment)
        if sooner is None:
            yield verdict
            continue
        stays = [sooner if other is verdict.stay else other for other in stays]
        reason = f"What made it slide has gone, so it goes back to {moment.clock(sooner.berth_at)}."
        if verdict.pushed_by and verdict.stored and sooner.berth_at > verdict.stored.berth_at:
            yield slide_verdict(verdict.stored, sooner, verdict.pushed_by, moment)
        else:
            yield stands(verdict.stored, replace(sooner, why=reason), reason, "moved")


def _turns(moment: Moment, reported: Reported) -> tuple[list[Verdict], list[_Turn]]:
    """The commitments that their own calls break, and the turns that are left."""
    port, now = moment.port, moment.now
    stored = {stay.call_id: stay for stay in port.snapshot.commitments}
    unreported = {
        i: stay for i, stay in stored.items() if not (i in port.calls and port.calls[i].is_reported)
    }
    alongside = [replace(v.stay, basis="reported") for v in reported.verdicts if v.stay]
    alongside += (
        s for s in unreported.values() if not s.is_reported and has_begun(s, now, moment.live_since)
    )
    verdicts, turns = [], []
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
            missed = "Its reports were withdrawn." if is_late else ""
            timed = reported.neighbours.get(call_id)
            timed = timed if timed and timed.berth_at == stay.berth_at else None
            turns.append(_Turn(call, old, stay, missed or why_late(stay, moment) or "", timed))
    return verdicts, turns


def _alongside(
    turn: _Turn, by_report: Sequence[Stay], ahead: Sequence[Stay], moment: Moment
) -> Verdict | _Turn:
    """The verdict on a stay taken to have begun or, if it cannot have, its turn to go next."""
    old = turn.stay
    new = _as_it_goes_on(turn, turn.call, ahead, moment) if turn.call else old
    change = RESTORED if turn.is_restored else _what_changed(turn.call, old, new, moment)
    gone_at = taken_over_at(old, new, by_report, moment) if moment.is_recent(new) else None
    if gone_at and (gone_at < new.depart_at or gone_at == new.depart_at < old.depart_at):
        new = cut_short(new, gone_at)
        change = "It is taken to have left when the next vessel berthed in its place."
    proof = proof_against(old, new, ahead, moment)
    if proof is None:
        return stands(turn.stored, new, change)
    if proof.kind == "closure" or turn.call is None:
        return turn.lost(change, _clash(proof))
    return replace(turn, slides_for=_clash(proof))


def _as_it_goes_on(turn: _Turn, call: Call, ahead: Sequence[Stay], moment: Moment) -> Stay:
    """A stay that has begun, with its call's present length and end.

    One that the last run saw end is history, and a new handling time does not stretch it.
    """
    port, reviewed_at, stay = moment.port, moment.reviewed_at, turn.stay
    new, may_change = stay, is_open(call, stay, moment)
    if may_change or (stay.basis == "assumed" and moment.is_recent(stay)):
        fresh = turn.timed or worked(port, call, replace(stay, basis="assumed"), ahead, moment.now)
        # One that was cut short goes on again if the report that cut it is withdrawn.
        new = fresh if may_change or fresh.depart_at > reviewed_at else stay
    if turn.timed and new is stay:
        # A late report on a neighbour may have changed how its work was shared.
        new = replace(stay, spells=turn.timed.spells, unloaders=turn.timed.unloaders)
    # With no berthing reported, the ETD may be a line-up's, made before the vessel had to wait.
    if call.etd and call.etd > max(new.work_end, reviewed_at - RECENT):
        new = port.leaving(call, new, call.etd)
    return stay if says_the_same(stay, new) else replace(new, basis="assumed")


def _in_turn(turns: Sequence[_Turn], moment: Moment) -> Iterator[_Turn]:
    """By berthing time, but each after the call that it follows, if that had the earlier time."""

    def precedence(turn: _Turn) -> tuple[int, object]:
        rank = 0 if turn.is_restored or turn.slides_for else 2 if _has_grown(turn, moment) else 1
        return rank, turn.stay.berth_at

    left = {turn.stay.call_id: turn for turn in sorted(turns, key=precedence)}

    def with_leader(turn: _Turn) -> Iterator[_Turn]:
        del left[turn.stay.call_id]
        leader = turn.call and leader_of(turn.call, moment.port.calls)
        first = left.get(leader.call_id) if leader else None
        if first and first.stay.berth_at < turn.stay.berth_at:
            yield from with_leader(first)
        yield turn

    while left:
        yield from with_leader(next(iter(left.values())))


def _has_grown(turn: _Turn, moment: Moment) -> bool:
    """Whether the call itself now needs more quay or more work than it was given."""
    call, stay = turn.call, turn.stay
    if call is None:
        return False
    work = moment.port.work(call, stay.quay)
    is_longer = work and work.total_seconds() > 3600 * (stay.work_hours or stay.handling_hours) + 1
    return bool(is_longer) or stay.from_m + call.loa_m > stay.to_m + TOLERANCE_M


def _still_to_berth(turn: _Turn, ahead: Sequence[Stay], moment: Moment) -> Verdict:
    verdict = _kept_or_slid(turn, ahead, moment)
    # Its new row must pass what the old one did, and what one taken to be alongside was spared.
    cause = own_cause(verdict.new_row, moment) if verdict.new_row else None
    return turn.lost(cause[1], turn.slides_for) if cause else verdict


def _kept_or_slid(turn: _Turn, ahead: Sequence[Stay], moment: Moment) -> Verdict:
    port, old = moment.port, turn.stay
    # An unreadable call is judged as one that needs just what it was given.
    call = turn.call or Call(old.call_id, old.vessel_name, old.to_m - old.from_m, old.eta)
    # One that a report shows not to have berthed is timed afresh, wherever it slides to.
    timed = None if turn.slides_for else turn.timed
    new = timed or (worked(port, call, old, ahead, moment.now) if turn.call else old)
    change = RESTORED if turn.is_restored else _what_changed(turn.call, old, new, moment)
    obstacle = _first_obstacle(turn, call, new, ahead, moment)
    if not (obstacle or turn.slides_for):
        if turn.call and (limits := why_cannot_sail(port, call, new)):
            return turn.lost(f"It could not sail afterwards, as it must wait for {limits}.")
        return stands(turn.stored, new, change)

    clash = turn.slides_for or _clash(obstacle)
    is_pushed = (
        obstacle and obstacle.kind not in ("closure", "tide") and not _has_grown(turn, moment)
    )
    slide = slid(call, new, ahead, moment) if turn.call and (turn.slides_for or is_pushed) else None
    if slide is None:
        return turn.lost(change, clash)
    later, last_obstacle = slide
    if last_obstacle and last_obstacle != obstacle and last_obstacle.kind != "vessel":
        clash += f" {_clash(last_obstacle)}"
    return slide_verdict(turn.stored, replace(later, why=clash), clash, moment)


def _first_obstacle(
    turn: _Turn, call: Call, new: Stay, ahead: Sequence[Stay], moment: Moment
) -> Obstacle | None:
    stored = {id(stay) for stay in moment.port.snapshot.commitments}
    is_unchanged = not turn.is_restored and says_the_same(turn.stay, new)
    unchanged = [stay for stay in ahead if is_unchanged and id(stay) in stored]
    return next(obstacles(moment.port, call, new, ahead, unchanged), None)


def _clash(obstacle: Obstacle | None) -> str:
    if obstacle is None:
        return ""
    verb = "clashes with" if obstacle.kind in ("closure", "vessel") else "must wait for"
    return f"It {verb} {obstacle.what}."


def _what_changed(call: Call | None, old: Stay, new: Stay, moment: Moment) -> str:
    changes = []
    if new.to_m != old.to_m:
        changes.append(f"Its length changed to {new.to_m - new.from_m:g} m.")
    if old.unloaders and not new.unloaders:
        changes.append(NO_COUNT)
    elif new.unloaders and not (old.unloaders and words.unloaders(old) == words.unloaders(new)):
        changes.append(f"It is now worked by {words.unloaders(new)}.")
    if call and (new.work_end, new.depart_at) != (old.work_end, old.depart_at):
        has_new_limits = old.spells and new.spells and old.spells[-1].crew != new.spells[-1].crew
        is_same_work = new.work_hours == old.work_hours or has_new_limits
        is_same_work = bool(new.unloaders and is_same_work and not call.etd)
        causes = delays(call, new, moment.port)
        causes = causes or ([] if is_same_work else ["Its handling time or ETD changed."])
        changes += [*causes, f"It now leaves at {moment.clock(new.depart_at)}."]
    if new.spells != old.spells and not changes:
        changes.append("The record of its work is brought into line with the facts.")
    return " ".join(changes)
