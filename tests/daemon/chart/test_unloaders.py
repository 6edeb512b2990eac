"""Unloaders that move, in everything that shows a plan."""

import random
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pytest

from berthplan.daemon.chart import layout, render
from berthplan.daemon.chart.labels import Box
from berthplan.daemon.chart.unloaders import handovers, turns
from berthplan.daemon.cli.plan_tables import print_moves, print_plan
from berthplan.daemon.planning import words
from berthplan.daemon.runs.comparing import moves_between
from berthplan.daemon.service.events import read_event
from berthplan.db import outbox
from berthplan.db.records import Closure, Crew, Quay, Release
from tests.daemon.chart import samples
from tests.daemon.chart.samples import worked
from tests.daemon.chart.test_drawing import hulls, lines, scene_of
from tests.daemon.chart.test_works import page_words
from tests.terminal import at, hour

QUAY = Quay("main", 640, unloaders=4)


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def scene(terminal):
    samples.sharing(terminal)
    return scene_of(terminal, 0)


def in_hours(found):
    return [(it.number, hour(it.starts_at), hour(it.ends_at), it.call_id) for it in found]


def test_each_unloader_is_on_one_ship_idle_or_out(scene):
    assert in_hours(scene.unloader_turns["main"]) == [
        (1, 0, 20, "A"),
        *((2, 0, 6, "A"), (2, 6, 12, "B"), (2, 12, 20, "A")),
        *((3, 0, 6, "A"), (3, 6, 12, "B"), (3, 12, 20, "A")),
        *((4, 6, 12, "B"), (4, 14, 18, None)),
    ]


def test_an_unloader_stays_with_its_ship_when_a_neighbour_leaves():
    stays = [worked("A", 0, 0, (2, 5)), worked("B", 210, 0, (1, 9))]
    assert in_hours(turns(QUAY, stays, []))[2:] == [(3, 0, 9, "B")]


def test_unloaders_never_pass_each_other_and_each_ship_has_its_number():
    chance = random.Random(1)
    for _ in range(50):
        counts = {name: [1, *(chance.randint(0, 2) for _ in range(7))] for name in "ABC"}
        stays = [
            worked(name, 210 * "ABC".index(name), 0, *zip(counts[name], range(1, 9), strict=True))
            for name in "CAB"
        ]
        found = turns(replace(QUAY, unloaders=6), stays, [])
        for now in range(8):
            at_work = [it for it in found if it.starts_at <= at(now) < it.ends_at]
            assert [it.call_id for it in at_work] == [
                n for n in "ABC" for _ in range(counts[n][now])
            ]
            assert all(one.number < other.number <= 6 for one, other in combinations(at_work, 2))


def test_a_breakdown_that_the_run_did_not_know_hides_none_of_its_work():
    closures = [
        Closure(quay, at(2), at(8), kind="no_work", unloaders_out=9) for quay in (None, "aux")
    ]
    found = in_hours(turns(QUAY, [worked("A", 0, 0, (3, 5))], closures))
    assert found[-3:] == [(3, 0, 5, "A"), (3, 5, 8, None), (4, 2, 8, None)]


@pytest.mark.parametrize(("berth", "moves"), [(5, 4), (6, 0)])
def test_an_unloader_that_rests_for_a_period_is_not_handed_over(berth, moves):
    stays = [worked("A", 0, 0, (4, 4.5)), worked("B", 400, berth, (4, 9))]
    assert len(list(handovers(turns(QUAY, stays, []), 60))) == moves


@pytest.mark.parametrize("width", [390, 1200])
def test_tracks_lie_on_their_hulls_clear_of_the_labels(scene, width):
    drawing = layout.draw(scene, width)
    drawn, y = hulls(drawing), drawing.scale.y
    assert [(it.top, it.bottom) for it in drawn["B"].tracks] == [(y(at(6)), y(at(12)))] * 3
    for hull in drawn.values():
        for track in hull.tracks:
            assert hull.box.left < track.x < hull.box.right
            assert not hull.label.covers(Box(track.x - 2, track.top, track.x + 2, track.bottom))
    arrows = [(new.top, old.x < new.x) for old, new in drawing.panels[0].handovers]
    assert arrows == [(y(at(6)), True), (y(at(12)), False)] * 2


def test_the_chart_and_the_card_give_the_range_and_the_spells(terminal, scene):
    assert "1 to 3 unloaders" in lines(hulls(layout.draw(scene))["A"].label)
    said = "".join(ElementTree.fromstring(render.svg_file(scene).encode()).itertext())
    assert f"Unloader 2 on {samples.MARKUP}, Mon 2 Mar 06:00 to Mon 2 Mar 12:00" in said
    assert "1 unloader out, Mon 2 Mar 20:00 to Tue 3 Mar 00:00" in said
    card = "Unloaders 3 until Mon 2 Mar 12:00 1 until Mon 2 Mar 18:00 3 until Tue 3 Mar 02:00"
    assert card in page_words(terminal, scene)
    assert "18:00 2 unloaders move from MV B to" in page_words(terminal, scene)


def test_the_range_takes_in_a_breakdown_but_not_a_stoppage():
    stay = worked("A", 0, 0, (3, 2), (0, 4), (1, 6))
    short = stay.spells[2]._replace(crew=Crew(1, 4, 4, 3))
    stay = replace(stay, unloaders=3, spells=(*stay.spells[:2], short))
    assert words.unloaders(stay) == "1 to 3 unloaders"


def test_the_tables_and_a_dry_run_give_the_range(terminal, scene, capsys):
    zone, old = terminal.settings.zone, scene.plan.committed[0]
    print_plan(scene.plan, zone, scene.visits, "USD")
    assert " 1 to 3" in capsys.readouterr().out
    print_moves(moves_between([old], [worked("A", 10, 0, (1, 2), (2, 20))], at(0)), "it", zone)
    assert "1 to 2 unloaders" in " ".join(capsys.readouterr().out.split())


def test_the_webhook_gets_the_spells_beside_the_fewest(terminal, scene):
    with terminal.database.read() as connection:
        stay = read_event(connection, outbox.Entry("plan", 1))["committed"][0]
    assert stay["unloaders"] == 1
    assert stay["spells"][1] == {"starts_at": at(6), "ends_at": at(12), "unloaders": 1}


def test_the_page_tells_resharing_once_and_not_as_a_move(terminal, scene):
    for now in (1, 2, 3):
        release = Release("B", "moved", f"Shared anew: time {now}.", was_reshared=True)
        samples.store(terminal, now, (worked("B", 400, 6, (3, 12 - now)),), releases=(release,))
    said = page_words(terminal, scene_of(terminal, 3))
    assert "MV B reshared" in said
    assert "time 3. That is the last of 3 such changes." in said
    assert "time 2." not in said
