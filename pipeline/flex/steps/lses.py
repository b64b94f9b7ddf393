"""What the allocation knows of each load-serving entity: its regulator, its shares and its load."""

import polars as pl

from firmcap.pipeline.clock import PACIFIC
from firmcap.pipeline.clock.calendar import describe_instant, describe_months
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import Context, step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some, suggestion
from firmcap.pipeline.fleet.names import warn_of_near_names
from firmcap.pipeline.flex.shifts import warn_of_shifted_lses
from firmcap.pipeline.flex.years import base_year, padded_hours
from firmcap.schemas.flex.allocation import FlexBaseDays, FlexLseLoad, FlexLseShares

# Losses keep metered load a few percent under the system's. More than this is a missing LSE or a wrong unit.
_MOST_LOAD_MISMATCH = 0.1
_ZONES = {"prevailing": PACIFIC, "standard": "Etc/GMT+8"}


def no_allocation(context: Context) -> str | None:
    """Why the need is not allocated, if it is not."""
    absent = [feed for feed in ("lses", "lse_load") if not context.has(feed)]
    if not absent:
        return None
    return f"it takes the feeds lses and lse_load, and there are no files for {' or '.join(absent)}"


@step(FlexLseShares, inputs=["lses", "ver_capacity"], skip=no_allocation, product="flex", export=True)
def flex_lse_shares(run: Run) -> Relation:
    run.need("lses", "to allocate the flexible capacity need")
    warn_of_near_names(run, "lses", "lse", "lra")
    months = run.rule("flex.months")
    run.define("flex/lse_months", year=run.year, months=months)
    _refuse_shares_off_one(run, months)
    run.view("flex/lse_capacity")
    holders = "from lse_capacity where year = $year and capacity_mw > 0 and list_contains($months, month)"
    _refuse_strangers(run, run.sql(holders).pl(), "wind or solar capacity", run.sql("from lse_months").pl())
    return run.select("flex/flex_lse_shares")


@step(
    FlexBaseDays,
    inputs=["flex_actuals", "flex_monthly_ramps"],
    skip=no_allocation,
    product="flex",
    export=True,
)
def flex_base_days(run: Run) -> Relation:
    run.register("base_hours", padded_hours(base_year(run, run.year), run.rule("flex.months")))
    run.view("flex/actual_net_load", name="net_load")
    run.define("flex/flex_daily_ramps", name="actual_ramps", year=run.year)
    zone = _ZONES[run.rule("flex.base_day_clock")]
    return run.select("flex/flex_base_days", top_days=run.rule("flex.top_days"), zone=zone)


@step(
    FlexLseLoad,
    inputs=["lse_load", "flex_lse_shares", "flex_base_days", "flex_actuals"],
    skip=no_allocation,
    product="flex",
    export=True,
)
def flex_lse_load(run: Run) -> Relation:
    run.need("lse_load", "to allocate the flexible capacity need")
    run.register("base_hours", padded_hours(base_year(run, run.year), run.rule("flex.months")))
    _refuse_load_without_lra(run)
    run.define("flex/nearby_load")
    run.define("flex/lse_readings")
    _refuse_missing_readings(run)
    if coarse := run.sql("select distinct lse from lse_readings where minutes > 5 order by lse").pl()["lse"].to_list():
        run.warn(
            f"lse_load is coarser than five minutes for {some(coarse)}. "
            "Each end of a ramp takes the mean of the interval that holds it."
        )
    if months := run.select("flex/load_mismatch", most=_MOST_LOAD_MISMATCH).pl()["month"].to_list():
        run.warn(
            f"The LSEs' load is over {_MOST_LOAD_MISMATCH:.0%} away from the system's in "
            f"{describe_months(base_year(run, run.year), months)}. Check that lse_load has every LSE, in MW."
        )
    warn_of_shifted_lses(run, base_year(run, run.year))
    return run.select("flex/flex_lse_load", year=run.year)


def _refuse_missing_readings(run: Run) -> None:
    """Only an LSE with no share of the peak, and no load in the whole month, may go without its readings."""
    missing = run.sql("from lse_readings where load_mw is null").pl()
    if (idle := missing.filter(pl.col("minutes").is_null(), peak_share=0)).height:
        served = run.select("flex/served_months", lses=idle["lse"].unique().to_list()).pl()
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


def _refuse_load_without_lra(run: Run) -> None:
    months, listed = run.rule("flex.months"), run.sql("from flex_lse_shares").pl()
    always = listed.group_by("lse").len().filter(len=len(months))["lse"]
    # The names alone are quick to read, and most often settle it.
    if others := sorted(set(run.sql("select distinct lse from lse_load").pl()["lse"]) - set(always)):
        _refuse_strangers(run, run.select("flex/served_months", lses=others).pl(), "load", listed)


def _refuse_strangers(run: Run, rows: pl.DataFrame, what: str, listed: pl.DataFrame) -> None:
    """Stops at LSEs among `rows` that `lses` gives no regulator for the month."""
    strangers = rows.join(listed, on=["month", "lse"], how="anti").sort("lse", "source_file", "source_line")
    if strangers.is_empty():
        return
    grouped = strangers.group_by("lse", maintain_order=True).agg("month", pl.col("source_file", "source_line").first())
    named = [
        f"{lse} in {describe_months(run.year, months)} ({file}, line {line})"
        for lse, months, file, line in grouped.rows()
    ]
    first = grouped["lse"][0]
    raise FirmcapError(
        f"LSEs with {what} have no LRA: {some(named)}. "
        "Give each a row in the lses feed; its peak_share may be 0." + suggestion(first, set(listed["lse"]) - {first})
    )


def _refuse_shares_off_one(run: Run, months: list[int]) -> None:
    rows = run.sql("from lse_months order by month, lse").pl()
    if without := set(months) - set(rows["month"]):
        raise FirmcapError(f"The lses feed has no rows for {describe_months(run.year, without)}. Add them.")
    sums = rows.group_by("month", maintain_order=True).agg(total=pl.col("peak_share").sum().round(9))
    off = sums.filter((pl.col("total") - 1).abs().round(9) > run.rule("flex.share_tolerance"))
    if off.height:
        month, total = off.row(0)
        own = rows.filter(month=month)
        shares = some([f"{lse} {share:g}" for lse, share in own.select("lse", "peak_share").rows()])
        raise FirmcapError(
            f"The peak shares in {some(own['source_file'].unique().sort().to_list())} do not add up to 1 in "
            f"{describe_months(run.year, off['month'])}. "
            f"For {run.year}-{month:02} they give {total:g}: {shares}. "
            "Mend peak_share, or add the LSEs that are missing."
        )
