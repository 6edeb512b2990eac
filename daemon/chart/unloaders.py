"""Which of a quay's unloaders works on which vessel.

A plan only counts them. They share a rail and cannot pass each other, so here they are numbered
from the quay's metre 0, and given to the vessels in that order with as few moves as can be.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from ...db.records import Closure, Quay, Stay


class Turn(NamedTuple):
    """A time for which one unloader works on one call or, with no call, is out of order."""

    number: int
    starts_at: datetime
    ends_at: datetime
    call_id: str | None


def turns(quay: Quay, stays: Iterable[Stay], closures: Iterable[Closure]) -> list[Turn]:
    """By number, and then in time order. Between its turns an unloader is idle."""
    spells = [
        (spell, stay)
        for stay in sorted(stays, key=lambda stay: stay.from_m)
        for spell in stay.spells
        if spell.quay == quay.name
    ]
    outages = [it for it in closures if it.unloaders_out and it.quay in (quay.name, None)]
    spans = [it[:2] for it, _ in spells] + [(it.starts_at, it.ends_at) for it in outages]
    total = quay.unloaders or 0
    found: dict[int, list[Turn]] = {}
    holders: dict[int, str | None] = {}
    for first, last in pairwise(sorted({moment for span in spans for moment in span})):
        at_work = [(it, stay) for it, stay in spells if it.starts_at <= first < it.ends_at]
        wanted = [stay for spell, stay in at_work for _ in range(spell.unloaders)]
        out = sum(it.unloaders_out or 0 for it in outages if it.starts_at <= first < it.ends_at)
        # The quay and its closures are today's, so they may leave fewer than the run counted on.
        running = max(total - out, len(wanted))
        holders = dict(_handed_out(wanted, running, holders, quay.length_m))
        # A closure does not say which are out. At the rail's end they are in nobody's way.
        holders |= dict.fromkeys(range(running + 1, total + 1))
        for number, call_id in holders.items():
            own = found.setdefault(number, [])
            goes_on = own and (own[-1].ends_at, own[-1].call_id) == (first, call_id)
            own.append(Turn(number, own.pop().starts_at if goes_on else first, last, call_id))
    return [turn for number in sorted(found) for turn in found[number]]


def handovers(turns: Sequence[Turn], period_minutes: int) -> Iterator[tuple[Turn, Turn]]:
    """Where an unloader goes from one vessel straight to another.

    Work may end in the middle of a period, so a wait for the next one does not count as idle.
    """
    for old, new in pairwise(turn for turn in turns if turn.call_id is not None):
        is_straight = new.starts_at - old.ends_at < timedelta(minutes=period_minutes)
        if is_straight and old.number == new.number and old.call_id != new.call_id:
            yield old, new


def _handed_out(
    wanted: Sequence[Stay], running: int, before: Mapping[int, str | None], length_m: float
) -> Iterator[tuple[int, str]]:
    """Rising numbers for `wanted`, which has each vessel once for each of its unloaders.

    As many as can stay where they were. Beyond that, a vessel takes those towards its own end of
    the quay, which leaves the rest free for a newcomer.
    """
    # The best start with at most so many left idle: its moves, its distance, and its numbers.
    best: list[tuple[int, int, tuple[int, ...]]] = [(0, 0, ())] * (running - len(wanted) + 1)
    for index, stay in enumerate(wanted, 1):
        end = 1 if stay.from_m + stay.to_m <= length_m else running
        for idle, (moves, distance, numbers) in enumerate(best):
            number = index + idle
            moves += before.get(number) != stay.call_id
            choice = moves, distance + abs(number - end), (*numbers, number)
            best[idle] = min(choice, best[idle - 1]) if idle else choice
    return zip(best[-1][2], (stay.call_id for stay in wanted), strict=True)
