"""The first time, last time and spacing of each time series in a file, found in one pass.

A series whose times only rise, or only fall, cannot repeat a key, which spares a large file the search.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Series = tuple[str | None, ...]
_MICROSECONDS = {"s": 1e6, "ms": 1e3, "us": 1, "ns": 1e-3}
_STEADY_ROWS = 24


@dataclass
class Span:
    """One series. Times are minutes since 1970.

    step     the longest interval that divides an hour and starts at every row
    closest  the least distance between two rows that follow each other; 0 for one row
    steady   the widest distance of an hour or less that many rows in a row keep
    """

    first: int
    last: int
    latest: int
    step: int = 60
    closest: int = 0
    steady: int = 0
    rises: bool = True
    falls: bool = True

    def follow(self, start: int, distance: int, count: int) -> None:
        """Takes `count` more rows, the first at `start`, each `distance` after the one before it."""
        self.latest = start + distance * (count - 1)
        self.first, self.last = min(self.first, start, self.latest), max(self.last, start, self.latest)
        self.step = math.gcd(self.step, distance)
        self.rises, self.falls = self.rises and distance > 0, self.falls and distance < 0
        if size := abs(distance):
            self.closest = min(self.closest or size, size)
            if count >= _STEADY_ROWS and size <= 60:
                self.steady = max(self.steady, size)


class Spans:
    """The spans of all series in the rows added so far. `whole` says that every time is on a whole minute."""

    def __init__(self) -> None:
        self.found: dict[Series, Span] = {}
        self.whole = True

    @property
    def are_unique(self) -> bool:
        return all(span.rises or span.falls for span in self.found.values())

    def add(self, keys: Sequence[pa.DictionaryArray], times: pa.TimestampArray) -> None:
        if not len(times):
            return
        minute = round(60e6 / _MICROSECONDS[times.type.unit])
        at = times.view(pa.int64()).to_numpy()
        names = [[*key.dictionary.to_pylist(), None] for key in keys]
        indices = [(key.indices.fill_null(len(key.dictionary)) if key.null_count else key.indices) for key in keys]
        codes = indices[0].to_numpy()
        for more, known in zip(indices[1:], names[1:], strict=True):
            codes = codes.astype(np.int64) * len(known) + more.to_numpy()
        edges = np.flatnonzero(codes[1:] != codes[:-1]) + 1
        if len(edges) > len(at) // 100:
            small = math.prod(map(len, names)) <= np.iinfo(np.uint16).max
            order = np.argsort(codes.astype(np.uint16) if small else codes, kind="stable")
            codes, at = codes[order], at[order]
            edges = np.flatnonzero(codes[1:] != codes[:-1]) + 1
        starts, ends = np.concatenate([[0], edges]), np.concatenate([edges, [len(at)]]) - 1
        places = np.unravel_index(codes[starts], [len(known) for known in names])
        labels = ([known[n] for n in place.tolist()] for known, place in zip(names, places, strict=True))
        # Most series keep one distance, which one pass over all of them shows.
        distances = np.diff(at, append=at[-1])
        turns = np.flatnonzero(distances[1:] != distances[:-1]) + 1
        is_even = np.searchsorted(turns, ends) <= np.searchsorted(turns, starts, "right")
        runs = (column.tolist() for column in (starts, ends, at[starts], distances[starts], is_even))
        for series, start, end, first, distance, even in zip(zip(*labels, strict=True), *runs, strict=True):
            first, rest = divmod(first, minute)
            self.whole &= not rest
            if span := self.found.get(series):
                span.follow(first, first - span.latest, 1)
            else:
                span = self.found[series] = Span(first, first, first, math.gcd(60, first))
            if not even:
                self._follow_uneven(span, at[start : end + 1], minute)
            elif end > start:
                distance, rest = divmod(distance, minute)
                self.whole &= not rest
                span.follow(first + distance, distance, end - start)

    def _follow_uneven(self, span: Span, at: NDArray[Any], minute: int) -> None:
        distances = np.diff(at)
        starts = np.concatenate([[0], np.flatnonzero(distances[1:] != distances[:-1]) + 1])
        counts = np.diff(starts, append=len(distances))
        # Each distance is looked at once, by its longest stretch, so rows in any order cost little.
        order = np.argsort(-counts, kind="stable")
        for nth in order[np.unique(distances[starts][order], return_index=True)[1]]:
            distance, rest = divmod(int(distances[starts[nth]]), minute)
            self.whole &= not rest
            span.follow(int(at[starts[nth] + 1]) // minute, distance, int(counts[nth]))
        ends = (at[0], at[-1]) if span.rises or span.falls else (at.min(), at.max())
        span.first, span.last = min(span.first, int(min(ends)) // minute), max(span.last, int(max(ends)) // minute)
        span.latest = int(at[-1]) // minute
