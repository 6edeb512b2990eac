"""Work that may hang, in a thread that nobody has to wait for."""

import contextvars
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

T = TypeVar("T")

POLL_S = 0.1


def in_background(name: str, work: Callable[[], T]) -> Future[T]:
    """Unlike an executor's thread, this one does not keep the process from ending."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    # The copied context keeps the run's id in the thread's log lines.
    context = contextvars.copy_context()
    threading.Thread(target=context.run, args=(run,), name=name, daemon=True).start()
    return future


def ends_within(
    future: Future[Any], seconds: float, stop: Callable[[], bool] = lambda: False
) -> bool:
    """Wait for the work to end, but not once `stop` is true."""
    # Counting polls leaves out the time for which the whole process was paused.
    for _ in range(max(1, round(seconds / POLL_S))):
        if wait([future], POLL_S).done or stop():
            break
    return future.done()
