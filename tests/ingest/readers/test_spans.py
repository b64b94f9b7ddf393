"""The one pass over a large feed agrees with a walk through each series."""

import math
from itertools import pairwise

import numpy as np
import pyarrow as pa

from firmcap.pipeline.ingest.readers.spans import Spans


def test_spans_agree_with_a_walk_through_each_series():
    random = np.random.default_rng(0)
    for _ in range(200):
        steps = ([60], [5], [-15], [5, 60], [0, 5, -5])
        series = {
            name: (600 + np.cumsum(random.choice(steps[random.integers(5)], random.choice([1, 2, 3, 150])))).tolist()
            for name in "ABC"
        }
        rows = [(nth, name, at) for name, times in series.items() for nth, at in enumerate(times)]
        rows, cut, spans = sorted(rows) if random.integers(2) else rows, random.integers(len(rows)), Spans()
        for part in (rows[:cut], rows[cut:]):
            names = pa.array([name for _, name, _ in part], pa.string()).dictionary_encode()
            spans.add([names], pa.array([at * 60 for *_, at in part], pa.timestamp("s")))
        for name, times in series.items():
            span, gaps = spans.found[name,], [b - a for a, b in pairwise(times)]
            assert (span.first, span.last, span.step) == (min(times), max(times), math.gcd(60, *times))
            assert span.closest == min(map(abs, filter(None, gaps)), default=0)
            assert (span.rises, span.falls) == (all(gap > 0 for gap in gaps), all(gap < 0 for gap in gaps))
