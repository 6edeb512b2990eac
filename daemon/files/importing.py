"""A file's way into the database, or into records when there is no database."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

import structlog

from ...db import merge
from ...db.engine import Database
from ...db.records import Call, Quay
from ..errors import InputError
from ..settings import Settings
from .fields import Kind
from .findings import describe
from .interpreting.steps import read_file
from .merging.changes import check_quays, find_changes, new_rows
from .options import ReadOptions
from .rows import Reading
from .text import tidy

log = structlog.get_logger()


def import_file(
    database: Database,
    path: Path,
    kind: Kind,
    settings: Settings,
    options: ReadOptions,
    now: datetime,
    *,
    dry_run: bool = False,
) -> tuple[Reading, merge.Changes]:
    """Store the file whole or not at all. A dry run leaves its errors to the caller."""
    with _naming(path):
        reading = read_file(path, kind, settings, options)
        with database.read() if dry_run else database.write() as connection:
            changes = find_changes(reading, connection, now)
            if not dry_run:
                _refuse_errors(reading)
                merge.store(connection, kind, changes)
    return reading, changes


def refuse_errors(path: Path, reading: Reading) -> None:
    with _naming(path):
        _refuse_errors(reading)


def calls_from_file(
    path: Path,
    settings: Settings,
    options: ReadOptions | None = None,
    quays: Sequence[Quay] | None = None,
) -> list[Call]:
    """The file's calls, in its order. Given `quays`, a call may name no others."""
    return [Call(**values) for values in _rows(path, "calls", settings, options, quays)]


def quays_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None
) -> list[Quay]:
    return [Quay(**values) for values in _rows(path, "quays", settings, options, None)]


def warnings_of(reading: Reading) -> list[str]:
    skipped = describe(reading.errors) if reading.options.skip_bad_rows else []
    return [*reading.file_warnings, *describe(reading.warnings), *(f"skipped {s}" for s in skipped)]


def _rows(
    path: Path,
    kind: Kind,
    settings: Settings,
    options: ReadOptions | None,
    quays: Sequence[Quay] | None,
) -> list[merge.Values]:
    with _naming(path):
        reading = read_file(Path(path), kind, settings, options or ReadOptions())
        if quays is not None:
            check_quays(reading, {quay.name: quay.length_m for quay in quays})
        rows = new_rows(reading)
        _refuse_errors(reading)
    for warning in warnings_of(reading):
        log.warning("file_warning", file=str(path), warning=warning)
    return rows


def _refuse_errors(reading: Reading) -> None:
    if reading.errors and not reading.options.skip_bad_rows:
        count = len(reading.bad_rows())
        rows = "1 row is" if count == 1 else f"{count:,} rows are"
        advice = "correct the file, or use --skip-bad-rows to take the others"
        lines = [f"{rows} bad, so nothing is stored; {advice}.", *describe(reading.errors)]
        raise InputError("\n  ".join(lines))


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{tidy(path)}: {error}") from None
