"""What can go wrong with a database. No message holds a password."""


class DatabaseError(Exception):
    """The database failed or could not be reached."""


class DatabaseUnavailable(DatabaseError):
    """It is down, cut off or locked, so the same transaction may work later."""


class DatabaseUrlError(DatabaseError):
    """The URL cannot work as written, so waiting will not help."""


class UnsuitableDatabase(DatabaseError):
    """It is too old, of the wrong kind or wrongly set up. The message gives the cure."""


class PrunedRun(LookupError):
    """The details that were asked for are no longer stored."""


class SchemaError(DatabaseError):
    """The schema is missing, or older or newer than this program."""
