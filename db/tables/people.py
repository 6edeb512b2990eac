"""Who may write from the page, and what they changed."""

import sqlalchemy as sa

from ..types import Instant, LongText
from .columns import Name, Word, required, table

VIEWS: tuple[str, ...] = ("edits",)

page_users = table(
    "page_users",
    sa.Column("name", Name, primary_key=True),
    required("role", Word),
    required("password_hash", sa.Text),
    sa.CheckConstraint("role IN ('viewer', 'planner')", "role_is_known"),
)

page_sessions = table(
    "page_sessions",
    # A hash, so that whoever reads this table cannot take a session over.
    sa.Column("token_hash", Name, primary_key=True),
    required("user_name", Name, sa.ForeignKey("page_users.name", ondelete="CASCADE"), index=True),
    required("expires_at", Instant),
)

# One row. Its key signs cookies, so that they outlast a restart and suit every server.
page_key = table("page_key", sa.Column("secret", Name, primary_key=True))

# One row. An edit takes its number from it and keeps it locked, so edits go one at a time.
edit_counter = table(
    "edit_counter",
    sa.Column("counter_id", sa.Integer, primary_key=True, autoincrement=False),
    required("last_edit_id", sa.Integer),
)

# A row for each field that an edit changed. Adding or deleting a row changes its key too.
edit_log = table(
    "edit_log",
    sa.Column("entry_id", sa.Integer, primary_key=True),
    required("edit_id", sa.Integer, index=True),
    required("edited_at", Instant, index=True),
    required("user_name", Name),
    required("table_name", Word),
    required("row_key", sa.Text),
    sa.Column("call_id", sa.Text),
    required("field", Name),
    sa.Column("old_value", LongText),
    sa.Column("new_value", LongText),
    # The edit that this one took back.
    sa.Column("undoes", sa.Integer, index=True),
)

# Each row of `import_marks` that an upload changed, as it was before, so that undoing the upload
# can put it back. The last three columns are NULL if there was no such row.
edit_marks = table(
    "edit_marks",
    sa.Column("edit_id", sa.Integer, primary_key=True),
    sa.Column("call_id", Name, primary_key=True),
    sa.Column("field", Word, primary_key=True),
    sa.Column("origin", Word),
    sa.Column("value", sa.Text),
    sa.Column("marked_at", Instant),
)
