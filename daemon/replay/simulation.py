"""The daemon's loop, on a simulated clock and with no database."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, datetime, timedelta

from ...db.records import AlertKind, Call, Plan, Quay, Snapshot, Stay, Stock, Unplanned
from ...db.records.copying import replace
from ..errors import RunError
from ..planning.days import ONE_DAY, PlanningDay, day_due
from ..planning.draft import draft_plan
from ..planning.grid import FOREVER
from ..planning.port import Port
from ..planning.problem.solving import Solve
from ..planning.revising import after, quiet_until, why_publish
from ..planning.stock import landings_of
from ..settings import Settings
from .figures import Figures, figures_of
from .forecasts import ALWAYS, Errors, Told, as_it_happened, as_recorded, with_errors
from .news import news_of
from .outlooks import Outlooks
from .records import Records
from .surroundings import FAR_SIGHT, Surroundings
from .terminal import Terminal

# How long a ship with no place waits before it is counted as left out. Tides repeat within it.
PATIENCE = timedelta(days=30)
# A run may split its time limit among several solves, but gives none less than this.
LEAST_SHARE_OF_LIMIT = 1 / 24


class Replay:
    """One policy over one history. With no `solve`, the policy is first come, first served."""

    def __init__(
        self,
        history: Sequence[Call],
        quays: Sequence[Quay],
        settings: Settings,
        solve: Solve | None,
        errors: Errors | None = None,
        records: Records | None = None,
        *,
        with_outlook: bool = False,
    ) -> None:
        self.unplanned: dict[str, Unplanned] = {}
        # The gap of each run that had a vessel to plan.
        self.gaps: list[float] = []
        # The runs that the time limit cut short. Only they depend on the machine's speed.
        self.runs_cut_short = 0
        self._today: date | None = None
        self._delayed = 0
        # The facts as the last draft left them, and until when time alone can change nothing.
        self._drafted = Snapshot()
        self._quiet_until = FOREVER
        self._settings, self._solve, self._records = settings, solve, records or Records()
        self._truth = {call.call_id: as_it_happened(call) for call in history}
        self._known = Snapshot(quays=tuple(sorted(quays, key=lambda quay: quay.name)))
        self._surroundings = Surroundings(self._records, settings.horizon)
        news = self._news(errors or Errors(), settings.horizon)
        self.terminal = Terminal(self._truth, news, settings, reports_all=self._reports_all)
        self._outlooks = None
        if with_outlook:
            reach = max(settings.horizon, settings.outlook)
            news, wider = self._news(errors or Errors(), reach), Surroundings(self._records, reach)
            self._outlooks = Outlooks(self._truth, news, wider, settings)

    @property
    def stays(self) -> dict[str, Stay]:
        return self.terminal.stays

    @property
    def _reports_all(self) -> bool:
        return self._settings.is_live

    def run(self, on_progress: Callable[[float], None] = lambda share: None) -> Figures:
        now = min(self.terminal.moments(()), default=None)
        while now is not None:
            self._live_through(now)
            on_progress(len(self.stays) / len(self._truth))
            now = min((moment for moment in self._moments(now) if moment > now), default=None)
        return self.figures(self._truth, self._records.stocks)

    def figures(self, calls: Mapping[str, Call], stocks: Sequence[Stock]) -> Figures:
        """Of the stays so far, by these calls' terms and these stocks."""
        closures = tuple(closure for closure, _ in self._records.closures)
        port = Port(Snapshot(quays=self._known.quays, closures=closures), self._settings)
        stays = list(self.stays.values())
        figures = figures_of(stays, port, calls, stocks, self._delayed, len(self.unplanned))
        return replace(figures, **self._outlooks.figures(self.stays)) if self._outlooks else figures

    def _news(self, errors: Errors, reach: timedelta) -> Iterator[Told]:
        calls, quays, settings = self._truth.values(), self._known.quays, self._settings
        if self._records.forecasts is None:
            calls_made = (call for call in calls if not call.cancelled)
            told = {
                call.call_id: [Told(ALWAYS, with_errors(call, errors, quays, settings))]
                for call in calls_made
            }
        else:
            told = as_recorded(calls, self._records.forecasts)
        for call_id, forecasts in told.items():
            call = self._truth[call_id]
            # A revision's horizon starts up to a day after its day does, and lead time adds more.
            is_far_reaching = self._records.stocks or call.pinned_at
            sight = reach + (FAR_SIGHT if is_far_reaching else 2 * ONE_DAY)
            yield from news_of(call, forecasts, sight, reports_all=self._reports_all)

    def _moments(self, now: datetime) -> Iterator[datetime]:
        yield from self.terminal.moments(self._known.commitments)
        if not self.terminal.is_idle:
            lead = timedelta(minutes=self._settings.lead_minutes)
            yield day_due(now, self._settings).ends_at - lead
            yield self._quiet_until
            yield from filter(None, [self._surroundings.next_change(now)])

    def _live_through(self, now: datetime) -> None:
        """News comes first, then the plan that follows from it, and only then a berthing."""
        today = day_due(now, self._settings).date
        is_new_day, self._today = today != self._today, today
        if is_new_day or self._surroundings.next_change(now - timedelta.resolution) == now:
            calls = self._truth.values() if self._records.stocks else ()
            landings = list(landings_of(calls, self.stays, Port(self._known, self._settings)))
            self._known = self._surroundings.put_into(self._known, landings, now)
            self.terminal.meet_closures(self._known, now)
        self.terminal.observe(self._known, now)
        self._act(now, is_new_day=is_new_day)
        if is_new_day and self._outlooks:
            self._outlooks.make(replace(self._known, calls=self.terminal.calls), now)

    def _act(self, now: datetime, *, is_new_day: bool) -> None:
        day = day_due(now, self._settings)
        self._revise(day, now, is_due=is_new_day)
        while self.terminal.berth(self._known, now):
            self._revise(day, now, is_due=False)

    def _revise(self, day: PlanningDay, now: datetime, *, is_due: bool) -> None:
        self._known = replace(self._known, calls=self.terminal.calls)
        has_news = is_due or self._in_view(self._known, now) != self._in_view(self._drafted, now)
        if not has_news and now < self._quiet_until:
            return
        plan = self._draft(day, now, has_news)
        if is_due or why_publish(plan, self._known):
            self._publish(plan, now)
        self._drafted = self._known = replace(self._known, calls=self.terminal.calls)
        self._quiet_until = quiet_until(self._known, self._settings, now, ONE_DAY)

    def _in_view(self, known: Snapshot, now: datetime) -> Snapshot:
        """The facts without the calls that are too far off to change a plan."""
        end = now + self._settings.horizon + timedelta(minutes=self._settings.lead_minutes)
        calls = (c for c in known.calls if c.arrival <= end or c.pinned_at or known.stocks)
        return replace(known, calls=tuple(calls))

    def _publish(self, plan: Plan, now: datetime) -> None:
        for alert in plan.alerts:
            if alert.kind == AlertKind.SOLVER_FALLBACK:
                day = plan.run.planning_day
                raise RunError(f"Day {day} would not show the planner's work. {alert.message}")
        self.gaps += [plan.run.gap] if plan.run.objective else []
        self.runs_cut_short += (
            plan.run.gap > 0
            and plan.run.method == "lr"
            and (plan.run.seconds >= LEAST_SHARE_OF_LIMIT * self._settings.time_limit_s)
        )
        self._delayed += sum(release.breaks_promise for release in plan.releases)
        given_up = {
            item.call_id: item
            for item in plan.unplanned
            if self._truth[item.call_id].eta + PATIENCE <= now
        }
        self.unplanned |= given_up
        self.terminal.close(plan.finished.union(given_up))
        self._known = after(self._known, replace(plan, finished=plan.finished.union(given_up)))

    def _draft(self, day: PlanningDay, now: datetime, has_news: bool) -> Plan:
        return draft_plan(self._known, self._settings, day, now, self._solve, has_news=has_news)
