"""Finding calls by the words that people know them by."""

from collections.abc import Sequence
from datetime import datetime

import sqlalchemy as sa

from .rows import as_text
from .tables import vessel_calls

_CALL = vessel_calls.c


def search_calls(
    connection: sa.Connection, words: Sequence[str], since: datetime | None, most: int
) -> list[str]:
    """The latest calls that have each word in their name, id, IMO number or cargo."""
    columns = _CALL.vessel_name, _CALL.call_id, _CALL.imo, _CALL.cargo
    query = sa.select(_CALL.call_id).where(_CALL.eta >= since if since else sa.true())
    for word in words:
        # SQLite knows the letter case of English only.
        spellings = {word} if word.isascii() else {word, word.upper(), word.lower(), word.title()}
        found = (it.icontains(text, autoescape=True) for it in columns for text in spellings)
        query = query.where(sa.or_(*found))
    # Reading the whole table in its own order is quicker than by the index on the ETA.
    eta = _CALL.eta if since else sa.func.coalesce(_CALL.eta, _CALL.eta)
    return [as_text(it) for it in connection.scalars(query.order_by(eta.desc()).limit(most))]
