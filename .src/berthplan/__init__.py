"""For editable installs only. The wheel has no such file."""

from pathlib import Path

_here = Path(__file__).parent
if not (_here / "daemon").is_dir():
    # A clone made without symlinks has text files in their place.
    __path__ = [str(_here.parents[1])]
