"""A terminal run for 90 days against seeded mishaps, and watched only through SQL."""

import random
from itertools import combinations

import pytest

from berthplan.daemon.planning.days import day_due
from berthplan.daemon.runs.runner import run_day
from tests.terminal import at, hour

GRACE_HOURS = 0.25
QUAYS = {"main": 640, "aux": 400}


class World:
    """The truth, of which the planner learns only what is reported. Times are hours."""

    def __init__(self, terminal, seed):
        self.terminal, self.chance = terminal, random.Random(seed)
        self.now, self.day = -1.0, None
        self.open = {}  # Call id: its true arrival, announced ETA and true handling hours.
        self.alongside = {}  # Call id: quay, from_m, to_m and true departure.
        self.closures = []
        self.rows_seen = {}
        self.counts = dict.fromkeys(["calls", "late", "overruns", "cancelled", "closures"], 0)
        for name, length_m in QUAYS.items():
            terminal.quay(name, length_m)

    def step(self):
        self.plan()
        self.check()
        self.move_ships()
        berthings = [hour(row.berth_at) for row in self.committed if row.call_id in self.open]
        departures = [stay[3] for stay in self.alongside.values()]
        next_run = 24 * ((self.now + 1) // 24 + 1) - 1
        self.now = min([*berthings, *departures, next_run])
        if self.now == next_run:
            self.bring_news()
        self.report()

    def bring_news(self):
        chance, terminal = self.chance, self.terminal
        for _ in range(chance.randint(1, 4)):
            self.counts["calls"] += 1
            call_id, eta = f"C{self.counts['calls']}", self.now + chance.randint(4, 400) / 4
            hours = chance.randint(24, 120) / 4
            loa_m, weight = chance.uniform(110, 300), chance.choice([1, 2.5, 7])
            terminal.call(call_id, eta, hours, round(loa_m, 1), weight=weight)
            arrival = max(self.now + 1, eta + chance.choice([0, 0, -5, 3.25, 14]))
            self.open[call_id] = [arrival, eta, hours + chance.choice([0, 0, -3.5, 2.25, 9])]
        if self.open and chance.random() < 0.15:
            call_id = chance.choice(sorted(self.open))
            terminal.update(call_id, cancelled=True)
            del self.open[call_id]
            self.counts["cancelled"] += 1
        if chance.random() < 0.2:
            start, from_m = self.now + chance.randint(1, 40), chance.choice([0, 155])
            closure = chance.choice(list(QUAYS)), from_m, from_m + 240, start, start + 9.5
            terminal.close(*closure[3:], closure[0], from_m=closure[1], to_m=closure[2])
            self.closures.append(closure)
            self.counts["closures"] += 1

    def report(self):
        for call_id, (*_, departure) in list(self.alongside.items()):
            if departure <= self.now:
                self.terminal.update(call_id, departed_at=departure)
                del self.alongside[call_id]
        for call_id, call in self.open.items():
            arrival, eta, _ = call
            if arrival != eta and min(arrival, eta) <= self.now:
                self.terminal.update(call_id, eta=arrival)
                self.counts["late"] += arrival > eta
                call[1] = arrival

    def plan(self):
        terminal, now = self.terminal, at(self.now)
        day = day_due(now, terminal.settings)
        if self.day != day or terminal.why_revise(self.now):
            options = {"revise": self.day == day}
            self.run = run_day(
                terminal.database, terminal.settings, day, lambda: now, **options
            ).run
            self.day = day
            assert terminal.why_revise(self.now) is None
        since = f"{at(self.now - 24):%Y-%m-%d}"
        self.committed = terminal.rows("committed_plan", f"depart_at > '{since}'")

    def move_ships(self):
        for row in self.committed:
            if row.call_id in self.open and hour(row.berth_at) == self.now:
                arrival, _, hours = self.open.pop(row.call_id)
                assert arrival <= self.now
                for quay, from_m, to_m, _ in self.alongside.values():
                    assert quay != row.quay or to_m <= row.from_m or row.to_m <= from_m
                self.alongside[row.call_id] = row.quay, row.from_m, row.to_m, self.now + hours
                overruns = self.now + hours > hour(row.depart_at)
                warns = overruns and self.chance.random() < 0.5
                etd = self.now + hours if warns else None
                self.terminal.update(row.call_id, berthed_at=self.now, etd=etd)
                self.counts["overruns"] += overruns

    def check(self):
        terminal = self.terminal
        committed, tentative = self.committed, terminal.rows("tentative_plan")
        current = [row for row in committed if hour(row.depart_at) > self.now - 1] + tentative
        stays = {
            row.call_id: (row.quay, row.from_m, row.to_m, hour(row.berth_at), hour(row.depart_at))
            for row in current
        }
        assert len(stays) == len(current)
        for one, other in combinations(stays.values(), 2):
            assert apart(one, other, gap_m=20, gap_hours=1 - GRACE_HOURS)
        for call_id, stay in stays.items():
            assert 0 <= stay[1] < stay[2] <= QUAYS[stay[0]]
            if call_id in self.open:
                assert stay[3] >= max(self.now, self.open[call_id][1])
                assert all(apart(stay, closure) for closure in self.closures)
        for call_id, place in self.alongside.items():
            assert stays[call_id][:3] == place[:3]
            assert stays[call_id][4] + GRACE_HOURS > self.now
        if self.run.planned_at == at(self.now):
            due = {c for c, call in self.open.items() if at(call[1]) < self.run.horizon_ends_at}
            assert due <= stays.keys()
            self.check_history()

    def check_history(self):
        recent = f"commitment_id > {len(self.rows_seen) - 40}"
        for row in self.terminal.rows("commitment_history", recent):
            place = row.call_id, row.quay, row.from_m, row.to_m, row.berth_at, row.depart_at
            assert self.rows_seen.setdefault(row.commitment_id, place) == place


def apart(one, other, gap_m=0, gap_hours=0):
    return (
        one[0] != other[0]
        or max(one[1] - other[2], other[1] - one[2]) >= gap_m - 1e-6
        or max(one[3] - other[4], other[3] - one[4]) >= gap_hours - 1e-6
    )


@pytest.mark.parametrize(
    ("backend", "commit_rule", "seed", "days"),
    [("sqlite", "start", 1, 90), ("sqlite", "arrival", 2, 40)],
)
def test_ninety_days_of_mishaps(terminal, commit_rule, seed, days):
    terminal.configure(commit_rule=commit_rule, time_limit_s=1)
    world = World(terminal, seed)
    while world.now < 24 * days - 1:
        world.step()

    assert min(world.counts.values()) >= days // 18
    runs = terminal.rows("run_history")
    assert {(run.status, run.method) for run in runs} == {("committed", "lr")}
    assert len({run.planning_day for run in runs}) == sum(run.revision == 0 for run in runs) == days

    # Every row ever seen is still there, and is either the standing one or has its reason.
    history = terminal.rows("commitment_history")
    standing = {(row.call_id, row.run_id) for row in terminal.rows("committed_plan")}
    assert {row.commitment_id for row in history} == world.rows_seen.keys()
    assert all(
        ((row.call_id, row.run_id) in standing) != bool(row.release_reason) for row in history
    )
    assert {row.release_kind for row in history} >= {"broken", "amended"}
    assert len(standing) >= world.counts["calls"] - world.counts["cancelled"] - len(world.open)
