"""The tables that imports keep."""

import sqlalchemy as sa

from ..types import Instant
from .columns import Name, Word, positive, required, table

vessels = table(
    "vessels",
    sa.Column("vessel_id", sa.Integer, primary_key=True),
    sa.Column("imo", Word),
    required("vessel_name", sa.Text),
    required("loa_m", sa.Double),
    *positive("loa_m"),
)

# A value of a call that an import worked out, and that no file stated. The mark holds only while
# the call still has that value, so others who write calls need not know of it.
import_marks = table(
    "import_marks",
    sa.Column("call_id", Name, primary_key=True),
    sa.Column("field", Word, primary_key=True),
    required("origin", Word),
    required("value", sa.Text),
    required("marked_at", Instant),
)

# The latest content of each file in the import folder, and what came of it.
imported_files = table(
    "imported_files",
    # Of the name, which may be too long for a key.
    sa.Column("name_digest", sa.String(64), primary_key=True),
    required("file_name", sa.Text),
    required("content_digest", sa.String(64)),
    required("tried_at", Instant),
    required("is_stored", sa.Boolean),
    required("outcome", sa.Text),
)

# How a person has said that one sort of file is to be read.
import_mappings = table(
    "import_mappings",
    sa.Column("name", Name, primary_key=True),
    required("kind", Word),
    # JSON: the headings by which such a file is known, the sheets that it had, and its options.
    required("headings", sa.Text),
    required("sheets", sa.Text),
    required("options", sa.Text),
    required("saved_at", Instant),
)

# Each content that was stored, under whatever name, so that an old list never undoes a newer one.
imported_contents = table(
    "imported_contents",
    sa.Column("digest", sa.String(64), primary_key=True),
    required("file_name", sa.Text),
    required("kind", Word),
    required("is_whole_list", sa.Boolean),
    required("imported_at", Instant),
    # Only of a file in the import folder.
    sa.Column("modified_at", Instant),
)
