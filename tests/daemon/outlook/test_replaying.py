import csv
import json
import random
from pathlib import Path

import pytest

from tests.terminal import at


@pytest.fixture
def replay(cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_COMMITMENTS", "live")
    chance = random.Random(1)
    Path("quays.csv").write_text("name,length_m\nmain,460\n")
    with Path("calls.csv").open("w") as file:
        rows = [(f"S{n}", f"S{n}", 200, at(14 * n), chance.randint(8, 20)) for n in range(24)]
        csv.writer(file).writerows(
            [("call_id", "vessel_name", "loa_m", "eta", "handling_hours"), *rows]
        )
    return lambda *options: cli("replay", "calls.csv", "--quays", "quays.csv", *options)


def test_ranges_are_scored_and_the_plans_stay_the_same(replay):
    def figures(*options):
        return json.loads(replay("--json", "--policies", "rolling,dispatch", *options).out)

    wrong, right = figures("--outlook", "--eta-error", 9), figures("--outlook")
    assert "outlook_hit_share" not in wrong["dispatch"]
    assert 0.5 < wrong["rolling"].pop("outlook_hit_share") < right["rolling"]["outlook_hit_share"]
    assert wrong["rolling"].pop("outlook_range_hours") > right["rolling"]["outlook_range_hours"]
    assert wrong == figures("--eta-error", 9)


def test_it_needs_the_rolling_policy(replay):
    assert "needs the policy rolling" in replay("--outlook", "--policies", "dispatch").err
