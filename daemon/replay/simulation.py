"""A terminal that follows its plan, and learns of each wrong forecast when it shows."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from ...db.records import AlertKind, Call, Quay, Snapshot, Stay, Unplanned
from ..errors import RunError
from ..planning.days import PlanningDay, day_due, day_holding
from ..planning.draft import draft_plan
from ..planning.revision import after, why_revise
from ..planning.solving import Solve
from ..planning.suitability import handling_time
from ..settings import Settings
from .figures import Figures, figures_of
from .forecasts import Errors, as_it_happened, forecast


class Replay:
    """One policy over one history. With no `solve`, the policy is first come, first served."""

    def __init__(
        self,
        history: Sequence[Call],
        quays: Sequence[Quay],
        settings: Settings,
        solve: Solve | None,
        errors: Errors,
    ) -> None:
        # What each vessel did, with its true arrival.
        self.stays: dict[str, Stay] = {}
        self.unplanned: dict[str, Unplanned] = {}
        self._changed = 0
        self._settings, self._solve = settings, solve
        self._quays = {quay.name: quay for quay in quays}
        self._truth = {c.call_id: as_it_happened(c) for c in history if not c.cancelled}
        forecasts = (forecast(call, errors, quays, settings) for call in self._truth.values())
        self._coming = deque(sorted(forecasts, key=self._first_sign))
        self._snapshot = Snapshot(quays=tuple(sorted(quays, key=lambda quay: quay.name)))

    def run(self, on_progress: Callable[[float], None] = lambda share: None) -> Figures:
        settings, day = self._settings, None
        lead = timedelta(minutes=settings.lead_minutes)
        while self._coming or self._snapshot.calls:
            day = self._next_day(day)
            now = day.starts_at - lead
            # Up to a day more, since a revision's horizon starts later than the day does.
            self._announce(day.ends_at + settings.horizon)
            self._plan(day, now)
            while (news := min(self._news(), key=_time, default=None)) is not None:
                if day_due(now := max(now, _time(news)), settings) != day:
                    break
                self._learn(now)
                if why_revise(self._snapshot, settings, now):
                    self._plan(day, now)
            self._learn(day.ends_at - lead)
            on_progress(1 - len(self._coming) / len(self._truth))
        stays = list(self.stays.values())
        return figures_of(stays, self._snapshot.quays, self._changed, len(self.unplanned))

    def _first_sign(self, announced: Call) -> datetime:
        return min(announced.eta, self._truth[announced.call_id].eta)

    def _next_day(self, day: PlanningDay | None) -> PlanningDay:
        """The day after `day`, skipping those on which no call is in sight."""
        starts = [day.ends_at] if day else []
        if not self._snapshot.calls:
            starts.append(self._first_sign(self._coming[0]) - self._settings.horizon)
        return day_holding(max(starts), self._settings)

    def _announce(self, until: datetime) -> None:
        calls = list(self._snapshot.calls)
        while self._coming and self._first_sign(self._coming[0]) < until:
            calls.append(self._coming.popleft())
        self._snapshot = replace(self._snapshot, calls=tuple(calls))

    def _plan(self, day: PlanningDay, now: datetime) -> None:
        plan = draft_plan(self._snapshot, self._settings, day, now, self._solve)
        for alert in plan.alerts:
            if alert.kind == AlertKind.SOLVER_FALLBACK:
                raise RunError(f"Day {day.date} would not show the planner's work. {alert.message}")
        self._changed += sum(release.kind == "broken" for release in plan.releases)
        for stay in plan.committed:
            self.stays[stay.call_id] = replace(stay, eta=self._truth[stay.call_id].eta)
        # A replay's quays never change, so a call that has no place today never will.
        self.unplanned |= {item.call_id: item for item in plan.unplanned}
        self._snapshot = after(
            self._snapshot, replace(plan, finished=plan.finished.union(self.unplanned))
        )

    def _news(self) -> Iterator[tuple[datetime, Call]]:
        """Each forecast that is still wrong: when that will show, and the call as corrected."""
        committed = {stay.call_id: stay for stay in self._snapshot.commitments}
        for call in self._snapshot.calls:
            truth, stay = self._truth[call.call_id], committed.get(call.call_id)
            if call.eta != truth.eta:
                yield self._first_sign(call), replace(call, eta=truth.eta)
            elif stay and not (call.departed_at or call.etd):
                handling = handling_time(truth, self._quays[stay.quay])
                ends_at = stay.berth_at + handling if handling else stay.depart_at
                if ends_at < stay.depart_at:
                    yield ends_at, replace(call, departed_at=ends_at)
                elif ends_at > stay.depart_at:
                    yield stay.depart_at, replace(call, etd=ends_at)

    def _learn(self, now: datetime) -> None:
        corrected = {call.call_id: call for time, call in self._news() if time <= now}
        calls = (corrected.get(call.call_id, call) for call in self._snapshot.calls)
        self._snapshot = replace(self._snapshot, calls=tuple(calls))


def _time(news: tuple[datetime, Call]) -> datetime:
    return news[0]
