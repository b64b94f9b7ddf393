"""The `meter` feed: the output of the plants that are not dispatchable, a file each."""

from collections.abc import Iterator
from datetime import date
from functools import cache

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.timeline import HOURS, Floats, Timeline, hour_of
from firmcap.pipeline.app.demo.weather import drift
from firmcap.pipeline.app.demo.world import World

GAP_START = hour_of(date(2023, 4, 12)) + 14.5
GAP_HOURS = 3


def meter(world: World) -> Iterator[tuple[str, pl.DataFrame]]:
    """Metered output: weather × available MW × noise. The plants on 15-minute meters share one gap."""
    timelines = cache(Timeline)

    @cache
    def shape(fuel: str, minutes: int) -> Floats:
        return _output_share(world, fuel, timelines(minutes))

    for plant in world.fleet:
        if plant.meter_minutes is None:
            continue
        timeline = timelines(world.plan.meter_minutes or plant.meter_minutes)
        random = world.plan.random(f"meter {plant.resource_id}")
        noise = 1 + (0.25 if plant.fuel == "wind" else 0.04) * drift(random, HOURS, 5)
        jitter = 1 + 0.02 * random.standard_normal(len(timeline.hours))
        share = np.clip(shape(plant.fuel, timeline.minutes) * timeline.from_hourly(noise) * jitter, 0, 1)
        mwh = share * timeline.from_hourly(world.available_mw(plant)) / timeline.per_hour

        kept = timeline.hours >= hour_of(world.plan.meter_from)
        if plant.meter_minutes == 15:
            kept &= (timeline.hours < GAP_START) | (timeline.hours >= GAP_START + GAP_HOURS)
        series = pl.DataFrame({"interval_start": timeline.starts, "mwh": mwh.round(3)}).filter(kept)
        named = series.select(pl.lit(plant.resource_id).alias("resource_id"), pl.all())
        yield f"{plant.resource_id.lower()}.parquet", named


def _output_share(world: World, fuel: str, timeline: Timeline) -> Floats:
    match fuel:
        case "solar":
            return world.weather.sun(timeline)
        case "wind":
            return world.weather.wind(timeline)
        case "hydro":
            return timeline.from_daily(world.weather.water**2)
        case _:
            return timeline.from_daily(0.86 - 0.05 * world.weather.heat)
