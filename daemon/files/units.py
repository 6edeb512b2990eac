"""The units met in headings and cells, as multiples of the one that is stored."""

from ...db.language import Words
from ...db.records.columns import Dimension
from .text import plain


def _spellings(*groups: tuple[float, str]) -> dict[str, float]:
    return {name: factor for factor, names in groups for name in names.split()}


# As a heading or a title puts it before a tonne.
THOUSAND = "'000|x1000|1000|thousands of|thousand|milliers de|miles de|mil"

_LENGTHS = _spellings(
    (1, "m mt mts mtr mtrs meter meters metre metres metro metros 米"),
    (0.1, "dm decimeters decimetres decimetros 分米"),
    (0.01, "cm centimeter centimeters centimetre centimetres centimetros 厘米"),
    (0.001, "mm millimeters millimetres milimetros 毫米"),
    (1000, "km"),
    (0.3048, "ft feet foot pes pies pieds 英尺"),
    (1.8288, "fathom fathoms"),
)
_MASSES = _spellings(
    (1, "t mt mts tm tn ton tons tonne tonnes tonelada toneladas wmt 吨 噸 公吨"),
    (1.0160469088, "longton longtons"),
    (0.90718474, "shortton shorttons"),
    (1000, "kt 千吨"),
    (10_000, "万吨 万t 万"),
    (0.001, "kg kgs 千克 公斤"),
) | {
    f"{thousand}{tonnes}".replace(" ", ""): 1000
    for thousand in THOUSAND.split("|")
    for tonnes in ("t", "mt", "tons", "tonnes", "toneladas")
}
_DURATIONS = _spellings(
    (1, "h hr hrs hs hour hours hora horas heure heures 小时 时"),
    (1 / 60, "min mins minute minutes minutos 分钟"),
    (1 / 3600, "s sec secs seconds segundos secondes 秒"),
    (24, "d day days dia dias j jour jours 天 日"),
)
_RATES = _spellings((1, "tph mtph"), (1 / 24, "tpd")) | {
    f"{mass}/{duration}": tonnes / hours
    for mass, tonnes in _MASSES.items()
    for duration, hours in _DURATIONS.items()
}
# Of money. "pdpr" is "per day, pro rata".
_PER_DAY = _spellings((1, "pd pdpr daily")) | {
    f"{per}{duration}": 24 / hours
    for per in ("", "/", "per", "a", "por", "par", "每")
    for duration, hours in _DURATIONS.items()
    if hours >= 1
}
_PER_DAY |= {
    f"{thousand}{name}": 1000 * factor
    for thousand in ("k", "'000")
    for name, factor in _PER_DAY.items()
    if name.startswith(("/", "per"))
}

UNITS: dict[Dimension, dict[str, float]] = {
    "m": _LENGTHS,
    "t": _MASSES,
    "h": _DURATIONS,
    "min": {name: hours * 60 for name, hours in _DURATIONS.items()},
    "t/h": _RATES,
    "t/day": {name: rate * 24 for name, rate in _RATES.items()},
    "a day": _PER_DAY,
    "": {},
}
# Line-ups put these in the tonnage column, for cargo that is counted or measured by volume.
NOT_MASSES = _spellings(
    (1, "mov movs move moves teu teus cntr cntrs boxes unit units un und unid unidades"),
    (1, "unites pcs m3 cbm bbl bbls 箱 标箱 辆 件 立方米"),
).keys()


# The others are symbols, which are the same in every language.
_IN_WORDS = Words({"a day": "a day", "days": "days", "t/day": "t/day"})


def unit_name(unit: str) -> str:
    return _IN_WORDS.get(unit, unit)


def is_unit(name: str) -> bool:
    return name in NOT_MASSES or any(name in units for units in UNITS.values())


def unit_key(written: str) -> str:
    return plain(written).replace(" ", "").rstrip(".")
