"""A last look at what a file would do. A misreading of any kind tends to end in one of these."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from itertools import pairwise

import sqlalchemy as sa

from ....db import merge
from ....db.edits import ids_alongside
from ....db.language import ntr, tr
from ....db.merge import Changes, Values
from ..findings import Doubt, some
from ..interpreting.columns import map_option
from ..report import shown
from ..rows import Reading, Row
from ..text import quote

# A planned time may slip by this much before a list catches up with it.
LONG_PAST = timedelta(hours=6)
# An ETA is years away if a gap this long lies between it and the present.
FAR = timedelta(days=2 * 365)
NEAR = timedelta(days=90)
# A whole file may be a history, so its last ETA may be older.
LONG_AGO = timedelta(days=5 * 365)
# A hull may overhang its quay a little. A length that is only a default counts as a small ship's.
OVERHANG, SMALL_SHIP_M = 1.1, 50
_REPORTS = {"listed_sailing": "departed_at", "listed_berthing": "berthed_at"}


def at_rows(reading: Reading, rows: Sequence[Row], stored: Mapping[str, Values]) -> None:
    """The rows still have their listed times."""
    waiting = [row.values for row in rows if _is_waiting(row.values, stored)]
    for listed, report in _REPORTS.items():
        past = [
            values
            for values in (waiting if listed in reading.may_be_actual else ())
            if values.get(listed, reading.now) < reading.now - LONG_PAST
        ]
        # A status may be right all the same, since the time may be a plan that has slipped.
        unexplained = [values for values in past if "status" not in values]
        if past:
            heading, named = reading.headings[listed], unexplained or past
            text = ntr(
                "{count:,} ship would wait for a berth, though the time under {heading} has "
                "passed: {vessels}.",
                "{count:,} ships would wait for a berth, though the time under {heading} has "
                "passed: {vessels}.",
                len(named),
                heading=quote(heading),
                vessels=_names(named),
            )
            if unexplained:
                reading.doubts.append(Doubt(text, [map_option(heading, report)]))
                break
            reading.file_warnings.append(text)
    changed = [v for v in waiting if v.get("eta") != stored.get(v["call_id"], {}).get("eta")]
    first, last = _usual_span([v["eta"] for row in rows if "eta" in (v := row.values)], reading.now)
    # A stored ETA was believed before, and so are those near it.
    for eta in (call["eta"] for call in stored.values() if isinstance(call["eta"], datetime)):
        if not first <= eta <= last:
            first, last = min(first, eta - NEAR), max(last, eta + NEAR)
    if far := [values for values in changed if not first <= values.get("eta", first) <= last]:
        one = shown(far[0]["eta"], reading.settings.zone)
        text = ntr(
            "{count:,} ETA would be years away, such as {time}: {vessels}.",
            "{count:,} ETAs would be years away, such as {time}: {vessels}.",
            len(far),
            time=one,
            vessels=_names(far),
        )
        reading.doubts.append(Doubt(text))


def at_changes(
    reading: Reading, changes: Changes, connection: sa.Connection, quays: Mapping[str, float]
) -> None:
    steps = [changed for _, changed in changes.updated]
    if any(values.get("berthed_at") for values in (*changes.added, *steps)):
        reading.doubts += _overfull(reading, _alongside_after(changes, connection), quays)
    back = [
        (stored, changed)
        for stored, changed in changes.updated
        if None in (changed.get("berthed_at", True), changed.get("departed_at", True))
    ]
    goes_on = any(changed.get("berthed_at") for changed in steps)
    is_cut_short = changes.sailed > max(2, 2 * len(reading.rows)) and not (goes_on or changes.added)
    if is_cut_short and reading.options.max_withdrawn is None:
        text = tr(
            "It looks cut short: it brings no new ship, and {count} would have sailed.",
            count=changes.sailed,
        )
        reading.doubts.append(Doubt(text))
    # Ships that a list which was cut short took for gone may well all come back at once.
    is_mending = reading.options.whole_list and not any("berthed_at" in it for _, it in back)
    if len(back) > 1 and not (goes_on or is_mending):
        names = _names([stored for stored, _ in back])
        text = tr(
            "It looks older than the last list: it takes back the movements of {names}.",
            names=names,
        )
        reading.doubts.append(Doubt(text))


def at_counts(reading: Reading, changes: Changes) -> None:
    for stored, changed in changes.updated if reading.kind == "stocks" else ():
        was = stored["counted_at"]
        if (
            isinstance(was, datetime)
            and changed.get("counted_at", was) < was
            and "tonnes" in changed
        ):
            text = tr(
                "Its count of {cargo} is older than the one that is stored.",
                cargo=quote(stored["cargo"]),
            )
            reading.doubts.append(Doubt(text))


def _is_waiting(values: Values, stored: Mapping[str, Values]) -> bool:
    call = stored.get(values["call_id"], {})
    for name in ("berthed_at", "departed_at", "cancelled"):
        if values[name] if name in values else call.get(name):
            return False
    return True


def _usual_span(etas: list[datetime], now: datetime) -> tuple[datetime, datetime]:
    """From the present, both ways through the ETAs, until there is a gap of years."""
    past = sorted((eta for eta in etas if eta <= now), reverse=True)
    future = sorted(eta for eta in etas if eta > now)

    def end(times: list[datetime]) -> datetime:
        return next((near for near, far in pairwise(times) if abs(far - near) > FAR), times[-1])

    is_history = past and not future and now - past[0] <= LONG_AGO
    return end(past if is_history else [now, *past]), end([now, *future])


def _alongside_after(changes: Changes, connection: sa.Connection) -> list[Values]:
    """Without those that get an alert of their own for not being listed."""
    calls = merge.stored_by_key(connection, "calls", ids_alongside(connection))
    calls |= {stored["call_id"]: stored | changed for stored, changed in changes.updated}
    return [
        call
        for call in (*calls.values(), *changes.added)
        if call.get("berthed_at") and not call.get("departed_at")
        if call["call_id"] not in (changes.unlisted_alongside or ())
    ]


def _overfull(
    reading: Reading, alongside: list[Values], quays: Mapping[str, float]
) -> Iterator[Doubt]:
    def length(call: Values) -> float:
        is_known = isinstance(call["loa_m"], int | float)
        is_default = call["loa_m"] == reading.defaults.get("loa_m")
        return call["loa_m"] if is_known and not is_default else SMALL_SHIP_M

    lengths = {name: it for name, it in quays.items() if isinstance(it, int | float)}
    by_quay = defaultdict(list)
    for call in alongside:
        by_quay[call.get("berthed_quay")].append(call)
    places = [(quote(name), by_quay[name], it) for name, it in lengths.items()]
    for quay, calls, room in [*places, ("", alongside, sum(lengths.values()))]:
        if lengths and len(calls) > 1 and sum(map(length, calls)) > OVERHANG * room:
            vessels = _names(calls)
            if quay:
                text = tr(
                    "More ships would be alongside than quay {quay} can hold: {vessels}.",
                    quay=quay,
                    vessels=vessels,
                )
            else:
                text = tr(
                    "More ships would be alongside than the quays can hold: {vessels}.",
                    vessels=vessels,
                )
            cure = '--where "HEADING=A|B"' if reading.options.whole_list else "--whole-list"
            yield Doubt(text, [cure])
            return


def _names(calls: Sequence[Values]) -> str:
    return some([call.get("vessel_name") or call["call_id"] for call in calls[:11]])
