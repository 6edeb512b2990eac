"""A synthetic year at a steel works: demurrage paid, and hours below minimum stock.

python benchmarks/steel_works.py [--days 365] [--seed 1]

The works makes 10 million tonnes of steel a year, from 1.6 t of ore, 0.7 t of coal and 0.3 t of
limestone a tonne. Its figures are round guesses at such a works, not fitted to any result.
"""

import argparse
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import time, timedelta
from statistics import median

from histories import HOUR, START, wrong_forecasts

from berthplan import solver
from berthplan.daemon.replay.policies import Policy, replay_of
from berthplan.daemon.replay.records import Records, SeenClosure
from berthplan.daemon.settings import Settings
from berthplan.db.records import Call, Closure, ClosureKind, MovementRule, Quay, Stock


@dataclass(frozen=True)
class Trade:
    cargo: str
    use_tpd: int
    # Ranges.
    loa_m: tuple[int, int]
    draft_m: tuple[float, float]
    tonnes: tuple[int, int]
    demurrage_per_day: tuple[int, int]
    laytime_tpd: int
    turn_hours: int
    # The rest are the works' own ships, with no terms.
    chartered_share: float = 1


TRADES = [
    Trade("ore", 44_000, (280, 295), (17, 18), (160_000, 180_000), (18_000, 32_000), 40_000, 12),
    Trade("coal", 19_000, (220, 230), (13, 14), (68_000, 82_000), (12_000, 20_000), 25_000, 12),
    Trade(
        "limestone", 8_000, (150, 175), (9, 10), (20_000, 30_000), (8_000, 12_000), 10_000, 6, 0.5
    ),
]
# Rates are what one grab unloader averages over a whole ship. The year takes about 60% of them.
QUAYS = [
    Quay(
        "main",
        640,
        depth_m=19,
        unloaders=4,
        unloader_rate_tph=1000,
        cargoes=dict.fromkeys(trade.cargo for trade in TRADES),
        cargo_unloader_rates={"coal": 800, "limestone": 700},
    ),
    Quay("aux", 400, depth_m=14.5, unloaders=2, unloader_rate_tph=500),
]
RULES = [
    MovementRule("daylight", "berthing", min_loa_m=250, from_time=time(6), to_time=time(18)),
    MovementRule("tugs", "berthing", spacing_minutes=60),
]
# In days of use.
OPENING_STOCK, MINIMUM_STOCK = 15, 10
# Ships are booked to match the use. This is the spread, in days, of when they come.
SCATTER_DAYS = 3
# A cargo's tonnes are known well. What upsets the work is in `UPSETS`.
TONNES_ERROR = 0.05
# Reason, kind, quay, mean days between two, range of hours, and hours of warning.
UPSETS: list[tuple[str, ClosureKind, str | None, int, tuple[int, int], int]] = [
    ("breakdown", "no_work", "main", 15, (8, 48), 0),
    ("breakdown", "no_work", "aux", 30, (8, 48), 0),
    ("wind", "no_work", None, 30, (6, 18), 12),
    ("fog", "no_movement", None, 30, (4, 12), 3),
]


def works_calls(days: int, chance: random.Random) -> Iterator[Call]:
    for trade in TRADES:
        booked_day, number = 0.0, 0
        while booked_day < days:
            tonnes, number = chance.randint(*trade.tonnes), number + 1
            day = max(0, chance.gauss(booked_day, SCATTER_DAYS))
            call = Call(
                f"{trade.cargo}-{number}",
                f"Synthetic {trade.cargo} {number}",
                loa_m=chance.randint(*trade.loa_m),
                eta=START + timedelta(minutes=round(day * 24 * 60)),
                cargo=trade.cargo,
                tonnes=tonnes,
                draft_m=round(chance.uniform(*trade.draft_m), 1),
            )
            rate = round(chance.randint(*trade.demurrage_per_day), -2)
            if chance.random() < trade.chartered_share:
                call = replace(call, demurrage_per_day=rate, despatch_per_day=rate / 2)
                call = replace(call, laytime_tpd=trade.laytime_tpd, turn_hours=trade.turn_hours)
            yield call
            booked_day += tonnes / trade.use_tpd


def upsets(days: int, chance: random.Random) -> Iterator[SeenClosure]:
    for reason, kind, quay, days_apart, hours, warning in UPSETS:
        end = START
        while True:
            start = end + round(24 * chance.expovariate(1 / days_apart)) * HOUR
            if start > START + timedelta(days=days):
                break
            end = start + chance.randint(*hours) * HOUR
            out = 1 if reason == "breakdown" else None
            closure = Closure(quay, start, end, reason=reason, kind=kind, unloaders_out=out)
            yield SeenClosure(closure, start - warning * HOUR)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=365)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    chance = random.Random(arguments.seed)
    calls = list(works_calls(arguments.days, chance))
    stocks = [
        Stock(t.cargo, OPENING_STOCK * t.use_tpd, START, t.use_tpd, MINIMUM_STOCK * t.use_tpd)
        for t in TRADES
    ]
    records = Records(
        forecasts=wrong_forecasts(calls, arguments.seed, TONNES_ERROR),
        closures=list(upsets(arguments.days, chance)),
        movement_rules=RULES,
    )
    runs: dict[str, tuple[Policy, Records]] = {
        "`dispatch`": ("dispatch", records),
        "`priority`": ("priority", records),
        "`rolling`, on money": ("rolling", records),
        "`rolling`, on money and stock": ("rolling", replace(records, stocks=stocks)),
        "`hindsight`, on money": ("hindsight", records),
    }
    solver.prepare()

    print(f"{len(calls)} calls\n")
    print("| Policy | Demurrage | Despatch | Net | Hours short | Longest wait ", end="")
    print("| Delayed | Median gap | Proven |\n|---|---|---|---|---|---|---|---|---|")
    truth = {call.call_id: call for call in calls}
    for name, (policy, told) in runs.items():
        replay = replay_of(policy, calls, QUAYS, Settings(commitments="live"), records=told)
        if left_out := replay.run().unplanned_calls:
            raise SystemExit(f"{name} left {left_out} calls out, so its costs would not compare.")
        # Every policy feeds the same stocks, whatever it was told.
        result, gaps = replay.figures(truth, stocks), replay.gaps
        paid, earned = result.demurrage or 0, result.despatch or 0
        proof = f"{median(gaps):.1%} | {gaps.count(0) / len(gaps):.0%}" if gaps else "|"
        print(
            f"| {name} | {paid:,.0f} | {earned:,.0f} | {paid - earned:,.0f} "
            f"| {result.hours_short:,.0f} | {result.max_wait_hours:.0f} h "
            f"| {result.delayed_commitments} | {proof} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
