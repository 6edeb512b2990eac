"""Importing each line-up that is saved in `import_folder`."""

import hashlib
import os
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

import structlog

from ...db import imported_files
from ...db.alerts import Scope, set_alerts
from ...db.engine import Database, DatabaseError, DatabaseUnavailable
from ...db.records import Alert, AlertKind
from ...db.records.alerts import subject_of
from ..errors import InputError
from ..settings import Settings
from ..settings.imports import ReadOptions
from .importing import store_reading
from .interpreting.steps import read_content
from .reading.sheets import read_bytes
from .refusals import advising, refuse_cut_off
from .report import summary, warnings_of
from .text import tidy

LOOK_EVERY_S = 2
# A file counts as fully written once it has not changed for this long.
SETTLE = timedelta(seconds=10)
MAX_CAUSE = 4000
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

    def __init__(self, database: Database, settings: Settings) -> None:
        self._database, self._settings = database, settings
        self._folder = Path(settings.import_folder or "")
        # Timed by our own clock: a file server's may be wrong, and a copy may keep an old date.
        self._seen: dict[Path, tuple[_Stamp, datetime]] = {}
        self._done: dict[Path, _Stamp] = {}
        self._alerted: object = None

    def look(self, now: datetime) -> list[Alert]:
        """Import what is ready, oldest first. Returns new alerts; raises if the database fails."""
        try:
            stamps = self._stamps()
        except OSError as error:
            fault = f"the folder {self._folder}: it cannot be read: {error.strerror}."
            return self._alert(now, {"folder": fault}, keep_others=True)
        self._note(stamps, now)
        paths = sorted(stamps, key=lambda path: (stamps[path].modified_ns, path.name))
        unreadable = {}
        for path in (path for path in paths if path not in self._done):
            # A later list waits for an earlier one, which would otherwise undo it.
            if now - self._seen[path][1] < SETTLE:
                break
            try:
                content = read_bytes(path)
            except InputError as error:
                unreadable[tidy(path.name)] = f"{tidy(path)}: {error}"
                continue
            if _stamp(path) != stamps[path]:
                break
            # For the same reason, a refused file gets another try only while it is the latest.
            self._import(path, content, now, retry=path == paths[-1])
            self._done[path] = stamps[path]
        return self._alert(now, unreadable)

    def _note(self, stamps: dict[Path, _Stamp], now: datetime) -> None:
        same = {path: seen for path, seen in self._seen.items() if stamps.get(path) == seen[0]}
        # A clock that was set back must not hold a file up.
        self._seen = {
            path: (stamp, min(same[path][1], now) if path in same else now)
            for path, stamp in stamps.items()
        }
        self._done = {path: stamp for path, stamp in self._done.items() if path in same}

    def _stamps(self) -> dict[Path, _Stamp]:
        with os.scandir(self._folder) as entries:
            paths = [
                Path(entry) for entry in entries if entry.is_file() and _is_line_up(entry.name)
            ]
        return {path: stamp for path in paths if (stamp := _stamp(path))}

    def _import(self, path: Path, content: bytes, now: datetime, *, retry: bool) -> None:
        name, digest = tidy(path.name), hashlib.sha256(content).hexdigest()
        try:
            with advising(path, "calls", ReadOptions()), self._database.write() as connection:
                if not imported_files.claim(connection, name, digest, now, retry=retry):
                    return
                reading = read_content(content, "calls", self._settings, ReadOptions(), now)
                refuse_cut_off(reading)
                outcome = summary(reading, store_reading(reading, connection))
                imported_files.record(connection, name, outcome, is_stored=True)
        except DatabaseUnavailable:
            raise
        except (InputError, DatabaseError) as error:
            self._refuse(name, digest, str(error), now)
        except Exception as error:
            # One file must not hold up all that come after it.
            log.exception("import_crashed", file=name)
            self._refuse(name, digest, f"{name}: {error!r}", now)
        else:
            log.info("file_imported", file=name, outcome=outcome)
            for warning in warnings_of(reading):
                log.warning("file_warning", file=name, warning=warning)

    def _refuse(self, name: str, digest: str, cause: str, now: datetime) -> None:
        if len(cause) > MAX_CAUSE:
            cause = f"{cause[: MAX_CAUSE // 2]} ... {cause[-MAX_CAUSE // 2 :]}"
        with self._database.write() as connection:
            if imported_files.claim(connection, name, digest, now, retry=True):
                imported_files.record(connection, name, tidy(cause), is_stored=False)

    def _alert(
        self, now: datetime, unreadable: dict[str, str], *, keep_others: bool = False
    ) -> list[Alert]:
        state = dict(self._done), set(self._seen), unreadable
        if state == self._alerted:
            return []
        with self._database.write() as connection:
            refused = imported_files.refusals(connection, [tidy(path.name) for path in self._seen])
            causes = {subject_of(name, digest): cause for name, digest, cause in refused}
            alerts = [
                Alert(AlertKind.IMPORT_FAILED, subject, f"Nothing was imported from {cause}")
                for subject, cause in (causes | unreadable).items()
            ]
            raised = set_alerts(connection, Scope.FOLDER, alerts, now, keep_others=keep_others)
        self._alerted = state
        return raised


def _is_line_up(name: str) -> bool:
    name = name.lower()
    return not (name.startswith((".", "~")) or name.endswith(_UNFINISHED) or name in _NO_LINE_UP)


def _stamp(path: Path) -> _Stamp | None:
    try:
        found = path.stat()
    except FileNotFoundError:
        return None
    return _Stamp(found.st_mtime_ns, found.st_ctime_ns, found.st_size)
