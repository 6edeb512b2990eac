"""Users and their edits. Each step is safe to repeat, since MariaDB commits as it goes."""

import secrets
from typing import Any

import sqlalchemy as sa
from alembic import op

from berthplan.db.types import TABLE_OPTIONS, Instant, LongText

revision = "0008"
down_revision = "0007"

Name, Word = sa.String(190), sa.String(20)

EDITS = """
    CREATE VIEW edits AS
    SELECT edited_at, user_name, call_id, field, old_value, new_value,
        table_name, row_key, edit_id, undoes
    FROM edit_log"""


def upgrade() -> None:
    _create(
        "page_users",
        *_required(name=Name, role=Word, password_hash=sa.Text),
        sa.CheckConstraint("role IN ('viewer', 'planner')", "page_users_role_is_known"),
    )
    _create(
        "page_sessions",
        *_required(token_hash=Name, user_name=Name, expires_at=Instant),
        sa.ForeignKeyConstraint(
            ["user_name"], ["page_users.name"], "fk_page_sessions_user_name", ondelete="CASCADE"
        ),
    )
    key = _create("page_key", *_required(secret=Name))
    counter = _create(
        "edit_counter",
        sa.Column("counter_id", sa.Integer, nullable=False, autoincrement=False),
        *_required(last_edit_id=sa.Integer),
    )
    _create(
        "edit_log",
        *_required(entry_id=sa.Integer, edit_id=sa.Integer, edited_at=Instant, user_name=Name),
        *_required(table_name=Word, row_key=sa.Text),
        sa.Column("call_id", sa.Text),
        *_required(field=Name),
        sa.Column("old_value", LongText),
        sa.Column("new_value", LongText),
        sa.Column("undoes", sa.Integer),
    )
    for table, column in (
        ("page_sessions", "user_name"),
        ("edit_log", "edit_id"),
        ("edit_log", "edited_at"),
        ("edit_log", "undoes"),
    ):
        op.create_index(f"ix_{table}_{column}", table, [column], if_not_exists=True)
    _fill_once(key, secret=secrets.token_hex(32))
    _fill_once(counter, counter_id=1, last_edit_id=0)
    if "edits" not in sa.inspect(op.get_bind()).get_view_names():
        op.execute(EDITS)


def _create(table: str, key: sa.Column[Any], *parts: Any) -> sa.Table:
    primary = sa.PrimaryKeyConstraint(key.name, name=f"pk_{table}")
    return op.create_table(table, key, *parts, primary, if_not_exists=True, **TABLE_OPTIONS)


def _required(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def _fill_once(table: sa.Table, **values: object) -> None:
    connection = op.get_bind()
    if not connection.scalar(sa.select(sa.func.count()).select_from(table)):
        connection.execute(table.insert().values(values))
