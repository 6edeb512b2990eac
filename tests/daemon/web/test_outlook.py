"""The outlook's page, and its two questions."""

import re

import pytest

from berthplan.daemon.runs.outlook import refresh_outlook
from tests.daemon.web.browsing import expect, visit, wait_for_refresh
from tests.daemon.web.people import add_user, app_at, signed_in
from tests.daemon.web.test_planner_in_browser import press, sign_in
from tests.terminal import at, hour

NAME = "<script>alert(1)</script> & 海丰"


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def weeks(terminal):
    terminal.quay()
    terminal.call("A", 2)
    terminal.call("B", 96, 20, vessel_name=NAME, arrived_at=0, ready_at=96)
    terminal.call("C", 600)
    add_user(terminal, "ana")
    terminal.plan()
    refresh_outlook(terminal.database, terminal.settings, at(0))
    return terminal


def test_a_plain_terminal_meets_no_money_or_stock_and_names_stay_text(weeks):
    page = signed_in(app_at(weeks, 0.5), "ana").get("/outlook").text
    assert "&lt;script&gt;alert(1)" in page
    assert "<script>" not in page
    assert not {"Demurrage", "demurrage", "stock"} & set(page.replace(">", " ").split())
    assert "30 minutes ago" in page
    assert 'id="old"' not in page


def test_it_shows_stocks_and_demurrage_where_there_are_any(weeks):
    weeks.insert("stocks", cargo="ore", tonnes=100, counted_at=0, use_tpd=100)
    weeks.update("A", demurrage_per_day=24_000, laytime_hours=1)
    refresh_outlook(weeks.database, weeks.settings, at(0))
    page = signed_in(app_at(weeks, 0), "ana").get("/outlook").text
    assert "Expected demurrage less despatch" in page
    assert "runs short</dt><dd><strong>100%" in page


def test_it_says_when_it_is_old_missing_or_turned_off(weeks):
    app = app_at(weeks, 0.5)
    web = signed_in(app, "ana")
    weeks.replan(0.25)
    assert "was made 30 minutes ago, and may not hold now" in web.get("/outlook").text
    refresh_outlook(weeks.database, weeks.settings, at(1))
    app.hours = 5
    assert "was made 4 hours ago, and may not hold now" in web.get("/outlook").text
    weeks.execute("UPDATE outlook_details SET details = '{}'")
    assert "There is no outlook yet" in web.get("/outlook").text
    weeks.configure(outlook_days=0)
    web = signed_in(app_at(weeks), "ana")
    assert "turned off" in web.get("/outlook").text
    assert "Outlook" not in web.get("/").text


def test_only_a_planner_asks_and_a_bad_question_is_refused(weeks):
    add_user(weeks, "vic", "viewer")
    app, question = app_at(weeks, 0), {"hours": "24", "last_day": "2027-01-01"}
    assert app.test_client().get("/outlook").location == "sign-in"
    assert app.test_client().post("/quote-closure", data=question).status_code == 401
    assert signed_in(app, "vic").post("/quote-closure", data=question).status_code == 403
    assert "is past the outlook" in signed_in(app, "ana").post("/quote-closure", data=question).text


def test_a_planner_prices_a_closure_and_a_ship_and_enters_both(weeks, serve, page):
    url = serve(0.5).url
    visit(page, url)
    sign_in(page)
    page.get_by_role("link", name="Outlook").click()
    page.wait_for_load_state()
    expect(page.locator("#weeks .ship")).to_have_count(3)

    press(page, "Price a closure")
    page.get_by_label("What stops").select_option("no_work")
    page.get_by_label("For how many hours").fill("12")
    press(page, "Price each day")
    expect(page.locator("#quote .column")).to_have_count(14)
    expect(page.get_by_role("row", name=re.compile("^Fri 6 Mar"))).to_contain_text(f"{NAME} +1,2")
    press(page, "Enter it on Fri 6 Mar")
    press(page, "Save")
    expect(page.locator("#toast")).to_contain_text("closure")
    (closure,) = weeks.rows("closures")
    assert (hour(closure.starts_at), hour(closure.ends_at), closure.kind) == (96, 108, "no_work")
    wait_for_refresh(page)
    expect(page.locator("#weeks .closure")).to_have_count(1)

    press(page, "Price a ship")
    for label, text in {"Length, m": "180", "Handling, hours": "9", "Vessel": "Extra"}.items():
        page.get_by_label(label, exact=True).fill(text)
    press(page, "Price each day")
    expect(page.locator("#best-day")).to_contain_text("The cheapest day is")
    press(page, "Enter it on Tue 10 Mar")
    page.get_by_label("Call id").fill("X")
    press(page, "Save")
    expect(page.locator("#toast")).to_contain_text("Extra")
    (call,) = weeks.rows("vessel_calls", "call_id = 'X'")
    assert (call.eta, call.loa_m, call.handling_hours) == ("2026-03-10 06:00:00", 180, 9)
