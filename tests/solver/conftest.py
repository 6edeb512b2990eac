import csv
from pathlib import Path

import pytest

from berthplan.solver import problem_from_json

from .random_problems import PLAIN_PYTHON

INSTANCES = Path(__file__).parents[2] / "benchmarks" / "instances"


@pytest.fixture
def instances():
    """Loads a synthetic set as `{name: (problem, cheapest known cost)}`."""
    if PLAIN_PYTHON:
        pytest.skip("Whole days are too slow in plain Python")

    def load(folder):
        with (INSTANCES / folder / "reference.csv").open() as file:
            costs = {row["name"]: int(row["best"]) for row in csv.DictReader(file)}
        return {
            name: (problem_from_json((INSTANCES / folder / f"{name}.json").read_bytes()), cost)
            for name, cost in costs.items()
        }

    return load
