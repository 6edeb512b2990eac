"""Building the day's solver problem, so that it is sure to have a plan."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from ... import solver
from ...db.records import Call, Snapshot, Stay, Unplanned
from ...solver import Assignment, Block, Problem
from ..settings import Settings
from . import words
from .candidates import REACH, Candidate, Candidates
from .grid import Grid
from .overlaps import closed_stretch
from .weights import aged_weight, whole_weights

# Gives any plan for the problem, or none.
FindPlan = Callable[[Problem], Sequence[Assignment]]


@dataclass(frozen=True)
class DayProblem:
    problem: Problem
    candidates: dict[str, Candidate]
    options: dict[str, Candidates]
    # Places for the vessels that others could crowd out: the proof that a plan exists.
    reserved: tuple[Assignment, ...]
    unplanned: tuple[Unplanned, ...]
    # Weight times hours for one unit of the solver's objective.
    cost_unit: float


def build_problem(
    calls: Sequence[Call],
    occupied: Iterable[Stay],
    snapshot: Snapshot,
    settings: Settings,
    grid: Grid,
    find_plan: FindPlan,
) -> DayProblem:
    """The problem of placing `calls` around the `occupied` places and the closures."""
    segments = {quay.name: grid.quay_segments(quay.length_m) for quay in snapshot.quays}
    quays = tuple(solver.Quay(name, length) for name, length in segments.items() if length)
    empty = Problem(quays, (), tuple(_blocks(occupied, snapshot, segments, grid)))
    options = {c.call_id: Candidates(c, snapshot, settings, grid) for c in calls if not c.fault}

    admitted: dict[str, Candidate] = {}
    reserved: Sequence[Assignment] = ()
    reach = REACH // grid.period
    endless = {block.quay for block in empty.blocked if block.end >= reach}
    for option in sorted(options.values(), key=_precedence):
        for candidate in option:
            if endless & candidate.vessel.handling.keys():
                candidate = replace(candidate, vessel=replace(candidate.vessel, deadline=reach))
            if candidate.may_not_fit:
                rivals = [other.vessel for other in admitted.values() if other.may_not_fit]
                trial = replace(empty, vessels=(*rivals, candidate.vessel))
                place = solver.earliest_place(trial, candidate.vessel, reserved)
                fits_alone = place or solver.earliest_place(trial, candidate.vessel)
                places = (*reserved, place) if place else fits_alone and find_plan(trial)
                if not places:
                    continue
                reserved = places
            admitted[option.call.call_id] = candidate
            break

    placed = [call for call in calls if call.call_id in admitted]
    weights, unit = whole_weights([aged_weight(call, grid.origin, settings) for call in placed])
    vessels = (
        replace(admitted[call.call_id].vessel, weight=weight)
        for call, weight in zip(placed, weights, strict=True)
    )
    unplanned = (
        Unplanned(call.call_id, call.vessel_name, _reason(call, options, snapshot, settings))
        for call in calls
        if call.call_id not in admitted
    )
    return DayProblem(
        replace(empty, vessels=tuple(vessels)),
        admitted,
        options,
        tuple(reserved),
        tuple(unplanned),
        unit * (grid.period / timedelta(hours=1)),
    )


def _precedence(option: Candidates) -> tuple[bool, bool, datetime]:
    """When not all terms can be met, pins win, then deadlines, then the earlier arrival."""
    call = option.call
    return call.pinned_at is None, call.depart_by is None, call.eta


def _blocks(
    occupied: Iterable[Stay], snapshot: Snapshot, segments: dict[str, int], grid: Grid
) -> Iterator[Block]:
    def block(quay: str, under: range, first: datetime, last: datetime) -> Iterator[Block]:
        start = max(0, grid.period_holding(first))
        end = min(grid.period_from(last), REACH // grid.period)
        if under and start < end:
            yield Block(quay, under.start, len(under), start, end)

    for stay in occupied:
        under = grid.segments_with_gaps(stay.from_m, stay.to_m, segments.get(stay.quay, 0))
        yield from block(stay.quay, under, stay.berth_at, stay.depart_at + grid.gap)
    for closure in snapshot.closures:
        under = grid.segments_under(*closed_stretch(closure), segments.get(closure.quay or "", 0))
        yield from block(closure.quay or "", under, closure.starts_at, closure.ends_at)


def _reason(
    call: Call, options: dict[str, Candidates], snapshot: Snapshot, settings: Settings
) -> str:
    if call.fault:
        return f"Its {call.fault}."
    if not snapshot.quays:
        return "The terminal has no quays."
    option = options[call.call_id]
    known = {quay.name for quay in snapshot.quays}
    if call.pinned_quay and call.pinned_quay not in known:
        return f"It is pinned to {call.pinned_quay}, which is no quay."
    if call.quays and not known & call.quays.keys():
        return f"None of its quays exists: {', '.join(call.quays)}."
    if call.pinned_quay in option.ruled_out:
        return f"Its pin to {call.pinned_quay} cannot be met: {option.ruled_out[call.pinned_quay]}."
    if not option.quays:
        causes = " ".join(f"Not {quay}: {cause}." for quay, cause in option.ruled_out.items())
        return f"No quay suits it. {causes}"
    if snapshot.tides and all(quay.name in option.windows for quay in option.quays):
        end = words.clock(snapshot.tides[-1].at, settings.zone)
        return f"No place is free on a high enough tide up to {end}, where the tides read run out."
    return f"No place that suits it is free within {REACH.days} days."
