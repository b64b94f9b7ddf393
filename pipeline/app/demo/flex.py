"""The feeds of the flexible capacity study: forecasts, and each load-serving entity's part."""

import calendar
from collections.abc import Iterator

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, FORECAST_YEARS
from firmcap.pipeline.app.demo.system import true_load
from firmcap.pipeline.app.demo.timeline import Floats, Timeline, bump, instants, year_span
from firmcap.pipeline.app.demo.world import World

LRAS = ("State Commission", "City Council", "State Commission", "Water Board")
YEARLY_GROWTH = {"load": 1.012, "solar": 1.08, "wind": 1.03}
LEAP_DAY = 59


def lses(world: World) -> pl.DataFrame:
    lras = [LRAS[number % len(LRAS)] for number in range(len(world.lses))]
    return pl.DataFrame({"lse": world.lses, "lra": lras, "peak_share": peak_shares(world)})


def lse_load(world: World) -> Iterator[tuple[str, pl.DataFrame]]:
    """Each LSE's base-year load. Some lean to the evening and some away; they add up to the system's."""
    timeline = Timeline(world.plan.load_minutes)
    year = timeline.between(*year_span(DEMO_CALENDAR_YEAR))
    load = true_load(world, timeline)[year]
    evening = bump(timeline.clock[year], 19, 3.5, 24) - 0.25
    shares = peak_shares(world)
    leans = world.plan.random("lse_load").uniform(-0.2, 0.2, len(shares))
    for lse, share, lean in zip(world.lses, shares, leans - leans @ shares, strict=True):
        own = (load * share * (1 + lean * evening)).round(2)
        series = pl.DataFrame({"interval_start": timeline.starts[year], "load_mw": own})
        yield f"{lse.lower()}.parquet", series.select(pl.lit(lse).alias("lse"), pl.all())


def load_forecast(world: World) -> pl.DataFrame:
    """The base year's hourly load, grown and laid on each forecast year's calendar."""
    timeline = Timeline(60)
    base_days = true_load(world, timeline)[timeline.between(*year_span(DEMO_CALENDAR_YEAR))].reshape(-1, 24)
    years = []
    for year in FORECAST_YEARS:
        days = base_days if calendar.isleap(year) else np.delete(base_days, LEAP_DAY, axis=0)
        starts = instants(np.arange(*year_span(year), dtype=float))
        load = (days.ravel() * growth("load", year)).round(1)
        years.append(pl.DataFrame({"interval_start": starts, "load_mw": load}))
    return pl.concat(years)


def ver_capacity(world: World) -> pl.DataFrame:
    """Wind and solar under contract to each LSE. The base year's adds up to the fleet's."""
    random = world.plan.random("ver_capacity")
    parts = []
    for fuel in ("wind", "solar"):
        weights = peak_shares(world) * random.uniform(0.5, 1.5, len(world.lses))
        base_mw = world.capacity_mw(fuel) * weights / weights.sum()
        for year in (DEMO_CALENDAR_YEAR, *FORECAST_YEARS):
            capacity = (base_mw * growth(fuel, year)).round(2)
            parts.append(pl.DataFrame({"year": year, "lse": world.lses, "fuel": fuel, "capacity_mw": capacity}))
    return pl.concat(parts)


def peak_shares(world: World) -> Floats:
    """Shares of four decimals that add up to 1, the largest first."""
    weights = 1 / np.arange(1, len(world.lses) + 1)
    parts = np.floor(10_000 * weights / weights.sum())
    parts[0] += 10_000 - parts.sum()
    return np.asarray(parts / 10_000, dtype=float)


def growth(subject: str, year: int) -> float:
    return YEARLY_GROWTH[subject] ** (year - DEMO_CALENDAR_YEAR)
