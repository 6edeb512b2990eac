"""Time, and the work that stands in for it wherever a result must be repeatable."""

import time
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from typing import TypeAlias, TypeVar

_Result = TypeVar("_Result")

# A task runs in short steps. After each it yields the work done: a count of loop turns, weighed
# so that a unit is about a nanosecond. Searches are steered by work; time can only end them.
Task: TypeAlias = Generator[int, None, _Result]

# The work of one step.
SLICE = 10_000_000
# What a call from Python costs by itself.
CALL_WORK = 20_000

_POLL_SECONDS = 0.05


class OutOfTime(Exception):
    """The time limit has passed, or the caller has asked to stop."""


class Meter:
    """Adds up the work of the tasks that run through it."""

    def __init__(self) -> None:
        self.work = 0

    def run(self, task: Task[_Result]) -> Task[_Result]:
        try:
            while True:
                work = next(task)
                self.work += work
                yield work
        except StopIteration as end:
            result: _Result = end.value
            return result


class Deadline:
    """When a solve must end: after its time limit, or once `stop` returns true."""

    def __init__(self, time_limit: float, stop: Callable[[], bool] | None) -> None:
        self._began = time.perf_counter()
        self._limit = time_limit
        self._share = 1.0
        self._stop = stop
        self._next_poll = 0.0

    def seconds(self) -> float:
        return time.perf_counter() - self._began

    def expired(self, grace: float = 0.0) -> bool:
        """Whether the solve should have ended more than `grace` seconds ago."""
        now = self.seconds()
        if self._stop and now >= self._next_poll:
            self._next_poll = now + _POLL_SECONDS
            if self._stop():
                self._limit, self._stop = min(self._limit, now), None
        return now >= self._limit * self._share + grace

    @contextmanager
    def holding_back(self, share: float) -> Iterator[None]:
        """Expire early, by this share of the time limit."""
        self._share = 1 - share
        try:
            yield
        finally:
            self._share = 1.0

    def run(self, task: Task[_Result], grace: float = 0.0) -> _Result:
        """The task's result. Raises `OutOfTime`."""
        try:
            while not self.expired(grace):
                next(task)
        except StopIteration as end:
            result: _Result = end.value
            return result
        raise OutOfTime
