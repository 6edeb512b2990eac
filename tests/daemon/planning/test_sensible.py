"""Properties that say a plan is sensible, and not only possible.

Each takes a terminal just after a run, and returns whether it found a case to try.
`SENSIBLE_SEEDS=2000` tries more terminals.
"""

import os
import random
from dataclasses import replace
from datetime import timedelta

import pytest

from berthplan.daemon.planning.port import Port
from berthplan.daemon.planning.port.obstacles import is_clear
from berthplan.daemon.planning.port.suitability import why_unsuited
from berthplan.daemon.planning.port.unloaders import worked
from berthplan.daemon.planning.revising import after, quiet_until, why_publish
from tests.daemon.planning.lives import Day, life_of, next_report, some_call, some_closure
from tests.terminal import at, hour

SEEDS = range(int(os.environ.get("SENSIBLE_SEEDS", "16")))
MINUTE = 1 / 60


def what_people_do(stays):
    return {call_id: (stay.place, stay.work_spells) for call_id, stay in stays.items()}


def delayed(before, later):
    """The calls whose commitments have gone, or got later."""
    kept = later.commitments
    return {
        call_id
        for call_id, old in before.commitments.items()
        if call_id not in later.plan.finished
        if call_id not in kept or kept[call_id].berth_at > old.berth_at
    }


def is_proven(day):
    """The manual names two cases in which a proof is for less than the true problem: a stoppage on
    one stretch, and the order in which ships meet a stock's need, which new commitments change."""
    stops = (c for c in day.stored.closures if c.kind != "closed" and c.ends_at > at(day.now))
    is_narrowed = any(stop.to_m for stop in stops) or (day.stored.stocks and day.plan.committed)
    return day.plan.run.quality == "optimal" and not is_narrowed


def a_replan_with_no_news_changes_nothing(day, chance):
    again = day.then(day.now)
    if not (is_proven(day) and is_proven(again)) and why_publish(again.plan, day.stored):
        # A second search may find a real gain, which lets some vessel's work end sooner.
        assert any(again.stays[i].work_end < stay.work_end for i, stay in day.stays.items())
        assert not delayed(day, again)
        return False
    assert why_publish(again.plan, day.stored) is None
    quiet = min(quiet_until(day.stored, day.settings, at(day.now)), day.plan.run.day_ends_at)
    later = day.then(max(day.now, hour(quiet) - MINUTE), has_news=False)
    assert not delayed(day, later)
    return True


def two_reports_give_one_plan_in_either_order(day, chance):
    now = day.now + chance.choice([1, 3, 6, 12])
    reports = [
        (call_id, report)
        for call_id, call in day.calls.items()
        if (report := next_report(call, day.commitments.get(call_id), now, chance.choice([0, 0.6])))
    ]
    if len(reports) < 2:
        return False
    chance.shuffle(reports)
    one, other, *rest = reports
    # Entered in one burst, they make one draft, and the order of the rows does not count.
    together = day.then(now, *reports)
    calls = together.read.calls[::-1]
    assert what_people_do(day.then(now, calls=calls).stays) == what_people_do(together.stays)

    # With a run after each, what was reported is the same. So is every older promise, unless a run
    # in between gave a new one, which the second report has no right to break.
    start, ends, is_promise_new = day.then(now, *rest), [], False
    for first, second in ((one, other), (other, one)):
        between = start.then(now, first)
        ends.append(between.then(now, second))
        is_promise_new |= any(
            not between.calls[call_id].is_reported
            and not (old and stay.stretch == old.stretch and stay.berth_at >= old.berth_at)
            for call_id, stay in between.commitments.items()
            for old in [start.commitments.get(call_id)]
        )
    berthings = [
        {
            call_id: (stay.stretch, stay.berth_at)
            for call_id, stay in end.commitments.items()
            if end.calls[call_id].is_reported or not is_promise_new
        }
        for end in ends
    ]
    assert berthings[0] == berthings[1]
    return True


def renaming_changes_no_proven_cost(day, chance):
    ids = sorted(call.call_id for call in day.read.calls)
    names = {"aux": "z", "main": "b"} | dict(zip(ids, chance.sample(ids, len(ids)), strict=True))

    def renamed(value):
        if isinstance(value, str):
            return "|".join(names.get(part, part) for part in value.split("|"))
        if isinstance(value, dict):
            return {renamed(key): renamed(item) for key, item in value.items()}
        if hasattr(value, "__dataclass_fields__"):
            return replace(value, **renamed(vars(value)))
        if isinstance(value, tuple | list):
            return getattr(value, "_make", type(value))(map(renamed, value))
        return value

    facts = renamed(day.read)
    facts = replace(facts, quays=facts.quays[::-1], calls=facts.calls[::-1])
    runs = day.plan.run, Day.planned(facts, day.settings, day.now).plan.run
    if any(run.quality != "optimal" for run in runs):
        return False
    assert runs[0].objective == pytest.approx(runs[1].objective)
    return True


def a_report_within_the_grace_delays_nobody(day, chance):
    due = [
        (hour(when), call_id, field)
        for call_id, call in day.calls.items()
        for field, when in next_report(call, day.commitments.get(call_id), 999, 0).items()
    ]
    if not due or min(due)[0] < day.now or any(s.basis == "overstay" for s in day.stays.values()):
        return False
    when, call_id, field = min(due)
    late_by = chance.choice([-10, 1, 7, 15]) * MINUTE
    now = max(day.now, when + max(late_by, 0))
    others = [(i, {f: at(time)}) for time, i, f in due if time <= now and i != call_id]
    if field == "berthed_at" and at(when + late_by) < day.calls[call_id].ready_from:
        late_by = 0
    late = day.then(now, *others, (call_id, {field: at(when + late_by)}))

    # The grace cannot hold back the tide, fog, or a stoppage or closure that the vessel then meets.
    old, new = day.stays.get(call_id), late.stays.get(call_id)
    if old and new and field != "departed_at":
        edges = (c.starts_at for c in day.stored.closures)
        is_near_edge = any(abs(hour(edge) - hour(old.depart_at)) <= 0.25 for edge in edges)
        if is_near_edge or day.calls[call_id].sailing_draft_m:
            return False
    # A vessel that has not come when its tide ends has missed it.
    if (
        field == "arrived_at"
        and call_id in delayed(day, late)
        and old.berth_at < at(when + late_by)
    ):
        call, port = late.calls[call_id], Port(late.stored, day.settings)
        if not all(limit.allows(call.arrival) for limit in port.limits(call, old, "berthing")):
            return False
    # A changeover that an earlier lateness has shortened has less grace left.
    port, others = Port(day.stored, day.settings), list(day.commitments.values())
    if not all(is_clear(port, day.calls[i], day.stays[i], others) for i in delayed(day, late)):
        return False
    assert delayed(day, late) <= {call_id}
    assert not any(alert.kind == "overstay" for alert in late.plan.alerts)
    if old and new and call_id in day.commitments:
        assert new.berth_at <= old.berth_at + timedelta(minutes=15)
    return True


def an_edit_undone_at_once_restores_the_plan(day, chance):
    now, stored = day.now, day.stored
    # Nothing can restore a plan that a second search would have improved on anyway.
    again = day.then(now)
    if not (is_proven(day) and is_proven(again)) and why_publish(again.plan, stored):
        return False
    call_id = chance.choice(list(day.calls))
    edits = [
        {"cancelled": True},
        {"on_hold": True},
        {"eta": at(now + 20), "arrived_at": None},
        {"berthed_at": at(now)},
        {"departed_at": at(now)},
        {"handling_hours": 30},
        {"weight": 90},
        {"pinned_at": at(now + 9)},
        {"follows": chance.choice(list(day.calls))},
    ]
    edit = chance.choice([*edits, "closure", "call"])
    if edit == "closure":
        edited = day.then(now, closures=(*stored.closures, some_closure(chance, now)))
    elif edit == "call":
        new = replace(some_call(chance, "NEW", now, []), weight=50, arrived_at=at(now))
        edited = day.then(now, calls=(*stored.calls, new))
    else:
        edited = day.then(now, (call_id, edit))
    # The database reads a finished call again when it is written to. In memory it must be kept.
    edited = replace(edited, stored=after(edited.read, replace(edited.plan, finished=frozenset())))
    undone = edited.then(now, calls=stored.calls, closures=stored.closures)
    assert what_people_do(undone.stays) == what_people_do(day.stays)
    assert why_publish(undone.then(now).plan, undone.stored) is None
    return True


def no_ready_ship_waits_beside_an_empty_berth(day, chance):
    """The berth must be free with room to spare, so that rounding to the grid is no excuse."""
    settings = day.settings
    roomy = settings.model_copy(update={"gap_m": 40, "gap_minutes": settings.gap_minutes + 60})
    port, others = Port(day.stored, roomy), [*day.stays.values(), *day.plan.holds]
    start = at(-(-(day.now + settings.notice_minutes / 60) // 1))
    told = {alert.call_id for alert in day.plan.alerts if alert.kind == "berth_idle"}
    for call_id, stay in day.stays.items():
        call = day.calls[call_id]
        is_ready = call.ready_from <= start and (call.arrived_at or not settings.is_live)
        has_reason = call.pinned_at or call.pinned_quay or call_id in told or stay.missed_at
        if (
            has_reason
            or call.is_reported
            or not is_ready
            or stay.berth_at < start + timedelta(hours=3)
        ):
            continue
        # One empty berth is offered to one vessel, and the same ship's voyages go in order.
        if told or any(
            other.hull and other is not call for other in day.calls.values() if call.hull
        ):
            continue
        for quay in day.stored.quays:
            for from_m in range(10, int(quay.length_m - call.loa_m - 10), 30):
                place = {"quay": quay.name, "from_m": from_m, "berth_at": start, "spells": ()}
                sooner = worked(port, call, replace(stay, **place), others, at(day.now))
                is_closed = any(
                    c.quay == quay.name
                    and start - timedelta(hours=1) < c.ends_at
                    and c.starts_at < sooner.depart_at + timedelta(hours=2)
                    for c in day.stored.closures
                )
                if is_closed or sooner.depart_at > stay.depart_at - timedelta(hours=3):
                    continue
                is_free = is_clear(port, call, sooner, others)
                is_spaced = all(abs(hour(o.work_start) - hour(start)) >= 2 for o in others)
                assert why_unsuited(call, quay, settings) or not (is_free and is_spaced), call_id
    return True


def every_open_call_is_served_or_named(day, chance):
    """From now on the vessels do as they are told, but one that has not come never does."""
    absent = {i for i, call in day.calls.items() if not call.arrived_at and chance.random() < 0.3}
    for _ in range(12):
        now, reports = hour(day.plan.run.day_ends_at), []
        for call_id, call in day.calls.items():
            for _ in range(0 if call_id in absent else 3):
                report = next_report(call, day.commitments.get(call_id), now, 0)
                call = replace(call, **report)
                reports.append((call_id, report))
        day = day.then(now, *reports)
        named = {alert.call_id for alert in day.plan.alerts}
        left = {i for i, call in day.calls.items() if not (call.cancelled or call.departed_at)}
        left -= {i for i, stay in day.commitments.items() if stay.depart_at <= at(now)}
        # A call waits for the one that it follows, and the alert about that one is enough.
        while behind := {i for i in left if day.calls[i].follows in named} - named:
            named |= behind
        if left <= named:
            return True
        if left - named <= absent | {i for i in left if day.calls[i].follows} and now < 168:
            day = replace(
                day, plan=replace(day.plan, run=replace(day.plan.run, day_ends_at=at(216)))
            )
    raise AssertionError(f"{left - named} were neither served nor named in an alert.")


PROPERTIES = (
    a_replan_with_no_news_changes_nothing,
    two_reports_give_one_plan_in_either_order,
    renaming_changes_no_proven_cost,
    a_report_within_the_grace_delays_nobody,
    an_edit_undone_at_once_restores_the_plan,
    no_ready_ship_waits_beside_an_empty_berth,
    every_open_call_is_served_or_named,
)


def holds(check, days, seed):
    """Tries the runs in a seeded order, until the property has found a case."""
    chance = random.Random(f"{seed} {check.__name__}")
    return any(check(day, chance) for day in chance.sample(days, len(days)))


@pytest.mark.parametrize("seed", SEEDS)
def test_plans_are_sensible(seed):
    days = life_of(seed, "live" if seed % 2 else "fixed")
    assert sum(holds(check, days, seed) for check in PROPERTIES) >= len(PROPERTIES) - 2
