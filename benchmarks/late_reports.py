"""What it costs when every berthing and sailing is a few minutes late.

    python benchmarks/late_reports.py FOLDER [--minutes 10] [--grace 15] [--seed 1]

FOLDER holds calls.csv, quays.csv, forecasts.csv, closures.csv and movement_rules.csv, as for
`berthplan replay`. The history is replayed under live commitments.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

from berthplan.daemon import files
from berthplan.daemon.replay.policies import replay_of
from berthplan.daemon.replay.records import Records, SeenClosure
from berthplan.daemon.replay.terminal import Terminal
from berthplan.daemon.settings import Settings
from berthplan.db.records import Movement, Snapshot, Stay


class LateTerminal(Terminal):
    """Each movement is late by a seeded time, unless fog or a rule's hours would then stop it."""

    minutes, seed, known = 0.0, 0, Snapshot()

    def _late(self, stay: Stay, movement: Movement) -> datetime:
        due = stay.berth_at if movement == "berthing" else stay.depart_at
        share = random.Random(f"{self.seed}/{stay.call_id}/{movement}").random()
        late = due + timedelta(seconds=round(60 * self.minutes * share))
        limits = self._port(self.known).limits(self._truth[stay.call_id], stay, movement)
        return late if all(limit.allows(late) for limit in limits) else due

    def _leaving_late(self, stay: Stay) -> Stay:
        leaves_at = self._late(stay, "sailing")
        return replace(stay, depart_at=leaves_at, work_ends_at=stay.work_end)

    def moments(self, commitments: Sequence[Stay]) -> Iterator[datetime]:
        yield from super().moments(commitments)
        yield from (self._late(s, "berthing") for s in commitments if s.call_id not in self.stays)
        yield from (self._late(self.stays[call_id], "sailing") for call_id in self._alongside)

    def observe(self, known: Snapshot, now: datetime) -> None:
        self.known = known
        super().observe(known, now)

    def _observe_end(
        self, stay: Stay, planned: Stay | None, known: Snapshot, now: datetime
    ) -> None:
        late = self._leaving_late(stay)
        if late.depart_at <= now:
            stay = self.stays[stay.call_id] = late
        if late.depart_at <= now or now < stay.depart_at:
            super()._observe_end(stay, planned, known, now)
        elif planned and planned.work_end != stay.work_end:
            self._report(stay.call_id, etd=stay.work_end)

    def try_to_berth(self, planned: Stay, known: Snapshot) -> None:
        promise = next(stay for stay in known.commitments if stay.call_id == planned.call_id)
        if self._late(promise, "berthing") <= planned.berth_at:
            super().try_to_berth(planned, known)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--grace", type=int, default=15)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    folder, settings = arguments.folder, Settings(commitments="live", grace_minutes=arguments.grace)
    quays = files.quays_from_file(folder / "quays.csv", settings)
    calls = files.calls_from_file(folder / "calls.csv", settings, None, quays)
    closures = files.seen_closures_from_file(folder / "closures.csv", settings, None, quays)
    rules = files.movement_rules_from_file(folder / "movement_rules.csv", settings, None, quays)
    records = Records(
        forecasts=files.forecasts_from_file(folder / "forecasts.csv", settings, None, quays),
        closures=[SeenClosure(*pair) for pair in closures],
        movement_rules=rules,
    )
    replay = replay_of("rolling", calls, quays, settings, records=records)
    replay.terminal.__class__ = LateTerminal
    LateTerminal.minutes, LateTerminal.seed = arguments.minutes, arguments.seed
    result = replay.run()
    print(
        f"Up to {arguments.minutes:g} minutes late, with a grace of {arguments.grace}: "
        f"{result.delayed_commitments} delayed commitments, "
        f"net {(result.demurrage or 0) - (result.despatch or 0):,.0f}"
    )


if __name__ == "__main__":
    main()
