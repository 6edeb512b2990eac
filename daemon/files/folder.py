"""Importing each file that is saved in `import_folder`."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import sqlalchemy as sa
import structlog

from ...db import import_memory, imported_files
from ...db.alerts import Scope, set_alerts
from ...db.engine import Database, DatabaseError, DatabaseUnavailable
from ...db.language import tr
from ...db.merge import await_turn
from ...db.records import Alert, AlertKind
from ...db.records.alerts import subject_of
from ..errors import InputError
from ..settings import Settings
from ..settings.imports import ReadOptions
from .age import day_in
from .importing import Import
from .mappings import saved_mappings
from .phrases import headed
from .reading.sheets import read_bytes
from .refusals import advising, refuse_cut_off
from .report import notes_of, summary, warnings_of
from .text import quote, tidy

LOOK_EVERY_S = 2
# A file counts as fully written once it has not changed for this long.
SETTLE = timedelta(seconds=10)
MAX_CAUSE = 4000
# A folder that takes this long to answer is hung, as a network drive may be.
HUNG_S = 30
# A feed is silent after so many times the longest gap among its latest lists, and a day at least.
SILENT_GAPS, LATEST_LISTS, SHORTEST_SILENCE = 3, 10, timedelta(days=1)
# What editors, browsers and copying programs name a file that they have not finished.
_UNFINISHED = (".tmp", ".part", ".partial", ".filepart", ".crdownload", ".swp", "~")
_NO_LINE_UP = ("thumbs.db", "desktop.ini")

log = structlog.get_logger()


class _Stamp(NamedTuple):
    modified_ns: int
    changed_ns: int
    size: int


class ImportFolder:
    """It only reads the folder. The database knows which files are done, by name and content."""

    def __init__(
        self,
        database: Database,
        settings: Settings,
        stopwatch: Callable[[], float] = time.monotonic,
    ) -> None:
        self._database, self._settings, self._stopwatch = database, settings, stopwatch
        self._folder = Path(settings.import_folder or "")
        # Timed by our own clock: a file server's may be wrong, and a copy may keep an old date.
        self._seen: dict[Path, tuple[_Stamp, datetime]] = {}
        self._done: dict[Path, _Stamp] = {}
        self._alerted: object = None
        # The device and inode of the folder when it last had files.
        self._identity: tuple[int, int] | None = None
        self._waiting_since: float | None = None
        self._silent_from: datetime | None = None
        # The digests of the files that were refused, and what has been done since to help them.
        self._refused: list[str] = []
        self._help: object = None

    def look(self, now: datetime) -> list[Alert]:
        """Import what is ready, oldest first. Returns new alerts; raises if the database fails."""
        try:
            stamps = self._stamps()
        except OSError as error:
            fault = tr(
                "the folder {folder}: it cannot be read: {reason}.",
                folder=self._folder,
                reason=error.strerror,
            )
            return self._alert(now, {"folder": fault}, keep_others=True)
        self._note(stamps, now)
        days = {path: day_in(path.name, now) for path in stamps}
        days = days if all(days.values()) else {}
        paths = sorted(stamps, key=lambda it: (days.get(it, 0), stamps[it].modified_ns, it.name))
        if paths and self._is_helped():
            self._done.pop(paths[-1], None)
        raised, unreadable = [], dict[str, str]()
        for path in (path for path in paths if path not in self._done):
            # A later list waits for an earlier one, which would otherwise undo it.
            if now - self._seen[path][1] < SETTLE:
                break
            try:
                with self._waiting():
                    content, stamp = read_bytes(path), _stamp(path)
            except InputError as error:
                unreadable[tidy(path.name)] = headed(tidy(path), str(error))
                continue
            if stamp != stamps[path]:
                break
            file = Import(tidy(path.name), content, None, self._settings, ReadOptions(), now)
            # For the same reason, a refused file gets another try only while it is the latest.
            raised += self._import(path, file, stamp, retry=path == paths[-1])
            self._done[path] = stamp
        return raised + self._alert(now, unreadable)

    def hang_alerts(self) -> list[Alert]:
        """For another thread to ask, since the one that looks may never come back."""
        since = self._waiting_since
        if since is None or self._stopwatch() - since < HUNG_S:
            return []
        message = tr(
            "Nothing is imported from the folder {folder}: it does not answer.", folder=self._folder
        )
        return [Alert(AlertKind.IMPORT_FAILED, "hung folder", message)]

    @contextmanager
    def _waiting(self) -> Iterator[None]:
        self._waiting_since = self._stopwatch()
        try:
            yield
        finally:
            self._waiting_since = None

    def _note(self, stamps: dict[Path, _Stamp], now: datetime) -> None:
        same = {path: seen for path, seen in self._seen.items() if stamps.get(path) == seen[0]}
        # A clock that was set back must not hold a file up.
        self._seen = {
            path: (stamp, min(same[path][1], now) if path in same else now)
            for path, stamp in stamps.items()
        }
        self._done = {path: stamp for path, stamp in self._done.items() if path in same}

    def _stamps(self) -> dict[Path, _Stamp]:
        with self._waiting():
            paths, found = files_in(self._folder), self._folder.stat()
            stamps = {path: stamp for path in paths if (stamp := _stamp(path))}
        identity = found.st_dev, found.st_ino
        if not stamps and self._identity not in (None, identity):
            raise OSError(0, tr("it is now another, empty folder, as when a drive is not mounted"))
        self._identity = identity if stamps else self._identity
        return stamps

    def _is_helped(self) -> bool:
        """Whether a mapping was saved, or a refused file imported by hand, since the last look."""
        if not self._refused:
            return False
        with self._database.read() as connection:
            stored = [import_memory.find_content(connection, it) for it in self._refused]
            was, self._help = self._help, (import_memory.read_mappings(connection), stored)
        self._alerted = self._alerted if was == self._help else None
        return was != self._help

    def _import(self, path: Path, file: Import, stamp: _Stamp, *, retry: bool) -> list[Alert]:
        # A date in the future would make every later list look old.
        modified_s = max(0, min(stamp.modified_ns / 1e9, time.time()))
        file.modified_at = datetime.fromtimestamp(modified_s, UTC)
        try:
            with self._database.write() as connection:
                if not imported_files.claim(
                    connection, file.name, file.digest, file.now, retry=retry
                ):
                    return []
                await_turn(connection)
                if outcome := _why_passed_over(connection, file):
                    imported_files.record(connection, file.name, outcome, is_stored=True)
                    log.info("file_passed_over", file=file.name, outcome=outcome)
                    return []
                with advising(path, lambda: file.kind or "calls", ReadOptions()):
                    reading = file.read(saved_mappings(connection))
                    refuse_cut_off(reading)
                    changes = file.compare(connection, reading)
                    raised = file.store(connection, reading, changes)
                outcome = summary(reading, changes)
                imported_files.record(connection, file.name, outcome, is_stored=True)
        except DatabaseUnavailable:
            raise
        except (InputError, DatabaseError) as error:
            self._refuse(file, str(error))
        except Exception as error:
            # One file must not hold up all that come after it.
            log.exception("import_crashed", file=file.name)
            self._refuse(file, f"{file.name}: {error!r}")
        else:
            log.info("file_imported", file=file.name, outcome=outcome, notes=notes_of(reading))
            for warning in warnings_of(reading):
                log.warning("file_warning", file=file.name, warning=warning)
            return raised
        return []

    def _refuse(self, file: Import, cause: str) -> None:
        if len(cause) > MAX_CAUSE:
            cause = f"{cause[: MAX_CAUSE // 2]} ... {cause[-MAX_CAUSE // 2 :]}"
        with self._database.write() as connection:
            if imported_files.claim(connection, file.name, file.digest, file.now, retry=True):
                imported_files.record(connection, file.name, tidy(cause), is_stored=False)

    def _alert(
        self, now: datetime, unreadable: dict[str, str], *, keep_others: bool = False
    ) -> list[Alert]:
        def state() -> object:
            is_silent = self._silent_from is not None and now >= self._silent_from
            return dict(self._done), set(self._seen), unreadable, is_silent

        if state() == self._alerted:
            return []
        with self._database.write() as connection:
            refused = imported_files.refusals(connection, [tidy(path.name) for path in self._seen])
            refused = [it for it in refused if not import_memory.find_content(connection, it[1])]
            causes = {subject_of(name, digest): cause for name, digest, cause in refused}
            alerts = [
                Alert(
                    AlertKind.IMPORT_FAILED,
                    subject,
                    tr("Nothing was imported from {cause}", cause=cause),
                )
                for subject, cause in (causes | unreadable).items()
            ]
            self._silent_from = silent_from(connection)
            if self._silent_from and now >= self._silent_from:
                alerts.append(Alert(AlertKind.IMPORT_SILENT, "folder", silence(self._folder)))
            raised = set_alerts(connection, Scope.FOLDER, alerts, now, keep_others=keep_others)
        self._alerted, self._refused = state(), [digest for _, digest, _ in refused]
        return raised


def files_in(folder: Path) -> list[Path]:
    with os.scandir(folder) as entries:
        return [Path(entry) for entry in entries if entry.is_file() and _is_line_up(entry.name)]


def silent_from(connection: sa.Connection) -> datetime | None:
    """When the next list would be long overdue, if lists have been coming for some days."""
    times = [it.imported_at for it in import_memory.latest_in_folder(connection, LATEST_LISTS)]
    gaps = [later - earlier for later, earlier in pairwise(times) if later > earlier]
    if len(gaps) < 2:
        return None
    last = max(times[0], imported_files.last_tried_at(connection) or times[0])
    return last + max(SILENT_GAPS * max(gaps), SHORTEST_SILENCE)


def silence(folder: Path) -> str:
    return tr(
        "No list has come to the folder {folder} for much longer than is usual. Check that it is "
        "mounted, and that whatever saves the lists there still runs.",
        folder=folder,
    )


def _why_passed_over(connection: sa.Connection, file: Import) -> str | None:
    """An update that is saved over its own file again may well say what it said before."""
    same = import_memory.find_content(connection, file.digest)
    if same and (same.is_whole_list or same.file_name != file.name or not same.modified_at):
        return tr(
            "It is the same as {file}, which was imported before.", file=quote(same.file_name)
        )
    return None


def _is_line_up(name: str) -> bool:
    name = name.lower()
    return not (name.startswith((".", "~")) or name.endswith(_UNFINISHED) or name in _NO_LINE_UP)


def _stamp(path: Path) -> _Stamp | None:
    try:
        found = path.stat()
    except FileNotFoundError:
        return None
    return _Stamp(found.st_mtime_ns, found.st_ctime_ns, found.st_size)
