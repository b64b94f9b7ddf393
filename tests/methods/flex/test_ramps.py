"""Daily ramps against a brute force, on random series with holes and ties."""

import random
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmcap.pipeline.core.clock.calendar import day_start
from tests.kit import sql_on

THREE_HOURS = timedelta(hours=3)


def day_of(instant):
    return instant.astimezone(ZoneInfo("America/Los_Angeles")).date()


def brute_force(values, days):
    for day in days:
        ramps = [
            (start, values[start + THREE_HOURS] - mw)
            for start, mw in sorted(values.items())
            if day_of(start) == day and start + THREE_HOURS in values
        ]
        if ramps:
            start, mw = max(ramps, key=lambda ramp: ramp[1])
            apart = [r for r in ramps if r[0] + THREE_HOURS <= start or start + THREE_HOURS <= r[0]]
            yield (day, start, mw, *max(apart, key=lambda ramp: ramp[1], default=(None, None)))


@pytest.mark.parametrize("first", [date(2026, 3, 7), date(2026, 10, 31), date(2028, 2, 28)])
@settings(max_examples=5)
@given(
    seed=st.integers(0, 2**32),
    minutes=st.sampled_from([1, 5]),
    present=st.sampled_from([0.05, 0.7, 1]),
    spread=st.sampled_from([2, 30_000]),
)
def test_ramps_agree_with_a_brute_force(first, seed, minutes, present, spread):
    draw = random.Random(seed)
    days = [first + timedelta(n) for n in range(3)]
    instants = [day_start(first) + timedelta(minutes=m) for m in range(0, 76 * 60, minutes)]
    values = {t: float(draw.randint(-spread, spread)) for t in instants if draw.random() < present}
    rows = pl.DataFrame(
        {
            "forecast_year": first.year,
            "interval_start": instants,
            "trade_date": [day_of(t) for t in instants],
            "studied": [day_of(t) in days for t in instants],
            "net_load_mw": [values.get(t) for t in instants],
        }
    )
    found = sql_on(net_load=rows).select("flex/flex_daily_ramps", year=first.year).pl()
    assert found.drop("study_year", "forecast_year").sort("trade_date").rows() == list(brute_force(values, days))
