"""Files in and out.

A file comes in through `reading` (bytes to cells), `interpreting` (cells to checked values) and
`merging` (values to changes). `importing` joins those steps. `export` writes the plan.
"""

from .export import export_bytes
from .importing import calls_from_file, quays_from_file
from .options import ReadOptions

__all__ = ["ReadOptions", "calls_from_file", "export_bytes", "quays_from_file"]
