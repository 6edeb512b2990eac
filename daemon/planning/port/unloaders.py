"""Sharing a quay's unloaders. A vessel keeps its own from berthing until its work ends."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ....db.records import Call, Stay
from .overlaps import share_stretch
from .suitability import unloader_counts
from .timing import Port


def rivals_for_unloaders(port: Port, stay: Stay, others: Iterable[Stay]) -> list[Stay]:
    """The stays at work at the first moment when the quay has too few for this one as well."""
    if not (stay.unloaders and (total := port.quay(stay.quay).unloaders)):
        return []
    rivals = _at_work_with(stay, others)
    for moment in sorted({stay.berth_at, *(max(stay.berth_at, it.berth_at) for it in rivals)}):
        at_work = [other for other in rivals if other.berth_at <= moment < other.work_end]
        if stay.unloaders + sum(other.unloaders or 0 for other in at_work) > total:
            return at_work
    return []


def uses_broken_unloaders(port: Port, stay: Stay, others: Iterable[Stay]) -> bool:
    """Whether it counts on more unloaders than a breakdown and the other stays leave it."""
    if not (stay.unloaders and (stoppages := port.stoppages(stay))):
        return False
    total, rivals = port.quay(stay.quay).unloaders or 0, _at_work_with(stay, others)
    for stoppage in stoppages:
        first, last = max(stoppage.starts_at, stay.berth_at), min(stoppage.ends_at, stay.work_end)
        own = stoppage.working(stay.unloaders or 0, stay.unloaders_lost)
        if not own or first >= last:
            continue
        for moment in {first, *(it.berth_at for it in rivals if first < it.berth_at < last)}:
            taken = sum(
                stoppage.working(other.unloaders or 0, other.unloaders_lost)
                for other in rivals
                if other.berth_at <= moment < other.work_end
            )
            if own + taken > total - (stoppage.unloaders_out or 0):
                return True
    return False


def worked(
    port: Port, call: Call, stay: Stay, others: Sequence[Stay], *, may_take_fewer: bool
) -> Stay:
    """An unreported stay as its call now has it: its length, its unloaders and its end."""
    resized = replace(stay, to_m=round(stay.from_m + call.loa_m, 6))
    return with_unloaders(port, call, resized, others, may_take_fewer=may_take_fewer)


def with_unloaders(
    port: Port, call: Call, stay: Stay, others: Sequence[Stay], *, may_take_fewer: bool
) -> Stay:
    """The stay with its unloaders and its end, beside stays that have the first claim.

    It keeps the unloaders it was given if the call may still have so many, and otherwise takes the
    most that are free. One that is alongside cannot wait, so it `may_take_fewer`.
    """
    counts = unloader_counts(call, port.quay(stay.quay))
    if stay.unloaders in counts:
        counts = counts[counts.index(stay.unloaders) :] if may_take_fewer else (stay.unloaders,)
    for count in counts:
        trial = _in_breakdowns(port, call, replace(stay, unloaders=count), others)
        if not rivals_for_unloaders(port, trial, others):
            break
    return trial


def _in_breakdowns(port: Port, call: Call, stay: Stay, others: Sequence[Stay]) -> Stay:
    """The stay, giving up as few further unloaders as the breakdowns allow.

    Though it has the earlier claim, it gives up a spare one before a neighbour loses its last.
    """
    stay = port.timed(call, stay)
    if not (count := stay.unloaders) or not port.stoppages(stay):
        return stay
    known = {other.call_id for other in others}
    neighbours = [
        replace(other, unloaders_lost=max(other.unloaders_lost or 0, (other.unloaders or 1) - 1))
        for other in _at_work_with(stay, port.snapshot.commitments)
        if other.call_id not in known and not share_stretch(stay, other, port.settings.gap_m)
    ]
    for rivals, most_lost in (([*others, *neighbours], count - 1), (others, count)):
        while (lost := stay.unloaders_lost or 0) < most_lost and uses_broken_unloaders(
            port, stay, rivals
        ):
            stay = port.timed(call, replace(stay, unloaders_lost=lost + 1))
    return stay


def _at_work_with(stay: Stay, others: Iterable[Stay]) -> list[Stay]:
    return [
        other
        for other in others
        if other.unloaders and other.quay == stay.quay and other.call_id != stay.call_id
        if other.berth_at < stay.work_end and stay.berth_at < other.work_end
    ]
