"""What is known of a ship from the register, or else from its earlier calls."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

import sqlalchemy as sa

from ....db import known_calls
from ....db.known_calls import KnownShip
from ....db.records.columns import LOA
from ..ships import Ship

# Two ships of one name whose lengths differ by less are as good as one.
SAME_LENGTH_M = 2


class Ships:
    def __init__(self, ships: Iterable[KnownShip]) -> None:
        """Of two entries for one ship, the later holds."""
        self._by_imo: dict[str, KnownShip] = {}
        self._by_name: dict[str, dict[str | None, KnownShip]] = defaultdict(dict)
        for known in ships:
            ship = Ship.of(known.imo, known.vessel_name)
            if (
                isinstance(known.loa_m, int | float)
                and LOA.fits(known.loa_m)
                and not ship.is_unnamed
            ):
                self._by_name[ship.name][ship.imo] = known._replace(imo=ship.imo)
                if ship.imo:
                    self._by_imo[ship.imo] = known

    def __contains__(self, name: str) -> bool:
        return name in self._by_name

    def find(self, ship: Ship) -> KnownShip | None:
        if ship.imo in self._by_imo:
            return self._by_imo[ship.imo]
        named = self._by_name.get(ship.name, {})
        alike = [known for imo, known in named.items() if not (imo and ship.imo)]
        lengths = [known.loa_m for known in alike]
        if not alike or max(lengths) - min(lengths) > SAME_LENGTH_M:
            return None
        return alike[0] if len(alike) == 1 else alike[0]._replace(imo=None, loa_m=max(lengths))


class Register:
    """Neither table is read until a row needs it."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection

    @cached_property
    def registered(self) -> Ships:
        return Ships(known_calls.registered_ships(self._connection))

    @cached_property
    def _called(self) -> Ships:
        return Ships(known_calls.ships_that_called(self._connection))

    def find(self, ship: Ship) -> KnownShip | None:
        if known := self.registered.find(ship):
            return known
        # Of two registered ships with one name, the one that called last need not be this one.
        return self._called.find(ship) if ship.imo or ship.name not in self.registered else None
