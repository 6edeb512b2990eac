"""The solver at arm's length: a run goes on without it if it hangs, or if told to stop."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Any, NoReturn, TypeVar

from ...solver import Assignment, Problem, Result
from ..errors import RunError
from ..planning.problem.solving import Solve, lagrangian
from .background import ends_within, in_background

T = TypeVar("T")

COMPILE_LIMIT_S = 600
# A solve has hung once it has taken twice its time limit, and this much more.
OVERRUN_S = 30

# A thread cannot be killed. While a hung one lives, starting more would only use up the cores.
_hung: list[Future[Any]] = []


class GuardedSolver:
    """A `Solve` that raises if the solver hangs, and returns no plan once `stop` is true."""

    def __init__(self, seed: int, stop: Callable[[], bool], solve: Solve | None = None) -> None:
        self._stop = stop
        self._given_up = threading.Event()
        self._solve = solve or lagrangian(seed, lambda: stop() or self._given_up.is_set())

    def prepare(self, load: Callable[[], None]) -> None:
        self._wait_for(load, COMPILE_LIMIT_S)

    def __call__(self, problem: Problem, warm_start: Sequence[Assignment], limit: float) -> Result:
        result = self._wait_for(
            lambda: self._solve(problem, warm_start, limit), 2 * limit + OVERRUN_S
        )
        return result or Result("unknown", None, None, 0.0)

    def _wait_for(self, work: Callable[[], T], seconds: float) -> T | None:
        _hung[:] = [future for future in _hung if not future.done()]
        if _hung:
            raise RunError("an earlier solve still hangs; restart berthplan")
        if self._stop():
            return None
        future = in_background("solver", work)
        try:
            if ends_within(future, seconds, self._stop):
                return future.result()
        finally:
            if not future.done():
                # So that no kernel is running when an interrupted command ends.
                self._given_up.set()
                ends_within(future, 0.5)
        if self._stop():
            return None
        _hung.append(future)
        raise RunError(f"it gave no answer within {seconds:.0f} s")


def failing(reason: str) -> Solve:
    """Makes a draft fall back to first come, first served, and say why."""

    def solve(*_: object) -> NoReturn:
        raise RunError(reason)

    return solve
