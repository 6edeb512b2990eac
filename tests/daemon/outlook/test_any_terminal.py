"""Seeded terminals with all features mixed. The last check, which shares no code, is the judge."""

import os
import random
from dataclasses import replace

import numpy as np
import pytest

from berthplan.daemon.checking import check_plan
from berthplan.daemon.errors import RunError
from berthplan.daemon.outlook.futures import play
from berthplan.daemon.outlook.making import later_stays, make_outlook, plan_in
from berthplan.daemon.outlook.quoting import quote_days
from berthplan.daemon.outlook.stage import Stager
from berthplan.daemon.outlook.stocks import StockFutures
from berthplan.daemon.planning import stock
from berthplan.daemon.planning.days import day_due
from berthplan.daemon.planning.draft import draft_plan
from berthplan.daemon.planning.facts.review import review_facts
from berthplan.daemon.planning.laytime import laytime_of
from berthplan.daemon.planning.revising import after
from berthplan.db.records import EtaRecord, Stock
from tests.daemon.planning import lives
from tests.daemon.planning import test_any_facts as absurd
from tests.terminal import at, why_revise

SEEDS = range(int(os.environ.get("SENSIBLE_SEEDS", "12")))


def with_later_calls(seed):
    """The last day of a life, with calls and closures for the week past its horizon."""
    chance, day = random.Random(seed), lives.life_of(seed, ["fixed", "live"][seed % 2])[-1]
    calls, closures = list(day.stored.calls), list(day.stored.closures)
    for number in range(14):
        due, others = day.now + 75 + chance.randint(0, 150), [call.call_id for call in calls]
        call = lives.some_call(chance, f"L{number}", due, others)
        calls.append(replace(call, pinned_at=None))
        closures += [lives.some_closure(chance, due + 40)] * (chance.random() < 0.25)
    return day, replace(day.stored, calls=tuple(calls), closures=tuple(closures))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_later_stays_keep_every_rule_and_no_ship_is_forgotten(seed):
    day, snapshot = with_later_calls(seed)
    now, end = at(day.now), at(day.now + 42 * 24)
    review = review_facts(snapshot, day.settings, now)
    planned, left_out = plan_in(review)
    later, no_place = later_stays(review, planned, left_out, end)
    assert len(later) >= 8
    if why_revise(day.stored, day.settings, now) is None:
        kept = plan_in(review_facts(day.stored, day.settings, now))[0]
        assert {stay.place for stay in day.stored.tentative} <= {stay.place for stay in kept}
    stays, promises = [*planned, *later], review.standing.values()
    faults = []
    try:
        check_plan(review.facts.snapshot, day.settings, now, stays, promises, no_place, end)
    except RunError as error:
        faults = str(error).split("; ")
    # Past the plan, a stoppage takes whole periods, so work may pause for a little too long.
    assert [fault for fault in faults if "worked by 0 of the unloaders" not in fault] == []


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_the_sums_over_all_futures_are_those_of_the_planner(seed):
    day, snapshot = with_later_calls(seed)
    count = Stock("ore", 50_000, at(0), 20_000, 20_000)
    review = review_facts(
        replace(snapshot, stocks=(count,), closures=day.stored.closures), day.settings, at(day.now)
    )
    futures, port = play(Stager(at(2000)).after_plan(review, *plan_in(review))), review.facts.port
    stays = {stay.call_id: stay for stay in futures.stage.fixed}
    landings = [*snapshot.landings, *stock.landings_of(port.calls.values(), stays, port)]
    for column, call in enumerate(futures.calls[: len(futures.stage.calls)]):
        first, last = (futures.moment_of(t[5, column]) for t in (futures.berth, futures.work_end))
        landings += [stock.Landing(call.call_id, "ore", call.tonnes, first, last)] * bool(
            call.tonnes
        )
        if laytime := laytime_of(call):
            late = futures.moment_of(futures.late[5, column]) - futures.moment_of(0)
            amount = replace(laytime, ends_at=laytime.ends_at + late).amount(last)
            assert futures.demurrage[5, column] == pytest.approx(amount, abs=1)
    levels = StockFutures(futures, count, at(400)).levels[5]
    exact = [stock.level_at(count, landings, futures.moment_of(h)) for h in range(len(levels))]
    assert np.allclose(levels, exact, atol=10)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_facts_give_an_outlook_and_a_quote(seed):
    chance = random.Random(seed)
    settings, snapshot, now = absurd.some_settings(chance), absurd.some_port(chance), 0
    for _ in range(8):
        now += chance.choice([0.25, 1, 3.5, 9, 30])
        snapshot = absurd.disturbed(snapshot, chance, now)
        if chance.random() < 0.7:
            plan = draft_plan(snapshot, settings, day_due(at(now), settings), at(now), lives.SOLVE)
            snapshot = after(snapshot, plan)
        made = make_outlook(snapshot, settings, at(now), EtaRecord())
        named = [item.call_id for item in (*made.stays, *made.no_place)]
        assert len(set(named)) == len(named)
        waiting = review_facts(snapshot, settings, at(now)).waiting
        assert {call.call_id for call in waiting if call.arrival <= made.ends_at} <= set(named)
    closure = lives.some_closure(chance, now)
    (day,) = quote_days(snapshot, settings, at(now), EtaRecord(), {closure.starts_at: closure})
    assert 0 <= day.cost.low <= day.cost.mean <= day.cost.high
