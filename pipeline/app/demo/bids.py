"""The `bids` feed: what each plant offers in each hour, which is what its outages leave."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.fleet import service_span
from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR
from firmcap.pipeline.app.demo.plants import HYDRO_FUELS, Plant
from firmcap.pipeline.app.demo.timeline import Timeline, year_span
from firmcap.pipeline.app.demo.world import World

PLANTS_PER_FILE = 100


def bids(world: World) -> Iterator[tuple[str, pl.DataFrame]]:
    """Hourly bids: of every plant through the RAAIM year, and of dispatchable hydro through the whole period."""
    timeline = Timeline(60)
    for number, first in enumerate(range(0, len(world.fleet), PLANTS_PER_FILE), start=1):
        plants = world.fleet[first : first + PLANTS_PER_FILE]
        frames = [frame for plant in plants for frame in _markets(world, plant, timeline)]
        yield f"bids_{number:02d}.parquet", pl.concat(frames)


def _markets(world: World, plant: Plant, timeline: Timeline) -> Iterator[pl.DataFrame]:
    offered = world.available_mw(plant)
    first, end = service_span(plant)
    if plant.fuel in HYDRO_FUELS and not plant.meter_minutes:
        water = timeline.from_daily(world.weather.water)
        offered = offered * np.minimum(1, water + (0.35 if plant.fuel == "pumped_storage" else 0.1))
    else:
        first = max(first, year_span(DEMO_CALENDAR_YEAR)[0])

    markets = {"day_ahead": offered}
    if plant.use_limited:
        # Peakers bid in both markets. A day ahead, they do not know of the day's new outages.
        markets = {"day_ahead": np.maximum(offered, np.roll(offered, 24)), "real_time": offered}
    hours = slice(first, max(first, end))
    for market, megawatts in markets.items():
        yield pl.DataFrame(
            {
                "interval_start": timeline.starts[hours],
                "bid_mw": megawatts[hours].round(2),
                "economic_mw": (megawatts[hours] * _economic_share(plant)).round(2),
            }
        ).select(pl.lit(plant.resource_id).alias("resource_id"), pl.all(), market=pl.lit(market))


def _economic_share(plant: Plant) -> float:
    """The share of a bid that is not self-scheduled. The least reliable plants offer too little to be flexible."""
    if plant.meter_minutes or plant.fuel == "nuclear":
        return 0
    return 0.4 if plant.trouble >= 2 else 0.9
