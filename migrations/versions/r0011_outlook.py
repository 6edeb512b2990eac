"""The outlook, and its view. Each step is safe to repeat, since MariaDB commits as it goes."""

import sqlalchemy as sa
from alembic import op

from berthplan.db.types import TABLE_OPTIONS, Instant, LongText

revision = "0011"
down_revision = "0010"

Name = sa.String(190)

VIEW = """
    SELECT call_id, vessel_name, quay, berth_at, depart_at, berth_early_at, berth_late_at,
        demurrage_amount, made_at
    FROM outlook_stays"""


def upgrade() -> None:
    times = "berth_at", "depart_at", "berth_early_at", "berth_late_at"
    op.create_table(
        "outlook_stays",
        sa.Column("call_id", Name, nullable=False),
        sa.Column("vessel_name", sa.Text, nullable=False),
        sa.Column("quay", Name, nullable=False),
        *(sa.Column(name, Instant, nullable=False) for name in times),
        sa.Column("demurrage_amount", sa.Double),
        sa.Column("made_at", Instant, nullable=False),
        sa.PrimaryKeyConstraint("call_id", name="pk_outlook_stays"),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )
    op.create_table(
        "outlook_details",
        sa.Column("details_id", sa.Integer, nullable=False, autoincrement=False),
        sa.Column("details", LongText, nullable=False),
        sa.PrimaryKeyConstraint("details_id", name="pk_outlook_details"),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )
    if "outlook" not in sa.inspect(op.get_bind()).get_view_names():
        op.execute(f"CREATE VIEW outlook AS {VIEW}")
