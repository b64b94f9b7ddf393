"""The section of the NQC report that says where the QC comes from."""

from calendar import month_name
from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock import AUGUST
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import Block, Chart, Col, Grid, Note, Text, in_words
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.axes import MONTH, amount, bars, percent

_METHODS = {
    "declared": "Declared",
    "dispatchable": "Dispatchable",
    "elcc": "ELCC",
    "exceedance": "Exceedance",
    "non_dispatchable": "Mean output",
    "load_impacts": "Load impacts",
    "adjustment": "Adjustment",
}


@section("nqc", 40, "Qualifying capacity")
def qualifying_capacity(built: ReportContext) -> Iterator[Block]:
    yield from _august(built)
    if built.has("diversity_benefits"):
        yield from _wind_and_solar(built)
    if built.has("meter_months"):
        yield _meter_quality(built)
    if built.has("demand_response_qc"):
        yield from _local_areas(built)


def _august(built: ReportContext) -> Iterator[Block]:
    rows = built.select("report/qc/methods", month=AUGUST).pl()
    total = rows.row(-1, named=True)
    [(ineligible, assumed)] = built.select("report/qc/statuses", month=AUGUST).fetchall()
    if total["qc_mw"] is not None:
        yield Text(
            f"In August, {number(total['pmax_mw'])} MW of Pmax qualifies for {number(total['qc_mw'])} MW, "
            f"and {number(total['dqc_mw'])} MW of that is {'eligible and ' * bool(ineligible)}deliverable.",
            lead=True,
        )
    if assumed:
        yield Text(f"Resources taken as fully deliverable because no file gives their status: {assumed:,}.")
    columns = [Col("qc_method", "Method"), Col("resources", "Resources", ",d")]
    columns += [Col(f"{name.lower()}_mw", f"{name}, MW", ",.1f") for name in ("Pmax", "QC", "DQC")]
    yield Grid(
        "QC by method, August",
        rows.with_columns(pl.col("qc_method").replace(_METHODS)),
        [*columns, Col("share", "QC / Pmax", ".1%")],
        "Resources that have a QC in August. One that no file classes counts as dispatchable, unless wind or solar.",
        total=True,
    )
    empty = built.select("report/qc/uncounted").pl()
    if not empty.is_empty():
        yield Note(f"Resources that cannot be counted in some month: {empty['resource_id'].n_unique():,}.")
        columns = [Col("resource_id", "Resource"), Col("months", "Months"), Col("note", "Reason")]
        yield Grid("Resources that cannot be counted", empty, columns, folded=True)


def _wind_and_solar(built: ReportContext) -> Iterator[Block]:
    colour = {"field": "fuel", "type": "nominal", "title": None, "sort": ["wind", "solar"]}
    points = {
        "mark": {"type": "point", "filled": True, "size": 70, "opacity": 1},
        "encoding": {"shape": {"field": "qc_method", "type": "nominal", "title": None}},
    }
    yield Chart(
        "Wind and solar QC as a share of Pmax",
        built.select("report/qc/wind_solar").pl().with_columns(pl.col("qc_method").replace(_METHODS)),
        {"encoding": {"x": MONTH, "y": percent("share", None), "color": colour}, "layer": [{"mark": "line"}, points]},
        "Each fuel's QC over its Pmax, by month. The marker shows the method.",
    )
    if not (diversity := built.select("report/qc/diversity").pl()).is_empty():
        yield Chart(
            "What diversity adds to exceedance",
            diversity,
            bars(MONTH, amount("mw", "MW"), color=colour | {"field": "part", "sort": "descending"}),
            "Wind and solar that have meter data and count by exceedance, as the mean of the meter years.",
        )


def _meter_quality(built: ReportContext) -> Grid:
    return Grid(
        "Meter data behind the QC",
        built.select("report/qc/meters").pl().with_columns(in_words("qc_class")),
        [
            Col("resource_id", "Resource"),
            Col("qc_class", "Class"),
            Col("months", "Months with data", ",d"),
            Col("gap_months", "Months lost to gaps", ",d"),
            Col("proxy_hours", "Proxy hours", ",d"),
            Col("dropped_hours", "Dropped hours", ",d"),
        ],
        "Hours are included hours in months with data. An outage gives an hour a proxy value from the other "
        "years, or drops it when they have none.",
        folded=True,
    )


def _local_areas(built: ReportContext) -> Iterator[Block]:
    month = built.rule("qc.local_area_month")
    rows = built.select("report/qc/local_areas", month=month).pl()
    if not rows.is_empty():
        yield Grid(
            f"Demand response by local area, {month_name[month]}",
            rows,
            [
                Col("local_area", "Local area"),
                Col("programs", "Programs", ",d"),
                Col("impact_mw", "Load impact, MW"),
                Col("qc_mw", "With losses, MW"),
            ],
            "Before adjustments and deliverability.",
        )
