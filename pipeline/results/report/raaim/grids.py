"""RAAIM's tables, for the report, the terminal and the workbook."""

from dataclasses import replace
from pathlib import Path

import polars as pl

from firmcap.pipeline.results.outputs.blocks import MONTHS, Col, Grid
from firmcap.pipeline.results.outputs.registry import output_file, summary
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.outputs.workbook import write_workbook

AVAILABILITY = Col("availability", "Availability", ".1%")
CHARGES, INCENTIVES = Col("charge_usd", "Charges, $", ",.0f"), Col("incentive_usd", "Incentives, $", ",.0f")
_RESOURCE, _COORDINATOR = Col("resource_id", "Resource"), Col("scheduling_coordinator", "Coordinator")
_MONTH, _NO_BID_DAYS = Col("month", "Month"), Col("no_bid_days", "Days without a bid")
_MONTH_NAME = pl.col("month").replace_strict(range(1, 13), MONTHS, return_dtype=pl.String)


@summary("raaim")
def by_month(built: ReportContext) -> Grid:
    return Grid(
        f"RAAIM {built.year} by month",
        built.select("report/raaim/months").pl().with_columns(_MONTH_NAME),
        [
            _MONTH,
            Col("obligation_mw", "Obligation, MW", ",.0f", minor=True),
            AVAILABILITY,
            CHARGES,
            Col("no_bid_usd", "Of that, no bid, $", ",.0f"),
            INCENTIVES,
            Col("missing_days", "Days missing"),
        ],
        "No bid: the charges of resources that have no bid on some day that the feed covers. Days missing: the most "
        "that the feed lacks for any resource; these are neither charged nor paid.",
    )


def by_resource(built: ReportContext) -> Grid:
    rows = built.select("report/raaim/resource_months").pl()
    rows = rows.with_columns(pl.col("by_month").list.get(place).alias(name) for place, name in enumerate(MONTHS))
    months = [Col(name, name, ",.0f") for name in MONTHS if rows[name].is_not_null().any()]
    year = [replace(AVAILABILITY, minor=True), CHARGES, INCENTIVES]
    year += [replace(_NO_BID_DAYS, minor=True)] if rows["no_bid_days"].sum() else []
    return Grid(
        "Charges by resource and month",
        rows,
        [_RESOURCE, replace(_COORDINATOR, filter=True), *year, *months],
        "Dollars, the largest charge first. A month is blank or a dash where the resource is not shown. To trace a "
        f"charge, run firmcap explain RESOURCE --year {built.year} --month MONTH --product raaim.",
    )


def by_coordinator(built: ReportContext) -> Grid:
    columns = [_COORDINATOR, Col("resources", "Resources", ",d"), AVAILABILITY, CHARGES, INCENTIVES]
    return Grid("By scheduling coordinator", built.select("report/raaim/coordinators"), columns)


def by_pool(built: ReportContext) -> Grid:
    return Grid(
        "The pool by month",
        built.table("raaim_pools").with_columns(_MONTH_NAME),
        [
            _MONTH,
            Col("pool", "Pool"),
            Col("carried_in_usd", "Carried in, $", ",.0f", minor=True),
            CHARGES,
            Col("eligible_mw", "Eligible, MW"),
            Col("rate_usd_per_kw_month", "Rate, $/kW-month", ".3f"),
            Col("rate_basis", "Set by", minor=True),
            INCENTIVES,
            Col("carried_out_usd", "Carried out, $", ",.0f"),
        ],
        "Eligible MW are those offered above the upper threshold. The rate is set by the pool's funds, by the cap of "
        f"{built.rule('raaim.incentive_cap'):g} times the price, or by a fixed price that no pool limits.",
        folded=True,
    )


def exempt(built: ReportContext) -> Grid:
    return Grid(
        "Exempt capacity",
        built.select("report/raaim/exempt"),
        [_RESOURCE, Col("exempt_mw", "Exempt, MW"), Col("days", "Days", ",d"), Col("wholly", "Owes nothing")],
        "MW that were shown and not owed, as a mean over the resource's months: it is exempt, an outage is, or they "
        "are above its Pmax.",
        folded=True,
    )


def _settlements(built: ReportContext) -> Grid:
    amounts = [Col("obligation_mw", "Obligation, MW"), Col("exempt_mw", "Exempt, MW"), AVAILABILITY]
    amounts += [Col("unavailable_mw", "Unavailable, MW")]
    where_owed = pl.when(pl.col("obligation_mw") > 0).then("availability")
    return Grid(
        "Settlements",
        built.table("raaim_settlements").sort("resource_id", "month").with_columns(_MONTH_NAME, where_owed),
        [_RESOURCE, _COORDINATOR, _MONTH, *amounts, CHARGES, INCENTIVES, _NO_BID_DAYS],
    )


@output_file("raaim", "raaim_settlements.xlsx")
def raaim_workbook(built: ReportContext, path: Path) -> None:
    grids = [make(built) for make in (by_month, by_resource, by_coordinator, _settlements, by_pool, exempt)]
    for grid in grids:
        # The page shows whole dollars, and a workbook keeps the cents.
        grid.columns = [replace(col, format=".2f") if col.format == ",.0f" else col for col in grid.columns]
    write_workbook(path, built, f"RAAIM settlements for {built.year}", grids)
