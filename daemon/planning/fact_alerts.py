"""The alerts about where vessels lie. Each lasts for as long as its facts do."""

from collections.abc import Collection, Iterator
from datetime import datetime
from itertools import combinations

from ...db.records import Alert, AlertKind, Call, Snapshot, Stay
from ..settings import Settings
from . import words
from .overlaps import closes, stays_overlap


def call_alert(kind: str, about: Call | Stay, message: str) -> Alert:
    return Alert(AlertKind(kind), about.call_id, f"{words.vessel(about)}: {message}", about.call_id)


def fact_alerts(
    standing: Collection[Stay],
    holds: Collection[Stay],
    snapshot: Snapshot,
    settings: Settings,
    now: datetime,
) -> Iterator[Alert]:
    quays = {quay.name for quay in snapshot.quays}
    current = [stay for stay in standing if stay.depart_at > now]
    for stay in (*current, *holds):
        if stay.basis == "overstay":
            message = "It is overdue and keeps its place. Report its etd or departed_at."
            yield call_alert("overstay", stay, message)
    for stay in current:
        if stay.quay not in quays:
            message = f"It lies at {stay.quay}, which is no quay, so no place is held for it."
            yield call_alert("unknown_quay", stay, message)

    for closure in (closure for closure in snapshot.closures if closure.ends_at > now):
        closed = words.closure(closure, settings.zone)
        if closure.quay not in quays:
            yield Alert(
                AlertKind.UNKNOWN_QUAY, closure.quay or "", f"There is no quay for {closed}."
            )
        for stay in current:
            if closes(closure, stay):
                yield call_alert("closure_over_vessel", stay, f"It is alongside during {closed}.")

    for one, other in combinations(sorted(standing, key=lambda stay: stay.call_id), 2):
        if stays_overlap(one, other):
            message = f"Its stay overlaps that of {words.vessel(other)}. Report what each did."
            yield call_alert("stays_overlap", one, message)
