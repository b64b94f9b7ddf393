"""What owners and regulators declare: QC, ELCC, load impacts, losses, local requirements, adjustments."""

from datetime import date

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.flex import peak_shares
from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, DEMO_YEAR, FIRST_DAY, LIST_YEARS
from firmcap.pipeline.app.demo.plants import COAST, HILLS, LOCAL_AREAS, NORTH, SOUTH, VALLEY, Plant
from firmcap.pipeline.app.demo.timeline import hour_of
from firmcap.pipeline.app.demo.world import World

SUMMER_BY_MONTH = np.array([0, 0, 0.1, 0.25, 0.5, 0.8, 1, 1, 0.9, 0.5, 0.1, 0])
SOLAR_ELCC = dict(enumerate((0.02, 0.03, 0.04, 0.06, 0.09, 0.15, 0.16, 0.14, 0.13, 0.08, 0.04, 0.02), start=1))
"""Wind has no factor, and so goes by exceedance."""
QC_SHARES = {
    "gas": (0.99, 0.96),
    "solar": (0.02, 0.14),
    "wind": (0.12, 0.2),
    "hydro": (0.7, 0.8),
    "demand_response": (0.35, 0.8),
    "hybrid": (0.8, 0.9),
}
"""QC as a share of Pmax in winter and in summer. Other fuels declare all of it."""
STEADY_OUTPUT_SHARE = 0.8


def declared_qc(world: World) -> pl.DataFrame:
    """A value for every plant and month, from the first year of records to the list's."""
    years = range(FIRST_DAY.year, DEMO_YEAR + 1)
    firsts = [date(year, month, 1) for year in years for month in range(1, 13)]
    calendar = pl.DataFrame({"first": firsts}).select(year=pl.col("first").dt.year(), month=pl.col("first").dt.month())
    plants = pl.DataFrame({"resource_id": [plant.resource_id for plant in world.fleet]})
    pmax = np.array([[plant.pmax_on(first) for first in firsts] for plant in world.fleet])
    shares = np.array([np.tile(_qc_shares(plant), len(years)) for plant in world.fleet])
    megawatts = np.floor(10 * pmax * shares).ravel() / 10
    return plants.join(calendar, how="cross", maintain_order="left_right").with_columns(qc_mw=megawatts)


def elcc() -> pl.DataFrame:
    """Solar's ELCC factors, which fall from year to year as more of it is built."""
    rows = [
        ("solar", year, month, round(factor + 0.01 * (DEMO_YEAR - year), 2))
        for year in (*LIST_YEARS, DEMO_YEAR + 1)
        for month, factor in SOLAR_ELCC.items()
    ]
    return pl.DataFrame(rows, schema=["fuel", "year", "month", "factor"], orient="row")


def load_impacts(world: World) -> pl.DataFrame:
    """Each programme's impact in the included hours. August's is also split between two local areas."""
    programmes = pl.DataFrame(
        [(plant.resource_id, float(plant.pmax_mw)) for plant in world.of_fuel("demand_response")],
        schema=["resource_id", "pmax_mw"],
        orient="row",
    )
    hours = pl.DataFrame(
        [
            (year, month, (14 if 4 <= month <= 10 else 17) + step, profile * (0.35 + 0.45 * summer))
            for year in (*LIST_YEARS, DEMO_YEAR + 1)
            for month, summer in enumerate(SUMMER_BY_MONTH.tolist(), start=1)
            for step, profile in enumerate((0.9, 0.97, 1, 0.98, 0.92))
        ],
        schema=["year", "month", "hour_ending", "share"],
        orient="row",
    )
    enrolment = 1 - 0.05 * (DEMO_YEAR - pl.col("year"))
    totals = programmes.join(hours, how="cross", maintain_order="left_right").select(
        pl.exclude("pmax_mw", "share"), impact_mw=(pl.col("pmax_mw") * pl.col("share") * enrolment).round(2)
    )
    larger = (0.6 * pl.col("impact_mw")).round(2)
    parts = [
        totals.filter(month=8).with_columns(impact_mw=part, local_area=pl.lit(area))
        for area, part in ((VALLEY, larger), (HILLS, (pl.col("impact_mw") - larger).round(2)))
    ]
    return pl.concat([totals, *parts], how="diagonal")


def loss_factors() -> pl.DataFrame:
    return pl.DataFrame({"service_area": [NORTH, SOUTH], "distribution_loss_rate": [0.06, 0.045]})


def local_requirements(world: World) -> pl.DataFrame:
    """Each local area's requirement, which is about half of its plants' August QC, and each LSE's part of it."""
    rows: list[tuple[str, int, float, str | None]] = []
    for area in LOCAL_AREAS:
        august_mw = sum(p.pmax_mw * _qc_shares(p)[7] for p in world.fleet if p.local_area == area)
        whole_mw = round((0.47 if area == COAST else 0.6) * august_mw)
        rows += [(area, year, float(whole_mw), None) for year in LIST_YEARS]
        parts = zip(world.lses, peak_shares(world).tolist(), strict=True)
        rows += [(area, DEMO_YEAR, round(share * whole_mw, 1), lse) for lse, share in parts]
    return pl.DataFrame(rows, ["local_area", "year", "requirement_mw", "lse"], orient="row")


def adjustments(world: World) -> pl.DataFrame:
    """One adjustment of each kind. The exempt outage is the second largest trip of the last summer."""
    geothermal, battery = world.of_fuel("geothermal")[0], world.of_fuel("storage")[0]
    july, october = (hour_of(date(DEMO_CALENDAR_YEAR, month, 1)) for month in (7, 10))
    turbines = [plant.resource_id for plant in world.of_fuel("gas") if not plant.qf]
    trips = world.outages.filter(
        pl.col("start").is_between(july, october),
        pl.col("resource_id").is_in(turbines),
        nature_of_work="PLANT_TROUBLE",
    )
    lost_mwh = (pl.col("end") - pl.col("start")) * pl.col("curtailment_mw")
    trip = trips.sort(lost_mwh, "outage_id").row(-2, named=True)
    rows = [
        (geothermal.resource_id, "qc_mw", f"{0.9 * geothermal.pmax_mw:.1f}", "The steam field is declining", None),
        (battery.resource_id, "nqc_mw", f"{0.5 * battery.pmax_mw:.1f}", "Half of the racks are being replaced", 2),
        (trip["resource_id"], "exempt_outage", str(trip["outage_id"]), "Evacuated for a wildfire", None),
    ]
    table = pl.DataFrame(rows, schema=["resource_id", "field", "value", "reason", "month"], orient="row")
    return table.select(pl.lit(DEMO_YEAR).alias("year"), pl.all())


def _qc_shares(plant: Plant) -> list[float]:
    steady = (STEADY_OUTPUT_SHARE,) * 2 if plant.meter_minutes else (1, 1)
    winter, summer = steady if plant.qf else QC_SHARES.get(plant.fuel, steady)
    shares = winter + (summer - winter) * SUMMER_BY_MONTH
    return [min(share, plant.deliverable_share) for share in shares.tolist()]
