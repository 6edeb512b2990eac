"""Replaying one history under every policy, on two cores where that is safe."""

import multiprocessing
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from ...db.records import Stay, Unplanned
from .figures import Figures
from .policies import Policy
from .simulation import Replay


@dataclass(frozen=True)
class PolicyResult:
    figures: Figures
    stays: Sequence[Stay]
    unplanned: Sequence[Unplanned]
    # The runs that the time limit cut short.
    runs_cut_short: int


def compare(
    replay_for: Callable[[Policy], Replay],
    policies: Sequence[Policy],
    on_progress: Callable[[float], None],
) -> dict[Policy, PolicyResult]:
    """The first policy is the slowest, and the one whose progress is told."""
    first, *others = policies
    result_of = partial(_result, replay_for)
    # A fork shares the loaded solver, but is only sound on Linux and with no other thread.
    if not others or sys.platform != "linux" or threading.active_count() > 1:
        results = [result_of(first, on_progress), *map(result_of, others)]
    else:
        with multiprocessing.get_context("fork").Pool(1) as pool:
            pending = pool.map_async(result_of, others)
            results = [result_of(first, on_progress), *pending.get()]
    return dict(zip(policies, results, strict=True))


def _result(
    replay_for: Callable[[Policy], Replay],
    policy: Policy,
    on_progress: Callable[[float], None] = lambda share: None,
) -> PolicyResult:
    replay = replay_for(policy)
    figures = replay.run(on_progress)
    stays, unplanned = list(replay.stays.values()), list(replay.unplanned.values())
    return PolicyResult(figures, stays, unplanned, replay.runs_cut_short)
