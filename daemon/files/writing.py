"""Writing a file so that a program that watches it never sees half of it."""

import os
from pathlib import Path

from ...db.language import tr
from ..errors import InputError


def write_whole(file: Path, content: bytes) -> None:
    target = file.resolve()
    draft = target.with_name(f".berthplan-{os.getpid()}.tmp")
    try:
        try:
            draft.write_bytes(content)
            if target.exists():
                draft.chmod(target.stat().st_mode & 0o777)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            tr("Cannot write {file}: {reason}.", file=file, reason=error.strerror)
        ) from None
