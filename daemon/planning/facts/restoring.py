"""Giving a vessel its stay back when the slip that took it away is corrected."""

from collections.abc import Sequence
from dataclasses import replace

from ....db.records import Call, ReleasedStay, Stay
from ..states import has_begun
from .breaking import own_cause, why_late
from .moment import SLIP, Moment
from .proofs import proof_against


def restored(
    call: Call, stored: Stay | None, alongside: Sequence[Stay], moment: Moment
) -> Stay | None:
    """The earlier stay of an unreported call that should stand again, if one should.

    Say that a vessel at work is cancelled at 12:10, and the cancellation is withdrawn at 12:20.
    Its old row is found among the released ones, and nothing now speaks against it.

    Its basis is `assumed` if the vessel was taken to be alongside when it lost that stay.
    """
    rows = list(moment.port.snapshot.released.get(call.call_id, ()))
    if stored and stored.is_reported:
        # Its reports were withdrawn, so it goes back to what they replaced.
        return _revived(rows[-1], moment) if rows and rows[-1].kind == "amended" else None
    for row in rows:
        is_overruled = any(
            it.kind == "operator" and it.released_at >= row.released_at for it in rows
        )
        if row.kind == "amended" or is_overruled or moment.now - row.released_at > SLIP:
            continue
        stay = _revived(row, moment)
        if (stored and stored.berth_at <= stay.berth_at) or own_cause(stay, moment):
            continue
        if stay.basis == "assumed":
            # Judged as a stay still under way, which any vessel in its place disproves.
            strictly = replace(moment, reviewed_at=stay.berth_at)
            ahead = [it for it in alongside if it.is_reported or it.berth_at <= stay.berth_at]
            is_possible = not proof_against(row.stay, stay, ahead, strictly)
            if is_possible and not (own_cause(stay, strictly) or why_late(stay, strictly)):
                return stay
        elif (
            row is rows[-1]
            and row.kind == "cancelled"
            and not stored
            and stay.berth_at >= moment.now
        ):
            return stay
    return None


def _revived(row: ReleasedStay, moment: Moment) -> Stay:
    had_begun = has_begun(row.stay, row.released_at, moment.live_since)
    return replace(row.stay, basis="assumed") if had_begun else row.stay
