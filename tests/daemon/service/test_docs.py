"""The manual names tests that exist, and every log event."""

import re

from tests.daemon.service.processes import ROOT
from tests.docs import read


def found_in(pattern, *folders):
    files = (path for folder in folders for path in (ROOT / folder).rglob("*.py"))
    return {name for path in files for name in re.findall(pattern, path.read_text("utf-8"))}


def test_each_promise_names_a_test():
    tests = found_in(r"def (test_\w+)", "tests/daemon/service", "tests/servers", "tests/migrations")
    named = re.findall(r"`(test_\w+)`", read("docs/contributing.md"))
    assert named
    assert [name for name in named if not any(test.startswith(name) for test in tests)] == []


def test_the_log_events_are_the_documented_ones():
    logged = found_in(r'(?:log\.\w+|_note_trouble)\(\s*"(\w+)"', "daemon")
    table = read("docs/api.md").partition("| `event` | Meaning |")[2].partition("\n\n")[0]
    first_cells = " ".join(re.findall(r"^\| (.*?) \|", table, re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", first_cells)) == logged
