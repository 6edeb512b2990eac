"""What imports remember: how to read each sort of file, and the contents that they have stored.

Each step is safe to repeat, since MariaDB commits as it goes.
"""

import sqlalchemy as sa
from alembic import op

from berthplan.db.types import TABLE_OPTIONS, Instant

revision = "0013"
down_revision = "0012"

FROM_THE_FOLDER = """
    INSERT INTO imported_contents (digest, file_name, kind, is_whole_list, imported_at)
    SELECT content_digest, max(file_name), 'calls', FALSE, max(tried_at) FROM imported_files
    WHERE is_stored AND content_digest NOT IN (SELECT digest FROM imported_contents)
    GROUP BY content_digest"""


def upgrade() -> None:
    op.create_table(
        "import_mappings",
        sa.Column("name", sa.String(190), nullable=False),
        sa.Column("kind", sa.String(20), nullable=False),
        sa.Column("headings", sa.Text, nullable=False),
        sa.Column("sheets", sa.Text, nullable=False),
        sa.Column("options", sa.Text, nullable=False),
        sa.Column("saved_at", Instant, nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_import_mappings"),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )
    op.create_table(
        "imported_contents",
        sa.Column("digest", sa.String(64), nullable=False),
        sa.Column("file_name", sa.Text, nullable=False),
        sa.Column("kind", sa.String(20), nullable=False),
        sa.Column("is_whole_list", sa.Boolean, nullable=False),
        sa.Column("imported_at", Instant, nullable=False),
        sa.Column("modified_at", Instant),
        sa.PrimaryKeyConstraint("digest", name="pk_imported_contents"),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )
    op.execute(FROM_THE_FOLDER)
