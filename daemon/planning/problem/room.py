"""The quays and resources on the grid, less what stays and closures already take."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from .... import solver
from ....db.records import MovementRule, Stay
from ....solver import Block, Problem, Reservation, Resource, Vessel
from ..grid import Grid
from ..port import Port
from ..port.overlaps import closed_stretch
from ..port.stoppages import Stoppage, stoppages_from


def unloaders_id(quay: str, breakdown: Stoppage | None = None) -> str:
    """A breakdown is a resource of its own, used by every stay that it touches.

    Two such stays that overlap in time also overlap during the breakdown, so holding it for the
    whole of each stay forbids no plan that would work.
    """
    during = f" from {breakdown.starts_at:%Y-%m-%d %H:%M:%S}" if breakdown else ""
    return f"unloaders{during} of {quay}"


def spacing_id(rule: MovementRule) -> str:
    return f"rule {rule.name}"


def breakdowns(port: Port, quay: str) -> list[Stoppage]:
    """The times when some of the quay's unloaders are out of order, but not all."""
    closures = [closure for closure in port.closures("no_work", quay) if closure.unloaders_out]
    return [it for it in stoppages_from(closures, port.quay(quay)) if it.unloaders_out]


class Room:
    def __init__(self, port: Port, grid: Grid, occupied: Sequence[Stay]) -> None:
        self.port, self.grid, self.occupied = port, grid, occupied
        self._segments = {name: grid.quay_segments(q.length_m) for name, q in port.quays.items()}
        quays = tuple(solver.Quay(name, count) for name, count in self._segments.items() if count)
        self._empty = Problem(quays, (), tuple(self._blocks()))
        self._shared = list(self._resources())
        # The quays on which something is taken for as far ahead as a run plans.
        self.endless = {block.quay for block in self._empty.blocked if block.end >= grid.reach}

    def problem(self, vessels: Sequence[Vessel]) -> Problem:
        used = {use.resource for it in vessels for mode in it.modes for use in mode.uses}
        shared = [(resource, taken) for resource, taken in self._shared if resource.id in used]
        return replace(
            self._empty,
            vessels=tuple(vessels),
            resources=tuple(resource for resource, _ in shared),
            reserved=tuple(reservation for _, taken in shared for reservation in taken),
        )

    def _periods(self, first: datetime, last: datetime) -> range:
        grid = self.grid
        return range(max(0, grid.period_holding(first)), min(grid.period_from(last), grid.reach))

    def _blocks(self) -> Iterator[Block]:
        grid, taken = self.grid, []
        for stay in self.occupied:
            under = grid.segments_with_gaps(
                stay.from_m, stay.to_m, self._segments.get(stay.quay, 0)
            )
            taken.append(
                (stay.quay, under, self._periods(stay.berth_at, stay.depart_at + grid.gap))
            )
        for quay, count in self._segments.items():
            for closure in self.port.closures("closed", quay):
                under = grid.segments_under(*closed_stretch(closure), count)
                taken.append((quay, under, self._periods(closure.starts_at, closure.ends_at)))
        for quay, under, periods in taken:
            if under and periods:
                yield Block(quay, under.start, len(under), periods.start, periods.stop)

    def _resources(self) -> Iterator[tuple[Resource, list[Reservation]]]:
        port = self.port
        for name, quay in port.quays.items():
            if not quay.unloaders:
                continue
            here = [(it, it.unloaders) for it in self.occupied if it.quay == name and it.unloaders]
            at_work = [(count, it.berth_at, it.work_end) for it, count in here]
            yield self._shared_out(unloaders_id(name), quay.unloaders, at_work)
            for breakdown in breakdowns(port, name):
                at_work = [
                    (breakdown.working(count, it.unloaders_lost), it.berth_at, it.work_end)
                    for it, count in here
                    if it.berth_at < breakdown.ends_at and breakdown.starts_at < it.work_end
                ]
                left = quay.unloaders - (breakdown.unloaders_out or 0)
                yield self._shared_out(unloaders_id(name, breakdown), left, at_work)
        spaced = [(it, port.spacings(port.calls.get(it.call_id), it.quay)) for it in self.occupied]
        for rule in port.snapshot.movement_rules:
            berthings = [
                (1, it.work_start, it.work_start + by[rule]) for it, by in spaced if rule in by
            ]
            yield self._shared_out(spacing_id(rule), 1, berthings)

    def _shared_out(
        self, name: str, capacity: int, takers: Sequence[tuple[int, datetime, datetime]]
    ) -> tuple[Resource, list[Reservation]]:
        spans = ((amount, self._periods(first, last)) for amount, first, last in takers)
        taken = [Reservation(name, n, it.start, it.stop) for n, it in spans if n and it]
        return Resource(name, capacity), taken
