"""Write fresh synthetic instances of one kind.

python benchmarks/make_instances.py KIND FOLDER [--count 50] [--seed 0]
"""

import argparse
import math
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import NamedTuple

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
    Windows,
    Work,
    problem_to_json,
)

TIDE_HOURS = 12.42
DAYLIGHT = tuple((24 * day, 24 * day + 12) for day in range(20))


class Size(NamedTuple):
    """A class of bulk carrier at a steelworks. Each pair is a least and a greatest value."""

    share: float
    length: tuple[int, int]
    weight: tuple[int, int]
    hours: tuple[int, int]  # On the main quay, with its usual unloaders.
    unloaders: tuple[int, int]
    slowdown_with_one: float  # How many times longer one unloader alone would take.
    only_main: float  # The chance that it may use only the main quay.
    only_aux: float
    tugs: int


HANDYSIZE = Size(0.25, (12, 18), (1, 3), (8, 14), (1, 1), 1.0, 0, 0.5, 2)
SUPRAMAX = Size(0.30, (19, 22), (2, 5), (14, 21), (1, 2), 1.43, 0, 0, 2)
PANAMAX = Size(0.27, (24, 26), (4, 7), (20, 29), (1, 3), 1.8, 0.55, 0, 3)
CAPESIZE = Size(0.18, (30, 32), (6, 10), (30, 45), (2, 3), 1.8, 1, 0, 4)
SIZES = (HANDYSIZE, SUPRAMAX, PANAMAX, CAPESIZE)
UNLOADERS = {"main": 4, "aux": 2}


def tides(random: Random, hours: int, days: int) -> Windows:
    phase = random.uniform(0, TIDE_HOURS)
    firsts = (round(phase + tide * TIDE_HOURS) for tide in range(2 * days))
    return tuple((first, first + hours - 1) for first in firsts)


def bulk_terminal(random: Random, lengths: list[int], vessels: int, hours: int) -> Problem:
    """Bulk carriers, some still alongside. The last quay is slower, and takes no large ones."""
    quays = tuple(Quay(f"Q{number}", length) for number, length in enumerate(lengths, 1))
    blocked = []
    for quay in quays:
        position = random.randint(0, 4)
        for _ in range(random.randint(1, 2)):
            if position + (length := random.randint(14, 30)) <= quay.length:
                blocked.append(Block(quay.id, position, length, 0, random.randint(3, 30)))
            position += length + random.randint(0, 4)
    fleet = []
    for number in range(1, vessels + 1):
        length = random.randint(12, 32)
        hours_alongside = length * (0.55 + length / 55) * random.uniform(0.7, 1.3)
        handling = {quay.id: round(hours_alongside * random.uniform(1, 1.1)) for quay in quays[:-1]}
        if length <= 25:
            slow = {quays[-1].id: round(1.2 * hours_alongside)}
            handling = slow if length < 18 and random.random() < 0.4 else handling | slow
        weight = max(1, round((length - 10) / 2.5 + random.uniform(-1.5, 1.5)))
        fleet.append(Vessel(f"V{number}", random.randint(0, hours), length, weight, handling))
    return Problem(quays, tuple(fleet), tuple(blocked))


def daily(random: Random) -> Problem:
    return bulk_terminal(random, [64, 40], random.randint(8, 15), 60)


def rules(random: Random) -> Problem:
    """A day with tides, closures, deadlines and pins. Some such days have no plan."""
    day = bulk_terminal(random, [random.choice([64, 72, 110]), 40], random.randint(7, 10), 56)
    high_water, closures, fleet = tides(random, 4, 13), [], []
    for quay in random.choices(day.quays, k=random.randint(1, 3)):
        position, start = random.choice([0, quay.length // 2]), random.randint(10, 80)
        length = random.choice([quay.length // 2, quay.length - position])
        closures.append(Block(quay.id, position, length, start, start + random.randint(5, 20)))
    for vessel in day.vessels:
        due = vessel.arrival + max(vessel.handling.values()) + random.randint(15, 60)
        changes = [
            {"start_windows": high_water},
            {"end_windows": high_water},
            {"quay_start_windows": {"Q1": high_water}},
            {"deadline": due},
            {"position": random.randint(0, 8)},
            {},
        ]
        fleet.append(replace(vessel, **random.choices(changes, [5, 1, 1, 3, 0.5, 8])[0]))
    return Problem(day.quays, tuple(fleet), (*day.blocked, *closures))


def busy(random: Random) -> Problem:
    vessels = random.randint(24, 39)
    return bulk_terminal(random, [64, 60, 40], vessels, round(4.7 * vessels))


def tenfold(random: Random) -> Problem:
    return bulk_terminal(random, [64, 60, 64, 56, 56, 40], 150, 336)


def weekly(random: Random) -> Problem:
    """A week of short container ships on one quay."""
    length = random.choice([20, 29])
    fleet = (
        Vessel(f"V{number}", random.randint(0, 165), size, random.randint(1, 10), {"Q1": hours})
        for number in range(1, round(length * random.uniform(1.1, 1.7)))
        for size in [random.randint(3, 9)]
        for hours in [round(random.triangular(5, 45, 8))]
    )
    return Problem((Quay("Q1", length),), tuple(fleet))


def tidal(random: Random) -> Problem:
    """A week on one long quay, where loaded ships leave on the tide."""
    high_water = tides(random, 7, 30)
    fleet = (
        Vessel(
            f"V{n}",
            random.randint(0, 160),
            random.randint(10, 199),
            1,
            {"Q1": random.randint(7, 20)},
            end_windows=high_water,
        )
        for n in range(1, random.randint(16, 20) + 1)
    )
    return Problem((Quay("Q1", 300),), tuple(fleet))


def discrete(random: Random) -> Problem:
    """An overloaded port of single berths. A vessel takes twice as long on some of them."""
    vessels, berths = random.choice([(200, 15), (250, 20)])
    quays = tuple(Quay(f"B{number}", 1) for number in range(1, berths + 1))
    fleet = []
    for number in range(1, vessels + 1):
        hours, usable = (
            2 * round(random.triangular(2, 20, 6)),
            random.sample(quays, random.randint(4, berths)),
        )
        handling = {quay.id: hours * random.choice([1, 1, 2]) for quay in usable}
        fleet.append(Vessel(f"V{number}", random.randint(2, 142), 1, 1, handling, deadline=600))
    return Problem(quays, tuple(fleet), tuple(Block(quay.id, 0, 1, 0, 14) for quay in quays))


def size_of(length: int) -> Size:
    return next(size for size in SIZES if length <= size.length[1])


def steelworks(random: Random, vessels: int) -> Problem:
    """A day on a main quay and a slower one, with vessels still alongside."""
    quays, blocked, fleet = (Quay("main", 64), Quay("aux", 40)), [], []

    def any_size(sizes: tuple[Size, ...]) -> Size:
        return random.choices(sizes, [size.share for size in sizes])[0]

    for quay, sizes, chances in ((quays[0], SIZES, (1, 0.8)), (quays[1], SIZES[:3], (0.6,))):
        position = random.randint(0, 4)
        for size in (any_size(sizes) for chance in chances if random.random() < chance):
            length, end = random.randint(*size.length), random.randint(2, size.hours[1])
            if position + length <= quay.length:
                blocked.append(Block(quay.id, position, length, 0, end))
            position += length + random.randint(0, 5)
    for number in range(1, vessels + 1):
        size = any_size(SIZES)
        hours = random.randint(*size.hours)
        handling = {"main": hours, "aux": round(hours * random.uniform(1.2, 1.5))}
        if random.random() < size.only_main:
            del handling["aux"]
        elif random.random() < size.only_aux:
            del handling["main"]
        length, weight = random.randint(*size.length), random.randint(*size.weight)
        fleet.append(Vessel(f"V{number}", random.randint(0, 60), length, weight, handling))
    return Problem(quays, tuple(fleet), tuple(blocked))


def with_surcharges(random: Random, day: Problem) -> Problem:
    """Most vessels have laytime, and the yard is running out of a few cargoes."""
    fleet = []
    for vessel in day.vessels:
        laytime = round(min(vessel.handling.values()) * random.uniform(0.7, 2))
        rate = round(vessel.weight * random.uniform(1, 3))
        short_from = vessel.arrival + random.randint(0, 20)
        chances = {
            Surcharge("finish", vessel.arrival + laytime, rate): 0.7,
            Surcharge("start", short_from, random.randint(20, 60)): 0.15,
        }
        surcharges = tuple(extra for extra, chance in chances.items() if random.random() < chance)
        fleet.append(replace(vessel, surcharges=surcharges))
    return replace(day, vessels=tuple(fleet))


def with_unloaders(day: Problem) -> Problem:
    """Each further unloader shortens a stay, by less than the one before."""
    fleet = []
    for vessel in day.vessels:
        size = size_of(vessel.length)
        modes = tuple(
            Mode(quay, math.ceil(alone / count**0.84), (Use(f"{quay}-unloaders", count),))
            for quay, hours in vessel.handling.items()
            for alone in [hours * size.slowdown_with_one]
            for count in range(size.unloaders[0], min(size.unloaders[1], UNLOADERS[quay]) + 1)
        )
        fleet.append(replace(vessel, handling={}, modes=modes))
    resources = tuple(Resource(f"{quay}-unloaders", count) for quay, count in UNLOADERS.items())
    at_work = tuple(
        Reservation(f"{b.quay}-unloaders", 2 if b.quay == "main" and b.length > 20 else 1, 0, b.end)
        for b in day.blocked
    )
    return replace(day, vessels=tuple(fleet), resources=resources, reserved=at_work)


def with_movements(random: Random, day: Problem) -> Problem:
    """Berthing takes tugs. Capesizes berth on the tide, six hours apart, and sail by daylight."""
    high_water, fleet = tides(random, 4, 16), []
    for vessel in day.vessels:
        size = size_of(vessel.length)
        uses = (Use("tugs", size.tugs, 1),)
        if size is CAPESIZE:
            uses = (Use("tugs", size.tugs, 2), Use("deep-channel", 1, 6))
            vessel = replace(vessel, start_windows=high_water, sailing_windows=DAYLIGHT)
        modes = tuple(replace(mode, uses=mode.uses + uses) for mode in vessel.modes)
        fleet.append(replace(vessel, modes=modes))
    reserved = day.reserved
    if random.random() < 0.6:
        start = random.randint(40, 70)
        reserved += (Reservation("main-unloaders", 1, start, start + random.randint(8, 24)),)
    resources = (*day.resources, Resource("tugs", 4), Resource("deep-channel", 1))
    return replace(day, vessels=tuple(fleet), resources=resources, reserved=reserved)


def demurrage(random: Random) -> Problem:
    return with_surcharges(random, steelworks(random, random.randint(8, 15)))


def unloaders(random: Random) -> Problem:
    return with_unloaders(steelworks(random, random.randint(8, 15)))


def works(random: Random) -> Problem:
    return with_movements(random, with_unloaders(demurrage(random)))


def moving(random: Random) -> Problem:
    """A day of 5 to 15 ships, those alongside included, between which the unloaders move."""
    count = random.randint(5, 15)
    day = with_surcharges(random, steelworks(random, count))
    fleet = list(day.vessels)
    for number, block in enumerate(day.blocked):
        there = {"position": block.position, "alongside": True}
        weight = random.randint(*size_of(block.length).weight)
        fleet[number] = Vessel(
            f"A{number}", 0, block.length, weight, {block.quay: block.end}, **there
        )
    high_water = tides(random, 4, 16)
    for number, vessel in enumerate(fleet):
        size, uses = size_of(vessel.length), () if vessel.alongside else (Use("tugs", 1, 1),)
        modes = []
        for quay, hours in vessel.handling.items():
            most = min(size.unloaders[1], UNLOADERS[quay])
            paces = tuple(round(1000 * n * 0.95 ** (n - 1)) for n in range(1, most + 1))
            amount = round(1000 * size.slowdown_with_one * (hours - random.random()))
            modes.append(Mode(quay, 1, uses, work=Work(quay, amount, paces)))
        windows = high_water if size is CAPESIZE and not vessel.alongside else None
        fleet[number] = replace(vessel, handling={}, modes=tuple(modes), start_windows=windows)
    start = random.randint(0, 70)
    breakdown = Reservation("main", 1, start, start + random.randint(8, 24))
    return Problem(
        day.quays,
        tuple(fleet),
        resources=(*(Resource(*it) for it in UNLOADERS.items()), Resource("tugs", 1)),
        outages=(breakdown,) if random.random() < 0.4 else (),
    )


def mixed(random: Random) -> Problem:
    """A small day like `works`, with every other rule strewn over it. Some have no plan."""
    day = with_surcharges(random, steelworks(random, random.randint(6, 9)))
    day, fleet = with_movements(random, with_unloaders(day)), []
    for vessel in day.vessels:
        changes = [
            {"weight": 0},
            {"deadline": vessel.arrival + random.randint(40, 120)},
            {"position": random.randint(0, 8)},
            {"end_windows": tides(random, 6, 16)},
            {"sailing_windows": tides(random, 5, 16)},
            {"quay_start_windows": {"main": tides(random, 6, 16)}},
        ]
        modes = tuple(
            replace(mode, **{rule: tides(random, 7, 16)}) if random.random() < 0.2 else mode
            for mode in vessel.modes
            for rule in [random.choice(["start_windows", "sailing_windows"])]
        )
        for change in [{"modes": modes}, *random.sample(changes, random.randint(0, 2))]:
            vessel = replace(vessel, **change)
        fleet.append(vessel)
    start = random.randint(10, 70)
    breakdown = Reservation("main-unloaders", random.randint(2, 5), start, start + 6)
    closure = Block("main", random.randint(0, 50), 20, start - 8, start + random.randint(1, 12))
    return replace(
        day,
        vessels=tuple(fleet),
        blocked=(*day.blocked, closure),
        reserved=(*day.reserved, breakdown),
    )


def cranes(random: Random, counts: tuple[int, ...] = (20, 30, 40)) -> Problem:
    """A week of container ships that share ten cranes. Only waiting and lateness cost anything."""
    vessels, fleet = random.choice(counts), []
    # In tenths of the fleet: the lengths, the crane-hours of work, and the numbers of cranes.
    classes = 6 * [((8, 21), (5, 15), (1, 2))] + 3 * [((21, 30), (15, 50), (2, 3, 4))]
    classes.append(((30, 40), (50, 65), (4, 5, 6)))
    for number in range(1, vessels + 1):
        lengths, crane_hours, gangs = classes[number % 10]
        arrival, work = random.randint(1, 168), random.randint(*crane_hours)
        modes = tuple(Mode("quay", math.ceil(work / n), (Use("cranes", n),)) for n in gangs)
        due = arrival + max(6, math.ceil(1.65 * modes[-1].handling))
        costs = (Surcharge("start", arrival, 1000), Surcharge("finish", due, 2000))
        length = random.randint(*lengths)
        fleet.append(Vessel(f"V{number}", arrival, length, 0, modes=modes, surcharges=costs))
    return Problem((Quay("quay", 100),), tuple(fleet), resources=(Resource("cranes", 10),))


def crowded(random: Random) -> Problem:
    return cranes(random, (50, 60))


KINDS = {
    kind.__name__: kind
    for kind in (
        *(daily, rules, busy, tenfold, weekly, tidal, discrete),
        *(demurrage, unloaders, works, mixed, cranes, crowded, moving),
    )
}


def fresh(kind: str, seed: int, number: int) -> Problem:
    name = f"{kind}-{seed}-{number:03}"
    return replace(KINDS[kind](Random(name)), name=name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for number in range(1, options.count + 1):
        problem = fresh(options.kind, options.seed, number)
        (options.folder / f"{problem.name}.json").write_text(problem_to_json(problem) + "\n")


if __name__ == "__main__":
    main()
