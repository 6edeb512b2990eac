"""The digest that runs of schema 0004 carry, so that an upgrade alone revises nothing."""

import hashlib
from dataclasses import fields
from typing import Any

from ....db.records import AlertKind, Call, Closure, Quay, Run
from ..facts.review import Review

# It was a hash of the records as Python printed them, when they had these fields.
_FIELDS = {
    Call: "call_id vessel_name loa_m eta weight handling_hours imo cargo tonnes draft_m cancelled "
    "berthed_at berthed_quay berthed_from_m etd departed_at pinned_quay pinned_from_m pinned_at "
    "depart_by quays fault",
    Quay: "name length_m depth_m rate_tph approach_depth_m default_handling_hours cargoes",
    Closure: "quay starts_at ends_at from_m to_m reason",
}
_LATER_KINDS = AlertKind.BERTHING_IN_DOUBT, AlertKind.DOES_NOT_FIT


class _AsPrinted:
    def __init__(self, record: Any) -> None:
        self._record = record

    def __repr__(self) -> str:
        record, names = self._record, _FIELDS[type(self._record)].split()
        # A later field counts once it is set.
        later = (it for it in fields(record) if it.name not in names)
        names += [it.name for it in later if getattr(record, it.name) not in (it.default, {})]
        values = ", ".join(f"{name}={getattr(record, name)!r}" for name in names)
        return f"{type(record).__name__}({values})"


def first_digest(review: Review, run: Run) -> str:
    snapshot = review.moment.port.snapshot
    alerts = (alert for alert in review.alerts if alert.kind not in _LATER_KINDS)
    facts: list[object] = [sorted({(it.kind.value, it.call_id or it.subject) for it in alerts})]
    facts += (*review.unplanned, *snapshot.movement_rules, *snapshot.stocks)
    if waiting := [call for call in review.waiting if call.arrival < run.day_ends_at]:
        start, end = run.horizon_starts_at, run.horizon_ends_at
        facts += [
            [_AsPrinted(call) for call in waiting],
            tuple(_AsPrinted(quay) for quay in snapshot.quays),
            [_AsPrinted(closure) for closure in snapshot.closures if closure.ends_at > start],
            [tide for tide in snapshot.tides if start <= tide.at <= end],
        ]
    return hashlib.sha256(repr(facts).encode()).hexdigest()
