"""The problem as the kernels see it.

A pair of fields `first_x` and `end_x` marks the records `[first_x, end_x)` of another array.
`origin` is a record's index in the problem, or in the model that this one was cut from.
"""

from typing import NamedTuple

from .records import INT32, INT64, Array, record

VESSEL = record(
    arrival=INT64,
    length=INT64,
    weight=INT64,
    ready=INT64,  # The earliest start of any of its options.
    first_option=INT64,
    end_option=INT64,
    first_surcharge=INT32,
    end_surcharge=INT32,
    cost_may_tie=INT32,  # 1 if two starts of one option may cost the same.
    origin=INT32,
)
# One vessel in one mode, and so on one quay.
OPTION = record(
    vessel=INT32,
    quay=INT32,
    mode=INT32,  # The index into the vessel's modes; -1 if it has none.
    handling=INT32,
    low=INT32,  # It may take the positions `low..high`.
    high=INT32,
    earliest=INT32,  # It may start in those of the periods `earliest..latest`
    latest=INT32,
    first_span=INT32,  # that lie in one of these spans.
    end_span=INT32,
    first_sailing=INT32,  # The spans in which it may sail; none if it may sail at any time.
    end_sailing=INT32,
    first_use=INT32,
    end_use=INT32,
    origin=INT32,
)
# The periods `first..last`.
SPAN = record(
    first=INT32,
    last=INT32,
)
SURCHARGE = record(
    on_finish=INT64,  # 0 if it is on the start.
    after=INT64,
    rate=INT64,
)
USE = record(
    resource=INT32,
    amount=INT32,
    periods=INT32,
    total=INT32,  # The amount, with the option's other uses of the resource that last as long.
)
# The segments `[low, high)` of a quay, during the periods `[start, end)`.
RECTANGLE = record(
    quay=INT32,
    low=INT32,
    high=INT32,
    start=INT32,
    end=INT32,
)
QUAY = record(
    length=INT32,
    column=INT32,  # Its first in the table of prices.
    first_block=INT32,
    end_block=INT32,
    clear=INT32,  # No block lasts past this period.
    quickest=INT32,  # The shortest handling time.
    symmetric=INT32,  # From this period on, the quay looks the same from both ends.
    origin=INT32,
)
RESOURCE = record(
    capacity=INT32,
    column=INT32,  # In the table of prices, after those of all quays.
    first_level=INT32,
    end_level=INT32,
    quickest=INT32,  # The shortest use.
    most_holds=INT32,  # How many uses can be under way at once.
    holds_at=INT32,  # Where a layout keeps them.
)
# What is free of a resource, from `period` until its next level. The first level begins at period
# 0, and the last has the whole capacity.
LEVEL = record(
    period=INT32,
    free=INT32,
)
# A plan is an array of these, by vessel.
PLACE = record(
    option=INT32,  # -1 while the vessel has no place.
    position=INT32,
    start=INT32,
)


class Model(NamedTuple):
    vessels: Array  # By rising `ready`.
    options: Array  # By vessel.
    spans: Array
    surcharges: Array
    uses: Array
    quays: Array
    blocks: Array  # By quay, then by `low`.
    resources: Array
    levels: Array  # What the reservations leave.
    # A relaxation: each quay is a pool of segments, and a hull's need not lie side by side.
    pooled: bool = False
