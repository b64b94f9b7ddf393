"""Summing the meter to hours: one pass, into a grid of resources by hours.

Memory follows the size of the grid, whatever the length, order or number of the files.
"""

from dataclasses import dataclass

import numpy as np
import numpy.typing as npt
import polars as pl

from firmcap.pipeline.core.context import CacheEntry, StepContext
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.methods.fleet.matching import match_to_fleet

Floats = npt.NDArray[np.float64]
Flags = npt.NDArray[np.bool_]

_BATCH_ROWS = 250_000
# As in meter_cells.sql: row 0 takes unknown IDs, row 1 the meters that do not count, and the fleet follows.
_UNKNOWN, _FIRST = 0, 2


@dataclass(frozen=True)
class Grid:
    """A row for each metered resource and a column for each hour."""

    mwh: Floats
    minutes: npt.NDArray[np.int32]
    # For each resource, whether it produced before the first hour.
    produced_before: Flags


def sum_to_hours(context: StepContext, fleet: pl.DataFrame, hours: pl.DataFrame) -> Grid:
    """The meter's sums for the rows of `metered_resources` and of `calendar.hours`. Refuses impossible ones."""
    # The sums are kept, since a new outage report or rule changes only what is made of them.
    sources = [record.digest for table in ("meter", "resource_periods") for record in context.records(table)]
    key = [sources, fleet["resource_id"].to_list(), hours["hour"][0], hours.height]
    [name] = context.cached(key, lambda: _store_sums(context, fleet, hours)).objects
    sums = pl.read_parquet(context.store.object_path(name), glob=False)
    mwh, minutes = (column.to_numpy().reshape(_FIRST + fleet.height, -1) for column in sums)
    del sums
    if minutes[_UNKNOWN].any():
        match_to_fleet(context, "meter")
    grid = Grid(mwh[_FIRST:, 1:], minutes[_FIRST:, 1:], mwh[_FIRST:, 0] > 0)
    _refuse_overlaps(context, grid, fleet, hours)
    _refuse_excess(context, grid, fleet, hours)
    return grid


def _store_sums(context: StepContext, fleet: pl.DataFrame, hours: pl.DataFrame) -> CacheEntry:
    """Reads the meter, and stores the grid row by row."""
    context.register("needed", fleet.select("resource_id").with_row_index("grid_row", _FIRST))
    context.view("qc/grid_rows")
    size = (_FIRST + fleet.height) * (1 + hours.height)
    mwh, minutes = np.zeros(size), np.zeros(size, np.int32)
    cells = context.select("qc/meter_cells", first_hour=hours["hour"][0], hours=hours.height)
    for batch in cells.to_arrow_reader(_BATCH_ROWS):
        cell, energy, length = (column.to_numpy() for column in batch.columns)
        np.add.at(mwh, cell, energy)
        np.add.at(minutes, cell, length)
    # Rounding takes out what the order of the rows did to the sums.
    mwh.round(9, out=mwh)
    draft = context.store.draft()
    pl.DataFrame({"mwh": mwh, "minutes": minutes}).write_parquet(draft, compression="lz4", statistics=False)
    return CacheEntry([context.store.put(draft)])


def _refuse_overlaps(context: StepContext, grid: Grid, fleet: pl.DataFrame, hours: pl.DataFrame) -> None:
    for row in np.flatnonzero(grid.minutes.max(axis=1) > 60)[:1].tolist():
        column = int(np.argmax(grid.minutes[row] > 60))
        resource, hour = fleet["resource_id"][row], hours.row(column, named=True)
        rows = context.select("qc/meter_rows", resource=resource, hour=hour["hour"]).pl()
        rows = rows.sort("interval_minutes", descending=True, maintain_order=True)
        places = [f"{r['place']} ({r['interval_minutes']} minutes)" for r in rows.iter_rows(named=True)]
        raise FirmcapError(
            f"Meter intervals of {resource} overlap on {hour['trade_date']}, hour ending {hour['hour_ending']}: "
            f"they add up to {grid.minutes[row, column]} minutes. See {some(places, most=3)}. "
            "Keep one series for each hour."
        )


def _refuse_excess(context: StepContext, grid: Grid, fleet: pl.DataFrame, hours: pl.DataFrame) -> None:
    limits = fleet["largest_pmax_mw"].to_numpy() * context.rule("qc.max_output_ratio")
    over = np.flatnonzero(np.maximum(grid.mwh.max(axis=1), -grid.mwh.min(axis=1)) > limits).tolist()
    if not over:
        return
    column = int(np.argmax(np.abs(grid.mwh[over[0]])))
    resource, hour = fleet.row(over[0], named=True), hours.row(column, named=True)
    mwh, pmax = grid.mwh[over[0], column], resource["largest_pmax_mw"]
    rows = context.select("qc/meter_rows", resource=resource["resource_id"], hour=hour["hour"]).pl()
    worst = rows.row(int(np.argmax(rows["mwh"].abs().to_numpy())), named=True)
    others = f" The same holds for {some(fleet['resource_id'][over[1:]].to_list())}." if over[1:] else ""
    raise FirmcapError(
        f"{worst['place']}, column mwh: {worst['mwh']:.10g} gives {resource['resource_id']} {mwh:,.10g} MWh on "
        f"{hour['trade_date']}, hour ending {hour['hour_ending']}, far above its Pmax of {pmax:g} MW.{others} "
        "The likely cause is kWh sent as MWh (divide by 1,000), or MW sent as an interval's MWh. Give the file its "
        "unit under [[inputs.files]], correct the values or the Pmax, or raise qc.max_output_ratio."
    )
