"""The view `port_time`, and the month's report that is made from the same hours."""

import io
import random
from collections import defaultdict
from datetime import date

import openpyxl
import pytest

from berthplan.daemon.runs.month import read_month
from berthplan.daemon.runs.port_time import CAUSES
from berthplan.db.engine import Database
from tests.conftest import scratch_url
from tests.daemon.chart import samples
from tests.daemon.service.simulation import plain_solve
from tests.daemon.web.people import app_at
from tests.terminal import SQLITE_ONLY, Terminal, hour

MARCH = date(2026, 3, 1)


def causes(terminal):
    found = defaultdict(dict)
    for row in terminal.rows("port_time"):
        found[row.call_id][row.cause] = round(float(row.hours), 3)
    return dict(found)


def month_of(terminal, first_day=MARCH):
    with terminal.database.read() as connection:
        return read_month(connection, terminal.settings, first_day)


def delayed_by_everything(terminal):
    """A comes at 0 and is ready at 1. It waits out fog to 3, a ship to 6 and a rule to 8."""
    terminal.quay()
    terminal.insert("movement_rules", name="day", min_loa_m=150, from_time="14:00", to_time="22:00")
    terminal.call("first", hours=5, loa_m=140, berthed_at=0, berthed_quay="main", berthed_from_m=10)
    terms = {"demurrage_per_day": 24_000, "laytime_hours": 10, "nor_at": 0}
    terminal.call("A", hours=20, ready_at=1, cargo="ore", tonnes=40_000, **terms)
    terminal.close(0.5, 3, None, kind="no_movement")
    terminal.close(10, 12, kind="no_work")
    terminal.update("first", departed_at=5)
    for hours in (0, 24, 48):
        terminal.plan(hours)


def test_each_hour_goes_to_what_held_the_ship_then(terminal):
    delayed_by_everything(terminal)
    waiting = {"not_ready": 1, "closure": 2, "queue": 3, "movement_rule": 2}
    alongside = {"work": 20, "stoppage": 2, "waiting_to_sail": 2}
    assert causes(terminal) == {"first": {"work": 5}, "A": waiting | alongside}


@SQLITE_ONLY
def test_a_wait_for_water_is_the_tide_s(terminal):
    terminal.quay(approach_depth_m=10)
    samples.add_tides(terminal)
    # It needs 3 m, which the tide gives within 2 h of its high water at hour 12.
    terminal.call("deep", eta=4, draft_m=12.5, sailing_draft_m=5)
    for hours in (0, 24):
        terminal.plan(hours)
    assert causes(terminal) == {"deep": {"tide": 6, "work": 10}}


def test_the_rows_add_up_at_once_when_a_report_is_corrected(terminal):
    delayed_by_everything(terminal)
    terminal.update("A", berthed_at=9, departed_at=33)
    assert sum(causes(terminal)["A"].values()) == 33
    terminal.replan(49)
    assert causes(terminal)["A"].items() >= {"not_ready": 1, "closure": 2, "stoppage": 2}.items()


def test_odd_calls_add_up_or_are_left_out(terminal, cli, monkeypatch):
    terminal.quay()
    terminal.call("from the anchorage", eta=-50, arrived_at=-48, departed_at=-40)
    terminal.call("before its eta", eta=-20, berthed_at=-30, departed_at=-10)
    terminal.call("cancelled", eta=-50, cancelled=True)
    terminal.call("still there", eta=-9, berthed_at=-9, berthed_quay="main", hours=2)
    terminal.call("long ago", eta=-9000, ready_at=-8990, berthed_at=-8980, departed_at=-8975)
    terminal.plan()
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    assert cli("init").code == 0
    assert causes(terminal) == {
        "from the anchorage": {"queue": 8},
        "before its eta": {"work": 20},
        "long ago": {"not_ready": 10, "queue": 10, "work": 5},
    }


@SQLITE_ONLY
def test_demurrage_goes_to_the_work_first_and_the_delays_share_the_rest(terminal):
    delayed_by_everything(terminal)
    money = {cause.name: round(cause.demurrage) for cause in month_of(terminal).causes}
    assert money == {
        **{"Ship not ready": 1000, "Closure or fog": 2000, "Queue for a berth": 3000, "Tide": 0},
        **{"Movement rule": 2000, "Work": 10_000, "Work stopped": 2000, "Waiting to sail": 0},
    }


@SQLITE_ONLY
def test_the_report_counts_the_hours_of_a_ship_s_legs_once(terminal):
    terms = {"vessel_name": "ALBA", "demurrage_per_day": 24_000, "laytime_hours": 10}
    terminal.call("1", berthed_at=0, departed_at=20, **terms)
    terminal.call("2", berthed_at=21, departed_at=31, follows="1", **terms)
    month = month_of(terminal)
    found = {cause.name: (cause.hours, round(cause.demurrage)) for cause in month.causes}
    assert (found["Work"], found["Ship not ready"]) == ((30, 20_000), (1, 1000))
    assert sum(ship.stay.wait_hours for ship in month.ships) == 1


def test_a_stoppage_that_is_entered_late_reaches_the_report_and_then_the_view(terminal):
    terminal.quay(unloaders=1, unloader_rate_tph=1000)
    terminal.call("A", hours=None, tonnes=20_000, berthed_at=0, berthed_quay="main")
    terminal.plan()
    terminal.update("A", departed_at=20)
    for hours in (24, 48, 72):
        terminal.plan(hours)
    terminal.close(2, 6, kind="no_work")
    month = month_of(terminal)
    assert (month.ships[0].hours["stoppage"], month.rates[0].achieved) == (4, 1250)
    terminal.plan(96)
    assert causes(terminal) == {"A": {"work": 16, "stoppage": 4}}


@SQLITE_ONLY
def test_a_ship_counts_in_the_month_of_its_departure_by_the_terminal_s_clock(terminal):
    terminal.configure(timezone="Asia/Shanghai")
    # Hour 706 is midnight in Shanghai at the end of March.
    for call_id, departed_at in (("March", 705.9), ("April", 706)):
        terminal.call(call_id, eta=600, berthed_at=650, departed_at=departed_at)
    for name, first_day in (("March", MARCH), ("April", date(2026, 4, 1))):
        assert [ship.call.call_id for ship in month_of(terminal, first_day).ships] == [name]


@SQLITE_ONLY
@pytest.mark.parametrize("quay", [{"rate_tph": 2000}, {"unloaders": 1, "unloader_rate_tph": 2000}])
def test_the_achieved_rate_stands_beside_the_plan_s(terminal, quay):
    terminal.quay(**quay)
    terminal.call("A", hours=None, cargo="ore", tonnes=20_000)
    terminal.close(2, 5, kind="no_work")
    terminal.plan()
    terminal.update("A", berthed_at=0, departed_at=19)
    terminal.replan(20)
    (rate,) = month_of(terminal).rates
    assert (rate.achieved, rate.assumed) == (pytest.approx(20_000 / 16), 2000)


def play_a_quarter(terminal):
    """Ships of which some are reported, late or not, and the rest are taken to go as planned."""
    chance, arrivals = random.Random(1), {}
    terminal.quay("deep", 500, approach_depth_m=10, rate_tph=3000)
    terminal.quay("coal", 240, rate_tph=1500)
    terminal.insert("movement_rules", name="day", min_loa_m=220, from_time="06:00", to_time="18:00")
    samples.add_tides(terminal, range(-24, 24 * 100, 2))
    for number in range(70):
        call_id, eta = f"C{number}", round(chance.uniform(0, 24 * 80), 2)
        arrivals[call_id], tonnes = eta, chance.randint(30, 150) * 1000
        terms = {"demurrage_per_day": 20_000, "despatch_per_day": 9000, "laytime_tpd": 50_000}
        more = {"draft_m": chance.choice([8, 12]), "ready_at": eta + chance.choice([0, 0, 7.5])}
        terminal.call(call_id, eta, None, chance.randint(150, 230), tonnes=tonnes, **terms, **more)
    for kind in ("closed", "no_movement", "no_work") * 6:
        start = chance.randint(0, 24 * 85)
        terminal.close(start, start + chance.randint(4, 30), "deep", kind=kind)
    for day in range(0, 97, 2):
        terminal.plan(24 * day, solve=plain_solve)
        for row in terminal.rows("committed_plan", "1 = 1 ORDER BY call_id"):
            is_over = 24 * day - 48 < hour(row.depart_at) <= 24 * day - 1
            if is_over and int(row.call_id[1:]) % 3 == 0:
                left_at = hour(row.depart_at) + chance.choice([-2, 0.2])
                terminal.update(row.call_id, berthed_at=row.berth_at, departed_at=left_at)
    terminal.plan(24 * 99, solve=plain_solve)
    return arrivals


@pytest.fixture(scope="module")
def quarter(migrated, tmp_path_factory):
    with scratch_url("sqlite", tmp_path_factory.mktemp("quarter"), migrated("sqlite")) as url:
        terminal = Terminal(Database(url), outlook_days=0)
        yield terminal, play_a_quarter(terminal)


def test_every_call_of_a_quarter_adds_up(quarter):
    terminal, arrivals = quarter
    found, departures = causes(terminal), terminal.times()
    assert found.keys() == arrivals.keys()
    assert {cause for hours in found.values() for cause in hours} == set(CAUSES)
    for call_id, hours in found.items():
        in_port = departures[call_id][1] - arrivals[call_id]
        assert sum(hours.values()) == pytest.approx(in_port, abs=0.005), call_id


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
def test_the_servers_agree_with_sqlite_on_a_quarter(quarter, terminal):
    terminal.configure(outlook_days=0)
    play_a_quarter(terminal)
    assert causes(terminal) == causes(quarter[0])


def test_the_workbooks_of_a_quarter_add_up_to_the_views(quarter):
    terminal, hours, paid = quarter[0], defaultdict(float), 0.0
    web = app_at(terminal, 24 * 99).test_client()
    for month in range(3, 6):
        book = openpyxl.load_workbook(io.BytesIO(web.get(f"/report.xlsx?month=2026-0{month}").data))
        headings, *ships = book["Ships"].values
        columns = dict(zip(headings, zip(*ships, strict=True), strict=False))
        _, *by_cause = book["Causes"].values
        for cause, (name, lost, demurrage, _) in zip(CAUSES, by_cause, strict=False):
            assert lost == pytest.approx(sum(columns[f"{name}, hours"]))
            assert demurrage == pytest.approx(sum(columns.get(f"Demurrage: {name}", ())))
            hours[cause] += lost
        for index, name in ((2, "Demurrage"), (3, "Despatch")):
            assert sum(row[index] for row in by_cause) == pytest.approx(sum(columns[name]))
        paid += sum(columns["Demurrage"]) - sum(columns["Despatch"])
    rows = terminal.rows("port_time")
    assert hours == {c: pytest.approx(sum(r.hours for r in rows if r.cause == c)) for c in CAUSES}
    assert paid == pytest.approx(sum(row.amount for row in terminal.rows("demurrage")), abs=1)


@SQLITE_ONLY
def test_a_name_stays_text_in_the_report_and_its_workbook(terminal):
    for name in (samples.MARKUP, "=1+1"):
        terminal.call(name, vessel_name=name, berthed_at=0, departed_at=3)
    web = app_at(terminal).test_client()
    assert "<script>alert" not in web.get("/report").text
    sheet = openpyxl.load_workbook(io.BytesIO(web.get("/report.xlsx").data))["Ships"]
    assert {(cell.value, cell.data_type) for cell in sheet["A"][1:]} == {
        (samples.MARKUP, "s"),
        ("=1+1", "s"),
    }
