"""Making and storing `meter_hours`, a few resources at a time."""

from collections.abc import Iterator
from datetime import date
from itertools import islice

import numpy as np
import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.steps import Parts
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.methods.qc.meter import Grid, sum_to_hours
from firmcap.pipeline.methods.qc.methods import meter_years
from firmcap.pipeline.methods.qc.proxies import Calendar
from firmcap.schemas.qc import STATUSES, MeterHours
from firmcap.schemas.table import shape

_RESOURCES_A_PART = 25
_NIGHT_HOURS, _NIGHT_SHARE = (23, 24, 1, 2, 3, 4), 0.02
# No plant draws this share of its Pmax, unless it pumps.
_STATION_LOAD_SHARE = 0.25


def meter_span(context: StepContext) -> tuple[date, date]:
    """The first and last day of the meter years."""
    years = meter_years(context)
    return date(years[0], 1, 1), date(years[-1], 12, 31)


def store_meter_hours(context: StepContext) -> Parts:
    """Stores `meter_hours` in parts. Its keys are unique by construction, so only the values are validated."""
    fleet = context.sql("from metered_resources order by resource_id").pl()
    if fleet.is_empty():
        return Parts([], 0)
    hours = _mark_hours(context)
    grid = sum_to_hours(context, fleet, hours)
    fleet = fleet.with_columns(has_rows=grid.minutes.any(axis=1))
    _check_coverage(context, fleet, hours)
    _warn_of_silent_meters(context, fleet, grid)
    _warn_of_odd_meters(context, fleet, hours, grid)
    parts, rows = [], 0
    series = _fill_series(context, fleet, hours, grid)
    while frames := list(islice(series, _RESOURCES_A_PART)):
        frame = pl.concat(frames).select(shape(MeterHours).dtypes.names()).rechunk()
        MeterHours.validate(frame)
        draft = context.store.draft()
        frame.write_parquet(draft, compression="lz4")
        parts.append(Part(context.store.put(draft)))
        rows += frame.height
    return Parts(parts, rows)


def _mark_hours(context: StepContext) -> pl.DataFrame:
    hours = calendar.hours(*meter_span(context))
    list_year = pl.lit(context.year, pl.Int64)
    included = hours.with_columns(year=list_year).select(calendar.in_windows(context.rule("qc.included_hours")))
    covered = context.sql("select trade_date from covered_days").pl().to_series()
    return hours.with_columns(
        compliance_year=list_year,
        included=included.to_series(),
        covered=pl.col("trade_date").is_in(covered.implode()),
    )


def _fill_series(context: StepContext, fleet: pl.DataFrame, hours: pl.DataFrame, grid: Grid) -> Iterator[pl.DataFrame]:
    clock = Calendar(hours, context.rule("qc.latest_start_day"))
    outages = context.select("qc/proxy_spans", first_hour=hours["hour"][0]).pl()
    spans = outages.partition_by("resource_id", as_dict=True, include_key=False)
    covered, statuses = hours["covered"].to_numpy(), pl.Series(STATUSES)
    for row, resource in enumerate(fleet.iter_rows(named=True)):
        if not resource["has_rows"]:
            continue
        own = spans.get((resource["resource_id"],))
        metered = np.where(grid.minutes[row] == 60, grid.mwh[row], np.nan)
        mwh, status = clock.fill(
            metered,
            started=clock.find_started(grid.mwh[row], grid.produced_before[row]),
            covered=covered | (resource["qc_class"] == "hydro"),
            marked=clock.mark(np.empty((0, 2), np.int64) if own is None else own.to_numpy()),
        )
        yield hours.with_columns(
            resource_id=pl.lit(resource["resource_id"]),
            status=statuses.gather(status),
            metered_mwh=pl.Series(metered, nan_to_null=True),
            mwh=pl.Series(mwh, nan_to_null=True),
        )


def _check_coverage(context: StepContext, fleet: pl.DataFrame, hours: pl.DataFrame) -> None:
    """Asks for outage coverage, since any hour without it could be one that takes a proxy value. Hydro takes none."""
    resources = fleet.filter("has_rows", pl.col("qc_class") != "hydro")["resource_id"].to_list()
    days = hours.filter(~pl.col("covered"))["trade_date"].unique()
    if not resources or days.is_empty():
        return
    first, last = meter_span(context)
    if not hours["covered"].any():
        raise FirmcapError(
            f"The outages feed covers no day from {first} to {last}. It is needed for the proxy values in the "
            f"meter data of {some(resources)}. Put its files in inputs/outages/; if there were no outages, a "
            "file with the header alone, under another name than template.csv, says so. If the files are there and "
            f"cover these days, say so in firmcap.toml under [coverage]: outages = [[{first}, {last}]]"
        )
    context.warn(
        f"The outages feed does not cover {calendar.describe_days(days)}. The meter data of these days is "
        f"left out of the QC of {some(resources)}. Add the outage reports, or extend coverage.outages."
    )


def _warn_of_silent_meters(context: StepContext, fleet: pl.DataFrame, grid: Grid) -> None:
    first, last = meter_span(context)
    produced = pl.Series((grid.mwh.max(axis=1) > 0) | grid.produced_before)
    for finding, which in (
        (f"have no meter data from {first} to {last}", ~fleet["has_rows"]),
        (f"have no meter value above zero up to {last}", fleet["has_rows"] & ~produced),
    ):
        if names := fleet.filter(which, "counted_by_meter")["resource_id"].to_list():
            context.warn(f"These resources {finding}, and count as new ones, by their class: {some(names)}.")


def _warn_of_odd_meters(context: StepContext, fleet: pl.DataFrame, hours: pl.DataFrame, grid: Grid) -> None:
    """Names meters that look wrong. Through the diversity benefit, one moves the QC of all wind and solar."""
    night = hours["hour_ending"].is_in(_NIGHT_HOURS).to_numpy().astype(float)
    total = grid.mwh.sum(axis=1)
    nocturnal = pl.Series((total > 0) & (grid.mwh @ night > _NIGHT_SHARE * total))
    if names := fleet.filter(nocturnal, qc_class="solar")["resource_id"].to_list():
        context.warn(
            f"These solar meters show output at night: {some(names)}. If a file's times are UTC without an offset, "
            'give it time_zone = "UTC" under [[inputs.files]].'
        )
    drawing = pl.Series(grid.mwh.min(axis=1) < -_STATION_LOAD_SHARE * fleet["largest_pmax_mw"].to_numpy())
    if names := fleet.filter(drawing, pl.col("qc_class") != "hydro")["resource_id"].to_list():
        context.warn(
            f"These meters have hours far below zero, which count as written: {some(names)}. "
            "If a value such as -99 marks a gap, leave it blank."
        )
