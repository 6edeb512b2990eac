"""A call as the solver sees it: a vessel on the grid, under some or all of its terms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ....db.records import Movement, Quay, Stay
from ....solver import Assignment, Vessel
from .. import words
from ..grid import REACH, SECOND, Grid
from ..port import Port
from ..port.movements import first_open
from ..port.overlaps import TOLERANCE_M
from ..port.suitability import unloader_counts, why_unsuited
from ..port.terms import terms_of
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
    def may_not_fit(self) -> bool:
        """Whether others could crowd it out. Any other vessel can always go later."""
        return self.vessel.deadline is not None or not any(map(_has_no_end, self.ways))

    def stay(self, place: Assignment, port: Port, grid: Grid) -> Stay:
        call, way = self.entry.call, self._way(place)
        from_m = (
            grid.hull_from_m(place.position) if self.exact_from_m is None else self.exact_from_m
        )
        berth_at = way.off_grid.get(place.start) or grid.moment(place.start)
        stay = Stay(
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
            unloaders=way.unloaders,
            unloaders_lost=way.unloaders_lost,
            missed_at=self.entry.missed_at,
        )
        return port.timed(call, stay)

    def place_of(self, stay: Stay, grid: Grid) -> Assignment | None:
        """The place on the grid that is most like the stay, if the vessel has such a way."""
        start = grid.period_holding(stay.berth_at)
        position = max(0, grid.segment_holding(stay.from_m - grid.gap_m / 2))
        likeness = {
            (
                way.unloaders == stay.unloaders,
                any(first <= start <= last for first, last in way.mode.start_windows or ()),
                way.off_grid.get(start, grid.moment(start)) == stay.berth_at,
                way.unloaders_lost == stay.unloaders_lost,
                # Of two ways that differ only in their sailing windows, the one that ends first.
                -_end(way, start),
            ): index
            for index, way in reversed(list(enumerate(self.ways)))
            if way.mode.quay == stay.quay
        }
        if start < 0 or not likeness:
            return None
        mode = likeness[max(likeness)] if self.vessel.modes else None
        return Assignment(stay.call_id, stay.quay, position, start, mode)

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
            if reason := self._why_not(quay):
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
            work = port.work(call, quay.name, unloader_counts(call, quay)[0])
            time = opens + (work or SECOND)
        return None

    def _ladder(self) -> Iterator[Candidate | None]:
        call, bounds, entry = self.entry.call, self.bounds, self.entry
        if entry.promise:
            yield self._promised(entry.promise)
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
        call, bounds = self.entry.call, self.bounds
        deadlines = (bounds.depart_by, call.depart_by)
        bounds = replace(
            bounds,
            not_before=max(
                bounds.not_before, self.entry.notice_ends_at, call.pinned_at or bounds.not_before
            ),
            start_by=stay.berth_at,
            depart_by=min((by for by in deadlines if by and by >= stay.depart_at), default=None),
        )
        on_grid_m = self._grid.hull_from_m(
            self._grid.segment_holding(stay.from_m - self._grid.gap_m / 2)
        )
        is_fixed = call.pinned_from_m == stay.from_m or abs(on_grid_m - stay.from_m) > TOLERANCE_M
        quays = [quay for quay in self.quays if quay.name == stay.quay]
        return self._candidate(quays, bounds, stay.from_m if is_fixed else None)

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
            ways += (
                way for count in unloader_counts(call, quay) for way in here.with_unloaders(count)
            )
        if not ways:
            return None
        first_starts = (windows[0][0] for way in ways if (windows := way.mode.start_windows))
        arrival = min(grid.period_from(bounds.not_before), *first_starts)
        vessel = _vessel(call.call_id, arrival, grid.segments_for(call.loa_m), ways)
        if from_m is not None:
            quay_segments = grid.quay_segments(quays[0].length_m)
            if len(quays) > 1 or grid.segment_from(from_m + call.loa_m) > quay_segments:
                return None
            under = grid.segments_with_gaps(from_m, from_m + call.loa_m, quay_segments)
            vessel = replace(vessel, position=under.start, length=len(under))
        return Candidate(self.entry, vessel, tuple(ways), from_m)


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
    if len(handling) < len(modes) or any(mode.uses or mode.sailing_windows for mode in modes):
        return Vessel(call_id, arrival, length, 1, modes=tuple(modes))
    windows = {mode.quay: mode.start_windows for mode in modes if mode.start_windows}
    return Vessel(call_id, arrival, length, 1, handling, quay_start_windows=windows)


def _has_no_end(way: Way) -> bool:
    limits = way.mode.start_windows, way.mode.sailing_windows
    return all(windows is None or windows[-1][1] == OPEN_END for windows in limits)


def _end(way: Way, start: int) -> int:
    finish = start + way.mode.handling
    sailings = way.mode.sailing_windows or ((finish, finish),)
    return next((max(first, finish) for first, last in sailings if last >= finish), OPEN_END)
