import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.daemon.chart import samples


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def terminal(terminal, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    return terminal


def words_in(svg_file):
    return " ".join(ElementTree.parse(svg_file).getroot().itertext())


def test_chart_writes_the_latest_run_or_the_one_named(terminal, cli):
    samples.queue(terminal)
    samples.plan(terminal, 24)
    assert cli("chart", "new.svg").out == "Wrote the chart to new.svg.\n"
    assert cli("chart", "old.SVG", "--run", 1).code == 0
    assert "MV A" not in words_in("new.svg")
    assert "MV A" in words_in("old.SVG")


def test_the_html_file_refers_to_nothing_outside_itself(terminal, cli):
    samples.queue(terminal)
    assert cli("chart", "plan.html").code == 0
    html = Path("plan.html").read_text("utf-8")
    targets = set(re.findall(r'(?:href="|src="|url\()([^")]*)', html))
    assert len(targets) > 3
    assert targets <= {f"#{name}" for name in re.findall(r' id="([^"]*)"', html)}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["plan.png"], ".svg or .html"),
        (["missing/plan.svg"], "Cannot write missing/plan.svg"),
        (["plan.svg", "--run", 9], "no committed run 9"),
    ],
)
def test_chart_refuses_bad_input(terminal, cli, arguments, cause):
    samples.queue(terminal)
    result = cli("chart", *arguments)
    assert result.code == 2
    assert cause in result.err
    assert not Path(arguments[0]).exists()


def test_chart_says_how_to_get_a_plan(terminal, cli):
    result = cli("chart", "plan.svg")
    assert result.code == 2
    assert "berthplan plan" in result.err


def test_markup_stays_text_in_the_terminal(terminal, cli):
    terminal.quay()
    terminal.call("A", vessel_name=f"{samples.MARKUP}\x1b[2J")
    terminal.close(-1, 3, reason=samples.MARKUP)
    terminal.quay("grain")
    terminal.execute("INSERT INTO quay_cargoes (quay, cargo) VALUES ('grain', 'wheat')")
    terminal.update("A", cargo=samples.MARKUP)
    samples.plan(terminal)
    assert f"{samples.MARKUP}\\x1b[2J" in cli("show").out
    explanation = cli("explain", "A").out
    assert f"does not take {samples.MARKUP}" in explanation
    assert f"closure of main ({samples.MARKUP})" in explanation
