import csv
import json
import math
import random
from dataclasses import replace
from datetime import time, timedelta
from itertools import combinations
from pathlib import Path

import pytest

from berthplan.daemon.files import Forecast
from berthplan.daemon.planning.days import day_due
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.replay.forecasts import Errors
from berthplan.daemon.replay.policies import replay_of
from berthplan.daemon.replay.records import Records, SeenClosure
from berthplan.daemon.replay.simulation import Replay
from berthplan.daemon.runs.runner import run_day
from berthplan.daemon.settings import Settings
from berthplan.db.records import Call, Closure, MovementRule, Quay, Stock, Tide
from tests.terminal import at, hour

HOUR = timedelta(hours=1)
GRACE = Settings().grace
QUAYS = [Quay("aux", 400), Quay("main", 640)]
ONE_BERTH = [Quay("main", 240)]
HONEST = [
    ("rolling", "fixed"),
    ("rolling", "live"),
    ("fcfs", "fixed"),
    ("fcfs", "live"),
    ("dispatch", "fixed"),
    ("priority", "fixed"),
]


def history(count=40):
    chance = random.Random(5)
    return [
        Call(
            f"C{number}",
            "x",
            chance.randint(120, 300),
            at(chance.randint(0, 32 * count) / 4),
            weight=chance.randint(1, 9),
            handling_hours=chance.randint(32, 140) / 4,
        )
        for number in range(count)
    ]


def ship(call_id, eta, hours=10, **values):
    return Call(call_id, call_id, 200, at(eta), handling_hours=hours, **values)


def told(call_id, seen_at, eta=None, **values):
    return Forecast(at(seen_at), call_id, values | ({} if eta is None else {"eta": at(eta)}))


def replayed(calls, policy="rolling", mode="live", quays=ONE_BERTH, **records):
    replay = replay_of(policy, calls, quays, Settings(commitments=mode), None, Records(**records))
    return replay, replay.run()


def times(replay):
    return {
        name: (hour(stay.berth_at), hour(stay.depart_at)) for name, stay in replay.stays.items()
    }


@pytest.fixture
def files():
    Path("quays.csv").write_text("name,length_m\nmain,240\n")
    Path("calls.csv").write_text(
        "call_id,vessel_name,loa_m,eta,handling_hours\n"
        "SLOW,Slow,200,2026-03-02T06:00Z,40\n"
        "QUICK,Quick,200,2026-03-02T07:00Z,4\n"
        "LONG,Long,300,2026-03-02T07:00Z,4\n"
        "=ALONE,Alone,200,2031-01-01T06:00Z,4\n"
    )
    return "calls.csv", "--quays", "quays.csv"


def written_stays(policy):
    with Path("stays.csv").open() as file:
        return {row["call_id"]: row for row in csv.DictReader(file) if row["policy"] == policy}


def test_replay_by_hand(cli, files):
    result = cli("replay", *files, "--json")
    figures = json.loads(result.out)
    # In order of arrival QUICK waits 40 h. The planner lets it go first, and SLOW waits 6 h.
    keys = "calls", "unplanned_calls", "mean_wait_hours", "weighted_wait", "weighted_cost"
    for policy in ("fcfs", "dispatch"):
        assert [figures[policy][key] for key in keys] == pytest.approx([3, 1, 40 / 3, 40, 88])
    for policy in ("rolling", "hindsight"):
        assert [figures[policy][key] for key in keys] == pytest.approx([3, 1, 2, 6, 54])
    assert not {"demurrage", "despatch", "hours_short"} & figures["rolling"].keys()
    assert "Long (LONG) is left out" in result.err
    assert not list(Path().glob("*.db"))


def test_replay_prints_a_table_and_writes_the_stays(cli, files, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_TIMEZONE", "Asia/Shanghai")
    assert "-85.0%" in cli("replay", *files, "--commit-rule", "arrival", "--stays", "stays.csv").out
    lines = Path("stays.csv").read_text().splitlines()
    assert lines[:2] == [
        "policy,call_id,quay,from_m,to_m,berth_at,depart_at",
        "rolling,QUICK,main,10,210,2026-03-02T15:00:00+08:00,2026-03-02T19:00:00+08:00",
    ]
    assert len(lines) == 1 + 5 * 3
    assert "'=ALONE" in written_stays("hindsight"), "a spreadsheet must not take it for a formula"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--horizon-hours 3", "horizon_hours"),
        ("--eta-error -1", "--eta-error must"),
        ("--forecasts told.csv --eta-error 1", "not both"),
        ("--forecasts told.csv", "No call_id of the forecasts is in the history: NOBODY"),
        ("--stays calls.csv", "would overwrite"),
        ("--stays nowhere/stays.csv", "Cannot write"),
        ("--work calls.csv", "--work would overwrite"),
        ("--stays out.csv --work out.csv", "a file each"),
        ("--policies rolling,best", "'best' is no policy"),
        ("--tides nowhere.csv", "nowhere.csv"),
    ],
)
def test_bad_options_are_named(cli, files, options, cause):
    Path("told.csv").write_text("call_id,seen_at,eta\nNOBODY,2026-03-01T00:00Z,2026-03-02T00:00Z")
    result = cli("replay", *files, *options.split())
    assert result.code == 2
    assert cause in result.err


def test_each_policy_moves_unloaders_in_its_own_order(cli):
    Path("quays.csv").write_text("name,length_m,unloaders,unloader_rate_tph\nmain,640,4,1000")
    Path("calls.csv").write_text(
        "call_id,vessel_name,loa_m,eta,tonnes,weight\n"
        "CHEAP,Cheap,290,2026-03-02T06:00Z,90000,1\n"
        "DEAR,Dear,290,2026-03-02T11:00Z,27075,20\n"
    )
    options = "--quays quays.csv --work work.csv --json --policies priority,Dispatch,rolling"
    figures = json.loads(cli("replay", "calls.csv", *options.split()).out)
    assert list(figures) == ["rolling", "dispatch", "priority"]
    counts = {policy: [] for policy in figures}
    with Path("work.csv").open() as file:
        for row in (row for row in csv.DictReader(file) if row["call_id"] == "CHEAP"):
            counts[row["policy"]].append(int(row["unloaders"]))
    assert counts == {"rolling": [3, 1, 3], "dispatch": [3], "priority": [3, 1, 3]}


def test_every_file_takes_effect(cli):
    for name, text in {
        "quays": "name,length_m,approach_depth_m\nmain,240,10",
        "calls": "call_id,vessel_name,loa_m,eta,handling_hours,draft_m,cargo,tonnes,"
        "demurrage_per_day,despatch_per_day,laytime_hours\n"
        "A,A,200,2026-03-02T06:00Z,10,5,ore,1000,2400,1200,12\n"
        "B,B,200,2026-03-06T01:00Z,10,11.5,coal,1000,2400,1200,24",
        "forecasts": "call_id,seen_at,eta\nA,2026-03-01T00:00Z,2026-03-02T01:00Z",
        "closures": "starts_at,ends_at,kind,seen_at\n"
        "2026-03-02T05:00Z,2026-03-02T20:00Z,no_movement,2026-03-02T04:00Z",
        "movement-rules": "name,applies_to,from_time,to_time\nday,berthing,00:00,18:00",
        "tides": "at,height_m\n2026-03-06T00:00Z,0\n2026-03-06T05:00Z,2\n2026-03-06T07:00Z,2",
        "stocks": "cargo,tonnes,counted_at,use_tpd,minimum_tonnes\n"
        "lime,480,2026-03-02T01:00Z,240,240",
    }.items():
        Path(f"{name}.csv").write_text(text)
    names = "quays", "forecasts", "closures", "movement-rules", "tides", "stocks"
    options = [word for name in names for word in (f"--{name}", f"{name}.csv")]
    result = cli("replay", "calls.csv", *options, "--stays", "stays.csv", "--json")
    for policy, figures in json.loads(result.out).items():
        # A waits for the fog to lift and then for the port's hours, and B for the tide.
        berthings = [row["berth_at"][5:16] for row in written_stays(policy).values()]
        assert berthings == ["03-03T00:00", "03-06T05:00"]
        # A ends 16 h after its laytime, and B 10 h before. Lime is short from the second day on.
        outcome = [figures[key] for key in ("demurrage", "despatch", "hours_short")]
        assert outcome == pytest.approx([1600, 500, 72])


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_replay_plans_as_the_daemon_does(terminal):
    calls = history()
    for quay in QUAYS:
        terminal.quay(quay.name, quay.length_m)
    for call in calls:
        terminal.call(call.call_id, call.eta, call.handling_hours, call.loa_m, weight=call.weight)
    for day in range(-3, 25):
        now = at(24 * day - 1)
        due = day_due(now, terminal.settings)
        run_day(terminal.database, terminal.settings, due, lambda now=now: now)

    replay = Replay(calls, QUAYS, terminal.settings, lagrangian(), Errors())
    figures = replay.run()
    live = terminal.rows("committed_plan")
    assert {stay.call_id: stay.place for stay in replay.stays.values()} == {
        row.call_id: tuple(row[2:7]) for row in live
    }
    (month,) = terminal.rows("monthly_figures")
    for name in ("calls", "mean_wait_hours", "p95_wait_hours", "max_wait_hours", "weighted_cost"):
        assert getattr(month, name) == pytest.approx(getattr(figures, name))


@pytest.mark.parametrize("mode", ["fixed", "live"])
def test_skipping_quiet_time_changes_nothing(mode):
    class Ticking(Replay):
        def _moments(self, now):
            yield from super()._moments(now)
            if not self.terminal.is_idle:
                yield now + HOUR / 2

    arguments = history(10), QUAYS, Settings(commitments=mode), lagrangian(), Errors(8, 25, seed=2)
    skipping, ticking = Replay(*arguments), Ticking(*arguments)
    assert skipping.run() == ticking.run()
    assert times(skipping) == times(ticking)


def test_errors_follow_the_seed():
    def figures(seed):
        return Replay(history(15), QUAYS, Settings(), None, Errors(8, 25, seed)).run()

    assert figures(1) == figures(1) != figures(2)


def test_a_call_is_unknown_before_its_first_forecast():
    calls = [ship("SLOW", 0, 40), ship("QUICK", 1, 4, weight=9)]
    for seen_at, expected in ((-5, (1, 5)), (0.5, (41, 45))):
        forecasts = [told("SLOW", -48, 0), told("QUICK", seen_at, 1)]
        assert times(replayed(calls, forecasts=forecasts)[0])["QUICK"] == expected
    assert times(replayed(calls, "hindsight", forecasts=forecasts)[0])["QUICK"] == (1, 5)


def test_true_hours_for_a_quay_do_not_show_through_a_forecast():
    calls = [ship("A", 0, None, quays={"main": 40}), ship("B", 0, 10)]
    forecasts = [told("A", -48, 0, handling_hours=2), told("B", -48, 0)]
    replay, figures = replayed(calls, mode="fixed", forecasts=forecasts)
    assert times(replay) == {"A": (0, 40), "B": (41, 51)}
    assert (figures.weighted_wait, figures.delayed_commitments) == (41, 1)


def test_dispatch_keeps_no_berth_for_a_ship_to_come_and_promises_nothing():
    calls = [ship("SLOW", 0, 40), ship("NEXT", 1), ship("DEAR", 2, weight=9)]
    forecasts = [told("SLOW", -48, 5, handling_hours=5), told("DEAR", -48, 0)]
    replay, figures = replayed(calls, "dispatch", forecasts=forecasts)
    assert times(replay) == {"SLOW": (0, 40), "NEXT": (41, 51), "DEAR": (52, 62)}
    assert figures.delayed_commitments == 0


@pytest.mark.parametrize(("policy", "mode"), HONEST)
def test_a_ship_that_never_comes_is_never_served(policy, mode):
    calls = [ship("GHOST", 30, cancelled=True), ship("REAL", 2)]
    forecasts = [told("GHOST", -48, 0), told("REAL", -48, 2)]
    replay, figures = replayed(calls, policy, mode, forecasts=forecasts)
    assert (list(replay.stays), figures.unplanned_calls) == (["REAL"], 0)


@pytest.mark.parametrize("mode", ["fixed", "live"])
def test_a_second_leg_follows_a_call_that_is_long_over(mode):
    calls = [ship("FIRST", 0), ship("SECOND", 0, follows="FIRST", ready_at=at(200))]
    assert times(replayed(calls, mode=mode)[0]) == {"FIRST": (0, 10), "SECOND": (200, 210)}


def test_the_terminal_refuses_a_plan_that_cannot_be_carried_out():
    calls = [ship("FIRST", 0), ship("SECOND", 0, follows="FIRST")]
    forecasts = [told("FIRST", -48, 0), told("SECOND", -48, 0, follows=None)]
    replay, _ = replayed(calls, quays=QUAYS, forecasts=forecasts)
    assert replay.terminal.refused
    assert times(replay) == {"FIRST": (0, 10), "SECOND": (11, 21)}


# A port with every kind of limit.
PORT = [
    Quay("aux", 400, rate_tph=1500),
    Quay("main", 640, approach_depth_m=14, unloaders=3, unloader_rate_tph=1000),
]
RULES = [
    MovementRule("daylight", min_loa_m=250, from_time=time(6), to_time=time(18)),
    MovementRule("tugs", "berthing", spacing_minutes=90),
]
# High water, of 4 m, is at 06:00 and 18:00.
TIDES = [Tide(at(6 * step), 0 if step % 2 else 4) for step in range(-8, 80)]


def rough_history(seed, count=9):
    chance = random.Random(seed)
    calls, forecasts, closures = [], [], []
    for number in range(count):
        eta, tonnes = chance.randrange(count * 600) / 60, chance.randint(10, 50) * 1000
        values = {"cargo": "ore", "tonnes": tonnes, "draft_m": chance.choice([10, 16])}
        values |= {"demurrage_per_day": 20_000, "laytime_hours": 30, "nor_at": at(eta)}
        calls.append(Call(f"C{number}", "x", chance.randint(120, 290), at(eta), **values))
        for lead in (60, 15):
            guess = round(tonnes * chance.uniform(0.6, 1.4))
            forecasts.append(
                told(f"C{number}", eta - lead, eta + chance.randint(-12, 12), tonnes=guess)
            )
    for slot, (kind, quay, out) in enumerate(
        [
            ("no_movement", None, None),
            ("no_work", "main", 2),
            ("closed", "aux", None),
            ("no_work", None, None),
            ("no_movement", None, None),
        ]
    ):
        start = 20 * slot + chance.randint(0, 6)
        end = start + chance.randint(5, 14)
        closure = Closure(quay, at(start), at(end), kind=kind, unloaders_out=out)
        closures.append(SeenClosure(closure, at(start - chance.choice([0, 6]))))
    stocks = [Stock("ore", 60_000, at(-24), 50_000, 20_000)]
    return calls, Records(forecasts, closures, TIDES, RULES, stocks)


def unloaders_in_order(closures, moment):
    stoppages = [c for c in closures if c.kind == "no_work" and c.starts_at <= moment < c.ends_at]
    return max(0, 3 - sum(closure.unloaders_out or 3 for closure in stoppages))


def assert_possible(stays, calls, closures):
    """By sums of its own, with none of the planner's code."""
    assert stays.keys() == {call.call_id for call in calls}
    for call in calls:
        stay = stays[call.call_id]
        assert stay.berth_at >= call.eta
        assert stay.to_m - stay.from_m == pytest.approx(call.loa_m)
        assert 0 <= stay.from_m < stay.to_m <= {"aux": 400, "main": 640}[stay.quay]
        if stay.quay == "main" and call.draft_m == 16:
            assert 14 + 2 + 2 * math.cos(math.pi * hour(stay.berth_at) / 6) >= 16.5
        if call.loa_m >= 250:
            assert all(time(6) <= t.time() <= time(18) for t in (stay.berth_at, stay.depart_at))
        stopped = timedelta()
        for closure in (c for c in closures if c.quay in (None, stay.quay)):
            barred = {"closed": [stay.berth_at], "no_movement": [stay.berth_at, stay.depart_at]}
            assert not any(
                closure.starts_at <= moment < closure.ends_at
                for moment in barred.get(closure.kind, ())
            )
            if closure.kind == "no_work" and not closure.unloaders_out:
                shared = min(closure.ends_at, stay.work_end) - max(closure.starts_at, stay.berth_at)
                stopped += max(shared, timedelta())
        if stay.quay == "aux":
            landed = (stay.work_end - stay.berth_at - stopped) / HOUR * 1500
        else:
            spells = stay.work_spells
            landed = sum((b - a) / HOUR * n * 1000 * 0.95 ** (n - 1) for a, b, n in spells)
            assert stay.berth_at <= spells[0][0] < spells[-1][1] == stay.work_end
        assert landed == pytest.approx(call.tonnes, abs=2)

    for one, other in combinations(stays.values(), 2):
        assert abs(one.berth_at - other.berth_at) >= 1.5 * HOUR - GRACE
        apart_m = max(one.from_m - other.to_m, other.from_m - one.to_m)
        apart = max(one.berth_at - other.depart_at, other.berth_at - one.depart_at)
        assert one.quay != other.quay or apart_m >= 20 or apart >= HOUR - GRACE

    on_main = [stay for stay in stays.values() if stay.quay == "main"]
    spells = [spell for stay in on_main for spell in stay.work_spells]
    edges = {time for spell in spells for time in spell[:2]}
    edges |= {time for closure in closures for time in (closure.starts_at, closure.ends_at)}
    for moment in edges:
        at_work = [stay for stay in on_main if stay.berth_at <= moment < stay.work_end]
        could_work = sum(max(1, (stay.to_m - stay.from_m) // 90) for stay in at_work)
        in_use = sum(count for first, last, count in spells if first <= moment < last)
        assert in_use == min(could_work, unloaders_in_order(closures, moment)), "too many, or idle"


@pytest.mark.parametrize(("policy", "mode"), [*HONEST, ("hindsight", "live")])
def test_what_is_recorded_could_have_happened(policy, mode):
    calls, records = rough_history(f"{policy} {mode}")
    replay = replay_of(policy, calls, PORT, Settings(commitments=mode), None, records)
    replay.run()
    assert_possible(replay.stays, calls, [closure for closure, _ in records.closures])
    assert not replay.terminal.refused, "told all that has happened, the planner asks for no clash"


def another_future(calls, records, stays, moment):
    """The same history up to the moment, and a different one from then on."""
    later = {call.call_id for call in calls if call.eta > moment}
    unbegun = {name for name, stay in stays.items() if stay.berth_at > moment}
    foretold = {forecast.call_id for forecast in records.forecasts if forecast.seen_at <= moment}
    calls = [
        replace(call, eta=call.eta + 7 * HOUR, nor_at=call.nor_at + 7 * HOUR)
        if call.call_id in later
        else call
        for call in calls
        if call.call_id in foretold
    ]
    calls = [replace(c, tonnes=c.tonnes / 2) if c.call_id in unbegun else c for c in calls]
    calls.append(Call("NEW", "x", 280, moment + HOUR, weight=99, handling_hours=5))
    fog = Closure(None, moment + HOUR, moment + 20 * HOUR, kind="no_movement")
    closures = [pair for pair in records.closures if pair.seen_at <= moment]
    return calls, replace(
        records,
        forecasts=[forecast for forecast in records.forecasts if forecast.seen_at <= moment],
        closures=[*closures, SeenClosure(fog, moment + HOUR)],
    )


def plans_and_berthings(policy, mode, calls, records, until):
    """All that was decided and done up to a moment, and every stay."""
    replay = replay_of(policy, calls, PORT, Settings(commitments=mode), None, records)
    past, draft = [], replay._draft

    def noting(day, now, has_news):
        plan = draft(day, now, has_news)
        if now <= until:
            past.append((now, plan.committed, plan.tentative, plan.releases))
        return plan

    replay._draft = noting
    replay.run()
    past += (stay.place[:4] for stay in replay.stays.values() if stay.berth_at <= until)
    return past, replay.stays


@pytest.mark.parametrize(("policy", "mode"), [*HONEST, ("hindsight", "live")])
def test_only_hindsight_sees_the_future(policy, mode):
    calls, records = rough_history(3, count=6)
    moment = at(30)
    past, stays = plans_and_berthings(policy, mode, calls, records, moment)
    changed = another_future(calls, records, stays, moment)
    other_past, other_stays = plans_and_berthings(policy, mode, *changed, moment)
    assert 0 < sum(stay.berth_at <= moment for stay in stays.values()) < len(stays)
    assert other_stays != stays
    assert (other_past == past) == (policy != "hindsight")


@pytest.mark.parametrize(("policy", "mode"), HONEST)
def test_an_end_is_unknown_until_it_or_the_planned_end_comes(policy, mode):
    def past(true_hours):
        calls = [ship("A", 0, true_hours, weight=9), ship("B", 3), ship("C", 6)]
        calls = [replace(call, loa_m=380, quays={"main": None}) for call in calls]
        forecasts = [told("A", -48, 0, handling_hours=20), told("B", -48, 3), told("C", -48, 6)]
        return plans_and_berthings(policy, mode, calls, Records(forecasts), at(11))[0]

    assert past(12) == past(20) == past(50) != past(10)
