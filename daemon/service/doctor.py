"""Checking an installation, part by part. Nothing here changes it."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import sqlalchemy as sa

from ...db import claims, faults, proving, schema
from ...db.engine import Database, DatabaseError
from ...db.watching import unseen_calls
from ...solver.cache import cache_status
from ..errors import InputError
from ..runs.background import ends_within, in_background
from ..runs.health import optional_needs
from ..settings import Settings
from ..settings.zones import use_newest_rules

CLOCKS_APART_S = 60
FOLDER_WAIT_S = 10
# Governments change their clocks somewhere in every year.
OLDEST_RULES_YEARS = 2
HOW_TO_COMPILE = "`berthplan init --compile` does that now, or else the first plan waits for it"


@dataclass(frozen=True)
class Finding:
    part: str
    text: str
    is_problem: bool = False


def examine(settings: Settings, now: datetime) -> Iterator[Finding]:
    try:
        yield from _database(Database(settings.database_url), settings)
    except DatabaseError as error:
        yield Finding("database", str(error), is_problem=True)
    yield _zone_rules(now)
    yield _solver_cache()
    if settings.source_url:
        yield _source(settings, now)
    if settings.import_folder:
        yield _folder(settings, now)


def solver_advice() -> str | None:
    """What to do, unless the solver is ready."""
    finding = _solver_cache()
    return finding.text if finding.is_problem or not cache_status().present else None


def _solver_cache() -> Finding:
    cache = cache_status()
    if not cache.writable:
        text = "Each start compiles the solver again; set NUMBA_CACHE_DIR to a writable folder."
        return Finding("solver", text, is_problem=True)
    if not cache.present:
        return Finding("solver", f"The solver is not compiled yet; {HOW_TO_COMPILE}.")
    if not cache.sound:
        text = f"The cache in {cache.folder} is damaged, and needs compiling; {HOW_TO_COMPILE}."
        return Finding("solver", text, is_problem=True)
    return Finding("solver", f"The solver is compiled, in {cache.folder}.")


def _database(database: Database, settings: Settings) -> Iterator[Finding]:
    schema.require_current(database)
    with database.read() as connection:
        server = faults.describe(database, connection)
        if lost := faults.table_faults(connection):
            raise DatabaseError(f"{lost[0]} Until then, nothing else in it can be checked.")
        lost = faults.view_faults(database, connection)
        ahead_s = time.time() - claims.database_epoch_s(connection)
    yield from _findings(
        "database", lost, f"{database} is {server}, at schema {schema.program_revision()}."
    )

    def check(
        part: str, find: Callable[[sa.Connection], Iterable[str]], otherwise: str
    ) -> list[Finding]:
        # In a transaction of its own, so that a query that fails stops no other check.
        try:
            with database.read() as connection:
                return _findings(part, list(find(connection)), otherwise)
        except DatabaseError as error:
            return [Finding(part, f"Not checked. {error}", is_problem=True)]

    yield from check(
        "schema", proving.shape_faults, "Columns, keys, checks and views are in order."
    )
    needs = optional_needs(settings)
    yield from check("settings", database.server.risks, "Nothing in them stands in the way.")
    yield from check(
        "rights", lambda it: faults.write_faults(database, it, needs), "A run can be stored."
    )
    yield from check("triggers", lambda it: faults.trigger_faults(database, it), "All fire.")
    if not database.file:
        yield _clock(ahead_s)
    yield from check(
        "calls",
        lambda it: faults.unseen_faults(unseen_calls(it), "init"),
        "Runs see every open call.",
    )
    with suppress(DatabaseError), database.read() as connection:
        megabytes = database.server.size(connection) / 1e6
        kept = f"for {settings.keep_days} days" if settings.keep_days else "until `berthplan prune`"
        yield Finding("size", f"It takes {megabytes:,.1f} MB. Each revision is kept whole {kept}.")


def _findings(part: str, problems: Sequence[str], otherwise: str) -> list[Finding]:
    return [Finding(part, text, is_problem=True) for text in problems] or [Finding(part, otherwise)]


def _clock(ahead_s: float) -> Finding:
    if abs(ahead_s) <= CLOCKS_APART_S:
        return Finding("clock", f"It is within {CLOCKS_APART_S} s of the database's.")
    text = (
        f"This machine's clock is {abs(ahead_s):,.0f} s {'ahead of' if ahead_s > 0 else 'behind'} "
        "the database's; have both follow a time server."
    )
    return Finding("clock", text, is_problem=True)


def _zone_rules(now: datetime) -> Finding:
    version = use_newest_rules()
    if now.year - int(version[:4]) < OLDEST_RULES_YEARS:
        return Finding("zone rules", f"They are those of {version}.")
    text = f"They are those of {version}, and may be out of date; run `pip install -U tzdata`."
    return Finding("zone rules", text, is_problem=True)


def _source(settings: Settings, now: datetime) -> Finding:
    from ..source import SourceError, read_source

    try:
        reading = read_source(settings, now)
    except (SourceError, InputError) as error:
        cure = "Check source_url and source_query, and that the source is up."
        return Finding(
            "source", f"It cannot be read: {str(error).rstrip('.')}. {cure}", is_problem=True
        )
    bad = len({error.row for error in reading.errors})
    return Finding("source", f"It can be read. Rows: {len(reading.rows):,}, of them bad: {bad:,}.")


def _folder(settings: Settings, now: datetime) -> Finding:
    from ..files.folder import files_in, silence, silent_from

    folder = Path(settings.import_folder or "")
    listing = in_background("folder", lambda: files_in(folder))
    cure = "Check import_folder, and that its drive is mounted."
    if not ends_within(listing, FOLDER_WAIT_S):
        return Finding("folder", f"{folder} does not answer. {cure}", is_problem=True)
    if isinstance(error := listing.exception(), OSError):
        text = f"{folder} cannot be read: {error.strerror}. {cure}"
        return Finding("folder", text, is_problem=True)
    # A database that cannot be read has been told of above.
    with suppress(DatabaseError), Database(settings.database_url).read() as connection:
        if (due := silent_from(connection)) and due <= now:
            return Finding("folder", silence(folder), is_problem=True)
    return Finding("folder", f"{folder} can be read. Files: {len(listing.result()):,}.")
