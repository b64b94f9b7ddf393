"""The sums of a comparison."""

import polars as pl

from firmcap.pipeline.core.numbers import rounded

# A smaller change does not show in a published list.
SHOWS_MW = 0.005
MOVES = pl.col("change_mw").abs() >= SHOWS_MW


def totals(resources: pl.DataFrame, *by: str) -> pl.DataFrame:
    """Sums by scenario and month, over the resources that have a value on both sides. `empty` counts the rest."""
    change = pl.col("change_mw")
    amounts = pl.col("project_nqc_mw", "nqc_mw", "change_mw").filter(change.is_not_null())
    return resources.group_by("scenario", "month", *by, maintain_order=True).agg(
        pl.when(change.count() > 0).then(amounts.sum()),
        winners=(change >= SHOWS_MW).sum(),
        losers=(change <= -SHOWS_MW).sum(),
        empty=change.null_count(),
    )


def as_printed(rows: pl.DataFrame) -> pl.DataFrame:
    """Makes `change_mw` the difference of the two sides as they are printed, so that each row adds up."""
    amount = "nqc_mw" if "nqc_mw" in rows.columns else "position_mw"
    sides = rows.select(f"project_{amount}", amount).rows()
    changes = [None if None in pair else rounded(pair[1], 2) - rounded(pair[0], 2) for pair in sides]
    return rows.with_columns(change_mw=pl.Series(changes, dtype=pl.Float64))


def month_by_fuel(resources: pl.DataFrame, month: int) -> pl.DataFrame:
    """One month's totals by fuel, the largest first, and then of all."""
    rows = resources.filter(month=month)
    by_fuel = totals(rows, "fuel").sort("project_nqc_mw", "fuel", descending=True, nulls_last=True)
    return pl.concat([by_fuel, totals(rows).with_columns(fuel=pl.lit("all"))], how="diagonal")


def largest_changes(resources: pl.DataFrame, most: int) -> pl.DataFrame:
    """The largest winners, then the largest losers."""
    change = pl.col("change_mw")
    moved = resources.filter(MOVES).sort(-change.abs().round(6), "resource_id")
    return pl.concat([moved.filter(change > 0).head(most), moved.filter(change < 0).head(most)])


def least_positions(positions: pl.DataFrame) -> pl.DataFrame:
    """For each scenario, party and test, the month and area in which the scenario leaves it least."""
    amounts = (pl.col(name).round(6) for name in ("position_mw", "project_position_mw"))
    ordered = positions.sort([*amounts, "month", "local_area"], nulls_last=True)
    least = ordered.unique(["scenario", "lse", "test"], keep="first", maintain_order=True)
    return least.sort(pl.col("level") != "lse", "level", "lse", "test", maintain_order=True)
