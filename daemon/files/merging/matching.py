"""Giving each row without a call id the id of the call it updates, or a new one."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta, tzinfo
from typing import NamedTuple

from ....db.merge import KnownCall
from ..interpreting.cells import is_imo
from ..rows import Row
from ..text import fold

# How far the ETA may move under one voyage number. Ships use the numbers again.
VOYAGE_WINDOW = timedelta(days=28)
# How far the ETA of a ship that has berthed, or is taken to have, may be corrected.
ARRIVED_WINDOW = timedelta(days=2)
# The stored calls of a ship that are tried on each side of a row's ETA. It keeps matching linear.
NEIGHBOURS = 3

_PREFIX = re.compile(r"^(?:m ?[vtn]|n m) ")
_GENERATED = re.compile(r"-\d{8}(?:-\d+)?$")


class Ship(NamedTuple):
    imo: str | None
    name: str

    @classmethod
    def of(cls, imo: str | None, name: str) -> "Ship":
        folded = _PREFIX.sub("", fold(name)).replace(" ", "")
        return cls(imo if imo and is_imo(imo) else None, folded or name)

    def is_same(self, other: "Ship") -> bool:
        return self.imo == other.imo if self.imo and other.imo else self.name == other.name


class _Arrival(NamedTuple):
    """The rows, usually one, that give one ship at one ETA."""

    ship: Ship
    eta: datetime
    voyage: str | None


def assign_ids(
    rows: Sequence[Row],
    known: Sequence[KnownCall],
    taken: set[str],
    window: timedelta,
    zone: tzinfo,
) -> None:
    """Set `call_id` in every row. `known` has the stored calls near in time, `taken` every id."""
    claimed = {row.values["call_id"] for row in rows if "call_id" in row.values}
    taken = taken | claimed
    pending: dict[_Arrival, list[Row]] = defaultdict(list)
    for row in rows:
        if "call_id" not in (values := row.values):
            ship = Ship.of(values.get("imo"), values["vessel_name"])
            pending[_Arrival(ship, values["eta"], values.get("voyage"))].append(row)

    ids: dict[_Arrival, str] = {}
    # Nearest first, and each stored call once, so that a ship's other voyages stay apart.
    for _, _, arrival, call_id in sorted(_pairs(pending, known, window), key=lambda p: p[:2]):
        if arrival not in ids and call_id not in claimed:
            ids[arrival] = call_id
            claimed.add(call_id)

    repeats: Counter[str] = Counter()
    for arrival in sorted(pending, key=lambda arrival: arrival.eta):
        if arrival not in ids:
            name = fold(pending[arrival][0].values["vessel_name"]).upper().replace(" ", "-")
            stem = f"{name[:60] or 'CALL'}-{arrival.eta.astimezone(zone):%Y%m%d}"
            call_id = arrival.voyage or ""
            while not call_id or call_id in taken:
                repeats[stem] += 1
                call_id = stem if repeats[stem] == 1 else f"{stem}-{repeats[stem]}"
            ids[arrival] = call_id
            taken.add(call_id)
        for row in pending[arrival]:
            row.values["call_id"] = ids[arrival]


def _pairs(
    arrivals: Iterable[_Arrival], known: Sequence[KnownCall], window: timedelta
) -> Iterator[tuple[bool, timedelta, _Arrival, str]]:
    """Each stored call that an arrival may be: whether only by nearness, and how near."""
    ships = {call.call_id: Ship.of(call.imo, call.vessel_name) for call in known}
    by_id = {call.call_id: call for call in known}
    by_ship: dict[str, list[KnownCall]] = defaultdict(list)
    for call in sorted(known, key=lambda call: (call.eta, call.call_id)):
        for key in filter(None, set(ships[call.call_id])):
            by_ship[key].append(call)

    for arrival in arrivals:
        ship, eta, voyage = arrival
        numbered = by_id.get(voyage or "")
        if (
            numbered
            and ship.is_same(ships[numbered.call_id])
            and abs(numbered.eta - eta) <= max(window, VOYAGE_WINDOW)
        ):
            yield False, abs(numbered.eta - eta), arrival, numbered.call_id
        for key in filter(None, ship):
            calls = by_ship.get(key, [])
            middle = bisect_left(calls, eta, key=lambda call: call.eta)
            for call in calls[max(middle - NEIGHBOURS, 0) : middle + NEIGHBOURS]:
                # A call stored under another voyage number is another voyage.
                is_other = voyage and call.eta != eta and not _GENERATED.search(call.call_id)
                if (
                    not is_other
                    and ship.is_same(ships[call.call_id])
                    and _may_be(call, eta, window)
                ):
                    yield True, abs(call.eta - eta), arrival, call.call_id


def _may_be(call: KnownCall, eta: datetime, window: timedelta) -> bool:
    if eta == call.eta:
        return True
    if call.departed_at and eta >= call.departed_at:
        return False
    return abs(eta - call.eta) <= (min(window, ARRIVED_WINDOW) if call.has_come else window)
