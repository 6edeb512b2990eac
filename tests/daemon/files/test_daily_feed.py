"""A line-up that comes every day: its status, and the calls that move or drop off."""

import random
from dataclasses import dataclass
from datetime import datetime, timedelta

import pytest

from berthplan.daemon.runs.edits import uploading
from tests.daemon.files.samples import list_at, store
from tests.terminal import START, at

NAMES = ("ALBA", "BORA", "CORA", "DORA", "EURA", "FORA")


def line_up(*rows, more=""):
    """Each row is a name, an ETA in hours, a status and any further cells."""
    lines = (
        ",".join((name, "190", "" if eta is None else f"{at(eta):%Y-%m-%d %H:%M}", *rest))
        for name, eta, *rest in rows
    )
    return "\n".join([f"Vessel,LOA,ETA,Status{more}", *lines, ""])


def expected(*names):
    return line_up(*((name, 10 + NAMES.index(name), "Expected") for name in names))


def times(desk):
    [call] = desk.calls()
    return call.arrived_at, call.berthed_at, call.departed_at


@pytest.mark.parametrize(
    "words",
    [
        ("Expected", "At anchor", "Berthed at 3", "Sailed"),
        ("预报", "锚泊", "在泊 Berthed", "已离港"),
        ("ESPERADO", "AO LARGO", "ATRACADO", "DESATRACADO"),
        ("Anunciado", "Fondeado", "Atracado/Berthed", "Zarpado"),
        ("Attendu", "En rade", "À quai", "Appareillé"),
    ],
)
def test_each_step_of_a_call_gives_a_marked_time(desk, words):
    steps = [(None,) * 3, (at(20), None, None), (at(20), at(48), None), (at(20), at(48), at(72))]
    for day, (word, step) in enumerate(zip(words, steps, strict=True)):
        desk.now = at(24 * day)
        desk.take("calls", line_up(("ALBA", 20, word)))
        desk.now += timedelta(hours=1)
        assert "1 unchanged" in desk.take("calls", line_up(("ALBA", 20, word)))
        assert times(desk) == step
    assert desk.marks() == dict.fromkeys(("arrived_at", "berthed_at", "departed_at"), "status")


def test_an_inferred_time_never_replaces_a_report_and_gives_way_to_one(desk):
    desk.now = at(30)
    desk.call("A", vessel_name="ALBA", arrived_at=2)
    desk.take("calls", line_up(("ALBA", 0, "Berthed")))
    assert (times(desk), list(desk.marks())) == ((at(2), at(30), None), ["berthed_at"])
    desk.update("A", berthed_at=5)
    assert "its berthed_at stands" in desk.take("calls", line_up(("ALBA", 0, "At anchor")))
    assert (times(desk), desk.marks()) == ((at(2), at(5), None), {})


def test_a_reported_departure_before_an_inferred_berthing(desk):
    desk.now = at(30)
    desk.call("A", vessel_name="ALBA")
    desk.take("calls", line_up(("ALBA", 0, "Berthed")))
    desk.take("calls", f"call_id,departed_at\nA,{at(29)}")
    assert times(desk) == (at(0), None, at(29))


def test_a_status_that_is_corrected_takes_its_times_back(desk):
    desk.now = at(30)
    desk.take("calls", line_up(("ALBA", 0, "Berthed")))
    desk.take("calls", line_up(("ALBA", 0, "Sailed")))
    desk.take("calls", line_up(("ALBA", 0, "Expected")))
    assert (times(desk), desk.marks()) == ((None,) * 3, {})


def test_the_lists_berth_and_times_count_once_the_status_confirms_them(desk):
    desk.now, more = at(30), ",Berth,ATB"
    desk.take("calls", line_up(("ALBA", 0, "At anchor", "a", str(at(7))), more=more))
    assert (times(desk), desk.column("berthed_quay")) == ((at(0), None, None), [None])
    desk.take("calls", line_up(("ALBA", 0, "Berthed", "a", str(at(9))), more=more))
    assert (times(desk), desk.column("berthed_quay")) == ((at(0), at(9), None), ["A"])


def test_a_ship_that_has_come_needs_no_eta(desk):
    desk.take("calls", line_up(("ALBA", 5, "Expected")))
    for hours, status in ((24, "Berthed"), (48, "Sailed"), (72, "Sailed")):
        desk.now = at(hours)
        desk.take("calls", line_up(("ALBA", None, status), ("BORA", None, "Sailed")))
    assert times(desk) == (at(5), at(24), at(48))


def test_an_unknown_status_is_left_out(desk):
    assert "'Not berthed' is not expected" in desk.take("calls", line_up(("A", 0, "Not berthed")))
    assert times(desk) == (None,) * 3


def test_under_live_commitments_the_status_is_what_commits_a_ship(desk):
    desk.configure(commitments="live")
    desk.take("calls", line_up(("ALBA", 0, "At anchor"), ("BORA", 0, "Expected")))
    desk.plan()
    assert list(desk.stays()) == ["ALBA-20260302"]


def test_only_what_a_list_cancelled_comes_back(desk):
    desk.take("calls", expected(*NAMES))
    desk.update("BORA-20260302", cancelled=True)
    desk.take("calls", expected(*NAMES[2:]).replace("Expected", "Cancelled", 1), "--whole-list")
    assert desk.column("cancelled") == [True] * 3 + [False] * 3
    assert "'BORA-20260302' is a cancelled call" in desk.take("calls", expected(*NAMES))
    assert desk.column("cancelled") == [False, True] + [False] * 4


@pytest.mark.parametrize("commitments", ["fixed", "live"])
def test_a_ship_alongside_is_never_withdrawn(desk, monkeypatch, commitments):
    monkeypatch.setenv("BERTHPLAN_COMMITMENTS", commitments)
    desk.configure(commitments=commitments)
    desk.call("REPORTED", berthed_at=0, berthed_quay="A", berthed_from_m=0)
    desk.call("COMMITTED", 1, arrived_at=0)
    desk.plan()
    desk.now = at(3)
    said = desk.take("calls", expected(*NAMES), "--whole-list")
    assert "alongside but not in this list: MV REPORTED" in said
    # Only the fixed rule takes a ship to have berthed without a report.
    assert desk.column("cancelled")[:2] == [False, commitments == "live"]


@pytest.mark.parametrize("content", [expected(), expected(*NAMES[:3]), expected(*NAMES[:5])[:-10]])
def test_a_list_that_looks_cut_short_is_refused(desk, content):
    desk.take("calls", expected(*NAMES))
    assert "cut short" in desk.refuse("calls", content, "--whole-list")
    assert not any(desk.column("cancelled"))


def test_a_short_list_that_is_whole_can_be_forced(desk):
    desk.take("calls", expected(*NAMES))
    desk.follow(desk.refuse("calls", expected("ALBA"), "--whole-list"))
    assert desk.column("cancelled") == [False] + [True] * 5


@pytest.mark.parametrize("fault", [("ALBA,190", "ALBA,x"), ("16:00", "soon"), ("ALBA", "")])
def test_a_skipped_row_does_not_withdraw_its_call(desk, fault):
    desk.take("calls", expected(*NAMES))
    said = desk.take("calls", expected(*NAMES).replace(*fault), "--whole-list", "--skip-bad-rows")
    assert "1 skipped" in said
    assert not any(desk.column("cancelled"))


def test_a_far_eta_in_a_file_of_its_own_is_a_second_call_with_a_warning(desk):
    desk.take("calls", expected(*NAMES))
    said = desk.take("calls", line_up(("ALBA", 300, "Expected")))
    assert "'ALBA' is added beside its call ALBA-20260302" in said
    assert len(desk.calls()) == 7


def test_a_second_call_beside_one_that_is_taken_to_be_alongside_is_not_unseen(desk):
    desk.take("calls", line_up(("ALBA", 0, "")))
    desk.plan()
    desk.now = at(5)
    said = desk.take("calls", line_up(("ALBA", 300, "")), "--whole-list")
    assert "'ALBA' is added beside its call ALBA-20260302" in said


@pytest.mark.parametrize(("hours", "eta"), [(5, 300), (30, 100), (100, 300)])
def test_a_ship_that_is_still_expected_did_not_berth_as_committed(desk, hours, eta):
    desk.take("calls", line_up(("ALBA", 1, "Expected")))
    desk.plan()
    desk.now = at(hours)
    desk.take("calls", line_up(("ALBA", eta, "Expected")), "--whole-list")
    assert desk.column("eta") == [at(eta)]


def test_an_upload_is_previewed_and_then_stored(terminal):
    terminal.call("A", vessel_name="ALBA", loa_m=190)
    terminal.call("B")
    content = line_up(("ALBA", 2, "At anchor"), ("CORA", 9, ""))
    file, again = (list_at(terminal, content, at(3), whole_list=True) for _ in range(2))
    preview = uploading.preview(terminal.database, file, recognise=False)
    assert len(terminal.rows("vessel_calls")) == 2
    assert uploading.store(terminal.database, "ana", again, preview.digest)[0] == preview
    assert {change[:1] + change[2:5] for change in preview.changes if not change.is_new_row} == {
        ("A", "eta", at(0), at(2)),
        ("A", "arrived_at", None, at(2)),
        ("B", "cancelled", False, True),
    }
    assert preview.summary == "Calls: 1 added, 1 updated, 0 unchanged, 1 withdrawn."
    assert len(terminal.rows("import_marks")) == 2


@dataclass
class Voyage:
    ship: str
    eta: datetime
    status: str = "Expected"
    is_listed: bool = True
    days_sailed: int = 0

    def pass_a_day(self, now, rng):
        if self.status == "Sailed":
            self.days_sailed += 1
            self.is_listed = self.days_sailed < 2
        elif not self.is_listed:
            self.is_listed = rng.random() < 0.4
            self.eta = max(self.eta, now + timedelta(hours=rng.randrange(6, 100)))
        elif self.status == "Expected" and rng.random() < 0.06:
            self.is_listed = False
        elif self.status == "Expected" and rng.random() < 0.3:
            slip = timedelta(hours=rng.choice([-200, -20, 5, 30, 220]))
            self.eta = max(self.eta + slip, now + timedelta(hours=1))
        elif self.eta <= now and rng.random() < 0.7:
            later = {"Expected": ["At anchor", "Berthed"], "At anchor": ["Berthed", "Sailed"]}
            self.status = rng.choice(later.get(self.status, ["Sailed"]))


@pytest.mark.parametrize(
    ("backend", "seed"),
    [("sqlite", 0), ("sqlite", 1), ("postgresql", 3), ("mariadb", 4)],
)
def test_thirty_days_leave_no_ghost_no_duplicate_and_no_lost_call(terminal, seed):
    rng, voyages, met = random.Random(seed), [], set()
    for day in range(30):
        now = START + timedelta(days=day)
        for voyage in voyages:
            was = voyage.is_listed, voyage.eta
            voyage.pass_a_day(now, rng)
            met.add((voyage.status, was[0], voyage.is_listed, abs(voyage.eta - was[1]).days > 7))
        busy = {voyage.ship for voyage in voyages if voyage.status != "Sailed"}
        idle = [ship for number in range(26) if (ship := f"SHIP {number}") not in busy]
        for ship in rng.sample(idle, min(len(idle), 2 if day else 12)):
            voyages.append(Voyage(ship, now + timedelta(hours=rng.randrange(6, 200))))
        rows = [f"{v.ship},190,{v.eta},{v.status}" for v in voyages if v.is_listed]
        rng.shuffle(rows)
        content = "\n".join(["Ship,LOA,ETA,Status", *rows])
        store(terminal, list_at(terminal, content, now, whole_list=True))
        assert sorted(map(as_stored, terminal.rows("vessel_calls"))) == sorted(
            (v.ship, v.status if v.is_listed or v.days_sailed else "Withdrawn") for v in voyages
        )
    # Ships did vanish, return, jump and come again.
    assert {("Expected", True, False, False), ("Expected", False, True, False)} <= met
    assert ("Expected", True, True, True) in met
    assert len(voyages) > 26


def as_stored(call):
    steps = ("cancelled", "departed_at", "berthed_at", "arrived_at", "eta")
    words = ("Withdrawn", "Sailed", "Berthed", "At anchor", "Expected")
    return call.vessel_name, next(w for s, w in zip(steps, words, strict=True) if getattr(call, s))


def test_a_ship_listed_at_another_quay_has_shifted(desk):
    for quay in ("north", "south"):
        desk.quay(quay)
    options = "--map", "Berth=listed_quay"
    for hours, quay, shifted_at in ((5, "north", None), (9, "south", at(9)), (12, "south", at(9))):
        desk.now = at(hours)
        desk.take("calls", line_up(("ALBA", 1, "Berthed", quay), more=",Berth"), *options)
        [call] = desk.calls()
        assert (call.berthed_quay, call.shifted_at) == (quay, shifted_at)
    assert desk.marks()["shifted_at"] == "status"
