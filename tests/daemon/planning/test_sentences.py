"""What people read about a plan: reasons, alerts and doubts, whole and in the terminal's zone.

Hour 0 is 14:00 in Shanghai.
"""

from dataclasses import replace
from datetime import time

import pytest

from berthplan.daemon.planning.facts.credibility import credible
from berthplan.daemon.planning.revising import quiet_until
from berthplan.daemon.settings import Settings
from berthplan.db.records import Call, Closure, MovementRule, Quay, Snapshot, Stay, Stock, Tide
from tests.daemon.planning.lives import Day
from tests.terminal import at, hour

QUAY = Quay("main", 240, rate_tph=1000)


def timed(values):
    is_time = ("eta", "etd", "_at", "_by")
    return {k: at(v) if k.endswith(is_time) and v is not None else v for k, v in values.items()}


def call(call_id, **values):
    values = {"loa_m": 200, "eta": 0, "handling_hours": 10, "arrived_at": 0} | values
    return Call(call_id, f"MV {call_id}", **timed(values))


def first_day(*calls, rule="fixed", quays=(QUAY,), **facts):
    settings = Settings(timezone="Asia/Shanghai", day_start="14:00", commitments=rule)
    calls = calls or (call("A", weight=5), call("B"))
    return Day.planned(Snapshot(quays, calls, **facts), settings, 0)


def closure(first, last, kind="closed", **values):
    return (Closure("main", at(first), at(last), kind=kind, reason="works", **values),)


def after_news(day, now, *reports, **facts):
    return day.then(now, *((call_id, timed(values)) for call_id, values in reports), **facts)


def reasons(day):
    return {item.call_id: f"{item.kind}: {item.reason}" for item in day.plan.releases}


def messages(day):
    return sorted(f"{alert.kind} {alert.message}" for alert in day.plan.alerts)


A_PLACE = "main 10-210 m, 2026-03-02 14:00 to 2026-03-03"


@pytest.mark.parametrize(
    ("now", "call_id", "news", "reason"),
    [
        (1, "B", {"cancelled": True}, "cancelled: The call was cancelled."),
        (1, "B", {"on_hold": True}, "broken: The call was put on hold."),
        (
            1,
            "B",
            {"handling_hours": 9},
            "amended: Its handling time or ETD changed. It now leaves at 2026-03-03 10:00.",
        ),
        (1, "B", {"loa_m": 190}, "amended: Its length changed to 190 m."),
        (
            1,
            "B",
            {"loa_m": 235},
            "broken: At a length of 235 m it would overhang the end of main.",
        ),
        (
            1,
            "B",
            {"ready_at": 12},
            "moved: It is not ready until 2026-03-03 02:00, past its berthing time. "
            "It keeps its turn, and slides to 2026-03-03 02:00.",
        ),
        (
            12,
            "B",
            {"arrived_at": 11.1},
            "amended: It arrived at 2026-03-03 01:06, past its berthing time. "
            "That is within the grace, so it berths then.",
        ),
        (
            1,
            "B",
            {"pinned_quay": "main", "pinned_from_m": 20, "pinned_at": 15},
            "broken: The stay does not meet its pin at 20 m for 2026-03-03 05:00.",
        ),
        (
            1,
            "B",
            {"depart_by": 20},
            "broken: The stay does not meet its latest departure of 2026-03-03 10:00.",
        ),
        (
            1,
            "B",
            {"quays": {"aux": None}},
            "broken: Quay main no longer suits it: it is not among the call's quays.",
        ),
        (
            1,
            "A",
            {"berthed_at": 0, "etd": 9},
            f"amended: It is reported alongside: {A_PLACE[:-1]}2 23:00.",
        ),
        (
            10.1,
            "A",
            {"berthed_at": 0, "departed_at": 10.1},
            f"amended: It is reported as departed: {A_PLACE} 00:06.",
        ),
        (
            12,
            "A",
            {"berthed_at": 0},
            "amended: It has overstayed, and keeps its place until 2026-03-03 06:00.",
        ),
        (
            2,
            "A",
            {"berthed_at": 0, "shifted_at": 2, "berthed_from_m": 30},
            "amended: It is reported to have shifted: "
            "main 30-230 m, 2026-03-02 16:00 to 2026-03-03 00:00.",
        ),
        (2, "B", {"departed_at": 2}, "cancelled: Its reports show that it did not lie there then."),
    ],
)
def test_the_reason_for_a_change_to_a_commitment(now, call_id, news, reason):
    assert reasons(after_news(first_day(), now, (call_id, news)))[call_id] == reason


def test_the_reasons_for_a_slide_and_for_its_undoing():
    pushed = after_news(first_day(), 1, ("A", {"berthed_at": 0, "etd": 13}))
    assert reasons(pushed)["B"] == (
        f"moved: It clashes with MV A (A), at {A_PLACE} 03:00. "
        "It keeps its turn, and slides to 2026-03-03 04:00."
    )
    assert reasons(after_news(pushed, 2, ("A", {"etd": 11})))["B"] == (
        "moved: What made it slide has gone, so it goes back to 2026-03-03 02:00."
    )
    live = after_news(first_day(rule="live"), 1, ("A", {"berthed_at": 0, "etd": 5}))
    assert reasons(live)["B"] == (
        "moved: Room has opened up, so it comes forward to 2026-03-02 20:00."
    )


@pytest.mark.parametrize(
    ("facts", "why"),
    [
        ({}, "It berths on arrival."),
        (
            {"closures": closure(0, 5)},
            "It waits for the end of the closure of main (works) "
            "from 2026-03-02 14:00 to 2026-03-02 19:00.",
        ),
        (
            {"closures": closure(0, 5, "no_movement")},
            "It waits for the stop to movements (works) to end at 2026-03-02 19:00.",
        ),
        (
            {"closures": closure(2, 5, "no_work")},
            "It berths on arrival.\nIts work is held up by the stoppage at main (works) "
            "from 2026-03-02 16:00 to 2026-03-02 19:00.",
        ),
        (
            {"movement_rules": (MovementRule("day", from_time=time(6), to_time=time(18)),)},
            "It berths on arrival.\nIts work ends at 2026-03-03 00:00, and it waits to sail for "
            "the hours of the rule 'day', 06:00 to 18:00.",
        ),
        (
            {"quays": (Quay("aux", 210), QUAY)},
            "Quay aux is ruled out: it is 210 m long, and the vessel needs 220 m with its gaps, "
            "in whole segments.\nIt berths on arrival.",
        ),
        (
            {"stocks": (Stock("ore", 1000, at(0), 1000),)},
            "It berths on arrival.\n"
            "The stock of ore needs work on it to start by 2026-03-03 14:00.",
        ),
    ],
)
def test_why_a_stay_lies_where_it_does(facts, why):
    assert first_day(call("A", cargo="ore", tonnes=90_000), **facts).stays["A"].why == why


@pytest.mark.parametrize(
    ("values", "why"),
    [
        ({}, "It waits for MV A (A) to leave at 2026-03-03 00:00."),
        ({"pinned_at": 15}, "It berths at its pinned time."),
        (
            {"ready_at": 15},
            "It is not ready until 2026-03-03 05:00.\n"
            "It berths at the first time that was open to this run.",
        ),
        (
            {"arrived_at": None, "eta": -1},
            "It is overdue, and next expected at 2026-03-02 17:00.\n"
            "It waits for MV A (A) to leave at 2026-03-03 00:00.",
        ),
    ],
)
def test_why_a_vessel_waits(values, why):
    assert first_day(call("A", weight=5), call("B", **values), rule="live").stays["B"].why == why


@pytest.mark.parametrize(
    ("now", "news", "facts", "message"),
    [
        (
            3,
            [("A", {"berthed_at": 0, "etd": 3})],
            {},
            "berth_idle MV B (B): It waits until 2026-03-03 01:00, but could have main 10-210 m "
            "from 2026-03-02 18:00. Release it to bring it forward.",
        ),
        (
            1,
            [("B", {"pinned_at": 5})],
            {},
            "pin_not_met MV B (B): The plan does not meet its pin for 2026-03-02 19:00. It lies at "
            "main 10-210 m, 2026-03-03 01:00 to 2026-03-03 11:00. In its way: MV A (A).",
        ),
        (
            1,
            [],
            {"closures": closure(2, 3)},
            "closure_over_vessel MV A (A): It is alongside during the closure of main (works) from "
            "2026-03-02 16:00 to 2026-03-02 17:00. If it may lie there, give the closure the kind "
            "no_work or no_movement. If it moves, report its shifted_at.",
        ),
        (
            1,
            [],
            {
                "quays": (replace(QUAY, approach_depth_m=9),),
                "tides": (Tide(at(0), 1), Tide(at(6), 1)),
            },
            "tide_data_ends The tide table has no heights just after 2026-03-02 20:00. "
            "No vessel that needs the tide moves where the table has no height.",
        ),
        (
            1,
            [("B", {"cargo": "ore", "tonnes": 9000})],
            {"stocks": (Stock("ore", 1250, at(0), 1000, 1000),)},
            "stock_runs_low Under the best plan found, ore is below its minimum of 1,000 t from "
            "2026-03-02 20:00. MV B (B) would help, if it could berth sooner: "
            "work starts at 2026-03-03 01:00.",
        ),
        (
            1,
            [("A", {"berthed_at": 0, "berthed_from_m": 60})],
            {},
            "does_not_fit MV A (A): Its hull reaches 20 m past the end of main.",
        ),
        (
            1,
            [("B", {"follows": "X"})],
            {},
            "terms_ignored MV B (B): It is planned as if it followed no call: "
            "it follows X, which is no call.",
        ),
        (
            1,
            [("B", {"berthed_at": 1, "berthed_from_m": 10}), ("A", {"berthed_at": 0})],
            {},
            "stays_overlap MV A (A): Its stay overlaps that of MV B (B). Report what each did.",
        ),
    ],
)
def test_what_an_alert_says(now, news, facts, message):
    assert messages(after_news(first_day(), now, *news, **facts)) == [message]


@pytest.mark.parametrize(
    ("reports", "doubt", "set_aside"),
    [
        (
            {"departed_at": 6},
            "its departed_at is in the future (in the wrong time zone?)",
            "departed_at",
        ),
        ({"arrived_at": 1}, "its arrived_at is after it berthed or left", "arrived_at"),
        (
            {"shifted_at": 0, "berthed_from_m": 5},
            "its shifted_at is not during its stay",
            "shifted_at",
        ),
        ({"shifted_at": 1}, "its shifted_at needs berthed_from_m, to say where to", "shifted_at"),
        (
            {"shifted_at": 1, "berthed_at": None},
            "its shifted_at counts only once berthed_at is given",
            "shifted_at",
        ),
        ({"berthed_quay": "x"}, "its berthed_quay, x, is no quay", "berthed_quay"),
        (
            {"berthed_from_m": 141},
            "its berthed_from_m puts it off the end of main",
            "berthed_from_m",
        ),
        ({"tonnes_left": 5}, "tonnes_left and tonnes_left_at count only together", "tonnes_left"),
        (
            {"tonnes_left": 5, "tonnes_left_at": 1},
            "its tonnes_left counts only once tonnes is given",
            "tonnes_left",
        ),
        (
            {"tonnes_left": 5, "tonnes_left_at": 1, "tonnes": 4},
            "its tonnes_left is more than its tonnes",
            "tonnes_left",
        ),
        (
            {"tonnes_left": 5, "tonnes_left_at": -1, "tonnes": 5},
            "its tonnes_left_at is before it berthed",
            "tonnes_left",
        ),
        ({"etd": 0}, "its etd is before its berthed_at", "etd"),
        ({"etd": 2401}, "its etd is over 100 days after it berths (in the wrong year?)", "etd"),
        (
            {"etd": 515},
            "its etd is weeks after its work should end, and it keeps its place till then",
            "",
        ),
        ({"on_hold": True}, "it is on hold but reported alongside, so it keeps its place", ""),
        ({"eta": 121}, "it is reported 5 days before its ETA (if so, correct its eta)", ""),
    ],
)
def test_a_report_that_is_doubted(reports, doubt, set_aside):
    planned = Stay("A", "MV A", "main", 10, 210, at(0), at(10), at(0))
    told = call("A", **{"berthed_at": 0} | reports)
    believed, doubts = credible(told, planned, {"main": QUAY}, at(5))
    assert [found.what for found in doubts] == [doubt]
    assert getattr(believed, set_aside) is None if set_aside else believed == told


@pytest.mark.parametrize(
    ("rule", "values", "hours"),
    [
        ("fixed", {"eta": 2, "arrived_at": None}, [2 + 1 / 3600, 12, 12.25]),
        ("live", {"berthed_at": 0, "berthed_from_m": 10, "departed_at": 3}, [2.5]),
        ("live", {"berthed_at": 0, "berthed_from_m": 10}, [10, 10.25, 10.75]),
        ("live", {"ready_at": 1}, [1.25, 5]),
        ("live", {"eta": 2, "arrived_at": None}, [2.25, 6]),
    ],
)
def test_the_times_at_which_a_quiet_day_is_drafted_again(rule, values, hours):
    day, found = first_day(call("A", **values), rule=rule), []
    for _ in hours:
        found.append(hour(quiet_until(day.stored, day.settings, at(day.now), at(99) - at(0))))
        day = day.then(found[-1], has_news=False)
    assert found == pytest.approx(hours)


def test_each_pair_of_overlapping_stays_has_an_alert_of_its_own():
    calls = (call(call_id, berthed_at=0, berthed_from_m=10) for call_id in "ABC")
    assert len({alert.subject for alert in first_day(*calls).plan.alerts}) == 3


def test_a_vessel_with_no_way_out_is_told_what_it_waits_for():
    alongside = call("A", berthed_at=0, berthed_from_m=10, sailing_draft_m=12)
    day = first_day(alongside, quays=(replace(QUAY, approach_depth_m=10),))
    assert messages(day) == [
        "cannot_sail MV A (A): No time is known at which it may sail, "
        "as it must wait for 2.50 m of tide on the approach."
    ]
