"""Small random problems in which units move, and their optimum by trying everything.

The search here shares no code with the solver, and none of its short cuts: in each period it tries
every start at every position and every number of units, idle ones included.
"""

from dataclasses import replace
from itertools import product

from berthplan.solver import (
    Block,
    Mode,
    Problem,
    Quay,
    Reservation,
    Resource,
    Surcharge,
    Use,
    Vessel,
    Work,
)

from .brute_force import modes, within
from .random_problems import now_and_then, sailings, windows

WAITING, GONE = "waiting", "gone"
HORIZON = 70


def moving_problem(random, most_vessels=3):
    """No rule in it mentions a period past 20, except to end."""
    quays = [Quay(f"q{n}", random.randint(3, 5)) for n in range(random.choice([1, 1, 2]))]
    pools = [Resource(f"u{n}", random.randint(2, 4)) for n in range(random.randint(1, len(quays)))]
    resources = [*pools, Resource("tugs", 1)]

    def some_time(kind, *values):
        start = random.randint(-1, 6)
        return kind(*values, start, start + random.randint(1, 4))

    def some_mode(number):
        quay, pool = quays[number], pools[number % len(pools)]
        uses = [Use("tugs", 1, random.randint(1, 3))] * (random.random() < 0.3)
        starts, sailing = (
            now_and_then(random, windows(random)),
            now_and_then(random, sailings(random)),
        )
        if random.random() < 0.15:
            return Mode(quay.id, random.randint(1, 4), uses, starts, sailing)
        paces = random.choice([(2,), (2, 4), (3, 5), (2, 4, 5), (3, 5, 6), (1, 1, 4), (2, 3, 3)])
        least = random.choice([1, 1, random.randint(1, len(paces))])
        work = Work(pool.id, random.randint(2, 13), paces, least)
        return Mode(quay.id, random.randint(0, 1), uses, starts, sailing, work)

    vessels = []
    for number in range(random.randint(2, most_vessels)):
        arrival, usable = random.randint(0, 3), random.sample(range(len(quays)), len(quays))
        vessel = Vessel(
            f"v{number}",
            arrival,
            random.choice([1, 1, 2, 2, 3]),
            random.choice([0, 1, 2, 3, 7]),
            modes=[some_mode(quay) for quay in usable[: random.randint(1, len(quays))]],
            deadline=now_and_then(random, arrival + random.randint(4, 10)),
            position=now_and_then(random, random.randint(0, 1), 0.1),
            surcharges=[
                Surcharge(on, random.randint(-1, 8), random.choice([1, 6, 20]))
                for on in random.choices(["start", "finish"], k=random.randint(0, 2))
            ],
        )
        if random.random() < 0.25:
            only = replace(vessel.modes[0], start_windows=None, uses=())
            there = {"arrival": random.choice([0, 0, 1]), "position": random.randint(0, 1)}
            vessel = replace(vessel, modes=[only], length=2, alongside=True, **there)
        vessels.append(vessel)
    few = [0, 0, 1, 2]
    return Problem(
        tuple(quays),
        tuple(vessels),
        tuple(
            some_time(Block, random.choice(quays).id, random.randint(0, 3), random.randint(1, 2))
            for _ in range(random.choice(few))
        ),
        resources=resources,
        reserved=[
            some_time(Reservation, random.choice(resources).id, 1)
            for _ in range(random.choice(few))
        ],
        outages=[
            some_time(Reservation, random.choice(pools).id, random.randint(1, 3))
            for _ in range(random.choice(few))
        ],
    )


def optimum_with_moves(problem):
    """The least cost, or `None` if there is no plan.

    A vessel in port is its mode, its position, its work left, the periods from then to its finish,
    and for how long it has been there. The last stops counting once no use can last.
    """
    states, best = {(WAITING,) * len(problem.vessels): 0}, None
    for period in range(HORIZON):
        later = {}
        for state, cost in states.items():
            choices = (
                _starts(problem, v, s, period) for v, s in zip(problem.vessels, state, strict=True)
            )
            for stays in product(*choices):
                if not _has_room(problem, stays, period):
                    continue
                total = cost + sum(map(_cost, problem.vessels, stays, [period] * len(stays)))
                if best is not None and total >= best:
                    continue
                for units in _sharings(problem, stays, period):
                    new = tuple(map(_worked, problem.vessels, stays, units, [period] * len(stays)))
                    if None not in new:
                        later[new] = min(total, later.get(new, total))
        if (done := later.pop((GONE,) * len(problem.vessels), None)) is not None:
            best = done
        states = later
    return best


def _starts(problem, vessel, state, period):
    if state != WAITING or period < vessel.arrival:
        return [state]
    found = [] if vessel.alongside else [WAITING]
    for _, mode in modes(vessel):
        room = next(quay.length for quay in problem.quays if quay.id == mode.quay)
        if within(period, vessel.start_windows, mode.start_windows):
            found += [
                (mode, position, mode.work.amount if mode.work else 0, mode.handling, 0)
                for position in range(room - vessel.length + 1)
                if vessel.position in (None, position)
            ]
    return found


def _in_port(problem, stays):
    return [
        (v, *stay)
        for v, stay in zip(problem.vessels, stays, strict=True)
        if stay not in (WAITING, GONE)
    ]


def _left(problem, resource, period, *lists):
    capacity = next(it.capacity for it in problem.resources if it.id == resource)
    taken = (it for one in lists for it in one if it.resource == resource)
    return max(0, capacity - sum(it.amount for it in taken if it.start <= period < it.end))


def _has_room(problem, stays, period):
    hulls = [
        (b.quay, b.position, b.length, True) for b in problem.blocked if b.start <= period < b.end
    ]
    tugs = 0
    for vessel, mode, position, _, _, age in _in_port(problem, stays):
        tugs += sum(use.amount for use in mode.uses if age < use.periods)
        if position is None:
            continue
        for quay, low, length, is_fact in hulls:
            meets = quay == mode.quay and low < position + vessel.length and position < low + length
            if meets and not (is_fact and vessel.alongside):
                return False
        hulls.append((mode.quay, position, vessel.length, vessel.alongside))
    return tugs <= _left(problem, "tugs", period, problem.reserved)


def _sharings(problem, stays, period):
    works = [stay[0].work if stay not in (WAITING, GONE) and stay[2] else None for stay in stays]
    for units in product(*(range(len(work.paces) + 1) if work else [0] for work in works)):
        for pool in {work.resource for work in works if work}:
            here = [
                it
                for it in zip(problem.vessels, works, units, strict=True)
                if it[1] and it[1].resource == pool
            ]
            claimed = sum(work.least for _, work, _ in here)
            running = _left(problem, pool, period, problem.reserved, problem.outages)
            is_overbooked = claimed > _left(problem, pool, period, problem.reserved)
            is_any_short = any(count < work.least for _, work, count in here)
            if (
                sum(count for _, _, count in here) > running
                or (is_overbooked and not all(vessel.alongside for vessel, _, _ in here))
                or (is_any_short and claimed <= running)
                or (is_any_short and any(count > work.least for _, work, count in here))
                or (len(here) <= running and any(count == 0 for _, _, count in here))
                or (len(here) > running and any(count > 1 for _, _, count in here))
            ):
                break
        else:
            yield units


def _cost(vessel, stay, period):
    """What this one period adds. A surcharge from before period 0 is paid in period 0."""
    if stay == GONE or (stay != WAITING and stay[1] is None):
        return 0
    is_running = {"start": stay == WAITING, "finish": stay == WAITING or stay[2] or stay[3]}
    cost = vessel.weight * (period >= vessel.arrival)
    for extra in vessel.surcharges:
        cost += extra.rate * max(0, -extra.after) * (period == 0)
        cost += extra.rate * bool(is_running[extra.on] and period >= extra.after)
    return cost


def _worked(vessel, stay, units, period):
    """The vessel at the start of the next period. `None` if it has missed its deadline."""
    if stay == GONE:
        return stay
    if stay == WAITING:
        return None if period > 20 + HORIZON // 2 else stay
    mode, position, left, handling, age = stay
    if left:
        left = max(0, left - (mode.work.paces[units - 1] if units else 0))
    else:
        handling = max(0, handling - 1)
    if position is not None and vessel.deadline is not None and period >= vessel.deadline:
        return None
    if not (left or handling) and within(period + 1, vessel.sailing_windows, mode.sailing_windows):
        position = None
    age = min(age + 1, max((use.periods for use in mode.uses), default=0))
    is_gone = position is None and all(age >= use.periods for use in mode.uses)
    return GONE if is_gone else (mode, position, left, handling, age)
