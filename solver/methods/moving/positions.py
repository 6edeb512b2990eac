"""Positions along the quay: those that a sweep must try, and some for a plan that has none."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...kernels.moving.model import Model
from ...problem import Assignment, Block, Problem
from ...stays import stay_end

MAX_TRIES = 300


def open_positions(model: Model) -> list[list[int]]:
    """By option: its one position, or -1 for any."""
    return [[low if low == high else -1] for low, high in model.options[["low", "high"]].tolist()]


def all_positions(model: Model) -> list[list[int]]:
    """By option: every position that it could have once all hulls are pushed down the quay. That is
    the quay's start, or the end of something fixed, plus the lengths of some other hulls."""
    hulls = model.options[["vessel", "quay", "length", "low", "high"]].tolist()
    blocks, found = model.blocks[["quay", "high"]].tolist(), []
    for vessel, quay, _, low, high in hulls:
        others = {(v, *hull) for v, at, *hull in hulls if at == quay and v != vessel}
        edges = {0, *(edge for at, edge in blocks if at == quay)}
        edges |= {first + length for _, length, first, last in others if first == last}
        reached = sum(1 << edge for edge in edges)
        for _, length in {hull[:2] for hull in others}:
            reached |= reached << length & (2 << high) - 1
        found.append([at for at in range(low, high + 1) if reached >> at & 1 or low == high])
    return found


def with_positions(
    problem: Problem, plan: Sequence[Assignment], wanted: Sequence[int]
) -> list[Assignment] | None:
    """The plan with a position for each stay that has -1, by choice the `wanted` one. `None` if
    no way is found."""
    placed = list(plan)
    for quay in problem.quays:
        taken = [block for block in problem.blocked if block.quay == quay.id]
        loose = []
        for number, (vessel, place) in enumerate(zip(problem.vessels, plan, strict=True)):
            if place.quay == quay.id:
                position = max(0, wanted[number]) if place.position < 0 else place.position
                stay = Block(quay.id, position, vessel.length, place.start, stay_end(vessel, place))
                if place.position < 0:
                    loose.append((number, stay))
                else:
                    taken.append(stay)
        loose.sort(key=lambda pair: pair[1].start)
        found = _fill([stay for _, stay in loose], taken, quay.length, iter(range(MAX_TRIES)))
        if found is None:
            return None
        for (number, _), position in zip(loose, found, strict=True):
            placed[number] = replace(plan[number], position=position)
    return placed


def _fill(
    queue: Sequence[Block], taken: Sequence[Block], length: int, tries: Iterator[int]
) -> list[int] | None:
    if not queue:
        return []
    stay = queue[0]
    near = [it for it in taken if it.start < stay.end and stay.start < it.end]
    edges = [stay.position, 0, length - stay.length]
    edges += (at for it in near for at in (it.position - stay.length, it.position + it.length))
    for at in dict.fromkeys(edges):
        is_clear = all(
            at + stay.length <= it.position or it.position + it.length <= at for it in near
        )
        if is_clear and 0 <= at <= length - stay.length:
            if next(tries, None) is None:
                return None
            rest = _fill(queue[1:], [*taken, replace(stay, position=at)], length, tries)
            if rest is not None:
                return [at, *rest]
    return None
