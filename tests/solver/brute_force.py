"""The optimum of a small problem, by trying every placement. It shares no code with the solver."""

from typing import NamedTuple

from berthplan.solver import Assignment, Mode


class Placement(NamedTuple):
    cost: int
    end: int
    cells: int  # A bit for each cell that it takes.
    load: int  # A byte for each resource and period: how much it uses.
    place: Assignment


def within(period, *rules):
    return all(rule is None or any(a <= period <= b for a, b in rule) for rule in rules)


def modes(vessel):
    plain = [(None, Mode(quay, periods)) for quay, periods in vessel.handling.items()]
    return plain or list(enumerate(vessel.modes))


class BruteForce:
    """No rule of the problem may mention a period past 20, except to end."""

    def __init__(self, problem):
        self.problem = problem
        self.horizon = 20 + sum(
            max(max([m.handling] + [use.periods or 0 for use in m.uses]) for _, m in modes(vessel))
            for vessel in problem.vessels
        )
        self.quays = {quay.id: (index, quay.length) for index, quay in enumerate(problem.quays)}
        self.resources = {resource.id: index for index, resource in enumerate(problem.resources)}
        self.blocked = 0
        for b in problem.blocked:
            self.blocked |= self.cells(b.quay, b.position, b.length, b.start, b.end)
        # Each byte begins at 127 less what is free, so that too much use sets its top bit.
        self.reserved = self.top_bits = 0
        for resource in problem.resources:
            mine = [held for held in problem.reserved if held.resource == resource.id]
            self.top_bits += self.load(resource.id, 128, 0, self.horizon + 20)
            for period in range(self.horizon + 20):
                free = resource.capacity - sum(r.amount for r in mine if r.start <= period < r.end)
                self.reserved += self.load(resource.id, 127 - max(free, 0), period, period + 1)

    def cells(self, quay, position, length, start, end):
        index, room = self.quays[quay]
        row = ((1 << length) - 1 << position) & ((1 << room) - 1)
        return sum(row << 8 * (period * len(self.quays) + index) for period in range(start, end))

    def load(self, resource, amount, start, end):
        index, count = self.resources[resource], len(self.resources)
        return sum(amount << 8 * (period * count + index) for period in range(start, end))

    def fitting(self, placements, cells, load):
        return [p for p in placements if not p.cells & cells and not p.load + load & self.top_bits]

    def placements(self, vessel):
        """All that its own rules, the blocks and the reservations allow; cheapest first."""
        found = []
        for index, mode in modes(vessel):
            starts = vessel.start_windows, vessel.quay_start_windows.get(mode.quay)
            for start in range(vessel.arrival, self.horizon):
                end = finish = start + mode.handling
                while end <= self.horizon and not within(
                    end, vessel.sailing_windows, mode.sailing_windows
                ):
                    end += 1
                if (
                    end > self.horizon
                    or (vessel.deadline is not None and end > vessel.deadline)
                    or not within(start, *starts, mode.start_windows)
                    or not within(end, vessel.end_windows)
                ):
                    continue
                cost = vessel.weight * (end - vessel.arrival)
                for extra in vessel.surcharges:
                    cost += extra.rate * max(
                        0, (start if extra.on == "start" else finish) - extra.after
                    )
                load = sum(
                    self.load(
                        use.resource, use.amount, start, start + (use.periods or mode.handling)
                    )
                    for use in mode.uses
                )
                cells = self.cells(mode.quay, 0, vessel.length, start, end)
                for position in range(self.quays[mode.quay][1] - vessel.length + 1):
                    if vessel.position in (None, position):
                        place = Assignment(vessel.id, mode.quay, position, start, index)
                        found.append(Placement(cost, end, cells << position, load, place))
        return sorted(self.fitting(found, self.blocked, self.reserved), key=lambda p: p[:2])

    def optimum(self):
        best = float("inf")

        def extend(cost, load, choices):
            nonlocal best
            if not choices:
                best = cost
                return
            mine, *others = sorted(choices, key=len)
            at_least = sum(other[0].cost for other in others)
            for choice in mine:
                if cost + choice.cost + at_least >= best:
                    return
                spare = best - cost - choice.cost - at_least
                cheap = [[p for p in other if p.cost - other[0].cost < spare] for other in others]
                left = [self.fitting(other, choice.cells, load + choice.load) for other in cheap]
                if all(left) and cost + choice.cost + sum(other[0].cost for other in left) < best:
                    extend(cost + choice.cost, load + choice.load, left)

        choices = [self.placements(vessel) for vessel in self.problem.vessels]
        if all(choices):
            extend(0, self.reserved, choices)
        return None if best == float("inf") else best


def optimum(problem):
    """The least cost, or `None` if there is no plan."""
    return BruteForce(problem).optimum()
