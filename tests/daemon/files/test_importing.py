"""The `import` command, on every database."""

from datetime import timedelta

import pytest

from berthplan.db import facts
from berthplan.db.records import Call, Closure, Quay, Tide
from tests.terminal import START, at

HEADINGS = "Ship,IMO,LOA,ETA\n"
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


def calls(terminal):
    call_ids = [row.call_id for row in terminal.rows("vessel_calls")]
    with terminal.database.read() as connection:
        return {call.call_id: call for call in facts.read_calls(connection, call_ids)}


def line_up(*days, name="ALBA", imo=""):
    rows = (f"{name},{imo},190,{(START + timedelta(days=day)).isoformat()}\n" for day in days)
    return HEADINGS + "".join(rows)


def days(terminal):
    return {key: (call.eta - START) / timedelta(days=1) for key, call in calls(terminal).items()}


def test_nothing_is_written_twice(bring, terminal):
    terminal.quay("main")
    terminal.quay("aux")
    content = f"call_id,vessel_name,loa_m,eta,quays\n007,远矿一号,189.99,{at(0)},MAIN:30|aux"
    assert "1 added" in bring("calls", content).out
    assert calls(terminal) == {
        "007": Call("007", "远矿一号", 189.99, at(0), quays={"main": 30, "aux": None})
    }
    assert "1 unchanged" in bring("calls", content).out
    assert len(terminal.rows("watched_calls", "call_id <> ''")) == 1


def test_an_update_keeps_what_the_file_leaves_out(bring, terminal):
    terminal.quay("main")
    terminal.quay("aux")
    terminal.call("A", cargo="ore", weight=3, berthed_at=1, quays={"main": 30, "aux": 41})
    assert bring("calls", "call_id,eta,cargo,quays\nA,2026-03-02 05:00,,main").code == 0
    call = calls(terminal)["A"]
    assert (call.eta, call.cargo, call.weight, call.berthed_at) == (at(-1), "ore", 3, at(1))
    assert call.quays == {"main": 30}
    result = bring("calls", "call_id,departed_at\nA,2026-03-02 06:30\nB,2026-03-03 06:30")
    assert "row 2, column 'departed_at': departed_at must be after berthed_at" in result.err
    assert "row 3, column 'call_id': 'B' is new, so it needs vessel_name, " in result.err


@on_sqlite
def test_all_errors_together_and_nothing_stored_unless_asked(bring, terminal):
    terminal.quay("main")
    content = (
        "call_id,vessel_name,loa_m,eta,quays,imo,pinned_from_m\n"
        "A,ALBA,190,2026-03-02 08:00,main,9074728,\n"
        "B,BORA,19000,soon,main,,\n"
        "C,CORA,190,2026-03-02 08:00,mian,,\n"
        "A,DORA,190,2026-03-02 08:00,,,\n"
        "E,EURA,190,2026-03-02 08:00,,,20\n"
    )
    result = bring("calls", content)
    assert result.code == 2
    for place in ("3, column 'loa_m'", "3, column 'eta'", "4, column 'quays'", "5, ", "6, "):
        assert f"row {place}" in result.err
    assert calls(terminal) == {}
    result = bring("calls", content, "--skip-bad-rows")
    assert (result.code, list(calls(terminal))) == (0, ["A"])
    assert "4 skipped" in result.out
    assert "row 2, column 'imo': '9074728' has a wrong IMO check digit" in result.err


@on_sqlite
def test_dry_run(bring, terminal):
    terminal.call("A", vessel_name="ALBA")
    content = 'Navio,LOA,Chegada,Agente\nALBA,200,03/03/2026 10:00,x\nBORA,"190,5",14/03/2026,y'
    before = calls(terminal)
    result = bring("calls", content, "--dry-run")
    lines = [" ".join(line.split()) for line in result.out.splitlines()]
    assert "#2 LOA loa_m decimal comma" in lines
    assert "#4 Agente (not read)" in lines
    assert "BORA-20260314 BORA 190.5 2026-03-14 00:00" in lines
    assert "A ALBA eta 2026-03-02 06:00 2026-03-03 10:00" in lines
    assert (result.code, calls(terminal)) == (0, before)
    result = bring("calls", content.replace("200", "20000"), "--dry-run")
    assert result.code == 2
    assert "decimal comma" in result.out


@on_sqlite
def test_tomorrows_line_up_updates_and_the_next_voyage_is_new(bring, terminal):
    bring("calls", line_up(0))
    bring("calls", line_up(2, 30, name="M/V Alba", imo="9074729"))
    bring("calls", line_up(3, name="RENAMED", imo="9074729"))
    assert days(terminal) == {"ALBA-20260302": 3, "M-V-ALBA-20260401": 30}


@on_sqlite
def test_two_ships_of_one_name_stay_apart(bring, terminal):
    bring("calls", line_up(0, imo="9074729"))
    bring("calls", line_up(0, imo="9176187"))
    assert list(calls(terminal)) == ["ALBA-20260302", "ALBA-20260302-2"]


@on_sqlite
def test_a_shuttles_history_keeps_every_voyage(bring, terminal):
    assert "400 added" in bring("calls", line_up(*range(0, 1200, 3))).out
    assert "400 unchanged" in bring("calls", line_up(*range(0, 1200, 3))).out
    assert "1 added, 1 updated, 1 unchanged" in bring("calls", line_up(1194, 1198, 1201)).out


@on_sqlite
def test_a_bad_row_does_not_give_its_call_to_the_next_voyage(bring, terminal):
    bring("calls", line_up(0))
    bring("calls", line_up(0, 4).replace("190", "19000", 1), "--skip-bad-rows")
    assert sorted(days(terminal).values()) == [0, 4]


@on_sqlite
@pytest.mark.parametrize("is_reported", [True, False])
def test_a_ship_that_has_left_comes_back_as_a_new_call(bring, terminal, monkeypatch, is_reported):
    monkeypatch.setattr("berthplan.daemon.cli.files.system_clock", lambda: at(24))
    terminal.quay()
    terminal.call("A", vessel_name="ALBA")
    if is_reported:
        terminal.update("A", berthed_at=0, departed_at=10)
    else:
        terminal.plan()
    assert "0 added" in bring("calls", line_up(0)).out
    bring("calls", line_up(1))
    # With no report, a day's slip is likelier than a new voyage; three days are not.
    assert days(terminal) == ({"A": 0, "ALBA-20260303": 1} if is_reported else {"A": 1})
    if not is_reported:
        bring("calls", line_up(4))
        assert days(terminal) == {"A": 1, "ALBA-20260306": 4}


@on_sqlite
def test_a_voyage_number_is_the_id_unless_it_is_used_again(bring, terminal):
    headings = "Voyage,Ship,LOA,ETA\n"
    bring("calls", headings + "01,ALBA,190,2026-03-02 06:00\n01,BORA,190,2026-03-03 06:00")
    bring("calls", headings + "01.0,ALBA,190,2026-03-12 06:00\n01,BORA,190,2026-03-04 06:00")
    bring("calls", headings + "02,ALBA,190,2026-03-14 06:00\n01,ALBA,190,2027-03-02 06:00")
    assert days(terminal) == {"01": 10, "BORA-20260303": 2, "02": 12, "ALBA-20270302": 365}


@on_sqlite
def test_quays(bring, terminal):
    bring("quays", "name,length_m,depth_m,cargoes\nmain,640,15.5,ore:3000|coal\naux,400,,")
    result = bring("quays", "name,default_handling_hours,cargoes\nmain,36,ore|lime\naux,,")
    assert "1 updated, 1 unchanged" in result.out
    with terminal.database.read() as connection:
        assert facts.read_quays(connection) == (
            Quay("aux", 400),
            Quay("main", 640, 15.5, None, None, 36, {"ore": 3000, "lime": None}),
        )


def test_closures_are_not_doubled(bring, terminal):
    terminal.quay("main", 640)
    content = (
        "Berth,From,To,From (m),To (m),Reason\nmain,2026-03-02 06:00,2026-03-03 06:00,0,90,x\n"
    )
    content += "main,2026-03-02 06:00,2026-03-02 08:00,,,\n"
    assert "2 added" in bring("closures", content).out
    assert "2 unchanged" in bring("closures", content).out
    assert "1 updated" in bring("closures", content.replace("03-03", "03-04")).out
    with terminal.database.read() as connection:
        assert facts.read_closures(connection, START) == (
            Closure("main", at(0), at(48), 0, 90, "x"),
            Closure("main", at(0), at(2)),
        )
    error = bring("closures", content.replace("03-03", "03-01").replace(",0,", ",700,")).err
    for cause in ("after starts_at", "past from_m", "past the end of the quay"):
        assert cause in error


def test_tides_are_not_doubled(bring, terminal):
    content = "日期,时间,潮高(cm)\n2026-03-02,06:00,425\n2026-03-02,12:00,-30\n"
    assert "2 added" in bring("tides", content).out
    assert "1 updated, 1 unchanged" in bring("tides", content.replace("425", "410")).out
    with terminal.database.read() as connection:
        assert facts.read_tides(connection, at(0), at(9)) == (
            Tide(at(0), 4.1),
            Tide(at(6), -0.3),
        )


@on_sqlite
def test_a_tide_that_another_program_spelt_its_own_way(bring, terminal):
    terminal.execute("INSERT INTO tides VALUES ('2026-03-02T14:00+08:00', 1)")
    bring("tides", "Date Time,Height\n2026-03-02 06:00,2")
    assert [row.height_m for row in terminal.rows("tides")] == [2]


@pytest.mark.parametrize("backend", ["postgresql"])
def test_an_account_that_may_only_write_calls_can_still_import_them(bring, terminal, monkeypatch):
    role = terminal.database.url.database
    terminal.execute(f"CREATE ROLE {role} LOGIN PASSWORD '{role}'")
    try:
        terminal.execute(
            f"GRANT ALL ON vessel_calls, call_quays, quays, berthplan_version TO {role}"
        )
        url = terminal.database.url.set(username=role, password=role)
        monkeypatch.setenv("BERTHPLAN_DATABASE_URL", url.render_as_string(hide_password=False))
        content = f"call_id,Ship,LOA,ETA,Status\nA,ALBA,190,{START},Berthed"
        for said in ("1 added", "1 unchanged"):
            assert said in bring("calls", content).out
    finally:
        terminal.execute(f"DROP OWNED BY {role}")
        terminal.execute(f"DROP ROLE {role}")
