"""Showing the page how to read a file, in Chromium."""

from pathlib import Path

import pytest

from berthplan.daemon.files.folder import SETTLE, ImportFolder
from tests.daemon.web.browsing import expect, wait_for_redraw
from tests.daemon.web.desk import Axe
from tests.daemon.web.test_planner_in_browser import press
from tests.terminal import at

HEADINGS = "선명,전장,입항예정,상태,선석,대리점\n"
FIRST_DAY = f"""{HEADINGS}한라,620,01/03/2026 22:00,접안,제1부두,가
백두,650,01/03/2026 23:00,묘박,,나
설악,700,05/03/2026 08:00,예정,,가
"""
NEXT_DAY = f"""{HEADINGS}백두,650,01/03/2026 23:00,접안,제1부두,나
설악,700,06/03/2026 08:00,예정,,가
금강,500,07/03/2026 08:00,예정,,다
"""


def choose_file(desk, content):
    desk.add("A line-up file")
    file = {"name": "부산.csv", "mimeType": "text/csv", "buffer": content}
    desk.editor.get_by_label("File", exact=True).set_input_files(file)
    press(desk.editor, "Preview")
    expect(desk.editor.locator("#upload-preview")).to_be_visible()


def say(desk, label, choice):
    desk.editor.get_by_role("combobox", name=label).first.select_option(label=choice)
    wait_for_redraw(desk.page)


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def planner(desk, terminal):
    terminal.quay("main", 300, default_handling_hours=30)
    desk.wait_until(1)
    return desk


def test_a_korean_line_up_is_mapped_once_and_then_read_from_the_folder(planner, terminal, page):
    choose_file(planner, FIRST_DAY.encode("cp949"))
    say(planner, "Language of a text", "Korean")
    expect(page.locator("#sample")).to_contain_text("한라")
    for number, field in enumerate(("Vessel", "Length, m", "ETA", "Status", "Berth, as listed"), 1):
        say(planner, f"Column {number} holds", field)
    expect(planner.editor.get_by_role("button", name="Store")).to_have_count(0)
    for label, choice in (
        ("Unit of column 2", "ft"),
        ("Dates", "Day first"),
        ("“접안” means", "Berthed"),
        ("“묘박” means", "At anchor"),
        ("“예정” means", "Expected"),
        ("The berth “제1부두” is", "main"),
        ("It lists every open call", "Yes"),
    ):
        say(planner, label, choice)
    expect(page.locator("#upload-summary")).to_contain_text("3 added")
    planner.check_words()
    page.clock.resume()
    faults = Axe().run(page).response["violations"]
    assert [it["id"] for it in faults if it["impact"] in ("serious", "critical")] == []
    planner.editor.get_by_label("give this way a name").fill("부산항")
    # A berthing with no time is "now", which has moved on since the preview.
    planner.daemon.tick(1.1)
    planner.finish("Store these changes")

    Path("in").mkdir()
    Path("in/내일.csv").write_bytes(NEXT_DAY.encode("cp949"))
    terminal.configure(import_folder="in")
    folder = ImportFolder(terminal.database, terminal.settings)
    assert folder.look(at(25)) + folder.look(at(25) + SETTLE) == []
    calls = {
        it.vessel_name: (round(it.loa_m), it.berthed_quay, bool(it.departed_at))
        for it in terminal.rows("vessel_calls")
    }
    assert calls == {
        "한라": (189, "main", True),
        "백두": (198, "main", False),
        "설악": (213, None, False),
        "금강": (152, None, False),
    }

    planner.wait_until(26)
    choose_file(planner, NEXT_DAY.encode())
    expect(page.locator("#upload-summary")).to_contain_text("3 unchanged")
    press(planner.editor, "Leave it as it is")
    page.keyboard.press("Escape")
    planner.go("Terminal")
    planner.finish("Forget", page)
    assert terminal.rows("import_mappings") == []


def test_a_doubt_is_shown_and_a_file_s_text_stays_text(planner, terminal, page):
    tag = "<img src=x onerror=alert(1)>"
    rows = f"Ship,LOA,ETA,Status,{tag}\n{tag},190,2062-03-02 08:00,{tag},{tag}\n"
    choose_file(planner, rows.encode())
    expect(page.locator("#doubts")).to_contain_text("years away")
    expect(planner.editor.locator("img")).to_have_count(0)
    planner.finish("It is right: store it")
    assert [call.vessel_name for call in terminal.rows("vessel_calls")] == [tag]
