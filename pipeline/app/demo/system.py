"""The `system_load`, `reserves` and `critical_hours` feeds."""

from datetime import date

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, FIRST_DAY, LAST_DAY
from firmcap.pipeline.app.demo.plants import VARIABLE_FUELS
from firmcap.pipeline.app.demo.timeline import HOURS, Floats, Timeline, hour_of
from firmcap.pipeline.app.demo.weather import drift
from firmcap.pipeline.app.demo.world import World
from firmcap.pipeline.core.clock import calendar

PEAK_SHARE_OF_FIRM_PMAX = 0.73
SPIKE_HOUR = hour_of(date(DEMO_CALENDAR_YEAR, 3, 14)) + 18
SPIKE_MW = 2_500


def true_load(world: World, timeline: Timeline) -> Floats:
    """The system's load in MW, sized so that the fleet only just serves a heat wave."""
    firm_mw = sum(plant.pmax_mw for plant in world.fleet) - world.capacity_mw(*VARIABLE_FUELS)
    wobble = np.interp(timeline.hours, np.arange(HOURS), drift(world.plan.random("load"), HOURS, 2))
    return PEAK_SHARE_OF_FIRM_PMAX * firm_mw * world.weather.demand(timeline) * (1 + 0.005 * wobble)


def system_load(world: World) -> pl.DataFrame:
    """Load, wind and solar as telemetry gives them, with one false spike for the flex study to drop."""
    timeline = Timeline(world.plan.load_minutes)
    load = true_load(world, timeline)
    load[SPIKE_HOUR * timeline.per_hour] += SPIKE_MW
    return pl.DataFrame(
        {
            "interval_start": timeline.starts,
            "load_mw": load.round(1),
            "wind_mw": (world.capacity_mw("wind") * world.weather.wind(timeline)).round(1),
            "solar_mw": (world.capacity_mw("solar") * world.weather.sun(timeline)).round(1),
        }
    )


def reserves(world: World) -> pl.DataFrame:
    timeline = Timeline(60)
    load = true_load(world, timeline)
    shares = {"reg_up_mw": 0.012, "spin_mw": 0.026, "non_spin_mw": 0.024}
    held = {name: (share * load).round(1) for name, share in shares.items()}
    return pl.DataFrame({"interval_start": timeline.starts, **held})


def critical_hours(world: World) -> pl.DataFrame:
    """A regulator's list for each whole season: the fifth of its hours with the highest net load."""
    timeline, weather = Timeline(60), world.weather
    variable = world.capacity_mw("wind") * weather.wind(timeline) + world.capacity_mw("solar") * weather.sun(timeline)
    hours = calendar.hours(FIRST_DAY, LAST_DAY).with_columns(net_mw=true_load(world, timeline) - variable)
    highest = pl.col("net_mw").rank("ordinal", descending=True) <= 0.2 * pl.len()
    chosen = hours.filter(highest.over("assessment_year", "season"), pl.col("assessment_year") <= LAST_DAY.year)
    return chosen.select(interval_start="hour_start")
