"""The tables that others write."""

from collections.abc import Iterator
from dataclasses import MISSING, fields
from typing import Any

import sqlalchemy as sa

from ..records.columns import NAME, Names, Number
from ..records.facts import CALL_COLUMNS, Call
from ..types import Instant
from .columns import Name, Word, finite_times, in_order, not_negative, positive, required, table


def _of_quay(ondelete: str | None = None) -> sa.ForeignKey:
    return sa.ForeignKey("quays.name", onupdate="CASCADE", ondelete=ondelete)


quays = table(
    "quays",
    sa.Column("name", Name, primary_key=True),
    required("length_m", sa.Double),
    sa.Column("depth_m", sa.Double),
    sa.Column("rate_tph", sa.Double),
    sa.Column("approach_depth_m", sa.Double),
    sa.Column("default_handling_hours", sa.Double),
    sa.Column("unloaders", sa.Integer),
    sa.Column("unloader_rate_tph", sa.Double),
    *positive("unloaders", "unloader_rate_tph"),
    sa.CheckConstraint("trim(name) <> ''", "name_is_not_blank"),
    *positive("length_m", "depth_m", "rate_tph", "approach_depth_m", "default_handling_hours"),
)

quay_cargoes = table(
    "quay_cargoes",
    sa.Column("quay", Name, _of_quay(ondelete="CASCADE"), primary_key=True),
    sa.Column("cargo", Name, primary_key=True),
    sa.Column("rate_tph", sa.Double),
    sa.Column("unloader_rate_tph", sa.Double),
    *positive("rate_tph", "unloader_rate_tph"),
)


def _call_columns() -> Iterator[sa.Column[Any] | sa.CheckConstraint]:
    """From the fields of `Call`. `follows` has no foreign key, so calls can come in any order."""
    defaults: dict[str, Any] = dict.fromkeys(("cancelled", "on_hold"), sa.false())
    defaults["weight"] = sa.text("1")
    needed = {field.name for field in fields(Call) if field.default is MISSING} | {"cancelled"}
    kinds = {"time": Instant, "flag": sa.Boolean, "imo": Word, NAME: Name}
    for name, column in CALL_COLUMNS.items():
        kind: Any = kinds.get(holds := column.holds, sa.Text)
        if isinstance(holds, Names):
            continue
        if isinstance(holds, Number):
            kind = sa.Integer if holds.is_whole else sa.Double
            yield from positive(name) if holds.least else not_negative(name)
        yield from finite_times(name) if holds == "time" else ()
        yield sa.Column(
            name,
            kind,
            *([_of_quay()] if name.endswith("_quay") else []),
            primary_key=name == "call_id",
            nullable=name not in needed,
            server_default=defaults.get(name),
            index=name in ("eta", "departed_at", "follows"),
        )


vessel_calls = table(
    "vessel_calls",
    *_call_columns(),
    sa.CheckConstraint("on_hold IN (TRUE, FALSE)", "on_hold_is_true_or_false"),
    sa.CheckConstraint("trim(call_id) <> '' AND length(call_id) <= 760", "call_id_is_not_blank"),
    sa.CheckConstraint("cancelled IN (TRUE, FALSE)", "cancelled_is_true_or_false"),
    sa.CheckConstraint(
        "pinned_quay IS NOT NULL OR pinned_from_m IS NULL", "pinned_from_m_needs_pinned_quay"
    ).ddl_if(dialect=("sqlite", "postgresql")),  # type: ignore[arg-type]  # MariaDB: see triggers.py
    *in_order("berthed_at", "departed_at"),
)

call_quays = table(
    "call_quays",
    sa.Column(
        "call_id", Name, sa.ForeignKey("vessel_calls.call_id", ondelete="CASCADE"), primary_key=True
    ),
    sa.Column("quay", Name, _of_quay(), primary_key=True),
    sa.Column("handling_hours", sa.Double),
    *positive("handling_hours"),
)

closures = table(
    "closures",
    sa.Column("closure_id", sa.Integer, primary_key=True),
    # Empty: the whole port.
    sa.Column("quay", Name, _of_quay(ondelete="CASCADE")),
    required("starts_at", Instant),
    required("ends_at", Instant, index=True),
    sa.Column("from_m", sa.Double),
    sa.Column("to_m", sa.Double),
    sa.Column("reason", sa.Text),
    sa.Column("kind", Word, server_default="closed"),
    sa.Column("unloaders_out", sa.Integer),
    sa.CheckConstraint("kind IN ('closed', 'no_movement', 'no_work')", "kind_is_known"),
    *positive("unloaders_out"),
    sa.CheckConstraint("to_m > from_m", "to_m_is_past_from_m"),
    *not_negative("from_m"),
    *positive("to_m"),
    *finite_times("starts_at", "ends_at"),
    *in_order("starts_at", "ends_at"),
)

tides = table(
    "tides",
    sa.Column("at", Instant, primary_key=True),
    required("height_m", sa.Double),
    sa.CheckConstraint("height_m BETWEEN -30 AND 30", "height_m_is_within_30_m"),
    # Tides are many, so they are found by index, which needs text that sorts by date.
    sa.CheckConstraint(
        "at GLOB '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]*'", "at_starts_yyyy_mm_dd"
    ).ddl_if(dialect="sqlite"),
)

release_requests = table(
    "release_requests",
    sa.Column("request_id", sa.Integer, primary_key=True),
    required("call_id", Name, sa.ForeignKey("vessel_calls.call_id", ondelete="CASCADE")),
    sa.Column("reason", sa.Text),
    sa.Column("handled_run_id", sa.Integer, index=True),
)

movement_rules = table(
    "movement_rules",
    sa.Column("name", Name, primary_key=True),
    sa.Column("applies_to", Word, server_default="both"),
    sa.Column("quay", Name, _of_quay(ondelete="CASCADE")),
    sa.Column("min_loa_m", sa.Double),
    sa.Column("min_draft_m", sa.Double),
    # Terminal times of day, as text such as 06:00.
    sa.Column("from_time", Word),
    sa.Column("to_time", Word),
    sa.Column("spacing_minutes", sa.Double),
    sa.CheckConstraint("applies_to IN ('berthing', 'sailing', 'both')", "applies_to_is_known"),
    *not_negative("min_loa_m", "min_draft_m", "spacing_minutes"),
)

stocks = table(
    "stocks",
    sa.Column("cargo", Name, primary_key=True),
    required("tonnes", sa.Double),
    required("counted_at", Instant),
    required("use_tpd", sa.Double),
    sa.Column("minimum_tonnes", sa.Double),
    sa.Column("shortage_cost_per_day", sa.Double),
    *not_negative("tonnes", "use_tpd", "minimum_tonnes", "shortage_cost_per_day"),
    *finite_times("counted_at"),
)
