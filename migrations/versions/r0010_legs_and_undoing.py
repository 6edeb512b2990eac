"""What undoing needs. Each step is safe to repeat, since MariaDB commits as it goes."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    present = {column["name"] for column in sa.inspect(op.get_bind()).get_columns("runs")}
    if "restores_revision" not in present:
        op.add_column("runs", sa.Column("restores_revision", sa.Integer))
