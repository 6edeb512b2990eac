"""`import` and `export`."""

import gc
import inspect
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta, tzinfo
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, get_args

import typer

from ...db.language import tr
from ..clock import system_clock
from ..errors import InputError
from ..settings import Settings
from ..settings.imports import ONLY_FOR, FileKind, ReadOptions
from .common import At, get_settings, open_database, parse_time
from .output import complain, print_table, say

if TYPE_CHECKING:
    from ...db.merge import Changes
    from ..files.rows import Reading

# How many changes are listed. The rest are counted.
LISTED = 100

Columns = Annotated[
    list[str] | None,
    typer.Option("--map", metavar="HEADING=FIELD", help="Read a column as a field, or 'ignore'."),
]
Where = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADING=A|B", help="Take only these rows. Also != and *."),
]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="Such as cp1251.")]
DateOrder = Annotated[
    Literal["dmy", "mdy", "ymd"] | None, typer.Option(help="How to read 01/02/2026.")
]
DecimalMark = Annotated[Literal["point", "comma"] | None, typer.Option(help="The decimal mark.")]
Zone = Annotated[
    str | None, typer.Option(metavar="ZONE", help="Of times with no offset. Default: terminal's.")
]
ClockChange = Annotated[
    Literal["earlier", "later"] | None,
    typer.Option(help="How to read a time that the clocks skip or repeat."),
]
MatchDays = Annotated[
    int | None,
    typer.Option(min=0, max=365, metavar="N", help="How far a call with no id may move."),
]
SkipBadRows = Annotated[
    bool | None, typer.Option(help="Take the good rows even if some are bad.", show_default=False)
]
Units = Annotated[
    list[str] | None, typer.Option("--unit", metavar="FIELD=UNIT", help="Such as height_m=ft.")
]
Defaults = Annotated[
    list[str] | None,
    typer.Option("--default", metavar="FIELD=VALUE", help="For new rows that lack it."),
]
Year = Annotated[
    str | None, typer.Option("--year", metavar="YEAR", help="Of dates with none, or 'nearest'.")
]
StayFromEtd = Annotated[
    bool | None, typer.Option(help="Take the handling time from ETA to ETD.", show_default=False)
]
WholeList = Annotated[
    bool | None, typer.Option(help="Withdraw the open calls that it lacks.", show_default=False)
]
MaxWithdrawn = Annotated[
    int | None, typer.Option(min=0, metavar="N", help="How many --whole-list may withdraw.")
]
Statuses = Annotated[
    list[str] | None,
    typer.Option("--status", metavar="WORD=STATUS", help="What a status word means, or 'skip'."),
]
Berths = Annotated[
    list[str] | None,
    typer.Option("--berth", metavar="BERTH=QUAY", help="Which quay a berth is, or 'skip'."),
]
HeadingRow = Annotated[
    int | None, typer.Option(min=0, max=1000, metavar="N", help="The row of headings; 0 if none.")
]
DatumOffset = Annotated[
    float | None, typer.Option(metavar="METRES", help="To add to each height of a tide.")
]
Yes = Annotated[bool, typer.Option("--yes", help="Store it even if its outcome is in doubt.")]
SaveAs = Annotated[
    str | None, typer.Option(metavar="NAME", help="Keep these options for files with its headings.")
]
DryRun = Annotated[
    bool, typer.Option("--dry-run", help="Store nothing; show the reading and the changes.")
]


def register(app: typer.Typer) -> None:
    importer = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    for kind in get_args(FileKind):
        _register_importer(importer, kind)
    app.add_typer(importer, name="import", help="Add or update rows from a table in a file.")
    app.command()(export)


def _read_options(
    columns: Columns = None,
    where: Where = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    date_order: DateOrder = None,
    decimal: DecimalMark = None,
    timezone: Zone = None,
    clock_change: ClockChange = None,
    match_days: MatchDays = None,
    skip_bad_rows: SkipBadRows = None,
    units: Units = None,
    defaults: Defaults = None,
    year: Year = None,
    stay_from_etd: StayFromEtd = None,
    statuses: Statuses = None,
    berths: Berths = None,
    heading_row: HeadingRow = None,
) -> ReadOptions:
    if year not in (None, "nearest") and not re.fullmatch("[12][0-9]{3}", year or ""):
        raise InputError(f"--year '{year}' is neither a year like 2026 nor 'nearest'.")
    return ReadOptions(
        columns=_pairs(columns, "--map", "Chegada=eta", str.rpartition),
        where=where or (),
        sheet=sheet,
        encoding=encoding,
        date_order=date_order,
        decimal=decimal,
        timezone=timezone,
        clock_change=clock_change,
        match_days=match_days,
        skip_bad_rows=skip_bad_rows,
        units=_pairs(units, "--unit", "height_m=ft"),
        defaults=_pairs(defaults, "--default", "loa_m=200"),
        year="nearest" if year == "nearest" else int(year) if year else None,
        stay_from_etd=stay_from_etd,
        statuses=_pairs(statuses, "--status", "Docked=berthed", str.rpartition),
        berths=_pairs(berths, "--berth", "B7=main", str.rpartition),
        heading_row=heading_row,
    )


def _pairs(
    entries: list[str] | None,
    option: str,
    example: str,
    split: Callable[[str, str], tuple[str, str, str]] = str.partition,
) -> dict[str, str]:
    pairs = {}
    for entry in entries or ():
        name, equals, value = split(entry, "=")
        if not name.strip() or not equals:
            raise InputError(f"{option} '{entry}' is not like \"{example}\".")
        pairs[name.strip()] = value
    return pairs


def with_read_options(
    command: Callable[..., None], without: Sequence[str] = ()
) -> Callable[..., None]:
    """Give a command the options for reading a file, gathered in its `options` parameter."""
    declared = inspect.signature(command).parameters.values()
    own = [parameter for parameter in declared if parameter.name not in ("options", *without)]
    added = inspect.signature(_read_options).parameters

    def gathering(**values: Any) -> None:
        options = _read_options(**{name: values.pop(name) for name in added})
        command(**values, options=options)

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*own, *added.values())]
    gathering.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    gathering.__name__, gathering.__doc__ = command.__name__, command.__doc__
    return gathering


def _register_importer(importer: typer.Typer, kind: FileKind) -> None:
    def rows(
        file: Path,
        options: ReadOptions,
        dry_run: DryRun = False,
        at: At = None,
        yes: Yes = False,
        save_as: SaveAs = None,
        whole_list: WholeList = None,
        max_withdrawn: MaxWithdrawn = None,
        datum_offset: DatumOffset = None,
    ) -> None:
        if not abs(datum_offset or 0) <= 100:
            raise InputError("--datum-offset must be from -100 to 100 metres.")
        options = replace(options, whole_list=whole_list, max_withdrawn=max_withdrawn)
        options = replace(options, yes=yes or None, datum_offset=datum_offset)
        _import(file, kind, options, dry_run, at, save_as)

    of_others = [name for name, owner in ONLY_FOR.items() if owner != kind]
    command = with_read_options(rows, without=of_others)
    importer.command(kind, help=f"Add or update {kind.replace('_', ' ')}.")(command)


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Rows are kept until the end, so searching them again and again for garbage is time lost."""
    usual = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@_collecting_seldom()
def _import(
    path: Path,
    kind: FileKind,
    options: ReadOptions,
    dry_run: bool,
    at: str | None,
    save_as: str | None,
) -> None:
    from ...db.merge import await_turn
    from ..files.importing import Import
    from ..files.mappings import save_mapping, saved_mappings
    from ..files.reading.sheets import read_bytes
    from ..files.refusals import advising, refuse_errors
    from ..files.report import notes_of, summary, warnings_of

    settings = get_settings()
    database = open_database(settings)
    now = system_clock() if at is None else parse_time(at, settings, "--at")
    with database.read() as connection:
        saved = saved_mappings(connection)

    def attempt(told: ReadOptions) -> tuple["Reading", "Changes"]:
        file = Import(path.name, content, kind, settings, told, now)
        reading = file.read(saved)
        with database.read() if dry_run else database.write() as connection:
            if not dry_run:
                await_turn(connection)
            changes = file.compare(connection, reading)
            if not dry_run:
                file.store(connection, reading, changes)
            if save_as is not None and not dry_run:
                save_mapping(connection, file.as_mapping(save_as), now)
        return reading, changes

    given = (("--at", at), ("--save-as", save_as))
    with advising(
        path, lambda: kind, options, *(it for pair in given if pair[1] for it in pair if it)
    ):
        content = read_bytes(path)
        reading, changes = _asking(attempt, options)
        for warning in warnings_of(reading):
            complain(tr("Warning: {warning}", warning=warning))
        if dry_run:
            _print_columns(reading)
            _print_changes(changes, settings.zone)
            say()
        outcome = summary(reading, changes)
        say(tr("{outcome} Dry run: nothing is stored.", outcome=outcome) if dry_run else outcome)
        for note in reading.notes if dry_run else notes_of(reading):
            say(note)
        refuse_errors(reading)


def _asking(
    attempt: Callable[[ReadOptions], tuple["Reading", "Changes"]], options: ReadOptions
) -> tuple["Reading", "Changes"]:
    """A person at the keyboard is asked about a doubt, with no transaction left open meanwhile."""
    from ..files.findings import Doubted

    try:
        return attempt(options)
    except Doubted as doubted:
        if not sys.stdin.isatty():
            raise
        complain(str(doubted).partition("\n")[2])
        if not typer.confirm(tr("Store it all the same?"), err=True):
            raise
    return attempt(replace(options, yes=True))


def _print_columns(reading: "Reading") -> None:
    say(tr("Read as {description}.", description=reading.table.description))
    rows = (
        (f"#{index + 1}", text, *reading.understood.get(index, (tr("(not read)"), "")))
        for index, text in enumerate(reading.table.headings)
        if text or index in reading.understood
    )
    print_table(tr("Columns"), (tr("Column"), tr("Heading"), tr("Field"), tr("How")), rows)


def _print_changes(changes: "Changes", zone: tzinfo) -> None:
    from ..files.report import label, shown

    def marked(row: Mapping[str, object], name: str, value: object) -> str:
        text = shown(value, zone)
        if mark := changes.marks.get((str(row.get("call_id")), name)):
            return tr("{value} (inferred: {origin})", value=text, origin=mark.origin)
        return text

    added = changes.added[:LISTED]
    stated = list(dict.fromkeys(name for row in added for name in row))
    first = ("call_id", "name", "quay", "at", "vessel_name")
    fields = sorted(stated, key=lambda name: first.index(name) if name in first else len(first))
    rows = ([marked(row, name, row.get(name)) for name in fields] for row in added)
    print_table(_title(tr("To add"), len(changes.added)), fields, rows)
    updates = (
        (label(stored, zone), name, shown(stored[name], zone), marked(stored, name, value))
        for stored, changed in changes.updated[:LISTED]
        for name, value in changed.items()
    )
    headings = tr("Row"), tr("Field"), tr("Was"), tr("New value")
    print_table(_title(tr("To update"), len(changes.updated)), headings, updates)


def _title(title: str, count: int) -> str:
    if count <= LISTED:
        return title
    return tr("{title} (the first {listed} of {count})", title=title, listed=LISTED, count=count)


def export(
    file: Annotated[Path, typer.Argument(help="Ends in .csv, .xlsx or .json.")],
    first: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="The first day, or a time.")
    ] = None,
    last: Annotated[
        str | None, typer.Option("--to", metavar="DATE", help="The last day, or a time.")
    ] = None,
    committed: Annotated[
        bool, typer.Option("--committed", help="Leave out the tentative stays.")
    ] = False,
) -> None:
    """Write the plan as CSV, xlsx or JSON, in terminal time."""
    from ..files.export import ExportKind, export_stays, stays_between
    from ..files.writing import write_whole

    kinds: dict[str, ExportKind] = {".csv": "csv", ".xlsx": "xlsx", ".json": "json"}
    if file.suffix.lower() not in kinds:
        raise InputError(f"The name {file} must end in .csv, .xlsx or .json.")
    settings = get_settings()
    starts = parse_time(first, settings, "--from") if first is not None else None
    ends = _end_of(last, settings) if last is not None else None
    if starts and ends and ends <= starts:
        raise InputError("--to must not be before --from.")
    with open_database(settings).read() as connection:
        firm, tentative = stays_between(connection, starts, ends)
        tentative = () if committed else tentative
        content = export_stays(
            connection, kinds[file.suffix.lower()], firm, tentative, settings.zone
        )
    write_whole(file, content)
    say(
        tr(
            "Wrote {committed} committed and {tentative} tentative stays to {file}.",
            committed=len(firm),
            tentative=len(tentative),
            file=file,
        )
    )


def _end_of(text: str, settings: Settings) -> datetime:
    moment = parse_time(text, settings, "--to")
    if len(text.strip()) > len("2026-03-01"):
        return moment
    return (moment.astimezone(settings.zone) + timedelta(days=1)).astimezone(UTC)
