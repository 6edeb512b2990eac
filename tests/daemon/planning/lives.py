"""A few days in the life of a seeded terminal with all features mixed, planned in memory."""

import random
from dataclasses import dataclass, replace
from datetime import time

from berthplan.daemon.planning.days import day_due
from berthplan.daemon.planning.draft import draft_plan
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.planning.revising import after
from berthplan.daemon.settings import Settings
from berthplan.db.records import Call, Closure, MovementRule, Plan, Quay, Snapshot, Stock, Tide
from tests.terminal import at, hour

# A short search leaves some plans unproven, and those must be sensible too.
SOLVE = lagrangian(effort=0.005)


@dataclass(frozen=True)
class Day:
    """The terminal just after a run. Times are hours from the tests' start."""

    settings: Settings
    now: float
    # The facts that the run read, its plan, and what it left stored.
    read: Snapshot
    plan: Plan
    stored: Snapshot

    @classmethod
    def planned(cls, snapshot, settings, now, has_news=True):
        day = day_due(at(now), settings)
        plan = draft_plan(snapshot, settings, day, at(now), SOLVE, has_news=has_news)
        assert plan.run.method == "lr", [alert.message for alert in plan.alerts]
        return cls(settings, now, snapshot, plan, after(snapshot, plan))

    def then(self, now, *reports, has_news=True, **facts):
        """The next run, after some (call id, new values) and with some other facts replaced."""
        calls = self.calls
        for call_id, values in reports:
            calls[call_id] = replace(calls[call_id], **values)
        snapshot = replace(self.stored, **{"calls": tuple(calls.values())} | facts)
        return Day.planned(snapshot, self.settings, now, has_news)

    @property
    def calls(self):
        return {call.call_id: call for call in self.stored.calls}

    @property
    def commitments(self):
        return {stay.call_id: stay for stay in self.stored.commitments}

    @property
    def stays(self):
        return self.commitments | {stay.call_id: stay for stay in self.stored.tentative}


def some_terminal(chance, rule):
    settings = Settings(
        commitments=rule,
        lead_minutes=0,
        gap_minutes=chance.choice([60, 60, 60, 30]),
        notice_minutes=chance.choice([0, 0, 0, 120]),
        commit_rule=chance.choice(["start", "start", "start", "arrival"]),
    )
    rules = [
        MovementRule("daylight", min_loa_m=250, from_time=time(6), to_time=time(18)),
        MovementRule("tugs", "berthing", spacing_minutes=chance.choice([60, 90])),
    ]
    unloaders = chance.choice([None, 3, 4])
    return settings, Snapshot(
        quays=(
            Quay("aux", 260, depth_m=15, rate_tph=2500),
            Quay("main", 560, None, 3000, 14, unloaders=unloaders, unloader_rate_tph=1500),
        ),
        tides=tuple(Tide(at(6.25 * step - 25), 3 * (step % 2)) for step in range(90)),
        movement_rules=tuple(rule for rule in rules if chance.random() < 0.4),
        stocks=(Stock("ore", 50_000, at(0), 20_000, 20_000),) * (chance.random() < 0.3),
    )


def some_call(chance, call_id, now, others):
    loa_m, eta = chance.choice([130, 190, 229, 290]), now + chance.randint(0, 40) / 4
    values = chance.choice(
        [{"tonnes": 100 * chance.randint(loa_m, 2 * loa_m), "cargo": "ore"}] * 3
        + [{"handling_hours": chance.randint(20, 60) / 4}]
    )
    options = [
        (0.2, {"draft_m": chance.choice([14.6, 15.5, 16.3])}),
        (0.05, {"sailing_draft_m": 15}),
        (0.4, {"demurrage_per_day": 1000 * chance.randint(8, 30), "laytime_hours": 12}),
        (0.1, {"min_unloaders": 2}),
        (0.13, {"imo": "9074729"}),
        (0.1, {"follows": chance.choice([None, *others])}),
        (0.08, {"pinned_at": at(eta + chance.randint(0, 24) / 2)}),
        (0.08, {"pinned_quay": "main", "pinned_from_m": chance.choice([None, 35])}),
        (0.12, {"depart_by": at(eta + chance.randint(12, 40))}),
        (0.05, {"ready_at": at(eta + 5)}),
    ]
    for share, more in options:
        values |= more if chance.random() < share else {}
    return Call(call_id, f"MV {call_id}", loa_m, at(eta), chance.randint(1, 9), **values)


def some_closure(chance, now):
    kind, first = (
        chance.choice(["closed", "no_movement", "no_work"]),
        now + chance.randint(0, 40) / 4,
    )
    out = chance.choice([None, 1]) if kind == "no_work" else None
    to_m = None if out else chance.choice([None, None, 200])
    last = at(first + chance.randint(4, 32) / 4)
    return Closure(chance.choice(["aux", "main"]), at(first), last, None, to_m, None, kind, out)


def next_report(call, stay, now, late_by):
    """What the vessel has done by now, if it is so many hours late for its next step."""
    if call.cancelled or call.departed_at:
        return {}
    if not call.arrived_at and not call.berthed_at:
        field, due = "arrived_at", call.eta
    elif stay is None:
        return {}
    elif not call.berthed_at:
        field, due = "berthed_at", stay.berth_at
    elif stay.basis == "overstay":
        return {"departed_at": at(now)}
    else:
        field, due = "departed_at", stay.depart_at
    return {field: at(hour(due) + late_by)} if hour(due) + late_by <= now else {}


def some_news(chance, call, stay, now):
    report = next_report(call, stay, now, chance.choice([0, 0, 0.1, 0.2, 0.5, 2]))
    if report or call.departed_at or chance.random() < 0.85:
        return report if chance.random() < 0.9 else {}
    if not call.berthed_at:
        later = (
            {"eta": at(hour(call.eta) + chance.randint(1, 24) / 4)} if not call.arrived_at else {}
        )
        return chance.choice([later, later, {"weight": 20}, {"cancelled": True}])
    if call.tonnes and chance.random() < 0.7:
        return {"tonnes_left": call.tonnes * chance.random() / 2, "tonnes_left_at": at(now)}
    return {"etd": at(now + chance.randint(1, 40) / 4)}


def life_of(seed, rule):
    """The terminal after each of a few runs."""
    chance = random.Random(f"{seed} {rule}")
    settings, snapshot = some_terminal(chance, rule)
    now, days = 0, []
    for step in range(6):
        commitments = {stay.call_id: stay for stay in snapshot.commitments}
        calls = [
            replace(call, **some_news(chance, call, commitments.get(call.call_id), now))
            for call in snapshot.calls
        ]
        for number in range(3 if step == 0 else chance.choice([0, 1, 1])):
            others = [call.call_id for call in calls]
            calls.append(some_call(chance, f"C{step}{number}", now, others))
        closures = (some_closure(chance, now),) * (chance.random() < 0.2)
        snapshot = replace(snapshot, calls=tuple(calls), closures=snapshot.closures + closures)
        days.append(Day.planned(snapshot, settings, now))
        snapshot, now = days[-1].stored, now + chance.choice([0.4, 1, 2.5, 4, 7])
    return days
