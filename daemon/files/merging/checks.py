"""The checks that need to know what is stored, and the comparison with it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from difflib import get_close_matches
from typing import Any

from ....db.language import Words, commas, listed, mark, tr
from ....db.merge import Changes, Update, Values
from ..fields import KEY, NOT_STORED, REQUIRED
from ..phrases import particular, phrase
from ..plausible import why_inconsistent
from ..rows import Reading, Row
from ..text import fold, quote, word_key
from .berths import told_berths

_QUAY_FIELDS = ("quay", "berthed_quay", "pinned_quay")
_SOME_LENGTH = "--default loa_m=200"
_THINGS = Words(
    {
        "calls": "call",
        "forecasts": "forecast",
        "vessels": "vessel",
        "quays": "quay",
        "closures": "closure",
        "tides": "tide",
        "movement_rules": "movement rule",
        "stocks": "stock",
    }
)


def check_quays(reading: Reading, lengths: Mapping[str, float] | None) -> None:
    """Refuse unknown quays, and spell the known ones as they are stored. `None`: any will do."""
    if lengths is None:
        return
    spellings, told = defaultdict(list), told_berths(reading, lengths)
    for name in lengths:
        spellings[fold(name)].append(name)

    def resolve(row: Row, field: str, name: str) -> str:
        name = told[word_key(name)] if told.get(word_key(name)) in lengths else name
        if name in lengths:
            return name
        if len(alike := spellings.get(fold(name), [])) == 1:
            return alike[0]
        if not lengths:
            cause = tr("is not a known quay; there are none yet, so import the quays first")
        else:
            likely = lengths if len(lengths) <= 8 else get_close_matches(name, lengths, cutoff=0)
            quays = particular(commas(map(quote, sorted(likely))))
            cause = phrase(mark("is not a known quay; the quays include {quays}"), quays=quays)
        reading.unknown_berths[name] = None
        reading.refuse(row, field, name, cause)
        return name

    for row in reading.rows:
        values = row.values
        for field in _QUAY_FIELDS:
            if values.get(field):
                values[field] = resolve(row, field, values[field])
        if "quays" in values:
            values["quays"] = {resolve(row, "quays", q): h for q, h in values["quays"].items()}
        for quay, start in zip(
            _QUAY_FIELDS, ("from_m", "berthed_from_m", "pinned_from_m"), strict=True
        ):
            length = lengths.get(values.get(quay, ""))
            if isinstance(length, int | float) and values.get(start, 0) >= length:
                reading.refuse(row, start, values[start], tr("is past the end of the quay"))


def complete(reading: Reading, rows: list[Row], fields: tuple[str, ...] = ()) -> list[Row]:
    """The rows that have these fields, by default the required ones, and no fault so far."""
    for row in rows:
        _require(reading, row, fields)
    bad = reading.bad_rows()
    return [row for row in rows if row.number not in bad]


def _require(reading: Reading, row: Row, fields: tuple[str, ...] = ()) -> None:
    for field in fields or REQUIRED[reading.kind]:
        if field in row.values or (row.number, field) in reading.unreadable:
            continue
        absent = tr("the cell is empty") if field in reading.headings else tr("it has no column")
        if (reading.kind, field) == ("calls", "loa_m"):
            cause = tr(
                "loa_m is needed, but {absence}, and no earlier call or `import vessels` gave it",
                absence=absent,
            )
            reading.refuse(row, field, None, cause, _SOME_LENGTH)
        else:
            reading.refuse(
                row,
                field,
                None,
                tr("{field} is needed, but {absence}", field=field, absence=absent),
            )


def keyed_changes(reading: Reading, rows: list[Row], stored: Mapping[str, Values]) -> Changes:
    key = KEY[reading.kind]
    for row in rows if reading.kind == "calls" else ():
        for name in NOT_STORED:
            row.values.pop(name, None)
    new = [row for row in rows if row.values[key] not in stored]
    absent = [field for field in REQUIRED[reading.kind] if field not in reading.headings]
    for row in new:
        missing = [field for field in absent if field not in row.values]
        if missing and (missing != ["loa_m"] or reading.kind != "calls"):
            cause = tr(
                "is new, so it needs {fields}, which no column holds", fields=listed(missing)
            )
            reading.refuse(row, key, row.values[key], cause, f'--map "HEADING={missing[0]}"')
        else:
            _require(reading, row)
    bad = reading.bad_rows()
    good = [row for row in rows if row.number not in bad]
    return compare(reading, good, lambda values: values[key], stored)


def compare(
    reading: Reading,
    rows: list[Row],
    identity: Callable[[Values], Hashable],
    stored: Mapping[Any, Values],
) -> Changes:
    changes = Changes()
    first_rows: dict[Hashable, Row] = {}
    for row in rows:
        key = identity(row.values)
        old = stored.get(key)
        changed = _differences(old, row.values) if old else row.values
        if faults := changed and why_inconsistent((old or {}) | row.values, changed, reading.kind):
            for field, cause in faults:
                reading.refuse(row, field, None, cause)
            continue
        first = first_rows.setdefault(key, row)
        if first is not row:
            _report_repeat(reading, row, first)
        elif not old:
            changes.added.append(row.values)
        elif changed:
            changes.updated.append(Update(old, changed))
        else:
            changes.unchanged += 1
    return changes


def _report_repeat(reading: Reading, row: Row, first: Row) -> None:
    differing = [name for name, value in row.values.items() if first.values.get(name) != value]
    if differing:
        cause = phrase(
            mark("row {row} gives the same {thing} with another {field}"),
            row=particular(first.number),
            thing=_THINGS[reading.kind],
            field=differing[0],
        )
        if key := KEY.get(reading.kind):
            value = particular(quote(row.values[key]))
            cause = phrase(
                mark("{cause} (duplicate {field} {value})"), cause=cause, field=key, value=value
            )
        reading.refuse(row, differing[0], None, cause)
        reading.has_disagreement = True
    else:
        reading.warn(row, None, tr("it repeats an earlier row, and counts once"))


def _differences(stored: Values, values: Values) -> Values:
    changed = {}
    for name, value in values.items():
        if isinstance(value, dict):
            # "main|aux" leaves out the hours, so it keeps those of "main:30|aux:41".
            value = {entry: number or stored[name].get(entry) for entry, number in value.items()}
        if name in stored and value != stored[name]:
            changed[name] = value
    return changed
