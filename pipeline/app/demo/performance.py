"""The records that stand in for outages: `dispatches`, `transmission_cuts` and `dynamic_limits`."""

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.timeline import DAY_STARTS, DAYS, HOURS, Timeline, bump, instants
from firmcap.pipeline.app.demo.world import World

CUTS_PER_IMPORT = 60


def dispatches(world: World) -> pl.DataFrame:
    """Dispatches of demand response and QFs: three hours on heat-wave evenings, and a test each quarter."""
    random = world.plan.random("dispatches")
    tested = ((DAYS.dt.month() % 3 == 0) & (DAYS.dt.day() == 20)).to_numpy()
    days = np.flatnonzero(tested | (world.weather.heat > 0.4))
    hours = np.add.outer(DAY_STARTS[days], [17, 18, 19]).ravel()
    kinds = np.repeat(np.where(tested[days], "test", "award"), 3)
    frames = []
    for plant in world.fleet:
        if plant.fuel == "demand_response" or plant.qf:
            called = plant.pmax_mw * random.uniform(0.4, 0.7, len(hours))
            response = np.clip(random.normal(1 - 0.08 * plant.trouble, 0.1, len(hours)), 0, 1.15)
            delivered = np.minimum(called * response, world.available_mw(plant)[hours.astype(int)])
            columns = {
                "resource_id": plant.resource_id,
                "interval_start": instants(hours),
                "dispatched_mw": called.round(2),
                "delivered_mw": delivered.round(2),
                "kind": kinds,
            }
            frames.append(pl.DataFrame(columns))
    return pl.concat(frames)


def transmission_cuts(world: World) -> pl.DataFrame:
    """Cuts of the interties, in the afternoon and evening, most of all in a heat wave."""
    random = world.plan.random("transmission_cuts")
    odds = 1 + 12 * world.weather.heat
    frames = []
    for plant in world.of_fuel("import"):
        days = np.sort(random.choice(DAY_STARTS, CUTS_PER_IMPORT, replace=False, p=odds / odds.sum()))
        start = days + random.integers(13, 19, CUTS_PER_IMPORT)
        columns = {
            "resource_id": plant.resource_id,
            "start": instants(start),
            "end": instants(start + random.integers(4, 11, CUTS_PER_IMPORT) / 2),
            "cut_mw": (plant.pmax_mw * random.uniform(0.2, 0.75, CUTS_PER_IMPORT)).round(1),
            "firm": random.random(CUTS_PER_IMPORT) < 0.35,
        }
        frames.append(pl.DataFrame(columns))
    return pl.concat(frames)


def dynamic_limits(world: World) -> pl.DataFrame:
    """The limits that a hybrid sends when its battery runs low: late in the evening, and after a dull day."""
    random = world.plan.random("dynamic_limits")
    timeline = Timeline(60)
    drained = bump(timeline.clock, 21, 2.5, 24) * timeline.from_daily(1.25 - world.weather.clearness)
    frames = []
    for plant in world.of_fuel("hybrid"):
        shortfall = np.minimum(1, drained * plant.trouble * random.uniform(0.5, 1.5, HOURS))
        columns = {
            "resource_id": plant.resource_id,
            "interval_start": timeline.starts,
            "limit_mw": (plant.pmax_mw * (1 - shortfall)).round(1),
            "interval_minutes": timeline.minutes,
        }
        frames.append(pl.DataFrame(columns).filter(shortfall > 0.1))
    return pl.concat(frames)
