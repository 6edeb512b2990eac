"""Work that a person waits for, such as a preview. A run never waits for it."""

import math
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from ...db import claims
from ...db.engine import Database
from ...db.language import tr
from ..errors import RunError
from .background import ends_within, in_background

T = TypeVar("T")

# How long such work waits for its turn, and how often it looks whether a run has started.
TURN_WAIT_S, LOOK_EVERY_S = 1, 0.2

# One at a time, so that they take one core at most.
_turn = threading.Lock()


class Busy(RunError):
    """There is no answer just now. Asking again soon will do."""


def in_turn(
    database: Database, work: Callable[[Callable[[], bool]], T], limit_s: float, too_long: Exception
) -> T:
    """It takes no lock. `work` is given a test that tells it to stop, as when a run starts."""
    given_up, looked_at = threading.Event(), -math.inf

    def must_stop() -> bool:
        nonlocal looked_at
        if time.monotonic() - looked_at >= LOOK_EVERY_S:
            with database.read() as connection:
                if claims.is_held(connection):
                    given_up.set()
            looked_at = time.monotonic()
        return given_up.is_set()

    def work_and_make_way() -> T:
        try:
            return work(must_stop)
        finally:
            _turn.release()

    if must_stop():
        raise Busy(tr("The plan is being revised."))
    if not _turn.acquire(timeout=TURN_WAIT_S):
        raise Busy(tr("Another preview or quote is being worked out."))
    working = in_background("preview", work_and_make_way)
    if not ends_within(working, limit_s):
        given_up.set()
        raise too_long
    if given_up.is_set():
        raise Busy(tr("The plan is being revised."))
    return working.result()
