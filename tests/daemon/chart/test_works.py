"""States, unloaders, closures, money and stock, in everything that shows a plan."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from berthplan.daemon.chart import captions, layout, render
from berthplan.daemon.chart.stocks import stock_plot
from berthplan.daemon.cli.plan_tables import print_plan
from berthplan.daemon.service.events import read_event
from berthplan.daemon.web.metrics import metrics_text
from berthplan.db import outbox
from berthplan.db.records import StockOutlook
from tests import docs
from tests.daemon.chart import samples
from tests.daemon.chart.test_drawing import hulls, lines, scene_of
from tests.terminal import at, hour

STATES = {
    "assumed": "assumed_alongside",
    "working": "reported_alongside",
    "done": "waiting_to_sail",
    "anchored": "at_anchor",
    "silent": "berthing_unreported",
    "overdue": "overdue",
    "expected": "expected",
}


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def scene(terminal):
    samples.works(terminal)
    return scene_of(terminal, 10)


def page_words(terminal, scene):
    with terminal.database.read() as connection:
        body = render.html_file(connection, scene).partition("<body>")[2]
    return " ".join(re.sub("<[^>]*>", " ", body).split())


def metrics(terminal, hours):
    with terminal.database.read() as connection:
        printed = metrics_text(connection, terminal.settings, at(hours)).decode().splitlines()
    pairs = (line.removeprefix("berthplan_").rpartition(" ") for line in printed if line[0] != "#")
    return {name: float(value) for name, _, value in pairs}


def test_a_state_that_needs_a_report_is_on_its_hull_and_among_the_things_to_do(terminal, scene):
    assert {visit.stay.call_id: visit.state for visit in scene.visits} == STATES
    drawn = hulls(layout.draw(scene, 1200))
    notes = [lines(drawn[call_id].label)[1] for call_id in ("overdue", "silent", "done")]
    assert notes == ["overdue", "berthing unreported", "done, waits to sail"]
    to_do = page_words(terminal, scene).partition("Needs doing")[2].partition("Alongside")[0]
    assert re.findall(r"MV (\w+)", to_do) == ["silent", "overdue"]


def test_a_terminal_that_uses_none_of_it_meets_none_of_it(terminal, capsys):
    samples.queue(terminal)
    terminal.close(50, 60)
    scene = scene_of(terminal, 5)
    names = [name for _, name in captions.legend(scene)]
    assert names == ["coal", "Alongside", "Committed", "Tentative", "Closed"]
    capsys.readouterr()
    print_plan(scene.plan, terminal.settings.zone, scene.visits, "USD")
    shown = page_words(terminal, scene) + capsys.readouterr().out
    assert not re.findall("(?i)unloader|laytime|demurrage|stock|money|assumed|usd|work e", shown)
    assert not [name for name in metrics(terminal, 5) if re.match("stock|demurrage", name)]


def test_one_report_is_enough_to_tell_reported_from_assumed(terminal):
    samples.queue(terminal)
    terminal.update("B", arrived_at=1)
    scene = scene_of(terminal, 5)
    said = [captions.status(scene, visit) for visit in scene.visits]
    assert said[:2] == ["assumed alongside", "committed, at anchor"]


def test_a_closure_of_the_whole_port_is_drawn_on_every_quay(scene):
    drawn = {p.quay.name: {it.look for it in p.closures} for p in layout.draw(scene).panels}
    assert drawn == {
        "aux": {"no_movement", "closed"},
        "main": {"no_movement", "no_work", "unloaders_out"},
    }


def test_a_hull_shows_its_unloaders_its_demurrage_and_its_wait_to_sail(scene):
    drawing = layout.draw(scene, 1200)
    drawn, y = hulls(drawing), drawing.scale.y
    assert {"2 unloaders", "demurrage 6,000 EUR"} <= set(lines(drawn["working"].label))
    assert (drawn["done"].idle.top, drawn["done"].idle.bottom) == (y(at(8)), y(at(15)))
    assert drawn["working"].idle is None


def test_laytime_ends_on_the_wait_on_the_hull_or_past_it(scene):
    drawing = layout.draw(scene)
    main, y = drawing.panels[1], drawing.scale.y
    ends = {it.visit.stay.call_id: (it.x, it.y, it.hull_y) for it in main.laytime_ends}
    lane = next(wait.x for wait in main.waits if wait.call_id == "anchored")
    assert ends == {
        "anchored": (lane, y(at(12)), None),
        "working": (hulls(drawing)["working"].box.right, y(at(14)), None),
        "expected": (hulls(drawing)["expected"].box.right, y(at(66)), y(at(60))),
    }


def test_the_lists_give_moves_with_reasons_and_money_in_the_currency(terminal, scene):
    words = page_words(terminal, scene)
    for expected in (
        "MV anchored delayed 3 h later costs 3,000 EUR MV working runs late.",
        "Delayed: MV working runs late.",
        "Money at risk 35,000 EUR MV anchored 29,000 MV working 6,000 Despatch expected 3,000",
        "despatch 3,000 EUR",
        "then it waits 7 h to sail",
        "ore 1.5 days of cover Below its minimum from Tue 3 Mar 04:00",
        "No movements: fog Whole port",
        "Berthing and sailing, from 250 m long, only 00:00 to 18:00",
    ):
        assert expected in words


def test_a_stock_is_plotted_to_scale(terminal, scene):
    plot = stock_plot(scene.plan.stocks[0], terminal.settings.zone)
    (x0, y60), (x1, y20), (_, y90), (x3, _) = plot.points
    assert (x0, x3, y90) == (plot.frame.left, plot.frame.right, plot.frame.top)
    assert (x1 - x0) / (x3 - x0) == pytest.approx(24 / 120)
    assert plot.minimum_y == pytest.approx((y60 + y20) / 2)


@pytest.mark.parametrize("levels", [[], [(0, 0)], [(0, 5), (9000, -1e9)]])
def test_an_odd_stock_stays_in_its_frame(terminal, scene, levels):
    points = tuple((at(hours), tonnes) for hours, tonnes in levels)
    stock = StockOutlook(samples.MARKUP, 0, None, 0, at(0), None, points)
    plot = stock_plot(stock, terminal.settings.zone)
    assert all(plot.frame.top <= y <= plot.frame.bottom for _, y in plot.points)
    assert len(plot.dates) < 8
    svg = render.svg_file(replace(scene, plan=replace(scene.plan, stocks=(stock,))))
    assert "<script>alert" in "".join(ElementTree.fromstring(svg.encode()).itertext())


def test_the_tables_gain_the_columns_that_are_used(terminal, scene, capsys):
    print_plan(scene.plan, terminal.settings.zone, scene.visits, "EUR")
    printed = " ".join(capsys.readouterr().out.split())
    assert "Wait h Unloaders Work ends To pay, EUR State" in printed
    assert "22.0 3 29,000 at anchor" in printed
    assert "ore 1.5 40,000 20,000 2026-03-03 16:00 2026-03-03 04:00" in printed
    assert "demurrage 35,000 EUR, despatch 3,000 EUR" in printed


@pytest.mark.parametrize("backend", ["sqlite", "postgresql", "mariadb"])
def test_the_metrics_know_states_promises_money_and_stock(terminal, scene):
    assert (
        metrics(terminal, 10).items()
        >= {
            **{f'vessels{{state="{state}"}}': 1 for state in STATES.values()},
            'vessels{state="departed"}': 0,
            'calls{state="committed"}': 5,
            "delayed_commitments": 1,
            'demurrage{currency="EUR"}': 35_000,
            'despatch{currency="EUR"}': 3_000,
            'stock_cover_days{cargo="ore"}': 1.5,
            'stock_lowest_tonnes{cargo="ore"}': 20_000,
            'stock_short_timestamp_seconds{cargo="ore"}': at(22).timestamp(),
        }.items()
    )


def test_the_manual_names_every_metric_and_no_other(terminal, scene):
    names = {name.partition("{")[0] for name in metrics(terminal, 10)}
    # No daemon has ticked here.
    names.add("last_tick_timestamp_seconds")
    assert names == set(re.findall(r"`berthplan_(\w+)", docs.read("docs/api.md")))


def test_the_webhook_gets_each_move_with_its_reason(terminal, scene):
    with terminal.database.read() as connection:
        first, event = (read_event(connection, outbox.Entry("plan", run)) for run in (1, 2))
    assert first["moves"] == []
    fields = "call_id", "reason", "was_committed", "was_delayed"
    assert [tuple(move[name] for name in fields) for move in event["moves"]] == [
        ("anchored", "MV working runs late.", True, True),
        ("overdue", "It has not come.", False, True),
    ]
    assert [hour(event["moves"][0][side]["berth_at"]) for side in ("old", "new")] == [21, 24]
    stays = {stay["call_id"]: stay for stay in event["committed"] + event["tentative"]}
    assert {call_id: stay["state"] for call_id, stay in stays.items()} == STATES
    assert (stays["done"]["work_ends_at"], stays["done"]["demurrage"]) == (at(8), None)
    assert (stays["working"]["laytime_ends_at"], stays["working"]["demurrage"]) == (at(14), 6000)
    assert event["stocks"][0]["short_from"] == at(22)


def test_the_planners_own_shifts_holds_and_bad_terms_are_shown(terminal):
    terminal.configure(commitments="live")
    terminal.quay(length_m=700)
    alongside = {"berthed_at": -3, "berthed_quay": "main", "berthed_from_m": 300}
    terminal.call("shifted", eta=-9, hours=20, shifted_at=-1, **alongside)
    terminal.call("held", arrived_at=-2, on_hold=True)
    terminal.call("second", ready_at=4, follows="shifted", demurrage_per_day=9000)
    samples.plan(terminal)
    words = page_words(terminal, scene_of(terminal, 1))
    for expected in (
        "Berths Mon 2 Mar 03:00, after a wait of 6 h Shifts here Mon 2 Mar 05:00",
        "MV held at anchor, no place in this run",
        "Not before Mon 2 Mar 10:00 Follows shifted",
        "Terms left out a rate needs “Laytime, hours”",
    ):
        assert expected in words
