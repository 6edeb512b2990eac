"""A feed of whole lists in the import folder, with nobody to watch it."""

import os
import random
from datetime import timedelta
from pathlib import Path

import pytest

from berthplan.daemon.files import folder as folder_module
from berthplan.daemon.files.folder import HUNG_S, SETTLE, ImportFolder
from berthplan.daemon.service.doctor import examine
from tests.daemon.service.simulation import Simulation, alert_kinds
from tests.terminal import at

on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


class Feed:
    def __init__(self, terminal):
        Path("in").mkdir()
        options = {"calls": {"whole_list": True}}
        terminal.configure(import_folder="in", commitments="live", import_options=options)
        for name in "123":
            terminal.quay(name, 260, rate_tph=1000, default_handling_hours=40)
        self.terminal, self.elapsed_s = terminal, 0
        self.restart()

    def restart(self):
        self.folder = ImportFolder(
            self.terminal.database, self.terminal.settings, lambda: self.elapsed_s
        )

    def drop(self, name, rows, hours):
        lines = (
            f"{ship},190,{at(eta):%Y-%m-%d %H:%M},{'Berthed' if quay else 'Expected'},{quay}\n"
            for ship, eta, quay in rows
        )
        path = Path("in", name)
        path.write_text("Ship,LOA,ETA,Status,Berth\n" + "".join(lines))
        # Saved in the past of the real clock, whatever that says.
        os.utime(path, (10**9 + hours * 3600,) * 2)
        return path

    def look(self, hours):
        return self.folder.look(at(hours)) + self.folder.look(at(hours) + SETTLE)

    def alongside(self):
        calls = self.terminal.rows("vessel_calls")
        return {
            (c.vessel_name, c.berthed_quay) for c in calls if c.berthed_at and not c.departed_at
        }

    def folder_finding(self, hours):
        [found] = [it for it in examine(self.terminal.settings, at(hours)) if it.part == "folder"]
        return found


@pytest.fixture
def feed(terminal):
    return Feed(terminal)


def synthetic_stays(rng):
    """Each is a ship, its ETA, its quay, and the hours of its berthing and sailing."""
    stays = []
    for quay in "123":
        free = rng.uniform(-30, 0)
        while free < 33 * 24:
            berthing = free + rng.uniform(1, 20)
            free = berthing + rng.uniform(10, 90)
            eta = round(berthing - rng.uniform(1, 30))
            stays.append((f"SHIP {quay}-{len(stays)}", eta, quay, berthing, free))
    return stays


@pytest.mark.parametrize(
    ("backend", "seed"), [("sqlite", 0), ("sqlite", 1), ("postgresql", 2), ("mariadb", 3)]
)
def test_a_month_of_lists_that_never_say_sailed(feed, terminal, seed):
    rng, daemon, lists = random.Random(seed), Simulation(terminal), []
    stays = synthetic_stays(rng)
    for day in range(30):
        now = 24 * day + 3
        rows = [
            (ship, eta, quay * (berthing <= now))
            for ship, eta, quay, berthing, sailing in stays
            if eta < now + 6 * 24 and now < sailing
        ]
        lists.append(rows)
        feed.drop(rng.choice([f"line-up {at(now):%Y-%m-%d}.csv", "today.csv"]), rows, now)
        if day % 3 == 1:
            feed.drop(f"copy {day}.csv", rng.choice(lists), now + 0.1)
        if day % 5 == 2:
            rng.choice(sorted(Path("in").iterdir())).rename(f"in/renamed {day}.csv")
        if day % 7 == 3:
            feed.restart()
        assert feed.look(now + 0.2) == []
        daemon.tick(now + 0.3)
        assert feed.alongside() == {(ship, quay) for ship, _, quay in rows if quay}, day
        assert not alert_kinds(terminal) & {"import_failed", "import_silent", "unlisted_alongside"}
    names = [call.vessel_name for call in terminal.rows("vessel_calls")]
    assert sorted(names) == sorted({ship for rows in lists for ship, *_ in rows})


@on_sqlite
@pytest.mark.parametrize(
    ("new", "old", "saved", "cause"),
    [
        ("b.csv", "a.csv", 1, "it was saved on"),
        ("20260303.csv", "20260302.csv", 30, "its name has an earlier date"),
    ],
)
def test_a_list_that_comes_late_does_not_undo_a_newer_one(feed, terminal, new, old, saved, cause):
    feed.drop(new, [("BORA", 0, "1")], 24)
    feed.look(24)
    feed.drop(old, [("ALBA", -9, "1"), ("BORA", 0, "")], saved)
    [alert] = feed.look(30)
    assert (cause in alert.message, feed.alongside()) == (True, {("BORA", "1")})


@on_sqlite
def test_nor_one_that_was_imported_by_hand(feed, terminal, cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    new = feed.drop("20260303.csv", [("BORA", 0, "1")], 24).rename("20260303.csv")
    assert cli("import", "calls", new, "--whole-list", "--at", at(24).isoformat()).code == 0
    feed.drop("20260302.csv", [("BORA", 0, "")], 25)
    assert (len(feed.look(25)), feed.alongside()) == (1, {("BORA", "1")})


@on_sqlite
def test_a_doubted_list_is_held_back_until_a_person_imports_it(feed, terminal, cli, monkeypatch):
    path = feed.drop("a.csv", [("ALBA", -9, "1"), ("BORA", -5, "1")], 0)
    [alert] = feed.look(0)
    assert ("than quay '1' can hold" in alert.message, feed.alongside()) == (True, set())
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    assert cli("import", "calls", path, "--yes").code == 0
    feed.look(1)
    assert (len(feed.alongside()), terminal.alerts()) == (2, set())


@on_sqlite
def test_a_feed_that_stops_raises_an_alert_until_it_goes_on(feed, terminal):
    for day in range(3):
        feed.drop(f"{day}.csv", [("ALBA", 200 + day, "")], 24 * day)
        feed.look(24 * day)
    assert (feed.look(48 + 71), feed.folder_finding(48 + 71).is_problem) == ([], False)
    feed.restart()
    assert [alert.kind for alert in feed.look(48 + 73)] == ["import_silent"]
    assert feed.folder_finding(48 + 73).is_problem
    feed.drop("3.csv", [("ALBA", 210, "")], 130)
    feed.look(130)
    assert terminal.alerts() == set()


@on_sqlite
def test_an_empty_folder_in_the_place_of_a_full_one_is_not_mounted(feed, terminal):
    feed.drop("a.csv", [("ALBA", 9, "")], 0)
    feed.look(0)
    Path("in").rename("away")
    assert "cannot be read" in feed.folder_finding(1).text
    Path("in").mkdir()
    [alert] = feed.look(1)
    assert "not mounted" in alert.message
    Path("in").rmdir()
    Path("away").rename("in")
    feed.look(2)
    assert terminal.alerts() == set()


@on_sqlite
def test_a_folder_that_does_not_answer(feed, monkeypatch):
    meanwhile = []

    def hang(_):
        for seconds in (HUNG_S - 1, 2):
            feed.elapsed_s += seconds
            meanwhile.append([alert.kind for alert in feed.folder.hang_alerts()])
        return []

    monkeypatch.setattr(folder_module, "files_in", hang)
    feed.folder.look(at(0) + timedelta(hours=1))
    assert (meanwhile, feed.folder.hang_alerts()) == ([[], ["import_failed"]], [])
