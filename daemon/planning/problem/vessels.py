"""A call as the solver sees it, a vessel on the grid, and the way back from its place to a stay."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import product

from ....db.records import Spell, Stay, spells_between
from ....solver import Assignment, Mode, Spells, Vessel
from ..grid import FOREVER, REACH, SECOND, Grid
from ..port import Port
from ..port.orders import orders_of
from ..port.unloaders import job_for, with_spells
from .limits import Limits
from .modes import OPEN_END, QuayModes, TimedMode
from .requests import Request


@dataclass(frozen=True)
class GridCall:
    request: Request
    vessel: Vessel
    modes: tuple[TimedMode, ...]
    # A pinned position is kept to the metre, even off the grid.
    exact_from_m: float | None = None

    @property
    def may_not_fit(self) -> bool:
        """Whether others could crowd it out. Any other vessel can always go later."""
        return self.vessel.deadline is not None or not any(map(_has_no_end, self.modes))

    def stay(self, place: Assignment, port: Port, grid: Grid) -> Stay:
        """The stay at this place. With unloaders, its spells are the solver's whole periods."""
        call, promise = self.request.call, self.request.promise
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
        done_by = first - self._mode_of(place).spare
        return with_spells(port, call, stay, spells_between(spells, stay.berth_at, done_by))

    def _new_stay(self, place: Assignment, grid: Grid) -> Stay:
        call, promise = self.request.call, self.request.promise
        exact_m = self.exact_from_m
        from_m = grid.hull_from_m(place.position) if exact_m is None else exact_m
        berth_at = self._mode_of(place).off_grid.get(place.start) or grid.moment(place.start)
        if promise and self.request.keeps_place:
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
            terms=orders_of(call),
            missed_at=self.request.missed_at,
        )

    def place_of(self, stay: Stay, grid: Grid) -> Assignment | None:
        """The place on the grid that is most like the stay, if the vessel has a mode there."""
        vessel = self.vessel
        start = vessel.arrival if vessel.alongside else grid.period_holding(stay.berth_at)
        position = max(0, grid.segment_holding(stay.from_m - grid.gap_m / 2))

        def likeness(index: int) -> tuple[bool, bool, int]:
            mode, off_grid = self.modes[index].mode, self.modes[index].off_grid
            may_start = any(first <= start <= last for first, last in mode.start_windows or ())
            is_same_time = off_grid.get(start, grid.moment(start)) == stay.berth_at
            return may_start, is_same_time, -_soonest_end(mode, start)

        here = [index for index, timed in enumerate(self.modes) if timed.mode.quay == stay.quay]
        if start < 0 or not here:
            return None
        index = max(here, key=likeness)
        spells = _spells_on_grid(stay, start, grid) if self.modes[index].mode.work else None
        mode = index if vessel.modes else None
        return Assignment(stay.call_id, stay.quay, position, start, mode, spells)

    def _mode_of(self, place: Assignment) -> TimedMode:
        if place.mode is not None:
            return self.modes[place.mode]
        return next(timed for timed in self.modes if timed.mode.quay == place.quay)


def on_grid(
    request: Request, limits: Limits, listed_until: datetime, port: Port, grid: Grid
) -> GridCall | None:
    """`None` if the limits leave it no place. Windows that repeat, such as daylight, are given to
    the solver up to `listed_until`."""
    call, is_alongside = request.call, request.stands_until is not None
    modes: list[TimedMode] = []
    times = [times for times in limits.times if times.not_before <= grid.origin + REACH]
    for quay, when in product(limits.quays, times):
        start = when.not_before
        here = QuayModes(port, grid, call, quay.name, when, listed_until, is_alongside)
        stay = request.promise or Stay(call.call_id, "", quay.name, 0, 1, start, FOREVER, start)
        if job := job_for(port, call, stay):
            left = job.done_in(spells_between(stay.spells, start, FOREVER))
            modes += here.with_unloaders(job, left if is_alongside else job.work)
        else:
            modes += here.of_fixed_length()
    if not modes:
        return None
    first_starts = (windows[0][0] for timed in modes if (windows := timed.mode.start_windows))
    arrival = min(grid.period_from(min(when.not_before for when in times)), *first_starts)
    vessel = _vessel(call.call_id, arrival, grid.segments_for(call.loa_m), modes)
    if (from_m := limits.from_m) is not None:
        quay_segments = grid.quay_segments(limits.quays[0].length_m)
        overhangs = grid.segment_from(from_m + call.loa_m) > quay_segments
        under = grid.segments_with_gaps(from_m, from_m + call.loa_m, quay_segments)
        if len(limits.quays) > 1 or not under or (overhangs and not is_alongside):
            return None
        vessel = replace(vessel, position=under.start, length=len(under), alongside=is_alongside)
    return GridCall(request, vessel, tuple(modes), from_m)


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


def _vessel(call_id: str, arrival: int, length: int, timed_modes: Sequence[TimedMode]) -> Vessel:
    """In the solver's plain form, with one handling time for each quay, if that says it all."""
    modes = [
        replace(mode, start_windows=None) if mode.start_windows == ((arrival, OPEN_END),) else mode
        for mode in (timed.mode for timed in timed_modes)
    ]
    handling = {mode.quay: mode.handling for mode in modes}
    if len(handling) < len(modes) or any(m.uses or m.sailing_windows or m.work for m in modes):
        return Vessel(call_id, arrival, length, 1, modes=tuple(modes))
    windows = {mode.quay: mode.start_windows for mode in modes if mode.start_windows}
    return Vessel(call_id, arrival, length, 1, handling, quay_start_windows=windows)


def _has_no_end(timed: TimedMode) -> bool:
    limits = timed.mode.start_windows, timed.mode.sailing_windows
    return all(windows is None or windows[-1][1] == OPEN_END for windows in limits)


def _soonest_end(mode: Mode, start: int) -> int:
    work = mode.work
    finish = start + mode.handling + (-(-work.amount // work.paces[-1]) if work else 0)
    sailings = mode.sailing_windows or ((finish, finish),)
    return next((max(first, finish) for first, last in sailings if last >= finish), OPEN_END)
