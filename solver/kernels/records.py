"""Arrays of records, which is how the kernels hold everything."""

from collections.abc import Callable, Iterable
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np

from .jit import PLAIN_PYTHON, helper

# NumPy's types cannot describe a record's fields, and Numba checks them when it compiles.
Array: TypeAlias = Any
Record: TypeAlias = Any

INT64 = np.int64
# Compiled code widens these before it does sums with them. Plain NumPy would overflow instead.
INT32 = np.int64 if PLAIN_PYTHON else np.int32

# Later than any period, yet fits 32 bits.
NEVER = 2**31 - 2
# Dearer than any plan, yet two of them fit 64 bits.
UNAFFORDABLE = 2**61

# A helper is compiled once for each set of argument types, so 32-bit fields and constants are
# widened before they are passed.
as_int64: Callable[[Any], int] = np.int64  # type: ignore[assignment]


@helper
def as_index(number: int) -> int:
    """The same number, now known not to be negative. In a hot loop, that spares each look-up the
    test for counting from the array's end."""
    return as_int64(np.uint32(number))


def record(**fields: type) -> np.dtype[Any]:
    """A record type whose fields can be read as attributes, compiled or not."""
    assert not any(hasattr(np.record, name) for name in fields), "NumPy would hide this field."
    dtype = np.dtype(list(fields.items()), align=True)
    return np.dtype((np.record, dtype)) if PLAIN_PYTHON else dtype


def records(dtype: np.dtype[Any], rows: Iterable[dict[str, int]]) -> Array:
    """An array with a record for each row. A field that a row leaves out is 0."""
    blank, in_order = dict.fromkeys(dtype.names or (), 0), itemgetter(*dtype.names or ())
    return np.array(
        [in_order(row if len(row) == len(blank) else blank | row) for row in rows], dtype
    )
