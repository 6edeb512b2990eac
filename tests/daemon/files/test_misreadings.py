"""Files that could be stored wrongly with no error, or by following a refusal's advice."""

import pytest

from berthplan.daemon.errors import InputError
from tests.daemon.files.samples import read, utc

ETA = "2026-03-14 08:00"


@pytest.mark.parametrize(
    ("content", "tide"),
    [
        ("Date,Time,AM/PM,Height\n2026-03-02,8:30,PM,2", {"03-02 20:30": 2}),
        ("Date,Time,,Height\n2026-03-02,12:30,a.m.,2", {"03-02 00:30": 2}),
        ("Date,Time,Time zone,Height\n2026-03-02,8:30,UTC+8,2", {"03-02 00:30": 2}),
        ("Data;Hora;Altura;Fuso\n2026-03-02;8:30;2;America/Bahia", {"03-02 11:30": 2}),
        (
            "Hauteurs en décimètres, heures TU+1\nDate;Heure;Hauteur\n2026-03-02;8h30;12",
            {"03-02 07:30": 1.2},
        ),
        (
            "Date,Time,Height\n2026-03-02,8:30,10\nHeights are in feet. Times are GMT+2.",
            {"03-02 06:30": 3.048},
        ),
        (
            "Date,Time,Height\n2026-03-02,8:30,10\nPredicted, not observed, in feet, above MLLW",
            {"03-02 08:30": 3.048},
        ),
    ],
)
def test_what_a_tide_table_says_beside_its_figures(desk, content, tide):
    desk.take("tides", content)
    assert desk.tides() == tide


def test_a_column_of_several_zones_is_refused(desk):
    content = "Date,Time,TZ,Height\n2026-03-02,8:30,GMT,2\n2026-07-02,8:30,BST,3"
    assert "several zones" in desk.refuse("tides", content)
    desk.take("tides", content, "--timezone", "Europe/London")
    assert desk.tides() == {"03-02 08:30": 2, "07-02 07:30": 3}


@pytest.mark.parametrize(
    "top",
    [
        "Quantities in thousand tonnes\nShip,LOA,ETA,Quantity",
        "Ship,LOA,ETA,Qty ('000 MT)",
        "Navio,LOA,ETA,Quantidade (mil t)",
    ],
)
def test_thousands_of_tonnes(top):
    assert read(f"{top}\nA,290,{ETA},170")[0].tonnes == 170_000


def test_thousands_of_tonnes_that_are_not_stated_are_doubted(desk):
    said = desk.take("calls", f"Ship,LOA,ETA,Qty\nA,290,{ETA},170\nB,190,{ETA},55")
    assert "--unit tonnes=kt" in said


@pytest.mark.parametrize("draft", ["38'06", "38' 6''", "38 ft 6 in"])
def test_feet_and_inches(draft):
    assert read(f"Ship,LOA,ETA,Draft\nA,290,{ETA},{draft}")[0].draft_m == 11.7348


@pytest.mark.parametrize(
    ("kind", "content", "warning"),
    [
        ("calls", f"Ship,LOA (ft),ETA,Draft\nA,390,{ETA},22", "'Draft' has no unit, so m is"),
        ("stocks", f"Cargo,Stock (kt),Date,Usage\nore,90,{ETA},9", "'Usage' has no unit, so t/day"),
    ],
)
def test_our_unit_is_doubted_beside_a_column_in_another(desk, kind, content, warning):
    assert warning in desk.take(kind, content)


def test_one_impossible_length_among_large_ones_questions_the_unit():
    with pytest.raises(InputError, match="--unit loa_m=ft") as refusal:
        read(f"Ship,LOA,ETA\nA,623,{ETA}\nB,390,{ETA}\nC,350,{ETA}")
    assert "--skip-bad-rows" not in str(refusal.value)


def test_each_section_is_read_by_its_own_headings():
    calls = read(
        f"Vessel,LOA,ETA,Draft,Qty\nA,190,{ETA},9,5000\n\nEXPECTED SHIPS\n"
        f"Vessel,Qty,LOA,Cargo,ETA,ETD\nB,300,200,ore,{ETA},2026-03-16 08:00\n"
        f"Vessel,LOA,ETA\nC,210,{ETA}\n"
    )
    assert [(c.loa_m, c.draft_m, c.tonnes, c.cargo, c.eta) for c in calls] == [
        (190, 9, 5000, None, utc(ETA)),
        (200, None, 300, "ore", utc(ETA)),
        (210, None, None, None, utc(ETA)),
    ]


def test_data_above_the_headings_is_not_passed_over_unsaid(desk):
    content = f"Ship,Size,Came\nA,190,{ETA}\nVessel,LOA,ETA\nB,200,{ETA}"
    assert "Row 2 looks like data" in desk.take("calls", content)


@pytest.mark.parametrize("label", ["Coal total", "煤炭小计"])
def test_a_cargos_total_is_no_parcel_of_the_ship_above(label):
    [call] = read(f"Ship,LOA,ETA,Commodity,Qty\nA,190,{ETA},coal,5000\n,,,{label},5000")
    assert call.tonnes == 5000


@pytest.mark.parametrize("status", ["Loading", "Sailed"])
def test_the_status_of_a_ship_that_is_days_away_is_of_another_port(desk, status):
    assert "of another port" in desk.take("calls", f"Ship,LOA,ETA,Status\nA,190,{ETA},{status}")
    [call] = desk.calls()
    assert (call.arrived_at, call.berthed_at, call.departed_at) == (None, None, None)


@pytest.mark.parametrize(
    ("heading", "hour"), [("ETA (CET)", 7), ("ETA Asia/Dubai", 4), ("预计到港(北京时间)", 0)]
)
def test_a_zone_that_a_heading_names(heading, hour):
    content = f"Ship,LOA,{heading}\nA,190,2026-07-14 08:00"
    assert read(content, "Europe/Paris", columns={heading: "eta"})[0].eta.hour == hour


@pytest.mark.parametrize("heading", ["Tons/Day", "Output per day"])
def test_a_rate_keeps_the_period_in_its_mapped_heading(desk, heading):
    desk.take("quays", f"Berth,Length,{heading}\nB,200,18000", "--map", f"{heading}=rate_tph")
    assert [quay.rate_tph for quay in desk.rows("quays", "name = 'B'")] == [750]


def test_thousands_of_money_and_a_nested_length():
    call = '"vessel": {"name": "A", "loa": 190}, "Demurrage (k$/day)": 24, "Laytime": 72'
    [call] = read(f'[{{{call}, "eta": "{ETA}"}}]')
    assert (call.loa_m, call.demurrage_per_day) == (190, 24_000)
