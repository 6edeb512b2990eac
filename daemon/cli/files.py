"""`import` and `export`."""

import inspect
import os
from collections.abc import Callable, Mapping
from datetime import UTC, datetime, timedelta, tzinfo
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from ...db import plans, runs
from ..clock import system_clock
from ..errors import InputError
from ..settings import Settings
from .common import get_settings, open_database, parse_time
from .output import complain, print_table, say

if TYPE_CHECKING:
    from ...db.merge import Changes
    from ..files.fields import Kind
    from ..files.options import ReadOptions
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
    int, typer.Option(min=0, max=365, metavar="N", help="How far a call with no id may move.")
]
SkipBadRows = Annotated[
    bool, typer.Option("--skip-bad-rows", help="Take the good rows even if some are bad.")
]
DryRun = Annotated[
    bool, typer.Option("--dry-run", help="Store nothing; show the reading and the changes.")
]


def register(app: typer.Typer) -> None:
    importer = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    kinds: tuple[Kind, ...] = ("calls", "quays", "closures", "tides")
    for kind in kinds:
        _register_importer(importer, kind)
    app.add_typer(importer, name="import", help="Add or update rows from a CSV, TSV or xlsx file.")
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
    match_days: MatchDays = 7,
    skip_bad_rows: SkipBadRows = False,
) -> "ReadOptions":
    from ..files.options import ReadOptions

    mapping = {}
    for entry in columns or ():
        heading, _, field = entry.rpartition("=")
        if not heading.strip():
            raise InputError(f"--map '{entry}' is not like \"Chegada=eta\".")
        mapping[heading.strip()] = field
    return ReadOptions(
        columns=mapping,
        where=where or (),
        sheet=sheet,
        encoding=encoding,
        date_order=date_order,
        decimal=decimal,
        timezone=timezone,
        clock_change=clock_change,
        match_days=match_days,
        skip_bad_rows=skip_bad_rows,
    )


def with_read_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options for reading a file, gathered in its `options` parameter."""
    own = [p for p in inspect.signature(command).parameters.values() if p.name != "options"]
    added = inspect.signature(_read_options).parameters

    def gathering(**values: Any) -> None:
        options = _read_options(**{name: values.pop(name) for name in added})
        command(**values, options=options)

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*own, *added.values())]
    gathering.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    gathering.__name__, gathering.__doc__ = command.__name__, command.__doc__
    return gathering


def _register_importer(importer: typer.Typer, kind: "Kind") -> None:
    @importer.command(kind, help=f"Add or update {kind}.")
    @with_read_options
    def command(file: Path, options: "ReadOptions", dry_run: DryRun = False) -> None:
        from ..files.importing import import_file, refuse_errors, warnings_of

        settings = get_settings()
        reading, changes = import_file(
            open_database(settings), file, kind, settings, options, system_clock(), dry_run=dry_run
        )
        for warning in warnings_of(reading):
            complain(f"Warning: {warning}")
        if dry_run:
            _print_columns(reading)
            _print_changes(changes, settings.zone)
            say()
        say(_summary(reading, changes, dry_run))
        if not dry_run and (unread := _unread(reading)):
            say(f"Columns not read: {', '.join(unread)}.")
        refuse_errors(file, reading)


def _unread(reading: "Reading") -> list[str]:
    headings = enumerate(reading.table.headings)
    return [text for index, text in headings if text and index not in reading.understood]


def _summary(reading: "Reading", changes: "Changes", dry_run: bool) -> str:
    counts = f"{len(changes.added)} added, {len(changes.updated)} updated"
    counts += f", {changes.unchanged} unchanged"
    if bad := len(reading.bad_rows()):
        counts += f", {bad} skipped" if reading.options.skip_bad_rows else f", {bad} bad"
    if reading.filtered_out:
        counts += f", {reading.filtered_out} left out by --where"
    return f"{reading.kind.capitalize()}: {counts}.{' Dry run: nothing is stored.' * dry_run}"


def _print_columns(reading: "Reading") -> None:
    say(f"Read as {reading.table.description}.")
    rows = (
        (f"#{index + 1}", text, *reading.understood.get(index, ("(not read)", "")))
        for index, text in enumerate(reading.table.headings)
        if text or index in reading.understood
    )
    print_table("Columns", ("Column", "Heading", "Field", "How"), rows)


def _print_changes(changes: "Changes", zone: tzinfo) -> None:
    added = changes.added[:LISTED]
    stated = list(dict.fromkeys(name for row in added for name in row))
    fields = sorted(stated, key=lambda name: name not in ("call_id", "name", "quay", "at"))
    rows = ([_shown(row.get(name), zone) for name in fields] for row in added)
    print_table(_title("To add", len(changes.added)), fields, rows)
    updates = (
        (_label(stored, zone), name, _shown(stored[name], zone), _shown(value, zone))
        for stored, changed in changes.updated[:LISTED]
        for name, value in changed.items()
    )
    print_table(_title("To update", len(changes.updated)), ("Row", "Field", "Was", "New"), updates)


def _title(title: str, count: int) -> str:
    return title if count <= LISTED else f"{title} (the first {LISTED} of {count})"


def _label(row: Mapping[str, object], zone: tzinfo) -> str:
    names = ("call_id", "vessel_name", "name", "quay", "starts_at", "at")
    return " ".join(_shown(row[name], zone) for name in names if name in row)


def _shown(value: object, zone: tzinfo) -> str:
    if isinstance(value, datetime):
        return f"{value.astimezone(zone):%Y-%m-%d %H:%M}"
    if isinstance(value, dict):
        return "|".join(f"{name}:{n:g}" if n else name for name, n in value.items())
    return f"{value:.10g}" if isinstance(value, float) else "" if value is None else str(value)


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
    from ..files.export import ExportKind, export_bytes

    kinds: dict[str, ExportKind] = {".csv": "csv", ".xlsx": "xlsx", ".json": "json"}
    if file.suffix.lower() not in kinds:
        raise InputError(f"The name {file} must end in .csv, .xlsx or .json.")
    settings = get_settings()
    starts = parse_time(first, settings, "--from") if first is not None else None
    ends = _end_of(last, settings) if last is not None else None
    if starts and ends and ends <= starts:
        raise InputError("--to must not be before --from.")
    with open_database(settings).read() as connection:
        firm = plans.committed_stays(connection, starts, ends)
        run = None if committed else runs.latest_run(connection)
        tentative = [
            stay
            for stay in (plans.tentative_stays(connection, run.run_id) if run else ())
            if (not starts or stay.depart_at > starts) and (not ends or stay.berth_at < ends)
        ]
    _write_whole(file, export_bytes(kinds[file.suffix.lower()], firm, tentative, settings.zone))
    say(f"Wrote {len(firm)} committed and {len(tentative)} tentative stays to {file}.")


def _end_of(text: str, settings: Settings) -> datetime:
    moment = parse_time(text, settings, "--to")
    if len(text.strip()) > len("2026-03-01"):
        return moment
    return (moment.astimezone(settings.zone) + timedelta(days=1)).astimezone(UTC)


def _write_whole(file: Path, content: bytes) -> None:
    """A program that watches the file never sees half of it."""
    target = file.resolve()
    draft = target.with_name(f".berthplan-{os.getpid()}.tmp")
    try:
        try:
            draft.write_bytes(content)
            if target.exists():
                draft.chmod(target.stat().st_mode & 0o777)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {file}: {error.strerror}.") from None
