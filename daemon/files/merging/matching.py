"""Giving each row without a call id the id of the call it updates, or a new one."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime, timedelta, tzinfo
from operator import attrgetter
from typing import NamedTuple

from ....db.known_calls import KnownCall
from ..rows import Row
from ..ships import Ship
from ..text import fold

# How far the ETA may move unless `--match-days` says otherwise.
MATCH_DAYS = 7
# How far the ETA may move under one voyage number. Ships use the numbers again.
VOYAGE_WINDOW = timedelta(days=28)
# How far the ETA of a ship that has berthed, or is taken to have, may be corrected.
ARRIVED_WINDOW = timedelta(days=2)
# The stored calls of a ship that are tried on each side of a row's ETA. It keeps matching linear.
NEIGHBOURS = 3

_GENERATED = re.compile(r"-\d{8}(?:-\d+)?$")


class _Arrival(NamedTuple):
    """The rows, usually one, that give one ship at one ETA."""

    ship: Ship
    eta: datetime
    voyage: str | None
    # Set for a ship that has no name yet, since two of those are two ships.
    row_number: int | None


class CallsByShip:
    def __init__(self, calls: Iterable[KnownCall]) -> None:
        self._calls: dict[str, list[KnownCall]] = defaultdict(list)
        for call in sorted(calls, key=attrgetter("eta", "call_id")):
            for key in filter(None, set(ship_of(call))):
                self._calls[key].append(call)

    def around(self, ship: Ship, eta: datetime) -> Iterator[KnownCall]:
        for key in filter(None, ship):
            calls = self._calls.get(key, [])
            first = bisect_left(calls, eta, key=attrgetter("eta"))
            last = bisect_right(calls, eta, lo=first, key=attrgetter("eta"))
            for call in calls[max(first - NEIGHBOURS, 0) : last + NEIGHBOURS]:
                if ship.is_same(ship_of(call)):
                    yield call


def ship_of(call: KnownCall) -> Ship:
    return Ship.of(call.imo, call.vessel_name)


def ship_in(row: Row) -> Ship:
    return Ship.of(row.values.get("imo"), row.values["vessel_name"])


def match(
    rows: Sequence[Row],
    known: Sequence[KnownCall],
    claimed: set[str],
    may_be: Callable[[KnownCall, Row], bool],
    voyage_window: timedelta = VOYAGE_WINDOW,
) -> list[tuple[Row, KnownCall]]:
    """Set `call_id` in the rows that are one of the known calls, and add it to `claimed`."""
    if not known:
        return []
    by_id, by_ship = {call.call_id: call for call in known}, CallsByShip(known)
    arrivals = _arrivals(rows)
    # Whether it goes only by nearness, and how near.
    pairs: list[tuple[bool, timedelta, _Arrival, KnownCall]] = []
    for arrival, [row, *_] in arrivals.items():
        ship, eta, voyage, _ = arrival
        numbered = by_id.get(voyage or "")
        if (
            numbered
            and ship.is_same(ship_of(numbered))
            and abs(numbered.eta - eta) <= voyage_window
        ):
            pairs.append((False, abs(numbered.eta - eta), arrival, numbered))
        for call in by_ship.around(ship, eta):
            if may_be(call, row) and not is_other_voyage(call, row):
                pairs.append((True, abs(call.eta - eta), arrival, call))
    matches = []
    # Nearest first, and each stored call once, so that a ship's other voyages stay apart.
    for _, _, arrival, call in sorted(pairs, key=lambda pair: pair[:2]):
        if call.call_id not in claimed:
            for row in arrivals.pop(arrival, ()):
                row.values["call_id"] = call.call_id
                claimed.add(call.call_id)
                matches.append((row, call))
    return matches


def is_other_voyage(call: KnownCall, row: Row) -> bool:
    """Whether the call is stored under another voyage number than the row's."""
    is_numbered = row.values.get("voyage") not in (None, call.call_id)
    return is_numbered and call.eta != row.values["eta"] and not _GENERATED.search(call.call_id)


def is_near(call: KnownCall, eta: datetime, window: timedelta, assumed_until: datetime) -> bool:
    if eta == call.eta:
        return True
    if call.departed_at and eta >= call.departed_at:
        return False
    is_over = call.depart_at and call.depart_at <= assumed_until
    has_come = call.berthed_at or call.departed_at or is_over
    return abs(eta - call.eta) <= (min(window, ARRIVED_WINDOW) if has_come else window)


def name_new_calls(rows: Sequence[Row], taken: set[str], zone: tzinfo) -> None:
    """Set `call_id` in every row that still lacks one."""
    taken = taken | {row.values["call_id"] for row in rows if "call_id" in row.values}
    repeats: Counter[str] = Counter()
    for arrival, same in sorted(_arrivals(rows).items(), key=lambda item: item[0].eta):
        name = fold(same[0].values["vessel_name"]).upper().replace(" ", "-")
        stem = f"{name[:60] or 'CALL'}-{arrival.eta.astimezone(zone):%Y%m%d}"
        call_id = arrival.voyage or ""
        while not call_id or call_id in taken:
            repeats[stem] += 1
            call_id = stem if repeats[stem] == 1 else f"{stem}-{repeats[stem]}"
        taken.add(call_id)
        for row in same:
            row.values["call_id"] = call_id


def _arrivals(rows: Sequence[Row]) -> dict[_Arrival, list[Row]]:
    arrivals = defaultdict(list)
    for row in rows:
        if "call_id" not in (values := row.values):
            ship = ship_in(row)
            number = row.number if ship.is_unnamed else None
            arrivals[_Arrival(ship, values["eta"], values.get("voyage"), number)].append(row)
    return arrivals
