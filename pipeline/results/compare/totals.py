"""The sums of a comparison."""

import polars as pl

# A smaller change does not show in a published list.
SHOWS_MW = 0.005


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
