"""Waiting longer after each failure in a row."""

import time
from collections.abc import Callable

# Seconds on a clock that nobody sets.
Stopwatch = Callable[[], float]


class Backoff:
    def __init__(
        self, first_s: float, longest_s: float, stopwatch: Stopwatch = time.monotonic
    ) -> None:
        self._first_s, self._longest_s, self._stopwatch = first_s, longest_s, stopwatch
        self.reset()

    def reset(self) -> None:
        self.failures = 0
        self._pause_s = self._failed_at = 0.0

    def fail(self) -> float:
        """Returns the pause before the next try, in seconds."""
        self.failures += 1
        self._failed_at = self._stopwatch()
        self._pause_s = min(2 * self._pause_s or self._first_s, self._longest_s)
        return self._pause_s

    @property
    def is_waiting(self) -> bool:
        return bool(self.failures) and self._stopwatch() < self._failed_at + self._pause_s
