"""`review.xlsx`: the flagged resources in the layout of the `corrections` feed."""

from pathlib import Path

import polars as pl

from firmcap.pipeline.results.outputs.blocks import Col, Grid
from firmcap.pipeline.results.outputs.folder import FORM
from firmcap.pipeline.results.outputs.registry import output_file
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.outputs.workbook import write_workbook
from firmcap.pipeline.results.report.review.flags import define_stakes
from firmcap.schemas.table import FUELS

# The reader passes over these, since none is a column of the feed.
_TO_READ = ("listed_name", "listed_fuel", "listed_pmax_mw", "at_stake_mw", "flags", "detail")
_FIRST_TO_FILL = ("reason", "effective_from", "ra_eligible", "fuel", "pmax_mw", "cod", "retired_on", "dispatchable")
_CHOICES = {"fuel": FUELS, "deliverability": ("full", "partial", "energy_only")}
_HOW = (
    "Give a reason, and fill in the columns after it that are wrong. A blank changes nothing, and a row left unfilled "
    "is passed over. Save the file in inputs/corrections/ and build again. It holds the corrections of the "
    f"{FORM} that is there, so it can replace it."
)


@output_file("nqc", FORM)
def review_workbook(built: ReportContext, path: Path) -> None:
    define_stakes(built)
    feed = {name: sql_type for name, sql_type, _ in built.records["corrections"][-1].columns}
    rest = [name for name in feed if name not in ("resource_id", "source_file", "source_line", *_FIRST_TO_FILL)]
    choices = _CHOICES | {name: ("yes", "no") for name, sql_type in feed.items() if sql_type == "BOOLEAN"}
    names = ("resource_id", *_TO_READ, *_FIRST_TO_FILL, *rest)
    columns = [Col(name, name, choices=choices.get(name, ())) for name in names]
    rows = built.select("report/review/sheet", file=FORM).pl()
    rows = rows.with_columns(pl.col(name).replace({"true": "yes", "false": "no"}) for name in choices)
    write_workbook(path, built, f"Review of the NQC list for {built.year}", [Grid("Review", rows, columns, _HOW)])
