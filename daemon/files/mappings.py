"""A way to read one sort of file, saved under a name and recognised by the file's headings."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import sqlalchemy as sa
import structlog
from pydantic import TypeAdapter

from ...db import import_memory
from ...db.import_memory import StoredMapping
from ...db.language import tr
from ...db.types import NAME_LENGTH
from ..errors import InputError
from ..settings.imports import ReadOptions
from .fields import FIELDS, Kind
from .interpreting.columns import IGNORE
from .text import tidy, word_key

# Of the headings, so many must be the same. Ports add a column now and then.
LEAST_LIKENESS = 0.7
_TEXTS = TypeAdapter(list[str])

log = structlog.get_logger()


@dataclass(frozen=True)
class SavedMapping:
    name: str
    kind: Kind
    headings: Sequence[str]
    sheets: Sequence[str]
    options: ReadOptions

    def likeness(self, headings: Sequence[str]) -> float:
        """From 0, for a file that is not of this sort, to 1."""
        saved, found = ([word_key(text) for text in it] for it in (self.headings, headings))
        if saved == found:
            return 1.0
        mapped = {word_key(it) for it, field in self.options.columns.items() if field != IGNORE}
        is_by_number = any(key.startswith("#") for key in map(word_key, self.options.columns))
        if is_by_number or not mapped.intersection(saved) <= {*found}:
            return 0.0
        share = len({*saved} & {*found} - {""}) / max(len({*saved}), len({*found}))
        return share if share >= LEAST_LIKENESS else 0.0


def saved_mappings(connection: sa.Connection) -> list[SavedMapping]:
    """The newest first. One that was spoilt by hand is passed over."""
    mappings = []
    for stored in import_memory.read_mappings(connection):
        try:
            options = TypeAdapter(ReadOptions).validate_json(stored.options)
            headings, sheets = map(_TEXTS.validate_json, (stored.headings, stored.sheets))
        except ValueError:
            log.warning("file_warning", file=stored.name, warning="This mapping cannot be read.")
            continue
        if stored.kind in FIELDS:
            mappings.append(SavedMapping(stored.name, stored.kind, headings, sheets, options))
    return mappings


def save_mapping(connection: sa.Connection, mapping: SavedMapping, now: datetime) -> None:
    """It takes the place of one with the same name, or for the same headings."""
    name = tidy(mapping.name)
    if not 0 < len(name) <= NAME_LENGTH:
        raise InputError(tr("A mapping's name needs 1 to {limit} characters.", limit=NAME_LENGTH))
    # These are true of one file, and would be wrong of the next.
    options = replace(mapping.options, yes=None, max_withdrawn=None)
    options = replace(options, year="nearest") if options.year else options
    lists = json.dumps(mapping.headings), json.dumps(mapping.sheets)
    texts = *lists, TypeAdapter(ReadOptions).dump_json(options).decode()
    if max(len(text.encode()) for text in texts) > 60_000:
        raise InputError(tr("This mapping is too large to save."))
    for other in saved_mappings(connection):
        if other.kind == mapping.kind and other.likeness(mapping.headings) == 1:
            import_memory.forget_mapping(connection, other.name)
    import_memory.save_mapping(connection, StoredMapping(name, mapping.kind, *texts, now))
