"""What each load-serving entity buys for the list's year, and the worst days against which that is tested."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.flex import growth, peak_shares
from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, DEMO_YEAR, FIRST_DAY, LAST_DAY
from firmcap.pipeline.app.demo.plants import DESERT, VARIABLE_FUELS, Plant
from firmcap.pipeline.app.demo.system import true_load
from firmcap.pipeline.app.demo.timeline import Timeline
from firmcap.pipeline.app.demo.world import World
from firmcap.pipeline.core.clock import calendar


@dataclass(frozen=True)
class Portfolio:
    """How much of each kind of plant an LSE buys, against its share of the peak load."""

    firm: float
    variable: float
    storage: float
    buys_oversold: bool = False
    spike: float = 0
    """Its load in HE20 of summer is this much higher than the system's shape would have it."""

    def taste_for(self, plant: Plant) -> float:
        if plant.storage_hours or plant.fuel == "hybrid":
            return self.storage
        return self.variable if plant.fuel in VARIABLE_FUELS else self.firm


PORTFOLIOS = (
    Portfolio(1.05, 1, 1),  # Long all year.
    Portfolio(1.05, 1, 0.8, buys_oversold=True),
    Portfolio(1.3, 1, 0, spike=0.13),  # Short in one hour.
    Portfolio(0.75, 0.2, 2.4),  # Short of charging energy.
    Portfolio(0.7, 2.6, 1.7),  # Short of stored energy.
    Portfolio(0.95, 0.6, 0.6, buys_oversold=True),
)


def purchases(world: World) -> pl.DataFrame:
    """Each LSE's share of each plant, and of its flexibility. In a larger world, a plant sells to one group of LSEs."""
    groups, shares = len(world.lses) // len(PORTFOLIOS), peak_shares(world)
    members = [np.flatnonzero(np.arange(len(shares)) // len(PORTFOLIOS) % groups == group) for group in range(groups)]
    markets = world.plan.random("purchases").choice(groups, len(world.fleet), p=[shares[own].sum() for own in members])
    rows = []
    for plant, market in zip(world.fleet, markets, strict=True):
        buyers = members[market]
        tastes = [_portfolio(number) for number in buyers]
        if plant.buyers == "many":
            weights = shares[buyers] * [taste.taste_for(plant) for taste in tastes]
            parts, flexible = weights / weights.sum(), shares[buyers] / shares[buyers].sum()
        else:
            parts = np.array([float(plant.buyers == "two" and taste.buys_oversold) for taste in tastes])
            flexible = np.zeros(len(buyers))
        rows += [(plant.resource_id, world.lses[n], a, b) for n, a, b in zip(buyers, parts, flexible, strict=True)]
    return pl.DataFrame(rows, ["resource_id", "lse", "share", "flex_share"], orient="row")


def lse_forecast(world: World) -> pl.DataFrame:
    """Each LSE's share of the base year's peak day in each month, grown to the list's year."""
    hours = _base_year(load_mw=true_load(world, Timeline(60)) * growth("load", DEMO_YEAR))
    whole = hours.filter(pl.len().over("trade_date") == 24)
    worst = whole.filter(pl.col("trade_date") == pl.col("trade_date").get(pl.col("load_mw").arg_max()).over("month"))
    spikes = [float(_portfolio(number).spike) for number in range(len(world.lses))]
    lses = pl.DataFrame({"lse": world.lses, "share": peak_shares(world), "spike": spikes})
    spike = pl.when(pl.col("month").is_between(7, 9), hour_ending=20).then("spike").otherwise(0)
    return lses.join(worst, how="cross", maintain_order="left_right").select(
        "lse",
        pl.lit(DEMO_YEAR).alias("year"),
        "month",
        "hour_ending",
        load_mw=(pl.col("load_mw") * pl.col("share") * (1 + spike)).round(1),
    )


def ver_profiles(world: World) -> pl.DataFrame:
    """Solar's profile, and a better one for the desert. Wind has none, and so goes by its meters."""
    hours = _base_year(factor=world.weather.sun(Timeline(60))).filter(pl.col("hour_ending") <= 24)
    dependable = hours.group_by("month", "hour_ending").agg(pl.col("factor").quantile(0.3)).sort("month", "hour_ending")
    return pl.concat(
        dependable.select(pl.lit("solar").alias("fuel"), pl.all(), region=pl.lit(region, pl.String)).with_columns(
            (pl.col("factor") * scale).round(3)
        )
        for region, scale in ((None, 0.92), (DESERT, 1))
    )


def _portfolio(number: int) -> Portfolio:
    return PORTFOLIOS[number % len(PORTFOLIOS)]


def _base_year(**series: np.ndarray) -> pl.DataFrame:
    return calendar.hours(FIRST_DAY, LAST_DAY).with_columns(**series).filter(year=DEMO_CALENDAR_YEAR)
