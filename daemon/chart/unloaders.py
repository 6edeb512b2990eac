"""A quay's unloaders over time, added up from the stays that are drawn."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from ...db.records import Quay, Stay
from ..planning.port import Port


class Spell(NamedTuple):
    starts_at: datetime
    ends_at: datetime
    in_use: int
    out: int


def spells(port: Port, quay: Quay, stays: Sequence[Stay]) -> Iterator[Spell]:
    yield from ()
