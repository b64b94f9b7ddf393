"""What the allocation knows of each load-serving entity: its regulator, its shares and its load."""

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.clock.calendar import describe_instant, describe_months
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.flex.shifts import warn_of_shifted_lses
from firmcap.pipeline.methods.flex.years import base_year, padded_hours
from firmcap.schemas.flex.allocation import FlexBaseDays, FlexLseLoad, FlexLseShares

# Losses keep metered load a few percent under the system's. More than this is a missing LSE or a wrong unit.
_MAX_LOAD_MISMATCH = 0.1
_ZONES = {"prevailing": PACIFIC, "standard": "Etc/GMT+8"}


def why_no_allocation(context: Context) -> str | None:
    """Why the need is not allocated, if it is not."""
    absent = " or ".join(feed for feed in ("lses", "lse_load") if not context.has(feed))
    return f"it takes the feeds lses and lse_load, and there are no files for {absent}" if absent else None


@step(FlexLseShares, inputs=["lses", "ver_capacity"], skip=why_no_allocation, product="flex", export=True)
def flex_lse_shares(context: StepContext) -> Relation:
    context.need("lses", "to allocate the flexible capacity need")
    months = context.rule("flex.months")
    context.define("flex/lse_months", year=context.year, months=months)
    _check_peak_shares(context, months)
    context.view("flex/lse_capacity")
    holders = "from lse_capacity where year = $year and capacity_mw > 0 and list_contains($months, month)"
    _refuse_unlisted(context, context.sql(holders).pl(), "wind or solar capacity", context.sql("from lse_months").pl())
    return context.select("flex/flex_lse_shares")


@step(FlexBaseDays, inputs=["flex_actuals", "flex_monthly_ramps"], skip=why_no_allocation, product="flex", export=True)
def flex_base_days(context: StepContext) -> Relation:
    context.register("base_hours", padded_hours(base_year(context, context.year), context.rule("flex.months")))
    context.view("flex/actual_net_load", name="net_load")
    context.define("flex/flex_daily_ramps", name="actual_ramps", year=context.year)
    zone = _ZONES[context.rule("flex.base_day_clock")]
    return context.select("flex/flex_base_days", top_days=context.rule("flex.top_days"), zone=zone)


@step(
    FlexLseLoad,
    inputs=["lse_load", "flex_lse_shares", "flex_base_days", "flex_actuals"],
    skip=why_no_allocation,
    product="flex",
    export=True,
)
def flex_lse_load(context: StepContext) -> Relation:
    context.need("lse_load", "to allocate the flexible capacity need")
    base = base_year(context, context.year)
    context.register("base_hours", padded_hours(base, context.rule("flex.months")))
    _refuse_load_without_lra(context)
    context.define("flex/nearby_load")
    context.define("flex/lse_readings")
    _refuse_missing_readings(context)
    if coarse := sorted(set(context.sql("select lse from lse_readings where minutes > 5").pl()["lse"])):
        context.warn(
            f"lse_load is coarser than five minutes for {some(coarse)}. "
            "Each end of a ramp takes the mean of the interval that holds it."
        )
    if months := context.select("flex/load_mismatch", most=_MAX_LOAD_MISMATCH).pl()["month"].to_list():
        context.warn(
            f"The LSEs' load is over {_MAX_LOAD_MISMATCH:.0%} away from the system's in "
            f"{describe_months(base, months)}. Check that lse_load has every LSE, in MW."
        )
    warn_of_shifted_lses(context, base)
    return context.select("flex/flex_lse_load", year=context.year)


def _refuse_missing_readings(context: StepContext) -> None:
    """Stops at a missing reading, unless the LSE has no share of the peak and no load in the whole month."""
    missing = context.sql("from lse_readings where load_mw is null").pl()
    if (idle := missing.filter(pl.col("minutes").is_null(), peak_share=0)).height:
        served = context.select("flex/served_months", lses=idle["lse"].unique().to_list()).pl()
        idle = idle.join(served, on=["month", "lse"], how="anti")
        missing = missing.join(idle, on=["month", "lse"], how="anti")
    if missing.height:
        firsts = missing.group_by("lse").agg(pl.col("instant").min(), pl.len()).sort("lse")
        listed = [
            f"{lse} at {describe_instant(at)}" + (f" and {n - 1} later" if n > 1 else "")
            for lse, at, n in firsts.rows()
        ]
        raise FirmcapError(
            f"lse_load has no value where the allocation reads one: {some(listed)}. "
            "These are the ends of the ramp on the base year's steepest days. "
            "Add the load; write 0 for an LSE that served none then."
        )


def _refuse_load_without_lra(context: StepContext) -> None:
    months, listed = context.rule("flex.months"), context.sql("from flex_lse_shares").pl()
    always = listed.group_by("lse").len().filter(len=len(months))["lse"]
    # The names alone are quick to read, and most often settle it.
    if others := sorted(set(context.sql("select distinct lse from lse_load").pl()["lse"]) - set(always)):
        _refuse_unlisted(context, context.select("flex/served_months", lses=others).pl(), "load", listed)


def _refuse_unlisted(context: StepContext, rows: pl.DataFrame, what: str, listed: pl.DataFrame) -> None:
    """Stops at LSEs among `rows` that `lses` gives no regulator for the month."""
    unlisted = rows.join(listed, on=["month", "lse"], how="anti").sort("lse", "source_file", "source_line")
    if unlisted.is_empty():
        return
    grouped = unlisted.group_by("lse", maintain_order=True).agg("month", pl.col("source_file", "source_line").first())
    named = [
        f"{lse} in {describe_months(context.year, months)} ({file}, line {line})"
        for lse, months, file, line in grouped.rows()
    ]
    first = grouped["lse"][0]
    raise FirmcapError(
        f"LSEs with {what} have no LRA: {some(named)}. "
        "Give each a row in the lses feed; its peak_share may be 0." + suggestion(first, set(listed["lse"]) - {first})
    )


def _check_peak_shares(context: StepContext, months: list[int]) -> None:
    rows = context.sql("from lse_months order by month, lse").pl()
    if without := set(months) - set(rows["month"]):
        raise FirmcapError(f"The lses feed has no rows for {describe_months(context.year, without)}. Add them.")
    sums = rows.group_by("month", maintain_order=True).agg(total=pl.col("peak_share").sum().round(9))
    off = sums.filter((pl.col("total") - 1).abs().round(9) > context.rule("flex.share_tolerance"))
    if off.height:
        month, total = off.row(0)
        own = rows.filter(month=month)
        shares = some([f"{lse} {share:g}" for lse, share in own.select("lse", "peak_share").rows()])
        raise FirmcapError(
            f"The peak shares in {some(own['source_file'].unique().sort().to_list())} do not add up to 1 in "
            f"{describe_months(context.year, off['month'])}. "
            f"For {context.year}-{month:02} they give {total:g}: {shares}. "
            "Mend peak_share, or add the LSEs that are missing."
        )
