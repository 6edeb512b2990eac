"""Small, crowded random problems. No rule in them mentions a period past 20, except to end."""

import os
from dataclasses import replace
from random import Random

import pytest
from hypothesis import settings
from hypothesis import strategies as st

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
)

PLAIN_PYTHON = os.environ.get("NUMBA_DISABLE_JIT", "0") != "0"
EXTRAS = ("modes", "resources", "sailing", "surcharges", "flat")

compiled_only = pytest.mark.skipif(PLAIN_PYTHON, reason="It needs the compiled kernels")


def seeded(examples):
    """Plain Python is about a hundred times slower than the compiled kernels, so it gets fewer."""
    examples = examples // 10 if PLAIN_PYTHON else examples
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


def now_and_then(random, value, share=0.15):
    return value if random.random() < share else None


def windows(random):
    firsts = [random.randint(0, 16) for _ in range(random.randint(1, 4))]
    return tuple((first, first + random.randint(0, 3)) for first in firsts)


def sailings(random):
    return windows(random) + (((20, 99),) if random.random() < 0.8 else ())


def plain_problem(random, most_vessels=5):
    """Each vessel takes a fixed time on each quay, and has each other rule now and then."""
    quays = tuple(Quay(f"q{n}", random.randint(3, 7)) for n in range(random.choice([1, 1, 2, 3])))
    blocked = []
    for _ in range(random.choice([0, 0, 1, 2, 4])):
        quay, start = random.choice(quays), random.choice([0, random.randint(0, 9)])
        position, end = random.randrange(quay.length), start + random.randint(1, 6)
        blocked.append(Block(quay.id, position, random.randint(1, 3), start, end))
    weights = random.choice([[1], [1, 2, 3, 7], [0, 1, 4], [1, 333_333, 1_000_000]])
    vessels = []
    for number in range(random.randint(2, most_vessels)):
        usable = random.sample(quays, random.randint(1, len(quays)))
        arrival = random.randint(0, 5)
        vessels.append(
            Vessel(
                f"v{number}",
                arrival,
                random.randint(1, min(4, max(quay.length for quay in usable))),
                random.choice(weights),
                {quay.id: random.randint(1, 6) for quay in usable},
                deadline=now_and_then(random, arrival + random.randint(4, 12)),
                start_windows=now_and_then(random, windows(random)),
                end_windows=now_and_then(random, windows(random)),
                quay_start_windows=now_and_then(random, {usable[0].id: windows(random)}) or {},
                position=now_and_then(random, random.randint(0, 2), 0.07),
            )
        )
    return Problem(quays, tuple(vessels), tuple(blocked))


def random_problem(random, extras=None, most_vessels=5):
    """A plain problem with some of the `EXTRAS`; by default, with each at a coin's toss."""
    if extras is None:
        extras = [extra for extra in EXTRAS if random.random() < 0.5]
    problem = plain_problem(random, most_vessels)
    resources, reserved = [], []
    if "resources" in extras:
        resources = [Resource(f"r{n}", random.randint(1, 4)) for n in range(random.randint(1, 2))]
        for _ in range(random.choice([0, 0, 1, 3])):
            name, start = random.choice(resources).id, random.randint(-1, 9)
            end = start + random.randint(1, 6)
            reserved.append(Reservation(name, random.randint(1, 2), start, end))
    vessels = tuple(_with_extras(random, vessel, extras, resources) for vessel in problem.vessels)
    return replace(problem, vessels=vessels, resources=resources, reserved=reserved)


def _with_extras(random, vessel, extras, resources):
    def uses():
        chosen = random.choices(resources, k=random.choice([0, 1, 1, 1, 2])) if resources else []
        periods = [None, None, 1, random.randint(1, 7)]
        return [Use(r.id, random.randint(1, r.capacity), random.choice(periods)) for r in chosen]

    if ("modes" in extras or resources) and random.random() < 0.9:
        modes = [Mode(quay, periods, uses()) for quay, periods in vessel.handling.items()]
        for _ in range(random.randint(0, 2) if "modes" in extras else 0):
            quay, starts = random.choice(modes).quay, now_and_then(random, windows(random), 0.3)
            sailing = now_and_then(random, sailings(random), 0.3 * ("sailing" in extras))
            modes.append(Mode(quay, random.randint(1, 6), uses(), starts, sailing))
        vessel = replace(vessel, handling={}, modes=random.sample(modes, len(modes)))
    if "sailing" in extras:
        vessel = replace(vessel, sailing_windows=now_and_then(random, sailings(random), 0.6))
    if "surcharges" in extras:
        rates = random.choice([[0, 1, 2], [3, 6, 20], [5, 10**8]])
        surcharges = [
            Surcharge(on, random.randint(-2, 12), random.choice(rates))
            for on in random.choices(["start", "finish"], k=random.randint(0, 3))
        ]
        vessel = replace(vessel, surcharges=surcharges)
    return replace(vessel, weight=0) if "flat" in extras and random.random() < 0.7 else vessel


seeds = st.integers(0, 2**32)
plain_problems = seeds.map(lambda seed: plain_problem(Random(seed)))
problems = seeds.map(lambda seed: random_problem(Random(seed)))
