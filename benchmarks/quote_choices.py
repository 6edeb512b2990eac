"""What the day that `quote` picks for a 24-hour stop truly costs, against the other days offered.

python benchmarks/quote_choices.py [--choices 48] [--seed 1] [--kind no_work] [--processes 2]

Each choice has a fresh synthetic history of `steel_works.py`, with its wrong ETAs and its upsets.
The truth is a replay by the planner, under live commitments, with the stop on each day in turn.
"""

import argparse
import multiprocessing
import random
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from statistics import fmean
from typing import get_args

from histories import START, wrong_forecasts
from steel_works import QUAYS, RULES, TONNES_ERROR, upsets, works_calls

from berthplan import solver
from berthplan.daemon import logs
from berthplan.daemon.outlook.quoting import DayQuote, best_day, quote_days
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.replay.policies import EFFORT
from berthplan.daemon.replay.records import Records, SeenClosure
from berthplan.daemon.replay.simulation import Replay
from berthplan.daemon.settings import Settings
from berthplan.db.records import Closure, ClosureKind

DAY = timedelta(days=1)
SETTINGS = Settings(commitments="live")
# The days before the question, the days offered, and the days of arrivals after those.
BEFORE, OFFERED, AFTER = 6, 8, 6
# The daily run's time.
ASKED_AT = START + BEFORE * DAY + timedelta(hours=5)


class Asking(Replay):
    """A replay with no stop, which asks for the quote with only what is known by then."""

    stops: dict[datetime, Closure]
    days: list[DayQuote]

    def _live_through(self, now: datetime) -> None:
        super()._live_through(now)
        if now >= ASKED_AT and not self.days and self._outlooks:
            facts, record = self._outlooks.facts(self._known, now)
            self.days = list(quote_days(facts, SETTINGS, now, record, self.stops))


def true_cost(replay: Replay) -> float:
    figures = replay.run()
    if figures.unplanned_calls:
        raise SystemExit("A replay left calls out, so its cost would not compare.")
    money = (figures.demurrage or 0) - (figures.despatch or 0)
    return figures.weighted_cost * SETTINGS.weight_hour_cost + money


def choose(kind: ClosureKind, seed: int) -> tuple[float, float, float, float]:
    """The true cost of the mean day, of the chosen one and of the best, and the mean quote."""
    chance, days = random.Random(seed), BEFORE + OFFERED + AFTER
    calls = list(works_calls(days, chance))
    forecasts = wrong_forecasts(calls, seed, TONNES_ERROR)
    records = Records(forecasts, list(upsets(days, chance)), movement_rules=RULES)
    starts = (ASKED_AT + timedelta(days=count + 1, hours=1) for count in range(OFFERED))
    stops = {at: Closure("main", at, at + DAY, kind=kind) for at in starts}
    solve = lagrangian(effort=EFFORT)

    asking = Asking(calls, QUAYS, SETTINGS, solve, None, records, with_outlook=True)
    asking.stops, asking.days = stops, []
    without, costs = true_cost(asking), {}
    for at, stop in stops.items():
        told = replace(records, closures=[*records.closures, SeenClosure(stop, ASKED_AT)])
        costs[at] = true_cost(Replay(calls, QUAYS, SETTINGS, solve, None, told)) - without
    chosen = best_day(asking.days) or min(asking.days, key=lambda day: day.cost.mean)
    quoted = fmean(day.cost.mean for day in asking.days)
    return fmean(costs.values()), costs[chosen.at], min(costs.values()), quoted


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--choices", type=int, default=48)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--kind", choices=get_args(ClosureKind), default="no_work")
    parser.add_argument("--processes", type=int, default=2)
    arguments = parser.parse_args()
    logs.configure(40)
    solver.prepare()
    seeds = range(1000 * arguments.seed, 1000 * arguments.seed + arguments.choices)
    with multiprocessing.Pool(arguments.processes) as pool:
        rows = pool.map(partial(choose, arguments.kind), seeds, chunksize=1)

    def saving(sample: list[tuple[float, float, float, float]]) -> float:
        return 1 - sum(row[1] for row in sample) / sum(row[0] for row in sample)

    chance = random.Random(0)
    resampled = sorted(saving(chance.choices(rows, k=len(rows))) for _ in range(1000))
    any_day, chosen, best, quoted = map(fmean, zip(*rows, strict=True))
    print("| Choices | Any day | The day chosen | Saving | 90% interval | The best day | Quoted |")
    print("|---|---|---|---|---|---|---|")
    print(
        f"| {len(rows)} | {any_day:,.0f} | {chosen:,.0f} | {saving(rows):.0%} "
        f"| {resampled[50]:.0%} to {resampled[950]:.0%} | {best:,.0f} | {quoted:,.0f} |"
    )


if __name__ == "__main__":
    main()
