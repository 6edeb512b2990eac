"""Metrics for Prometheus. They come from the database, so any process reports the same."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import datetime

import sqlalchemy as sa
from prometheus_client import Metric, generate_latest
from prometheus_client.core import GaugeMetricFamily

from ...db import plans, runs
from ...db.alerts import open_alerts
from ...db.promises import count_delayed
from ...db.records import StockOutlook
from ..chart.visits import demurrage_and_despatch, read_plan_calls, visits_of
from ..runs.health import check_health
from ..runs.states import State, state_of
from ..settings import Settings


class _Reading:
    def __init__(self, metrics: Iterable[Metric]) -> None:
        self.metrics = list(metrics)

    def collect(self) -> list[Metric]:
        return self.metrics


def metrics_text(connection: sa.Connection, settings: Settings, now: datetime) -> bytes:
    return generate_latest(_Reading(_metrics(connection, settings, now)))


def _metrics(connection: sa.Connection, settings: Settings, now: datetime) -> Iterator[Metric]:
    health = check_health(connection, settings, now)
    yield _gauge("healthy", "1 if /healthz answers 200.", health.ok)
    yield _gauge("plan_overdue", "1 if today has no plan.", health.overdue)
    yield _gauge("ticks_stopped", "1 if the daemon has gone silent.", health.ticks_stopped)
    if health.last_tick_at:
        ticked = health.last_tick_at.timestamp()
        yield _gauge("last_tick_timestamp_seconds", "When the daemon last ticked.", ticked)
    yield _gauge("open_alerts", "Alerts that are open.", len(open_alerts(connection)))
    statuses = {"committed": 0, "failed": 0} | runs.count_by_status(connection)
    yield _by_label("runs", "Runs in the database.", "status", statuses)

    run = health.latest_run
    if run is None:
        return
    yield _gauge("last_run_timestamp_seconds", "When it was planned.", run.planned_at.timestamp())
    yield _gauge("last_run_duration_seconds", "How long the latest run took.", run.seconds)
    yield _gauge("last_run_objective", "Its cost, in weight times hours.", run.objective)
    yield _gauge("last_run_lower_bound", "No plan costs less.", run.lower_bound)
    yield _gauge("last_run_gap_ratio", "0 if the latest plan is proven optimal.", run.gap)

    plan = plans.read_plan(connection, run)
    calls = {"committed": plan.committed, "tentative": plan.tentative, "unplanned": plan.unplanned}
    counts = {state: len(items) for state, items in calls.items()}
    yield _by_label("calls", "Calls in the latest plan.", "state", counts)
    carried = {"alongside": 0, "waiting": 0} | Counter(str(item.state) for item in plan.carry_over)
    yield _by_label("carry_over", "The latest run's carry-over set.", "state", carried)
    longest = max((stay.wait_hours for stay in (*plan.committed, *plan.tentative)), default=0)
    yield _gauge("longest_wait_seconds", "The longest wait in the latest plan.", longest * 3600)
    delayed = count_delayed(connection)
    yield _gauge("delayed_commitments", "Commitments ever released or made later.", delayed)

    known = read_plan_calls(connection, plan)
    visits = visits_of(plan, known, now)
    states = {
        item.call_id: state_of(known.get(item.call_id), None, now, run.live_since)
        for item in plan.unplanned
    }
    states |= {visit.stay.call_id: visit.state for visit in visits}
    vessels = {str(state): list(states.values()).count(state) for state in State}
    yield _by_label("vessels", "How far the latest plan's vessels have got.", "state", vessels)
    if any(visit.laytime for visit in visits):
        for name, total in zip(
            ("demurrage", "despatch"), demurrage_and_despatch(visits), strict=True
        ):
            meaning = f"The estimated {name} of the latest plan's stays."
            yield _by_label(name, meaning, "currency", {settings.currency: round(total, 2)})
    yield from _stock_metrics(plan.stocks)


def _stock_metrics(stocks: Sequence[StockOutlook]) -> Iterator[Metric]:
    def by_cargo(
        name: str, meaning: str, read: Callable[[StockOutlook], float | None]
    ) -> Iterator[Metric]:
        if values := {it.cargo: value for it in stocks if (value := read(it)) is not None}:
            yield _by_label(f"stock_{name}", meaning, "cargo", values)

    yield from by_cargo("cover_days", "At the latest run.", lambda it: it.days_of_cover)
    yield from by_cargo("lowest_tonnes", "Under the latest plan.", lambda it: it.lowest_tonnes)
    yield from by_cargo("minimum_tonnes", "The least it should be.", lambda it: it.minimum_tonnes)
    yield from by_cargo(
        "short_timestamp_seconds",
        "When it falls below its minimum.",
        lambda it: it.short_from.timestamp() if it.short_from else None,
    )


def _gauge(name: str, meaning: str, value: float) -> Metric:
    return GaugeMetricFamily(f"berthplan_{name}", meaning, value)


def _by_label(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(f"berthplan_{name}", meaning, labels=[label])
    for key, value in sorted(values.items()):
        family.add_metric([key], value)
    return family
