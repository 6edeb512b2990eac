"""A walk through every page and form in Chinese. Set SCREENSHOTS to a folder to see each step."""

import os
import re
from pathlib import Path

import pytest

from berthplan.daemon.demo import works
from berthplan.daemon.web import forms
from berthplan.daemon.web.door import PAGES
from tests.daemon.web.browsing import expect, hull, visit, wait_for_redraw, wait_for_refresh
from tests.daemon.web.sample import sample_terminal, sign_in
from tests.english import english_in

# Hidden text too, and what a screen reader or a pointer shows.
ALL_TEXT = """() => {
  const root = document.documentElement.cloneNode(true);
  const attributes = ["aria-label", "placeholder", "title", "alt"];
  const elements = [...root.querySelectorAll("*")];
  const said = elements.flatMap((element) => attributes.map((name) => element.getAttribute(name)));
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) said.push(texts.currentNode.data);
  return said.filter(Boolean).join("\\n");
}"""
# The sample's own names, which a narrow hull wraps or cuts short.
NAMES = [word for ship in works.SHIPS.values() for word in ship.vessel_name.split()]
NAMES += ["main", "aux", "ana", "English", "UTC", "USD", "IMO", "CSV", "JSON", "SVG", "Excel"]
NAMES += ["Tab", "Shift", "Esc", "cm", "mm", "ft"]


class Walk:
    def __init__(self, page, url):
        self.page, self.url, self.editor = page, url, page.locator("#editor")
        self.steps, self.english = [], {}

    def read(self, step):
        wait_for_redraw(self.page)
        self.steps.append(step)
        if folder := os.environ.get("SCREENSHOTS"):
            self.page.screenshot(
                path=f"{folder}/{len(self.steps):02}-{step.partition('?')[0] or 'page'}.png"
            )
        runs = english_in(self.page.evaluate(ALL_TEXT), least=1)
        for word in re.findall("[A-Za-z]{2,}", " ".join(runs)):
            if not any(name.startswith(word) for name in NAMES):
                self.english.setdefault(word, step)

    def go(self, address):
        visit(self.page, self.url + address)
        self.read(address or "page")

    def open(self, address):
        self.page.locator(f"[data-open^='{address}']").first.dispatch_event("click")
        expect(self.editor).to_be_visible()
        self.read(address)

    def send(self, step, button=".first .primary", **typed):
        for name, text in typed.items():
            box = self.editor.locator(f"[name={name}]")
            box.evaluate("(box, text) => box.value = text", text)
            box.dispatch_event("input")
        self.editor.locator(button).first.click()
        self.read(step)

    def close(self):
        self.editor.evaluate("editor => editor.close()")

    def open_each_form(self):
        buttons = self.page.locator("[data-open]:enabled").all()
        addresses = {button.get_attribute("data-open").partition("key=")[0] for button in buttons}
        for address in sorted(addresses - set(self.steps)):
            self.open(address)
            self.close()


@pytest.fixture
def walk(page, tmp_path):
    with sample_terminal(tmp_path / "demo", "zh") as url:
        yield Walk(page, url)
        page.close()


def test_no_english_is_left_on_any_page_or_form(walk, page, errors):
    walk.go("sign-in")
    sign_in(page, "wrong password")
    walk.read("refused")
    sign_in(page)
    for address in ("", "calls", "calls?q=无", "calls?q=Iron", "outlook", "report", "terminal"):
        walk.go(address)
        walk.open_each_form()
    for address in ("guide", "report?month=2020-01", "?run=3", "?run=999", "?call=无"):
        walk.go(address)
    for call_id in list(works.SHIPS)[::4]:
        walk.go(f"?call={call_id}")
    for name in ("Cape Hematite", "Ocean Crucible", "Atlas Ore"):
        hull(page, name).first.click()
        expect(page.locator("#vessel h2")).to_contain_text(name)
        walk.open_each_form()

    walk.open("move")
    walk.send("moved", pinned_quay="main", pinned_at="3月8日 10:00")
    expect(walk.editor.locator("#cost")).to_contain_text("将")
    walk.send("not-moved", pinned_quay="aux")
    walk.close()
    walk.open("edit-report")
    walk.send("bad-time", eta="明天")
    expect(walk.editor.locator(".refusal")).to_contain_text("不是时间")
    walk.send("questioned", eta="3月7日 10:00", berthed_at="3月20日 10:00")
    expect(walk.editor.locator(".question")).to_contain_text("“实际靠泊”晚于当前时间")
    walk.send("previewed", "[name=_preview]", berthed_at="")
    walk.send("saved", ".decides .primary")
    expect(page.locator("#toast")).to_contain_text("“预计到港”3月7日 周六 10:00")
    walk.go("calls")
    walk.open("undo")
    walk.send("undone")

    Path("船期.csv").write_text(
        "船名,船长,预计到港,状态\n海丰,190,2026-03-09 08:00,不详\n", "utf-8"
    )
    walk.open("upload")
    walk.editor.locator("[name=file]").set_input_files("船期.csv")
    walk.send("uploaded")
    walk.send("stored", ".decides .primary")
    expect(page.locator("#toast")).to_contain_text("新增 1")
    walk.go("outlook")
    walk.open("quote-closure")
    walk.send("quoted", quay="main", kind="no_work")
    expect(walk.editor.locator("#best-day")).to_be_visible()
    walk.close()

    page.route("**/outlook*", lambda route: route.abort())
    wait_for_refresh(page)
    expect(page.locator("#stale")).to_contain_text("服务器没有响应")
    # The browser reports the refused password, the missing run and the broken connection.
    errors[:] = [error for error in errors if "Failed to load resource" not in str(error)]

    assert walk.english == {}, f"Each word, and the step that showed it: {walk.english}"
    seen = {step.partition("?")[0] for step in walk.steps}
    assert {name.removesuffix(".page") for name in PAGES} <= seen
    assert {f"edit-{name}" for name in forms.LAYOUTS} <= seen
