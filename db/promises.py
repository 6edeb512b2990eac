"""How well commitments have been kept."""

import sqlalchemy as sa

from .tables import commitments


def count_delayed(connection: sa.Connection) -> int:
    """Every release so far for which `Release.breaks_promise` holds."""
    c = commitments.c
    broken = sa.or_(c.release_kind.in_(("broken", "operator")), c.was_delayed == 1)
    return connection.execute(sa.select(sa.func.count()).where(broken)).scalar_one()
