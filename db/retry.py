"""Trying again while the database is down, cut off or locked."""

import time
from collections.abc import Callable
from typing import TypeVar

from .engine import DatabaseUnavailable

T = TypeVar("T")

FIRST_PAUSE_S = 0.05
LONGEST_PAUSE_S = 1


def patiently(
    transaction: Callable[[], T],
    patience_s: float,
    on_wait: Callable[[DatabaseUnavailable], object] = lambda error: None,
) -> T:
    """The transaction's result, once it works. `on_wait` is told of the first failure."""
    deadline, pause_s = time.monotonic() + patience_s, FIRST_PAUSE_S
    while True:
        try:
            return transaction()
        except DatabaseUnavailable as error:
            if time.monotonic() > deadline:
                raise
            if pause_s == FIRST_PAUSE_S:
                on_wait(error)
        time.sleep(pause_s)
        pause_s = min(2 * pause_s, LONGEST_PAUSE_S)
