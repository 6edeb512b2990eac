"""What storing a plan does to a snapshot, worked out in memory."""

from ....db.records import Plan, ReleasedStay, Snapshot
from ....db.records.copying import replace
from ..stock import is_of, landings_of


def after(snapshot: Snapshot, plan: Plan) -> Snapshot:
    """The snapshot as the database would give it once the plan is stored."""
    still_open = (call for call in snapshot.calls if call.call_id not in plan.finished)
    finished = plan.finished - {call.follows for call in still_open if not call.is_reported}
    stays = {stay.call_id: stay for stay in snapshot.commitments}
    released = dict(snapshot.released)
    for release in plan.releases:
        stay = stays.pop(release.call_id, None)
        if stay and not stay.is_reported:
            row = ReleasedStay(stay, plan.run.planned_at, release.kind)
            released[stay.call_id] = [*released.get(stay.call_id, ()), row]
    stays |= {stay.call_id: stay for stay in plan.committed}
    gone = (call for call in snapshot.calls if call.call_id in finished)
    landed = (
        it for it in landings_of(gone, stays) if any(is_of(s, it.cargo) for s in snapshot.stocks)
    )
    return replace(
        snapshot,
        calls=tuple(call for call in snapshot.calls if call.call_id not in finished),
        landings=(*snapshot.landings, *landed),
        commitments=tuple(stay for call_id, stay in stays.items() if call_id not in finished),
        tentative=plan.tentative,
        released={call_id: rows for call_id, rows in released.items() if call_id not in finished},
        release_requests=(),
        latest_run=plan.run,
    )
