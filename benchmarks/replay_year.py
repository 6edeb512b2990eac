"""Live and fixed commitments against dispatch and hindsight, on synthetic histories.

python benchmarks/replay_year.py [--days 90] [--seeds 1 2 3] [--horizon-hours 72]
    [--perfect-forecasts] [--policies live fixed hindsight]
"""

import argparse
from statistics import fmean

from histories import QUAYS, synthetic_calls, wrong_forecasts

from berthplan import solver
from berthplan.daemon.replay.figures import Figures
from berthplan.daemon.replay.policies import Policy, replay_of
from berthplan.daemon.replay.records import Records
from berthplan.daemon.settings import Settings

POLICIES: dict[str, Policy] = {
    "dispatch": "dispatch",
    "priority": "priority",
    "fixed": "rolling",
    "live": "rolling",
    "hindsight": "hindsight",
}


def replay(name: str, seed: int, arguments: argparse.Namespace) -> tuple[Figures, int]:
    """The figures, and how many runs the time limit cut short."""
    calls = synthetic_calls(arguments.days, seed)
    settings = Settings(
        commitments="live" if name == "live" else "fixed",
        horizon_hours=arguments.horizon_hours,
        time_limit_s=arguments.time_limit,
    )
    records = Records(None if arguments.perfect_forecasts else wrong_forecasts(calls, seed))
    simulation = replay_of(POLICIES[name], calls, QUAYS, settings, records=records)
    return simulation.run(), simulation.runs_cut_short


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=90)
    parser.add_argument("--seeds", "--seed", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--horizon-hours", type=int, default=72)
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--perfect-forecasts", action="store_true")
    parser.add_argument("--policies", nargs="+", choices=POLICIES, default=list(POLICIES))
    arguments = parser.parse_args()
    solver.prepare()

    print(
        "| Policy | Weighted wait | Against dispatch (range by seed) | Mean wait | Longest ", end=""
    )
    print("| Delayed commitments | Runs cut short |\n|---|---|---|---|---|---|---|")
    baseline: list[float] = []
    for name in dict.fromkeys(["dispatch", *arguments.policies]):
        results = [replay(name, seed, arguments) for seed in arguments.seeds]
        figures = [each for each, _ in results]
        waits = [each.weighted_wait for each in figures]
        baseline = baseline or waits
        changes = [ours / theirs - 1 for ours, theirs in zip(waits, baseline, strict=True)]
        print(
            f"| `{name}` | {sum(waits):,.0f} "
            f"| {sum(waits) / sum(baseline) - 1:+.0%} ({min(changes):+.0%} to {max(changes):+.0%}) "
            f"| {fmean(each.mean_wait_hours for each in figures):.1f} h "
            f"| {max(each.max_wait_hours for each in figures):.0f} h "
            f"| {sum(each.delayed_commitments for each in figures):,} "
            f"| {sum(unproven for _, unproven in results)} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
