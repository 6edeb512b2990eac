"""The import folder, looked at on a clock that the test moves."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from structlog.testing import capture_logs

from berthplan.daemon.files.folder import SETTLE, ImportFolder
from tests.terminal import START

HEADINGS = "call_id,vessel_name,loa_m,eta\n"
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def start(terminal):
    """Starts another daemon's watch on the folder."""
    Path("in").mkdir()
    terminal.configure(import_folder="in")
    return lambda: ImportFolder(terminal.database, terminal.settings)


def drop(name, loa_m, age_s=0, end="\n"):
    path = Path("in", name)
    path.write_text(f"{HEADINGS}A,ALBA,{loa_m},2026-03-02 08:00{end}")
    os.utime(path, (path.stat().st_mtime - age_s,) * 2)
    return path


def settle(folder):
    return folder.look(START) + folder.look(START + SETTLE)


def lengths(terminal):
    return [call.loa_m for call in terminal.rows("vessel_calls")]


@on_sqlite
def test_a_file_is_left_alone_while_it_grows(start, terminal):
    folder, path = start(), drop("list.csv", 190, age_s=999)
    for name in ("list.csv.part", "~$list.xlsx", ".list"):
        drop(name, "x", age_s=9999)
    folder.look(START)
    with path.open("a") as file:
        file.write("B,BORA,200,2026-03-02 09:00\n")
    folder.look(START + SETTLE)
    assert lengths(terminal) == []
    folder.look(START + 2 * SETTLE)
    assert (lengths(terminal), terminal.alerts()) == ([190, 200], set())


def test_each_is_imported_once_and_in_order_by_two_daemons(start, terminal):
    for age_s in range(5):
        drop(f"{age_s}.csv", 190 + age_s, age_s=10 * age_s)
    with capture_logs() as logs, ThreadPoolExecutor() as pool:
        list(pool.map(settle, [start(), start()]))
    imported = sorted(line["file"] for line in logs if line["event"] == "file_imported")
    assert (imported, lengths(terminal)) == ([f"{n}.csv" for n in range(5)], [190])
    terminal.update("A", loa_m=250)
    settle(start())
    assert lengths(terminal) == [250]


@on_sqlite
def test_a_file_that_is_saved_over_is_imported_again(start, terminal):
    folder = start()
    for age_s, loa_m in ((30, 190), (20, 200), (10, 190)):
        drop("list.csv", loa_m, age_s)
        settle(folder)
        assert lengths(terminal) == [loa_m]


@pytest.mark.parametrize(
    ("backend", "end"),
    [
        *((name, "\nB,BORA,x,2026-03-02 09:00\n") for name in ("sqlite", "postgresql", "mariadb")),
        ("sqlite", "\nA,ALBA"),
    ],
)
def test_a_bad_file_raises_one_alert_changes_nothing_and_is_kept(start, terminal, end):
    folder, path = start(), drop("bad.csv", 190, age_s=60, end=end)
    [alert] = settle(folder)
    assert (alert.kind, lengths(terminal), path.exists()) == ("import_failed", [], True)
    assert "bad.csv" in alert.message
    assert settle(start()) == []
    drop("good.csv", 200)
    assert (settle(folder), lengths(terminal), len(terminal.alerts())) == ([], [200], 1)
    path.unlink()
    folder.look(START)
    assert terminal.alerts() == set()


@on_sqlite
@pytest.mark.parametrize("is_latest", [True, False])
def test_new_settings_give_only_the_latest_file_another_try(start, terminal, is_latest):
    drop("no length.csv", "", age_s=60)
    if not is_latest:
        Path("in/later.csv").write_text(HEADINGS)
    settle(start())
    terminal.configure(import_options={"calls": {"defaults": {"loa_m": 180}}})
    settle(start())
    assert (lengths(terminal), len(terminal.alerts())) == (([180], 0) if is_latest else ([], 1))


@on_sqlite
def test_a_folder_that_is_gone(start, terminal):
    folder = start()
    Path("in").rmdir()
    [alert] = settle(folder)
    assert "cannot be read" in alert.message
    Path("in").mkdir()
    settle(folder)
    assert terminal.alerts() == set()
