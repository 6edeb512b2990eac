"""Late, early, missing, wrong and withdrawn reports, under both kinds of commitment."""

import random
from dataclasses import replace

import pytest

from berthplan.daemon.planning.days import day_due
from berthplan.daemon.planning.draft import draft_plan
from berthplan.daemon.planning.port.overlaps import stays_overlap
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.planning.revising import after
from berthplan.daemon.settings import Settings
from berthplan.db.records import Call, Quay, Snapshot
from tests.terminal import at, hour, why_revise

REPORTS = ("arrived_at", "berthed_at", "etd", "departed_at")


def reported(call, stay, chance, now):
    """The call after one more report, which may be mistaken or take another back."""
    given = [name for name in REPORTS if getattr(call, name)]
    if given and chance.random() < 0.15:
        return replace(call, **{given[-1]: None})
    off_by = chance.choice([0, 0, 0.2, -0.2, 3, -3, 8])
    if not call.arrived_at:
        return replace(call, arrived_at=at(min(now, hour(call.eta) + off_by)))
    if stay and not call.berthed_at:
        return replace(
            call, berthed_at=at(min(now + max(0, off_by - 3), hour(stay.berth_at) + off_by))
        )
    if stay and chance.random() < 0.4:
        return replace(call, etd=at(hour(stay.depart_at) + off_by))
    if call.berthed_at and hour(call.berthed_at) < now:
        return replace(call, departed_at=at(now + chance.choice([0, 0, 0, 8])))
    return call


def harmless(snapshot, chance, now):
    """News that can force nothing on a commitment: a dear newcomer, and other weights."""
    eta = at(now + chance.randint(0, 14))
    new = Call(f"C{now}", "x", chance.uniform(100, 290), eta, chance.choice([1, 90]), 9)
    new = replace(new, arrived_at=at(now) if chance.random() < 0.4 else None)
    calls = (replace(call, weight=chance.randint(1, 9)) for call in snapshot.calls)
    return replace(snapshot, calls=(*calls, new))


def planned(snapshot, settings, now):
    plan = draft_plan(snapshot, settings, day_due(at(now), settings), at(now), lagrangian())
    stored = after(snapshot, plan)
    assert why_revise(stored, settings, at(now)) is None

    stays = [it for it in (*stored.commitments, *stored.tentative) if it.basis == "planned"]
    unreported = {call.call_id for call in snapshot.calls if not call.is_reported}
    to_come = [it for it in stays if it.berth_at >= at(now) and it.call_id in unreported]
    assert not any(stays_overlap(one, other) for one in stays for other in stays)
    others = (*stored.commitments, *stored.tentative, *plan.holds)
    gaps = settings.gap_m, settings.gap - settings.grace
    assert not any(stays_overlap(one, other, *gaps) for one in to_come for other in others)

    accounted = {it.call_id: it for it in (*stored.commitments, *stored.tentative, *plan.unplanned)}
    for call in snapshot.calls:
        if settings.is_live and not call.is_reported:
            assert accounted[call.call_id].depart_at > at(now), "silence makes no history"
        if not call.departed_at:
            assert call.call_id in accounted or call.call_id in plan.finished
    return stored


@pytest.mark.parametrize("rule", ["fixed", "live"])
@pytest.mark.parametrize("seed", range(12))
def test_no_report_loses_a_call_or_needlessly_delays_a_promise(seed, rule):
    chance, settings = random.Random(seed), Settings(commitments=rule, time_limit_s=1)
    snapshot, now = Snapshot(quays=(Quay("aux", 320), Quay("main", 520))), 0
    for _ in range(12):
        now += chance.choice([0.25, 1, 2.5, 7])
        stays = {stay.call_id: stay for stay in snapshot.commitments}
        calls = (
            reported(call, stays.get(call.call_id), chance, now) if chance.random() < 0.6 else call
            for call in snapshot.calls
        )
        before = planned(replace(snapshot, calls=tuple(calls)), settings, now)

        snapshot = planned(harmless(before, chance, now), settings, now)
        stays = {stay.call_id: stay for stay in snapshot.commitments}
        for promise in before.commitments:
            kept = stays[promise.call_id]
            assert (kept.quay, max(kept.berth_at, promise.berth_at)) == (
                promise.quay,
                promise.berth_at,
            )
            assert settings.is_live or kept == promise
