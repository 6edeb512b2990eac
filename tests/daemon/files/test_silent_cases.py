"""Files that could be stored wrongly with no word, or had no way in. All are made up."""

import json
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.daemon.files.samples import CASES, save, utc
from tests.daemon.files.test_cases import etas, maps

ETA = "2026-03-14 08:00"


@pytest.fixture
def desk(desk):
    desk.execute("UPDATE quays SET length_m = 260")
    desk.quay("7", 260, rate_tph=1000, default_handling_hours=24)
    desk.now = utc("2026-03-20 12:00")
    return desk


def by_ship(desk, name):
    return {call.vessel_name: getattr(call, name) for call in desk.calls()}


def alongside(desk):
    return {call.vessel_name for call in desk.calls() if call.berthed_at and not call.departed_at}


def test_a_ship_that_drops_off_a_whole_list_has_sailed_until_it_is_listed_again(desk):
    desk.take("calls", CASES / "left-unsaid-1.csv", "--whole-list", "--at", "2026-03-03T08:00")
    said = desk.take(
        "calls", CASES / "left-unsaid-2.csv", "--whole-list", "--at", "2026-03-04T08:00"
    )
    assert ("1 sailed" in said, alongside(desk)) == (True, {"FLINT AVOCET"})
    assert by_ship(desk, "departed_at")["UMBER PLOVER"] == utc("2026-03-04 08:00")
    back = (
        CASES / "left-unsaid-2.csv"
    ).read_text() + "7,Berthed,UMBER PLOVER,229,2026-03-01 04:00,1"
    desk.take("calls", back, "--whole-list", "--at", "2026-03-04T09:00")
    assert alongside(desk) == {"FLINT AVOCET", "UMBER PLOVER"}


def test_a_berthing_that_a_person_reported_stands_with_an_alert(desk):
    desk.take("calls", CASES / "left-unsaid-1.csv", "--whole-list", "--at", "2026-03-02T12:00")
    desk.update("UMBER-PLOVER-20260301", berthed_at=-20)
    desk.take("calls", CASES / "left-unsaid-2.csv", "--whole-list", "--at", "2026-03-03T08:00")
    alert = "unlisted_alongside", "UMBER-PLOVER-20260301"
    desk.plan(27)
    assert ("UMBER PLOVER" in alongside(desk), alert in desk.alerts()) == (True, True)
    desk.update("UMBER-PLOVER-20260301", departed_at=25)
    desk.replan(28)
    assert alert not in desk.alerts()


def test_every_list_of_a_json_file_is_read_or_named(desk):
    assert "'at_anchor', 'expected'" in desk.take("calls", CASES / "json-lists.json")
    assert [bool(at) for at in desk.column("arrived_at")] == [True] * 2 + [False] * 3
    ships = {f"V{n}": {"vessel": f"KEYED {n}", "loa": 190, "eta": ETA} for n in (1, 2)}
    document = {"ships": ships, "agents": [{"firm": "X", "phone": "1"}], "made": "today"}
    said = desk.take("calls", json.dumps(document))
    assert ("2 added" in said, "Lists not read: 'agents'" in said) == (True, True)
    assert "'made: today'" in said


def test_a_list_inside_a_record(desk):
    desk.take("calls", CASES / "json-nested.json")
    assert etas(desk) == ["2026-03-12 13:00", "2026-03-13 05:30"]
    parcels = [{"cargo": "ore", "tonnes": 9000}, {"cargo": "coal", "tonnes": 1000}]
    notes = [{"by": "agent"}, {"by": "master"}]
    ships = [
        {"vessel": "PARTS", "parcels": parcels},
        {"vessel": "NOTED", "tonnes": 7000, "log": notes},
    ]
    desk.take("calls", json.dumps([ship | {"loa": 190, "eta": ETA} for ship in ships]))
    assert by_ship(desk, "tonnes").items() >= {"PARTS": 10_000, "NOTED": 7000}.items()


def test_a_title_is_the_status_of_the_rows_under_it(desk):
    assert "'DESPACHADOS' are taken as sailed" in desk.take("calls", CASES / "title-says-gone.csv")
    assert desk.column("departed_at") == [utc("2026-03-17 22:40"), utc("2026-03-18 03:05")]
    rows = "Vessels at berth\nShip,LOA,ETA\nA,90,{0}\nExpected ships (1)\nB,90,{0}\n"
    rows += "Others: none\nC,90,{0}"
    desk.take("calls", rows.format(ETA))
    assert alongside(desk) == {"A"}


def test_a_cargo_column_of_numbers_is_the_tonnage(desk):
    assert "since it holds numbers" in desk.take("calls", CASES / "cargo-is-tonnes.csv")
    assert (desk.column("tonnes"), desk.column("cargo")) == ([31_500, 12_250, 58_000], [None] * 3)


def test_a_berthing_with_no_time_of_day(desk):
    assert "has no time of day" in desk.take("calls", CASES / "berthing-date-only.csv")
    assert desk.column("berthed_at") == [utc("2026-03-06 00:00")]


def test_heights_above_another_datum_need_their_offset(desk):
    assert "'Datum: STND'" in desk.refuse("tides", CASES / "tide-datum.txt")
    desk.take("tides", CASES / "tide-datum.txt", "--datum-offset", "-5")
    assert list(desk.tides().values()) == [0.41, 2.62, 0.18, 2.4]


@pytest.mark.parametrize(
    ("top", "is_refused"),
    [
        ("Heights in metres above mean sea level\nTime,Height", True),
        ("Time,Height (m MSL)", True),
        ("Water level in cm relative to NAP\nTime,Height", True),
        ("Datum: MLLW\nTime,Height", False),
        ("Chart datum is 2.1 m below MSL\nTime,Height", False),
        ("Port X (mean sea level 2.1 m)\nTime,Height", False),
        ("Datum: 02.03.2026\nTime,Height", False),
    ],
)
def test_what_says_that_a_datum_is_another(desk, top, is_refused):
    assert ("--datum-offset" in desk.bring("tides", f"{top}\n{ETA},2").err) == is_refused


def test_of_two_status_columns_the_one_with_known_words_is_read(desk):
    desk.take("calls", CASES / "two-statuses.csv")
    assert [bool(at) for at in desk.column("departed_at")] == [True, True, False]


def test_a_free_berth_is_no_ship(desk):
    said = desk.take("calls", CASES / "not-a-ship.csv", "--default", "loa_m=200")
    assert desk.column("vessel_name") == ["PEROBA"]
    assert ("'BERÇO LIVRE' is no ship" in said, "'MANUTENÇÃO' is no ship" in said) == (True, True)
    rows = f"Ship,LOA,ETA\nBERTH 7 VACANT,,\nUnder repair,0,{ETA}\nRESERVED,180,{ETA}"
    assert "1 added" in desk.take("calls", rows)


def test_of_a_stock_s_history_the_last_count_is_taken(desk):
    assert "Earlier counts, not read, in rows 2, 3" in desk.take(
        "stocks", CASES / "stock-history.csv"
    )
    assert [(row.tonnes, row.counted_at) for row in desk.rows("stocks")] == [
        (114_000, "2026-03-05 06:00:00")
    ]
    older = "".join((CASES / "stock-history.csv").read_text().splitlines(True)[:2])
    assert "older than the one that is stored" in desk.refuse("stocks", older)


def test_a_berth_with_notes(desk):
    desk.take("calls", CASES / "berth-with-notes.csv")
    assert desk.column("berthed_quay") == ["7"]


@pytest.mark.parametrize(
    ("berth", "options", "quay"),
    [
        ("Quay A (north)", [], "A"),
        ("07号泊位", [], "7"),
        ("71", [], None),
        ("East", ["--berth", "east=7"], "7"),
    ],
)
def test_a_berth_is_a_quay_or_is_named(desk, berth, options, quay):
    said = desk.take("calls", f"Berth,Status,Ship,LOA,ETA\n{berth},Berthed,A,190,{ETA}", *options)
    assert (desk.column("berthed_quay"), "none of your quays" in said) == ([quay], not quay)


def test_headings_that_are_nearly_repeated(desk):
    assert "Headings again, in rows 3" in desk.take("calls", CASES / "headings-nearly-repeated.csv")
    assert desk.column("loa_m") == [190, 229]


def test_dates_with_words(desk):
    said = desk.take("calls", CASES / "date-with-words.csv")
    assert [eta[8:] for eta in etas(desk)] == ["14 04:00", "23 00:00", "25 00:00", "26 12:00"]
    assert said.count("is taken") == 3
    assert "'abt', which is not read" in desk.take(
        "calls", "Ship,LOA,ETA\nA,90,abt 27/03/2026 06:00"
    )
    assert etas(desk)[-1] == "2026-03-27 06:00"


def test_a_time_of_day_is_read_as_it_is_shown(desk):
    desk.take("tides", CASES / "time-past-a-day.xlsx")
    assert list(desk.tides()) == ["03-02 08:00", "03-02 14:00", "03-03 09:00", "03-04 10:00"]


@pytest.mark.parametrize("options", [[], maps("year=at", "date=at", "time=at", "val=height_m")])
def test_a_packed_date(desk, options):
    refusal = desk.refuse("tides", CASES / "packed-date.json", *options)
    assert refusal.isascii()
    desk.take("tides", CASES / "packed-date.json", "--unit", "height_m=cm", *options)
    assert desk.tides() == {
        "03-02 04:15": 1.21,
        "03-02 12:10": -0.58,
        "03-02 16:40": 1.17,
        "03-03 00:20": -0.61,
    }


@pytest.mark.parametrize("name", ["part-names.xlsx", "sheet-with-no-part.xlsx"])
def test_odd_workbooks(desk, name):
    assert "2 added" in desk.take("calls", CASES / name)


def test_a_workbook_s_parts_in_another_letter_case(desk):
    with zipfile.ZipFile(CASES / "part-names.xlsx") as old, zipfile.ZipFile("a.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name.upper(), old.read(name))
    assert "2 added" in desk.cli("import", "calls", "a.xlsx").out


def test_a_web_page(desk):
    desk.take("calls", save((CASES / "html.html").read_bytes(), "line-up.xls"))
    assert by_ship(desk, "loa_m") == {"MICA SWIFT": 190}


def test_more_headings(desk):
    desk.take("calls", CASES / "more-headings.csv")
    [call] = desk.calls()
    assert (call.tonnes, call.draft_m, call.imo, call.eta) == (30_000, 10.4, "9074729", utc(ETA))
    desk.take("tides", f"Time,Metres\n{ETA},2")
    assert desk.tides() == {"03-14 08:00": 2}


def test_thousands_beside_a_default_length_and_an_eta_at_the_berth(desk):
    desk.take("calls", f'Ship,ETA_Berth,Tonnes\nA,{ETA},"31,000"', "--default", "loa_m=200")
    assert (desk.column("tonnes"), etas(desk)) == ([31_000], [ETA])


def test_other_separators(desk):
    desk.take("tides", CASES / "other-separator.txt")
    assert desk.tides() == {"03-02 04:10": 3.71, "03-02 10:45": 0.52, "03-02 16:35": 3.44}
    desk.take("tides", "2026-03-05 04:10 1.5\n2026-03-05 10:20 0.2\n")
    assert desk.tides()["03-05 10:20"] == 0.2
    lines = (
        "Vessel        LOA   Draft   Tonnes   ETA",
        "------------------------------------------------------",
        f"ALBA STAR     190   10.5    30000    {ETA}",
        f"BORA          200           41000    {ETA}",
    )
    desk.take("calls", "\n".join(lines))
    assert by_ship(desk, "draft_m") == {"ALBA STAR": 10.5, "BORA": None}
    assert by_ship(desk, "tonnes")["BORA"] == 41_000


def test_whatever_is_not_read_is_named(desk):
    book = openpyxl.Workbook()
    for row in (
        ["Line-up of the north quay"],
        ["Ship", "LOA", "ETA", None, "Agent", "Status", "ATB"],
        ["ALBA", 190, ETA, "call first", "X", "Berthed", "on arrival", "stray"],
        ["Total", 190],
    ):
        book.active.append(row)
    book.create_sheet("Phones").append(["Pilot", 555])
    book.create_sheet("Old").sheet_state = "hidden"
    book.save("a.xlsx")
    result = desk.cli("import", "calls", "a.xlsx")
    for named in (
        "Titles: 'Line-up of the north quay'",
        "Columns not read: #4, Agent.",
        "'on arrival' is not a date",
        "Cells to the right of the headings are not read, in 1 row: 3",
        "Totals, not read, in rows 4",
        "Sheets not read: 'Phones', 'Old' (hidden)",
    ):
        assert named in result.out + result.err


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        (f"Ship,LOA,ETA,ATD\nA,190,{ETA},2026-03-16 09:00", "the time under 'ATD' has passed: A."),
        (f"Ship,LOA,ETA,Atracação\nA,190,{ETA},2026-03-15 09:00", "would wait for a berth"),
        (
            f"Ship,LOA,ETA,Status,Berth\nA,190,{ETA},Berthed,7\nB,190,{ETA},Berthed,7",
            "than quay '7' can hold: A, B.",
        ),
        (
            "Ship,LOA,ETA,Status" + "".join(f"\nS{n},200,{ETA},Berthed" for n in range(3)),
            "the quays",
        ),
        (f"Ship,LOA,ETA,Tonnes,Cargo\nA,190,{ETA},9000,9000", "read as cargo, but holds numbers"),
        (f"Ship,LOA,ETA\n14/03/2026,190,{ETA}", "read as vessel_name, but holds dates"),
        (f"Ship,LOA,ETA,Status\nA,90,{ETA},X1\nB,90,{ETA},X2", "holds no status that is known"),
        (f"Ship,LOA,ETA\nA,190,{ETA}\nB,190,2062-03-14 08:00", "years away, such as 2062"),
        (f"Ship,LOA,ETA\nA,190,{ETA}\nB,190,2020-03-14 08:00", "years away, such as 2020"),
        (f"Ship,LOA,ETA,Cargo\nA,190,{ETA},55000 MT COAL", "holds tonnages"),
        ("Ship,LOA,ETA\nA,190,2014-03-26 08:00", "years away"),
    ],
)
def test_an_outcome_that_is_hard_to_believe_is_held_back_until_it_is_confirmed(desk, rows, doubt):
    assert doubt in desk.bring("calls", rows, "--dry-run").err
    refusal = desk.refuse("calls", rows)
    assert (doubt in refusal, desk.calls()) == (True, ())
    desk.follow(refusal)
    assert desk.calls()


@pytest.mark.parametrize(
    "rows",
    [
        f"Ship,LOA,ETA,ETB\nA,190,{ETA},2026-03-15 09:00",
        f"Ship,LOA,ETA,ATB,Status\nA,190,{ETA},2026-03-15 09:00,At anchor",
        "Ship,LOA,ETA\nA,190,2022-01-01 08:00\nB,190,2023-06-01 08:00",
    ],
)
def test_a_late_ship_and_a_history_raise_no_doubt(desk, rows):
    desk.take("calls", rows)


@pytest.mark.parametrize(("answer", "count"), [(True, 1), (False, 0)])
def test_a_person_at_the_keyboard_is_asked(desk, monkeypatch, answer, count):
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("typer.confirm", lambda *_, **__: answer)
    assert "years away" in desk.bring("calls", "Ship,LOA,ETA\nA,190,2062-03-14 08:00").err
    assert len(desk.calls()) == count


def test_a_list_of_an_earlier_time_is_doubted(desk):
    desk.take("calls", CASES / "left-unsaid-2.csv", "--whole-list", "--at", "2026-03-04T08:00")
    refusal = desk.refuse(
        "calls", CASES / "left-unsaid-1.csv", "--whole-list", "--at", "2026-03-03"
    )
    assert "older than 'left-unsaid-2.csv'" in refusal
    assert refusal.endswith("--at 2026-03-03 --yes\n")


def test_options_are_saved_under_a_name_and_found_by_the_headings(desk):
    options = [*maps("선명=vessel_name", "길이=loa_m", "입항=eta", "상태=status", "비고=ignore")]
    options += ["--status", "접안=berthed", "--status", "타부두=skip", "--encoding", "cp949"]
    first = f"선명,길이,입항,상태,비고\nA,190,{ETA},접안,\nB,190,{ETA},타부두,"
    desk.take("calls", first.encode("cp949"), *options, "--save-as", "부산")
    said = desk.take("calls", f"오늘\n상태,선명,길이,입항,대리점\n접안,C,90,{ETA},X")
    assert ("saved mapping '부산'" in said, alongside(desk)) == (True, {"A", "C"})
    assert "no column holds" in desk.refuse("calls", f"선명,톤수,입항,상태,비고\nD,190,{ETA},접안,")


@pytest.mark.parametrize("eta", ["25/26 Mar 2026", "25-26 March 2026", "Mar 25-26, 2026"])
def test_of_a_range_of_days_the_first_is_taken(desk, eta):
    assert "several days" in desk.take("calls", f'Ship,LOA,ETA\nA,90,"{eta}"')
    assert etas(desk) == ["2026-03-25 00:00"]
    assert "two days" in desk.refuse("calls", "Ship,LOA,ETA\nB,90,31/01 Apr 2026")


def test_longer_titles_footnotes_and_titles_that_say_no_status(desk):
    rows = "Ship,LOA,ETA,Cargo\nVessels sailed since Monday\nA,90,{0},\n* shifted once\nB,90,{0},\n"
    said = desk.take("calls", (rows + "Vessels not yet berthed\nC,90,{0},").format(ETA))
    assert [bool(at) for at in desk.column("departed_at")] == [True, True, False]
    assert ("'Vessels not yet berthed' get no status" in said, alongside(desk)) == (True, set())


def test_the_status_of_paperwork_gives_way_to_that_of_the_ship(desk):
    desk.take("calls", f"Ship,LOA,ETA,Status,Phase\nA,90,{ETA},Confirmed,Berthed")
    assert alongside(desk) == {"A"}


def test_a_status_that_a_past_sailing_contradicts_is_named(desk):
    rows = f"Ship,LOA,ETA,Status,ATD\nA,190,{ETA},Confirmed,2026-03-16 09:00"
    assert "'ATD' has passed" in desk.take("calls", rows)


def test_a_berth_that_only_starts_like_a_quay_is_named(desk):
    said = desk.take("calls", f"Berth,Status,Ship,LOA,ETA\n7.5,Berthed,A,190,{ETA}")
    assert "'7.5' as '7'" in said


def test_a_list_that_is_cut_at_a_line_s_end_is_doubted(desk):
    rows = ["Ship,LOA,ETA,Status", *(f"S{n},90,{ETA},Berthed" for n in range(4))]
    desk.take("calls", "\n".join(rows), "--whole-list")
    assert "cut short" in desk.refuse("calls", "\n".join(rows[:2]), "--whole-list")


def test_an_old_list_is_doubted_by_its_name_or_its_content(desk):
    old, new = (f"Ship,LOA,ETA\nA,90,2026-03-{day} 08:00\n" for day in (25, 26))
    desk.take("calls", save(new, "2026-03-20.csv"), "--whole-list")
    assert "earlier date" in desk.refuse("calls", save(old, "2026-03-19.csv"), "--whole-list")
    desk.take("calls", save(old, "2027-03-20.csv"), "--whole-list", "--at", "2026-03-20T13:00")
    later = "--whole-list", "--at", "2026-03-21T13:00"
    assert "imported before" in desk.refuse("calls", save(new, "copy.csv"), *later)
    desk.take("calls", save(f"{new}B,90,{ETA}\n", "2026-03-21.csv"), *later)


def test_a_mapping_asks_again_when_a_workbook_gets_a_new_sheet(desk):
    book = openpyxl.Workbook()
    for day in ("19", "20"):
        sheet = book.create_sheet(day)
        sheet.append(["Schiff", "LOA", "ETA"])
        sheet.append([f"S{day}", 190, ETA])
        book.save(f"{day}.xlsx")
    desk.take(
        "calls", Path("19.xlsx"), *maps("Schiff=vessel_name"), "--sheet", "19", "--save-as", "D"
    )
    assert "1 unchanged" in desk.take("calls", Path("19.xlsx"))
    assert "could each be meant" in desk.refuse("calls", Path("20.xlsx"))


def test_a_mapping_gives_way_to_what_a_file_shows(desk):
    numbered = "--heading-row", "0", *maps("#1=vessel_name", "#2=loa_m", "#3=eta")
    desk.take("calls", f"A,190,{ETA}", *numbered, "--save-as", "bare")
    assert "saved mapping" in desk.take("calls", f"B,190,{ETA}")
    assert "saved mapping" not in desk.take("calls", f"Ship,LOA (ft),ETA\nC,390,{ETA}")
    rows, options = f"Ship,LOA,ETA\nВОЛГА,390,{ETA}", ("--encoding", "cp1251", "--unit", "loa_m=ft")
    desk.take("calls", rows.encode("cp1251"), *options, "--save-as", "R")
    said = desk.take("calls", f"Units: metres\n{rows}")
    assert ("1 unchanged" in said, "though the file says" in said) == (True, True)


def test_a_replay_s_warnings_are_counted_sentences(cli):
    rows = "".join(f"\nS{n},190,2026-03-{n + 1:02},5" for n in range(25))
    calls, quays = save(f"Ship,LOA,ETA,Hours{rows}"), save("name,length_m\nA,300", "quays.csv")
    result = cli("replay", calls, "--quays", quays, "--policies", "fcfs")
    lines = result.err.strip().splitlines()
    assert (result.code, len(lines)) == (0, 2), result.err
    assert lines[1].startswith("Warning: file.csv: 24 more rows, column 'ETA'")
