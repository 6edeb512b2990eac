"""The register of ships, the marks on inferred values, and the files that have been imported."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from berthplan.db.types import TABLE_OPTIONS, Instant

revision = "0007"
down_revision = "0006"

Name, Word, Digest = sa.String(190), sa.String(20), sa.String(64)


def upgrade() -> None:
    _create(
        "vessels",
        ["vessel_id"],
        sa.Column("vessel_id", sa.Integer),
        sa.Column("imo", Word),
        *_required(vessel_name=sa.Text, loa_m=sa.Double),
        sa.CheckConstraint("loa_m > 0 AND loa_m < 1e15", "vessels_loa_m_is_a_positive_number"),
    )
    _create(
        "import_marks",
        ["call_id", "field"],
        *_required(call_id=Name, field=Word, origin=Word, value=sa.Text, marked_at=Instant),
    )
    _create(
        "imported_files",
        ["name_digest"],
        *_required(name_digest=Digest, file_name=sa.Text, content_digest=Digest),
        *_required(tried_at=Instant, is_stored=sa.Boolean, outcome=sa.Text),
    )


def _create(table: str, key: list[str], *parts: Any) -> None:
    primary_key = sa.PrimaryKeyConstraint(*key, name=f"pk_{table}")
    op.create_table(table, *parts, primary_key, if_not_exists=True, **TABLE_OPTIONS)


def _required(**kinds: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in kinds.items()]
