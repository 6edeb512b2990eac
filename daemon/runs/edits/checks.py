"""What a row's fields must meet together. A fault refuses an edit; a doubt only questions it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple, cast

import sqlalchemy as sa

from ....db.edits import Table, Values
from ....db.language import commas, full_stop, tr
from ....db.records import Call, Quay, Run, Stay
from ....db.rows import read_call
from ...files.plausible import why_inconsistent
from ...planning.facts.credibility import (
    REPORT_LEAD,
    credible,
    why_departure_in_doubt,
    why_eta_in_doubt,
)
from .values import KINDS

FindCall = Callable[[str], Values | None]

QUAY_FIELDS = ("quay", "berthed_quay", "pinned_quay")


class Berthed(NamedTuple):
    """A call that is reported to have berthed, and the stay that the plan has for it."""

    call: Call
    planned: Stay | None


class _Position(NamedTuple):
    """The least and the greatest metre at which a hull may start. They are equal if it is known."""

    quay: str
    least_m: float
    greatest_m: float
    loa_m: float

    def may_lie_before(self, other: "_Position") -> bool:
        return round(self.least_m + self.loa_m, 3) <= other.greatest_m


def faults(
    table: Table,
    row: Values,
    changed: Collection[str],
    quays: Mapping[str, Quay],
    find_call: FindCall,
) -> Iterator[str]:
    """`changed` names the fields being set, so that an old fault elsewhere blocks no report."""
    named = [(field, row[field]) for field in QUAY_FIELDS if field in changed and row[field]]
    named += (("quays", name) for name in (row["quays"] if "quays" in changed else ()))
    for field, name in named:
        if name not in quays:
            hint = tr(" Put | between two names.") if field == "quays" and "," in name else ""
            yield tr(
                "{field}: there is no quay '{name}'. The quays are: {names}.{hint}",
                field=field,
                name=name,
                names=commas(quays),
                hint=hint,
            )
    sentences = dict.fromkeys(text for _, text in why_inconsistent(row, changed, KINDS[table]))
    yield from (full_stop(sentence) for sentence in sentences)
    if "follows" in changed and not sentences and _follows_itself(row, find_call):
        yield tr("follows: {call_id} would have to wait for itself.", call_id=row["call_id"])


def call_of(row: Values) -> Call:
    return read_call(cast(sa.RowMapping, row), row["quays"])


def call_doubts(
    row: Values, planned: Stay | None, quays: Mapping[str, Quay], find_call: FindCall, now: datetime
) -> Iterator[str]:
    """Those that a run would raise as alerts."""
    call = call_of(row)
    call, doubts = credible(call, planned, quays, now)
    early = why_departure_in_doubt(call, planned) if planned else None
    yield from filter(None, [*(doubt.what for doubt in doubts), early])
    if call.follows and not find_call(call.follows):
        yield tr("it follows {follows}, and there is no such call yet", follows=call.follows)


def eta_doubts(call: Call, latest: Run | None) -> Iterator[str]:
    """An ETA is old by the plan's time and not the clock's, since a past day can be planned too."""
    if latest and (doubt := why_eta_in_doubt(call, latest.planned_at)):
        yield doubt


def place_doubts(
    berthed: Berthed, alongside: Iterable[Berthed], quays: Mapping[str, Quay], now: datetime
) -> Iterator[str]:
    """A ship cannot berth, or shift, into the place of another that is still there."""
    call, here = berthed.call, _position(berthed, quays, now)
    if here is None:
        return
    for other in alongside:
        there, came_at = (
            _position(other, quays, now),
            other.call.shifted_at or other.call.berthed_at,
        )
        left_first = call.departed_at and came_at and call.departed_at <= came_at
        if there is None or here.quay != there.quay or left_first:
            continue
        if not (here.may_lie_before(there) or there.may_lie_before(here)):
            yield (
                tr(
                    "its place on {quay} is taken by {vessel} ({call_id}), which is reported "
                    "alongside and has not departed",
                    quay=here.quay,
                    vessel=other.call.vessel_name,
                    call_id=other.call.call_id,
                )
            )


def closure_doubts(row: Values, quays: Mapping[str, Quay]) -> Iterator[str]:
    quay, from_m = quays.get(row["quay"]), row["from_m"]
    if quay and isinstance(from_m, int | float) and from_m >= quay.length_m:
        yield tr(
            "its from_m is past the end of {quay}, which is {length_m:g} m long",
            quay=quay.name,
            length_m=quay.length_m,
        )


def twin_doubts(table: Table, row: Values, others: Sequence[Values]) -> Iterator[str]:
    name = "name" if table == "quays" else "cargo"
    for other in (other for other in others if other.get("quay") == row.get("quay")):
        if other[name] != row[name] and str(other[name]).casefold() == str(row[name]).casefold():
            yield tr("it differs from '{other}' only in letter case", other=other[name])


def quay_doubts(row: Values, stays: Sequence[Stay]) -> Iterator[str]:
    length_m = row.get("length_m")
    for stay in stays if isinstance(length_m, int | float) else ():
        if stay.quay == row["name"] and stay.to_m > row["length_m"]:
            yield tr(
                "{vessel} lies up to metre {to_m:g}, which would be past its end",
                vessel=stay.vessel_name,
                to_m=stay.to_m,
            )


def stock_doubts(row: Values, now: datetime) -> Iterator[str]:
    if isinstance(row["counted_at"], datetime) and row["counted_at"] > now + REPORT_LEAD:
        yield tr("its counted_at is in the future")


def _position(berthed: Berthed, quays: Mapping[str, Quay], now: datetime) -> _Position | None:
    """By its believable reports, and by the plan for what they leave out."""
    planned = berthed.planned
    call, _ = credible(berthed.call, planned, quays, now)
    only_quay = next(iter(quays)) if len(quays) == 1 else None
    name = call.berthed_quay or (planned.quay if planned else call.pinned_quay or only_quay)
    if not call.berthed_at or name is None or name not in quays:
        return None
    from_m = call.berthed_from_m
    if from_m is None and planned and planned.quay == name:
        from_m = planned.from_m
    if from_m is None:
        return _Position(name, 0, quays[name].length_m - call.loa_m, call.loa_m)
    return _Position(name, from_m, from_m, call.loa_m)


def _follows_itself(call: Values, find_call: FindCall) -> bool:
    passed, leader = set(), call["follows"]
    while leader and leader != call["call_id"] and leader not in passed:
        passed.add(leader)
        leader = (find_call(leader) or {}).get("follows")
    return bool(leader == call["call_id"])
