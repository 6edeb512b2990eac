"""What each finished call spent its time in port on. The view `port_time` makes the same sum."""

import hashlib
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from itertools import pairwise, takewhile

import sqlalchemy as sa

from ...db import facts
from ...db.batches import batches
from ...db.engine import Database
from ...db.plans import committed_stays
from ...db.port_time import ids_departing, read_causes, standing_stays, store_causes
from ...db.records import Call, Closure, Run, Snapshot, Stay
from ...db.runs import latest_run
from ..planning.facts.known import needs_report
from ..planning.grid import HOUR, MAX_QUAY_M, SECOND, Span
from ..planning.port import Port
from ..planning.port.movements import height_at, open_spans
from ..planning.port.overlaps import share_stretch
from ..settings import Settings
from .legs import read_joined_calls

CAUSES = (
    "not_ready",
    "closure",
    "queue",
    "tide",
    "movement_rule",
    "work",
    "stoppage",
    "waiting_to_sail",
)
# `queue` and `work` are what these leave of the wait and of the time at work.
STORED = ("not_ready", "closure", "tide", "movement_rule", "stoppage")
# For so long after a departure, a closure that is entered late still reaches the view.
CHECKED_FOR = timedelta(days=10)


@dataclass(frozen=True)
class Finished:
    call: Call
    # As reported, or else as committed. Its `eta` is its arrival. One that left from the anchorage
    # has a stay of no length, and one whose quay is unknown has the quay ''.
    stay: Stay
    # By cause, once they are known.
    hours: Mapping[str, float]
    closures_digest: str = ""

    @property
    def totals(self) -> dict[str, float]:
        stay = self.stay
        return {
            "wait_hours": stay.wait_hours,
            "work_hours": (stay.work_end - stay.work_start) / HOUR,
        }


def read_finished(
    connection: sa.Connection, settings: Settings, call_ids: Sequence[str]
) -> list[Finished]:
    """Those of the calls that are finished, with their stored causes wherever those still hold."""
    return [each for each, _ in _with_causes(connection, settings, call_ids, ())]


def ids_to_account(connection: sa.Connection, snapshot: Snapshot, run: Run) -> list[str]:
    """Those that a run has seen leave. A daily run adds those of the last weeks."""
    left = {call.call_id for call in snapshot.calls if call.departed_at}
    left.update(stay.call_id for stay in snapshot.commitments if stay.depart_at <= run.planned_at)
    if not run.revision:
        left.update(ids_departing(connection, run.planned_at - CHECKED_FOR, run.planned_at))
    return sorted(left)


def account_for(
    database: Database, settings: Settings, call_ids: Sequence[str], anew: Collection[str] = ()
) -> None:
    """Store the causes of the finished calls that lack them, and in any case of those in `anew`."""
    for batch in batches(call_ids):
        with database.read() as connection:
            rows = [
                {"call_id": each.call.call_id, "departed_at": each.stay.depart_at}
                | {"closures_digest": each.closures_digest}
                | each.totals
                | {f"{cause}_hours": each.hours[cause] for cause in STORED}
                for each, is_new in _with_causes(connection, settings, batch, anew)
                if is_new
            ]
        if rows:
            with database.write(idle_limit_s=3) as connection:
                store_causes(connection, rows)


def _with_causes(
    connection: sa.Connection, settings: Settings, call_ids: Sequence[str], anew: Collection[str]
) -> Iterator[tuple[Finished, bool]]:
    """Also says of each whether its causes had to be worked out."""
    run, stays = latest_run(connection), standing_stays(connection, call_ids)
    calls, stored = read_joined_calls(connection, call_ids), read_causes(connection, call_ids)
    wanted = (calls[call_id] for call_id in call_ids if call_id in calls)
    finished = [it for call in wanted if (it := _finished(call, stays.get(call.call_id), run))]
    if not finished:
        return
    first, last = min(it.stay.eta for it in finished), max(it.stay.depart_at for it in finished)
    closures = tuple(c for c in facts.read_closures(connection, first) if c.starts_at < last)
    lacking = []
    for each in finished:
        each = replace(each, closures_digest=_digest(closures, each.stay))
        row = None if each.call.call_id in anew else stored.get(each.call.call_id)
        is_same = row and all(abs(row[name] - hours) < 1e-4 for name, hours in each.totals.items())
        is_same = is_same and row and row["closures_digest"] == each.closures_digest
        if row and is_same and row["departed_at"] == each.stay.depart_at:
            yield _with_hours(each, {cause: row[f"{cause}_hours"] for cause in STORED}), False
        else:
            lacking.append(each)
    if not lacking:
        return
    first, last = min(it.stay.eta for it in lacking), max(it.stay.depart_at for it in lacking)
    port = Port(
        Snapshot(
            quays=facts.read_quays(connection),
            calls=tuple(calls.values()),
            closures=closures,
            tides=facts.read_tides(connection, first, last),
            movement_rules=facts.read_movement_rules(connection),
        ),
        settings,
    )
    around = {
        stay.call_id: stay for stay in committed_stays(connection, first - settings.gap, last)
    }
    around |= {each.call.call_id: each.stay for each in finished}
    for each in lacking:
        yield _with_hours(each, _lost_hours(each.call, each.stay, around, port)), True


def _digest(closures: Sequence[Closure], stay: Stay) -> str:
    met = (c for c in closures if c.starts_at < stay.depart_at and c.ends_at > stay.eta)
    texts = sorted(
        f"{c.quay} {c.kind} {c.from_m} {c.to_m} {c.unloaders_out} {c.starts_at} {c.ends_at}"
        for c in met
    )
    return hashlib.blake2s(repr(texts).encode(), digest_size=8).hexdigest()


def _finished(call: Call, stay: Stay | None, run: Run | None) -> Finished | None:
    is_assumed = run and stay and stay.depart_at <= run.planned_at
    is_assumed = is_assumed and run and stay and not needs_report(stay, run.live_since)
    left_at = call.departed_at or (
        stay.depart_at if stay and is_assumed and not call.berthed_at else None
    )
    if left_at is None or (call.cancelled and not call.berthed_at):
        return None
    began_at = min(call.berthed_at or (stay.work_start if stay else left_at), left_at)
    came_at = next(at for at in (call.arrived_at, call.eta, began_at) if at and at <= began_at)
    if stay is None:
        # Where on its quay it lay is not always reported. Any other ship there was then in its way.
        quay, from_m = call.berthed_quay or "", call.berthed_from_m or 0.0
        to_m = MAX_QUAY_M if call.berthed_from_m is None else from_m + call.loa_m
        stay = Stay(call.call_id, call.vessel_name, quay, from_m, to_m, began_at, left_at, came_at)
    done_at = stay.work_ends_at and min(max(stay.work_ends_at, began_at), left_at)
    times = {"berth_at": began_at, "work_ends_at": done_at, "depart_at": left_at, "eta": came_at}
    return Finished(call, replace(stay, began_at=None, **times), {})  # type: ignore[arg-type]


def _with_hours(each: Finished, lost: Mapping[str, float]) -> Finished:
    totals, stay = each.totals, each.stay
    waited = sum(hours for cause, hours in lost.items() if cause != "stoppage")
    hours = {
        **lost,
        "queue": max(0.0, totals["wait_hours"] - waited),
        "work": max(0.0, totals["work_hours"] - lost["stoppage"]),
        "waiting_to_sail": (stay.depart_at - stay.work_end) / HOUR,
    }
    return replace(each, hours={cause: hours[cause] for cause in CAUSES})


def _lost_hours(call: Call, stay: Stay, around: Mapping[str, Stay], port: Port) -> dict[str, float]:
    """Each moment of its wait goes to the first cause that held then, at the place that it got."""
    settings, came_at, began_at = port.settings, stay.eta, stay.berth_at
    leader = around.get(call.follows or "")
    ready_at = max(call.ready_at or came_at, leader.depart_at + settings.gap if leader else came_at)
    near = [
        s for s in around.values() if s.berth_at < began_at and s.depart_at + settings.gap > came_at
    ]
    near = [other for other in near if other.call_id != call.call_id]
    limits, spacings = port.limits(call, stay, "berthing"), port.spacings(call, stay.quay)
    shut = (c for kind in ("closed", "no_movement") for c in port.closures(kind, stay))

    def barred(kind: str) -> Iterator[Span]:
        opened = open_spans([limit for limit in limits if limit.kind == kind], came_at)
        spans = list(takewhile(lambda span: span[0] < began_at, opened))
        edges = [came_at, *(at for span in spans for at in span), began_at]
        return zip(edges[::2], edges[1::2], strict=True)

    spans: dict[str, list[Span]] = {
        "not_ready": [(came_at, ready_at)],
        "closure": [(closure.starts_at, closure.ends_at) for closure in shut],
        "queue": [
            (s.berth_at, s.depart_at + settings.gap)
            for s in near
            if share_stretch(s, stay, settings.gap_m)
        ],
        # Where the table has no heights, the tide is not known to have been low.
        "tide": [
            span
            for span in barred("tide")
            if height_at(port.snapshot.tides, span[0] + SECOND) is not None
        ],
        "movement_rule": [
            *barred("hours"),
            *(
                (other.work_start, other.work_start + spacing)
                for other in near
                for rule, spacing in port.spacings(port.call_of(other), other.quay).items()
                if rule in spacings
            ),
        ],
    }
    lost = dict.fromkeys(STORED, timedelta())
    edges = {
        at for each in spans.values() for span in each for at in span if came_at < at < began_at
    }
    for first, last in pairwise(sorted({came_at, *edges, began_at})):
        held = (cause for cause, each in spans.items() if any(a <= first < b for a, b in each))
        if (cause := next(held, "queue")) != "queue":
            lost[cause] += last - first
    lost["stoppage"] = _time_stopped(stay, port)
    return {cause: time / HOUR for cause, time in lost.items()}


def _time_stopped(stay: Stay, port: Port) -> timedelta:
    """The time in which no work was done on it. A breakdown that only slowed it counts as work."""
    stops = [(spell.starts_at, spell.ends_at) for spell in stay.spells if not spell.unloaders]
    stops += (
        (closure.starts_at, closure.ends_at)
        for closure in port.closures("no_work", stay)
        if not (closure.unloaders_out and port.quay(stay.quay).unloaders)
    )
    stopped, counted_until = timedelta(), stay.berth_at
    for first, last in sorted(stops):
        first, last = max(first, counted_until), min(last, stay.work_end)
        if first < last:
            stopped, counted_until = stopped + (last - first), last
    return stopped
