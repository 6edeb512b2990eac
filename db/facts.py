"""Reading the tables that others write. A row that cannot be read is noted in `faults`."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from . import tables as t
from .batches import batches, rows_by_call
from .language import mark, tr
from .records import (
    Alert,
    AlertKind,
    Call,
    Closure,
    Landing,
    MovementRule,
    Quay,
    Stock,
    Tide,
    plain_cargo,
)
from .rows import RowReader, as_text, read_call

# Covers the longest gap_minutes, and any UTC offset in a time that SQLite compares as text.
MARGIN = timedelta(days=1)

Faults = list[Alert] | None
# The keys are stored in the subjects of alerts.
_ROWS = {
    "quay": mark("quay {key}"),
    "closure": mark("closure {key}"),
    "tide": mark("tide"),
    "movement rule": mark("movement rule {key}"),
    "stock of": mark("stock of {key}"),
}


def read_calls(connection: sa.Connection, call_ids: Sequence[str]) -> tuple[Call, ...]:
    quays: dict[str, dict[str, float | None]] = defaultdict(dict)
    for row in rows_by_call(connection, sa.select(t.call_quays), call_ids):
        quays[row["call_id"]][as_text(row["quay"])] = RowReader(row).number("handling_hours")
    calls = (
        read_call(row, dict(sorted(quays[row["call_id"]].items())))
        for row in rows_by_call(connection, sa.select(t.vessel_calls), call_ids)
    )
    return tuple(sorted(calls, key=lambda call: (call.eta, call.call_id)))


def read_calls_with_legs(connection: sa.Connection, call_ids: Sequence[str]) -> tuple[Call, ...]:
    """These calls and all their earlier and later legs, in the order of `read_calls`."""
    found = {call.call_id: call for call in read_calls(connection, call_ids)}
    newest, column = dict(found), t.vessel_calls.c
    while newest:
        linked = {call.follows for call in newest.values() if call.follows}
        for batch in batches(list(newest)):
            followers = sa.select(column.call_id).where(column.follows.in_(batch))
            linked.update(map(as_text, connection.scalars(followers)))
        newest = {
            other.call_id: other
            for other in read_calls(connection, sorted(linked - found.keys()))
            if any(other.is_leg_after(call) or call.is_leg_after(other) for call in newest.values())
        }
        found |= newest
    return tuple(sorted(found.values(), key=lambda call: (call.eta, call.call_id)))


def read_undecoded_calls(connection: sa.Connection, found: set[str]) -> tuple[Call, ...]:
    """SQLite stores an id in any encoding. It cannot be looked up, but must not be lost."""
    watched = t.vessel_calls.c.call_id.in_(sa.select(t.watched_calls.c.call_id))
    rows = connection.execute(sa.select(t.vessel_calls).where(watched)).mappings()
    calls = (read_call(row, {}) for row in rows)
    fault = tr("call_id is not UTF-8 text")
    return tuple(
        replace(call, fault=fault, berthed_at=None) for call in calls if call.call_id not in found
    )


def read_quays(connection: sa.Connection, faults: Faults = None) -> tuple[Quay, ...]:
    cargoes: dict[str, dict[str, float | None]] = defaultdict(dict)
    unloader_rates: dict[str, dict[str, float]] = defaultdict(dict)
    for row in connection.execute(sa.select(t.quay_cargoes).order_by("cargo")).mappings():
        read, cargo = RowReader(row), as_text(row["cargo"])
        cargoes[row["quay"]][cargo] = read.number("rate_tph")
        if rate_tph := read.number("unloader_rate_tph"):
            unloader_rates[row["quay"]][cargo] = rate_tph
    quays = []
    for row in connection.execute(sa.select(t.quays)).mappings():
        read, name = RowReader(row), as_text(row["name"])
        quay = Quay(
            name=name,
            length_m=read.number("length_m") or 0.0,
            depth_m=read.number("depth_m"),
            rate_tph=read.number("rate_tph"),
            approach_depth_m=read.number("approach_depth_m"),
            default_handling_hours=read.number("default_handling_hours"),
            cargoes=cargoes[name],
            unloaders=read.count("unloaders"),
            unloader_rate_tph=read.number("unloader_rate_tph"),
            cargo_unloader_rates=unloader_rates[name],
        )
        if _is_sound(read, "quay", name, faults):
            quays.append(quay)
    return tuple(sorted(quays, key=lambda quay: quay.name))


def read_closures(
    connection: sa.Connection, since: datetime, faults: Faults = None
) -> tuple[Closure, ...]:
    """The closures that end after `since`."""
    ends_at = t.closures.c.ends_at
    current = ends_at > since
    if connection.dialect.name == "sqlite":
        # Text that SQLite cannot read as a time is fetched too, to be parsed or reported here.
        day = sa.func.julianday
        current = sa.func.coalesce(day(ends_at) > day(sa.literal(since, ends_at.type)), sa.true())
    closures = []
    query = sa.select(t.closures).where(current).order_by("closure_id")
    for row in connection.execute(query).mappings():
        read = RowReader(row)
        starts, ends = (read.time(c, required=True, clamp=True) for c in ("starts_at", "ends_at"))
        details: dict[str, Any] = {
            "from_m": read.number("from_m", least=0),
            "to_m": read.number("to_m"),
            "reason": read.text("reason"),
            "kind": read.text("kind") or "closed",
            "unloaders_out": read.count("unloaders_out"),
            "closure_id": row["closure_id"],
        }
        if starts and ends and ends <= starts:
            read.faults.append(tr("ends_at is not after starts_at"))
        if details["unloaders_out"] and details["kind"] != "no_work":
            read.faults.append(tr("unloaders_out needs the kind no_work"))
        if _is_sound(read, "closure", row["closure_id"], faults) and starts and ends:
            closures.append(Closure(read.text("quay"), starts, ends, **details))
    return tuple(closure for closure in closures if closure.ends_at > since)


def read_tides(
    connection: sa.Connection, first: datetime, last: datetime, faults: Faults = None
) -> tuple[Tide, ...]:
    """The heights from `first` to `last`, and up to a day beyond either."""
    query = sa.select(t.tides).where(t.tides.c.at.between(first - MARGIN, last + MARGIN))
    tides = []
    for row in connection.execute(query).mappings():
        read = RowReader(row)
        at, height = read.time("at", required=True), read.number("height_m", least=-30)
        if _is_sound(read, "tide", "", faults) and at and height is not None:
            tides.append(Tide(at, height))
    return tuple(sorted(tides))


def read_movement_rules(
    connection: sa.Connection, faults: Faults = None
) -> tuple[MovementRule, ...]:
    rules = []
    for row in connection.execute(sa.select(t.movement_rules).order_by("name")).mappings():
        read = RowReader(row)
        rule = MovementRule(
            name=as_text(row["name"]),
            applies_to=row["applies_to"] or "both",
            quay=read.text("quay"),
            min_loa_m=read.number("min_loa_m", least=0),
            min_draft_m=read.number("min_draft_m", least=0),
            from_time=read.time_of_day("from_time"),
            to_time=read.time_of_day("to_time"),
            spacing_minutes=read.number("spacing_minutes", least=0, most=7 * 24 * 60),
        )
        if not read.fault and (rule.from_time is None) != (rule.to_time is None):
            read.faults.append(tr("from_time and to_time must be given together"))
        if rule.spacing_minutes and rule.applies_to == "sailing":
            read.faults.append(
                tr("spacing_minutes is for berthings, and it applies only to sailings")
            )
        if _is_sound(read, "movement rule", rule.name, faults):
            rules.append(rule)
    return tuple(rules)


def read_stocks(connection: sa.Connection, faults: Faults = None) -> tuple[Stock, ...]:
    stocks = []
    for row in connection.execute(sa.select(t.stocks).order_by("cargo")).mappings():
        read, cargo = RowReader(row), as_text(row["cargo"])
        counted_at = read.time("counted_at", required=True)
        amounts: dict[str, Any] = {
            name: read.number(name, least=0) or 0.0
            for name in ("tonnes", "use_tpd", "minimum_tonnes")
        }
        amounts["shortage_cost_per_day"] = read.number("shortage_cost_per_day", least=0)
        if _is_sound(read, "stock of", cargo, faults) and counted_at:
            stocks.append(Stock(cargo=cargo, counted_at=counted_at, **amounts))
    # Of two spellings of one cargo, the later count holds.
    latest = {plain_cargo(it.cargo): it for it in sorted(stocks, key=lambda it: it.counted_at)}
    return tuple(stock for stock in stocks if stock in latest.values())


def read_landings(connection: sa.Connection, stocks: Sequence[Stock]) -> tuple[Landing, ...]:
    """The cargoes of the calls that were alongside at some time since the oldest count."""
    if not stocks:
        return ()
    since = min(stock.counted_at for stock in stocks) - MARGIN
    call, stay = t.vessel_calls.c, t.commitments.c
    cargo = sa.select(call.call_id, call.cargo, call.tonnes)
    # A ship may leave from the anchorage, so a departure alone lands nothing.
    has_berthed = call.berthed_at.is_not(None)
    reported = cargo.add_columns(call.berthed_at, call.departed_at).where(
        has_berthed, call.departed_at > since
    )
    committed = cargo.add_columns(
        sa.func.coalesce(stay.began_at, stay.berth_at),
        sa.func.coalesce(stay.work_ends_at, stay.depart_at),
    ).where(
        stay.call_id == call.call_id,
        stay.standing == 1,
        stay.depart_at > since,
        has_berthed | (call.cancelled == sa.false()),
    )
    landings = {
        as_text(call_id): Landing(as_text(call_id), as_text(name), tonnes, starts_at, ends_at)
        for query in (reported, committed)
        for call_id, name, tonnes, starts_at, ends_at in connection.execute(query)
        if name and tonnes and isinstance(starts_at, datetime) and isinstance(ends_at, datetime)
    }
    return tuple(landings[call_id] for call_id in sorted(landings))


def _is_sound(read: RowReader, kind: str, key: object, faults: Faults) -> bool:
    if read.fault and faults is not None:
        row = tr(_ROWS[kind], key=key)
        message = tr(
            "A row ({row}) is ignored until it is corrected: {fault}.", row=row, fault=read.fault
        )
        faults.append(Alert(AlertKind.UNREADABLE_ROW, f"{kind} {key}".rstrip(), message))
    return not read.fault
