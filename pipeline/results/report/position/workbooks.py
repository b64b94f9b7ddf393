"""`positions.xlsx`, and `efc_list.xlsx` in the layout of the NQC list."""

from pathlib import Path

import polars as pl

from firmcap.pipeline.results.outputs.blocks import MONTHS, Col, Grid, in_words
from firmcap.pipeline.results.outputs.registry import output_file
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.positions import TESTS
from firmcap.pipeline.results.report.position import tables


def position_sheets(built: ReportContext, lse: str | None = None) -> list[Grid]:
    """The sheets of `positions.xlsx`. With `lse`, they hold no row of any other."""
    positions, stacks, flex, problems = (
        tables.rows_of(built, table, lse)
        for table in ("positions", "slice_stack", "flex_positions", "showing_problems")
    )
    by_test = [
        tables.by_month(title, own, "Position, MW. A negative one is a shortfall.")
        for test, title in TESTS.items()
        if (own := positions.filter(test=test)).height
    ]
    details = [grid for grid in (tables.stacks_grid(stacks), tables.flex_grid(flex)) if grid.rows.height]
    return [
        tables.positions_grid(positions),
        *by_test,
        *details,
        tables.problems_grid(problems),
        tables.margins_grid(built),
    ]


def efc_sheet(built: ReportContext) -> Grid:
    """A row for each resource, and a column for each month."""
    months = (pl.col("efc_mw").filter(month=number).first().alias(name) for number, name in enumerate(MONTHS, 1))
    listed = built.table("efc_list").join(built.table("resource_months"), on=["month", "resource_id"], suffix=" given")
    rows = (
        listed.sort("resource_id", "month")
        .group_by("resource_id", maintain_order=True)
        .agg(*months, pl.last("name", "fuel", "flex_category", "method", "note"))
    )
    columns = [
        *(Col("resource_id", "Resource ID"), Col("name", "Generator Name")),
        *(Col(month, month.upper(), ".2f") for month in MONTHS),
        *(Col("flex_category", "Category"), Col("fuel", "Fuel"), Col("method", "Method"), Col("note", "Comments")),
    ]
    caption = (
        "Effective flexible capacity, MW. A month is empty when the resource is not in service, or when its EFC is "
        "unknown. The other columns are those of its last listed month."
    )
    return Grid(f"{built.year} EFC List", rows.with_columns(in_words("method")), columns, caption)


@output_file("position", "positions.xlsx")
def positions_workbook(built: ReportContext, path: Path) -> None:
    from firmcap.pipeline.results.outputs.workbook import write_workbook

    write_workbook(path, built, f"Positions for {built.year}", position_sheets(built))


@output_file("position", "efc_list.xlsx")
def efc_workbook(built: ReportContext, path: Path) -> None:
    from firmcap.pipeline.results.outputs.workbook import write_workbook

    write_workbook(path, built, f"EFC list for {built.year}", [efc_sheet(built)])
