"""Spells of work, and their view. Each step is safe to repeat, since MariaDB commits as it goes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from berthplan.db.types import TABLE_OPTIONS, Instant, WallTime
from berthplan.migrations.versions.r0003_views import HOURS_BETWEEN, LATEST_RUN
from berthplan.migrations.versions.r0006_views import PLUS_HOURS

revision = "0009"
down_revision = "0008"

Name = sa.String(190)

SPELLS_OF = """
    SELECT s.call_id, coalesce(c.vessel_name, s.vessel_name) AS vessel_name, w.quay,
        w.starts_at, w.joined_ends_at AS ends_at, w.unloaders,
        w.starts_at_local, w.joined_ends_at_local AS ends_at_local
    FROM {table} s JOIN run_spells w ON w.run_id = s.run_id AND w.call_id = s.call_id
        LEFT JOIN vessel_calls c ON c.call_id = s.call_id
    WHERE w.joined_ends_at IS NOT NULL AND {condition}"""
COMMITTED = SPELLS_OF.format(table="commitments", condition="s.standing = 1")
TENTATIVE = SPELLS_OF.format(table="run_tentative", condition=f"s.run_id = {LATEST_RUN}")
VIEW = f"{COMMITTED} UNION ALL {TENTATIVE}"
# Until now a stay kept one number of unloaders, from its berthing to the end of its work.
ONE_SPELL_EACH = """
    INSERT INTO run_spells (run_id, call_id, starts_at, ends_at, starts_at_local,
        joined_ends_at, joined_ends_at_local,
        quay, unloaders, min_unloaders, max_unloaders, quay_unloaders, unloaders_out)
    SELECT s.run_id, s.call_id, s.berth_at, coalesce(s.work_ends_at, s.depart_at),
        s.berth_at_local, coalesce(s.work_ends_at, s.depart_at),
        coalesce({work_ends_at_local}, s.depart_at_local),
        s.quay, s.unloaders, s.unloaders, s.unloaders, coalesce(q.unloaders, s.unloaders), 0
    FROM {table} s LEFT JOIN quays q ON q.name = s.quay
    WHERE s.unloaders IS NOT NULL AND NOT EXISTS
        (SELECT 1 FROM run_spells w WHERE w.run_id = s.run_id AND w.call_id = s.call_id)"""


def upgrade() -> None:
    required: dict[str, Any] = {
        "run_id": sa.Integer,
        "call_id": Name,
        "starts_at": Instant,
        "ends_at": Instant,
        "starts_at_local": WallTime,
        "quay": Name,
        "unloaders": sa.Integer,
        "min_unloaders": sa.Integer,
        "max_unloaders": sa.Integer,
        "quay_unloaders": sa.Integer,
    }
    op.create_table(
        "run_spells",
        *(sa.Column(name, kind, nullable=False) for name, kind in required.items()),
        sa.Column("joined_ends_at", Instant),
        sa.Column("joined_ends_at_local", WallTime),
        sa.Column("unloaders_out", sa.Integer),
        sa.Column("planned_unloaders", sa.Integer),
        sa.PrimaryKeyConstraint("run_id", "call_id", "starts_at", name="pk_run_spells"),
        sa.ForeignKeyConstraint(["run_id"], ["runs.run_id"], "fk_run_spells_run_id"),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )
    dialect = op.get_bind().dialect.name.replace("mysql", "mariadb")
    hours = HOURS_BETWEEN[dialect].format(first="s.berth_at", last="s.work_ends_at")
    work_ends_at_local = PLUS_HOURS[dialect].format(time="s.berth_at_local", hours=hours)
    for table in ("commitments", "run_tentative"):
        op.execute(ONE_SPELL_EACH.format(table=table, work_ends_at_local=work_ends_at_local))
    if "unloader_plan" not in sa.inspect(op.get_bind()).get_view_names():
        op.execute(f"CREATE VIEW unloader_plan AS {VIEW}")
