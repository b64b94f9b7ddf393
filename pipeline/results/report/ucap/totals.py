"""The list's totals, in the month that the report leads with."""

from calendar import month_name

from firmcap.pipeline.core.clock import AUGUST
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.results.outputs.blocks import Col, Grid
from firmcap.pipeline.results.outputs.registry import summary


def lead_month(built: StoredBuild) -> int:
    """August, when load peaks, or the listed month nearest to it."""
    months = built.sql("select distinct month from nqc_list").pl()["month"].sort()
    return int(min(months, key=lambda month: abs(month - AUGUST), default=AUGUST))


@summary("nqc")
def by_fuel(built: StoredBuild) -> Grid:
    month = lead_month(built)
    columns = [
        Col("label", "Fuel"),
        Col("resources", "Resources", ",d", minor=True),
        Col("pmax_mw", "Pmax", ",.0f", minor=True),
        Col("qc_mw", "QC", ",.0f", minor=True),
        Col("dqc_mw", "DQC", ",.0f"),
        Col("nqc_mw", "NQC", ",.0f"),
        Col("lost_mw", "Reduction", ",.0f"),
        Col("factor", "NQC/DQC", ".4f"),
    ]
    return Grid(
        f"{month_name[month]} {built.year} by fuel, MW",
        built.select("report/ucap/by_fuel", month=month),
        columns,
        "The reduction is DQC less NQC, over the resources that have both.",
        total=True,
    )
