"""The ramps behind the need: the steepest day, each month's drivers, start hours, and the data's faults."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

import polars as pl

from firmcap.pipeline.core.clock.calendar import day_start, describe_instant
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.methods.flex.years import RAMP_HOURS
from firmcap.pipeline.results.outputs.blocks import BLUE, GREEN, GREY, ORANGE, RED, Block, Chart, Col, Grid, Text
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.flex import labels
from firmcap.pipeline.results.report.flex.labels import MONTH_AXIS, MONTH_NAME, SEASON_NAME

_COLOURS = {"Load": GREY, "Wind": GREEN, "Solar": ORANGE}
_MAX_FINDINGS = 500


def must_offer_grid(built: ReportContext) -> Grid:
    suggested = pl.format("HE{}-{}", "first_hour_ending", "last_hour_ending")
    columns = [
        Col("season", "Season"),
        Col("suggested", "Suggested"),
        Col("adopted_window", "Adopted"),
        Col("suggested_share", "Covered by suggested", ".1%"),
        Col("adopted_share", "Covered by adopted", ".1%"),
    ]
    rows = built.table("flex_must_offer").with_columns(SEASON_NAME, suggested=suggested)
    caption = "No window of that length covers more of the primary ramps. Adopted is the rule flex.must_offer_windows."
    return Grid("Must-offer window", rows, columns, caption)


@section("flex", 20, "Ramps")
def ramps_section(built: ReportContext) -> Iterator[Block]:
    months = built.table("flex_monthly_ramps").filter(forecast_year=built.year)
    top = months.sort(-pl.col("ramp_mw").round(6), "month").row(0, named=True)
    yield Text(
        f"The steepest ramp starts at {describe_instant(top['ramp_start'])}: net load rises "
        f"{number(top['ramp_mw'])} MW in three hours. "
        f"Load changes by {number(top['load_mw'], '+,.0f')} MW, wind by "
        f"{number(top['wind_mw'], '+,.0f')} MW and solar by {number(top['solar_mw'], '+,.0f')} MW.",
        lead=True,
    )
    yield _draw_steepest_day(built, top)
    yield _draw_contributions(months)
    yield _draw_start_hours(built)
    yield must_offer_grid(built)


@section("flex", 40, "Spikes and gaps")
def screening_section(built: ReportContext) -> Iterator[Block]:
    found = built.table("flex_screening")
    spikes, gaps, jumps = (found.filter(finding=kind).height for kind in ("spike", "gap", "jump"))
    coverage = built.table("flex_monthly_ramps").filter(forecast_year=built.year).select(pl.min("coverage")).item()
    yield Text(
        f"Spikes dropped: {spikes:,}. Gaps: {gaps:,}. Jumps kept: {jumps:,}. "
        "No ramp starts or ends in a spike or a gap. "
        f"The least complete month has a net load in {number(coverage, '.2%')} of its intervals."
    )
    if found.height:
        rows = found.head(_MAX_FINDINGS).with_columns(labels.pacific_text("start"), labels.pacific_text("end"))
        columns = [Col("start", "From"), Col("end", "To"), Col("series", "Series"), Col("finding", "Finding")]
        values = labels.megawatts({"value_mw": "Value", "expected_mw": "Held against"})
        cut = f"The first {_MAX_FINDINGS}; flex_screening.csv has all." if found.height > rows.height else ""
        yield Grid("What the screening found", rows, columns + values, cut, folded=found.height > 15)


def _draw_steepest_day(built: ReportContext, top: dict[str, Any]) -> Chart:
    start, end = top["ramp_start"], top["ramp_start"] + timedelta(hours=RAMP_HOURS)
    day = built.sql("select pacific_day($start)", start=start).fetchall()[0][0]
    first, last = day_start(day), max(end, day_start(day + timedelta(1)))
    series = built.select("report/flex/steepest_day", start=start, first=first, last=last).pl()
    # Hours are counted from the ramp's own clock time, so that it stands true on a day of a clock change too.
    clock = describe_instant(start).split()[1]
    at = int(clock[:2]) + int(clock[3:]) / 60
    rows = series.unpivot(index="interval_start", variable_name="series", value_name="mw").select(
        "series",
        "mw",
        hour=at + (pl.col("interval_start") - start).dt.total_minutes() / 60,
        is_end=pl.col("interval_start").is_in([start, end]) & (pl.col("series") == "Net load"),
    )
    axis = {"values": list(range(0, 28, 3)), "labelExpr": "format(datum.value % 24, '02') + ':00'"}
    x = {"field": "hour", "type": "quantitative", "title": "Pacific time", "axis": axis, "scale": {"nice": False}}
    line = {"x": x, "y": labels.mw_axis("mw")}
    ends = [{"filter": "datum.is_end"}]
    span = [{"op": "min", "field": "hour", "as": "hour"}, {"op": "max", "field": "hour", "as": "to"}]
    band = [*ends, {"aggregate": span}]
    shade = {"type": "rect", "color": RED, "opacity": 0.1}
    dashes = {"type": "line", "color": RED, "strokeDash": [4, 3], "point": {"color": RED, "size": 60}}
    rise = f"{number(top['ramp_mw'], '+,.0f')} MW"
    label = {"type": "text", "text": rise, "align": "left", "dx": 6, "y": -7, "color": RED, "fontWeight": "bold"}
    layers = [
        {"transform": band, "mark": shade, "encoding": {"x": x, "x2": {"field": "to"}}},
        {"mark": "line", "encoding": line | {"color": labels.colour_by("series", {"Net load": BLUE} | _COLOURS)}},
        {"transform": ends, "mark": dashes, "encoding": line},
        {"transform": band, "mark": label, "encoding": {"x": x}},
    ]
    caption = f"Net load is load less wind and solar. The band marks the three hours from {clock}."
    return Chart(f"The steepest day, {day}", rows, {"layer": layers}, caption, wide=True)


def _draw_contributions(months: pl.DataFrame) -> Chart:
    adds = months.select(MONTH_NAME, "ramp_mw", Load="load_mw", Wind=-pl.col("wind_mw"), Solar=-pl.col("solar_mw"))
    dot = {"type": "point", "filled": True, "color": "#1b2733", "size": 45}
    layers = [
        {"mark": "bar", "encoding": {"y": labels.mw_axis("value"), "color": labels.colour_by("variable", _COLOURS)}},
        {"mark": dot, "encoding": {"y": labels.mw_axis("ramp_mw")}},
    ]
    caption = "Rising load and falling wind or solar add to the month's largest ramp, which the dot marks."
    spec = {"encoding": {"x": MONTH_AXIS}, "layer": layers}
    return Chart("What load, wind and solar each add", adds.unpivot(index=["month", "ramp_mw"]), spec, caption)


def _draw_start_hours(built: ReportContext) -> Chart:
    rows = built.table("flex_start_hours").with_columns(MONTH_NAME)
    shade = {"field": "days", "type": "quantitative", "legend": None, "scale": {"domain": [0, 31]}}
    ink = {"condition": {"test": "datum.days > 17", "value": "white"}, "value": "#1b2733"}
    spec = {
        "encoding": {"x": MONTH_AXIS, "y": {"field": "hour_ending", "type": "ordinal", "title": "Hour ending"}},
        "layer": [
            {"mark": "rect", "encoding": {"color": shade}},
            {"mark": "text", "encoding": {"text": {"field": "days"}, "color": ink}},
        ],
    }
    caption = "Days by the hour in which their primary ramp starts. Hours without any are left out."
    return Chart("When ramps start", rows, spec, caption)
