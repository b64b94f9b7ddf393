"""The `showings` feed: what each load-serving entity shows for each month."""

import polars as pl

from firmcap.pipeline.app.demo.declarations import SOLAR_ELCC, declared_qc
from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, DEMO_YEAR, FIRST_DAY
from firmcap.pipeline.app.demo.plants import HYDRO_FUELS, Plant
from firmcap.pipeline.app.demo.portfolios import purchases
from firmcap.pipeline.app.demo.world import World

SHOWN_SHARE = dict(enumerate((0.76, 0.76, 0.8, 0.82, 0.97, 0.98, 1, 1, 1, 0.96, 0.8, 0.77), start=1))
"""The share of declared QC that is shown in each month."""
LIST_YEAR_SHARE = {"solar": 0.25, "wind": 0.45, "hydro": 0.5, "geothermal": 0.89}


def showings(world: World) -> pl.DataFrame:
    """System, local and flexible showings, from the first day of the records to the end of the list's year."""
    plants = pl.DataFrame([_terms(world, *entry) for entry in enumerate(world.fleet)], infer_schema_length=None)
    first = pl.date("year", "month", 1)
    months = (
        declared_qc(world)
        .join(plants, on="resource_id")
        .with_columns(
            start_date=pl.max_horizontal(first, "cod"),
            end_date=pl.min_horizontal(first.dt.month_end(), pl.col("gone_on") - pl.duration(days=1)),
            total_mw=pl.col("qc_mw") * pl.col("month").replace_strict(SHOWN_SHARE, return_dtype=pl.Float64),
        )
        .with_columns(pl.col("total_mw") * pl.when(pl.col("year") > DEMO_CALENDAR_YEAR).then("within").otherwise(1))
        .filter(pl.col("start_date").is_between(FIRST_DAY, "end_date"))
    )
    parts = _earlier_years(months.filter(pl.col("year") < DEMO_YEAR)) + _list_year(world, months.filter(year=DEMO_YEAR))
    return pl.concat(parts).filter(pl.col("shown_mw") > 0).sort("start_date", "resource_id", "product", "lse")


def _earlier_years(months: pl.DataFrame) -> list[pl.DataFrame]:
    """Each plant sells to two LSEs. The second one's purchase is local where the plant is in a local area.

    From the RAAIM year on, flexible plants are also shown as flexible, in some months from the 16th.
    """
    late = (pl.col("month") + pl.col("number")) % 5 == 0
    flexible = months.filter(pl.col("flex").is_not_null(), pl.col("year") >= DEMO_CALENDAR_YEAR).with_columns(
        start_date=pl.max_horizontal("start_date", pl.when(late).then(pl.date("year", "month", 16)))
    )
    return [
        _part(months, 0.6, pl.lit("system"), "first_lse"),
        _part(months, 0.4, pl.col("second_product"), "second_lse"),
        _part(flexible, 0.5, pl.col("flex"), "first_lse"),
    ]


def _list_year(world: World, months: pl.DataFrame) -> list[pl.DataFrame]:
    """Each plant sells to the LSEs by their portfolios. Solar sells its ELCC, and storage is base flexibility."""
    by_elcc = pl.col("deliverable_mw").clip(None, pl.col("pmax_mw") * pl.col("month").replace_strict(SOLAR_ELCC))
    total_mw = pl.when(fuel="solar").then(by_elcc).otherwise("total_mw")
    sold = months.with_columns(total_mw=total_mw).join(purchases(world), on="resource_id")
    flexible = sold.filter(pl.col("flex").is_not_null()).with_columns(total_mw=pl.col("qc_mw") * pl.col("within"))
    is_storage = pl.col("fuel") == "storage"
    flex_share = pl.col("flex_share") * pl.when(is_storage).then(2).when("use_limited").then(1).otherwise(0.73)
    return [
        _part(sold, pl.col("share"), pl.col("second_product"), "lse"),
        _part(flexible, flex_share, pl.when(is_storage).then(pl.lit("flex1")).otherwise("flex"), "lse"),
    ]


def _part(months: pl.DataFrame, share: float | pl.Expr, product: pl.Expr, lse: str) -> pl.DataFrame:
    shown_mw = (100 * share * pl.col("total_mw")).floor().truediv(100).round(2)
    return months.select("resource_id", "start_date", "end_date", shown_mw=shown_mw, product=product, lse=lse)


def _terms(world: World, number: int, plant: Plant) -> dict[str, object]:
    return {
        "number": number,
        "resource_id": plant.resource_id,
        "fuel": plant.fuel,
        "pmax_mw": float(plant.pmax_mw),
        "deliverable_mw": float(plant.pmax_mw * plant.deliverable_share),
        "use_limited": plant.use_limited,
        "cod": plant.cod,
        "gone_on": plant.retired_on or plant.ineligible_from,
        "first_lse": world.lses[number % 2],
        "second_lse": world.lses[2 + number % (len(world.lses) - 2)],
        "second_product": "local" if plant.local_area else "system",
        "within": _share_within_qc(plant),
        "flex": _flex_category(plant),
    }


def _share_within_qc(plant: Plant) -> float:
    """The share of its declared QC that a plant shows in the lists' years, to stay within the QC of the list."""
    by_energy = min(1.0, (plant.storage_hours or 4) / 4)
    return LIST_YEAR_SHARE.get(plant.fuel, 0.75 if plant.meter_minutes else by_energy)


def _flex_category(plant: Plant) -> str | None:
    if plant.meter_minutes:
        return None
    if plant.fuel == "gas":
        return "flex2" if plant.use_limited else "flex1"
    if plant.fuel in HYDRO_FUELS:
        return "flex2"
    return "flex3" if plant.fuel == "storage" else None
