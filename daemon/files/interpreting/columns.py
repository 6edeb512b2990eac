"""Which columns hold which fields, and which rows the user wants."""

import re
import shlex
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import NamedTuple

from ....db.language import commas, listed, tr
from ....db.records.columns import Names, Number
from ...errors import InputError
from ...settings.imports import ReadOptions
from ..fields import CHARTER, FIELDS, KEY, LISTED, REQUIRED, Kind, Status
from ..findings import Refusal
from ..phrases import advised, either, sentences
from ..rows import Reading
from ..table import Table
from ..text import plain, quote, tidy, told_words, word_key
from ..units import UNITS, unit_key
from . import looks
from .cells import status
from .headings import MAPPED, OWN_NAME, Heading, Meaning, meaning_of, read_heading
from .times import holds_clocks
from .vocabulary import TIME_WORDS

IGNORE = "ignore"
# As the meaning of a status or a berth, it leaves out the rows that have it.
SKIP = "skip"


class Score(NamedTuple):
    """How many fields a row would give if taken as the headings."""

    required: int = 0
    fields: int = 0
    # Leaving out those mapped by their column's number, which fit every row alike.
    by_name: int = 0


@dataclass(frozen=True)
class Column:
    index: int
    heading: Heading
    meaning: Meaning

    @property
    def label(self) -> str:
        return self.heading.text or f"#{self.index + 1}"


class Mapper:
    """The meaning of headings: by the option, else by the setting, else by the vocabulary."""

    def __init__(self, kind: Kind, option: Mapping[str, str], setting: Mapping[str, str]) -> None:
        self.kind = kind
        self.option = option
        # The setting serves every kind of file, so most of it may not apply to this one.
        every_field = [name for fields in FIELDS.values() for name in fields]
        _check_targets(setting, every_field, "import_columns")
        _check_targets(option, list(FIELDS[kind]), "--map")
        self.mapped: dict[str, tuple[str, ...]] = {}
        for heading, target in (*setting.items(), *option.items()):
            fields = _targets(target)
            if all(name in FIELDS[kind] for name in fields):
                self.mapped[word_key(heading)] = fields

    def told(self, index: int, heading: str) -> tuple[str, ...] | None:
        """The fields that the column is mapped to; none if it is to be ignored."""
        return self.mapped.get(f"#{index + 1}", self.mapped.get(word_key(heading)))

    def meaning(self, index: int, heading: Heading) -> Meaning | None:
        fields = self.told(index, heading.text)
        if fields is None:
            return meaning_of(heading, self.kind)
        return Meaning(fields, MAPPED) if fields else None

    def fields_of(self, index: int, text: str) -> tuple[str, ...]:
        meaning = self.meaning(index, read_heading(text))
        return meaning.fields if meaning else ()

    def sense_of(self, text: str) -> object:
        """Equal for two spellings of one heading. `None` if it is not known."""
        heading = read_heading(text)
        meaning = self.meaning(-1, heading)
        # "Arrival date" and "Arrival time" are two columns of one field.
        parts = TIME_WORDS.intersection(heading.words)
        return meaning and (meaning.fields, heading.unit, heading.zone, parts)

    def score(self, texts: Sequence[str]) -> Score:
        fields: set[str] = set()
        by_name: set[str] = set()
        for index, text in enumerate(texts):
            if text and not text[0].isdigit():
                heading = read_heading(text)
                for found, position in ((fields, index), (by_name, -1)):
                    meaning = self.meaning(position, heading)
                    found.update(meaning.fields if meaning else ())
        # They are words that a status column is full of.
        fields, by_name = fields - LISTED.keys(), by_name - LISTED.keys()
        return Score(len(fields.intersection(REQUIRED[self.kind])), len(fields), len(by_name))

    def assign(self, reading: Reading) -> dict[str, list[Column]]:
        """Each field's columns: one, a date and then its time of day, or shares of a whole."""
        table = reading.table
        for name in self.option:
            find_column(table, name, "--map")
        rivals: dict[str, list[Column]] = defaultdict(list)
        spare = []
        for index, heading in enumerate(map(read_heading, table.headings)):
            if meaning := self.meaning(index, heading):
                reading.meanings[index] = meaning.fields
                for name in meaning.fields:
                    rivals[name].append(Column(index, heading, meaning))
                # The date beside "Berthing time" may be mapped to a report.
                if meaning.rank > OWN_NAME and meaning.fields[0] in (*LISTED, *CHARTER):
                    spare.append(Column(index, heading, Meaning((), MAPPED)))
            elif self.told(index, heading.text) is None:
                spare.append(Column(index, heading, Meaning((), MAPPED)))
        chosen = {}
        _go_by_contents(reading, rivals, spare)
        for name, columns in rivals.items():
            holds = FIELDS[self.kind][name]
            if holds == "time" or isinstance(holds, Number):
                # A "Day" of weekdays, or a "Tide" of high and low, is no rival.
                columns = [c for c in columns if _may_hold_figures(c, table)] or columns
            if not _is_wanted(name, columns, {*rivals, *reading.defaults}, reading):
                continue
            if name == "status":
                columns = _with_most_statuses(columns, reading)
            if holds == "time":
                chosen[name] = _date_and_clock(name, columns, spare, table)
            else:
                chosen[name] = _best(name, columns, table)
            reading.file_warnings.extend(
                advised(
                    tr(
                        "{field} is read from {heading}, not from {other}",
                        field=name,
                        heading=quote(chosen[name][0].heading.text),
                        other=quote(column.heading.text),
                    ),
                    tr("--map chooses otherwise"),
                )
                for column in columns
                if column not in chosen[name]
                and chosen[name][0].meaning.rank != MAPPED
                and name not in LISTED
            )
        _require_columns(reading, chosen.keys(), has_spare=bool(spare))
        return chosen


def check_options(kind: Kind, options: ReadOptions) -> None:
    for option, names in (("--unit", options.units), ("--default", options.defaults)):
        for name in names.keys() - FIELDS[kind].keys():
            hint = _hint(name, list(FIELDS[kind]))
            raise InputError(
                tr(
                    "{option} names {name}, which is no field; {hint}",
                    option=option,
                    name=quote(name),
                    hint=hint,
                )
            )
    for word, meaning in options.statuses.items():
        if meaning not in (*Status, IGNORE, SKIP):
            meanings = commas((*Status, IGNORE, SKIP))
            raise InputError(
                tr(
                    "--status: {word} must mean one of {meanings}.",
                    word=quote(word),
                    meanings=meanings,
                )
            )
    for name, unit in options.units.items():
        holds = FIELDS[kind][name]
        holds = holds.number if isinstance(holds, Names) else holds
        if not isinstance(holds, Number) or not holds.unit:
            raise InputError(tr("--unit names {name}, which has no unit.", name=name))
        if unit_key(unit) not in UNITS[holds.unit]:
            likely = either((holds.unit, *holds.mistaken_units))
            raise InputError(
                tr(
                    "--unit: {unit} is no unit of {name}, such as {units}.",
                    unit=quote(unit),
                    name=name,
                    units=likely,
                )
            )


def map_option(heading: str, field: str) -> str:
    """As it can be typed into a shell, whatever the file has for a heading."""
    text = f"{heading}={field}"
    return f"--map {shlex.quote(text)}" if re.search(r'["$`\\!]', text) else f'--map "{text}"'


def _go_by_contents(reading: Reading, rivals: dict[str, list[Column]], spare: list[Column]) -> None:
    """Give a field the one column that looks like it, where no heading says which that is."""

    def take(name: str, found: list[Column], why: str) -> None:
        rivals[name] = [Column(c.index, c.heading, Meaning((name,), MAPPED)) for c in found]
        reading.meanings |= {column.index: (name,) for column in found}
        labels = listed(quote(column.label) for column in found)
        reading.file_warnings.append(
            advised(
                tr("{name} is read from {headings}, {why}", name=name, headings=labels, why=why),
                tr("--map says otherwise"),
            )
        )

    table = reading.table
    cargoes = [c for c in rivals.get("cargo", ()) if c.meaning.rank != MAPPED]
    weights = [c for c in cargoes if looks.like_tonnages(table.column(c.index))]
    if reading.kind == "calls" and len(weights) == 1 and "tonnes" not in rivals:
        take("tonnes", weights, tr("since it holds numbers"))
        if not (names := [column for column in rivals.pop("cargo") if column not in weights]):
            return
        rivals["cargo"] = names
    if reading.kind == "tides" and not rivals and not any(table.headings):
        dates, clocks, heights = (
            [column for column in spare if is_like(table.column(column.index))]
            for is_like in (looks.like_dates, looks.like_clocks, looks.like_numbers)
        )
        if len(dates) == len(heights) == 1 >= len(clocks):
            take("at", dates + clocks, tr("as the file has no headings"))
            take("height_m", heights, tr("its only column of numbers"))


def _with_most_statuses(columns: list[Column], reading: Reading) -> list[Column]:
    """A list may have one status for the ship and another for its paperwork."""

    def known(column: Column) -> tuple[bool, bool, int]:
        cells = Counter(reading.table.column(column.index))
        found = [
            (it, n) for cell, n in cells.items() if isinstance(it := status(cell, told), Status)
        ]
        # "Confirmed" and "cancelled" are as true of paperwork.
        has_movements = any(it not in (Status.PLANNED, Status.CANCELLED) for it, _ in found)
        return column.meaning.rank == MAPPED, has_movements, sum(n for _, n in found)

    told = told_words(reading.options.statuses)
    return [max(columns, key=known)] if len(columns) > 1 else columns


def _may_hold_figures(column: Column, table: Table) -> bool:
    cells = (tidy(cells[column.index]) for _, cells in table.rows)
    return column.meaning.rank == MAPPED or any(re.search(r"\d", cell) for cell in cells)


def _is_wanted(name: str, columns: list[Column], others: set[str], reading: Reading) -> bool:
    """Some usual headings mean what we would take them for only beside another column."""
    if min(column.meaning.rank for column in columns) <= OWN_NAME:
        return True
    if name in LISTED:
        # With no status, the times only serve the last look at the outcome.
        return "status" in others or name != "listed_quay" or bool(reading.options.berths)
    if name in CHARTER:
        has_terms = "demurrage_per_day" in others or "eta" not in others
        return has_terms and any(_may_hold_figures(column, reading.table) for column in columns)
    return True


def _require_columns(reading: Reading, found: Collection[str], *, has_spare: bool) -> None:
    kind, table = reading.kind, reading.table
    given = {*found, *reading.defaults}
    missing = [name for name in REQUIRED[kind] if name not in given]
    # A column of quays that was not recognised must not close the whole port.
    if kind == "closures" and "quay" not in given and has_spare:
        missing.insert(0, "quay")
    # The register may know the rest of a ship.
    excused = {"loa_m", "vessel_name" if "imo" in found else ""} if kind == "calls" else set()
    needed = [name for name in missing if name not in excused]
    if not needed or (KEY.get(kind) in found and len(found) > 1):
        return
    reading.lacking = needed
    if any(table.headings):
        cure = " ".join(map_option("HEADING", name) for name in needed)
        option = map_option("HEADING", needed[0])
        how = tr("name one with {option} or in import_columns", option=option)
        seen = tr("The headings are {headings}.", headings=_listed(table))
    else:
        cure = " ".join(map_option("#N", name) for name in needed)
        how = tr("name one by its number, with {option}", option=map_option("#N", needed[0]))
        first = (
            f"#{n} {quote(cell)}" for _, row in table.rows[:1] for n, cell in enumerate(row[:50], 1)
        )
        seen = tr("There are no headings, and the first row has {cells}.", cells=commas(first))
    fact = tr("no column holds {fields}", fields=either(missing))
    raise Refusal(sentences([advised(fact, how), seen]), cure)


def _listed(table: Table) -> str:
    return commas(quote(text or f"#{n}") for n, text in enumerate(table.headings[:50], 1))


def _hint(name: str, fields: list[str]) -> str:
    if near := get_close_matches(name, fields, n=1):
        return tr("did you mean {field}?", field=near[0])
    return tr("use one of {fields}.", fields=commas(fields))


def find_column(table: Table, name: str, option: str) -> int:
    for index, text in enumerate(table.headings):
        if word_key(name) in (word_key(text), f"#{index + 1}"):
            return index
    raise InputError(
        tr(
            "{option} names {name}, but the headings are {headings}.",
            option=option,
            name=quote(name),
            headings=_listed(table),
        )
    )


def wanted_rows(
    table: Table, options: ReadOptions, columns: Mapping[str, list[Column]]
) -> list[bool]:
    wanted = [True] * len(table.rows)
    for name, found in columns.items():
        meanings = options.statuses if name == "status" else options.berths
        skipped = {word for word, meaning in told_words(meanings).items() if meaning == SKIP}
        if skipped and (name == "status" or name.endswith("quay")):
            cells = table.column(found[0].index)
            wanted = [
                w and word_key(tidy(c)) not in skipped for w, c in zip(wanted, cells, strict=True)
            ]
    for condition in options.where:
        parts = re.fullmatch(r"(.+?)(!?=)(.*)", condition)
        if not parts:
            raise InputError(
                tr('--where {condition} is not like "Berth=201|202".', condition=quote(condition))
            )
        name = parts[1].strip()
        is_field = name in columns and word_key(name) not in map(word_key, table.headings)
        index = columns[name][0].index if is_field else find_column(table, name, "--where")
        patterns = [plain(value).replace("[", "[[]") for value in parts[3].split("|")]
        for position, text in enumerate(map(plain, table.column(index))):
            if any(fnmatchcase(text, pattern) for pattern in patterns) != (parts[2] == "="):
                wanted[position] = False
    return wanted


def _targets(target: str) -> tuple[str, ...]:
    names = (name.strip().lower() for name in target.split("+"))
    return tuple(name for name in names if name not in ("", IGNORE))


def _check_targets(mapping: Mapping[str, str], fields: list[str], source: str) -> None:
    for heading, target in mapping.items():
        for name in _targets(target):
            if name not in fields:
                raise InputError(
                    tr(
                        "{option} maps the heading {heading} to {name}, which is no field; {hint}",
                        option=source,
                        heading=quote(heading),
                        name=quote(name),
                        hint=_hint(name, fields),
                    )
                )
        if len(_targets(target)) > 1 and set(_targets(target)) != {"loa_m", "draft_m"}:
            raise InputError(
                tr("{source}: only loa_m and draft_m can share a column.", source=source)
            )


def _best(name: str, columns: list[Column], table: Table) -> list[Column]:
    rank = min(column.meaning.rank for column in columns)
    best = [column for column in columns if column.meaning.rank == rank]
    are_shares = rank == MAPPED or all(column.meaning.is_share for column in best)
    if are_shares and name in ("tonnes", "cargo"):
        return best
    # One height in feet and in centimetres is no choice, and nor is one that hardly matters.
    units = {column.heading.unit for column in best}
    is_same = name == "height_m" and None not in units and len(units) == len(best)
    if is_same or name in LISTED:
        return best[:1]
    if any(table.column(column.index) != table.column(best[0].index) for column in best[1:]):
        names = listed(f"{quote(c.heading.text)} (#{c.index + 1})" for c in best)
        cures = [map_option(f"#{column.index + 1}", name) for column in best[:4]]
        raise Refusal(
            advised(
                tr("the columns {headings} could each hold {field}", headings=names, field=name),
                tr("choose one, as in {option}", option=cures[0]),
            ),
            *cures,
        )
    return best[:1]


def _date_and_clock(
    name: str, columns: list[Column], spare: list[Column], table: Table
) -> list[Column]:
    clocks = [column for column in columns if holds_clocks(table.column(column.index))]
    [date] = _best(name, [column for column in columns if column not in clocks] or clocks, table)
    partners = [column for column in clocks if column.meaning.rank == MAPPED] + [
        column
        for column in clocks + spare
        if column.heading.words
        and (
            column.heading.event == date.heading.event
            or (not column.heading.event and column.index == date.index + 1)
        )
        and holds_clocks(table.column(column.index))
    ]
    return [date, *[column for column in partners if column.index != date.index][:1]]
