"""Calls from another system's database, which is only ever read."""

from .fetching import SourceError
from .merging import merge_source, read_source

__all__ = ["SourceError", "merge_source", "read_source"]
