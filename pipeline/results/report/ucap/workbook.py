"""`nqc_list.xlsx`: the list in the ISO's layout."""

from pathlib import Path

import polars as pl

from firmcap.pipeline.results.outputs.blocks import MONTHS, Col, Grid
from firmcap.pipeline.results.outputs.registry import output_file
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.outputs.workbook import write_workbook
from firmcap.pipeline.results.report.ucap.totals import by_fuel

_COLUMNS = (
    Col("resource_id", "Resource ID"),
    Col("local_area", "Local Area"),
    Col("name", "Generator Name"),
    *(Col(month, month.upper(), ".2f") for month in MONTHS),
    Col("dispatchable", "Dispatchable"),
    Col("deliverability", "Deliverability Status"),
    Col("deliverable_mw", "Deliverability MW"),
    Col("fuel", "Fuel"),
    Col("methods", "Method"),
    Col("flags", "Flags"),
    Col("comments", "Comments"),
)


def list_sheet(built: ReportContext) -> Grid:
    built.view("report/ucap/marked_months")
    months = (pl.col("nqc_mw").list.get(place).alias(month) for place, month in enumerate(MONTHS))
    return Grid(
        f"{built.year} NQC List",
        built.select("report/ucap/iso_layout").pl().with_columns(months),
        _COLUMNS,
        "Net qualifying capacity, MW. A month is empty when the resource is not in service, or when it cannot "
        "be counted: Comments then says why. Flags are those of any month, and the other columns those of its last. "
        'FC is full, PD partial and EO no deliverability. A value marked "(default)" is in no input file.',
    )


@output_file("nqc", "nqc_list.xlsx")
def nqc_workbook(built: ReportContext, path: Path) -> None:
    write_workbook(path, built, f"NQC list for {built.year}", [list_sheet(built), by_fuel(built)])
