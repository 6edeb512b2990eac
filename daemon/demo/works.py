"""The sample's facts, all synthetic. A time is a number of hours from the start of the story."""

import math
import random
from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import cycle, product
from typing import Any, NamedTuple

from ...db.language import Words, mark

Row = dict[str, Any]

# The present falls in the hour that begins here.
PRESENT = 76
TIDE_HOURS = range(-24, 24 * 35)
# The ships due in these hours are announced only at the present.
LATER_HOURS = range(216, 24 * 26)
# The question with which the story ends.
REPAIRS = {"quay": "main", "hours": "24", "kind": "no_work", "reason": "repairs"}


class Ship(NamedTuple):
    vessel_name: str
    loa_m: float
    draft_m: float
    cargo: str
    tonnes: float
    eta: int
    # When it really comes. The planner learns of it only then.
    arrives: int
    # A ship without these is the works' own, and has no laytime.
    demurrage_per_day: float | None = None
    laytime_tpd: float | None = None


SHIPS = {
    "D01": Ship("Iron Meridian", 289, 17.6, "iron ore", 168_000, 0, 0, 28_000, 130_000),
    "D02": Ship("Coral Trader", 190, 11.9, "coking coal", 46_000, 2, 3, 14_000, 55_000),
    "D03": Ship("Lime Runner", 128, 7.4, "limestone", 21_000, 5, 4),
    "D04": Ship("Pilbara Dawn", 292, 17.9, "iron ore", 176_000, 12, 23, 30_000, 130_000),
    "D05": Ship("Baltic Ember", 225, 12.8, "coking coal", 68_000, 17, 15, 18_000, 55_000),
    "D06": Ship("Southern Anvil", 229, 14.2, "iron ore", 81_000, 29, 31, 19_000, 90_000),
    "D07": Ship("Amber Strait", 180, 10.4, "coking coal", 38_000, 33, 32, 12_000, 55_000),
    "D08": Ship("Cape Hematite", 288, 17.5, "iron ore", 165_000, 50, 53, 29_000, 130_000),
    "D09": Ship("Slate Harbour", 200, 12.6, "coking coal", 57_000, 58, 60, 15_000, 55_000),
    "D10": Ship("Northern Forge", 235, 14.4, "iron ore", 88_000, 63, 62, 20_000, 90_000),
    "D11": Ship("Little Quarry", 118, 6.9, "limestone", 17_000, 69, 71),
    "D12": Ship("Ocean Crucible", 295, 17.8, "iron ore", 180_000, 66, 65, 31_000, 130_000),
    "D13": Ship("Teal Horizon", 189, 11.5, "coking coal", 49_000, 74, 82, 14_000, 55_000),
    "D14": Ship("Granite Bay", 169, 9.8, "limestone", 31_000, 92, 92),
    "D15": Ship("Atlas Ore", 290, 17.7, "iron ore", 171_000, 112, 112, 29_000, 130_000),
    "D16": Ship("Silver Tuyere", 225, 12.9, "coking coal", 70_000, 116, 116, 18_000, 55_000),
    "D17": Ship("Kestrel Wind", 140, 8.1, "limestone", 23_000, 133, 133),
    "D18": Ship("Magnetite Star", 254, 14.9, "iron ore", 104_000, 150, 150, 22_000, 90_000),
    "D19": Ship("Jade Furnace", 225, 12.9, "coking coal", 72_000, 168, 168, 18_000, 55_000),
    "D20": Ship("Taconite Belle", 291, 17.7, "iron ore", 174_000, 186, 186, 30_000, 130_000),
    "D21": Ship("Cinder Isle", 200, 12.4, "coking coal", 58_000, 204, 204, 15_000, 55_000),
}
QUAY_COLUMNS = "name", "length_m", "depth_m", "approach_depth_m", "unloaders", "unloader_rate_tph"
QUAYS = (("main", 640, 18.5, 15.6, 4, 2700), ("aux", 400, 13.5, None, 2, 1600))
STOCK_COLUMNS = "cargo", "tonnes", "use_tpd", "minimum_tonnes"
STOCKS = (("iron ore", 300_000, 130_000, 200_000), ("coking coal", 130_000, 48_000, 90_000))


class Mishap(NamedTuple):
    """A closure that nobody knows of until the hour `told`."""

    told: int
    news: str
    starts_at: int
    ends_at: int
    kind: str
    reason: str
    quay: str | None = None
    unloaders_out: int | None = None


MISHAPS = (
    Mishap(54, mark("Fog stops all movements for 10 h."), 54, 64, "no_movement", "fog"),
    Mishap(
        66,
        mark("An unloader on main is out for 24 h."),
        66,
        90,
        "no_work",
        "broken boom",
        "main",
        1,
    ),
    Mishap(75, mark("More fog is forecast for tomorrow."), 102, 112, "no_movement", "fog"),
)
# What the terminal's own people would have typed in their language.
OWN_WORDS = Words(
    {
        "iron ore": "iron ore",
        "coking coal": "coking coal",
        "limestone": "limestone",
        "fog": "fog",
        "broken boom": "broken boom",
        "dredging": "dredging",
        "one set of tugs": "one set of tugs",
    }
)
# By the hour at which it is told: a ship that then gives its real time of arrival.
NEW_ETAS = {10: "D04"}


def first_facts(at: Callable[[int], datetime]) -> Iterator[tuple[str, list[Row]]]:
    """Each table's rows when the story starts. `at` turns an hour into a time."""
    yield "quays", [dict(zip(QUAY_COLUMNS, quay, strict=True)) for quay in QUAYS]
    yield "tides", [{"at": at(hour), "height_m": tide_m(hour)} for hour in TIDE_HOURS]
    yield (
        "movement_rules",
        [{"name": "one set of tugs", "applies_to": "berthing", "spacing_minutes": 120}],
    )
    stocks = (dict(zip(STOCK_COLUMNS, stock, strict=True)) for stock in STOCKS)
    yield "stocks", [stock | {"counted_at": at(0)} for stock in stocks]
    dredging = {"quay": "aux", "to_m": 200, "reason": "dredging"}
    yield "closures", [dredging | {"starts_at": at(122), "ends_at": at(134)}]
    yield "vessel_calls", [call_of(call_id, ship, at) for call_id, ship in SHIPS.items()]


def later_calls(at: Callable[[int], datetime]) -> list[Row]:
    """The same kinds of ship again, booked to match the works' use, give or take a day."""
    chance, rows = random.Random(1), list[Row]()
    first_words, last_words = zip(
        *(ship.vessel_name.split() for ship in SHIPS.values()), strict=True
    )
    names = sorted(
        {*map(" ".join, product(first_words, last_words))} - {s[0] for s in SHIPS.values()}
    )
    names.sort(key=lambda _: chance.random())
    for cargo, use_tpd in (
        {cargo: use for cargo, _, use, _ in STOCKS} | {"limestone": 9000}
    ).items():
        booked_at, kinds = (
            float(LATER_HOURS.start),
            cycle(s for s in SHIPS.values() if s.cargo == cargo),
        )
        while booked_at < LATER_HOURS.stop:
            eta = round(booked_at + 48 * (chance.random() - 0.5))
            ship = next(kinds)._replace(vessel_name=names.pop(), eta=eta)
            rows.append(call_of(f"D{len(SHIPS) + len(rows) + 1}", ship, at))
            booked_at += 24 * ship.tonnes / use_tpd
    return rows


def closure_of(mishap: Mishap, at: Callable[[int], datetime]) -> Row:
    row = mishap._asdict() | {"starts_at": at(mishap.starts_at), "ends_at": at(mishap.ends_at)}
    del row["told"], row["news"]
    return row


def call_of(call_id: str, ship: Ship, at: Callable[[int], datetime]) -> Row:
    row = ship._asdict() | {"call_id": call_id, "eta": at(ship.eta)}
    del row["arrives"]
    # Despatch at half the demurrage rate is the custom.
    return row | {"despatch_per_day": ship.demurrage_per_day and ship.demurrage_per_day / 2}


def tide_m(hour: int) -> float:
    """The moon's and the sun's twice-daily waves, both high as the story starts."""
    moon, sun = (math.cos(math.tau * hour / period) for period in (12.42, 12))
    return round(2.4 + 1.7 * moon + 0.4 * sun, 2)
