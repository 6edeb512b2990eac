"""Where along its quay each vessel lies, when the cost does not say.

Forecasts are wrong, so a vessel should leave the longest stretches free for whoever comes.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from .... import solver
from ....solver import Assignment, Block, Problem

# On one quay: how many stays may move, and how many positions are tried before none does.
MAX_STAYS = 30
MAX_TRIES = 2000


def packed(
    problem: Problem,
    plan: Sequence[Assignment],
    fixed: Collection[Assignment],
    settled: Collection[Assignment],
) -> tuple[Assignment, ...]:
    """The same quays and times, and so the same cost. The earlier stay chooses first.

    A `fixed` place never moves, and a `settled` one only to make room for an earlier stay.
    """
    vessels = {vessel.id: vessel for vessel in problem.vessels}
    stays = {}
    for place in sorted(plan, key=lambda place: place.start):
        vessel = vessels[place.vessel]
        end = solver.stay_end(vessel, place)
        stays[place] = Block(place.quay, place.position, vessel.length, place.start, end)
    positions: dict[Assignment, int] = {}
    for quay in problem.quays:
        here = [place for place in stays if place.quay == quay.id]
        movable = (place for place in here if vessels[place.vessel].position is None)
        free = [place for place in movable if place not in fixed][:MAX_STAYS]
        taken = [block for block in problem.blocked if block.quay == quay.id]
        taken += (stays[place] for place in here if place not in free)
        queue = [(stays[place], place in settled) for place in free]
        if found := _fill(queue, taken, quay.length, iter(range(MAX_TRIES))):
            positions.update(zip(free, found, strict=True))
    return tuple(replace(place, position=positions.get(place, place.position)) for place in plan)


def _fill(
    queue: Sequence[tuple[Block, bool]], taken: Sequence[Block], length: int, tries: Iterator[int]
) -> list[int] | None:
    """For each stay in turn, the best position that leaves one for all the rest."""
    if not queue:
        return []
    stay, is_settled = queue[0]
    for choice, _ in zip(_choices(stay, is_settled, taken, length), tries, strict=False):
        if (rest := _fill(queue[1:], [*taken, choice], length, tries)) is not None:
            return [choice.position, *rest]
    return None


def _choices(stay: Block, is_settled: bool, taken: Sequence[Block], length: int) -> list[Block]:
    """Where it is, at the quay's ends, and beside its neighbours; the best first."""
    near = [other for other in taken if other.start < stay.end and stay.start < other.end]
    edges = {0, length - stay.length, stay.position}
    for other in near:
        edges |= {other.position - stay.length, other.position + other.length}

    def is_free(at: int) -> bool:
        beside = (at + stay.length <= b.position or b.position + b.length <= at for b in near)
        return 0 <= at <= length - stay.length and all(beside)

    def rank(choice: Block) -> tuple[bool, int, bool]:
        return is_settled and choice != stay, -_room_left(choice, near, length), choice != stay

    return sorted((replace(stay, position=at) for at in sorted(edges) if is_free(at)), key=rank)


def _room_left(stay: Block, near: Sequence[Block], length: int) -> int:
    """The squared lengths of the free stretches, summed over the stay: one long beats two short."""
    times = {at for other in near for at in (other.start, other.end) if stay.start < at < stay.end}
    room = 0
    for first, last in pairwise(sorted({stay.start, *times, stay.end})):
        there = (other for other in (stay, *near) if other.start <= first < other.end)
        hulls = sorted((other.position, other.position + other.length) for other in there)
        reached = 0
        for low, high in (*hulls, (length, length)):
            room += (last - first) * max(0, low - reached) ** 2
            reached = max(reached, high)
    return room
