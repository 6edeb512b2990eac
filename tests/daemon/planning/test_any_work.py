"""Properties of the spells of work, on seeded terminals with reports, breakdowns and edits."""

import random
from dataclasses import replace
from datetime import time

import pytest

from berthplan.daemon.planning.days import day_due
from berthplan.daemon.planning.draft import draft_plan
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.planning.revising import after
from berthplan.daemon.settings import Settings
from berthplan.db.records import Call, Closure, MovementRule, Quay, Snapshot
from tests.terminal import at, hour, why_revise

SEEDS = range(10)


def planned(snapshot, settings, now):
    plan = draft_plan(snapshot, settings, day_due(at(now), settings), at(now), lagrangian())
    assert plan.run.method == "lr"
    return after(snapshot, plan)


def stays_of(snapshot):
    return {stay.call_id: stay for stay in (*snapshot.commitments, *snapshot.tentative)}


def work_before(snapshot, now):
    return {
        stay.call_id: spells
        for stay in snapshot.commitments
        if (spells := [(a, min(b, at(now)), n) for a, b, n in stay.work_spells if a < at(now)])
    }


def with_call(snapshot, call_id, **values):
    calls = (replace(it, **values) if it.call_id == call_id else it for it in snapshot.calls)
    return replace(snapshot, calls=tuple(calls))


def reported(call, stay, chance, now):
    """The call with the next thing that it has done, which is seldom just as planned."""
    off_by = chance.choice([0, 0, 0.1, 0.7, -0.4])
    if not call.arrived_at:
        return replace(call, arrived_at=call.eta) if call.eta <= at(now) else call
    if not stay or call.departed_at:
        return call
    if not call.berthed_at:
        berthed = hour(stay.berth_at) + max(0, off_by)
        return replace(call, berthed_at=at(berthed)) if berthed <= now else call
    if hour(call.berthed_at) < (left := min(hour(stay.depart_at) + off_by, now + 1)) <= now:
        return replace(call, departed_at=at(left))
    if stay.basis == "overstay":
        return replace(call, departed_at=at(now))
    if chance.random() < 0.15 and call.tonnes:
        return replace(call, tonnes_left=call.tonnes * chance.random() / 2, tonnes_left_at=at(now))
    if chance.random() < 0.05:
        return replace(call, etd=at(now + chance.randint(1, 40) / 4))
    return call


def days_at_a_terminal(seed, rule):
    """Yields the settings, the time and the stored facts after each run, and the dice."""
    chance = random.Random(seed)
    settings = Settings(
        commitments=rule, gap_minutes=chance.choice([60, 60, 20]), lead_minutes=0, ageing_hours=0
    )
    rules = [
        MovementRule("day", min_loa_m=250, from_time=time(6), to_time=time(18)),
        MovementRule("tugs", "berthing", spacing_minutes=60),
    ]
    snapshot, now = (
        Snapshot(
            quays=(
                Quay(
                    "aux",
                    400,
                    unloaders=chance.choice([None, 2]),
                    rate_tph=900,
                    unloader_rate_tph=700,
                ),
                Quay("main", 640, unloaders=4, unloader_rate_tph=1500),
            ),
            movement_rules=tuple(it for it in rules if chance.random() < 0.4),
        ),
        0,
    )
    for number in range(12):
        now += chance.choice([0.25, 1, 2.5, 4, 7])
        stays = {stay.call_id: stay for stay in snapshot.commitments}
        calls = [reported(call, stays.get(call.call_id), chance, now) for call in snapshot.calls]
        if chance.random() < 0.6:
            loa_m, eta = chance.choice([130, 190, 229, 290]), at(now + chance.randint(0, 24) / 4)
            work = chance.choice(
                [{"tonnes": loa_m * chance.randint(60, 300)}] * 5 + [{"handling_hours": 9}]
            )
            work["min_unloaders"] = chance.choice([None, None, None, 2])
            calls.append(Call(f"C{number}", "x", loa_m, eta, chance.randint(1, 9), **work))
        snapshot = replace(snapshot, calls=tuple(calls))
        if chance.random() < 0.15:
            first, out = now + chance.randint(-4, 24) / 4, chance.choice([None, 1, 2])
            stop = Closure("main", at(first), at(first + 5.5), kind="no_work", unloaders_out=out)
            snapshot = replace(snapshot, closures=(*snapshot.closures, stop))
        snapshot = planned(snapshot, settings, now)
        yield settings, now, snapshot, chance


def assert_well_used(snapshot, now):
    """Never more unloaders than are in order and, from now on, none idle that could work."""
    calls = {call.call_id: call for call in snapshot.calls}
    for quay in (quay for quay in snapshot.quays if quay.unloaders):
        here = [stay for stay in stays_of(snapshot).values() if stay.quay == quay.name]
        stops = [it for it in snapshot.closures if it.quay == quay.name]
        spells = [spell for stay in here for spell in stay.work_spells]
        edges = {edge for spell in spells for edge in spell[:2]}
        for moment in edges | {edge for it in stops for edge in (it.starts_at, it.ends_at)}:
            out = sum(it.unloaders_out or 9 for it in stops if it.starts_at <= moment < it.ends_at)
            in_use = sum(count for first, last, count in spells if first <= moment < last)
            assert in_use <= (in_order := max(0, quay.unloaders - out))
            at_work = [it for it in here if it.berth_at <= moment < it.work_end]
            could_work = sum(
                max(call.min_unloaders or 1, call.loa_m // 90 if call.tonnes else 0)
                for call in (calls[stay.call_id] for stay in at_work)
            )
            is_given = any(calls[it.call_id].etd or it.basis == "overstay" for it in at_work)
            assert in_use == min(in_order, could_work) or is_given or moment < at(now)


@pytest.mark.parametrize("rule", ["fixed", "live"])
@pytest.mark.parametrize("seed", SEEDS)
def test_plans_settle_and_use_the_unloaders_well(seed, rule):
    for settings, now, snapshot, _ in days_at_a_terminal(seed, rule):
        assert_well_used(snapshot, now)
        assert why_revise(snapshot, settings, at(now)) is None


@pytest.mark.parametrize("rule", ["fixed", "live"])
@pytest.mark.parametrize("seed", SEEDS)
def test_no_edit_retimes_the_past_and_no_newcomer_delays_a_promise(seed, rule):
    for settings, now, snapshot, chance in days_at_a_terminal(seed, rule):
        if not snapshot.calls:
            continue
        edit = chance.choice([{"min_unloaders": 2}, {"max_unloaders": 1}, {"weight": 50}])
        edit = chance.choice([edit, {"tonnes": chance.choice([9000, 99_000])}])
        edited = with_call(snapshot, chance.choice(snapshot.calls).call_id, **edit)
        aux, main = snapshot.quays
        edited = replace(edited, quays=(aux, replace(main, unloaders=chance.choice([3, 4, 5]))))
        before, since = work_before(snapshot, now), work_before(planned(edited, settings, now), now)
        begun = {call.call_id for call in snapshot.calls if call.berthed_at or rule == "fixed"}
        assert {i: since.get(i) for i in begun & before.keys()} == {
            i: before[i] for i in begun & before.keys()
        }

        dear = Call("DEAR", "x", 290, at(now), 90, tonnes=50_000, arrived_at=at(now))
        crowded = stays_of(planned(replace(snapshot, calls=(*snapshot.calls, dear)), settings, now))
        for promise in snapshot.commitments:
            assert crowded[promise.call_id].berth_at <= promise.berth_at


@pytest.mark.parametrize("rule", ["fixed", "live"])
@pytest.mark.parametrize("seed", SEEDS)
def test_two_late_reports_give_one_past_in_either_order(seed, rule):
    for settings, now, snapshot, chance in days_at_a_terminal(seed, rule):
        later, reports = now + chance.choice([3, 6, 9]), []
        calls = {call.call_id: call for call in snapshot.calls}
        for stay in snapshot.commitments:
            call, off_by = calls[stay.call_id], chance.choice([0, 0.5, 2])
            if not call.berthed_at and hour(stay.berth_at) < later:
                berthed_at = at(min(later, hour(stay.berth_at) + off_by))
                place = {"berthed_quay": stay.quay, "berthed_from_m": stay.from_m}
                reports.append((call.call_id, place | {"berthed_at": berthed_at}))
            elif call.berthed_at and not call.departed_at:
                left = min(hour(stay.depart_at) + off_by - 0.5, later - 1 - off_by)
                reports += [(call.call_id, {"departed_at": at(left)})] * (left > now)
        if len(reports) < 2:
            continue
        # The others come on time: a ship that is never reported has no past to compare.
        chance.shuffle(reports)
        for call_id, values in reports[2:]:
            snapshot = with_call(snapshot, call_id, **values)
        pair, pasts = reports[:2], []
        for order in (pair, pair[::-1]):
            facts = snapshot
            for call_id, values in order:
                facts = planned(with_call(facts, call_id, **values), settings, later)
            pasts.append(work_before(facts, later))
        assert pasts[0] == pasts[1]
