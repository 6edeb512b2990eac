"""Each file in `cases`: a way in which real line-ups, quay lists and tide tables are awkward."""

import pytest

from tests.daemon.files.samples import CASES, utc


def maps(*pairs):
    return [part for pair in pairs for part in ("--map", pair)]


def etas(desk):
    return [f"{eta:%Y-%m-%d %H:%M}" for eta in desk.column("eta")]


@pytest.mark.parametrize(
    ("name", "options", "tides"),
    [
        *(
            (
                "tide-title-unit.txt",
                options,
                "03-02 02:40=0.3048,03-02 08:55=2.4384,03-02 15:20=-0.1524,03-02 21:35=1.9812",
            )
            for options in ([], maps("#1=at", "#3=at", "#4=height_m"))
        ),
        (
            "tide-no-unit.csv",
            ["--unit", "height_m=ft"],
            "03-14 02:10=2.286,03-14 08:25=0.12192,03-14 14:40=2.10312",
        ),
        (
            "chinese-tide.xlsx",
            [],
            "03-02 05:10=3.1,03-02 11:35=0.45,03-02 17:50=2.95,03-03 00:05=0.6,03-03 06:00=3.2",
        ),
        (
            "noaa-tabs.txt",
            maps("Pred=height_m"),
            "03-02 02:40=0.3,03-02 08:55=2.4,03-02 15:20=-0.15",
        ),
        (
            "no-headings.csv",
            maps("#2=at", "#3=at", "#4=height_m"),
            "03-02 05:40=0.3,03-02 11:55=2.4,03-02 18:05=0.4,03-03 00:20=2.6",
        ),
        *(
            ("tide-layout.csv", options, "03-02 01:50=2.9,03-02 08:15=0.3,03-02 14:20=2.7")
            for options in ([], maps("Height=height_m"))
        ),
    ],
)
def test_tides(desk, name, options, tides):
    desk.take("tides", CASES / name, *options)
    assert ",".join(f"{at}={height:g}" for at, height in desk.tides().items()) == tides


def test_tides_with_no_unit(desk):
    said = desk.take("tides", CASES / "tide-no-unit.csv")
    assert "metres are assumed" in said
    assert "--unit height_m=ft" in said
    assert "assumed" not in desk.take("tides", CASES / "noaa-tabs.txt")


def test_two_tonnages(desk):
    said = desk.take("calls", CASES / "two-tonnages.csv")
    assert "'140 350' is several tonnages, so they are added up" in said
    assert desk.column("tonnes") == [3600, 490, 31000]


def test_dropped_ship(desk):
    desk.take("calls", CASES / "dropped-ship-1.csv")
    said = desk.take("calls", CASES / "dropped-ship-2.csv")
    assert "open but not in this list: IVORY KNOT" in said
    assert not any(desk.column("cancelled"))
    assert "1 withdrawn" in desk.take("calls", CASES / "dropped-ship-2.csv", "--whole-list")
    assert desk.column("cancelled") == [False, True, False, False]


def test_eta_jump(desk):
    desk.take("calls", CASES / "eta-jump-1.csv")
    assert "was due 2026-03-24 15:00" in desk.take("calls", CASES / "eta-jump-2.csv")
    assert etas(desk) == ["2026-03-16 03:00", "2026-03-18 06:00", "2026-03-19 06:00"]


def test_berthed_or_sailed(desk):
    desk.now = utc("2026-03-14 05:00")
    desk.take("calls", CASES / "berthed-or-sailed.csv")
    assert desk.column("departed_at") == [*desk.column("etd")[:3], None]
    desk.plan(12 * 24)
    assert desk.times() == {"ZINC-MERLIN-20260314": (289, 313)}
    assert desk.times("tentative_plan") == {}


def test_sailed_with_no_status(desk):
    desk.now = utc("2026-03-14 05:00")
    said = desk.take("calls", CASES / "berthed-or-sailed.csv", *maps("Phase=ignore"))
    assert "The ETD has passed for 3 new calls" in said


def test_no_lengths(desk):
    refusal = desk.refuse("calls", CASES / "no-loa.csv")
    assert "import vessels" in refusal
    desk.follow(refusal)
    assert etas(desk) == ["2026-03-14 18:00", "2026-03-15 03:00", "2026-03-17 11:00"]
    assert desk.column("loa_m") == [200] * 3


def test_minutes(desk):
    options = maps("timeAtBerth=handling_hours")
    desk.refuse("calls", CASES / "minutes.csv", *options, "--skip-bad-rows")
    refusal = desk.refuse("calls", CASES / "minutes.csv", *options)
    assert "--skip-bad-rows" not in refusal
    desk.follow(refusal)
    assert desk.column("handling_hours") == [18, 25, 90]


def test_second_row(desk):
    desk.take("calls", CASES / "second-row.csv")
    assert desk.column("tonnes") == [35000, 64000]


def test_unnamed_ships(desk):
    desk.take("calls", CASES / "tba-ships.csv", "--decimal", "point")
    assert desk.column("tonnes") == [30000, 28000, 45000, 52000]
    assert "4 unchanged" in desk.take("calls", CASES / "tba-ships.csv")


def test_one_ship_thrice(desk):
    assert "is one call in rows 2, 3, 4" in desk.take("calls", CASES / "one-ship-thrice.csv")
    assert desk.column("tonnes") == [2900]


def test_unknown_headings(desk):
    refusal = desk.refuse("calls", CASES / "wrong-headings.csv")
    assert "The headings are '선석', '선사'" in refusal
    assert " or eta;" in refusal


def test_centimetres(desk):
    refusal = desk.refuse(
        "tides", CASES / "wrong-headings-tides.csv", *maps("#1=at", "#2=height_m")
    )
    assert "'250' is implausible" in refusal
    desk.follow(refusal)
    assert list(desk.tides().values()) == [2.5, 1.8, 1.2]


def test_json(desk):
    desk.take("calls", CASES / "json.json")
    assert desk.column("loa_m") == [190, 200, 180]


@pytest.mark.parametrize("options", [[], maps("#3=depth_m")])
def test_negative_depths(desk, options):
    assert "negative throughout" in desk.take("quays", CASES / "negative-depth.csv", *options)
    assert {quay.depth_m for quay in desk.rows("quays")} == {18, 12.5, 10, None}


def test_no_year(desk):
    assert desk.refuse("calls", CASES / "no-year.csv").endswith("--year YEAR\n")
    desk.take("calls", CASES / "no-year.csv", "--year", "2026")
    assert etas(desk) == ["2026-03-14 10:30", "2026-03-15 07:00", "2026-03-17 20:00"]


def test_headings(desk):
    desk.take("calls", CASES / "headings.csv")
    assert etas(desk) == ["2026-03-14 08:00", "2026-03-15 09:00", "2026-03-16 07:00"]
    assert desk.column("tonnes") == [30000, 41000, 22000]
    assert desk.column("imo") == ["9074729", "9176187", "9319466"]


def test_stay_from_etd(desk):
    assert "--stay-from-etd" in desk.take("calls", CASES / "stay-from-etd.csv")
    desk.take("calls", CASES / "stay-from-etd.csv", "--stay-from-etd")
    assert desk.column("handling_hours") == [6, 96, 48]


def test_thousands(desk):
    desk.take("calls", CASES / "thousands.csv")
    assert desk.column("tonnes") == [30000, 28000, 52500]


def test_a_flood_of_errors(desk):
    lines = desk.refuse("tides", CASES / "error-flood.csv").splitlines()
    assert sum(line.startswith("  row ") for line in lines) == 20
    assert "20 more rows" in lines[-2]
    assert "--skip-bad-rows" not in lines[0]


@pytest.mark.parametrize(
    "name", ["d1904", "dur_32", "fill", "hidden", "merged", "strict", "x000d", "x000d_head", "xxid"]
)
def test_workbooks(desk, name):
    said = desk.take("calls", CASES / f"{name}.xlsx")
    first, *others = desk.calls()
    assert (first.vessel_name, first.draft_m, first.cargo) == ("Alba", 17.5, "ore")
    assert first.handling_hours == (18 if name == "dur_32" else 20)
    assert set(etas(desk)) == {"2026-03-02 08:00"}
    second = {"merged": [(17.5, "ore")], "hidden": [(12, "coal")], "d1904": [(12, "coal")]}
    assert [(call.draft_m, call.cargo) for call in others] == second.get(name, [])
    assert ("1 hidden row" in said) == (name == "hidden")


def test_a_workbooks_date_with_no_time(desk):
    assert "has no time of day" in desk.take("calls", CASES / "dateonly.xlsx")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("formula", "row 2, column 'draft_m': '=17+0.5' is a formula with no stored result; open"),
        ("formula_eta", "row 2, column 'eta': '=DATE(2026,3,5)' is a formula with no stored"),
        ("spill", "'#SPILL!' is a formula's error"),
        ("spill", "'#CALC!' is a formula's error"),
    ],
)
def test_a_workbooks_bad_cells(desk, name, cause):
    assert cause in desk.refuse("calls", CASES / f"{name}.xlsx")
