"""Encodings, separators, workbooks, and the rows that are no calls. The ships are made up."""

import codecs
import zipfile
from datetime import UTC, datetime, time
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from berthplan.daemon.errors import InputError
from berthplan.daemon.files import table
from berthplan.daemon.files.interpreting import filling
from berthplan.daemon.files.reading import sheets, texts
from tests.daemon.files.samples import CASES, read, refusal, save

PLAIN = (
    "vessel_name,loa_m,eta,tonnes\nALBA,190.5,2026-03-14 08:00,45000\nBORA,225,2026-03-15 09:30,7\n"
)
ROWS = [
    ["Vessel", "LOA", "ETA", "Tonnes"],
    ["ALBA", 190.5, datetime.fromisoformat("2026-03-14 08:00"), 45000],
    ["BORA", 225, datetime.fromisoformat("2026-03-15 09:30"), 7],
]


def workbook(**pages):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in pages.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("book.xlsx")
    return Path("book.xlsx")


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8", "SÃO JOÃO 海"),
        ("utf-8-sig", "SÃO JOÃO 海"),
        ("utf-16", "SÃO JOÃO 海"),
        ("utf-16-le", "SÃO JOÃO 海"),
        ("utf-16-be", "SÃO JOÃO 海"),
        ("gb18030", "远矿一号"),
        ("gb18030", "海煤16"),
        ("cp1252", "SÃO JOÃO"),
        ("cp1252", "CONCEIÇÃO"),
        ("cp1252", "Île de Bréhat"),
    ],
)
def test_encodings(encoding, name):
    assert read(PLAIN.replace("ALBA", name).encode(encoding))[0].vessel_name == name


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1251", "Капитан Белов"), ("cp949", "한진 부산호")]
)
def test_an_unclear_encoding_needs_the_option(encoding, name):
    content = PLAIN.replace("ALBA", name).encode(encoding)
    assert "--encoding" in refusal(content)
    assert read(content, encoding=encoding)[0].vessel_name == name


def test_a_stray_byte_is_found_and_does_not_garble_the_rest():
    content = PLAIN.replace("ALBA", "SÃO JOÃO").encode().replace(b"BORA", b"B\xd4RA")
    assert "line 3 is not valid utf-8" in refusal(content)


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.replace(",", separator) for separator in (";", "\t", "|", ", ")),
        *(PLAIN.replace("\n", end) for end in ("\r\n", "\r", ",\n", "\n\n", "\n,,,\n")),
        "sep=~\n" + PLAIN.replace(",", "~"),
        codecs.BOM_UTF8.decode() + PLAIN.rstrip(),
        "Line-up; all berths; week 11\nPrinted:,2026-03-13\n\n" + PLAIN,
        "EXPECTED,EXPECTED,EXPECTED,EXPECTED\n" + PLAIN,
        PLAIN + "Total,,,45007\nSource: the harbour master\n",
        PLAIN + ",415.5,TOTAL,45007\n",
        PLAIN + ",合计,,45007\n",
        PLAIN + "Total (2 ships),415.5,,45007\n",
        PLAIN.replace("BORA", "AT ANCHOR,,,\nvessel_name,loa_m,eta,tonnes\nBORA"),
        PLAIN.replace("tonnes\n", "tonnes\n,m,,t\n"),
        'Ship,LOA,ETA,,Tonnes\n,,Date,Time,\nALBA,190.5,14/3/2026,8:00,45000\n"BORA",225,15/3/2026,9:30,7',
    ],
)
def test_the_same_table_saved_another_way(content):
    assert read(content) == read(PLAIN)


def test_a_ship_named_total_is_a_call():
    assert [call.vessel_name for call in read(PLAIN.replace("ALBA", "TOTAL"))] == ["TOTAL", "BORA"]


def test_a_row_of_units_converts():
    assert read("Ship,LOA,ETA\n,(ft),\nALBA,500,2026-03-14 08:00")[0].loa_m == 152.4


def test_the_chinese_line_up():
    calls = read(CASES / "chinese-gb18030.csv", zone="Asia/Shanghai")
    assert [(c.call_id, c.loa_m, c.tonnes, c.handling_hours, c.eta) for c in calls] == [
        ("2603-01", 292, 105_000, 38, datetime(2026, 3, 1, 0, tzinfo=UTC)),
        ("2603-02", 189.9, 46_500, 17.5, datetime(2026, 3, 1, 6, 30, tzinfo=UTC)),
        ("2603-03", 128, 9800, 9, datetime(2026, 3, 1, 22, tzinfo=UTC)),
    ]


def test_a_workbook_after_a_sheet_of_notes():
    book = workbook(Notes=[["Read me"]], Ships=[["Week 11"], [], *([None, *row] for row in ROWS)])
    assert read(book) == read(PLAIN)


def test_a_workbook_with_date_and_time_apart():
    rows = [["Ship", "LOA", "Arrival date", "Arrival time", "Tonnes"]]
    rows += [["ALBA", 190.5, 46095, time(8), 45000], ["BORA", 225, ROWS[2][2].date(), 9.5 / 24, 7]]
    assert read(workbook(Ships=rows)) == read(PLAIN)


def test_two_sheets_of_calls_need_a_choice():
    book = workbook(Monday=ROWS[:2], Tuesday=ROWS)
    assert "'Monday', 'Tuesday'" in refusal(book)
    assert len(read(book, sheet="tuesday")) == 2
    assert "no sheet 'Friday'" in refusal(book, sheet="Friday")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "it is empty"),
        (b"\xd0\xcf\x11\xe0old", "save it as .xlsx"),
        (b"PK\x03\x04cut off", "not a readable .xlsx"),
        (PLAIN.replace("BORA", '"BORA'), "row 3 has a misplaced quotation mark"),
        (PLAIN.replace("190.5", "190,5"), "row 2: it has more cells than there are headings"),
        (PLAIN + "CORA,,,\n", "row 4, column 'eta': eta is needed"),
        ("a,b\n1,2\n", "no column holds vessel_name or loa_m or eta"),
        (Path("absent.csv"), "No such file"),
    ],
)
def test_a_file_that_is_no_table(content, cause):
    assert cause in refusal(content)


def test_limits(monkeypatch):
    with zipfile.ZipFile("packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 1_000_001)
    monkeypatch.setattr(sheets, "MAX_UNPACKED_MB", 1)
    assert "unpacks to more than 1 MB" in refusal(Path("packed.xlsx"))
    monkeypatch.setattr(sheets, "MAX_FILE_MB", 1)
    assert "larger than 1 MB" in refusal(PLAIN * 20_000)
    assert "200 columns" in refusal(PLAIN.replace("tonnes", "x," * 300))
    for module in (sheets, texts, table, filling):
        monkeypatch.setattr(module, "MAX_ROWS", 2)
    assert len(read(PLAIN)) == 2
    for too_long in (PLAIN * 2, PLAIN * 99, workbook(Ships=ROWS * 99)):
        assert "more than 2 rows" in refusal(too_long)


PIECES = [*',,,;\n\n"\t|:/.- ', "\0", "é", "船名", "12", "2026-03-29", "02:30", "1e999", "٣", "²"]
PIECES += ["99999", "31/12/99", "pm", "+14:00", "Mar", "Total", "eta", "9999-12-31 24:00", "t"]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join), st.integers(0, 8))
def test_any_cell_gives_calls_or_a_message(text, column):
    cells = ["A", "190 9", "2026-03-01", "08:00", "9074729", "1", "a:1", "no", "5"]
    cells[column] = text
    headings = "Ship,LOA/Draft,ETA date,ETA time,IMO,tonnes,quays,cancelled,handling_hours"
    try:
        calls = read(save(f"{headings}\n{','.join(cells)}"), zone="Europe/Paris")
    except InputError:
        return
    assert all(5 <= call.loa_m <= 500 and call.eta.tzinfo for call in calls)
