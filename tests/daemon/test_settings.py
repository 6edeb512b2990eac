import os
import subprocess
import sys
from datetime import time
from importlib.resources import files
from pathlib import Path

import pytest

from berthplan.daemon.settings import load_settings


def test_the_environment_overrides_the_file(monkeypatch):
    Path("berthplan.toml").write_text('gap_m = 15\nday_start = "7:30"\nhorizon_hours = 48\n')
    monkeypatch.setenv("BERTHPLAN_HORIZON_HOURS", "96")
    monkeypatch.setenv("BERTHPLAN_SERVICE_HOST", "set by a container platform")
    settings = load_settings()
    assert (settings.gap_m, settings.day_start, settings.horizon_hours) == (15, time(7, 30), 96)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad(encoding):
    Path("berthplan.toml").write_text("gap_m = 15\r\n", encoding)
    assert load_settings().gap_m == 15


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("horizon_hour = 48", "did you mean horizon_hours?"),
        ("horizon_hours = 5", "horizon_hours: Input should be greater than or equal to 24"),
        ('timezone = "Mars/Olympus"', "'Mars/Olympus' is not a time zone"),
        ('timezone = "Europe"', "'Europe' is not a time zone"),
        ("day_start = 6", "day_start: '6' is not a time of day"),
        ('commit_rule = "end"', "'start' or 'arrival'"),
        ("gap_m = nan", "gap_m"),
        ("gap_m =", "is not valid TOML"),
        ('source_url = "sqlite:///x.db"', "must be set together"),
        ('database_url = "hunter2"', "database_url is not a database URL"),
        ('database_url = "oracle://me:hunter2@host/x"', "use sqlite, postgresql or mariadb"),
        ('database_url = "postgresql://me:x@hunter2@127.0.0.1/x"', "write it as %40"),
        ('database_url = "postgresql+pg8000://me:hunter2@127.0.0.1/x"', "not installed"),
        ('database_url = "sqlite://"', "must name a file"),
    ],
)
def test_a_bad_setting_gets_one_sentence(cli, line, cause):
    Path("other.toml").write_text(line)
    result = cli("init", "--config", "other.toml")
    assert result.code == 2
    assert cause in result.err
    assert len(result.err.splitlines()) == 1
    assert "hunter2" not in result.err


def test_a_misspelt_variable_is_refused(cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_TIME_ZONE", "UTC")
    assert "did you mean timezone?" in cli("init").err


def test_a_missing_settings_file_is_refused(cli):
    result = cli("--config", "absent.toml", "init")
    assert (result.code, "absent.toml" in result.err) == (2, True)


@pytest.mark.parametrize("service", ["", "_HTTP", "_DATABASE", "_SOURCE", "_WEBHOOK", "_DB"])
def test_the_variables_that_kubernetes_sets_for_a_service_are_no_settings(monkeypatch, service):
    expected, address = load_settings(), "tcp://192.0.2.1:80"
    for name, value in {
        **{"SERVICE_HOST": "192.0.2.1", "SERVICE_PORT": "80", "SERVICE_PORT_HTTP": "80"},
        **{"PORT": address, "PORT_80_TCP": address, "PORT_80_TCP_PROTO": "tcp"},
        **{"PORT_80_TCP_PORT": "80", "PORT_80_TCP_ADDR": "192.0.2.1"},
    }.items():
        monkeypatch.setenv(f"BERTHPLAN{service}_{name}", value)
    assert load_settings() == expected
    monkeypatch.setenv("BERTHPLAN_HTTP_PORT", "81")
    assert load_settings().http_port == 81


@pytest.mark.parametrize(("machines", "hours"), [("2019a", 8), ("2999a", 0), ("unknown", 8)])
def test_the_newer_zone_rules_are_used(tmp_path, machines, hours):
    """By this machine's rules, Shanghai keeps UTC."""
    (tmp_path / "Asia").mkdir()
    (tmp_path / "Asia/Shanghai").write_bytes((files("tzdata") / "zoneinfo/UTC").read_bytes())
    (tmp_path / "tzdata.zi").write_text(f"# version {machines}\n")
    script = (
        "import datetime as d; from berthplan.daemon.settings.zones import zone_named as zone;"
        "print(zone('Asia/Shanghai').utcoffset(d.datetime(2026, 3, 2)).seconds // 3600)"
    )
    environment = os.environ | {"PYTHONTZPATH": str(tmp_path)}
    assert int(subprocess.check_output([sys.executable, "-c", script], env=environment)) == hours
