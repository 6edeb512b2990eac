"""The limit on guessing passwords. It is kept in memory, so each server counts for itself."""

import math
import threading
from datetime import datetime, timedelta
from typing import NamedTuple

WINDOW = timedelta(minutes=5)
# Wrong passwords in that time: for a name from an address, for a name, and from an address.
MOST_FOR_PAIR, MOST_FOR_NAME, MOST_FOR_ADDRESS = 5, 20, 30


class _Failure(NamedTuple):
    at: datetime
    name: str
    address: str
    guess: bytes


class Attempts:
    def __init__(self, *, counts_repeats: bool = True) -> None:
        self._counts_repeats = counts_repeats
        self._failures: list[_Failure] = []
        self._lock = threading.Lock()

    def wait_s(self, name: str, address: str, now: datetime) -> int:
        """How long it is until this name may be tried from this address."""
        with self._lock:
            self._failures = recent = [item for item in self._failures if now - item.at < WINDOW]
        by_name = [item for item in recent if item.name == name]
        counted = (
            ([item for item in by_name if item.address == address], MOST_FOR_PAIR),
            (by_name, MOST_FOR_NAME),
            ([item for item in recent if item.address == address], MOST_FOR_ADDRESS),
        )
        # All the logins that a proxy passes on come from its address.
        limits = counted if self._counts_repeats else counted[:2]
        free_at = [items[-most].at + WINDOW for items, most in limits if len(items) >= most]
        return math.ceil((max(free_at, default=now) - now).total_seconds())

    def is_repeat(self, guess: bytes, now: datetime) -> bool:
        """Whether it is known to be wrong, and is not to be counted again."""
        seen = (it.guess == guess and now - it.at < WINDOW for it in self._failures)
        return not self._counts_repeats and any(seen)

    def note_failure(self, name: str, address: str, guess: bytes, now: datetime) -> None:
        with self._lock:
            if not self.is_repeat(guess, now):
                self._failures.append(_Failure(now, name, address, guess))
