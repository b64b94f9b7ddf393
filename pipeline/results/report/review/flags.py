"""The list's flags under "Check these first", ranked by the MW at stake."""

from collections.abc import Iterator
from urllib.parse import urlencode

import polars as pl

from firmcap.pipeline.methods.flags.words import FLAGS
from firmcap.pipeline.results.outputs.blocks import Block, Col, Grid, Text
from firmcap.pipeline.results.outputs.registry import CHECK_FIRST, section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.ucap.totals import lead_month

_AT_STAKE = Col("at_stake_mw", "At stake, MW", ",.2f")


def define_stakes(built: ReportContext) -> None:
    """Makes `stakes` readable: a row for each flag of each resource, most at stake first."""
    built.define("report/review/stakes", month=lead_month(built))


@section("nqc", 0, CHECK_FIRST)
def flags(built: ReportContext, most: int = 25) -> Iterator[Block]:
    """The `most` largest flags of each kind, and the sums of all."""
    if not built.has("nqc_list"):
        return
    define_stakes(built)
    stakes = built.sql("from stakes order by place").pl()
    if stakes.is_empty():
        yield Text("No resource is flagged.")
        return
    [(listed,)] = built.sql("select count(distinct resource_id) from nqc_list").fetchall()
    text = f"Resources with a flag in some month: {stakes['resource_id'].n_unique():,} of {listed:,}."
    remedy = " To correct one, fill in its row of review.xlsx, save that in inputs/corrections/, and build again."
    yield Text(f"{text} A flag changes no number.{remedy if built.is_whole else ''}")
    shown = stakes.filter(pl.col("place_in_flag") <= most)
    caption = "Each flag is shown in the month in which most MW are at stake."
    if shown.height < stakes.height:
        caption += f" These are the {most} largest of each kind. The list's workbook has every flag."
    columns = [Col("resource_id", "Resource"), _AT_STAKE, Col("flag", "Flag", filter=True)]
    columns += [Col("month_name", "Month"), Col("detail", "Detail")]
    links = [urlencode({"resource": row[0], "month": row[1]}) for row in shown["resource_id", "month"].rows()]
    yield Grid("Flags by MW at stake", shown, columns, caption, links=links)
    kinds = built.select("report/review/by_flag").pl().with_columns(meaning=pl.col("flag").replace(FLAGS))
    columns = [Col("flag", "Flag"), Col("resources", "Resources", ",d"), _AT_STAKE, Col("meaning", "Meaning")]
    yield Grid("Flags by kind", kinds, columns, "A resource's MW count under each of its flags.", folded=True)
