"""The short version of `chaos.py`, and proof that its audit can fail."""

import random

import pytest

from tests.daemon.service import chaos
from tests.daemon.service.audit import audit
from tests.migrations.killing import kill_upgrades


@pytest.mark.parametrize(
    ("backend", "commitments"),
    [("sqlite", "fixed"), ("sqlite", "live"), ("postgresql", "live"), ("mariadb", "live")],
)
def test_killed_daemons_leave_no_day_lost_doubled_or_partial(
    terminal, planners, backend, commitments
):
    terminal.configure(commitments=commitments)
    assert chaos.kill_daemons(terminal, planners, 4, random.Random(backend)) >= 2


def test_four_planners_that_race_make_one_run(terminal, planners, backend):
    terminal.configure(commitments="live")
    assert chaos.race_planners(terminal, planners, 2, random.Random(backend)) == 2


def test_imports_outlooks_and_pruning_that_are_killed_or_race(terminal, planners, backend):
    terminal.configure(commitments="live")
    assert chaos.disturb_chores(terminal, planners, 8, random.Random(backend)) == 1


def test_killed_upgrades_lose_nothing(backend, tmp_path):
    assert kill_upgrades(backend, tmp_path, 1, random.Random(backend)).total() == 1


@pytest.mark.parametrize("backend", ["sqlite"])
@pytest.mark.parametrize(
    "damage",
    [
        "DELETE FROM commitments WHERE commitment_id = 1",
        "DELETE FROM run_inputs WHERE run_id = 2",
        "DELETE FROM run_carry_over",
        "UPDATE commitments SET standing = NULL, released_run_id = 2, release_kind = 'moved',"
        " release_reason = '' WHERE commitment_id = 1",
        "UPDATE runs SET status = 'failed', revision = NULL WHERE run_id = 2",
        "UPDATE runs SET planning_day = '2026-03-04' WHERE run_id = 2",
        "UPDATE commitments SET quay = 'main', from_m = 0",
    ],
)
def test_the_audit_finds_damage(terminal, damage):
    chaos.fill(terminal, 2, random.Random(1))
    terminal.plan(0)
    terminal.plan(24)
    audit(terminal)
    terminal.execute(damage)
    with pytest.raises(AssertionError):
        audit(terminal)
