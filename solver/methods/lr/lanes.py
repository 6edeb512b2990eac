"""Two tasks on two cores, with a result that does not depend on which runs faster.

They run in rounds of equal work. During a round neither changes anything that the other reads:
each posts its findings, which are applied between rounds, in a fixed order.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

from ...core.work import SLICE, Deadline, Task

ROUND = 5 * SLICE


class Lane:
    def __init__(self, start: Callable[["Lane"], Task[None]]) -> None:
        self.work = 0
        self._due = 0
        self._posted: list[Callable[[], None]] = []
        self._waiting = False
        self._task = start(self)

    def post(self, finding: Callable[[], None]) -> None:
        self._posted.append(finding)

    def wait(self) -> Task[None]:
        """Sit out the round, so that what was posted has been applied."""
        self._waiting = True
        yield 0

    def deliver(self) -> None:
        for finding in self._posted:
            finding()
        self._posted.clear()
        self._waiting = False

    def step(self) -> None:
        self.work += next(self._task)

    def run_round(self, interrupted: Callable[[], bool]) -> None:
        """Do a round's work, less what the last step of the last round did in advance."""
        self._due = min(self._due or self.work, self.work) + ROUND
        while self.work < self._due and not self._waiting and not interrupted():
            self.step()

    def close(self) -> None:
        """Free the task's arrays now: the task and its lane refer to each other."""
        self._task.close()


def run_together(
    first: Lane, second: Lane, finished: Callable[[], bool], deadline: Deadline
) -> None:
    """Run both lanes until `finished`, which must be true once the deadline has expired."""
    halt = Event()
    with ThreadPoolExecutor(1, "berthplan-solver") as pool:
        try:
            while not finished():
                other = pool.submit(second.run_round, halt.is_set)
                first.run_round(deadline.expired)
                while not wait([other], timeout=0.02).done:
                    if deadline.expired():
                        halt.set()
                other.result()
                first.deliver()
                second.deliver()
        finally:
            halt.set()
