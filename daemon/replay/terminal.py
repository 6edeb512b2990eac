"""A simulated terminal: it carries out its commitments, and reports what then happens."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from ...db.records import Call, Snapshot, Spell, Stay, in_berthing_order, spells_between
from ...db.records.copying import replace
from ..planning.grid import FOREVER, SECOND
from ..planning.port import Port
from ..planning.port.obstacles import obstacles
from ..planning.port.sharing import Job
from ..planning.port.unloaders import job_for, timed_together, worked
from ..settings import Settings
from .forecasts import Told


class Terminal:
    """It alone holds the truth. `calls` is all that the planner may know of the ships.

    Unless it `reports_all`, it is silent about whatever goes as planned.
    """

    def __init__(
        self,
        truth: Mapping[str, Call],
        news: Iterable[Told],
        settings: Settings,
        *,
        reports_all: bool,
    ) -> None:
        # What each vessel did, with its true arrival and weight.
        self.stays: dict[str, Stay] = {}
        # The commitments that could not be carried out when their time came.
        self.refused: list[Stay] = []
        self._truth, self._settings, self._reports_all = truth, settings, reports_all
        self._news = deque(sorted(news, key=lambda told: told.at))
        self._open: dict[str, Call] = {}
        self._closed: dict[str, Call] = {}
        self._reports: dict[str, dict[str, Any]] = {}
        self._alongside: list[str] = []
        self._last_orders: list[tuple[str, tuple[Spell, ...]]] | None = None

    @property
    def calls(self) -> tuple[Call, ...]:
        """The open calls, with those that they still wait for, and their earlier legs."""
        calls = list(self._open.values())
        for call in calls:
            if (leader := self._closed.get(call.follows or "")) and leader not in calls:
                is_waiting = call.call_id not in self.stays and call.call_id in self._open
                calls += [leader] if is_waiting or call.is_leg_after(leader) else []
        return tuple(calls)

    @property
    def is_idle(self) -> bool:
        return not self._open

    def moments(self, commitments: Sequence[Stay]) -> Iterator[datetime]:
        """When something may next happen or show."""
        if self._news:
            yield self._news[0].at
        for planned in commitments:
            if planned.call_id not in self.stays:
                yield planned.berth_at
            elif planned.call_id in self._alongside:
                yield planned.work_end
        for call_id in self._alongside:
            yield from (self.stays[call_id].work_end, self.stays[call_id].depart_at)

    def observe(self, known: Snapshot, now: datetime) -> None:
        """Take in the forecasts, arrivals and ends that have shown by now."""
        while self._news and self._news[0].at <= now:
            call = self._news.popleft().call
            if call.call_id not in self._closed:
                self._open[call.call_id] = replace(call, **self._reports.get(call.call_id, {}))
        commitments = {stay.call_id: stay for stay in known.commitments}
        for call_id in tuple(self._alongside):
            self._observe_end(self.stays[call_id], commitments.get(call_id), known, now)

    def _observe_end(
        self, stay: Stay, planned: Stay | None, known: Snapshot, now: datetime
    ) -> None:
        call = self._open[stay.call_id]
        is_as_planned = planned and (planned.place, planned.work_end) == (stay.place, stay.work_end)
        has_shown = call.etd or min(stay.work_end, (planned or stay).work_end) <= now
        if stay.depart_at <= now:
            self._alongside.remove(stay.call_id)
            if call.berthed_at or not is_as_planned:
                self._report(stay.call_id, **_berthing(stay), departed_at=stay.depart_at)
        elif has_shown and not is_as_planned:
            self._report(stay.call_id, **_berthing(stay), **self._progress(stay, known, now))

    def _progress(self, stay: Stay, known: Snapshot, now: datetime) -> dict[str, Any]:
        """Its end or, while more unloaders could still hurry the work, its cargo left."""
        truth = self._truth[stay.call_id]
        job = job_for(self._port(known), truth, stay) if stay.work_end > now else None
        if not (job and truth.tonnes):
            return {"etd": stay.work_end}
        share_done = job.done_in(spells_between(stay.spells, stay.berth_at, now)) / job.work
        tonnes_left = truth.tonnes * max(0.0, 1 - share_done)
        return {"tonnes": truth.tonnes, "tonnes_left": tonnes_left, "tonnes_left_at": now}

    def meet_closures(self, known: Snapshot, now: datetime) -> None:
        """Lengthen the stays alongside by the stoppages and the fog that are known by now.

        No closure begins unknown, so those still unknown cannot have touched a stay yet.
        """
        port = self._port(known)
        for call_id in self._alongside:
            truth, stay = self._truth[call_id], self.stays[call_id]
            if stay.work_end <= now:
                self.stays[call_id] = port.leaving(truth, stay, stay.work_end)
            elif not stay.unloaders:
                self.stays[call_id] = port.timed(truth, stay)
        self._last_orders = None
        self.share_out(known, known.commitments, now)

    def share_out(self, known: Snapshot, orders: Sequence[Stay], now: datetime) -> None:
        """Work the ships alongside by the spells of `orders` from now on, with no unloader idle."""
        at_work = [self.stays[call_id] for call_id in self._alongside]
        at_work = [stay for stay in at_work if stay.unloaders and stay.work_end > now]
        wanted = {it.call_id: it.spells for it in orders if it.call_id in self._alongside}
        if not at_work or list(wanted.items()) == self._last_orders:
            return
        self._last_orders = list(wanted.items())
        port, turns = self._port(known), {call_id: turn for turn, call_id in enumerate(wanted)}
        at_work.sort(key=lambda stay: turns.get(stay.call_id, 0))
        for quay in dict.fromkeys(stay.quay for stay in at_work):
            jobs: list[Job] = []
            for stay in (stay for stay in at_work if stay.quay == quay):
                past = spells_between(stay.spells, stay.berth_at, now)
                spells = (*past, *spells_between(wanted.get(stay.call_id, ()), now, FOREVER))
                job = job_for(port, self._truth[stay.call_id], replace(stay, spells=spells))
                jobs += filter(None, [job])
            for stay in timed_together(port, jobs, now, fills_idle=True, trusts_past=True):
                self.stays[stay.call_id] = stay

    def berth(self, known: Snapshot, now: datetime) -> bool:
        """Carry out the commitments that are due. Whether that gave anything to report."""
        before, orders = dict(self._open), in_berthing_order(known.commitments)
        self.share_out(known, orders, now)
        for planned in known.commitments:
            if planned.call_id not in self.stays and planned.berth_at <= now:
                self.try_to_berth(replace(planned, berth_at=now), known)
        self.share_out(known, orders, now)
        return self._open != before

    def try_to_berth(self, planned: Stay, known: Snapshot) -> None:
        truth, others, now = self._truth[planned.call_id], self.recent_stays(), planned.berth_at
        port, stay = self._port(known), replace(planned, eta=truth.eta, weight=truth.weight)
        stay = worked(port, truth, stay, (), now)
        # Only what is in the way now can stop it: nobody knows yet how long it will stay. It can
        # borrow any unloaders that its neighbours can spare.
        first_moment = replace(stay, depart_at=now + SECOND, work_ends_at=None, spells=())
        has_come = not truth.cancelled and max(truth.eta, truth.ready_at or now) <= now
        if has_come and not any(obstacles(port, truth, first_moment, others, with_grace=True)):
            self.stays[stay.call_id] = stay
            self._alongside.append(stay.call_id)
            if self._reports_all:
                self._report(stay.call_id, **_berthing(stay))
        else:
            self.refused.append(planned)
            period = timedelta(minutes=self._settings.period_minutes)
            self._report(stay.call_id, ready_at=now + period)

    def _port(self, known: Snapshot) -> Port:
        """The port with its ships as they truly are."""
        calls = (replace(self._truth[it.call_id], departed_at=it.departed_at) for it in self.calls)
        return Port(replace(known, calls=tuple(calls)), self._settings)

    def recent_stays(self) -> tuple[Stay, ...]:
        return in_berthing_order(self.stays[name] for name in self._open if name in self.stays)

    def close(self, call_ids: Iterable[str]) -> None:
        """Leave these calls out from now on. One that was cancelled may yet be told of again."""
        for call_id in self._open.keys() & set(call_ids).difference(self._alongside):
            call = self._open.pop(call_id)
            if stay := self.stays.get(call_id):
                self._closed[call_id] = replace(call, **_berthing(stay), departed_at=stay.depart_at)
            elif not call.cancelled:
                self._closed[call_id] = call

    def _report(self, call_id: str, **fields: Any) -> None:
        self._reports.setdefault(call_id, {}).update(fields)
        self._open[call_id] = replace(self._open[call_id], **fields)


def _berthing(stay: Stay) -> dict[str, Any]:
    return {"berthed_at": stay.berth_at, "berthed_quay": stay.quay, "berthed_from_m": stay.from_m}
