"""Files in and out.

A file comes in through `reading` (bytes to cells), `interpreting` (cells to checked values) and
`merging` (values to changes). `importing` joins those steps, with any of the saved `mappings`.
`uploads` shows the result to a person, `folder` works unattended, and `records` needs no database.
`export` writes the plan.
"""

from ..settings.imports import ReadOptions
from .export import as_plain_text, export_bytes
from .records import (
    Forecast,
    calls_from_file,
    closures_from_file,
    forecasts_from_file,
    movement_rules_from_file,
    quays_from_file,
    seen_closures_from_file,
    stocks_from_file,
    tides_from_file,
)

__all__ = [
    "Forecast",
    "ReadOptions",
    "as_plain_text",
    "calls_from_file",
    "closures_from_file",
    "export_bytes",
    "forecasts_from_file",
    "movement_rules_from_file",
    "quays_from_file",
    "seen_closures_from_file",
    "stocks_from_file",
    "tides_from_file",
]
