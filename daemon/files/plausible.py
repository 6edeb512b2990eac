"""Which values make sense, alone and together. Imports and edits both ask here."""

from collections.abc import Collection, Iterator, Mapping
from datetime import date, datetime
from typing import Any

from ...db.language import commas, mark, tr
from ...db.records import Call
from ...db.records.columns import NAME, Choice, Holds, Names, Number, Text
from ...db.rows import EARLIEST
from ..planning.laytime import why_no_sense
from .fields import CHARTER, FIELDS, Kind
from .phrases import particular, phrase
from .units import unit_name

FIRST_YEAR, LAST_YEAR = 1970, 2199

# The field at fault, and a sentence.
Fault = tuple[str, str]


def why_implausible(field: str, value: object, kind: Kind = "calls") -> str | None:
    """The rest of a sentence that starts with the value."""
    return why_unfit(FIELDS[kind].get(field, NAME), value)


def why_unfit(holds: Holds, value: object) -> str | None:
    if isinstance(holds, Number) and isinstance(value, int | float):
        if not holds.fits(value):
            least, most, unit = holds.least, holds.most, unit_name(holds.unit)
            return tr(
                "is implausible: expected {least:g} to {most:,.0f} {unit}",
                least=least,
                most=most,
                unit=unit,
            ).strip()
        return tr("is not a whole number") if holds.is_whole and value % 1 else None
    if isinstance(value, date) and not FIRST_YEAR <= value.year <= LAST_YEAR:
        return tr(
            "is implausible: expected a year from {first} to {last}",
            first=FIRST_YEAR,
            last=LAST_YEAR,
        )
    if isinstance(holds, Text) and isinstance(value, str) and len(value) > holds.longest:
        return tr("is longer than {longest} characters", longest=holds.longest)
    if isinstance(holds, Choice) and value is not None and value not in holds.words:
        return tr("is not one of {words}", words=commas(holds.words))
    if isinstance(holds, Names) and isinstance(value, Mapping):
        causes = (why_unfit(holds.number, number) for number in value.values())
        return next(
            (tr("has a value that {cause}", cause=cause) for cause in causes if cause), None
        )
    return None


def most_cargo(loa_m: float) -> float:
    """More tonnes than any ship of this length carries, with half as much again to spare."""
    return 0.015 * loa_m**3


def why_inconsistent(
    row: Mapping[str, Any], changed: Collection[str], kind: Kind = "calls"
) -> list[Fault]:
    """`row` is as it would be stored, and `changed` names the fields that are being set."""
    return list(_CHECKS[kind](row, changed)) if kind in _CHECKS else []


def _call(call: Mapping[str, Any], changed: Collection[str]) -> Iterator[Fault]:
    berthed, departed = call.get("berthed_at"), call.get("departed_at")
    if isinstance(berthed, datetime) and isinstance(departed, datetime) and departed <= berthed:
        field = "departed_at" if "departed_at" in changed else "berthed_at"
        yield field, tr("departed_at must be after berthed_at")
    if call.get("pinned_from_m") is not None and not call.get("pinned_quay"):
        yield "pinned_from_m", tr("pinned_from_m needs a pinned_quay")
    if "follows" in changed and call.get("follows") and call["follows"] == call.get("call_id"):
        yield "follows", tr("a call cannot follow itself")
    if (most := call.get("max_unloaders")) and (call.get("min_unloaders") or 0) > most:
        for field in {"min_unloaders", "max_unloaders"}.intersection(changed):
            yield field, tr("min_unloaders is above max_unloaders")
    if not set(CHARTER).isdisjoint(changed):
        terms: dict[str, Any] = {name: call.get(name) for name in (*CHARTER, "tonnes")}
        if cause := why_no_sense(Call("", "", 0, EARLIEST, **terms)):
            yield next(name for name in CHARTER if name in changed), cause


def _quay(quay: Mapping[str, Any], changed: Collection[str]) -> Iterator[Fault]:
    if "cargo_unloader_rates" in changed:
        # Listing a cargo for its rate's sake would shut out every other cargo.
        for cargo in sorted(quay["cargo_unloader_rates"].keys() - quay.get("cargoes", {}).keys()):
            message = mark("{cargo} is not among the quay's cargoes")
            yield "cargo_unloader_rates", phrase(message, cargo=particular(f"'{cargo}'"))


def _closure(closure: Mapping[str, Any], changed: Collection[str]) -> Iterator[Fault]:
    starts, ends = closure.get("starts_at"), closure.get("ends_at")
    if isinstance(starts, datetime) and isinstance(ends, datetime) and ends <= starts:
        yield "ends_at", tr("ends_at must be after starts_at")
    if closure.get("to_m") is not None and closure["to_m"] <= (closure.get("from_m") or 0):
        yield "to_m", tr("to_m must be past from_m")
    for field in ("from_m", "to_m"):
        if closure.get(field) and not closure.get("quay"):
            yield field, tr("{field} needs a quay", field=field)
    if closure.get("unloaders_out") and closure.get("kind") != "no_work":
        yield "unloaders_out", tr("unloaders_out needs the kind no_work")


def _movement_rule(rule: Mapping[str, Any], changed: Collection[str]) -> Iterator[Fault]:
    if bool(rule.get("from_time")) != bool(rule.get("to_time")):
        yield "from_time", tr("from_time and to_time must be given together")
    if rule.get("spacing_minutes") and rule.get("applies_to") == "sailing":
        yield "spacing_minutes", tr("spacing_minutes is for berthings, not sailings")


def _stock(stock: Mapping[str, Any], changed: Collection[str]) -> Iterator[Fault]:
    if "tonnes" in changed and "counted_at" not in changed and stock.get("counted_at"):
        yield "tonnes", tr("a new count needs its counted_at")


_CHECKS = {
    "calls": _call,
    "quays": _quay,
    "closures": _closure,
    "movement_rules": _movement_rule,
    "stocks": _stock,
}
