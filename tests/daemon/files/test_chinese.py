"""Imports in Chinese: no English is left, and no logic depends on the wording."""

import html
import io
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from berthplan.daemon.files.folder import SETTLE, ImportFolder
from berthplan.daemon.source import merge_source
from berthplan.db.language import use_language
from tests.daemon.files.samples import CASES
from tests.daemon.web.people import add_user, app_at, signed_in
from tests.english import english_in
from tests.terminal import at

HEADER = "vessel_name,loa_m,eta\n"


def speak(desk, monkeypatch, language):
    monkeypatch.setenv("BERTHPLAN_LANGUAGE", language)
    desk.configure(language=language)
    use_language(language)


@pytest.fixture
def language():
    return "zh"


@pytest.fixture
def desk(desk, monkeypatch, language):
    speak(desk, monkeypatch, language)
    return desk


@pytest.fixture
def upload(desk):
    """Gives the page's answer as text, without the file's own rows."""
    add_user(desk, "ana")
    web = signed_in(app_at(desk), "ana")

    def send(content, kind="calls", **form):
        form |= {"file": (io.BytesIO(content), "file.csv"), "kind": kind}
        page = web.post("/upload", data=form).text
        assert "upload-preview" in page
        return html.unescape(re.sub(r"<bdi>.*?</bdi>|<[^>]*>", "\n", page, flags=re.S))

    return send


def kind_of(case):
    if re.search("tide|noaa|no-headings", case.name):
        return "tides"
    return {"stock-history": "stocks", "negative-depth": "quays"}.get(case.stem, "calls")


def english(said, case):
    """A file's own words are in quotes, are names in capitals, or stand so in the file."""
    said = re.sub(r"'[^'\n]*'", "…", said).replace(str(case), "…")
    # Two spaces part the cells of a printed table.
    runs = english_in(said.replace("  ", "\n"))
    own = case.read_text("utf-8", "ignore")
    return [run for run in runs if re.search(r"\b[a-z]", run) and run not in own]


def test_no_case_is_answered_in_english(desk, upload):
    found = {}
    for case in sorted(CASES.iterdir()):
        page = upload(case.read_bytes(), kind_of(case))
        result = desk.bring(kind_of(case), case)
        assert result.code in (0, 2)
        found[case.name] = english("\n".join((page, result.out, result.err)), case)
    assert {name: runs for name, runs in found.items() if runs} == {}


def test_a_dry_run_explains_the_columns_in_chinese(desk):
    said = desk.take("calls", "Ship,LOA (ft),ETA\nALBA,620.5,13/03/2026 08:00\n", "--dry-run")
    for words in ("以逗号分隔", "由 ft 换算", "日在前", "试运行"):
        assert words in said


@pytest.mark.parametrize("language", ["en", "zh"])
def test_only_the_command_gives_advice_about_options(desk, upload):
    for content, option in (
        (f"{HEADER}ALBA,190,01/02/2026 08:00\n", "--date-order"),
        (f"{HEADER}ALBA,620,2026-03-03\nBORA,650,2026-03-04\n", "--unit"),
        ("Ship,LOA,ETA\nALBA,190,03.04.2026 08:00\n", "--date-order"),
    ):
        result = desk.bring("calls", content, "--dry-run")
        assert option in result.err
        assert "--" not in upload(content.encode())


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_page_keeps_a_fault_that_only_looks_like_advice(upload):
    assert "'ask --agent'" in upload(f"{HEADER}ALBA,ask --agent,2026-03-03 08:00\n".encode())
    content = f"{HEADER}ALBA,190,2026-03-03 08:00\n".encode()
    for said in (upload(content, timezone="Mars"), upload(content, **{"defaults.loa_m": "Mars"})):
        assert ("'Mars'" in said, "--" in said) == (True, False)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_fault_that_names_other_rows_is_still_one_fault(desk):
    rows = "".join(f"C{n},S{n},{loa},2026-03-03 08:00\n" for n in range(40) for loa in (190, 200))
    lines = desk.refuse("calls", f"call_id,{HEADER}{rows}").splitlines()
    # The refusal, 20 rows, the rest in one line, and the command.
    assert len(lines) == 23


def test_each_alternative_gets_its_own_command(desk):
    said = desk.refuse("calls", f"{HEADER}ALBA,190,01/02/2026 08:00\n")
    commands = [line for line in said.splitlines() if "berthplan import" in line]
    assert [line.partition("file.csv ")[2] for line in commands] == [
        "--date-order dmy",
        "--date-order mdy",
    ]


def merge(desk, query):
    with closing(sqlite3.connect("source.db")) as source:
        source.execute("CREATE TABLE IF NOT EXISTS visits (ship)")
    desk.configure(source_url="sqlite:///source.db", source_query=query)
    merge_source(desk.database, desk.settings, at(0))


def test_the_source_is_not_told_to_use_map(desk):
    merge(desk, "SELECT 'ALBA' AS ship, 190 AS loa")
    [alert] = desk.rows("alerts")
    assert ("'loa'" in alert.message, "--map" in alert.message) == (True, False)
    assert english_in(alert.message) == []


def test_another_language_repeats_no_alert_and_no_import(desk, monkeypatch):
    Path("in").mkdir()
    Path("in/a.csv").write_text(f"{HEADER}ALBA,190,2026-03-03 08:00\n")
    Path("in/b.csv").write_text(f"{HEADER}BORA,long,2026-03-03 08:00\n")
    desk.configure(import_folder="in")
    for language in ("en", "zh"):
        speak(desk, monkeypatch, language)
        for call in desk.calls():
            desk.update(call.call_id, loa_m=199)
        folder = ImportFolder(desk.database, desk.settings)
        folder.look(at(0))
        folder.look(at(0) + SETTLE)
        merge(desk, "SELECT NULL AS ship, 190 AS loa, '2026-03-03 08:00' AS eta")
    alerts = desk.rows("alert_log")
    assert sorted(alert.kind for alert in alerts) == ["import_failed", "source_bad_row"]
    assert [english_in(alert.message) for alert in alerts] == [[], []]
    assert desk.column("loa_m") == [199]
