"""Where and until when each reported vessel lies. A report beats everything else."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

from ....db.records import Call, ReleasedStay, ReleaseKind, Stay
from .. import words
from ..grid import SECOND, hours
from ..port import Port
from ..port.obstacles import delays
from ..port.suitability import why_unsuited
from ..port.unloaders import with_unloaders
from .moment import RECENT, Moment, Verdict, released, stands

WHY = "It lies where and when it was reported."


@dataclass(frozen=True)
class Reported:
    verdicts: tuple[Verdict, ...]
    # Stays that take up quay but are no commitment: gone, or of unknown position.
    holds: tuple[Stay, ...]
    # The vessels alongside at an unknown position, each with the whole quay held for it, if any.
    lost: tuple[tuple[Call, Stay | None], ...]
    # The calls that were waiting for their berth when they were reported to have left.
    never_berthed: tuple[Call, ...]


def take_reports(moment: Moment) -> Reported:
    snapshot = moment.port.snapshot
    committed = {stay.call_id: stay for stay in snapshot.commitments}
    planned = {stay.call_id: stay for stay in snapshot.tentative} | committed
    verdicts, holds, lost, never_berthed = [], [], [], []
    stays: list[Stay] = []
    # In order of berthing, since the first to come has the first claim to the unloaders.
    reported = (call for call in snapshot.calls if call.is_reported)
    for call in sorted(reported, key=lambda it: (it.berthed_at or it.arrival, it.call_id)):
        stored = committed.get(call.call_id)
        earlier = snapshot.released.get(call.call_id, ())
        expected = expected_stay(call, planned.get(call.call_id), earlier)
        stay, is_located = _place(call, expected, moment.port)
        if stay:
            stay = _with_end(call, stay, expected, stays, moment, is_stored=is_located)
            stays.append(stay)
        # Calls that were over before the planner knew of them get no row.
        if stay and is_located and (expected or stay.depart_at > moment.reviewed_at):
            verdicts.append(stands(stored, stay, _reason(call, stay, stored, moment)))
            continue
        if stay and stay.depart_at + RECENT > moment.now:
            holds.append(stay)
        if not call.departed_at:
            lost.append((call, stay))
        was_waiting = not (stay or call.berthed_at or call.cancelled) and (expected or earlier)
        if was_waiting and call.departed_at and call.departed_at + RECENT > moment.now:
            never_berthed.append(call)
        if stored:
            # As with a cancellation, a slip that is taken back then restores its stay.
            kind: ReleaseKind = "cancelled" if was_waiting else "broken"
            verdicts.append(
                released(stored, kind, "Its reports show that it did not lie there then.")
            )
    return Reported(tuple(verdicts), tuple(holds), tuple(lost), tuple(never_berthed))


def expected_stay(call: Call, planned: Stay | None, earlier: Sequence[ReleasedStay]) -> Stay | None:
    """The place the vessel had when it berthed. A late report may be older than its present one."""
    if planned and planned.is_reported:
        return planned
    left_at = call.departed_at
    left_before_plan = left_at and (planned is None or left_at <= planned.berth_at)
    for row in (row for row in earlier if row.kind != "amended"):
        if call.berthed_at:
            if call.berthed_at < row.released_at:
                return row.stay
        elif left_at and left_before_plan and row.stay.berth_at < min(left_at, row.released_at):
            return row.stay
    return planned


def _place(call: Call, expected: Stay | None, port: Port) -> tuple[Stay | None, bool]:
    """The call's stay, not yet with its end, and with `expected` filling in for missing reports.

    Also says whether its position is known. If not, the stay covers the whole quay. There is no
    stay if the quay or the berthing time is unknown too.
    """
    name = call.berthed_quay or (expected.quay if expected else _only_quay(call, port))
    began_at = call.berthed_at or (expected.work_start if expected else None)
    if name is None or began_at is None or (call.departed_at and call.departed_at <= began_at):
        return None, False
    here = expected if expected and expected.quay == name else None
    from_m = here.from_m if here and call.berthed_from_m is None else call.berthed_from_m
    hull_m = call.loa_m or (expected.to_m - expected.from_m if expected else 0)
    if from_m is not None and hull_m:
        is_located, to_m = True, round(from_m + hull_m, 6)
    elif name in port.quays:
        is_located, from_m, to_m = False, 0.0, port.quays[name].length_m
    else:
        return None, False
    berth_at = call.shifted_at or began_at
    stay = Stay(
        call_id=call.call_id,
        vessel_name=call.vessel_name,
        quay=name,
        from_m=from_m,
        to_m=to_m,
        berth_at=berth_at,
        depart_at=berth_at + SECOND,
        eta=call.arrival,
        weight=call.weight,
        basis="reported",
        why=WHY,
        unloaders=here.unloaders if here else None,
        unloaders_lost=here.unloaders_lost if here else None,
        work_hours=_earlier_work_hours(expected if is_located else None),
        began_at=began_at if call.shifted_at else None,
    )
    if call.shifted_at:
        stay = replace(stay, work_done=_work_done(call, stay, expected, port))
    return stay, is_located


def _only_quay(call: Call, port: Port) -> str | None:
    quays = port.quays
    suited = [name for name, quay in quays.items() if not why_unsuited(call, quay, port.settings)]
    names = list(quays) if len(quays) == 1 else suited
    return call.pinned_quay or (names[0] if len(names) == 1 else None)


def _earlier_work_hours(expected: Stay | None) -> float:
    """Serves if the call no longer says how much work it needs."""
    if expected and (expected.work_hours or expected.basis != "overstay"):
        return expected.work_hours or expected.handling_hours
    return SECOND / timedelta(hours=1)


def _work_done(call: Call, stay: Stay, expected: Stay | None, port: Port) -> float:
    """The share of its work that was done when it shifted, at the pace of its earlier place."""
    if expected and expected.berth_at == stay.berth_at and expected.work_done is not None:
        return expected.work_done
    before = expected or stay
    if not (before is expected and before.began_at and before.berth_at < stay.berth_at):
        before = replace(before, berth_at=stay.work_start, work_done=None)
    before = port.timed(replace(call, tonnes_left=None), before)
    share_here = min(1.0, (stay.berth_at - before.berth_at) / (before.work_end - before.berth_at))
    return 1 - (1 - (before.work_done or 0)) * (1 - share_here)


def _with_end(
    call: Call,
    stay: Stay,
    expected: Stay | None,
    ahead: Sequence[Stay],
    moment: Moment,
    *,
    is_stored: bool,
) -> Stay:
    port, now = moment.port, moment.now
    recorded = expected if expected and expected.berth_at == stay.berth_at else None
    if recorded and recorded.depart_at == call.departed_at:
        return replace(stay, depart_at=recorded.depart_at, work_ends_at=recorded.work_ends_at)
    # Once recorded, it keeps its unloaders. Until then it takes what the others have left.
    is_recorded = recorded is not None and recorded.is_reported
    stay = with_unloaders(port, call, stay, ahead, may_take_fewer=not is_recorded)
    if call.etd and call.etd > stay.berth_at:
        has_progress = call.tonnes_left is not None
        stay = port.leaving(call, stay, max(call.etd, stay.work_end) if has_progress else call.etd)
    # Work that has ended is not taken up again because the vessel is slow to sail.
    ended_at = stay.work_end if stay.work_ends_at or call.tonnes_left == 0 else None
    if call.departed_at:
        ended_at = ended_at or (recorded.work_ends_at if recorded else None)
        work_ends_at = ended_at if ended_at and ended_at < call.departed_at else None
        return replace(stay, depart_at=call.departed_at, work_ends_at=work_ends_at)
    if stay.depart_at > now:
        return stay
    overstay = replace(stay, basis="overstay")
    # Renewed only when it runs out, or every tick would push the next vessel a little further.
    if recorded and recorded.basis == "overstay":
        kept = port.leaving(call, overstay, recorded.depart_at if ended_at else recorded.work_end)
        if min(kept.depart_at, recorded.depart_at) > now:
            return replace(kept, work_ends_at=ended_at or kept.work_ends_at)
    step, due = hours(moment.settings.overstay_hours), stay.depart_at
    # With no stored stay to remember it, the end moves in whole steps from the time it was due.
    until = now + step if is_stored else due + step * ((now - due) // step + 1)
    overstay = port.leaving(call, overstay, until)
    return replace(overstay, work_ends_at=ended_at or overstay.work_ends_at)


def _reason(call: Call, stay: Stay, stored: Stay | None, moment: Moment) -> str:
    if stay.basis == "overstay":
        return f"It has overstayed, and keeps its place until {moment.clock(stay.depart_at)}."
    place = words.place(stay, moment.settings.zone)
    if call.departed_at:
        return f"It is reported as departed: {place}."
    if stored and stay.began_at and stored.berth_at != stay.berth_at:
        return f"It is reported to have shifted: {place}."
    causes = delays(call, stay, moment.port)
    if (
        stored
        and (stored.stretch, stored.berth_at) == (stay.stretch, stay.berth_at)
        and causes
        and not call.etd
    ):
        return " ".join([*causes, f"It now leaves at {moment.clock(stay.depart_at)}."])
    return " ".join([f"It is reported alongside: {place}.", *causes])
