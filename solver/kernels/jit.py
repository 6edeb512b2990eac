"""How the kernels are compiled. With `NUMBA_DISABLE_JIT=1` they run as plain Python instead."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, event

from ..cache import open_cache, record_checksums

_Function = TypeVar("_Function", bound=Callable[..., Any])
_config: Any = numba.config

PLAIN_PYTHON = bool(_config.DISABLE_JIT)

# Kernels allocate nothing, so they can do without Numba's reference counts, which would
# otherwise be touched for every array in a named tuple at every call.
_OPTIONS: dict[str, Any] = {
    "_nrt": False,
    "fastmath": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}
_kernels: list[Any] = []


def kernel(function: _Function) -> _Function:
    """Compile a function that Python calls. It releases the GIL, and is cached."""
    _kernels.append(numba.njit(nogil=True, **_OPTIONS)(function))
    return cast(_Function, _kernels[-1])


def helper(function: _Function) -> _Function:
    """Compile a function that only kernels call."""
    options = _OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}
    return cast(_Function, numba.njit(**options)(function))


def inlined(function: _Function) -> _Function:
    """A large helper with one caller: merged into it at once, so that it is compiled only once."""
    return cast(_Function, numba.njit(inline="always", **_OPTIONS)(function))


def load(exercise: Callable[[], None], on_compile: Callable[[], None] | None) -> None:
    """Run `exercise`, which calls some kernels, so that they are loaded or else compiled."""
    if PLAIN_PYTHON:
        return
    with event.install_listener("numba:compile", compiling := _Compiling(on_compile)):
        if folder := open_cache():
            for _ in range(2):
                try:
                    _cache_in(folder)
                    exercise()
                    if compiling.began:
                        record_checksums(folder)
                    return
                except Exception:
                    # A full disk, say. A fault of ours is raised again below.
                    shutil.rmtree(folder, ignore_errors=True)
        for function in _kernels:
            function._cache = caching.NullCache()
        exercise()


class _Compiling(event.Listener):
    def __init__(self, notify: Callable[[], None] | None) -> None:
        self.began = False
        self._notify = notify

    def on_start(self, event: object) -> None:
        first, self.began = not self.began, True
        if first and self._notify:
            self._notify()

    def on_end(self, event: object) -> None:
        pass


def _cache_in(folder: Path) -> None:
    usual, _config.CACHE_DIR = _config.CACHE_DIR, str(folder)
    try:
        for function in _kernels:
            function.enable_caching()
    finally:
        _config.CACHE_DIR = usual
