"""The `showings` feed: what each load-serving entity shows for each month."""

import polars as pl

from firmcap.pipeline.app.demo.declarations import declared_qc
from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, FIRST_DAY
from firmcap.pipeline.app.demo.plants import HYDRO_FUELS, Plant
from firmcap.pipeline.app.demo.world import World

SHOWN_SHARE = dict(enumerate((0.76, 0.76, 0.8, 0.82, 0.97, 0.98, 1, 1, 1, 0.96, 0.8, 0.77), start=1))
"""The share of declared QC that is shown in each month."""
LIST_YEAR_SHARE = {"solar": 0.25, "wind": 0.45, "hydro": 0.5, "geothermal": 0.89}
"""In the lists' years these fuels' QC is calculated or adjusted. They show this much less, to stay within it."""


def showings(world: World) -> pl.DataFrame:
    """Each plant sells to two LSEs. The second one's purchase is local where the plant is in a local area.

    From the RAAIM year on, flexible plants are also shown as flexible, in some months from the 16th.
    """
    plants = pl.DataFrame([_terms(world, *entry) for entry in enumerate(world.fleet)], infer_schema_length=None)
    first = pl.date("year", "month", 1)
    months = (
        declared_qc(world)
        .join(plants, on="resource_id")
        .with_columns(
            start_date=pl.max_horizontal(first, "cod"),
            end_date=pl.min_horizontal(first.dt.month_end(), pl.col("retired_on") - pl.duration(days=1)),
            total_mw=pl.col("qc_mw") * pl.col("month").replace_strict(SHOWN_SHARE, return_dtype=pl.Float64),
        )
        .with_columns(pl.col("total_mw") * pl.when(pl.col("year") > DEMO_CALENDAR_YEAR).then("within").otherwise(1))
        .filter(pl.col("start_date").is_between(FIRST_DAY, "end_date"))
    )
    late = (pl.col("month") + pl.col("number")) % 5 == 0
    flexible = months.filter(pl.col("flex").is_not_null(), pl.col("year") >= DEMO_CALENDAR_YEAR).with_columns(
        start_date=pl.max_horizontal("start_date", pl.when(late).then(pl.date("year", "month", 16)))
    )
    parts = [
        _part(months, 0.6, pl.lit("system"), "first_lse"),
        _part(months, 0.4, pl.col("second_product"), "second_lse"),
        _part(flexible, 0.5, pl.col("flex"), "first_lse"),
    ]
    return pl.concat(parts).filter(pl.col("shown_mw") > 0).sort("start_date", "resource_id", "product", "lse")


def _part(months: pl.DataFrame, share: float, product: pl.Expr, lse: str) -> pl.DataFrame:
    shown_mw = (100 * share * pl.col("total_mw")).floor().truediv(100).round(2)
    return months.select("resource_id", "start_date", "end_date", shown_mw=shown_mw, product=product, lse=lse)


def _terms(world: World, number: int, plant: Plant) -> dict[str, object]:
    return {
        "number": number,
        "resource_id": plant.resource_id,
        "cod": plant.cod,
        "retired_on": plant.retired_on,
        "first_lse": world.lses[number % 2],
        "second_lse": world.lses[2 + number % (len(world.lses) - 2)],
        "second_product": "local" if plant.local_area else "system",
        "within": LIST_YEAR_SHARE.get(plant.fuel, 1.0),
        "flex": _flex_category(plant),
    }


def _flex_category(plant: Plant) -> str | None:
    if plant.meter_minutes:
        return None
    if plant.fuel == "gas":
        return "flex2" if plant.use_limited else "flex1"
    if plant.fuel in HYDRO_FUELS:
        return "flex2"
    return "flex3" if plant.fuel == "storage" else None
