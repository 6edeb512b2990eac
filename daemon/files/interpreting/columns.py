"""Which columns hold which fields, and which rows the user wants."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from fnmatch import fnmatchcase

from ...errors import InputError
from ..fields import FIELDS, KEY, REQUIRED, Kind
from ..table import Table
from ..text import fold, plain, quote
from .finding import Score
from .headings import MAPPED, Heading, Meaning, meaning_of, read_heading
from .times import holds_clocks

IGNORE = "ignore"


@dataclass(frozen=True)
class Column:
    index: int
    heading: Heading
    meaning: Meaning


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
                self.mapped[_key(heading)] = fields

    def meaning(self, index: int, heading: Heading) -> Meaning | None:
        fields = self.mapped.get(f"#{index + 1}", self.mapped.get(_key(heading.text)))
        if fields is None:
            return meaning_of(heading, self.kind)
        return Meaning(fields, MAPPED) if fields else None

    def score(self, texts: Sequence[str]) -> Score:
        # Columns mapped by number fit every row alike; words tell the headings from the data.
        meanings = (
            self.meaning(index, read_heading(text))
            for index, text in enumerate(texts)
            if text and not text[0].isdigit()
        )
        fields = {name for meaning in meanings if meaning for name in meaning.fields}
        return len(fields.intersection(REQUIRED[self.kind])), len(fields)

    def assign(self, table: Table, warnings: list[str]) -> dict[str, list[Column]]:
        """Each field's columns: one, a date and then its time of day, or shares of a whole."""
        for name in self.option:
            find_column(table, name, "--map")
        headings = [read_heading(text) for text in table.headings]
        rivals: dict[str, list[Column]] = defaultdict(list)
        spare = []
        for index, heading in enumerate(headings):
            if meaning := self.meaning(index, heading):
                for name in meaning.fields:
                    rivals[name].append(Column(index, heading, meaning))
            elif not self.mapped.keys() & {f"#{index + 1}", _key(heading.text)}:
                spare.append(Column(index, heading, Meaning((), MAPPED)))
        chosen = {}
        for name, columns in rivals.items():
            if FIELDS[self.kind][name] == "time":
                chosen[name] = _date_and_clock(name, columns, spare, table)
            else:
                chosen[name] = _best(name, columns, table)
            warnings.extend(
                f"{name} is read from {quote(chosen[name][0].heading.text)}, "
                f"not from {quote(column.heading.text)}; --map chooses otherwise."
                for column in columns
                if column not in chosen[name] and chosen[name][0].meaning.rank != MAPPED
            )
        if KEY.get(self.kind) not in chosen or len(chosen) == 1:
            _require_columns([name for name in REQUIRED[self.kind] if name not in chosen], table)
        return chosen


def _require_columns(missing: Sequence[str], table: Table) -> None:
    if missing:
        found = ", ".join(quote(text) for text in table.headings[:50] if text)
        raise InputError(
            f"no column holds {' or '.join(missing)}; name one with "
            f'--map "HEADING={missing[0]}" or in import_columns. The headings are {found}.'
        )


def find_column(table: Table, name: str, option: str) -> int:
    for index, text in enumerate(table.headings):
        if _key(name) in (_key(text), f"#{index + 1}"):
            return index
    found = ", ".join(quote(text) for text in table.headings[:50] if text)
    raise InputError(f"{option} names {quote(name)}, but the headings are {found}.")


def wanted_rows(
    table: Table, conditions: Sequence[str], columns: Mapping[str, list[Column]]
) -> list[bool]:
    wanted = [True] * len(table.rows)
    for condition in conditions:
        parts = re.fullmatch(r"(.+?)(!?=)(.*)", condition)
        if not parts:
            raise InputError(f'--where {quote(condition)} is not like "Berth=201|202".')
        name = parts[1].strip()
        is_field = name in columns and _key(name) not in map(_key, table.headings)
        index = columns[name][0].index if is_field else find_column(table, name, "--where")
        patterns = [plain(value).replace("[", "[[]") for value in parts[3].split("|")]
        for position, text in enumerate(map(plain, table.column(index))):
            if any(fnmatchcase(text, pattern) for pattern in patterns) != (parts[2] == "="):
                wanted[position] = False
    return wanted


def _key(heading: str) -> str:
    return heading if re.fullmatch(r"#\d+", heading) else fold(heading) or heading


def _targets(target: str) -> tuple[str, ...]:
    names = (name.strip().lower() for name in target.split("+"))
    return tuple(name for name in names if name not in ("", IGNORE))


def _check_targets(mapping: Mapping[str, str], fields: list[str], source: str) -> None:
    for heading, target in mapping.items():
        for name in _targets(target):
            if name not in fields:
                near = get_close_matches(name, fields, n=1)
                hint = f"did you mean {near[0]}?" if near else f"use one of {', '.join(fields)}."
                raise InputError(
                    f"{source} maps the heading {quote(heading)} to {quote(name)}, "
                    f"which is no field; {hint}"
                )
        if len(_targets(target)) > 1 and set(_targets(target)) != {"loa_m", "draft_m"}:
            raise InputError(f"{source}: only loa_m and draft_m can share a column.")


def _best(name: str, columns: list[Column], table: Table) -> list[Column]:
    rank = min(column.meaning.rank for column in columns)
    best = [column for column in columns if column.meaning.rank == rank]
    are_shares = rank == MAPPED or all(column.meaning.is_share for column in best)
    if are_shares and name in ("tonnes", "cargo"):
        return best
    if any(table.column(column.index) != table.column(best[0].index) for column in best[1:]):
        names = " and ".join(f"{quote(c.heading.text)} (#{c.index + 1})" for c in best)
        raise InputError(
            f"the columns {names} could each hold {name}; choose one, "
            f'as in --map "#{best[0].index + 1}={name}".'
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
    return [date, *[column for column in partners if column != date][:1]]
