"""Whatever the tables accept, however absurd or contradictory, the day gets a plan."""

import random
from dataclasses import replace
from datetime import time

import pytest

from berthplan.daemon.planning.days import day_due
from berthplan.daemon.planning.draft import draft_plan
from berthplan.daemon.planning.port.overlaps import stays_overlap
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.planning.revising import after
from berthplan.daemon.settings import Settings
from berthplan.db.records import (
    Call,
    Closure,
    MovementRule,
    Quay,
    ReleaseRequest,
    Snapshot,
    Stock,
    Tide,
)
from tests.terminal import at, why_revise


def some_settings(chance):
    return Settings(
        segment_m=chance.choice([10, 10, 7.5, 25]),
        period_minutes=chance.choice([60, 60, 45, 120]),
        gap_m=chance.choice([0, 15, 20]),
        gap_minutes=chance.choice([0, 20, 60]),
        commit_rule=chance.choice(["start", "arrival"]),
        commitments=chance.choice(["fixed", "live"]),
        notice_minutes=chance.choice([0, 0, 150]),
        time_limit_s=2,
    )


def some_port(chance):
    rules = [
        MovementRule("day", "both", min_loa_m=200, from_time=time(6, 10), to_time=time(18)),
        MovementRule("slack water", "sailing", "b", from_time=time(23, 50), to_time=time(0, 20)),
        MovementRule("tugs", spacing_minutes=100),
    ]
    return Snapshot(
        quays=(
            Quay("a", 445, unloaders=chance.choice([None, 3]), unloader_rate_tph=1500),
            Quay("b", 260, depth_m=14, approach_depth_m=10),
        ),
        tides=tuple(Tide(at(hour), 3 - abs(hour % 12 - 6) / 2) for hour in range(0, 90, 3)),
        movement_rules=tuple(rule for rule in rules if chance.random() < 0.25),
        stocks=(Stock("ore", 60_000, at(0), 20_000, 10_000),) * (chance.random() < 0.3),
    )


def some_facts(chance, now, call_ids):
    def time():
        return at(now + chance.choice([chance.randint(-80, 200) / 4] * 9 + [-9000, 500_000]))

    def lately():
        return at(now - chance.randint(0, 12) / 4)

    quay = chance.choice(["a", "a", "b", "gone"])
    metres = chance.choice([0, 10, 33.3, 245, 260, 410, 1e9])
    return chance.choice(
        [
            {"eta": time()},
            {"loa_m": chance.choice([1, 99.9, 240, 1e9])},
            {"handling_hours": chance.choice([None, 1e-6, 7.3, 40, 1e9])},
            {"weight": chance.choice([1e-6, 0.3, 7, 1e12])},
            {"draft_m": chance.choice([None, 9, 11.5, 12.45, 30])},
            {"cancelled": chance.random() < 0.5},
            {"berthed_at": time()},
            {"berthed_at": lately()},
            {"berthed_at": time(), "berthed_quay": quay},
            {"berthed_at": time(), "berthed_quay": quay, "berthed_from_m": metres},
            {"berthed_at": None, "departed_at": None},
            {"etd": time()},
            {"departed_at": time()},
            {"pinned_quay": quay},
            {"pinned_quay": quay, "pinned_from_m": metres},
            {"pinned_at": time()},
            {"depart_by": time()},
            {"quays": {quay: chance.choice([None, 12])}},
            {"fault": "eta is unreadable"},
            *[{"arrived_at": lately()}] * 4,
            {"arrived_at": chance.choice([None, time()])},
            {"ready_at": time()},
            {"on_hold": chance.random() < 0.5},
            {"follows": chance.choice([*call_ids, "nobody"])},
            {"imo": "9074729"},
            {"shifted_at": lately(), "berthed_quay": quay, "berthed_from_m": metres},
            {"tonnes_left": chance.choice([0, 9000, 1e9]), "tonnes_left_at": lately()},
            {"min_unloaders": chance.choice([1, 2, 9]), "max_unloaders": chance.choice([1, 3])},
            {"sailing_draft_m": chance.choice([9, 11.5, 12.45, 30])},
            {"demurrage_per_day": chance.choice([0, 2e4, 1e14]), "laytime_hours": 30},
            {"despatch_per_day": 1e4, "laytime_ends_at": time()},
        ]
    )


def some_closure(chance, now):
    start, from_m = now + chance.randint(-20, 120) / 4, chance.choice([None, 100, 442])
    end = at(start + chance.choice([0.25, 9, 9, 40, 1e6]))
    kind = chance.choice(["closed", "no_movement", "no_work"])
    out = chance.choice([None, 1, 2]) if kind == "no_work" else None
    return Closure(chance.choice(["a", "b", None]), at(start), end, from_m, None, None, kind, out)


def disturbed(snapshot, chance, now):
    eta, hours = at(now + chance.randint(-5, 30)), chance.choice([15, None])
    new = Call(f"C{now}", "x", chance.uniform(90, 240), eta, 1, hours, None, "ore", 40_000)
    call_ids = [call.call_id for call in (*snapshot.calls, new)]
    calls = [
        replace(call, **some_facts(chance, now, call_ids)) if chance.random() < 0.5 else call
        for call in (*snapshot.calls, new)
    ]
    closures = snapshot.closures
    if chance.random() < 0.25:
        closures = (*closures[chance.randint(0, 1) :], some_closure(chance, now))
    if chance.random() < 0.1:
        first, second = snapshot.quays
        quays = replace(first, unloaders=chance.choice([None, 1, 2, 4])), second
        snapshot = replace(snapshot, quays=quays)
    requests = [ReleaseRequest(1, call.call_id) for call in calls if chance.random() < 0.05]
    return replace(
        snapshot, calls=tuple(calls), closures=closures, release_requests=tuple(requests)
    )


@pytest.mark.parametrize("seed", range(60))
def test_any_facts_give_a_plan_that_settles(seed):
    chance = random.Random(seed)
    settings, snapshot, now = some_settings(chance), some_port(chance), 0
    for _ in range(12):
        now += chance.choice([0.25, 1, 3.5, 9, 30])
        if chance.random() < 0.05:
            settings = settings.model_copy(update={"commitments": chance.choice(["fixed", "live"])})
        snapshot = disturbed(snapshot, chance, now)
        plan = draft_plan(snapshot, settings, day_due(at(now), settings), at(now), lagrangian())
        assert plan.run.method == "lr"

        # What the tables' keys and constraints would refuse.
        released = {release.call_id for release in plan.releases}
        rows = [s for s in snapshot.commitments if s.call_id not in released] + [*plan.committed]
        for items in ([*rows, *plan.tentative], plan.carry_over, plan.unplanned, plan.releases):
            assert len({item.call_id for item in items}) == len(items)
        assert all(stay.from_m < stay.to_m and stay.berth_at < stay.depart_at for stay in rows)
        assert all(release.reason for release in plan.releases)
        planned = [stay for stay in rows if stay.basis == "planned"]
        assert not any(stays_overlap(one, other) for one in planned for other in planned)

        accounted = {item.call_id for item in (*rows, *plan.tentative, *plan.unplanned)}
        for call in snapshot.calls:
            if not (call.cancelled or call.departed_at) and call.eta < plan.run.horizon_ends_at:
                assert call.call_id in accounted
        snapshot = after(snapshot, plan)
        if why_revise(snapshot, settings, at(now)):
            # A doubt, or a stock's need, can depend on the plan, and so show only in the next run.
            day = day_due(at(now), settings)
            snapshot = after(snapshot, draft_plan(snapshot, settings, day, at(now), lagrangian()))
            assert why_revise(snapshot, settings, at(now)) is None
