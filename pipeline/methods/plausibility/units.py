"""Values that are a thousand times too small or too large."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_days
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.methods.plausibility.files import name_files

# GW read as MW give a thousandth of Pmax, and real outage reports reach 2.4 times Pmax.
_YEAR_SHARE, _FILE_SHARE = 1 / 100, 1 / 300
# The ISO's load lies between 13,000 and 53,000 MW. The band leaves room for a study of a smaller system.
_LOAD_MW = (100, 200_000)
# For each system-wide series: its least and most monthly peak in MW, and as a share of the load's.
_BANDS = [
    ("load_mw", *_LOAD_MW, None, None),
    ("the forecast", *_LOAD_MW, 1 / 10, 10),
    ("wind_mw", None, None, 1 / 500, 3),
    ("solar_mw", None, None, 1 / 500, 3),
    ("the reserves", None, None, 1 / 1000, 1),
]
_AMOUNTS = {
    "outages": "curtailment_mw",
    "showings": "shown_mw",
    "declared_qc": "qc_mw",
    "dispatches": "dispatched_mw",
    "transmission_cuts": "cut_mw",
    "load_impacts": "impact_mw",
}
_NEVER_ZERO = "It is used as read. Leave a missing value blank, never 0."


def _if_in(unit: str) -> str:
    return f'If the file is in {unit}, set unit = "{unit}" for it under [[inputs.files]].'


def small_series(context: StepContext, feed: str) -> Iterator[str]:
    """Resources whose meter, bids or limits never come near their Pmax."""
    shares = {"year_share": _YEAR_SHARE, "file_share": _FILE_SHARE}
    if found := context.select("plausibility/small_series", **shares, zero_is_small=feed == "meter").fetchall():
        told = [f"{name} ({mw:z.3g} MW against {pmax:g} in {some(years)})" for name, mw, pmax, years, _ in found]
        yield (
            f"{name_files(found, 5)}: the highest value is under a "
            f"hundredth of Pmax for {some(told)}. {_if_in('GWh' if feed == 'meter' else 'GW')} Or check the Pmax."
            + (" Output must be positive: check the sign." if any(mw <= 0 for _, mw, *_ in found) else "")
        )


def dim_years(context: StepContext, feed: str) -> Iterator[str]:
    """Wind and solar meters with a year far below their others, as quarter hours taken for hours would be."""
    if found := context.select("plausibility/dim_years", year_share=_YEAR_SHARE).fetchall():
        told = [f"{name} ({share:.0%} in {year}, against {best:.0%})" for name, year, share, best, _ in found]
        yield (
            f"{name_files(found, 5)}: a year's highest share of Pmax is "
            f"under a third of another's for {some(told)}. Check the file's unit and interval_minutes. If the plant "
            "was smaller then, give that Pmax with effective_from."
        )


def large_meters(context: StepContext, feed: str) -> Iterator[str]:
    """Meters far above Pmax. QC refuses those that it counts from."""
    if found := context.select("plausibility/large_meters", ratio=context.rule("qc.max_output_ratio")).fetchall():
        told = [f"{name} ({mw:,.0f} MW against {pmax:g})" for name, mw, pmax, _ in found]
        yield (
            f"{name_files(found, 5)}: output is far above Pmax for "
            f"{some(told)}. {_if_in('kWh')} A build that counts these resources from their meters will refuse them."
        )


def small_files(context: StepContext, feed: str) -> Iterator[str]:
    """Files without one value of any size. A single derate or showing may well be small."""
    context.alias("amounts", f"select resource_id, source_file, max({_AMOUNTS[feed]}) as mw from {feed} group by all")
    if found := context.select("plausibility/small_files", share=_FILE_SHARE).fetchall():
        told = [f"{file} (at most {mw:.3g} MW against {pmax:g}, for {name})" for file, name, mw, pmax in found]
        yield (
            f"{some(told, 5)}: every {_AMOUNTS[feed]} is under a hundredth of its resource's Pmax. {_if_in('GW')} "
            "Or check that pmax_mw is not in kW."
        )


def cut_values(context: StepContext, feed: str) -> Iterator[str]:
    """Files that may be cut in their last value, where only the resource's Pmax can show it."""
    column = _AMOUNTS[feed]
    if cells := [cell[:2] for cell in context.records(feed)[0].facts.get("last_cells", ()) if cell[2] == column]:
        context.register("cells", pl.DataFrame(cells, ["source_file", "source_line"], orient="row"))
        context.alias("last_rows", f"select *, {column} mw from {feed} join cells using (source_file, source_line)")
        for file, line, name, mw, pmax in context.select("plausibility/cut_values", share=_YEAR_SHARE).fetchall():
            yield (
                f"{file}, line {line}: the last line has no line break and its last value, {mw:g}, is out of keeping "
                f"with the Pmax of {name}, {pmax:g} MW, so the file may be cut short. Download or save it again. "
                "If the value is right, end the line with a line break."
            )


def odd_levels(context: StepContext, feed: str) -> Iterator[str]:
    """Load, wind, solar and reserves that are out of proportion to the system, or to their other months."""
    bounds = dict.fromkeys(("least_mw", "most_mw", "least_share", "most_share"), pl.Float64)
    context.register("bands", pl.DataFrame(_BANDS, {"series": pl.String, **bounds}, orient="row"))
    found = context.select("plausibility/odd_levels", least_load_mw=_LOAD_MW[0], most_load_mw=_LOAD_MW[1])
    for series, too_high, mw, days, files in found.fetchall():
        yield (
            f"{some(files, 5)}: the peak of {series} is {mw:,.6g} MW on {describe_days(days)}, far too "
            f"{'high' if too_high else 'low'} for the system. {_if_in('kW' if too_high else 'GW')}"
            + ("" if mw else f" {_NEVER_ZERO}")
            + (" If only this column is, convert it in the file." if feed == "system_load" else "")
        )


def days_of_zeros(context: StepContext, feed: str) -> Iterator[str]:
    """Whole days of 0 in a series that mostly has MW, as an export writes its gaps."""
    for series, days, files in context.select("plausibility/days_of_zeros").fetchall():
        yield f"{some(files, 5)}: {series} never rises above 0 on {describe_days(days)}. {_NEVER_ZERO}"


def odd_forecasts(context: StepContext, feed: str) -> Iterator[str]:
    """LSEs whose forecast is out of proportion to their showings, or to their other months."""
    for too_high, lses, files in context.select("plausibility/odd_forecasts").fetchall():
        side, unit = ("above", "kW") if too_high else ("below", "GW")
        yield (
            f"{some(files, 5)}: the forecast of {some(lses)} is over a hundred times {side} the MW shown, or the "
            f"other months'. {_if_in(unit)}"
        )
    for file, months in context.select("plausibility/zero_forecasts").fetchall():
        yield f"{file}: the forecast is 0 in every hour for {some(months)}, so nothing is required. Fill it in."
