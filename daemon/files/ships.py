"""Telling one ship from another."""

import re
from functools import lru_cache
from typing import NamedTuple

from .text import fold

_PREFIX = re.compile(r"^(?:m ?[vtn]|n m) ")
# What line-ups write until a ship is nominated, without its spaces.
_UNNAMED = {"tba", "tbn", "tbc", "tbd", "tobeadvised", "tobeannounced", "tobenominated", "unknown"}
_UNNAMED |= {"tobenamed", "anomear", "adesignar", "adefinir", "pordesignar", "anominar", "待定"}


class Ship(NamedTuple):
    imo: str | None
    name: str

    @staticmethod
    @lru_cache(maxsize=4096)
    def of(imo: str | None, name: str) -> "Ship":
        folded = _PREFIX.sub("", fold(name)).replace(" ", "")
        return Ship(imo if imo and is_imo(imo) else None, folded or name)

    @property
    def is_unnamed(self) -> bool:
        return not self.imo and self.name in _UNNAMED

    def is_same(self, other: "Ship") -> bool:
        return self.imo == other.imo if self.imo and other.imo else self.name == other.name


def is_imo(digits: str) -> bool:
    if not re.fullmatch("[1-9][0-9]{6}", digits):
        return False
    total = sum(int(digit) * (7 - place) for place, digit in enumerate(digits[:6]))
    return total % 10 == int(digits[6])
