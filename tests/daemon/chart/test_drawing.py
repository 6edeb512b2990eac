from datetime import UTC, datetime, timedelta
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from berthplan.daemon.chart import dates, layout, render
from berthplan.daemon.chart.labels import Box, clear_part, place_label
from berthplan.daemon.chart.report import read_report
from berthplan.daemon.chart.scene import read_scene
from berthplan.db import runs
from tests.daemon.chart import samples
from tests.terminal import at, hour


@pytest.fixture
def backend():
    return "sqlite"


def scene_of(terminal, hours, run=None):
    with terminal.database.read() as connection:
        run = run or runs.latest_run(connection)
        return read_scene(connection, terminal.settings, run, at(hours))


def states(scene):
    return {visit.stay.call_id: visit.look for visit in scene.visits}


def hulls(drawing):
    return {hull.visit.stay.call_id: hull for panel in drawing.panels for hull in panel.hulls}


def lines(label):
    return [line.text for line, _ in label.lines]


def test_states_follow_the_clock(terminal):
    samples.queue(terminal)
    assert states(scene_of(terminal, 5)) == {"A": "alongside", "B": "committed", "C": "tentative"}
    assert states(scene_of(terminal, 12)) == {"A": "departed", "B": "alongside", "C": "tentative"}


def test_a_report_beats_the_clock(terminal):
    samples.queue(terminal)
    terminal.update("A", berthed_at=0)
    assert states(scene_of(terminal, 12))["A"] == "alongside"
    terminal.update("A", departed_at=4)
    assert states(scene_of(terminal, 5))["A"] == "departed"


def test_an_earlier_run_is_shown_as_it_stood(terminal):
    samples.queue(terminal)
    first = scene_of(terminal, 0).run
    samples.plan(terminal, 24)
    scene = scene_of(terminal, 40, first)
    assert (scene.is_latest, scene.now) == (False, at(0))
    assert states(scene) == {"A": "alongside", "B": "committed", "C": "tentative"}


def test_a_hull_and_its_wait_are_drawn_to_scale(terminal):
    samples.queue(terminal)
    drawing = layout.draw(scene_of(terminal, 5))
    (panel,), y, box = drawing.panels, drawing.scale.y, hulls(drawing)["B"].box
    per_metre = panel.plot.width / 240
    assert box.left - panel.plot.left == pytest.approx(10 * per_metre)
    assert box.width == pytest.approx(200 * per_metre)
    assert (box.top, box.bottom) == (y(at(11)), y(at(31)))
    waits = {wait.call_id: wait for wait in panel.waits}
    assert waits.keys() == {"B", "C"}
    assert (waits["B"].top, waits["B"].bottom) == (y(at(1)), y(at(11)))
    assert waits["B"].x == box.right
    marks = {mark.kind: mark.y for mark in drawing.marks}
    assert (marks["now"], marks["day-end"]) == (y(at(5)), y(at(24)))


@pytest.mark.parametrize("hours", [8, 40], ids=["gone by the day's end", "carried over"])
def test_a_vessel_at_an_unknown_position_holds_its_whole_quay(terminal, hours):
    terminal.quay()
    terminal.call("A", eta=-2, hours=hours, loa_m=90, berthed_at=-1, berthed_quay="main")
    samples.plan(terminal)
    drawing = layout.draw(scene_of(terminal, 1))
    hull = hulls(drawing)["A"]
    assert (hull.visit.look, hour(hull.visit.stay.depart_at)) == ("held", hours - 1)
    assert hull.box.width == pytest.approx(drawing.panels[0].plot.width)
    assert "position unknown: whole quay held" in lines(hull.label)


def test_an_endless_stay_is_cut_short_and_says_when_it_ends(terminal):
    terminal.quay()
    terminal.call("A", hours=2000)
    terminal.call("B", eta=1)
    samples.plan(terminal)
    scene = scene_of(terminal, 1)
    hull = hulls(layout.draw(scene))["A"]
    assert hour(scene.end) == 84
    assert hull.goes_on
    assert "06:00 to Sun 24 May 14:00" in lines(hull.label)
    assert [visit.stay.call_id for visit in scene.beyond] == ["B"]


def test_tide_windows_are_the_deepest_vessels_unless_another_is_selected(terminal):
    terminal.quay(length_m=500, approach_depth_m=10)
    samples.add_tides(terminal)
    # The tide is 2 + 2 cos(t): 3 m within 2 h of high water, and 1 m within 4 h.
    terminal.call("deep", draft_m=12.5)
    terminal.call("shallow", draft_m=10.5)
    samples.plan(terminal)
    scene = scene_of(terminal, 1)
    for selected, draft_m, first, last in ((None, 12.5, 10, 14), ("shallow", 10.5, 8, 16)):
        drawing = layout.draw(scene, selected=selected)
        (panel,), y = drawing.panels, drawing.scale.y
        assert panel.tide_draft_m == draft_m
        assert list(panel.tide_windows)[1] == (y(at(first)), y(at(last)))


@pytest.mark.parametrize(
    ("zone", "day", "hours", "change"),
    [
        ("Europe/Amsterdam", (3, 28), 23, "clocks +1 h"),
        ("Europe/Amsterdam", (10, 24), 25, "clocks -1 h"),
        ("America/Santiago", (9, 5), 23, "clocks +1 h"),  # It skips midnight.
        ("Australia/Lord_Howe", (4, 4), 24.5, "clocks -0.5 h"),
    ],
)
def test_the_axis_is_elapsed_time_across_a_clock_change(terminal, zone, day, hours, change):
    terminal.configure(timezone=zone)
    terminal.quay()
    start = hour(datetime(2026, *day, 6, tzinfo=terminal.settings.zone))
    samples.plan(terminal, start)
    drawing = layout.draw(scene_of(terminal, start))
    scale, marks = drawing.scale, {mark.kind: mark for mark in drawing.marks}
    assert (marks["day-end"].y - scale.top) / scale.per_hour == pytest.approx(hours)
    assert marks["clock-change"].label == change
    assert sum(mark.kind == "date" for mark in drawing.marks) == 3
    for mark in (mark for mark in drawing.marks if mark.kind == "hour" and mark.label):
        minutes = round((mark.y - scale.top) / scale.per_hour * 60)
        moment = scale.start + timedelta(minutes=minutes)
        assert mark.label == f"{moment.astimezone(terminal.settings.zone):%H:%M}"
    ys = sorted(mark.label_y for mark in drawing.marks if mark.label)
    assert min(lower - upper for upper, lower in pairwise(ys)) > 12


def test_a_time_the_clocks_show_twice_names_its_zone(terminal):
    terminal.configure(timezone="Europe/Amsterdam")
    moments = (datetime(2026, 10, 25, h, 30, tzinfo=UTC) for h in (0, 1, 2))
    shown = [dates.hour(moment, terminal.settings.zone) for moment in moments]
    assert shown == ["02:30 CEST", "02:30 CET", "03:30"]


def test_quays_are_in_natural_order_and_a_deleted_one_keeps_its_stays(terminal):
    for name in ("berth 10", "Berth 9", "gone"):
        terminal.quay(name, 100 if name != "gone" else 240)
    terminal.call("A")
    samples.plan(terminal)
    terminal.execute("DELETE FROM quays WHERE name = 'gone'")
    drawing = layout.draw(scene_of(terminal, 1))
    assert [panel.quay.name for panel in drawing.panels] == ["Berth 9", "berth 10", "gone"]
    assert hulls(drawing).keys() == {"A"}


def test_every_one_of_150_vessels_is_labelled_on_screen_and_on_paper(terminal):
    samples.busy(terminal)
    scene = scene_of(terminal, 4)
    for drawings in ([layout.draw(scene, 390)], list(layout.sheets(scene))):
        labelled = {key for one in drawings for key, hull in hulls(one).items() if hull.label}
        assert len(labelled) == 150
    for sheet in layout.sheets(scene):
        assert sheet.axis_width + sheet.body_width <= layout.SHEET_WIDTH
    overview = layout.draw(scene, 1000, fit=True)
    assert overview.axis_width + overview.body_width <= 1000


def test_a_long_horizon_goes_on_several_sheets_with_no_hour_lost(terminal):
    terminal.configure(horizon_hours=720)
    samples.queue(terminal)
    scene = scene_of(terminal, 0)
    scales = [sheet.scale for sheet in layout.sheets(scene)]
    assert len(scales) > 1
    assert (scales[0].start, scales[-1].end) == (scene.start, scene.end)
    assert all(one.end == other.start for one, other in pairwise(scales))


def test_changes_name_what_was_released_moved_and_committed(terminal):
    samples.queue(terminal)
    terminal.update("B", cancelled=True)
    terminal.call("D", eta=50)
    samples.plan(terminal, 2, revise=True)
    with terminal.database.read() as connection:
        report = read_report(connection, scene_of(terminal, 2))
    assert [(change.call_id, change.verb) for change in report.changes] == [
        ("B", "released"),
        ("C", "moved, committed"),
        ("D", "new"),
    ]
    cancelled, moved, new = (change.reason for change in report.changes)
    assert (cancelled, new) == ("The call was cancelled.", None)
    assert "waits for MV A" in moved
    events = [(it.stay.call_id, hour(it.at), it.kind) for it in report.summary.events]
    assert events == [("A", 10, "sails"), ("C", 11, "berths"), ("C", 21, "sails")]


def test_changes_are_since_this_time_yesterday_or_the_time_asked_for(terminal):
    def changes(since=None):
        with terminal.database.read() as connection:
            report = read_report(connection, scene_of(terminal, 27), since)
        return {change.call_id: (change.verb, change.hours_later) for change in report.changes}

    samples.queue(terminal)
    terminal.call("D", eta=60)
    samples.plan(terminal, 2, revise=True)
    for hours, eta in ((4, 63), (25, 65)):
        terminal.update("D", eta=eta)
        samples.plan(terminal, hours, revise=hours < 24)
    samples.plan(terminal, 26, revise=True)
    assert changes() == {"C": ("committed", 0), "D": ("moved", 5)}
    assert changes(at(5))["D"] == ("moved", 2)
    assert changes(at(-500))["D"] == ("new", 0)
    assert changes(at(25.5)) == changes(at(900)) == {}


def test_the_next_24_hours_run_past_the_end_of_the_planning_day(terminal):
    samples.queue(terminal)
    with terminal.database.read() as connection:
        summary = read_report(connection, scene_of(terminal, 16)).summary
    assert [(it.stay.call_id, hour(it.at)) for it in summary.events] == [("B", 31), ("C", 32)]
    assert [visit.stay.call_id for visit in summary.alongside] == ["B"]
    assert [(it.call.call_id, it.hours) for it in summary.at_anchor] == [("C", 14)]


def test_progress_follows_the_clock_until_the_tonnes_left_are_reported(terminal):
    samples.queue(terminal)
    scene = scene_of(terminal, 4)
    assert scene.share_done(scene.visits[0]) == pytest.approx(0.4)
    terminal.update("A", berthed_at=0, tonnes_left=39_000, tonnes_left_at=4)
    samples.plan(terminal, 4, revise=True)
    scene = scene_of(terminal, 4)
    assert "25% done" in lines(hulls(layout.draw(scene))["A"].label)


def test_each_cargo_has_a_colour_of_its_own_and_is_named_on_its_hull(terminal):
    terminal.quay(length_m=2000)
    cargoes = ["ore", "ORE ", "coal", "coke", "lime", "salt", "sand", "clay"]
    for number, cargo in enumerate(cargoes):
        terminal.call(str(number), cargo=cargo)
    samples.plan(terminal)
    scene = scene_of(terminal, 1)
    colours = {visit.stay.call_id: scene.colour_of(visit) for visit in scene.visits}
    assert (colours["0"], len(set(colours.values()))) == (colours["1"], 7)
    for call_id, hull in hulls(layout.draw(scene)).items():
        assert cargoes[int(call_id)].strip() in lines(hull.label)


def test_markup_and_control_characters_stay_text_in_the_svg(terminal):
    nasty = f"\x00\x1b[31m\ufffe\u202e{samples.MARKUP}"
    terminal.quay(nasty, 900)
    terminal.call(nasty, loa_m=800, vessel_name=nasty, cargo=nasty)
    terminal.close(30, 40, nasty, reason=nasty)
    samples.plan(terminal)
    root = ElementTree.fromstring(render.svg_file(scene_of(terminal, 1)).encode())
    assert not {"script", "img"} & {node.tag.rpartition("}")[2] for node in root.iter()}
    drawn = [node.text for node in root.iter("{http://www.w3.org/2000/svg}text")]
    clean = f"\ufffd\ufffd[31m\ufffd\ufffd{samples.MARKUP}"
    assert drawn.count(clean) == 3  # The quay, the vessel and its cargo.
    assert f"Closed: {clean}" in drawn


def test_the_svg_needs_no_css_variables(terminal):
    samples.queue(terminal)
    svg = render.svg_file(scene_of(terminal, 1))
    assert "var(" not in svg
    assert ".departed .hull { fill: #" in svg


def test_a_name_gives_way_step_by_step():
    def label(width, height):
        return place_label(Box(0, 0, width, height), [], "Pacific Endeavour II", [["note"]], "V7")

    assert lines(label(200, 50)) == ["Pacific Endeavour II", "note"]
    assert lines(label(90, 30)) == ["Pacific", "Endeavour II"]
    assert (lines(label(16, 200)), label(16, 200).is_turned) == (["Pacific Endeavour II"], True)
    assert lines(label(75, 14)) == ["Pacific End…"]
    assert lines(label(30, 14)) == ["V7"]
    assert label(8, 8) is None


def test_a_label_steps_clear_of_a_rule():
    assert place_label(Box(0, 0, 100, 100), [8], "Name").y > 8


sides = st.floats(1, 300)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.text(max_size=60), sides, sides)
def test_no_label_leaves_its_box(name, width, height):
    if label := place_label(Box(0, 0, width, height), [20], name, [["06:00 to 12:00"]], "V1"):
        along, across = label.ground.right - 2, label.ground.bottom
        if label.is_turned:
            left, right, bottom = label.x - across, label.x, label.y + along
        else:
            left, right, bottom = label.x, label.x + along, label.y + across
        assert min(left, label.y, width - right, height - bottom) > -1e-6


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(sides, sides, sides, sides), min_size=2, max_size=5))
def test_the_clear_parts_of_overlapping_boxes_do_not_meet(corners):
    boxes = [Box(x, y, x + width, y + height) for x, y, width, height in corners]
    parts = [clear_part(box, boxes[index + 1 :]) for index, box in enumerate(boxes)]
    parts = [part for part in parts if part.width and part.height]
    assert not any(one.meets(other) for one, other in combinations(parts, 2))


def test_a_report_that_the_planner_set_aside_is_not_drawn(terminal):
    terminal.quay(length_m=600)
    terminal.call("A", eta=-2, hours=8, berthed_at=-1, berthed_quay="main", berthed_from_m=590)
    samples.plan(terminal)
    (visit,) = scene_of(terminal, 1).visits
    assert (visit.look, visit.stay.from_m, visit.stay.to_m) == ("held", 0, 600)
