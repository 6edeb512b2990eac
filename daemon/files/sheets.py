"""The limit on rows, for the source."""

from .table import MAX_ROWS

__all__ = ["MAX_ROWS"]
