"""What is still free of a resource or a quay, period by period. No work grows with the grid."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from .problem import Problem, Reservation


class Timeline:
    """An amount that changes in steps: `free[i]` holds from `periods[i]` until the next."""

    def __init__(self, capacity: int) -> None:
        self.periods = [0]
        self.free = [capacity]

    def next_stretch(self, amount: int, start: int, periods: int) -> int | None:
        """The first period from `start` on from which the amount is free for so many periods."""
        times, free = self.periods, self.free
        if amount > free[-1]:
            return None
        step, last = bisect_right(times, start) - 1, len(times) - 1
        while step < last:
            if free[step] < amount:
                start = times[step + 1]
            elif times[step + 1] >= start + periods:
                break
            step += 1
        return start

    def step_at(self, period: int) -> tuple[int | None, int]:
        """The period at which the step ends, if ever, and what is free until then."""
        step = bisect_right(self.periods, period)
        return (self.periods[step] if step < len(self.periods) else None), self.free[step - 1]

    def _steps(self, start: int, end: int) -> range:
        """The steps that make up `[start, end)`, after splitting those that reach outside."""
        edges = []
        for period in (max(start, 0), max(end, 0)):
            edges.append(step := bisect_left(self.periods, period))
            if self.periods[step : step + 1] != [period]:
                self._split(step, period)
        return range(*edges)

    def _split(self, step: int, period: int) -> None:
        self.periods.insert(step, period)
        self.free.insert(step, self.free[step - 1])


class ResourceTimeline(Timeline):
    def take(self, amount: int, start: int, end: int) -> None:
        for step in self._steps(start, end):
            self.free[step] = max(self.free[step] - amount, 0)


class QuayTimeline(Timeline):
    """Its amount is the length of the longest free stretch of quay."""

    def __init__(self, length: int) -> None:
        super().__init__(length)
        self._slots = [[(0, length)]]  # By step: the free segments, as rising `[low, high)`.

    def take(self, low: int, high: int, start: int, end: int) -> None:
        for step in self._steps(start, end):
            slots = self._slots[step] = [
                (first, stop)
                for below, above in self._slots[step]
                for first, stop in ((below, min(above, low)), (max(below, high), above))
                if first < stop
            ]
            self.free[step] = max([stop - first for first, stop in slots], default=0)

    def lowest_position(self, length: int, positions: range, start: int, end: int) -> int | None:
        """The lowest of the positions at which a hull finds room throughout `[start, end)`."""
        common = [(positions[0], positions[-1] + length)]
        for slots in self._slots[
            bisect_right(self.periods, start) - 1 : bisect_left(self.periods, end)
        ]:
            common = [
                (low, high)
                for below, above in common
                for first, stop in slots
                if (high := min(above, stop)) - (low := max(below, first)) >= length
            ]
            if not common:
                return None
        return common[0][0]

    def next_change(self, period: int) -> int:
        """The first period after this one at which something comes or goes. There must be one."""
        return self.periods[bisect_right(self.periods, period)]

    def _split(self, step: int, period: int) -> None:
        super()._split(step, period)
        self._slots.insert(step, self._slots[step - 1])


def unreserved(problem: Problem, also: Sequence[Reservation] = ()) -> dict[str, ResourceTimeline]:
    """By resource: what the reservations, and `also` those given, leave of it."""
    timelines = {resource.id: ResourceTimeline(resource.capacity) for resource in problem.resources}
    for held in (*problem.reserved, *also):
        timelines[held.resource].take(held.amount, held.start, held.end)
    return timelines
