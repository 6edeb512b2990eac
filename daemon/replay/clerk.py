"""The baseline: a clerk with no solver and no forecasts, who promises nothing.

On each period boundary the clerk goes through the ships at anchor in order, and berths each that
has room. Every ship at work gets its least unloaders, and the rest go to them in the same order.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from ...db.records import Call, Spell, Stay, Unplanned, spells_between
from ...db.records.copying import replace
from ...db.records.legs import with_legs_joined
from ...db.snapshot import longest_spacing
from ..planning.days import day_holding
from ..planning.facts.known import RECENT
from ..planning.grid import FOREVER, HOUR, SECOND, Grid, hours
from ..planning.laytime import charged_on, laytime_of
from ..planning.port import Port
from ..planning.port.movements import open_spans
from ..planning.port.obstacles import is_clear
from ..planning.port.overlaps import closed_stretch
from ..planning.port.sharing import speed
from ..planning.port.suitability import why_unsuited
from ..planning.port.unloaders import job_for
from .simulation import PATIENCE, Replay

# A ship this close to the end of its laytime is treated as already on demurrage.
LAYTIME_MARGIN = timedelta(days=1)


class Dispatch(Replay):
    """Serves the ships in order of arrival."""

    @property
    def _reports_all(self) -> bool:
        return True

    def _turn(self, call: Call, port: Port, now: datetime) -> tuple[float, datetime]:
        """The lowest goes first."""
        stay = self.stays.get(call.call_id)
        return 0, stay.berth_at if stay else call.arrival

    def _moments(self, now: datetime) -> Iterator[datetime]:
        yield from self.terminal.moments(())
        if not self.terminal.is_idle:
            yield day_holding(now, self._settings).ends_at
            yield from filter(None, [self._surroundings.next_change(now)])
        port, grid = self._port(), self._grid(now)
        for call in self._at_anchor(port):
            for quay in self._quays_for(call, port):
                yield from self._next_chance(call, quay, port, grid, now + SECOND)

    def _act(self, now: datetime, *, is_new_day: bool) -> None:
        port, grid = self._port(), self._grid(now)
        waiting = sorted(self._at_anchor(port), key=lambda call: self._turn(call, port, now))
        for call in list(waiting):
            if stay := self._place_for(call, waiting, port, grid, now):
                self.terminal.try_to_berth(stay, self._known)
                waiting.remove(call)
            elif call.arrival + PATIENCE <= now:
                reason = "No place that suits it came free."
                self.unplanned[call.call_id] = Unplanned(call.call_id, call.vessel_name, reason)
        self.terminal.share_out(self._known, self._orders(port, now), now)
        # The closures that touch these stays are then still read.
        self._known = replace(self._known, commitments=self.terminal.recent_stays())
        since = now - max(RECENT, longest_spacing(self._known.movement_rules))
        gone = (call for call in port.calls.values() if (call.departed_at or FOREVER) < since)
        cancelled = (call for call in port.calls.values() if call.cancelled)
        self.terminal.close([*(call.call_id for call in (*gone, *cancelled)), *self.unplanned])

    def _port(self) -> Port:
        return Port(
            replace(self._known, calls=with_legs_joined(self.terminal.calls)), self._settings
        )

    def _grid(self, now: datetime) -> Grid:
        return Grid.starting(day_holding(now, self._settings).starts_at, self._settings)

    def _at_anchor(self, port: Port) -> list[Call]:
        calls = (call for call in port.calls.values() if call.arrived_at and not call.cancelled)
        return [
            it for it in calls if not (it.call_id in self.stays or it.call_id in self.unplanned)
        ]

    def _quays_for(self, call: Call, port: Port) -> list[str]:
        return [
            name
            for name, quay in port.quays.items()
            if call.pinned_quay in (None, name) and not why_unsuited(call, quay, self._settings)
        ]

    def _next_chance(
        self, call: Call, quay: str, port: Port, grid: Grid, since: datetime
    ) -> Iterator[datetime]:
        """The first period boundary, or narrow tide, at which the rules let the ship berth."""
        start = max(since, call.ready_from, call.pinned_at or since)
        for opens, closes in open_spans(port.limits(call, quay, "berthing"), start):
            chance = grid.first_start((opens, closes))
            # What is left of a window is no reason to berth off the grid.
            if opens > start or grid.is_boundary(chance) or start > since:
                yield chance
                return

    def _place_for(
        self, call: Call, waiting: Sequence[Call], port: Port, grid: Grid, now: datetime
    ) -> Stay | None:
        """The free place at which its work would be quickest. It leaves a quay alone if a ship at
        anchor can use no other, and it can itself."""
        quays, places = self._quays_for(call, port), []
        wanted = {only[0] for it in waiting if len(only := self._quays_for(it, port)) == 1}
        others = self.terminal.recent_stays()
        for quay in [quay for quay in quays if quay not in wanted] or quays:
            if now in self._next_chance(call, quay, port, grid, now - SECOND) and not call.on_hold:
                stays = self._stays_on(call, quay, others, port, grid, now)
                places += [it for it in stays if is_clear(port, call, it, others)][:1]
        return min(places, key=lambda stay: stay.depart_at, default=None)

    def _stays_on(
        self, call: Call, name: str, others: Sequence[Stay], port: Port, grid: Grid, now: datetime
    ) -> Iterator[Stay]:
        """The ship at each end of the quay, and then beside each ship and closure."""
        quay, work = port.quays[name], port.work(call, name) or SECOND
        there = [it for it in others if it.quay == name and it.depart_at + grid.gap > now]
        if crew := port.handling(call, name).crew:
            at_work, efficiency = (
                sum(it.work_end > now for it in there),
                self._settings.unloader_efficiency,
            )
            fair_share = max(crew.least, min(crew.most, crew.total // (at_work + 1)))
            work *= speed(crew.most, efficiency) / speed(fair_share, efficiency)
        last = grid.quay_segments(quay.length_m) - grid.segments_for(call.loa_m)
        edges = [stay.to_m + grid.gap_m / 2 for stay in there]
        edges += (closed_stretch(closure)[1] for closure in port.closures("closed", name))
        beside = sorted(grid.segment_from(edge) for edge in edges if edge < quay.length_m)
        starts = [grid.hull_from_m(at) for at in (0, last, *beside) if 0 <= at <= last]
        for from_m in starts if call.pinned_from_m is None else [call.pinned_from_m]:
            where = name, from_m, round(from_m + call.loa_m, 6)
            stay = Stay(call.call_id, call.vessel_name, *where, now, now + SECOND, call.arrival)
            stay = replace(stay, unloaders=crew and crew.least)
            yield port.leaving(call, stay, now + hours(work / HOUR))

    def _orders(self, port: Port, now: datetime) -> list[Stay]:
        """The ships at work in their turn, each asking for all the unloaders that it may have."""
        at_work = [it for it in self.terminal.recent_stays() if it.work_end > now and it.spells]
        at_work.sort(key=lambda stay: self._turn(port.calls[stay.call_id], port, now))
        orders = []
        for stay in at_work:
            # A crew that no quay has makes the spell a wish, served in turn, and not a plan.
            crew = stay.spells[-1].crew._replace(total=0)
            orders.append(replace(stay, spells=(Spell(now, FOREVER, crew.most, stay.quay, crew),)))
        return orders


class Priority(Dispatch):
    """Serves first the ship that costs most for each hour of work left."""

    def _turn(self, call: Call, port: Port, now: datetime) -> tuple[float, datetime]:
        works = (port.work(call, quay) for quay in self._quays_for(call, port))
        left = min(filter(None, works), default=HOUR)
        if (stay := self.stays.get(call.call_id)) and (job := job_for(port, call, stay)):
            done = job.done_in(spells_between(stay.spells, stay.berth_at, now))
            seconds = (job.work - done) / job.pace(job.crew.most, job.crew)
            left = timedelta(seconds=max(1.0, seconds))
        per_day = 24 * call.weight * self._settings.weight_hour_cost
        # Delaying an earlier leg delays the last one, which bears their laytime.
        if laytime := laytime_of(port.calls.get(charged_on(call) or "", call)):
            is_late = now + left > laytime.ends_at - LAYTIME_MARGIN
            per_day += laytime.demurrage_per_day if is_late else laytime.despatch_per_day
        return -per_day / (left / HOUR), call.arrival
