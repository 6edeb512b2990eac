"""The tables that only the planner writes.

They name calls and quays without a foreign key, so that deleting either leaves the history whole.
"""

from typing import Any

import sqlalchemy as sa

from ..types import Instant, LongText, WallTime
from .columns import Name, Word, required, table


def _stay_columns() -> list[Any]:
    return [
        required("vessel_name", sa.Text),
        required("quay", Name),
        required("from_m", sa.Double),
        required("to_m", sa.Double),
        required("berth_at", Instant),
        required("depart_at", Instant),
        required("berth_at_local", WallTime),
        required("depart_at_local", WallTime),
        required("eta", Instant),
        required("weight", sa.Double),
        required("basis", Word),
        required("terms", sa.Text),
        required("why", LongText),
        sa.Column("unloaders", sa.Integer),
        # Only in rows from before there were spells.
        sa.Column("unloaders_lost", sa.Integer),
        sa.Column("work_hours", sa.Double),
        sa.Column("work_ends_at", Instant),
        sa.Column("began_at", Instant),
        sa.Column("work_done", sa.Double),
        sa.Column("missed_at", Instant),
        sa.CheckConstraint("to_m > from_m AND depart_at > berth_at", "stay_is_not_empty"),
    ]


def _per_run_and_call() -> list[Any]:
    return [
        sa.Column("run_id", sa.Integer, sa.ForeignKey("runs.run_id"), primary_key=True),
        sa.Column("call_id", Name, primary_key=True),
    ]


# Triggers add a row whenever a call is written; a run removes the rows of finished calls. A run
# reads only these calls, so its work does not grow with the years. A write to another input table
# adds a row whose call id is empty.
watched_calls = table(
    "watched_calls",
    sa.Column("watch_id", sa.BigInteger().with_variant(sa.Integer, "sqlite"), primary_key=True),
    required("call_id", Name),
)

runs = table(
    "runs",
    sa.Column("run_id", sa.Integer, primary_key=True),
    required("planning_day", sa.Date),
    # Set only on committing: 0 for the daily run, then 1, 2, ... for its revisions.
    sa.Column("revision", sa.Integer),
    required("status", Word),
    required("planned_at", Instant),
    sa.Column("day_starts_at", Instant),
    sa.Column("day_ends_at", Instant),
    sa.Column("horizon_starts_at", Instant),
    sa.Column("horizon_ends_at", Instant),
    sa.Column("method", Word),
    sa.Column("quality", Word),
    sa.Column("objective", sa.Double),
    sa.Column("lower_bound", sa.Double),
    sa.Column("gap", sa.Double),
    sa.Column("seconds", sa.Double),
    # Only older releases filled it.
    sa.Column("digest", sa.String(64)),
    sa.Column("error", LongText),
    # For the webhook: NULL once delivered, else the time from which a daemon may try.
    sa.Column("send_after_epoch_s", sa.Double, index=True),
    sa.Column("live_since", Instant),
    # The earlier revision of the same day whose plan this run brought back.
    sa.Column("restores_revision", sa.Integer),
    sa.UniqueConstraint("planning_day", "revision"),
    sa.CheckConstraint(
        "(status = 'committed') = (revision IS NOT NULL)", "only_committed_has_revision"
    ),
)

run_inputs = table(
    "run_inputs",
    sa.Column(
        "run_id", sa.Integer, sa.ForeignKey("runs.run_id"), primary_key=True, autoincrement=False
    ),
    required("problem", LongText),
    required("warm_start", LongText),
    required("assignments", LongText),
    required("seed", sa.Integer),
    required("period_minutes", sa.Integer),
    required("cost_unit", sa.Double),
)

# One row, held by the one planner that may publish.
claim = table(
    "claim",
    sa.Column("claim_id", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("run_id", sa.Integer),
    sa.Column("expires_epoch_s", sa.Double),
    sa.Column("lease_s", sa.Double),
)

# One row, shared by all daemons, so that another process can judge their health.
daemon_state = table(
    "daemon_state",
    sa.Column("state_id", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("last_tick_at", Instant),
    # NULL if no further tick is expected: the daemon stopped cleanly, or there never was one.
    sa.Column("tick_s", sa.Double),
    sa.Column("webhook_since", Instant),
)

commitments = table(
    "commitments",
    sa.Column("commitment_id", sa.Integer, primary_key=True),
    required("run_id", sa.Integer, sa.ForeignKey("runs.run_id"), index=True),
    required("call_id", Name),
    *_stay_columns(),
    # 1 or NULL: NULLs do not clash in a unique key, so a call has one standing commitment.
    sa.Column("standing", sa.SmallInteger),
    sa.Column("released_run_id", sa.Integer, sa.ForeignKey("runs.run_id"), index=True),
    sa.Column("release_kind", Word),
    sa.Column("release_reason", LongText),
    # 1 if the row that took this one's place starts later.
    sa.Column("was_delayed", sa.SmallInteger),
    # 1 if it differs from this one only by the sharing of the unloaders.
    sa.Column("was_reshared", sa.SmallInteger),
    sa.UniqueConstraint("call_id", "standing"),
    sa.CheckConstraint(
        "(standing IS NULL) = (release_reason IS NOT NULL) AND standing = 1", "release_has_reason"
    ),
    sa.Index(None, "berth_at"),
    sa.Index(None, "depart_at"),
    sa.Index(None, "berth_at_local"),
)

run_tentative = table("run_tentative", *_per_run_and_call(), *_stay_columns())

run_holds = table("run_holds", *_per_run_and_call(), *_stay_columns())

# The work on each commitment and tentative stay, under the run that wrote the stay's row.
run_spells = table(
    "run_spells",
    *_per_run_and_call(),
    sa.Column("starts_at", Instant, primary_key=True),
    required("ends_at", Instant),
    required("starts_at_local", WallTime),
    # For the view, which joins spells that differ only in their limits. Set on the first of those.
    sa.Column("joined_ends_at", Instant),
    sa.Column("joined_ends_at_local", WallTime),
    required("quay", Name),
    required("unloaders", sa.Integer),
    # The limits that held then. `unloaders_out` is NULL while all the vessel's work stops.
    required("min_unloaders", sa.Integer),
    required("max_unloaders", sa.Integer),
    required("quay_unloaders", sa.Integer),
    sa.Column("unloaders_out", sa.Integer),
    sa.Column("planned_unloaders", sa.Integer),
)

run_stocks = table(
    "run_stocks",
    sa.Column("run_id", sa.Integer, sa.ForeignKey("runs.run_id"), primary_key=True),
    sa.Column("cargo", Name, primary_key=True),
    required("minimum_tonnes", sa.Double),
    sa.Column("days_of_cover", sa.Double),
    required("lowest_tonnes", sa.Double),
    required("lowest_at", Instant),
    sa.Column("short_from", Instant),
    # JSON: pairs of a time and the tonnes in stock then.
    required("levels", LongText),
)

run_carry_over = table(
    "run_carry_over",
    *_per_run_and_call(),
    required("vessel_name", sa.Text),
    required("state", Word),
    sa.Column("quay", Name),
    sa.Column("from_m", sa.Double),
    sa.Column("to_m", sa.Double),
    sa.Column("remaining_hours", sa.Double),
)

run_unplanned = table(
    "run_unplanned",
    *_per_run_and_call(),
    required("vessel_name", sa.Text),
    required("reason", LongText),
)

# The latest outlook: its ships for the view, and the whole of it as JSON in one row, for the page.
outlook_stays = table(
    "outlook_stays",
    sa.Column("call_id", Name, primary_key=True),
    required("vessel_name", sa.Text),
    required("quay", Name),
    required("berth_at", Instant),
    required("depart_at", Instant),
    required("berth_early_at", Instant),
    required("berth_late_at", Instant),
    sa.Column("demurrage_amount", sa.Double),
    required("made_at", Instant),
)
outlook_details = table(
    "outlook_details",
    sa.Column("details_id", sa.Integer, primary_key=True, autoincrement=False),
    required("details", LongText),
)

# What each finished call lost its time to. The departure and the two totals tell the view
# `port_time` whether these hours are still of the call as it stands.
call_causes = table(
    "call_causes",
    sa.Column("call_id", Name, primary_key=True),
    required("departed_at", Instant),
    # Of the closures during its time in port, which are often entered afterwards.
    required("closures_digest", sa.String(16)),
    *(
        required(f"{name}_hours", sa.Double)
        for name in ("wait", "work", "not_ready", "closure", "tide", "movement_rule", "stoppage")
    ),
)

alert_log = table(
    "alert_log",
    sa.Column("alert_id", sa.Integer, primary_key=True),
    # Who raised it, and so may resolve it: the plan, the run, the source, ...
    required("scope", Word),
    required("kind", sa.String(40)),
    required("subject", Name),
    sa.Column("call_id", Name),
    required("message", LongText),
    required("raised_at", Instant),
    sa.Column("resolved_at", Instant),
    # 1 or NULL, like commitments.standing.
    sa.Column("is_open", sa.SmallInteger),
    # Like runs.send_after_epoch_s. The default queues an alert whoever raises it.
    sa.Column("send_after_epoch_s", sa.Double, server_default=sa.text("0"), index=True),
    sa.UniqueConstraint("is_open", "scope", "kind", "subject"),
)

# Their queries are in the migrations.
VIEWS = (
    "alerts",
    "carry_over",
    "commitment_history",
    "committed_plan",
    "demurrage",
    "monthly_figures",
    "outlook",
    "port_time",
    "run_history",
    "stock_outlook",
    "tentative_plan",
    "unloader_plan",
    "unplanned_calls",
)
