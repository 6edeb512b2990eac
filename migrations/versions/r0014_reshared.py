"""Marks the commitments that only a new sharing of the unloaders replaced.

Their reason says so too, but in the terminal's language.
"""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    present = {column["name"] for column in sa.inspect(op.get_bind()).get_columns("commitments")}
    if "was_reshared" not in present:
        op.add_column("commitments", sa.Column("was_reshared", sa.SmallInteger))
    op.execute(
        "UPDATE commitments SET was_reshared = 1 "
        "WHERE substr(release_reason, 1, 29) = 'The unloaders are shared anew'"
    )
