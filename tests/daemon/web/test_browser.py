"""The page in headless Chromium. Every test also fails on a console error."""

from pathlib import Path

import pytest

from tests.daemon.chart import samples
from tests.daemon.web.browsing import DESKTOP, PHONE, expect, hull, visit, wait_for_refresh

# Each text's box as the browser draws it, less the leading that its font puts round the letters.
MISPLACED_TEXT = """(selector) => {
  const faults = [];
  const box = (node) => {
    const { left, right, top, bottom, width, height } = node.getBoundingClientRect();
    const turned = node.closest("[transform*=rotate]");
    const [dx, dy] = turned ? [width * 0.2, 0] : [0, height * 0.2];
    return { left: left + dx, right: right - dx, top: top + dy, bottom: bottom - dy };
  };
  const inside = (a, node) => {
    const b = node.getBoundingClientRect();
    return a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1
      && a.bottom <= b.bottom + 1;
  };
  const texts = [...document.querySelectorAll(`${selector} text`)].map((n) => [n, box(n)]);
  const shapes = [...document.querySelectorAll(`${selector} :is(.hull, .closure)`)];
  texts.forEach(([node, a], index) => {
    const homes = node.closest(".label") ? shapes : [node.closest("svg")];
    if (!homes.some((home) => inside(a, home))) faults.push(`cut: ${node.textContent}`);
    for (const [other, b] of texts.slice(index + 1)) {
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) {
        faults.push(`${node.textContent} meets ${other.textContent}`);
      }
    }
  });
  return texts.some(([, a]) => a.right > a.left) ? faults : ["no text is drawn"];
}"""


@pytest.fixture
def backend():
    return "sqlite"


def test_select_a_vessel_and_open_an_earlier_run(terminal, serve, page):
    samples.queue(terminal)
    terminal.update("B", eta=15)
    samples.plan(terminal, 2, revise=True)
    visit(page, serve().url)
    expect(page.locator("#changes")).to_contain_text("Its ETA slipped")

    hull(page, "MV A").click()
    card = page.locator("#vessel")
    for fact in ("52,000 t coal", "IMO 9336062", "It berths on arrival.", "Committed: main"):
        expect(card).to_contain_text(fact)
    expect(hull(page, "MV A")).to_have_attribute("aria-current", "true")

    page.get_by_text("Earlier plans").click()
    page.get_by_role("link", name="Mon 2 Mar 06:00, run 1").click()
    expect(page.locator(".banners")).to_contain_text("This is an earlier plan")
    expect(card).to_contain_text("MV A")
    hull(page, "MV B").click()
    expect(card).to_contain_text("It waits for MV A")
    expect(page.locator("#proof")).to_contain_text("Run 1,")
    page.go_back()
    expect(card).to_contain_text("52,000 t coal")

    page.get_by_text("Export").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Plan as CSV").click()
    assert download.value.suggested_filename == "berthplan-2026-03-02-run-1.csv"
    page.get_by_text("Earlier plans").click()
    page.get_by_label("The plan as it stood at").fill("2 Mar 09:00")
    page.get_by_role("button", name="Open").click()
    expect(page.locator("#proof")).to_contain_text("Run 2, revision 1")


def test_a_refresh_keeps_selection_scroll_focus_and_open_lists(terminal, serve, page):
    samples.queue(terminal)
    page.set_viewport_size({"width": 1000, "height": 300})
    visit(page, serve().url)
    page.locator("#stays-title").click()
    hull(page, "MV B").click()
    expect(page.locator("#vessel")).to_contain_text("MV B")
    hull(page, "MV C").focus()
    scrolled = "['chart', 'vessel'].map((id) => document.getElementById(id).scrollTop)"
    page.evaluate("document.getElementById('chart').scrollTop = 130")
    page.evaluate("document.getElementById('vessel').scrollTop = 20")
    before = page.evaluate(scrolled)
    assert before == [130, 20]

    # It is drawn before the others, so that every hull changes its place in the document.
    terminal.quay("aux")
    terminal.call("New", eta=3, quays={"aux": None})
    samples.plan(terminal, 2, revise=True)
    wait_for_refresh(page)
    expect(hull(page, "MV New")).to_be_attached()
    expect(hull(page, "MV B")).to_have_attribute("aria-current", "true")
    expect(hull(page, "MV C")).to_be_focused()
    expect(page.locator("#stays")).to_have_attribute("open", "")
    assert page.evaluate(scrolled) == before


def test_the_keyboard_is_enough(terminal, serve, page):
    samples.queue(terminal)
    visit(page, serve().url)
    page.locator("#chart").focus()
    page.keyboard.press("Tab")
    expect(hull(page, "MV A")).to_be_focused()
    for key in ("ArrowDown", "ArrowDown", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#vessel h2")).to_contain_text("MV B")
    page.keyboard.press("Escape")
    expect(page.locator("#vessel")).to_be_empty()
    expect(hull(page, "MV B")).to_be_focused()


def test_the_page_follows_the_database_from_empty_through_an_outage(terminal, serve, page, errors):
    visit(page, serve().url)
    expect(page.locator("h1")).to_have_text("How to begin")
    samples.queue(terminal)
    wait_for_refresh(page)
    expect(hull(page, "MV A")).to_be_visible()

    def refresh_until(state):
        for _ in range(200):
            wait_for_refresh(page)
            if page.locator("#stale").is_visible() == state:
                return
            page.wait_for_timeout(100)

    terminal.execute("ALTER TABLE berthplan_version RENAME TO away")
    refresh_until(True)
    expect(page.locator("#stale")).to_contain_text("out of date")
    expect(hull(page, "MV A")).to_be_visible()
    terminal.execute("ALTER TABLE away RENAME TO berthplan_version")
    refresh_until(False)
    expect(page.locator("#stale")).to_be_hidden()
    errors[:] = [error for error in errors if "503" not in str(error)]


def test_markup_stays_text(terminal, serve, page):
    markup = samples.MARKUP
    terminal.quay(markup, 600)
    terminal.call(markup, loa_m=500, vessel_name=markup, cargo=markup)
    terminal.close(30, 40, markup, reason=markup)
    samples.plan(terminal)
    visit(page, serve().url)
    hull(page, markup).click()
    expect(page.locator("#vessel h2 bdi")).to_have_text(markup)
    expect(page.locator("#vessel dt:text('Cargo') + dd")).to_have_text(markup)
    expect(page.locator("#chart .label.closed")).to_have_text(f"Closed: {markup}")
    expect(page.locator("body script, body img")).to_have_count(0)


@pytest.mark.parametrize(
    ("sample", "hours"),
    [(samples.empty_day, 5), (samples.awkward, 5), (samples.busy, 5), (samples.works, 10)],
)
def test_no_label_collides_or_is_cut_on_desktop_phone_or_paper(
    terminal, serve, page, sample, hours
):
    sample(terminal)
    url = serve(hours).url
    for viewport in (DESKTOP, PHONE):
        page.set_viewport_size(viewport)
        visit(page, url)
        assert page.evaluate(MISPLACED_TEXT, "#chart") == []
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
    # A4 less its margins.
    page.set_viewport_size({"width": 718, "height": 1047})
    page.emulate_media(media="print")
    assert page.evaluate(MISPLACED_TEXT, ".sheet > svg") == []
    expect(page.locator("#chart")).to_be_hidden()
    first = page.locator(".sheet").first.bounding_box()
    assert first["y"] + first["height"] <= 1047


def test_a_phone_opens_on_the_summary(terminal, serve, page):
    samples.works(terminal)
    page.set_viewport_size(PHONE)
    visit(page, serve(10).url)
    expect(page.locator("#alerts-title")).to_be_in_viewport()
    expect(page.locator("#alongside-title")).to_be_in_viewport()


def test_the_chart_zooms_and_shows_yesterday(terminal, serve, page):
    samples.queue(terminal)
    samples.plan(terminal, 24)
    visit(page, serve(25).url)
    expect(hull(page, "MV A")).to_have_count(0)
    page.get_by_role("button", name="Yesterday").click()
    expect(hull(page, "MV A")).to_have_count(1)
    box = hull(page, "MV C").locator(".hull")
    height = box.get_attribute("height")
    page.get_by_role("button", name="Zoom in").click()
    expect(box).not_to_have_attribute("height", height)
    assert float(box.get_attribute("height")) == pytest.approx(2 * float(height), abs=0.2)


def test_a_wide_chart_can_be_fitted_to_the_window(terminal, serve, page):
    for name in ("one", "two", "three"):
        terminal.quay(name, 900)
    terminal.call("A", loa_m=100)
    samples.plan(terminal)
    visit(page, serve().url)
    overflow = "(chart) => chart.scrollWidth - chart.clientWidth"
    assert page.locator("#chart").evaluate(overflow) > 100
    page.get_by_role("button", name="Fit width").click()
    expect(page.get_by_role("button", name="Full size")).to_be_focused()
    assert page.locator("#chart").evaluate(overflow) <= 1


def test_the_html_file_shows_a_vessel_with_no_server(terminal, cli, page, monkeypatch):
    samples.queue(terminal)
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    cli("chart", "plan.html")
    page.goto(Path("plan.html").resolve().as_uri())
    expect(page.locator(".card:visible")).to_have_count(0)
    hull(page, "MV B").click()
    expect(page.locator(".card:visible")).to_contain_text("It waits for MV A")
