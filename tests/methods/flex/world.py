"""A system whose every day is the same, so that its study can be worked out by hand.

In standard time, load rises 2,000 MW from 04:00 to 07:00 and 6,000 MW from 15:00 to 18:00. In those evening
hours solar falls 8,000 MW and wind rises 500 MW. By 2026 solar capacity grows by 1.25 and wind by 1.2, so the
primary ramp is 6,000 - 600 + 10,000 = 15,400 MW and the secondary is 2,000 MW.
"""

from datetime import UTC, date, datetime, timedelta

import numpy as np
import polars as pl

from firmcap.pipeline.core.clock.calendar import day_start

LOAD = {4: 20_000, 7: 22_000, 15: 22_000, 18: 28_000, 21: 28_000, 24: 20_000}
SOLAR = {7: 0, 10: 8_000, 15: 8_000, 18: 0}
WIND = {0: 2_000, 15: 2_000, 18: 2_500, 24: 2_000}
CAPACITY = """
    year,lse,fuel,capacity_mw,month
    2024,A,solar,10000,
    2024,A,wind,4000,
    2026,A,solar,10000,
    2026,B,solar,2500,
    2026,A,wind,1200,
    2026,B,wind,3600,
    2024,B,solar,0,
    2024,B,wind,0,"""
LSES = """
    lse,lra,peak_share,year,month
    A,State,0.7,,
    B,State,0.2,,
    C,Water,0.1,,"""
# These add up to LOAD at 15:00 and at 18:00. C pumps less in the evening.
LSE_LOAD = {"A": {15: 14_000, 18: 21_000}, "B": {15: 4_000, 18: 6_000}, "C": {15: 4_000, 18: 1_000}}

START = pl.col("interval_start")


def standard(text):
    """The instant of a Pacific standard time."""
    return datetime.fromisoformat(text).replace(tzinfo=UTC) + timedelta(hours=8)


def series(year=2024, months=(1,), minutes=5, **shapes):
    """Whole months of columns, each drawn through its {standard hour: MW} points every day."""
    edges = [(date(year, m, 1), date(year + m // 12, m % 12 + 1, 1)) for m in months]
    spans = [pl.datetime_range(*map(day_start, e), f"{minutes}m", closed="left", eager=True) for e in edges]
    starts = pl.concat(spans)
    clock = (starts.dt.epoch("s").to_numpy() - 8 * 3600) % 86_400 / 3600
    columns = {name: np.interp(clock, list(shape), list(shape.values())) for name, shape in shapes.items()}
    return pl.DataFrame({"interval_start": starts, **columns})


def actuals(year=2024, months=(1,), minutes=5):
    return series(year, months, minutes, load_mw=LOAD, wind_mw=WIND, solar_mw=SOLAR)


def lse_load(shapes=LSE_LOAD, months=(1,), minutes=5):
    frames = (series(2024, months, minutes, load_mw=s).with_columns(lse=pl.lit(n)) for n, s in shapes.items())
    return pl.concat(frames)


def changed(rows, column, value, first, last=None):
    """The rows with another value from one standard time to another, both included."""
    inside = START.is_between(standard(first), standard(last or first))
    return rows.with_columns(pl.when(inside).then(value).otherwise(column).alias(column))


def system(study, rows=None, months=(1,), load="unscaled", capacity=CAPACITY):
    """Gives a project what the need alone takes."""
    study.settings(f'engine.threads = 1\n[flex]\nmonths = {list(months)}\nload = "{load}"')
    study.feed("system_load", actuals(months=months) if rows is None else rows, "data.parquet")
    return study.feed("ver_capacity", capacity)


def with_lses(study, rows=None, lses=LSES):
    return study.feed("lses", lses).feed("lse_load", lse_load() if rows is None else rows, "data.parquet")
