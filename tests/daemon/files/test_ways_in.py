"""What a file states, what it lacks, and the shapes that it comes in."""

import json
from dataclasses import fields
from pathlib import Path

import openpyxl
import pytest

from berthplan.daemon.errors import InputError
from berthplan.daemon.files import ReadOptions, tides_from_file
from berthplan.daemon.settings import Settings
from tests.daemon.files.samples import read, refusal, save, utc

TIDE = "Date,Time,Height\n2026-03-02,12:00,10\n"
ETA = "2026-03-14 08:00"


def tides(content, zone="UTC", kept=None, **options):
    settings = Settings(timezone=zone, import_options={"tides": kept or {}})
    found = tides_from_file(save(content), settings, ReadOptions(**options))
    return {f"{tide.at:%d %H:%M}": tide.height_m for tide in found}


@pytest.mark.parametrize(
    ("content", "metres"),
    [
        *(
            (f"{title}\n{TIDE}", 3.048)
            for title in ("Heights in feet", "Tides (ft)", "Units: English")
        ),
        (f"Units,Feet\n{TIDE}", 3.048),
        (f"{TIDE}All heights are in feet\n", 3.048),
        (f"潮汐表 单位：厘米\n{TIDE}", 0.1),
        (f"Alturas em cm\n{TIDE}", 0.1),
        (f"Tides in Ft Pierce; datum 2 ft below the mean\n{TIDE}", 10),
        (f"Gull Point tides, ft\n{TIDE}", 3.048),
        ("Date\t\tDay\tTime\tPred(Ft)\tPred(cm)\tH/L\n2026/03/02\tMon\t12:00\t10\t\t305\tH", 3.048),
        (f"Time (hh:mm)\n{TIDE}", 10),
        (f"Units: Metric, Season: Standard\n{TIDE}", 10),
        (TIDE.replace("Height", "Height (ft above MLLW)"), 3.048),
        ("Date,Time,Height,Unit\n2026-03-02,12:00,10,ft", 3.048),
        ("Date,Time,Pred(Ft),Pred(cm)\n2026-03-02,12:00,10,305", 3.048),
        ('{"units": "feet", "data": [{"time": "2026-03-02 12:00", "height": 10}]}', 3.048),
    ],
)
def test_a_stated_unit_is_obeyed(content, metres):
    assert tides(content) == {"02 12:00": metres}


def test_a_title_gives_each_field_its_own_unit():
    [call] = read(f"Drafts in feet, quantities in kt\nShip,LOA,Draft,Qty,ETA\nA,190,30,45,{ETA}")
    assert (call.loa_m, call.draft_m, call.tonnes) == (190, 9.144, 45000)


def test_the_option_beats_the_file_and_the_file_beats_the_settings():
    content, feet = f"Units: cm\n{TIDE}", {"height_m": "ft"}
    assert tides(content, units=feet) == tides(TIDE, kept={"units": feet}) == {"02 12:00": 3.048}
    assert tides(content, kept={"units": feet}) == {"02 12:00": 0.1}
    with pytest.raises(InputError, match="could be in feet or meters"):
        tides(f"Heights in feet (meters)\n{TIDE}")


@pytest.mark.parametrize(
    ("title", "hour"),
    [
        ("Time Zone: GMT", 12),
        ("All times UTC+8", 4),
        ("Fuso: UTC -03.0", 15),
        ("时区：-0800", 4),
        ("北京时间", 4),
        ("Time zone: Asia/Tokyo", 3),
        ("Times are in EDT", 16),
        ("Time Zone: LST_LDT", 17),
        ("Local time (UTC+8)", 4),
        ("Local time (UTC-4)", 17),
        ("Printed 2026-03-01 09:00 UTC", 17),
    ],
)
def test_a_stated_zone_is_obeyed(title, hour):
    assert list(tides(f"{title}\n{TIDE}", zone="America/New_York")) == [f"02 {hour:02}:00"]


def test_an_unclear_zone_needs_the_option():
    with pytest.raises(InputError, match="time zone that is not clear"):
        tides(f"Time zone: CST\n{TIDE}")
    assert list(tides(f"Time zone: CST\n{TIDE}", timezone="UTC-6")) == ["02 18:00"]


@pytest.mark.parametrize(
    ("heading", "cells", "cure"),
    [
        ("LOA", (620, 480, 750), "loa_m=ft"),
        ("LOA", (22500, 18990), "loa_m=cm"),
        ("LOA,Draft", ("190,26", "190,29", "190,22"), "draft_m=ft"),
        ("LOA,Duration", ("190,1080", "190,1500"), "handling_hours=min"),
        ("LOA,Tonnes", ("190,45000000", "190,500000"), "tonnes=kg"),
    ],
)
def test_a_column_that_looks_like_another_unit(heading, cells, cure):
    rows = "".join(f"\nS{n},{ETA},{cell}" for n, cell in enumerate(cells))
    assert f"use --unit {cure}." in refusal(f"Ship,ETA,{heading}{rows}", skip_bad_rows=True)


def test_one_slip_is_not_taken_for_a_unit():
    assert "--unit" not in refusal(f"Ship,ETA,LOA\nA,{ETA},190\nB,{ETA},19000\nC,{ETA},200")


@pytest.mark.parametrize(
    "content",
    [
        "Date,Time 1,Height 1,Time 2,Height 2\n2026-03-02,05:00,3.10,11:00,0.45\n"
        "2026-03-03,06:00,3.2,,",
        "日期,潮时,潮高(cm),潮时,潮高(cm)\n2026-03-02,0500,310,1100,45\n2026-03-03,0600,320,-,-",
        "Date,High,,Low,\n,Time,m,Time,m\n2026-03-02,05:00,3.1,11:00,0.45\n2026-03-03,06:00,3.2,,",
        "Date,1st,2nd\n2026-03-02,05:00 3.1m,11:00 0.45m\n2026-03-03,06:00 3.2m,",
        "Date,Time,Height\n2026-03-02,05:00,3.1\n,11:00,0.45\n2026-03-03,06:00,3.2",
        "年,月,日,时,潮高\n2026,3,2,5,3.1\n2026,3,2,11,0.45\n2026,3,3,6,3.2",
        "Day,Month,Year,Time,Level\n2,Mar,2026,5:00,3.1\n2,Mar,2026,11:00,0.45\n3,Mar,2026,6:00,3.2",
        f"Date,{','.join(map(str, range(24)))}\n"
        f"2026-03-02{',' * 6}3.1{',' * 6}0.45\n2026-03-03{',' * 7}3.2",
    ],
)
def test_shapes_of_a_tide_table(content):
    assert tides(content) == {"02 05:00": 3.1, "02 11:00": 0.45, "03 06:00": 3.2}


def test_no_headings():
    content = f"Week 11\nALBA,190,{ETA}\nBORA,200,{ETA}"
    assert "the first row has #1 'ALBA', #2 '190'" in refusal(content)
    calls = read(content, columns={"#1": "vessel_name", "#2": "loa_m", "#3": "eta"})
    assert [call.loa_m for call in calls] == [190, 200]
    parts = {f"#{n}": "at" for n in range(1, 6)} | {"#6": "height_m"}
    assert tides("2026,3,2,5,7,3.1\n2026,3,2,11,0,1", columns=parts) == {
        "02 05:07": 3.1,
        "02 11:00": 1,
    }


@pytest.mark.parametrize(
    "text",
    [
        json.dumps([{"vesselName": "A", "loa": 190.0, "eta": ETA}]),
        json.dumps({"vessel": {"name": "A", "length": 190}, "eta": 1773475200000}) + "\n",
        json.dumps([["Ship", "LOA", "ETA"], ["A", 190, ETA]]),
        json.dumps({"features": [{"attributes": {"SHIP": "A", "LOA": "190", "ETA": ETA}}]}),
    ],
)
def test_shapes_of_json(text):
    assert read(text) == read(f"Ship,LOA,ETA\nA,190,{ETA}")
    assert "not valid JSON" in refusal(text[:-9])
    assert "not valid JSON" in refusal(f"// Ships\n{text}")


def test_the_year_of_a_date_that_has_none():
    def years(rows, heading="Notes", **options):
        return [call.eta.year for call in read(f"Ship,LOA,ETA,{heading}\n{rows}", **options)]

    assert years("A,190,30/12 08:00,02/01/2027 08:00", "ETD", year=2020, date_order="dmy") == [2026]
    assert years("A,190,30/12 08:00,2005-12-20", "Built", year=2026) == [2026]
    assert years("A,190,30 Dec,\nB,190,1月2日,", year=2026) == [2026, 2027]


def test_a_time_of_day_that_looks_like_a_year():
    calls = read("Ship,LOA,ETA\nA,190,14 Mar 0830\nB,190,15 Mar 2030", year=2026)
    assert calls[1].eta == utc("2026-03-15 20:30")


@pytest.mark.parametrize(
    ("kind", "content", "warning"),
    [
        ("calls", f"Ship,LOA,ETA,Qty\nA,190,{ETA},140 350", "more than a ship so long can carry"),
        ("tides", f"Units: feet\nat,height_m\n{ETA},3", "despite 'Units: feet'"),
    ],
)
def test_a_file_at_odds_with_itself(desk, kind, content, warning):
    assert warning in desk.take(kind, content)


def test_the_nearest_year(desk):
    desk.now = utc("2027-01-02 00:00")
    desk.take("calls", "Ship,LOA,ETA\nA,190,30 Dec 08:00", "--year", "nearest")
    assert desk.column("eta") == [utc("2026-12-30 08:00")]


@pytest.mark.parametrize(
    ("rows", "tonnes"),
    [
        ("A,190,{0},ore,9000,x\nA,190,{0},coal,2000,x", 11000),
        ("A,190,{0},ore,9000,x\nA,190,{0},ore,9000,y", 18000),
        ("A,190,{0},ore,9000,1\nA,190,{0},ore,9000,2", 9000),
        ("A,190,{0},ore,9000,x\n,,,ore,9000,x", 18000),
    ],
)
def test_parcels(rows, tonnes):
    [call] = read(f"Ship,LOA,ETA,Cargo,Tonnes,Receiver\n{rows.format(ETA)}")
    assert (call.tonnes, call.cargo) == (tonnes, "ore")


def test_neither_a_total_nor_half_a_cargo_is_stored():
    content = f"Ship,LOA,ETA,Cargo,Qty\nA,190,{ETA},ore,9000\n"
    assert read(f"{content},,,,9000")[0].tonnes == 9000
    assert read(f"{content},,,ore,much", skip_bad_rows=True) == []


def test_a_tonnage_that_is_merged_over_two_rows_counts_once():
    book = openpyxl.Workbook()
    for row in (
        ["Ship", "LOA", "ETA", "Qty", "Cargo"],
        ["A", 190, ETA, 9000, "ore"],
        {"E": "coal"},
    ):
        book.active.append(row)
    for letter in "ABCD":
        book.active.merge_cells(f"{letter}2:{letter}3")
    book.save("book.xlsx")
    assert [call.tonnes for call in read(Path("book.xlsx"))] == [9000]


def test_lengths_come_from_the_register_or_an_earlier_call(bring, terminal):
    register = "IMO,Ship,LOA\n9074729,ALBA,190\n,BORA,200\n9176187,TWIN,100\n9319466,TWIN,300"
    assert "4 added" in bring("vessels", register).out
    assert "4 unchanged" in bring("vessels", register).out
    terminal.call("OLD", -999, vessel_name="Cora", loa_m=210, departed_at=-900)
    content = f"Ship,IMO,ETA\nM/V Alba,,{ETA}\n,9319466,{ETA}\nBORA,,{ETA}\nCORA,,{ETA}\n"
    assert "4 lengths taken from the register" in bring("calls", content).out
    calls = terminal.rows("vessel_calls", "call_id <> 'OLD'")
    assert {call.vessel_name: (call.imo, call.loa_m) for call in calls} == {
        "M/V Alba": ("9074729", 190),
        "TWIN": ("9319466", 300),
        "BORA": (None, 200),
        "CORA": (None, 210),
    }
    assert "loa_m is needed" in bring("calls", "Ship,ETA\nTWIN,2026-09-01 08:00").err


def test_a_length_that_says_nothing_is_lacking():
    rows = "".join(f"\nS{n},{loa},{ETA}" for n, loa in enumerate(("n/a", "TBA", "0", "")))
    assert {call.loa_m for call in read(f"Ship,LOA,ETA{rows}", defaults={"loa_m": 200})} == {200}


def test_a_default_is_for_new_rows_and_teaches_nothing(desk):
    desk.call("A", vessel_name="ALBA", loa_m=150)
    content = f"Ship,ETA\nALBA,2026-03-02 08:00\nBORA,{ETA}"
    desk.take("calls", content, "--default", "loa_m=600 ft", "--default", "cargo=ore")
    assert (desk.column("loa_m"), desk.column("cargo")) == ([150, 182.88], [None, "ore"])
    assert "loa_m is needed" in desk.refuse("calls", "Ship,ETA\nBORA,2026-09-01 08:00")
    desk.take("vessels", "Ship,LOA\nBORA,229")
    desk.take("calls", content)
    assert (desk.column("loa_m"), desk.marks()) == ([150, 229], {})


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--default=loa=200", "did you mean loa_m"),
        ("--default=loa_m=2000", "is implausible"),
        ("--default=call_id=A", "tells one row from another"),
        ("--unit=loa_m=kg", "is no unit of loa_m"),
        ("--unit=eta=h", "has no unit"),
        ("--year=26", "neither a year"),
    ],
)
def test_a_bad_option(desk, option, cause):
    assert cause in desk.bring("calls", f"Ship,LOA,ETA\nA,190,{ETA}", option).err


def test_every_option_can_be_kept_in_the_settings(desk):
    flags = "".join(desk.cli("import", kind, "--help").out for kind in ("calls", "tides"))
    renamed = {"columns": "map", "units": "unit", "defaults": "default"}
    renamed |= {"statuses": "status", "berths": "berth"}
    for name in (option.name for option in fields(ReadOptions)):
        assert f"--{renamed.get(name, name).replace('_', '-')} " in flags
    kept = 'whole_list = true\nyear = 2026\nwhere = ["Quai=1"]\ndefaults = {loa_m = 200}'
    save(f"[import_options.calls]\n{kept}", "berthplan.toml")
    desk.call("OLD")
    content = "Ship,ETA,Quai\nALBA,14 Mar 08:00,1\nBORA,14 Mar 08:00,2"
    assert "1 added, 0 updated, 0 unchanged, 1 left" in desk.take(
        "calls", content, "--no-whole-list"
    )
    assert "1 withdrawn" in desk.take("calls", content)
    save("[import_options.calls]\nwhole = true", "berthplan.toml")
    assert "import_options: calls: whole" in desk.bring("calls", content).err
