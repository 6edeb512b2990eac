"""A call as the solver sees it: a vessel on the grid, under some or all of its terms."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import product

from ....db.records import Movement, Quay, Spell, Stay, spells_between
from ....solver import Assignment, Spells, Vessel
from .. import words
from ..grid import FOREVER, REACH, SECOND, Grid
from ..port import Port
from ..port.movements import first_open
from ..port.overlaps import TOLERANCE_M
from ..port.suitability import why_unsuited
from ..port.terms import terms_of
from ..port.unloaders import job_for, with_spells
from .entries import Entry
from .ways import OPEN_END, Bounds, QuayWays, Way

_VERBS: dict[Movement, str] = {"berthing": "berth", "sailing": "sail"}


@dataclass(frozen=True)
class Candidate:
    entry: Entry
    vessel: Vessel
    ways: tuple[Way, ...]
    # A pinned position is kept to the metre, even off the grid.
    exact_from_m: float | None = None

    @property
    def is_settled(self) -> bool:
        """Whether its place and time stand, so that only its unloaders are planned."""
        return self.entry.is_settled or self.vessel.alongside

    @property
    def may_not_fit(self) -> bool:
        """Whether others could crowd it out. Any other vessel can always go later."""
        return self.vessel.deadline is not None or not any(map(_has_no_end, self.ways))

    def stay(self, place: Assignment, port: Port, grid: Grid) -> Stay:
        """Where it has unloaders, its work lasts as long as the solver allows for."""
        call, promise = self.entry.call, self.entry.promise
        if promise and self.vessel.alongside:
            stay, first = promise, grid.moment(place.start)
        else:
            stay = self._new_stay(place, grid)
            first = stay.berth_at
        if not (place.spells and (crew := port.handling(call, stay.quay).crew)):
            return port.timed(call, stay)
        spells, period = list(spells_between(stay.spells, stay.berth_at, first)), place.start
        for unloaders, periods in place.spells:
            period += periods
            spells.append(Spell(first, grid.moment(period), unloaders, stay.quay, crew))
            first = grid.moment(period)
        done_by = first - self._way(place).spare
        return with_spells(port, call, stay, spells_between(spells, stay.berth_at, done_by))

    def _new_stay(self, place: Assignment, grid: Grid) -> Stay:
        call, promise = self.entry.call, self.entry.promise
        from_m = (
            grid.hull_from_m(place.position) if self.exact_from_m is None else self.exact_from_m
        )
        berth_at = self._way(place).off_grid.get(place.start) or grid.moment(place.start)
        if promise and self.entry.is_settled:
            return replace(promise, berth_at=berth_at, spells=())
        return Stay(
            call_id=call.call_id,
            vessel_name=call.vessel_name,
            quay=place.quay,
            from_m=from_m,
            to_m=round(from_m + call.loa_m, 6),
            berth_at=berth_at,
            depart_at=berth_at + SECOND,
            eta=call.arrival,
            weight=call.weight,
            terms=terms_of(call),
            missed_at=self.entry.missed_at,
        )

    def place_of(self, stay: Stay, grid: Grid) -> Assignment | None:
        """The place on the grid that is most like the stay, if the vessel has such a way."""
        vessel = self.vessel
        start = vessel.arrival if vessel.alongside else grid.period_holding(stay.berth_at)
        position = max(0, grid.segment_holding(stay.from_m - grid.gap_m / 2))
        likeness = {
            (
                any(first <= start <= last for first, last in way.mode.start_windows or ()),
                way.off_grid.get(start, grid.moment(start)) == stay.berth_at,
                # Of two ways that differ only in their sailing windows, the one that ends first.
                -_end(way, start),
            ): index
            for index, way in reversed(list(enumerate(self.ways)))
            if way.mode.quay == stay.quay
        }
        if start < 0 or not likeness:
            return None
        mode = likeness[max(likeness)]
        spells = _spells_on_grid(stay, start, grid) if self.ways[mode].mode.work else None
        return Assignment(
            stay.call_id, stay.quay, position, start, mode if vessel.modes else None, spells
        )

    def _way(self, place: Assignment) -> Way:
        if place.mode is not None:
            return self.ways[place.mode]
        return next(way for way in self.ways if way.mode.quay == place.quay)


class Candidates:
    """The ways to put one call on the grid, from meeting all its terms to meeting the fewest."""

    def __init__(self, entry: Entry, bounds: Bounds, port: Port, grid: Grid) -> None:
        self.entry, self.bounds, self._port, self._grid = entry, bounds, port, grid
        self.ruled_out: dict[str, str] = {}
        # Those that would do if the tide and the rules let it in and out, and those that do.
        self.suited: list[str] = []
        self.quays: list[Quay] = []
        for quay in port.quays.values():
            if entry.promise and (entry.is_settled or bounds.is_alongside):
                self.quays += [quay] if quay.name == entry.promise.quay else []
            elif reason := self._why_not(quay):
                self.ruled_out[quay.name] = reason
            else:
                self.quays.append(quay)

    def __iter__(self) -> Iterator[Candidate]:
        return filter(None, self._ladder())

    def _why_not(self, quay: Quay) -> str | None:
        call, grid = self.entry.call, self._grid
        if call.pinned_quay not in (None, quay.name):
            return f"the call is pinned to {call.pinned_quay}"
        if unsuited := why_unsuited(call, quay, self._port.settings):
            return unsuited
        segments = grid.segments_for(call.loa_m)
        if segments > grid.quay_segments(quay.length_m):
            return (
                f"it is {quay.length_m:g} m long, and the vessel needs "
                f"{segments * grid.segment_m:g} m with its gaps, in whole segments"
            )
        self.suited.append(quay.name)
        return self._why_no_way_in_or_out(quay)

    def _why_no_way_in_or_out(self, quay: Quay) -> str | None:
        call, port = self.entry.call, self._port
        time = max(self.entry.ready_at, self._grid.origin)
        for movement, verb in _VERBS.items():
            limits = port.limits(call, quay.name, movement)
            if (opens := first_open(limits, time)) is None:
                closed = [it for it in limits if first_open([it], time) is None]
                if closed and closed[0].kind == "tide":
                    return (
                        f"the vessel needs {closed[0].name} to {verb}, "
                        "and the tide table shows none that high before it runs out"
                    )
                names = words.listed(limit.name for limit in closed or limits)
                return f"no time is left for the vessel to {verb}, as it must wait for {names}"
            work = port.work(call, quay.name)
            time = opens + (work or SECOND)
        return None

    def _ladder(self) -> Iterator[Candidate | None]:
        call, bounds, entry = self.entry.call, self.bounds, self.entry
        if entry.promise:
            yield (self._alongside if bounds.is_alongside else self._promised)(entry.promise)
            return
        if kept := entry.noticed:
            yield self._as_noticed(kept)
        # A pinned time that cannot be met still means "not before".
        not_before = max(
            bounds.not_before, self.entry.notice_ends_at, call.pinned_at or bounds.not_before
        )
        terms = product({call.pinned_at, None}, {call.depart_by, None}, {call.pinned_from_m, None})
        # As many as can be kept; then a time before a deadline, and that before a position.
        for berth_at, depart_by, from_m in sorted(terms, key=_terms_dropped):
            if berth_at in (None, not_before):
                exact = replace(
                    bounds, not_before=not_before, is_exact=bool(berth_at), depart_by=depart_by
                )
                yield self._candidate(self.quays, exact, from_m)

    def _promised(self, stay: Stay) -> Candidate | None:
        call, bounds, entry, grid = self.entry.call, self.bounds, self.entry, self._grid
        soonest = max(bounds.not_before, entry.notice_ends_at, call.pinned_at or bounds.not_before)
        start_by = stay.berth_at
        if entry.is_settled:
            # It may only go back towards the time from which it has just slid.
            soonest = min(start_by, max(soonest, entry.promised_at or start_by))
        bounds = replace(
            bounds,
            not_before=soonest,
            is_exact=entry.is_settled
            and (soonest == start_by or not grid.is_boundary(stay.berth_at)),
            start_by=start_by,
            depart_by=self._deadline_for(stay),
        )
        bounds = replace(bounds, not_before=stay.berth_at) if bounds.is_exact else bounds
        on_grid_m = grid.hull_from_m(grid.segment_holding(stay.from_m - grid.gap_m / 2))
        is_fixed = call.pinned_from_m == stay.from_m or abs(on_grid_m - stay.from_m) > TOLERANCE_M
        quays = [quay for quay in self.quays if quay.name == stay.quay]
        return self._candidate(quays, bounds, stay.from_m if is_fixed or entry.is_settled else None)

    def _alongside(self, stay: Stay) -> Candidate | None:
        bounds = replace(self.bounds, is_exact=True, depart_by=self._deadline_for(stay))
        return self._candidate(self.quays, bounds, stay.from_m)

    def _deadline_for(self, stay: Stay) -> datetime | None:
        return first_met(stay, (self.bounds.depart_by, self.entry.call.depart_by))

    def _as_noticed(self, stay: Stay) -> Candidate | None:
        call, bounds = self.entry.call, self.bounds
        if stay.berth_at < bounds.not_before or stay.terms != terms_of(call):
            return None
        bounds = replace(bounds, not_before=stay.berth_at, is_exact=True)
        return self._candidate(
            [it for it in self.quays if it.name == stay.quay], bounds, stay.from_m
        )

    def _candidate(
        self, quays: Sequence[Quay], bounds: Bounds, from_m: float | None
    ) -> Candidate | None:
        call, grid = self.entry.call, self._grid
        if bounds.not_before > grid.origin + REACH:
            return None
        ways: list[Way] = []
        for quay in quays:
            here = QuayWays(self._port, grid, call, quay.name, bounds)
            ways += self._ways_at(quay, here, bounds)
        if not ways:
            return None
        first_starts = (windows[0][0] for way in ways if (windows := way.mode.start_windows))
        arrival = min(grid.period_from(bounds.not_before), *first_starts)
        vessel = _vessel(call.call_id, arrival, grid.segments_for(call.loa_m), ways)
        if from_m is not None:
            quay_segments = grid.quay_segments(quays[0].length_m)
            overhangs = grid.segment_from(from_m + call.loa_m) > quay_segments
            under = grid.segments_with_gaps(from_m, from_m + call.loa_m, quay_segments)
            if len(quays) > 1 or not under or (overhangs and not bounds.is_alongside):
                return None
            is_there = bounds.is_alongside
            vessel = replace(vessel, position=under.start, length=len(under), alongside=is_there)
        return Candidate(self.entry, vessel, tuple(ways), from_m)

    def _ways_at(self, quay: Quay, here: QuayWays, bounds: Bounds) -> Iterator[Way]:
        call, start, promise = self.entry.call, bounds.not_before, self.entry.promise
        stay = promise or Stay(call.call_id, "", quay.name, 0, 1, start, start + SECOND, start)
        if not (job := job_for(self._port, call, stay)):
            return here.of_fixed_length()
        left = job.done_in(spells_between(stay.spells, start, FOREVER))
        return here.with_unloaders(job, left if bounds.is_alongside else job.work)


def first_met(stay: Stay, deadlines: Iterable[datetime | None]) -> datetime | None:
    """The first of the deadlines that the stay meets as it stands."""
    return min((by for by in deadlines if by and by >= stay.depart_at), default=None)


def _spells_on_grid(stay: Stay, start: int, grid: Grid) -> Spells:
    """Its unloaders at the start of each period, from `start` on."""
    spells: list[tuple[int, int]] = []
    for spell in stay.spells:
        if (periods := grid.period_from(spell.ends_at) - start) > 0:
            start += periods
            if spells and spells[-1][0] == spell.unloaders:
                periods += spells.pop()[1]
            spells.append((spell.unloaders, periods))
    return tuple(spells)


def _terms_dropped(terms: tuple[object, ...]) -> tuple[int, list[bool]]:
    dropped = [term is None for term in terms]
    return sum(dropped), dropped


def _vessel(call_id: str, arrival: int, length: int, ways: Sequence[Way]) -> Vessel:
    """In the solver's plain form, with one handling time for each quay, if that says it all."""
    always = ((arrival, OPEN_END),)
    modes = [
        replace(w.mode, start_windows=None) if w.mode.start_windows == always else w.mode
        for w in ways
    ]
    handling = {mode.quay: mode.handling for mode in modes}
    if len(handling) < len(modes) or any(it.uses or it.sailing_windows or it.work for it in modes):
        return Vessel(call_id, arrival, length, 1, modes=tuple(modes))
    windows = {mode.quay: mode.start_windows for mode in modes if mode.start_windows}
    return Vessel(call_id, arrival, length, 1, handling, quay_start_windows=windows)


def _has_no_end(way: Way) -> bool:
    limits = way.mode.start_windows, way.mode.sailing_windows
    return all(windows is None or windows[-1][1] == OPEN_END for windows in limits)


def _end(way: Way, start: int) -> int:
    work = way.mode.work
    finish = start + way.mode.handling + (-(-work.amount // work.paces[-1]) if work else 0)
    sailings = way.mode.sailing_windows or ((finish, finish),)
    return next((max(first, finish) for first, last in sailings if last >= finish), OPEN_END)
