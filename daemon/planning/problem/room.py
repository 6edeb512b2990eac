"""The quays and resources on the grid, less what stays and closures already take."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import pairwise

from .... import solver
from ....db.records import MovementRule, Stay
from ....solver import Block, Problem, Reservation, Resource, Vessel
from ..grid import Grid
from ..port import Port
from ..port.overlaps import closed_stretch


def unloaders_id(quay: str) -> str:
    return f"unloaders of {quay}"


def spacing_id(rule: MovementRule) -> str:
    return f"rule {rule.name}"


class Room:
    def __init__(self, port: Port, grid: Grid, occupied: Sequence[Stay]) -> None:
        self.port, self.grid, self.occupied = port, grid, occupied
        self._segments = {name: grid.quay_segments(q.length_m) for name, q in port.quays.items()}
        quays = tuple(solver.Quay(name, count) for name, count in self._segments.items() if count)
        self._empty = Problem(quays, (), tuple(self._blocks()))
        self._shared, self._outages = list(self._resources()), list(self._out_of_order())
        # The quays on which something is taken, or out of order, for as far ahead as a run plans.
        self.endless = {block.quay for block in self._empty.blocked if block.end >= grid.reach}
        self.endless |= {quay for quay, outage in self._outages if outage.end >= grid.reach}

    def problem(self, vessels: Sequence[Vessel]) -> Problem:
        modes = [mode for vessel in vessels for mode in vessel.modes]
        used = {use.resource for mode in modes for use in mode.uses}
        used |= {mode.work.resource for mode in modes if mode.work}
        shared = [(resource, taken) for resource, taken in self._shared if resource.id in used]
        return replace(
            self._empty,
            vessels=tuple(vessels),
            resources=tuple(resource for resource, _ in shared),
            reserved=tuple(reservation for _, taken in shared for reservation in taken),
            outages=tuple(outage for _, outage in self._outages if outage.resource in used),
        )

    def _periods(self, first: datetime, last: datetime) -> range:
        grid = self.grid
        return range(max(0, grid.period_holding(first)), min(grid.period_from(last), grid.reach))

    def _blocks(self) -> Iterator[Block]:
        grid, taken = self.grid, []
        for stay in self.occupied:
            under = grid.segments_with_gaps(*stay.stretch[1:], self._segments.get(stay.quay, 0))
            periods = self._periods(stay.berth_at, stay.depart_at + grid.gap)
            taken.append((stay.quay, under, periods))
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
            if quay.unloaders:
                yield Resource(unloaders_id(name), quay.unloaders), list(self._at_work(name))
        taken = {rule: list[Reservation]() for rule in port.snapshot.movement_rules}
        for stay in self.occupied:
            for rule, spacing in port.spacings(port.call_of(stay), stay.quay).items():
                if span := self._periods(stay.work_start, stay.work_start + spacing):
                    taken[rule].append(Reservation(spacing_id(rule), 1, span.start, span.stop))
        yield from ((Resource(spacing_id(rule), 1), taken[rule]) for rule in taken)

    def _at_work(self, quay: str) -> Iterator[Reservation]:
        """In each period, the most unloaders that the stays have, or count on, at one time."""
        spells = [spell for stay in self.occupied for spell in stay.spells if spell.quay == quay]
        spells = [spell for spell in spells if spell.ends_at > self.grid.origin]
        spans = []
        for first, last in pairwise(sorted({at for spell in spells for at in spell[:2]})):
            there = (spell for spell in spells if spell.starts_at <= first < spell.ends_at)
            count = sum(max(spell.unloaders, spell.crew.least) for spell in there)
            spans.append((count, self._periods(first, last)))
        edges = {at for _, span in spans for at in (span.start, span.stop)}
        for start, end in pairwise(sorted(edges)):
            if count := max((count for count, periods in spans if start in periods), default=0):
                yield Reservation(unloaders_id(quay), count, start, end)

    def _out_of_order(self) -> Iterator[tuple[str, Reservation]]:
        for name, quay in self.port.quays.items():
            for closure in self.port.closures("no_work", name) if quay.unloaders else ():
                count = closure.unloaders_out or quay.unloaders or 0
                if periods := self._periods(closure.starts_at, closure.ends_at):
                    yield name, Reservation(unloaders_id(name), count, periods.start, periods.stop)
