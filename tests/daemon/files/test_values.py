from datetime import datetime

import pytest

from tests.daemon.files.samples import read, refusal


def column(heading, *cells):
    """A file of calls that differ in this column."""
    others = {"loa_m": "190", "eta": "2026-03-14 08:00"}
    others.pop(heading, None)
    rows = (f"S{n};{cell};{';'.join(others.values())}" for n, cell in enumerate(cells))
    return "\n".join([f"vessel_name;{heading};{';'.join(others)}", *rows])


def values(heading, *cells, **options):
    return [getattr(call, heading) for call in read(column(heading, *cells), **options)]


def utc(*texts):
    return [datetime.fromisoformat(f"{text}Z") for text in texts]


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("loa_m", ["199,07", "200"], [199.07, 200]),
        ("loa_m", ["189,990"], [189.99]),
        ("loa_m", ["１２８", "190 m", "500ft", "1.9E+2"], [128, 190, 152.4, 190]),
        ("tonnes", ["1.407,000 Tons.", "648,000 Tons.", "450 Movs."], [1407, 648, None]),
        ("tonnes", ["45,000", "1,234.5"], [45000, 1234.5]),
        (
            "tonnes",
            ["45 000", "45\u202f000,5", "45'000", "4,5万吨"],
            [45000, 45000.5, 45000, 45000],
        ),
        ("tonnes", ["2268 5480", "n/a", "-", "0"], [7748, None, None, 0]),
        ("handling_hours", ["36:30", "36h30", "90 min", "2 days"], [36.5, 36.5, 1.5, 48]),
        ("handling_hours", ["1.125"], [1.125]),
        ("draft_m", ["0", "9.5"], [None, 9.5]),
        (
            "cancelled",
            ["yes", "Não", "1", "FALSE", "是", ""],
            [True, False, True, False, True, False],
        ),
        ("imo", ["IMO 9074729", "9074729.0", "0", "barge 12"], ["9074729", "9074729", None, None]),
        ("quays", ["a|b", "a:30,5 | b"], [{"a": None, "b": None}, {"a": 30.5, "b": None}]),
        ("cargo", ["\x1b[31mcafe\u0301\x1b[0m\xa0 beans\0"], ["café beans"]),
    ],
)
def test_cells(heading, cells, expected):
    assert values(heading, *cells) == expected


@pytest.mark.parametrize(
    ("heading", "cells", "cause"),
    [
        ("loa_m", ["22500"], "row 2, column 'loa_m': '22500' is implausible"),
        ("loa_m", ["190", "-190"], "row 3, column 'loa_m': '-190' is implausible"),
        ("loa_m", ["190 t"], "is not a number of m"),
        ("loa_m", ["inf"], "is not a number"),
        ("loa_m", [""], "loa_m is needed"),
        ("loa_m", ["190.5", "180.5", "170,5"], "row 4, column 'loa_m': '170,5' does not fit"),
        ("tonnes", ["45.000"], "--decimal"),
        ("tonnes", ["1,5", "2.5", "45,000"], "row 4, column 'tonnes': '45,000' could have"),
        ("cancelled", ["maybe"], "neither yes nor no"),
        ("quays", ["a:soon"], "has a value that is not a number"),
        ("call_id", ["x" * 191], "longer than 190"),
        ("cargo", ["#REF!"], "formula's error"),
        ("eta", ["01/02/2026 08:00"], "--date-order dmy or --date-order mdy"),
        ("eta", ["26/03/01", "26/03/02"], "--date-order ymd"),
        ("eta", ["13/01/2026", "14/01/2026", "01/15/2026"], "row 4, column 'eta'"),
        ("eta", ["13/01/2026", "01/15/2026", "01/02/2026"], "'01/02/2026' is ambiguous"),
        ("eta", ["30/02/2026"], "no day of the calendar"),
        ("eta", ["14/03 08:00"], "has no year"),
        ("eta", ["14 Mar 08:00"], "has no year"),
        ("eta", ["March 2026"], "is not a date"),
        ("eta", ["08:00"], "is not a date"),
        ("eta", ["2026-03-14 25:00"], "no such time"),
        ("eta", ["2026-03-14 08:00 CST"], "not an offset"),
        ("eta", ["1899-12-30 08:00"], "implausible"),
    ],
)
def test_bad_cells(heading, cells, cause):
    assert cause in refusal(column(heading, *cells))


def test_the_decimal_mark_by_option_or_from_other_columns():
    assert values("tonnes", "45.000", decimal="comma") == [45000]
    assert values("tonnes", "45.000", decimal="point") == [45]
    content = "Ship;LOA;ETA;Tonnes\nA;{};2026-03-14;45.000"
    assert read(content.format("190,5"))[0].tonnes == 45000
    assert "--decimal" in refusal(content.format("190.5"))


@pytest.mark.parametrize(
    "cell",
    [
        "2026-03-14T14:30",
        "2026-03-14T06:30:00Z",
        "2026-03-14 12:00+0530",
        "2026-03-14 06:30 UTC",
        "14/03/2026 03:30 GMT-3",
        "2026/3/14 14:30",
        "2026.03.14 14:30:00",
        "2026年3月14日 14时30分",
        "2026年3月14日(星期六)下午2:30",
        "２０２６－０３－１４　１４：３０",
        "14/03/2026 14:30",
        "14.03.26 14.30",
        "14-03-2026 14h30",
        "14/03/2026 - 14:30 hs",
        "14/03/2026 1430 LT",
        "3/14/2026 2:30 PM",
        "14-Mar-26 14:30",
        "14MAR2026 1430",
        "Sat, March 14th, 2026 at 2:30 p.m.",
        "14 de março de 2026 às 14:30",
        "14 de marzo de 2026, 14:30",
        "samedi 14 mars 2026 à 14h30",
        "202603141430",
        "20260314T063000Z",
        "46095.604167",
    ],
)
def test_spellings_of_a_time(cell):
    assert values("eta", cell, zone="Asia/Shanghai") == utc("2026-03-14 06:30")


def test_a_year_after_a_months_name_is_no_time_of_day():
    assert values("eta", "2 Mar 2026", "March 3, 2026") == utc(
        "2026-03-02 00:00", "2026-03-03 00:00"
    )


def test_both_ends_of_a_day():
    cells = "2026-03-14", "2026-03-14 24:00", "2026-03-14 12:05 am", "2026-03-14 12 pm"
    expected = utc("2026-03-14 00:00", "2026-03-15 00:00", "2026-03-14 00:05", "2026-03-14 12:00")
    assert values("eta", *cells) == expected


def test_day_or_month_first_is_decided_for_the_column():
    february, january = utc("2026-02-01 00:00", "2026-01-02 00:00")
    assert values("eta", "01/02/2026", "13/02/2026")[0] == february
    assert values("eta", "01/02/2026", "01/13/2026")[0] == january
    assert values("eta", "01/02/2026", date_order="mdy") == [january]
    assert values("eta", "26/02/01", date_order="ymd") == [february]
    assert values("eta", "02/02/2026") == utc("2026-02-02 00:00")
    assert read("Ship,LOA,ETA (dd/mm/yyyy)\nA,190,01/02/2026")[0].eta == february
    assert read("Ship,LOA,ETA,Notice\nA,190,01/02/2026,25/01/2026")[0].eta == february


@pytest.mark.parametrize(
    ("cell", "cause", "earlier", "later"),
    [
        ("2026-03-29 02:30", "does not exist", "2026-03-29 00:30", "2026-03-29 01:30"),
        ("2026-10-25 02:30", "happens twice", "2026-10-25 00:30", "2026-10-25 01:30"),
    ],
)
def test_a_time_in_a_clock_change(cell, cause, earlier, later):
    zone = "Europe/Amsterdam"
    assert f"{cause} in {zone}" in refusal(column("eta", cell), zone=zone)
    assert values("eta", cell, zone=zone, clock_change="earlier") == utc(earlier)
    assert values("eta", cell, timezone=zone, clock_change="later") == utc(later)
    assert values("eta", f"{cell}+01:00", zone=zone) == utc(later)


def test_a_long_run_of_one_fault_is_shortened_but_counted():
    message = refusal(column("loa_m", *["22500"] * 30, "long"))
    assert "31 rows are bad" in message
    assert "10 more rows, column 'loa_m'" in message
    assert "row 32, column 'loa_m': 'long'" in message
