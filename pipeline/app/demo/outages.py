"""What happened to the fleet: each outage once, as it turned out. `outage_reports` tells it day by day."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.fleet import service_span
from firmcap.pipeline.app.demo.plan import Plan
from firmcap.pipeline.app.demo.plants import Plant
from firmcap.pipeline.app.demo.timeline import DAY_STARTS, DAYS, DAYS_OF_YEAR, HOURS, Floats, bump
from firmcap.pipeline.app.demo.weather import SPRING, SUMMER, Weather

FIRST_OUTAGE_ID = 9_000_001
DAYS_AHEAD = (200, 85, 30, 5)
"""When planned work is submitted: one lead for each study window, from long range to late."""


@dataclass(frozen=True)
class Cause:
    """A kind of outage: how often it strikes a plant, for how long, and for what share of Pmax."""

    outage_type: str
    nature_of_work: str
    per_year: float
    mean_hours: float
    depth: tuple[float, float]
    season: Literal["any", "heat", "spring", "autumn"] = "any"
    plants: Literal["all", "use_limited", "dispatchable"] = "all"


CAUSES = (
    Cause("forced", "PLANT_TROUBLE", 4, 55, (1, 1), "heat"),
    Cause("forced", "PLANT_TROUBLE", 7, 70, (0.15, 0.55), "heat"),
    Cause("urgent", "PLANT_MAINTENANCE", 2, 30, (0.4, 1)),
    Cause("forced", "TRANSMISSION_INDUCED", 0.8, 30, (0.5, 1)),
    Cause("forced", "TECHNICAL_LIMITATIONS_NOT_IN_MARKET_MODEL", 0.6, 20, (0.1, 0.3), plants="dispatchable"),
    Cause("forced", "UNIT_TESTING", 1.2, 6, (0.5, 1), plants="dispatchable"),
    Cause("forced", "ANNUAL_USE_LIMIT_REACHED", 0.7, 300, (1, 1), "autumn", "use_limited"),
    Cause("planned", "PLANT_MAINTENANCE", 1.1, 300, (1, 1), "spring", "dispatchable"),
    Cause("planned", "PLANT_MAINTENANCE", 1, 110, (0.3, 0.6), "spring"),
    Cause("opportunity", "OFF_PEAK_OPPORTUNITY", 1.5, 6, (0.5, 1), plants="dispatchable"),
)


def make_outages(plan: Plan, fleet: list[Plant], weather: Weather) -> pl.DataFrame:
    """A row for each outage, or each day of an ambient derate. Times are offsets in hours."""
    random = plan.random("outages")
    fleet = [plant for plant in fleet if plant.fuel != "demand_response"]
    slight = Cause("forced", "AMBIENT_NOT_DUE_TO_TEMP", plan.small_derates, 14, (0.01, 0.04))
    drawn = [_draw(cause, fleet, weather, random) for cause in (*CAUSES, slight)]
    single = pl.concat([*drawn, _test_energy(fleet)]).with_columns(episode=pl.int_range(pl.len()))
    outages = pl.concat([single, _ambient_derates(fleet, weather, random)], how="vertical_relaxed")
    outages = _while_in_service(outages, fleet).sort("start", "resource_id", "episode")

    count = len(outages)
    planned = pl.col("outage_type") == "planned"
    lead_hours = pl.Series(24.0 * random.choice(DAYS_AHEAD, count))
    first_row = pl.col("row").min().over("resource_id", "episode")
    return outages.with_row_index("row").select(
        pl.exclude("row", "episode"),
        outage_id=first_row.cast(pl.Int64) + FIRST_OUTAGE_ID,
        submitted=pl.col("start").min().over("resource_id", "episode") - pl.when(planned).then(lead_hours).otherwise(0),
        cancelled=planned & pl.Series(random.random(count) < 0.12),
        revised=pl.Series(random.random(count) < 0.3),
        iso_initiated=(pl.col("nature_of_work") == "UNIT_TESTING") & pl.Series(random.random(count) < 0.5),
    )


def hourly_outage_mw(outages: pl.DataFrame) -> Floats:
    """The MW that one plant's outages take from each hour that they touch, before the cap at Pmax."""
    taken = outages.filter(~pl.col("cancelled"))
    megawatts = taken["curtailment_mw"].to_numpy()
    steps = np.zeros(HOURS + 1)
    np.add.at(steps, np.floor(taken["start"].to_numpy()).astype(int), megawatts)
    np.add.at(steps, np.minimum(np.ceil(taken["end"].to_numpy()), HOURS).astype(int), -megawatts)
    return np.cumsum(steps[:-1]).round(2)


def _draw(cause: Cause, fleet: list[Plant], weather: Weather, random: np.random.Generator) -> pl.DataFrame:
    """Outages of one cause, at random among the plants and days that it favours."""
    exposed = {
        "all": fleet,
        "use_limited": [plant for plant in fleet if plant.use_limited],
        "dispatchable": [plant for plant in fleet if not plant.meter_minutes and plant.fuel != "import"],
    }[cause.plants]
    odds = {
        "any": np.ones(len(DAYS)),
        "heat": 1 + 0.4 * SUMMER + 4 * weather.heat,
        "spring": SPRING + 0.3 * bump(DAYS_OF_YEAR, 315, 15, 365),
        "autumn": bump(DAYS_OF_YEAR, 295, 25, 365),
    }[cause.season]
    proneness = np.array([plant.trouble if cause.season == "heat" else 1 for plant in exposed])
    counts = random.poisson(cause.per_year * proneness * len(DAYS) / 365)
    total = int(counts.sum())
    start = random.choice(DAY_STARTS, total, p=odds / odds.sum()) + random.integers(0, 23 * 12, total) / 12
    pmax = np.repeat([plant.pmax_mw for plant in exposed], counts)
    return _frame(
        np.repeat([plant.resource_id for plant in exposed], counts).tolist(),
        cause.outage_type,
        cause.nature_of_work,
        start,
        start + 1 + random.gamma(2, cause.mean_hours / 2, total),
        pmax * random.uniform(*cause.depth, total),
    )


def _ambient_derates(fleet: list[Plant], weather: Weather, random: np.random.Generator) -> pl.DataFrame:
    """Derates of all gas turbines on hot afternoons. A month of them is one outage."""
    turbines = [plant for plant in fleet if plant.fuel == "gas" and not plant.meter_minutes]
    severity = 0.03 * SUMMER + 0.07 * weather.heat + 0.004 * weather.warmth
    hot = np.flatnonzero(severity > 0.022)
    exposure = np.array([plant.pmax_mw for plant in turbines]) * random.uniform(0.6, 1.4, len(turbines))
    start = np.tile(DAY_STARTS[hot] + 12, len(turbines))
    months = (DAYS.dt.year() * 12 + DAYS.dt.month()).to_numpy()[hot]
    return _frame(
        np.repeat([plant.resource_id for plant in turbines], len(hot)).tolist(),
        "forced",
        "AMBIENT_DUE_TO_TEMP",
        start,
        start + 10,
        np.outer(exposure, severity[hot]).ravel(),
    ).with_columns(episode=pl.Series(-np.tile(months, len(turbines))))


def _test_energy(fleet: list[Plant]) -> pl.DataFrame:
    """The outages of new plants, which spend their first twelve days partly on test."""
    new = [plant for plant in fleet if service_span(plant)[0] > 0]
    start = np.array([service_span(plant)[0] for plant in new], dtype=float)
    megawatts = np.array([0.6 * plant.pmax_mw for plant in new])
    names = [plant.resource_id for plant in new]
    return _frame(names, "forced", "NEW_GENERATOR_TEST_ENERGY", start, start + 12 * 24, megawatts)


def _while_in_service(outages: pl.DataFrame, fleet: list[Plant]) -> pl.DataFrame:
    spans = pl.DataFrame(
        [(plant.resource_id, *service_span(plant)) for plant in fleet],
        schema=["resource_id", "first", "last"],
        orient="row",
    )
    return (
        outages.join(spans, on="resource_id")
        .filter(pl.col("start").is_between("first", "last", closed="left"))
        .with_columns(end=pl.when(pl.col("last") < HOURS).then(pl.col("end").clip(None, "last")).otherwise("end"))
        .drop("first", "last")
    )


def _frame(
    resource_ids: list[str], outage_type: str, nature: str, start: Floats, end: Floats, megawatts: Floats
) -> pl.DataFrame:
    return pl.DataFrame(
        {
            "resource_id": pl.Series(resource_ids, dtype=pl.String),
            "start": start,
            "end": np.rint(end * 60) / 60,
            "curtailment_mw": np.maximum(megawatts.round(2), 0.01),
        }
    ).with_columns(outage_type=pl.lit(outage_type), nature_of_work=pl.lit(nature))
