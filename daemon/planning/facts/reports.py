"""Where and until when each vessel lies that has a berthing or a departure reported.

A report beats the plan. What the reports leave out comes from the stay that was expected.
"""

from collections.abc import Collection, Sequence

from ....db.language import tr
from ....db.records import Call, ReleasedStay, ReleaseKind, Stay, spells_between
from ....db.records.copying import replace
from .. import words
from ..grid import FOREVER, HOUR, SECOND
from ..port import Port
from ..port.obstacles import delays
from ..port.sharing import share
from ..port.suitability import why_unsuited
from ..port.timing import precedence
from ..port.unloaders import job_for, spells_of_rivals
from .ends import Berthing, with_ends
from .known import NEVER_BERTHED, RECENT, Facts, Reported, Verdict, stands


def take_reports(
    facts: Facts, restored: Sequence[Stay] = (), absent: Collection[str] = ()
) -> Reported:
    """`restored` stays share the unloaders in place of their calls' commitments. The calls that are
    `absent` get no unloaders."""
    snapshot, committed = facts.snapshot, facts.port.commitments
    planned = {stay.call_id: stay for stay in snapshot.tentative} | committed
    calls = [call for call in snapshot.calls if call.is_reported]
    calls.sort(key=lambda call: (call.berthed_at or call.arrival, precedence(call)))
    berthings, awaited = {}, set()
    for call in calls:
        earlier = snapshot.released.get(call.call_id, ())
        expected = expected_stay(call, planned.get(call.call_id), earlier)
        if expected or earlier or facts.has_alert(call, NEVER_BERTHED):
            awaited.add(call.call_id)
        stay, is_located = _place(call, expected, facts)
        if stay:
            # A call that was over before the planner knew of it gets no row.
            is_known = bool(expected) or (call.departed_at or FOREVER) > facts.reviewed_at
            berthings[call.call_id] = Berthing(call, stay, expected, is_located and is_known)
    believed = committed | {stay.call_id: stay for stay in restored}
    present = [stay for call_id, stay in believed.items() if call_id not in absent]
    stays = with_ends(list(berthings.values()), present, facts)

    verdicts, holds, lost, never_berthed = [], [], [], []
    for call in calls:
        stay, stored = stays.get(call.call_id), committed.get(call.call_id)
        if stay and berthings[call.call_id].is_stored:
            verdicts.append(stands(stored, stay, _reason(call, stay, stored, facts)))
            continue
        if stay and not facts.is_forgotten(stay.depart_at):
            holds.append(replace(stay, spells=()))
        if not call.departed_at:
            lost.append((call, stay))
        was_waiting = call.call_id in awaited and not (stay or call.berthed_at or call.cancelled)
        if was_waiting and call.departed_at and call.departed_at + RECENT > facts.now:
            never_berthed.append(call)
        if stored:
            # It counts as a cancellation so that its stay comes back if the report was a mistake.
            kind: ReleaseKind = "cancelled" if was_waiting else "broken"
            reason = tr("Its reports show that it did not lie there then.")
            verdicts.append(Verdict(call.call_id, stored, None, kind, reason))
    return Reported(tuple(verdicts), tuple(holds), tuple(lost), tuple(never_berthed), stays)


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


def _place(call: Call, expected: Stay | None, facts: Facts) -> tuple[Stay | None, bool]:
    """The call's stay, not yet with its end, and with `expected` filling in for missing reports.

    Also says whether its position is known. If not, the stay covers the whole quay. There is no
    stay if the quay or the berthing time is unknown too.
    """
    port = facts.port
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
    spells = expected.spells if expected and is_located else ()
    if expected and expected.work_start != began_at:
        # It did not begin as planned, but the rest of the plan can still serve.
        spells = spells_between(spells, facts.now if call.shifted_at else began_at, FOREVER)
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
        why=tr("It lies where and when it was reported."),
        unloaders=here.unloaders if here else None,
        spells=spells,
        work_hours=_earlier_work_hours(expected if is_located else None),
        began_at=began_at if call.shifted_at else None,
    )
    return (_after_shift(call, stay, expected, facts) if call.shifted_at else stay), is_located


def _only_quay(call: Call, port: Port) -> str | None:
    quays = port.quays
    suited = [name for name, quay in quays.items() if not why_unsuited(call, quay, port.settings)]
    names = list(quays) if len(quays) == 1 else suited
    return call.pinned_quay or (names[0] if len(names) == 1 else None)


def _earlier_work_hours(expected: Stay | None) -> float:
    """The hours of work to go by if the call no longer says how many it needs."""
    if expected and (expected.work_hours or expected.basis != "overstay"):
        return expected.work_hours or expected.handling_hours
    return SECOND / HOUR


def _after_shift(call: Call, stay: Stay, expected: Stay | None, facts: Facts) -> Stay:
    """The stay with the work that was done before it shifted, at the pace of its earlier place."""
    if expected and expected.berth_at == stay.berth_at and expected.work_done is not None:
        return replace(stay, work_done=expected.work_done)
    port, shifted_at = facts.port, stay.berth_at
    before = replace(expected or stay, spells=stay.spells)
    if not (expected and before.began_at and before.berth_at < shifted_at):
        before = replace(before, berth_at=stay.work_start, work_done=None)
    call = replace(call, tonnes_left=None)
    if job := job_for(port, call, before):
        taken = spells_of_rivals(before, port.snapshot.commitments)
        (spells,) = share([replace(job, ends_by=shifted_at)], facts.now, taken, insists=True)
        share_here = job.done_in(spells) / job.work if job.work else 1.0
    else:
        spells, work_end = (), port.timed(call, before).work_end
        share_here = (shifted_at - before.berth_at) / (work_end - before.berth_at)
    earlier = spells_between(stay.spells, stay.work_start, before.berth_at)
    return replace(
        stay,
        spells=(*earlier, *spells, *spells_between(stay.spells, shifted_at, FOREVER)),
        work_done=1 - (1 - (before.work_done or 0)) * (1 - min(1.0, share_here)),
    )


def _reason(call: Call, stay: Stay, stored: Stay | None, facts: Facts) -> str:
    if stay.basis == "overstay":
        return tr(
            "It has overstayed, and keeps its place until {time}.", time=facts.clock(stay.depart_at)
        )
    place = words.place(stay, facts.settings.zone)
    if call.departed_at:
        return tr("It is reported as departed: {place}.", place=place)
    if stored and stay.began_at and stored.berth_at != stay.berth_at:
        return tr("It is reported to have shifted: {place}.", place=place)
    causes = delays(call, stay, facts.port)
    if stored and stay.berths_as(stored) and causes and not call.etd:
        return " ".join([*causes, words.now_leaves(stay, facts.settings.zone)])
    was_held = stored and stay.berths_as(stored) and stay.work_end == stored.work_end
    if stored and was_held and stay.depart_at < stored.depart_at:
        return tr(
            "What kept it from sailing is over, so it leaves at {time}.",
            time=facts.clock(stay.depart_at),
        )
    return " ".join([tr("It is reported alongside: {place}.", place=place), *causes])
