"""Synthetic terminals that are hard to draw. Each fills a `Terminal` and plans its first day."""

import math
import random
from dataclasses import replace
from types import SimpleNamespace

from berthplan import solver
from berthplan.db import claims, tables
from berthplan.db.publish import store_plan
from berthplan.db.records import (
    Crew,
    Plan,
    Release,
    Run,
    Snapshot,
    SolverInput,
    Spell,
    Stay,
    StockOutlook,
)
from tests.terminal import at

MARKUP = '<script>alert(1)</script><img src=x onerror="alert(2)">&amp;]]>{{7*7}}[red]'
LONG_NAME = "Grande Compagnie Maritime Wallenius Wilhelmsen Endeavour Magnificent XXVII"
WORDS = "Cape Ocean Iron Pacific Golden Star Harmony Trader Wisdom Meridian Bulk Dawn Ore".split()  # noqa: SIM905


def plan(terminal, hours=0, revise=False):
    """First come, first served: the drawing does not care, and it needs no compiling."""
    return terminal.plan(hours, revise=revise, solve=_in_order_of_arrival).run


def _in_order_of_arrival(problem, _warm_start, _time_limit):
    assignments = tuple(solver.first_come_first_served(problem))
    cost = solver.check_plan(problem, assignments)
    return SimpleNamespace(assignments=assignments, objective=cost, lower_bound=0)


def add_tides(terminal, hours=range(-24, 400)):
    rows = [{"at": at(h), "height_m": 2 + 2 * math.cos(math.tau * h / 12)} for h in hours]
    with terminal.database.write() as connection:
        connection.execute(tables.tides.insert(), rows)


def empty_day(terminal):
    terminal.quay("main", 640)
    terminal.quay("aux", 400)
    plan(terminal)


def queue(terminal):
    """A lies alongside for hours 0-10, B for 11-31, and C is tentative for 32-42."""
    terminal.quay()
    terminal.call("A", cargo="coal", tonnes=52_000, imo="9336062")
    terminal.call("B", eta=1, hours=20)
    terminal.call("C", eta=2)
    plan(terminal)


def busy(terminal):
    """150 vessels on 6 quays."""
    chance = random.Random(1)
    for number, length_m in enumerate((900, 700, 1100, 640, 400, 800), 1):
        terminal.quay(f"Quay {number}", length_m)
    calls = [
        {
            "call_id": f"V{number:03}",
            "vessel_name": " ".join(chance.sample(WORDS, 2)),
            "loa_m": chance.randint(90, 300),
            "eta": at(chance.uniform(-4, 70)),
            "handling_hours": chance.randint(3, 20),
        }
        for number in range(150)
    ]
    with terminal.database.write() as connection:
        connection.execute(tables.vessel_calls.insert(), calls)
    terminal.close(20, 32, "Quay 2", to_m=300, reason="dredging")
    plan(terminal)


def awkward(terminal):
    """Long and Chinese names, tiny and endless stays, and things that lie on top of each other."""
    terminal.quay("矿石码头一号泊位", 700, depth_m=18, approach_depth_m=14)
    terminal.quay("The very long name of the old north coal and general cargo quay", 330)
    terminal.quay("jetty", 240)
    ore, coal = (
        "矿石码头一号泊位",
        "The very long name of the old north coal and general cargo quay",
    )
    add_tides(terminal)
    for call_id, name, loa_m, eta, hours, quay, more in (
        ("1", "中远海运钻石号超大型矿砂船", 292, 1, 30, ore, {"draft_m": 16.5, "cargo": "铁矿石"}),
        ("2", "长江之星", 128, 0, 6, ore, {}),
        ("3", LONG_NAME, 190, 0, 14, ore, {}),
        ("4", LONG_NAME, 100, 3, 4, coal, {}),
        ("5", "W" * 40, 120, 5, 20, ore, {}),
        ("6", "Tug", 25, 0, 1, coal, {}),
        ("7", "Narrow Barge Number 12", 30, 2, 30, coal, {}),
        ("8", "Laid Up For Months", 150, 30, 2000, coal, {}),
        ("9", "Behind The Lay-up", 300, 40, 10, coal, {}),
        ("10", MARKUP, 220, 20, 12, ore, {"cargo": MARKUP}),
        ("11", "Ψαρά Северная Звезда Ñandú", 180, 40, 9, ore, {}),
        ("12", "Far Too Long", 900, 4, 9, ore, {}),
        ("13", "Somewhere Alongside", 100, -6, 40, "jetty", {"berthed_at": -5}),
        ("14", "Known Place", 90, -6, 20, "jetty", {"berthed_at": -3, "berthed_from_m": 10}),
        ("15", "Over The Other", 90, -6, 9, "jetty", {"berthed_at": -1, "berthed_from_m": 60}),
    ):
        more |= {"berthed_quay": quay} if "berthed_at" in more else {}
        terminal.call(call_id, eta, hours, loa_m, {quay: None}, vessel_name=name, **more)
    terminal.close(55, 70, ore, reason="疏浚作业：港池及航道维护")
    terminal.close(60, 66, ore, from_m=0, to_m=200, reason=LONG_NAME)
    terminal.close(30, 50, "jetty", reason="fender repair")
    plan(terminal)


def stay(call_id, from_m, berth, depart, eta=0, quay="main", **more):
    times = at(berth), at(depart), at(eta)
    return Stay(call_id, f"MV {call_id}", quay, from_m, from_m + 200, *times, **more)


def worked(call_id, from_m, berth, *spells, **more):
    """Each spell is a number of unloaders and the hour at which it ends."""
    starts = [berth, *(end for _, end in spells)]
    made = tuple(
        Spell(at(start), at(end), count, more.get("quay", "main"), Crew(1, 4, 4))
        for start, (count, end) in zip(starts, spells, strict=False)
    )
    fewest = min(count for count, _ in spells if count)
    return stay(call_id, from_m, berth, starts[-1], unloaders=fewest, spells=made, **more)


def sharing(terminal):
    """A gives two of its three unloaders to B at hour 6, and gets them back at 12."""
    terminal.quay("main", 640, unloaders=4, unloader_rate_tph=1000)
    terminal.call("A", vessel_name=MARKUP)
    terminal.call("B", eta=6)
    terminal.close(14, 18, kind="no_work", unloaders_out=1)
    first = worked("A", 10, 0, (3, 6), (1, 12), (3, 20))
    store(terminal, 0, (first, worked("B", 400, 6, (3, 12), eta=6)))


def store(terminal, hours, committed=(), tentative=(), releases=(), stocks=()):
    """A live run with a plan given in full, so that the planner's choices do not matter."""
    day, now = at(0).date(), at(hours)
    spans = at(0), at(24), now, at(72)
    run = Run(day, hours, now, *spans, "lr", "optimal", 1, 1, 0, 0, "", live_since=at(0))
    written = Plan(
        run,
        SolverInput("{}", "[]", "[]", 0, 60, 1),
        releases,
        committed,
        tentative,
        (),
        (),
        (),
        frozenset(),
        stocks=stocks,
    )
    with terminal.database.write() as connection:
        run_id = claims.start_run(connection, day, now, 60)
        store_plan(connection, run_id, written, Snapshot(), terminal.settings.zone)
        claims.release(connection, run_id)


def works(terminal):
    """Every state, kind of closure and kind of term, as of hour 10. Run 2 delays `anchored`."""
    terminal.configure(currency="EUR")
    terminal.quay("main", 680, unloaders=4, unloader_rate_tph=1500)
    terminal.quay("aux", 460)
    rates = {"demurrage_per_day": 24_000, "despatch_per_day": 12_000}
    terminal.call("assumed", eta=-4)
    terminal.call("working", berthed_at=1, laytime_hours=14, cargo="ore", tonnes=90_000, **rates)
    terminal.call("done", berthed_at=0, sailing_draft_m=9)
    terminal.call("anchored", arrived_at=2, laytime_hours=10, **rates)
    terminal.call("silent", arrived_at=3)
    terminal.call("overdue", eta=6)
    terminal.call("expected", eta=40, laytime_hours=26, **rates)
    terminal.close(28, 34, None, kind="no_movement", reason="fog")
    terminal.close(12, 18, kind="no_work", unloaders_out=2, reason="boom")
    terminal.close(46, 50, kind="no_work", reason="rain")
    terminal.close(56, 66, "aux", to_m=200, reason="dredging")
    terminal.insert(
        "movement_rules", name="daylight", min_loa_m=250, from_time="00:00", to_time="18:00"
    )
    anchored = stay("anchored", 10, 21, 38, eta=2, unloaders=3)
    committed = (
        stay("assumed", 10, -3, 19, eta=-4, quay="aux"),
        stay("working", 10, 1, 20, basis="reported", unloaders=2),
        stay("done", 240, 0, 15, basis="reported", unloaders=2, work_ends_at=at(8)),
        stay("silent", 470, 9, 22, eta=3, unloaders=1),
    )
    overdue = stay("overdue", 240, 14, 36, eta=6, quay="aux", work_ends_at=at(29))
    expected = stay("expected", 240, 40, 60, eta=40, unloaders=4)
    store(
        terminal,
        0,
        (*committed, anchored),
        (replace(overdue, berth_at=at(6), why="It is deep."), expected),
    )
    levels = tuple((at(h), t) for h, t in ((10, 60_000), (34, 20_000), (58, 90_000), (130, 45_000)))
    store(
        terminal,
        10,
        committed=(replace(anchored, berth_at=at(24), depart_at=at(41)),),
        tentative=(replace(overdue, why="It is deep.\nIt has not come."), expected),
        releases=(Release("anchored", "moved", "MV working runs late.", was_delayed=True),),
        stocks=(StockOutlook("ore", 40_000, 1.5, 20_000, at(34), at(22), levels),),
    )
