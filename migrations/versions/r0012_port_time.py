"""Each finished call's time in port, by cause.

Each step is safe to repeat, since MariaDB commits as it goes.
"""

import sqlalchemy as sa
from alembic import op

from berthplan.db.types import TABLE_OPTIONS, Instant
from berthplan.migrations.versions.r0003_views import HOURS_BETWEEN, LATEST_RUN

revision = "0012"
down_revision = "0011"

# SQL cannot tell what a ship waited for, so the planner stores these hours.
STORED = ("not_ready", "closure", "tide", "movement_rule", "stoppage")


def upgrade() -> None:
    op.create_table(
        "call_causes",
        sa.Column("call_id", sa.String(190), nullable=False),
        sa.Column("departed_at", Instant, nullable=False),
        sa.Column("closures_digest", sa.String(16), nullable=False),
        *(
            sa.Column(f"{name}_hours", sa.Double, nullable=False)
            for name in ("wait", "work", *STORED)
        ),
        sa.PrimaryKeyConstraint("call_id", name="pk_call_causes"),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )
    if "port_time" not in sa.inspect(op.get_bind()).get_view_names():
        dialect = op.get_bind().dialect.name.replace("mysql", "mariadb")
        op.execute(f"CREATE VIEW port_time AS {port_time(dialect)}")


def port_time(dialect: str) -> str:
    """The same sum as daemon/runs/port_time.py. The totals come from the calls as they stand, and
    stored hours count only while they are of those totals, so the rows always add up."""
    smaller, larger = ("min", "max") if dialect == "sqlite" else ("least", "greatest")

    def between(first: str, last: str) -> str:
        return f"({HOURS_BETWEEN[dialect].format(first=first, last=last)})"

    departed = "coalesce(c.departed_at, s.depart_at)"
    berthed = "coalesce(c.berthed_at, s.began_at, s.berth_at, c.departed_at)"
    # Each is in hours before the departure.
    finished = f"""
        SELECT c.call_id, {departed} AS departed_at,
            {larger}(0.0, {between(berthed, departed)}) AS berthed,
            {between("c.arrived_at", departed)} AS arrived, {between("c.eta", departed)} AS due,
            {larger}(0.0, coalesce({between("s.work_ends_at", departed)}, 0)) AS done
        FROM vessel_calls c
            LEFT JOIN commitments s ON s.call_id = c.call_id AND s.standing = 1
            LEFT JOIN runs r ON r.run_id = {LATEST_RUN}
        WHERE (c.berthed_at IS NOT NULL OR NOT c.cancelled) AND (c.departed_at IS NOT NULL
            OR (c.berthed_at IS NULL AND s.depart_at <= r.planned_at
                AND (r.live_since IS NULL OR s.berth_at < r.live_since)))"""
    totals = f"""
        SELECT call_id, departed_at, {smaller}(done, berthed) AS sailing,
            berthed - {smaller}(done, berthed) AS working,
            CASE WHEN arrived >= berthed THEN arrived - berthed
                WHEN due >= berthed THEN due - berthed ELSE 0 END AS waiting
        FROM ({finished}) finished"""
    hours = {name: f"coalesce(k.{name}_hours, 0)" for name in STORED}
    waits = " - ".join(hours[name] for name in STORED if name != "stoppage")
    hours |= {
        "queue": f"f.waiting - {waits}",
        "work": f"f.working - {hours['stoppage']}",
        "waiting_to_sail": "f.sailing",
    }
    causes = " UNION ALL ".join(f"SELECT '{name}' AS cause" for name in hours)
    cases = " ".join(f"WHEN '{name}' THEN {value}" for name, value in hours.items())
    return f"""
        SELECT call_id, cause, hours FROM (
            SELECT f.call_id, causes.cause, CASE causes.cause {cases} END AS hours
            FROM ({totals}) f CROSS JOIN ({causes}) causes
                LEFT JOIN call_causes k ON k.call_id = f.call_id
                    AND {between("k.departed_at", "f.departed_at")} = 0
                    AND abs(k.wait_hours - f.waiting) < 1e-4
                    AND abs(k.work_hours - f.working) < 1e-4
        ) shares WHERE hours > 1e-6"""
