"""Giving back the memory that a solve has freed.

glibc would keep the process as large as its largest solve ever made it. Other C libraries lack
these functions, and then nothing is done.
"""

import ctypes
import sys

_libc = ctypes.CDLL(None) if sys.platform == "linux" else None
_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """Before any thread starts. A thread's own heap is not trimmed."""
    if set_option := getattr(_libc, "mallopt", None):
        set_option(_M_ARENA_MAX, 1)


def release_memory() -> None:
    if trim := getattr(_libc, "malloc_trim", None):
        trim(0)
