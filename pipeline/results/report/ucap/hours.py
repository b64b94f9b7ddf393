"""When supply was tight: the cushion, and the assessment hours that it picks."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import ORANGE, YEAR_COLOURS, Block, Chart, Col, Grid, Text
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext

_OTHER_HOURS = {
    "given": "the hours that the critical_hours feed selects, on the days with outage records",
    "aah": "the availability assessment hours (AAH) of the days with outage records",
}
_SEASONS = {"peak": "Peak season, May to October", "off_peak": "Off-peak season, November to April"}
_HOURS = {"field": "hour", "title": "Hour ending, Pacific time", "axis": {"values": [1, *range(3, 25, 3)]}}
_CUSHION = {"field": "cushion_mw", "type": "quantitative", "title": "Supply cushion, MW"}
_COLUMNS = (
    Col("label", "Season"),
    Col("hours", "Hours", ",d", minor=True),
    Col("usable", "Usable", ",d", minor=True),
    Col("usable_share", "Usable share", ".1%"),
    Col("assessed", "Assessed", ",d"),
    Col("cutoff_mw", "Cushion at the cut, MW", ",.0f"),
    Col("least_mw", "Least cushion, MW", ",.0f"),
    Col("tightest", "Tightest hour", minor=True),
)


@section("nqc", 30, "Assessment hours")
def assessment_hours(built: ReportContext) -> Iterator[Block]:
    if not built.has("assessment_hours"):
        return
    busiest = _busiest(dict(built.select("report/ucap/by_hour").fetchall()))
    seasons = built.select("report/ucap/seasons")
    if built.rule("ucap.hours") != "cushion":
        yield Text(f"Availability is measured in {_OTHER_HOURS[built.rule('ucap.hours')]}. {busiest}")
        yield Grid("The seasons behind this list", seasons, _COLUMNS[:5])
        return
    share = built.rule("ucap.assessment_share")
    yield Text(
        f"Availability is measured in the {share * 100:g}% of each season's usable hours with the smallest supply "
        f"cushion: shown capacity less outages, net load and reserves. {busiest}"
    )
    curve = built.select("report/ucap/duration_curve").pl()
    yield from (_duration_curve(curve, season, share) for season in _SEASONS if season in curve["season"])
    yield _daily_shape(built)
    yield Grid("The seasons behind this list", seasons, _COLUMNS)
    if built.has("hours_agreement"):
        yield from _agreement(built.select("report/ucap/agreement").pl())


def _agreement(rows: pl.DataFrame) -> Iterator[Block]:
    """How far the cushion's hours are those of the `critical_hours` feed, in the seasons for which it has any."""
    compared = rows.drop_nulls("share")
    shares = ", ".join(f"{number(share, '.1%')} in {label}" for label, share in compared["label", "share"].rows())
    yield Text(
        f"The share of the cushion's hours that the critical_hours feed selects too: {shares}."
        if shares
        else "The critical_hours feed selects no hour of these seasons, so nothing is compared."
    )
    columns = [Col("label", "Season"), Col("assessment_hours", "By the cushion", ",d")]
    columns += [Col("given_hours", "Given", ",d"), Col("shared_hours", "In both", ",d")]
    yield Grid("The cushion's hours against the given ones", rows, [*columns, Col("share", "Share in both", ".1%")])


def _busiest(hours: dict[int, int]) -> str:
    within = {first: sum(hours.get(first + step, 0) for step in range(5)) for first in range(1, 21)}
    first = max(within, key=within.__getitem__)
    total = sum(hours.values())
    return (
        f"Of these {total:,} hours, {number(within[first] / total, '.0%')} fall in hours ending {first} to {first + 4}."
    )


def _duration_curve(curve: pl.DataFrame, season: str, share: float) -> Chart:
    years = {"field": "assessment_year", "type": "nominal", "title": None, "sort": "descending"}
    x = {"type": "quantitative", "title": "Share of usable hours, tightest first", "axis": {"format": "%"}}
    # Both seasons get the same scale, so that they can be compared by eye.
    ends = curve.select(low=pl.min("cushion_mw").clip(None, 0), high=pl.max("cushion_mw").clip(0)).row(0)
    # These two layers are drawn once, and not for each row.
    once = {"transform": [{"aggregate": [{"op": "count", "as": "points"}]}], "encoding": {"x": {**x, "datum": 0}}}
    band = {**once, "mark": {"type": "rect", "color": ORANGE, "opacity": 0.16}}
    band["encoding"] = {"x": {**x, "datum": 0}, "x2": {"datum": share}}
    label = {**once, "mark": {"type": "text", "text": "Assessed", "align": "left", "dx": 5, "y": 12}}
    lines = {
        "mark": {"type": "line", "strokeWidth": 2},
        "encoding": {
            "x": {**x, "field": "share"},
            "y": {**_CUSHION, "scale": {"domain": ends, "nice": True}},
            "color": {**years, "scale": {"range": YEAR_COLOURS}},
            "strokeDash": years,
        },
    }
    caption = "The cushion's duration curve for each assessment year. The shaded hours are assessed."
    return Chart(_SEASONS[season], curve.filter(season=season), {"layer": [band, label, lines]}, caption)


def _daily_shape(built: ReportContext) -> Chart:
    seasons = {"field": "season", "title": None}
    encoding = {
        "x": {**_HOURS, "type": "quantitative", "scale": {"domain": [1, 24], "nice": False}},
        "y": _CUSHION,
        "color": seasons,
        "strokeDash": seasons,
    }
    spec = {"mark": {"type": "line", "strokeWidth": 2}, "encoding": encoding}
    rows = built.select("report/ucap/daily_shape")
    return Chart("The cushion through the day", rows, spec, "The mean of all usable hours.")
