"""What release 0.1.0 made public. A test here may lock more, but never lets a break through."""

import pytest

from tests.release.outside import Sql, at


@pytest.fixture
def sql(empty_url, cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", empty_url)
    assert cli("init").code == 0
    return Sql(empty_url)


@pytest.fixture
def planned(sql, cli):
    """One berth, planned once: B and then A are committed, C is tentative, and D does not fit."""
    sql.insert("quays", name="main", length_m=240)
    sql.call("A", eta=0)
    sql.call("B", eta=1, hours=5, weight=10)
    sql.call("C", eta=30)
    sql.call("D", eta=2, loa_m=900)
    assert cli("plan", "--at", at(0)).code == 0
    return sql
