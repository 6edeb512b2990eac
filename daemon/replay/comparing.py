"""Replaying one history under every policy, on two cores where that is safe."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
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
    with _beside(result_of, others) as finished:
        results = [result_of(first, on_progress), *finished()]
    # What a worker did not do, because there was none or it died, is done here.
    results += map(result_of, policies[len(results) :])
    return dict(zip(policies, results, strict=True))


@contextmanager
def _beside(
    result_of: Callable[..., PolicyResult], policies: Sequence[Policy]
) -> Iterator[Callable[[], list[PolicyResult]]]:
    """Work in another process. It answers through a pipe, as a pool would need shared memory."""
    # A fork shares the loaded solver, but is only sound on Linux and with no other thread.
    if not policies or sys.platform != "linux" or threading.active_count() > 1:
        yield list
        return
    context, parent = multiprocessing.get_context("fork"), os.getpid()
    reader, writer = context.Pipe(duplex=False)

    def end_if_orphaned(_share: float) -> None:
        if os.getppid() != parent:
            os._exit(1)

    def work() -> None:
        reader.close()
        # The parent meets any error again when it does the work itself, and reports it.
        with suppress(BaseException):
            writer.send([result_of(policy, end_if_orphaned) for policy in policies])
        os._exit(0)

    def finished() -> list[PolicyResult]:
        with suppress(EOFError, OSError):
            return list(reader.recv())
        return []

    worker = context.Process(target=work, daemon=True)
    with reader:
        with writer, suppress(OSError):
            worker.start()
        try:
            yield finished
        finally:
            if worker.pid:
                worker.kill()
                worker.join()


def _result(
    replay_for: Callable[[Policy], Replay],
    policy: Policy,
    on_progress: Callable[[float], None] = lambda share: None,
) -> PolicyResult:
    replay = replay_for(policy)
    figures = replay.run(on_progress)
    stays, unplanned = list(replay.stays.values()), list(replay.unplanned.values())
    return PolicyResult(figures, stays, unplanned, replay.runs_cut_short)
