"""A planner's week in Chromium, from an empty database, while the daemon ticks beside it."""

import io
import re
from datetime import timedelta
from pathlib import Path

import openpyxl
import pytest

from tests.daemon.chart import samples
from tests.daemon.web.browsing import PHONE, expect, hull, visit, wait_for_redraw
from tests.daemon.web.desk import Axe
from tests.daemon.web.people import PASSWORD
from tests.daemon.web.test_planner_in_browser import press
from tests.terminal import at, hour

LINE_UP = """Vessel,LOA,ETA,Cargo,Tonnes,Demurrage per day,Laytime hours
BORA,190,2026-03-02 08:00,ore,40000,24000,12
CORA,190,2026-03-02 09:00,ore,60000,12000,90
DORA,190,2026-03-06 06:00,ore,40000,12000,90
"""


@pytest.fixture
def backend():
    return "sqlite"


def test_from_an_empty_database_through_each_of_a_planner_s_tasks(desk, page):
    for task in (
        set_up_the_terminal,
        enter_ships_and_get_a_plan,
        tell_an_agent_a_time,
        change_a_ship_s_unloaders_and_report_progress,
        price_edits_before_saving_them,
        berth_one_ship_next,
        enter_fog_and_end_it,
        see_what_changed_since_yesterday,
        find_and_restore_a_cancelled_ship,
        land_a_cargo_at_two_quays,
        say_what_the_month_cost,
        add_a_user_and_change_a_password,
    ):
        task(desk, page)


def set_up_the_terminal(desk, page):
    desk.wait_until(0)
    page.get_by_role("link", name="Set up the terminal").click()
    page.wait_for_load_state()
    press(page, "Add a quay")
    rates = {"Unloaders": "4", "One unloader's rate, t/h": "2000"}
    desk.save({"Name": "main", "Length, m": "240", **rates})
    press(page, "Upload quays")
    desk.upload("name,length_m,rate_tph\naux,150,500\n")
    press(page, "Add a cargo")
    desk.save({"Quay": "main", "Cargo": "ore"})
    press(page, "Add a rule")
    desk.save({"Name": "tugs", "Applies to": "berthing", "Minutes between berthings": "30"})
    press(page, "Upload tides")
    desk.upload("at,height_m\n2026-03-02 03:00,0.5\n2026-03-02 09:00,4\n2026-03-02 15:00,0.6\n")
    for table, text in (("quays", "aux"), ("cargoes", "ore"), ("rules", "tugs")):
        expect(page.locator(f"#{table}")).to_contain_text(text)
    expect(page.locator("#tides-end")).to_have_text("The table runs to Mon 2 Mar 15:00.")


def enter_ships_and_get_a_plan(desk, page):
    desk.go("Plan")
    desk.add("A call")
    cargo = {"Cargo": "ore", "Tonnes": "40000"}
    desk.save({"Call id": "A", "Vessel": "ALBA", "Length, m": "190", "ETA": "2 Mar 06:00", **cargo})
    desk.wait_until(0.1)
    desk.report("ALBA", "Berthed now")
    desk.add("A line-up file")
    desk.upload(LINE_UP)
    desk.wait_until(2)
    desk.report("BORA", "Arrived now")
    desk.wait_until(3)
    desk.report("CORA", "Arrived now")
    desk.wait_until(3.1)
    assert {row.vessel_name for row in desk.terminal.rows("committed_plan")} >= {"ALBA", "BORA"}
    expect(page.locator("#alongside")).to_contain_text(re.compile(r"ALBA main, 2 unloaders\s*\d+%"))
    expect(page.locator("#at-anchor")).to_contain_text(re.compile("BORA.*CORA", re.DOTALL))
    expect(page.locator("#laytime")).to_contain_text("BORA")
    expect(page.locator("#movements")).to_contain_text("ALBA sails from main")
    expect(page.locator("#movements")).to_contain_text("BORA berths at main")


def tell_an_agent_a_time(desk, page):
    desk.select("CORA")
    page.get_by_text("Text for the agent").click()
    expect(page.locator("#notice")).to_contain_text(re.compile("^CORA is .* at main on Tue 3 Mar"))
    expect(page.locator("#notice")).to_contain_text("most likely berth between")
    press(page, "Copy")
    expect(desk.toast).to_contain_text("The text is copied.")


def change_a_ship_s_unloaders_and_report_progress(desk, page):
    def spells():
        rows = desk.terminal.rows("unloader_plan", "call_id = 'A' ORDER BY starts_at")
        return [(hour(row.starts_at), row.unloaders) for row in rows]

    def give(button):
        desk.select("ALBA")
        press(page, button)
        expect(desk.editor.locator("#cost")).to_be_visible()
        desk.finish()

    desk.wait_until(4)
    give("One more unloader…")
    desk.wait_until(4)
    assert spells() == [(pytest.approx(0.1), 2), (4, 3)]
    desk.wait_until(5)
    give("One fewer unloader…")
    press(page, "Progress…")
    desk.save({"Tonnes left": "30000"})
    desk.wait_until(5)
    assert spells()[1:] == [(4, 3), (5, 2)]
    expect(page.locator("#alongside")).to_contain_text("25%")


def price_edits_before_saving_them(desk, page):
    desk.add("A closure")
    closure = {"What stops": "no_work", "From": "2 Mar 12:00", "Until": "2 Mar 18:00"}
    assert "It would cost about" in desk.price(closure)
    desk.select("CORA")
    press(page, "Change…")
    assert "It would" in desk.price({"Tonnes": "90000"})
    desk.add("A call")
    ship = {"Call id": "X", "Vessel": "XENA", "Length, m": "190", "ETA": "3 Mar 01:00"}
    assert "new ship's own cost" in desk.price(ship | {"Cargo": "ore", "Tonnes": "9000"})
    page.locator("#close").click()


def berth_one_ship_next(desk, page):
    desk.select("CORA")
    press(page, "Berth it next…")
    expect(desk.editor).to_contain_text(re.compile(r"BORA\s+[\d.]+ h later"))
    desk.finish("Confirm")
    page.locator("#close").click()
    desk.wait_until(5.1)
    assert [name for _, name, _ in desk.berthings()] == ["ALBA", "CORA", "BORA"]
    desk.page.locator("#undo").click()
    desk.finish("Undo it")
    desk.wait_until(5.2)
    assert [name for _, name, _ in desk.berthings()] == ["ALBA", "BORA", "CORA"]


def enter_fog_and_end_it(desk, page):
    desk.wait_until(12)
    desk.add("Fog")
    desk.save({"Until": "3 Mar 06:00"})
    desk.wait_until(12.1)
    expect(page.locator("#alongside")).to_contain_text("It sails on Tue 3 Mar 06:00.")
    desk.wait_until(18)
    expect(page.locator("#stops")).to_contain_text("No movements: fog")
    desk.finish("It is over", page)
    desk.wait_until(18)
    expect(page.locator("#stops")).to_have_count(0)
    expect(page.locator("#changes")).not_to_contain_text("reported alongside")
    desk.report("ALBA", "Departed now")
    desk.wait_until(19)
    desk.report("BORA", "Berthed now")


def see_what_changed_since_yesterday(desk, page):
    desk.wait_until(28)
    changes = page.locator("#changes")
    expect(changes).to_contain_text("Changes since Mon 2 Mar 10:00")
    expect(changes).to_contain_text(re.compile(r"BORA \w+\s+[\d.]+ h later\s+costs"))
    expect(changes).to_contain_text(re.compile("slides to Tue 3 Mar 07:00. Later, .* 01:00"))
    page.get_by_text("Since another time").click()
    page.get_by_label("Changes since", exact=True).fill("10:00")
    press(page, "Show")
    expect(changes).to_contain_text("Changes since Tue 3 Mar 10:00 none")
    wait_for_redraw(page)


def find_and_restore_a_cancelled_ship(desk, page):
    desk.select("DORA")
    page.locator("#more-actions-title").click()
    desk.finish("Cancel the call", page)
    desk.wait_until(29)
    expect(hull(page, "DORA")).to_have_count(0)
    for name, state in (("alba", "departed"), ("dora", "cancelled")):
        desk.go("Calls")
        page.get_by_label("Search all calls").fill(name)
        press(page, "Search")
        expect(page.locator("#calls tbody tr")).to_have_text([re.compile(state)])
    page.get_by_role("link", name="DORA").click()
    page.wait_for_load_state()
    desk.finish("Restore the call", page)
    desk.wait_until(29.1)
    expect(hull(page, "DORA")).to_have_count(1)


def land_a_cargo_at_two_quays(desk, page):
    desk.go("Terminal")
    press(page.locator("#quays tr", has_text="aux"), "Change")
    desk.save({"Length, m": "240"})
    desk.go("Plan")
    desk.select("DORA")
    page.locator("#more-actions-title").click()
    press(page, "Add a second berth…")
    desk.save({"First quay": "main", "Second quay": "aux", "Tonnes at the second": "5000"})
    desk.wait_until(30)
    assert [quay for _, name, quay in desk.berthings() if name == "DORA"] == ["main", "aux"]
    legs = desk.terminal.rows("vessel_calls", "vessel_name = 'DORA' ORDER BY call_id")
    assert [leg.tonnes for leg in legs] == [35_000, 5000]


def say_what_the_month_cost(desk, page):
    desk.wait_until(32)
    desk.report("BORA", "Departed now")
    desk.wait_until(24 * 31)
    desk.go("Report")
    page.get_by_role("link", name="March").click()
    # BORA came at hour 2 with 12 hours of laytime, and left at hour 32.
    owed = round(24_000 * (at(32) - at(14)) / timedelta(days=1))
    expect(page.locator("#totals")).to_contain_text(f"{owed:,} USD")
    expect(page.locator("#causes")).to_contain_text("Closure or fog")
    desk.check_words()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as Excel").click()
    book = openpyxl.load_workbook(io.BytesIO(Path(download.value.path()).read_bytes()))
    assert [row[0] for row in book["Ships"].values] == ["Vessel", "ALBA", "BORA"]


def add_a_user_and_change_a_password(desk, page):
    new = {"New password": "another one", "The same again": "another one"}
    desk.go("Terminal")
    press(page, "Add a user")
    desk.save({"User name": "vic", **new})
    expect(page.locator("#users")).to_contain_text("vic")
    page.locator("#user-title").click()
    press(page, "Change my password")
    desk.save({"Present password": PASSWORD, **new})
    expect(desk.toast).to_contain_text("Your password is changed")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_an_accessibility_check_finds_nothing_serious(terminal, desk, page, scheme):
    def check(where):
        found = Axe().run(page).response["violations"]
        serious = (it for it in found if it["impact"] in ("serious", "critical"))
        assert [(it["id"], it["nodes"][0]["html"]) for it in serious] == [], where

    samples.works(terminal)
    terminal.call("gone", -30, cargo="ore", tonnes=9000, berthed_at=-9, departed_at=-2)
    terminal.insert("stocks", cargo="ore", tonnes=9000, counted_at=0, use_tpd=100)
    desk.wait_until(10)
    page.emulate_media(color_scheme=scheme)
    page.clock.resume()
    home = page.url
    for address in ("calls", "outlook", "report", "terminal", "", "?call=anchored"):
        visit(page, home + address)
        check(address)
    press(page, "Change…")
    desk.fill({"Must depart by": "9 Mar 08:00"})
    press(desk.editor, "Preview")
    expect(desk.editor.locator("#cost")).to_be_visible()
    check("a form")
    page.set_viewport_size(PHONE)
    visit(page, home)
    check("a phone")
