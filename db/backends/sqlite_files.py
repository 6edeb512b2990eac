"""Sharing a SQLite file between Unix users.

Whoever opens a file in WAL mode first, even to read, makes `-wal` and `-shm` files beside it. They
get the file's mode, that user as owner, and that user's group unless the folder is setgid. Nobody
can write to the database while there is one that they cannot write to.
"""

import os
import stat
from contextlib import suppress
from pathlib import Path


def side_files(file: Path) -> tuple[Path, Path]:
    file = file.resolve()
    return file.with_name(f"{file.name}-wal"), file.with_name(f"{file.name}-shm")


def share_with_group(file: Path) -> None:
    """Where a group may write to the folder and read the file, make that safe, if we may."""
    file = file.resolve()
    if not _is_shared(file):
        return
    modes = dict.fromkeys((file, *side_files(file)), stat.S_IWGRP) | {file.parent: stat.S_ISGID}
    for path, bit in modes.items():
        with suppress(OSError):
            path.chmod(stat.S_IMODE(path.stat().st_mode) | bit)


def why_sharing_fails(file: Path) -> str | None:
    file = file.resolve()
    if not _is_shared(file) or _group_shares_side_files(file):
        return None
    return (
        f"One SELECT by another member of the group of {file} could stop all planning; "
        f"run `chmod g+s {file.parent}` and `chmod g+w {file}`."
    )


def why_unwritable(file: Path) -> str | None:
    """Which file stops this user from writing to the database, and the cure."""
    file = file.resolve()
    if not os.path.isdir(file.parent):
        return f"There is no folder {file.parent} that this user can enter; make it."
    for path in (file, file.parent):
        if os.path.exists(path) and not os.access(path, os.W_OK):
            return f"This user cannot write to {path}; run as its owner, on a writable disk."
    for path in side_files(file):
        # It may vanish at any moment.
        if not os.access(path, os.W_OK) and _belongs_to_another(path):
            return (
                f"Another user's program left {path}, which this user cannot write to; as root, "
                f"run `chown --reference={file} {file}-*`, and then `berthplan init`."
            )
    return None


def why_reading_harms(file: Path) -> str | None:
    """A reader that cannot write does not remove its side files, and they stop the owner."""
    file = file.resolve()
    if os.access(file, os.W_OK) or not os.access(file.parent, os.W_OK):
        return None
    if not _belongs_to_another(file):
        return None
    return (
        f"This user cannot write to {file}, and reading it would leave files that stop its owner; "
        "run the command as the owner."
    )


def side_files_are_harmless(file: Path) -> bool:
    """Whether this user can make them, and the file's owner can then write to them."""
    if not os.access(file.parent, os.W_OK) or not os.access(file, os.W_OK):
        return False
    # SQLite gives root's to the owner.
    return not _belongs_to_another(file) or os.geteuid() == 0 or _group_shares_side_files(file)


def _belongs_to_another(path: Path) -> bool:
    try:
        return os.name == "posix" and path.stat().st_uid != os.geteuid()
    except OSError:
        return False


def _is_shared(file: Path) -> bool:
    own, folder = file.stat(), file.parent.stat()
    only_group_writes = folder.st_mode & (stat.S_IWGRP | stat.S_IWOTH) == stat.S_IWGRP
    return only_group_writes and own.st_gid == folder.st_gid and bool(own.st_mode & stat.S_IRGRP)


def _group_shares_side_files(file: Path) -> bool:
    return bool(file.stat().st_mode & stat.S_IWGRP and file.parent.stat().st_mode & stat.S_ISGID)
