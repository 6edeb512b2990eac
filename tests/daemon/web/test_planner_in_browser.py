"""A planner at work in headless Chromium. Every test also fails on a console error."""

from contextlib import closing
from pathlib import Path

import pytest

from berthplan.daemon.runs import users
from berthplan.daemon.runs.runner import prepare_solver
from berthplan.daemon.web.server import start_demo
from tests.daemon.chart import samples
from tests.daemon.web.browsing import PHONE, expect, hull, visit, wait_for_redraw, wait_for_refresh
from tests.daemon.web.people import PASSWORD, add_user


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def start(terminal, serve, page):
    """A lies alongside for hours 0-10, B is committed for 11-31, and C is tentative for 32-42."""

    def start(hours=5, **settings):
        samples.queue(terminal)
        add_user(terminal, "ana")
        prepare_solver()
        url = serve(hours, **settings).url
        visit(page, url)
        sign_in(page)
        return url

    return start


def sign_in(page):
    page.get_by_label("Name").fill("ana")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    expect(page.locator("#undo")).to_be_visible()
    wait_for_redraw(page)


def press(within, name):
    within.get_by_role("button", name=name, exact=True).click()


def drag(page, name, hours, hours_long):
    hull(page, name).scroll_into_view_if_needed()
    box = hull(page, name).locator(".hull").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y + hours * box["height"] / hours_long, steps=4)
    page.mouse.up()


def the_planner_runs(terminal, page, hours=5):
    run = terminal.replan(hours).run
    wait_for_refresh(page)
    expect(page.locator("#proof")).to_contain_text(f"Run {run.run_id},")


def call(terminal, call_id):
    return terminal.rows("vessel_calls", f"call_id = '{call_id}'")[0]


def test_report_drag_confirm_undo_and_see_the_plan_follow(terminal, start, page):
    start()
    editor, toast = page.locator("#editor"), page.locator("#toast")
    hull(page, "MV A").click()
    press(page, "Berthed now")
    expect(toast).to_contain_text("“Berthed” Mon 2 Mar 11:00")
    the_planner_runs(terminal, page)
    expect(hull(page, "MV A")).to_contain_text("Mon 2 Mar 11:00 to")
    before = hull(page, "MV C").text_content()
    start_of_c = terminal.times("tentative_plan")["C"][0]

    drag(page, "MV C", 6, 10)
    expect(editor).to_contain_text("MV C 6 h later")
    expect(page.locator("#outlines .previewed")).to_have_count(1)
    assert call(terminal, "C").pinned_at is None
    press(editor, "Confirm")
    expect(toast).to_contain_text("“Pin to quay” main")
    expect(page.locator("#outlines")).to_have_count(0)
    the_planner_runs(terminal, page)
    assert terminal.times("tentative_plan")["C"][0] == start_of_c + 6
    expect(hull(page, "MV C")).not_to_have_text(before)

    page.locator("#undo").click()
    press(editor, "Undo it")
    expect(toast).to_contain_text("Undone.")
    the_planner_runs(terminal, page)
    expect(hull(page, "MV C")).to_have_text(before)
    assert call(terminal, "A").berthed_at


def test_the_demo_s_account_needs_no_typing(terminal, page):
    samples.queue(terminal)
    terminal.configure(http_port=0, http_host="berths.example")
    with closing(start_demo(terminal.database, terminal.settings)) as server:
        assert server.url.startswith("http://127.0.0.1:")
        visit(page, server.url)
        page.get_by_role("link", name="Sign in").click()
        press(page, "Sign in")
        expect(page.locator("#undo")).to_be_visible()
        # Before the server, which would cut off a request that the page has under way.
        page.close()


def test_a_move_by_keyboard_releases_the_ship_in_its_way(terminal, start, page):
    start()
    from_m = terminal.stays("tentative_plan")["C"][1]
    hull(page, "MV C").focus()
    page.keyboard.press("Shift+ArrowDown")
    page.keyboard.press("Escape")
    expect(page.locator("#outlines")).to_have_count(0)
    for key in [*["Shift+ArrowUp"] * 21, "Shift+ArrowRight", "Enter"]:
        page.keyboard.press(key)
    for button in ("Try with MV B released", "Confirm"):
        expect(page.get_by_role("button", name=button)).to_be_focused()
        page.keyboard.press("Enter")
    expect(page.locator("#toast")).to_contain_text("Released MV B")
    terminal.replan(5)
    assert terminal.stays()["C"] == ("main", from_m + 10, 11, 21)


def test_on_a_phone_each_report_takes_two_taps(terminal, start, page):
    page.set_viewport_size(PHONE)
    start(9.75)
    for name, button in (
        ("MV A", "Departed now"),
        ("MV C", "Arrived now"),
        ("MV B", "Berthed now"),
    ):
        page.locator("#summary a:visible", has_text=name).first.click()
        expect(page.locator("#vessel h2")).to_contain_text(name)
        expect(page.get_by_role("button", name=button)).to_be_in_viewport(ratio=1)
        press(page, button)
        expect(page.get_by_role("button", name=button)).to_have_count(0)
    now = "2026-03-02 15:45:00"
    reports = call(terminal, "A").departed_at, call(terminal, "C").arrived_at
    assert (*reports, call(terminal, "B").berthed_at) == (now, now, now)
    press(page.locator("#toast"), "Undo")
    expect(page.get_by_role("button", name="Berthed now")).to_be_visible()
    page.get_by_role("link", name="Calls").click()
    page.wait_for_load_state()
    expect(page.locator("#edits")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_double_click_makes_one_report(terminal, start, page):
    start()
    hull(page, "MV C").click()
    page.get_by_role("button", name="Arrived now").hover()
    for count in (1, 2):
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
        expect(page.get_by_role("button", name="Arrived now")).to_have_count(0)
    press(page.locator("#toast"), "Undo")
    expect(page.locator("#toast")).to_contain_text("Undone.")
    assert {row.field for row in terminal.rows("edits")} == {"arrived_at"}


def test_a_half_filled_form_survives_a_refresh_a_rival_and_signing_out(
    terminal, start, page, errors
):
    url = start(timezone="Asia/Shanghai", day_start="14:00")
    terminal.update("C", vessel_name="MV C\nsecond line", eta=2.001)
    editor = page.locator("#editor")
    hull(page, "MV C").click()
    press(page, "Change…")
    editor.get_by_label("Cargo").fill("ore")
    editor.get_by_text("More", exact=True).click()
    editor.get_by_role("button", name="Now, for: not ready before").click()
    editor.get_by_label("On hold").check()
    terminal.update("C", cargo="coal", tonnes=5)
    the_planner_runs(terminal, page)

    users.remove_user(terminal.database, "ana")
    add_user(terminal, "ana")
    wait_for_refresh(page)
    expect(page.locator("#stale")).to_contain_text("signed out")
    press(editor, "Save")
    with page.expect_popup() as popup:
        editor.get_by_role("link", name="Sign in in a new tab").click()
    sign_in(popup.value)
    assert popup.value.url == url
    popup.value.close()
    wait_for_refresh(page)
    expect(page.locator("#stale")).to_be_hidden()
    errors[:] = [error for error in errors if "401" not in str(error)]

    press(editor, "Save")
    expect(editor).to_contain_text("someone changed cargo of call 'C' to coal")
    press(editor, "Go on with mine")
    expect(editor).to_be_hidden()
    assert {row.field: row.new_value for row in terminal.rows("edits")} == {
        "cargo": "ore",
        "ready_at": "2026-03-02 19:00+08:00",
        "on_hold": "true",
    }


def test_adding_a_call_a_closure_a_stock_and_a_file_keeps_markup_as_text(terminal, start, page):
    start()
    page.get_by_role("link", name="Calls").click()
    page.wait_for_load_state()
    editor, markup, time = page.locator("#editor"), samples.MARKUP, "2026-03-04T08:00"
    for what, table, typed in (
        ("A call", "calls", {"Call id": markup, "Vessel": markup, "ETA": time, "Length, m": "99"}),
        ("A closure", "closures", {"From": time, "Until": "2026-03-05T08:00", "Reason": markup}),
        ("A stock", "stocks", {"Cargo": markup, "Tonnes": "9000", "Use, tonnes a day": "100"}),
    ):
        page.locator("#add-title").click()
        press(page, what)
        for label, text in typed.items():
            editor.get_by_label(label, exact=True).fill(text)
        press(editor, "Save")
        expect(page.locator("#toast")).to_contain_text(markup)
        expect(page.locator(f"#{table}")).to_contain_text(markup)
    press(page.locator("#closures"), "Change")
    press(editor, "Delete")
    expect(page.locator("#closures")).to_have_count(0)

    Path("ships.csv").write_text("Vessel,LOA,ETA\nALBA,200,2026-03-14 08:00\n")
    page.locator("#add-title").click()
    press(page, "A line-up file")
    editor.get_by_label("File", exact=True).set_input_files("ships.csv")
    press(editor, "Preview")
    expect(editor).to_contain_text("ALBA new")
    assert len(terminal.rows("vessel_calls")) == 4
    press(editor, "Store these changes")
    expect(page.locator("#calls")).to_contain_text("ALBA")
    expect(page.locator("body script, body img")).to_have_count(0)


def test_typing_the_same_tonnes_again_is_a_recount(start, page, terminal):
    terminal.insert("stocks", cargo="coal", tonnes=9000, counted_at=0, use_tpd=100)
    start()
    page.get_by_role("link", name="Calls").click()
    page.wait_for_load_state()
    page.locator("#stocks").get_by_role("button").first.click()
    editor = page.locator("#editor")
    editor.get_by_label("Tonnes", exact=True).fill("9000")
    editor.get_by_label("Use, tonnes a day").fill("200")
    press(editor, "Save")
    expect(page.locator("#toast")).to_contain_text("“Counted” Mon 2 Mar 11:00")
