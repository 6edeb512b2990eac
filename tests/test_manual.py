"""The manual tells the truth: its examples run, and its reference is complete."""

import re
from datetime import UTC, datetime
from pathlib import Path

import pytest
import sqlalchemy as sa
import typer.main

from berthplan.daemon.cli.app import make_app
from berthplan.daemon.settings import Settings, load_settings
from berthplan.db import tables
from berthplan.db.engine import Database
from tests import messages
from tests.docs import ROOT, blocks, commands, read, run_sql
from tests.terminal import Terminal

PAGES = sorted(
    str(page.relative_to(ROOT))
    for pattern in ("*.md", "docs/*.md", "daemon/web/guides/*.md")
    for page in ROOT.glob(pattern)
)


def follow(page, url, cli, monkeypatch, skip=()):
    """Do all that the page shows, in order."""
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", url)
    database = Database(url)
    for tags, body in blocks(page):
        if tags == ["sh"]:
            for arguments in commands(body):
                if arguments[0] not in skip:
                    result = cli(*arguments)
                    assert result.code == 0, (arguments, result.err)
        elif tags == ["sql"]:
            for statement, count in run_sql(database, body):
                assert count > 0, statement
    return Terminal(database)


def test_sql_and_commands(empty_url, cli, monkeypatch):
    terminal = follow("docs/sql.md", empty_url, cli, monkeypatch)
    stays = terminal.stays()
    assert set(stays) == {"V1", "V2", "V3", "V4", "V5"}
    assert stays["V1"][2] == 1, "it waits an hour for the tide"
    assert stays["V2"] == ("aux", 15, pytest.approx(4 / 3), pytest.approx(18 + 2 / 3))
    assert stays["V4"] == ("aux", 250, 29.5, 39.5)
    kinds = {call_id: kind for call_id, (kind, _) in terminal.releases().items()}
    assert kinds == {"V2": "amended", "V3": "broken", "V5": "operator"}


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_readme(empty_url, cli, monkeypatch):
    # In a day's last hour the vessel would berth tomorrow, and so be tentative.
    monkeypatch.setenv("BERTHPLAN_DAY_START", f"{datetime.now(UTC):%H}:00")
    # `run` never ends; the service's own tests start it.
    terminal = follow("README.md", empty_url, cli, monkeypatch, skip=["run"])
    assert [row.call_id for row in terminal.rows("committed_plan")] == ["V1"]


@pytest.mark.parametrize("backend", ["sqlite"])
def test_replaying(empty_url, cli, monkeypatch):
    Path("quays.csv").write_text("name,length_m\nmain,640\n")
    Path("calls.csv").write_text("vessel_name,loa_m,eta,handling_hours\nA,190,2026-03-14 08:00,9\n")
    assert not follow("docs/replay.md", empty_url, cli, monkeypatch).database.file.exists()


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_weeks_ahead(terminal, cli, monkeypatch):
    terminal.quay(length_m=640)
    terminal.call("A", eta=200)
    assert len(follow("docs/rules.md", terminal.url, cli, monkeypatch).rows("outlook")) == 1


def test_every_settings_example_is_valid():
    examples = [body for page in PAGES for tags, body in blocks(page) if tags == ["toml"]]
    assert examples
    for example in examples:
        Path("berthplan.toml").write_text(example, "utf-8")
        assert load_settings() != Settings()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", read(page)):
        linked = (ROOT / page).parent / target if target else ROOT / page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_reference_names_every_setting_and_public_column(database):
    inspector = sa.inspect(database.engine)
    written = [
        "quays",
        "quay_cargoes",
        "vessel_calls",
        "call_quays",
        "closures",
        "tides",
        "release_requests",
        "movement_rules",
        "stocks",
        "vessels",
    ]
    names = {*Settings.model_fields, *written, *tables.VIEWS}
    for table in (*written, *tables.VIEWS):
        names |= {column["name"] for column in inspector.get_columns(table)}
    assert {name for name in names if f"`{name}`" not in read("docs/reference.md")} == set()


@pytest.mark.parametrize("code", ["en", "zh"])
def test_the_guide_names_only_what_the_page_shows(code):
    catalogue = messages.read("zh")
    shown = {
        entry.id if code == "en" else entry.string for entry in catalogue if not entry.pluralizable
    }
    named = set(re.findall(r"\*\*(.+?)\*\*", read(f"daemon/web/guides/{code}.md")))
    assert len(named) > 40
    assert named - shown == set()


def command_paths(command, path=()):
    """Each command that can be run, with the words that lead to it."""
    if not hasattr(command, "commands"):
        yield path, command
    for name, inner in getattr(command, "commands", {}).items():
        yield from command_paths(inner, (*path, name))


def manual_of(path):
    """The command's rows in the reference's table, and the pages that they link to."""
    section = read("docs/reference.md").partition("\n## Commands\n")[2].partition("\n## ")[0]
    text = "".join(
        row
        for row, first_cell in re.findall(r"(?m)^(\| (.*?) \|.*)", section)
        if set(path) <= set(" ".join(re.findall(r"`(.*?)`", first_cell)).split())
    )
    text += "".join(read(f"docs/{page}") for page in re.findall(r"\]\(([\w-]+\.md)", text))
    if path[0] != "import" and "options of `import`" in text:
        text += manual_of(("import", "calls"))
    return text


def test_the_manual_names_every_command_and_its_options():
    for path, command in command_paths(typer.main.get_command(make_app())):
        manual = manual_of(path)
        assert manual, path
        options = {name for option in command.params for name in option.opts if name[0] == "-"}
        assert options - set(re.findall(r"--\w[\w-]*", manual)) == set(), path
