"""The study's workbook: the system's need, and a sheet for each regulator."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path

import polars as pl

from firmcap.pipeline.results.outputs.blocks import Col, Grid
from firmcap.pipeline.results.outputs.registry import output_file
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.flex.allocations import ALLOCATION
from firmcap.pipeline.results.report.flex.labels import MONTH_NAME, PARTS, megawatts
from firmcap.pipeline.results.report.flex.need import categories_grid, need_grid
from firmcap.pipeline.results.report.flex.ramps import must_offer_grid

_LONGEST_NAME = 31
# Excel keeps the name History for itself.
_TAKEN = ("About", "History", "LSEs")
# Eight decimals: a share times any need is then right to the hundredth of a MW.
_SHARE = ".6%"
_CONTRIBUTION = "Contribution = load change − wind change − solar change + reserve"


@output_file("flex", "flex.xlsx")
def flex_workbook(built: ReportContext, path: Path) -> None:
    from firmcap.pipeline.results.outputs.workbook import write_workbook

    need = built.table("flex_need")
    grids = [need_grid("System need", need.filter(forecast_year=built.year), spec=None)]
    if (advisory := need.filter(pl.col("forecast_year") > built.year)).height:
        grids.append(need_grid("Advisory years", advisory, spec=None))
    grids += [categories_grid(built), must_offer_grid(built)]
    if built.has("flex_allocations"):
        grids += _allocation_grids(built, {name.casefold() for name in (*_TAKEN, *(g.title for g in grids))})
    write_workbook(path, built, f"Flexible capacity study for {built.year}", [_for_arithmetic(g) for g in grids])


def _for_arithmetic(grid: Grid) -> Grid:
    """A grid of the report, with its year as a number and its shares in full."""
    columns = [replace(column, format=_SHARE) if column.name.endswith("_share") else column for column in grid.columns]
    return Grid(grid.title, grid.rows.with_columns(pl.col("^forecast_year$").cast(pl.Int64)), columns, grid.caption)


def _allocation_grids(built: ReportContext, taken: set[str]) -> Iterator[Grid]:
    lra, month = Col("lra", "LRA"), Col("month", "Month")
    allocations = built.table("flex_allocations").sort("lra", "month").with_columns(MONTH_NAME)
    caption = f"{_CONTRIBUTION}. The allocation is that or 0, whichever is more, split by the category shares."
    for rows in allocations.partition_by("lra"):
        yield Grid(_sheet_name(rows["lra"][0], taken), rows, [month, lra, *megawatts(ALLOCATION, None)], caption)
    lses = built.table("flex_lse_allocations").sort("lra", "lse", "month").with_columns(MONTH_NAME)
    caption = f"{_CONTRIBUTION}, before an LRA's floor at 0."
    yield Grid("LSEs", lses, [Col("lse", "LSE"), lra, month, *megawatts(PARTS, None)], caption)


def _sheet_name(lra: str, taken: set[str]) -> str:
    """The nearest name that Excel allows and no other sheet has. It is added to `taken`."""
    plain = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", lra)
    suffixes = (f" ({n})" if n > 1 else "" for n in count(1))
    names = ((plain[: _LONGEST_NAME - len(suffix)].strip("' ") or "LRA") + suffix for suffix in suffixes)
    name = next(name for name in names if name.casefold() not in taken)
    taken.add(name.casefold())
    return name
