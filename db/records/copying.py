"""A quicker `dataclasses.replace`, for the records that planning copies by the thousand."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from dataclasses import replace as replace
else:

    def replace(record, /, **changes):
        """Only for a dataclass that has no `__post_init__`, since none is called."""
        new = object.__new__(type(record))
        vars(new).update(vars(record), **changes)
        if len(vars(new)) != len(vars(record)):
            raise TypeError(f"{type(record).__name__} lacks one of the fields {list(changes)}.")
        return new
