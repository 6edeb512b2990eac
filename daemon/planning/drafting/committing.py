"""Which of a run's stays are committed, and what is carried over to the next day."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ....db.language import tr
from ....db.records import CarryOver, Release, ReleaseKind, Stay, Unplanned, in_berthing_order
from .. import words
from ..days import PlanningDay
from ..facts.commitments import slide_verdict
from ..facts.known import Facts, Verdict, says_the_same, stands
from ..facts.review import Review
from ..grid import HOUR
from ..port.orders import leader_of, unmet_orders


@dataclass(frozen=True)
class Commitments:
    releases: tuple[Release, ...]
    # The commitments that need a new row.
    new: tuple[Stay, ...]
    # All commitments from now on, by call.
    standing: Mapping[str, Stay]
    tentative: tuple[Stay, ...]


def commit(
    review: Review, placed: Iterable[Stay], unplanned: Sequence[Unplanned], day: PlanningDay
) -> Commitments:
    verdicts, first_timers, tentative = dict(review.verdicts), [], []
    for item in (item for item in unplanned if item.call_id in review.standing):
        stored = verdicts[item.call_id].stored
        verdicts[item.call_id] = Verdict(item.call_id, stored, None, "broken", item.reason)
    standing = {call_id: verdict.stay for call_id, verdict in verdicts.items() if verdict.stay}
    for stay in in_berthing_order(placed):
        if stay.call_id in standing:
            verdicts[stay.call_id] = verdict = _moved(verdicts[stay.call_id], stay, review.facts)
            standing[stay.call_id] = verdict.stay or stay
        elif _is_committed(stay, standing, day, review.facts):
            first_timers.append(stay)
            standing[stay.call_id] = stay
        else:
            tentative.append(stay)
    return Commitments(
        releases=tuple(filter(None, (verdict.release for verdict in verdicts.values()))),
        new=(*filter(None, (verdict.new_row for verdict in verdicts.values())), *first_timers),
        standing=standing,
        tentative=tuple(tentative),
    )


def carry_over(
    commitments: Commitments,
    holds: Sequence[Stay],
    unplanned: Sequence[Unplanned],
    day: PlanningDay,
) -> Iterator[CarryOver]:
    for stay in (*commitments.standing.values(), *holds):
        # Nobody knows when an overstaying vessel will go, so it is not counted as gone.
        if stay.depart_at > day.ends_at or stay.basis == "overstay":
            hours = max(0.0, (stay.depart_at - max(stay.berth_at, day.ends_at)) / HOUR)
            yield CarryOver(stay.call_id, stay.vessel_name, "alongside", *stay.stretch, hours)
    waiting: list[Stay | Unplanned] = [*commitments.tentative, *unplanned]
    yield from (CarryOver(item.call_id, item.vessel_name, "waiting") for item in waiting)


def _is_committed(stay: Stay, standing: Mapping[str, Stay], day: PlanningDay, facts: Facts) -> bool:
    call = facts.calls[stay.call_id]
    leader = leader_of(call, facts.calls)
    if leader and not (leader.call_id in standing or leader.is_reported):
        return False
    if facts.awaits_arrival(call):
        return False
    return (stay.eta if facts.settings.commit_rule == "arrival" else stay.berth_at) < day.ends_at


def _moved(verdict: Verdict, new: Stay, facts: Facts) -> Verdict:
    """The verdict on a commitment that the solver was free to move."""
    if verdict.stay and says_the_same(verdict.stay, new):
        return verdict
    old, when = verdict.stored or verdict.stay or new, facts.clock(new.berth_at)
    call, zone = facts.calls[new.call_id], facts.settings.zone
    if verdict.stay and new.berths_as(verdict.stay):
        return _reshared(verdict, new, facts)
    if unmet_orders(call, verdict.stay or old, zone) and not unmet_orders(call, new, zone):
        reason = tr("Its orders can now be met, at {place}.", place=words.place(new, zone))
    elif new.berth_at > old.berth_at:
        return slide_verdict(verdict.stored, new, verdict.pushed_by, facts)
    elif new.berth_at < old.berth_at and not facts.is_live(old):
        reason = words.slid_back(new, zone)
    elif new.berth_at < old.berth_at:
        reason = tr("Room has opened up, so it comes forward to {when}.", when=when)
    elif new.stretch != old.stretch:
        reason = tr(
            "It moves to {quay} {from_m:g}-{to_m:g} m, which makes a better plan.",
            quay=new.quay,
            from_m=new.from_m,
            to_m=new.to_m,
        )
    else:
        return _with_new_end(verdict.stored, new, "moved", facts)
    return stands(verdict.stored, new, reason, "moved")


def _reshared(verdict: Verdict, new: Stay, facts: Facts) -> Verdict:
    """The verdict on a commitment that lies as the facts left it, but is worked otherwise."""
    if verdict.stay is not verdict.stored:
        outdated = words.now_leaves(verdict.stay or new, facts.settings.zone)
        reason = f"{verdict.reason.removesuffix(f' {outdated}')} {_new_end(new, facts)}"
        revised = stands(verdict.stored, new, reason, verdict.kind)
        return replace(revised, pushed_by=verdict.pushed_by)
    is_to_come = new.basis == "planned" and new.berth_at >= facts.now
    return _with_new_end(verdict.stored, new, "moved" if is_to_come else "amended", facts)


def _with_new_end(stored: Stay | None, new: Stay, kind: ReleaseKind, facts: Facts) -> Verdict:
    verdict = stands(stored, new, _new_end(new, facts), kind)
    return replace(verdict, was_reshared=bool(new.unloaders))


def _new_end(stay: Stay, facts: Facts) -> str:
    if not stay.unloaders:
        return words.now_leaves(stay, facts.settings.zone)
    return tr(
        "The unloaders are shared anew: it has {unloaders}, and leaves at {time}.",
        unloaders=words.unloaders(stay),
        time=facts.clock(stay.depart_at),
    )
