import csv
import io
import json
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import openpyxl
import pytest

from berthplan.daemon.files import export_bytes
from berthplan.db.records import Stay
from tests.daemon.chart.samples import worked
from tests.terminal import at

FIRM = Stay("007", "=1+1", "main", 10, 200.5, at(2), at(12), at(0))
LATER = Stay("B", "远矿\x07一号", "@aux", 0, 100, at(30), at(40), at(30))
SHANGHAI = ZoneInfo("Asia/Shanghai")


def test_csv_opens_in_excel_with_text_as_text():
    content = export_bytes("csv", [FIRM], [LATER], SHANGHAI)
    assert content.startswith(b"\xef\xbb\xbf")
    first, second = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    assert (first["vessel_name"], first["berth_at"]) == ("'=1+1", "2026-03-02 16:00")
    assert (second["vessel_name"], second["quay"]) == ("远矿一号", "'@aux")
    assert (first["status"], second["status"]) == ("committed", "tentative")


def test_csv_gives_an_offset_to_a_time_that_happens_twice():
    stay = replace(FIRM, depart_at=datetime.fromisoformat("2026-10-25 01:30Z"))
    assert b"2026-10-25 02:30+01:00" in export_bytes("csv", [stay], [], ZoneInfo("Europe/Paris"))


def test_xlsx_has_dates_numbers_and_no_formulas():
    book = openpyxl.load_workbook(io.BytesIO(export_bytes("xlsx", [FIRM], [LATER], SHANGHAI)))
    headings, first, second = book.active.rows
    cells = {heading.value: cell for heading, cell in zip(headings, first, strict=True)}
    assert (cells["vessel_name"].value, cells["vessel_name"].data_type) == ("=1+1", "s")
    assert cells["berth_at"].value == datetime.fromisoformat("2026-03-02 16:00")
    assert (cells["call_id"].value, cells["to_m"].value) == ("007", 200.5)
    assert second[1].value == "远矿一号"


def test_json_keeps_names_whole_and_gives_offsets():
    [stay] = json.loads(export_bytes("json", [FIRM], [], SHANGHAI))
    assert (stay["vessel_name"], stay["berth_at"]) == ("=1+1", "2026-03-02T16:00:00+08:00")
    assert stay["wait_hours"] == 2


def test_spells_follow_the_released_columns_in_each_format():
    stay = worked("=A", 0, 0, (3, 6), (0, 8), (1, 10))
    # It began at another quay.
    stay = replace(stay, spells=(stay.spells[0]._replace(quay="aux"), *stay.spells[1:]))
    as_csv, as_xlsx, as_json = (
        export_bytes(kind, [stay], [LATER], SHANGHAI) for kind in ("csv", "xlsx", "json")
    )
    assert [row[-1] for row in csv.reader(io.StringIO(as_csv.decode("utf-8-sig")))] == [
        "spells",
        "3 from 2026-03-02 14:00 to 2026-03-02 20:00; 1 from 2026-03-02 22:00 to 2026-03-03 00:00",
        "",
    ]
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx))
    assert (book.active.title, book["Unloaders"]["A2"].data_type) == ("Plan", "s")
    times = map(datetime.fromisoformat, ("2026-03-02 22:00", "2026-03-03 00:00"))
    assert list(book["Unloaders"].values)[2:] == [("=A", "MV =A", "committed", "main", *times, 1)]
    first, second = json.loads(as_json)
    assert (first["unloaders"], second["spells"]) == (1, [])
    assert first["spells"][0] == {
        "quay": "aux",
        "starts_at": "2026-03-02T14:00:00+08:00",
        "ends_at": "2026-03-02T20:00:00+08:00",
        "unloaders": 3,
    }


def test_a_plan_without_unloaders_has_no_word_of_spells():
    for kind in ("csv", "json"):
        assert b"spells" not in export_bytes(kind, [FIRM], [], SHANGHAI)
    book = openpyxl.load_workbook(io.BytesIO(export_bytes("xlsx", [FIRM], [], SHANGHAI)))
    assert book.sheetnames == ["Plan"]


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_command(cli, terminal, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)

    def exported(*options):
        assert cli("export", "plan.JSON", *options).code == 0
        return "".join(stay["call_id"] for stay in json.loads(Path("plan.JSON").read_bytes()))

    assert exported() == ""
    terminal.quay()
    for call_id, eta in (("A", 0), ("B", 30), ("C", 54)):
        terminal.call(call_id, eta)
    terminal.plan()
    assert exported() == "ABC"
    assert exported("--committed") == "A"
    assert exported("--from", "2026-03-03", "--to", "2026-03-03") == "B"
    assert exported("--to", "2026-03-03T11:00") == "A"
    for bad in (["plan.pdf"], ["no/plan.csv"], ["p.csv", "--from=2026-03-03", "--to=2026-03-01"]):
        assert cli("export", *bad).code == 2


def test_the_call_and_its_demurrage_follow_the_released_columns(desk):
    terms = {"demurrage_per_day": 24000, "laytime_hours": 4}
    desk.call("A", cargo="ore", tonnes=9000, draft_m=11, **terms)
    desk.call("B", 1)
    desk.plan()
    desk.cli("export", "plan.csv")
    first, second = (
        line.split(",")[12:] for line in Path("plan.csv").read_text("utf-8").splitlines()[1:]
    )
    assert ",".join(first) == "200,11,ore,9000,planned,,2026-03-02 16:00,2026-03-02 10:00,6000"
    assert ",".join(second) == "200,,,,planned,,2026-03-02 17:00,,"
