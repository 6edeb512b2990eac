"""Where the compiled kernels are kept, and whether they can be trusted.

Numba runs whatever machine code it finds, so a damaged file can crash the process. Each file
therefore gets a checksum when it is written, and is thrown away if it no longer matches.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

_KERNELS = Path(__file__).parent / "kernels"
# These change the machine code, but Numba does not look at them when it loads some.
_SETTINGS = ("NUMBA_BOUNDSCHECK", "NUMBA_OPT", "NUMBA_DEBUGINFO")


class CacheStatus(NamedTuple):
    folder: Path | None  # `None` if no folder can be written, so that each process must compile.
    present: bool  # Whether it holds compiled kernels.
    sound: bool  # False if a file is damaged or still being written. The next solve mends that.

    @property
    def writable(self) -> bool:
        return self.folder is not None


def cache_status() -> CacheStatus:
    """What the next solve would find. Compiles nothing, and changes nothing."""
    folder = next(filter(_could_write, _folders()), None)
    files = _files(folder) if folder else []
    return CacheStatus(folder, present=bool(files), sound=all(map(_is_sound, files)))


def open_cache() -> Path | None:
    """The first folder that can be written, cleared of damaged files."""
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            for file in _files(folder):
                if not _is_sound(file):
                    file.unlink(missing_ok=True)
            return folder
    return None


def record_checksums(folder: Path) -> None:
    """Vouch for the files, just after compiling."""
    for file in _files(folder):
        with suppress(OSError):  # Then it is compiled again next time.
            _checksum_file(file).write_bytes(_checksum(file))


def _folders() -> Iterator[Path]:
    """The candidates, named after all the kernels' sources.

    Numba itself would miss an edit to a helper in another file, and run stale code.
    """
    build = (sys.version_info[:2], version("numba"), [os.environ.get(name) for name in _SETTINGS])
    digest = hashlib.sha256(repr(build).encode())
    for source in sorted(_KERNELS.rglob("*.py")):
        digest.update(source.read_bytes())
    name = f"berthplan-{digest.hexdigest()[:16]}"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen) / name
    yield _KERNELS / "__pycache__" / name
    with suppress(RuntimeError):  # No home folder.
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / name


def _could_write(folder: Path) -> bool:
    nearest = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    return os.path.isdir(nearest) and os.access(nearest, os.W_OK | os.X_OK)


def _files(folder: Path) -> list[Path]:
    return sorted(folder.glob("*/*.nb[ci]"))


def _is_sound(file: Path) -> bool:
    try:
        return _checksum_file(file).read_bytes() == _checksum(file)
    except OSError:
        return False


def _checksum(file: Path) -> bytes:
    return hashlib.sha256(file.read_bytes()).hexdigest().encode()


def _checksum_file(file: Path) -> Path:
    return file.with_name(f"{file.name}.sha256")
