"""A planner at the page in Chromium, with the daemon ticking beside it."""

import re
from contextlib import closing
from pathlib import Path

import pytest

from berthplan.daemon.chart.wording import LABELS
from berthplan.daemon.runs.outlook import refresh_outlook
from berthplan.daemon.runs.runner import prepare_solver
from berthplan.daemon.web.server import WebServer
from tests.daemon.service.simulation import Simulation
from tests.daemon.web.browsing import expect, hull, visit, wait_for_redraw, wait_for_refresh
from tests.daemon.web.people import add_user
from tests.daemon.web.test_planner_in_browser import press, sign_in
from tests.terminal import at, hour

Axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe
NO_PLANNERS_WORD = re.compile(
    "|".join([*(name for name in LABELS if "_" in name), r"\d{4}-\d\d-\d\d|weight x| true| --\w"])
)


class Desk:
    def __init__(self, terminal, page, daemon):
        self.terminal, self.page, self.daemon = terminal, page, daemon
        self.editor, self.toast = page.locator("#editor"), page.locator("#toast")

    def wait_until(self, hours):
        self.daemon.tick(hours)
        refresh_outlook(self.terminal.database, self.terminal.settings, at(hours))
        wait_for_redraw(self.page)
        wait_for_refresh(self.page)
        expect(self.page.locator("header .clock")).to_contain_text(f"{at(hours):%H:%M}")
        wait_for_redraw(self.page)
        self.check_words()

    def check_words(self):
        assert NO_PLANNERS_WORD.findall(self.page.locator("body").inner_text()) == []

    def go(self, tab):
        self.page.get_by_role("link", name=tab, exact=True).click()
        expect(self.page.locator(".tabs [aria-current]")).to_have_text(tab)
        wait_for_redraw(self.page)

    def select(self, name):
        hull(self.page, name).first.click()
        expect(self.page.locator("#vessel h2")).to_contain_text(name)

    def add(self, what):
        self.page.locator("#add-title").click()
        press(self.page.locator("#add"), what)

    def fill(self, typed):
        expect(self.editor).to_be_visible()
        for label, text in typed.items():
            box = self.editor.get_by_label(label, exact=True).or_(
                self.editor.get_by_role("combobox", name=label, exact=True)
            )
            if not box.is_visible():
                self.editor.get_by_text("More", exact=True).click()
            is_list = box.evaluate("box => box.matches('select')")
            box.select_option(text) if is_list else box.fill(text)

    def finish(self, button="Save", within=None):
        self.toast.evaluate("toast => toast.replaceChildren()")
        press(within or self.editor, button)
        expect(self.toast).not_to_be_empty()
        expect(self.editor).to_be_hidden()
        wait_for_redraw(self.page)
        self.check_words()

    def save(self, typed):
        self.fill(typed)
        self.finish()

    def upload(self, content):
        Path("file.csv").write_text(content)
        self.editor.get_by_label("File", exact=True).set_input_files("file.csv")
        press(self.editor, "Preview")
        self.finish("Store these changes")

    def report(self, name, button):
        self.select(name)
        self.finish(button, self.page)
        self.page.locator("#close").click()
        expect(self.page.locator("#vessel")).to_be_empty()

    def price(self, typed):
        self.fill(typed)
        edits = self.terminal.rows("edits")
        press(self.editor, "Preview")
        cost = self.editor.locator("#cost").inner_text()
        self.check_words()
        press(self.editor, "Leave it as it is")
        assert self.terminal.rows("edits") == edits
        return cost

    def berthings(self):
        rows = [*self.terminal.rows("committed_plan"), *self.terminal.rows("tentative_plan")]
        return sorted((hour(row.berth_at), row.vessel_name, row.quay) for row in rows)


def open_desk(terminal, page):
    terminal.configure(http_port=0, commitments="live", http_session_hours=999, outlook_days=7)
    add_user(terminal, "ana")
    prepare_solver()
    daemon = Simulation(terminal, solve=None)
    with closing(WebServer(terminal.database, terminal.settings, lambda: daemon.now)) as server:
        visit(page, server.url)
        sign_in(page)
        yield Desk(terminal, page, daemon)
        page.close()
