"""What the releases made public. A test here may lock more, but never lets a break through."""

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


@pytest.fixture
def works(sql, cli):
    """One berth with the rules and terms that came with schema 0008, planned once.

    A is committed: it works for 10 hours, owes demurrage, and waits 2 more to sail. B is tentative
    and earns despatch. Both have handling times of their own, so no unloader's rate times them.
    """
    sql.insert("quays", name="main", length_m=240, unloaders=3, unloader_rate_tph=1000)
    evening = {"from_time": "18:00", "to_time": "23:00"}
    sql.insert("movement_rules", name="evening", applies_to="sailing", **evening)
    stock = {"tonnes": 48_000, "use_tpd": 12_000, "minimum_tonnes": 12_000}
    sql.insert("stocks", cargo="coal", counted_at=at(0), **stock)
    terms = {"demurrage_per_day": 24_000, "despatch_per_day": 12_000}
    sql.call("A", eta=0, min_unloaders=2, laytime_hours=5, turn_hours=1, **terms)
    sql.call("B", eta=26, cargo="ore", tonnes=20_000, draft_m=11, laytime_tpd=30_000, **terms)
    assert cli("plan", "--at", at(0)).code == 0
    return sql


@pytest.fixture
def succeed(cli):
    def run(*arguments):
        result = cli(*arguments)
        assert result.code == 0, (arguments, result.err)
        return result.out

    return run
