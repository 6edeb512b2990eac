"""Every rule on one vessel's own position, start and sailing, reduced to ranges."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from operator import itemgetter
from typing import NamedTuple

from .problem import Mode, Quay, Vessel, Windows
from .stays import shortest_handling

# Inclusive ranges of periods: sorted, and no two touch.
Spans = list[tuple[int, int]]
# The numbers of some lists of windows, all of which must allow a period.
_Rules = tuple[int, ...]
_FIRST, _LAST = itemgetter(0), itemgetter(1)

# Stands for "no last period" in a span.
FOREVER = 10**30


class Times(NamedTuple):
    """When a vessel may start and sail in one mode. Indices are into `TimeRules.spans`."""

    earliest: int  # The first start allowed.
    latest: int  # The last.
    first_span: int  # A start must also lie in one of these spans.
    end_span: int
    first_sailing: int  # The spans in which it may sail; none if it may sail at any time.
    end_sailing: int
    last_finish: int  # A later finish would miss the deadline or the last sailing.


def allowed_positions(vessel: Vessel, quay: Quay) -> range:
    """The positions at which the vessel may lie on the quay."""
    stop = quay.length - vessel.length + 1
    if vessel.position is None:
        return range(stop)
    return range(vessel.position, min(vessel.position + 1, stop))


class TimeRules:
    """Works out allowed times, once for all the vessels and modes that share the same windows."""

    def __init__(self, horizon: int = FOREVER) -> None:
        self.spans: Spans = []
        self._horizon = horizon
        # Each different list of windows gets a number, which is far quicker to look up.
        self._numbers: dict[Windows, int] = {}
        self._seen: dict[int, tuple[int, Windows]] = {}
        self._common: dict[_Rules, Spans] = {(): [(0, horizon)]}
        self._stored: dict[_Rules, tuple[int, int]] = {}

    def allowed(self, vessel: Vessel, mode: Mode) -> Times | None:
        """The times that obey the vessel's and the mode's rules and end by the horizon, if any."""
        last_finish = min(self._horizon, FOREVER if vessel.deadline is None else vessel.deadline)
        first_sailing = end_sailing = 0
        if sailing := self._given(vessel.sailing_windows, mode.sailing_windows):
            first_sailing, end_sailing = self._store(sailing)
            end_sailing = bisect_right(
                self.spans, last_finish, first_sailing, end_sailing, key=_FIRST
            )
            if first_sailing == end_sailing:
                return None
            last_finish = min(last_finish, self.spans[end_sailing - 1][1])

        starting = self._given(
            vessel.start_windows, vessel.quay_start_windows.get(mode.quay), mode.start_windows
        )
        if vessel.end_windows is not None:
            starting += self._given(self._starts_ending_in(vessel.end_windows, sailing, mode))
        earliest, latest = vessel.arrival, last_finish - shortest_handling(mode)
        if vessel.alongside:
            latest = min(latest, earliest)
        first, end = self._store(starting)
        first = bisect_left(self.spans, earliest, first, end, key=_LAST)
        end = bisect_right(self.spans, latest, first, end, key=_FIRST)
        if earliest > latest or first == end:
            return None
        return Times(
            earliest=max(earliest, self.spans[first][0]),
            latest=min(latest, self.spans[end - 1][1]),
            first_span=first,
            end_span=end,
            first_sailing=first_sailing,
            end_sailing=end_sailing,
            last_finish=last_finish,
        )

    def next_start(self, times: Times, period: int) -> int | None:
        """The first allowed start from `period` on."""
        if period > times.latest:
            return None
        return self._next(max(period, times.earliest), times.first_span, times.end_span)

    def next_sailing(self, times: Times, finish: int) -> int:
        """The end of a stay that had an allowed start."""
        if times.first_sailing == times.end_sailing:
            return finish
        return self._next(finish, times.first_sailing, times.end_sailing)

    def _next(self, period: int, first: int, end: int) -> int:
        return max(period, self.spans[bisect_left(self.spans, period, first, end, key=_LAST)][0])

    def _starts_ending_in(self, end_windows: Windows, sailing: _Rules, mode: Mode) -> Windows:
        """The starts whose stay ends in one of the windows, after any wait to sail."""
        sailings = self._within_all(sailing)
        # Work that finishes between two sailing spans ends as the later one opens.
        waits_from, closed_from = {}, 0
        for first, last in sailings:
            waits_from[first], closed_from = closed_from, last + 1
        return tuple(
            (waits_from.get(first, first) - mode.handling, last - mode.handling)
            for first, last in self._within_all(sailing + self._given(end_windows))
        )

    def _given(self, *rules: Windows | None) -> _Rules:
        numbers: _Rules = ()
        for windows in rules:
            if windows is not None:
                numbers += (self._number(windows),)
        return numbers

    def _number(self, windows: Windows) -> int:
        if id(windows) not in self._seen:
            number = self._numbers.setdefault(windows, len(self._numbers))
            # Holding on to the windows keeps their id from being used again.
            self._seen[id(windows)] = number, windows
            if (number,) not in self._common:
                self._common[number,] = _intersect(self._common[()], _merge(windows))
        return self._seen[id(windows)][0]

    def _store(self, rules: _Rules) -> tuple[int, int]:
        """Where in `spans` the periods lie that all these rules allow."""
        if (where := self._stored.get(rules)) is None:
            spans = self._within_all(rules)
            where = self._stored[rules] = (len(self.spans), len(self.spans) + len(spans))
            self.spans += spans
        return where

    def _within_all(self, rules: _Rules) -> Spans:
        if (spans := self._common.get(rules)) is None:
            last = self._common[rules[-1:]]
            spans = self._common[rules] = _intersect(self._within_all(rules[:-1]), last)
        return spans


def _merge(windows: Iterable[tuple[int, int]]) -> Spans:
    merged: Spans = []
    for window in sorted(windows):
        if merged and window[0] <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(window[1], merged[-1][1]))
        else:
            merged.append(window)
    return merged


def _intersect(left: Spans, right: Spans) -> Spans:
    few, many = (left, right) if len(left) < len(right) else (right, left)
    common: Spans = []
    for first, last in few:
        inside = many[bisect_left(many, first, key=_LAST) : bisect_right(many, last, key=_FIRST)]
        if inside:
            inside[0] = (max(first, inside[0][0]), inside[0][1])
            inside[-1] = (inside[-1][0], min(last, inside[-1][1]))
            common += inside
    return common
