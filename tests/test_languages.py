"""Every catalogue is whole, and nothing but the wording depends on the language."""

import re
from datetime import timedelta
from io import BytesIO
from string import Formatter
from zoneinfo import ZoneInfo

import openpyxl
import pytest
from babel.messages.catalog import Catalog

from berthplan.daemon.chart import dates
from berthplan.daemon.chart.wording import plain
from berthplan.db import rewind
from berthplan.db.language import ENGLISH, languages, use_language
from tests import messages
from tests.daemon.web.people import add_user, app_at, change, signed_in
from tests.english import english_in
from tests.terminal import at

SHANGHAI = ZoneInfo("Asia/Shanghai")
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


def placeholders(text):
    return {(name, form) for _, name, form, _ in Formatter().parse(text) if name is not None}


def faults_of(catalogue, wanted):
    """`wanted` has each message's forms: itself, and its plural if it has one."""
    found = {entry.id if entry.pluralizable else (entry.id,): entry for entry in catalogue}
    yield from (f"unused: {forms}" for forms in found.keys() - wanted - {("",)})
    for forms in wanted:
        entry = found.get(forms)
        texts = (entry.string if entry.pluralizable else [entry.string]) if entry else [""]
        if not all(texts) or entry.fuzzy:
            yield f"no translation: {forms}"
        elif any(placeholders(text) != placeholders(forms[-1]) for text in texts):
            yield f"other placeholders: {forms}"
        # A translation goes into the page unescaped, and some go into its attributes.
        elif any(
            markup(text) - markup(forms[-1]) or tags(text) != tags(forms[-1]) for text in texts
        ):
            yield f"other markup: {forms}"


def markup(text):
    return set(text) & set('<"&')


def tags(text):
    return sorted(re.findall(r"</?\w+>", text))


@pytest.fixture(scope="module")
def uses():
    return list(messages.uses())


@pytest.mark.parametrize("code", [code for code in languages() if code != ENGLISH])
def test_each_message_has_a_translation_with_its_placeholders(code, uses):
    faults = list(faults_of(messages.read(code), {use.forms for use in uses}))
    assert faults == [], "Run `python -m tests.messages`, and translate what it adds."


@pytest.mark.parametrize(
    ("translation", "fault"),
    [
        ("", "no translation"),
        ("在 {berth}", "other placeholders"),
        ("在 {quay:g}", "other placeholders"),
        ("在 <b>{quay}</b>", "other markup"),
    ],
)
def test_a_bad_translation_is_found(translation, fault):
    catalogue = Catalog("zh")
    catalogue.add("at {quay}", translation)
    assert list(faults_of(catalogue, {("at {quay}",)})) == [f"{fault}: ('at {{quay}}',)"]


def test_each_message_is_given_the_values_that_it_names(uses):
    for forms, file, values in uses:
        names = {name for name, _ in placeholders(forms[-1])} - ({"count"} if forms[1:] else set())
        assert values is None or names == values, (file, forms)


def test_an_unknown_language_is_refused(cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_LANGUAGE", "zh-CN")
    result = cli("show")
    assert (result.code, result.err) == (2, "Bad setting language: 'zh-CN' is not one of en, zh.\n")


@pytest.fixture
def troubled(terminal):
    """A terminal with many kinds of alert and reason. All of its own text is Chinese."""
    terminal.quay("主", 640, depth_m=15)
    terminal.insert("stocks", cargo="煤", tonnes=10, counted_at=-400, use_tpd=100)
    terminal.insert("movement_rules", name="白天", from_time="06:00")
    terminal.close(20, 30, "主", kind="no_work", reason="雨")
    for call_id, values in {
        "甲": {"berthed_at": 0, "berthed_from_m": 10, "etd": -5, "tonnes_left": 9},
        "乙": {"arrived_at": 90, "berthed_quay": "主", "demurrage_per_day": 5},
        "丙": {"draft_m": 20},
        "丁": {"loa_m": 400, "depart_by": 3, "demurrage_per_day": 900, "laytime_hours": 4},
        "戊": {"loa_m": 400, "follows": "无"},
    }.items():
        terminal.call(call_id, vessel_name=f"{call_id}号", **values)
    return terminal


def test_another_language_rewords_the_alerts_and_raises_none_twice(troubled):
    troubled.plan(1)
    before = {row.alert_id: (row.kind, row.raised_at) for row in troubled.rows("alerts")}
    assert len(before) >= 10
    use_language("zh")
    troubled.replan(1.1)
    alerts = troubled.rows("alerts")
    assert {row.alert_id: (row.kind, row.raised_at) for row in alerts} == before
    assert len(troubled.rows("alert_log")) == len(before)
    assert english_in(" ".join(row.message for row in alerts), least=2) == []
    assert troubled.why_revise(1.1) is None


@on_sqlite
def test_the_planner_s_commands_speak_chinese(troubled, cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", troubled.url)
    monkeypatch.setenv("BERTHPLAN_LANGUAGE", "zh")
    now = ("--at", at(1).isoformat())
    for arguments in (
        ("plan", *now),
        *(("explain", call_id) for call_id in "甲乙丙丁戊"),
        ("replan", *now, "--dry-run", "--cancel", "丁"),
        ("outlook", *now),
        ("quote", "closure", "hours=5", *now),
        ("set", "戊", "draft_m=9"),
        ("release", "丁", "--reason", "船代要求"),
    ):
        result = cli(*arguments)
        assert result.code == 0, result.err
        assert english_in(result.out, ["UTC", "USD", "etd"], least=1) == [], arguments


@on_sqlite
def test_a_resharing_is_known_as_one_in_chinese(terminal):
    terminal.configure(language="zh")
    use_language("zh")
    terminal.quay(length_m=640, unloaders=3, unloader_rate_tph=1000)
    terminal.call("A", hours=None, loa_m=280, tonnes=90_000)
    terminal.plan()
    terminal.call("B", eta=3, hours=None, loa_m=280, tonnes=9_000, weight=9)
    terminal.replan(2)
    assert "重配卸船机" in app_at(terminal).test_client().get("/?call=A").text

    with terminal.database.write() as connection:
        rewind.withdraw_runs_from(connection, 2)
    assert terminal.rows("commitments", "was_reshared = 1") == []


@on_sqlite
def test_files_for_people_are_chinese_and_those_for_programs_are_not(terminal):
    terminal.configure(language="zh")
    terminal.quay("主")
    terminal.call("甲", hours=2, vessel_name="甲号", demurrage_per_day=9, laytime_hours=1)
    add_user(terminal, "安")
    web = signed_in(app_at(terminal), "安")
    terminal.plan()
    terminal.update("甲", berthed_at=0, departed_at=2)
    terminal.replan(3)
    book = openpyxl.load_workbook(BytesIO(web.get("/report.xlsx").data))
    cells = [str(cell) for sheet in book for row in sheet.values for cell in row if cell]
    assert "甲号" in cells
    assert english_in("|".join([*book.sheetnames, *cells]), ["UTC", "USD"], least=1) == []
    [stay] = web.get("/plan.json").json
    assert (stay["call_id"], stay["status"], stay["basis"]) == ("甲", "committed", "planned")


@pytest.mark.parametrize("code", languages())
def test_each_time_that_the_page_writes_is_read_back(code):
    use_language(code)
    token = dates.PRESENT.set(at(0))
    for days in range(-400, 400, 7):
        moment = (at(2) + timedelta(days=days)).astimezone(SHANGHAI)
        typed = dates.stamp(moment, SHANGHAI)
        assert dates.as_iso(typed, at(0), SHANGHAI) == f"{moment:%Y-%m-%d %H:%M}", typed
        assert dates.weekday_named(typed) == moment.weekday()
    dates.PRESENT.reset(token)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("3月2日 08:00", "2026-03-02 08:00"),
        ("３月２日８：００", "2026-03-02 08:00"),
        ("03月02日 8:00", "2026-03-02 08:00"),
        ("2027年11月1日周一 23:30", "2027-11-01 23:30"),
        ("10月1日 06:00", "2025-10-01 06:00"),
        ("2 Mar 08:00", "2026-03-02 08:00"),
        ("3月2号 星期一 08:00", "2026-03-02 08:00"),
        ("现在", "now"),
        # These are left to be refused, since a guess could be hours or months wrong.
        ("3月2日 下午3:00", "3月2日 下午3:00"),
        ("26年3月 08:00", "26年3月 08:00"),
        ("12026 Mar 08:00", "12026 Mar 08:00"),
        ("23.12", "23.12"),
        ("明天 08:00", "明天 08:00"),
        ("13月2日 08:00", "13月2日 08:00"),
        ("2月30日 08:00", "2月30日 08:00"),
    ],
)
def test_typed_chinese_times(typed, read):
    use_language("zh")
    assert dates.as_iso(typed, at(0), SHANGHAI) == read


def test_the_page_names_columns_and_times_inside_a_chinese_sentence():
    use_language("zh")
    sentence = "未收到 2026-03-02 08:00 的靠泊报告。请报告 berthed_at，而不是“eta”。"
    said = "未收到 3月2日 周一 08:00 的靠泊报告。请报告“实际靠泊”，而不是“eta”。"
    assert plain(sentence, SHANGHAI) == said


@pytest.mark.parametrize(
    "sentence", ["It waits for Viñeta (D1).", "海 “一” 号 (D1): gone.", "cargo star (D1): gone."]
)
def test_the_page_leaves_ships_names_alone(sentence):
    assert plain(sentence, SHANGHAI) == sentence


@on_sqlite
def test_forms_take_chinese_numbers_and_offer_the_year_that_a_file_lacks(terminal):
    terminal.configure(language="zh")
    terminal.quay()
    terminal.call("A")
    add_user(terminal, "安")
    web = signed_in(app_at(terminal), "安")
    web.post("/edit", data=change("A", {"tonnes": ""}, tonnes="１６.8万"))
    assert terminal.rows("vessel_calls")[0].tonnes == 168_000
    file = BytesIO("船名,船长,预计到港\n海丰,190,3月9日 08:00".encode()), "船期.csv"
    answer = web.post("/upload", data={"file": file}).text
    assert 'name="year"' in answer.partition('id="more-reading"')[0]
