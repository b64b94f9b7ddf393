"""From a grid to a feed's columns. To add a layout, give it a module and a place in `_LAYOUTS`."""

from collections.abc import Callable, Iterator

from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.layouts import (
    capability_list,
    corrections,
    ems,
    hour_columns,
    month_columns,
    oasis,
    outage_report,
    outlook,
    outlook_history,
    plain,
    settlement_meter,
    supply_plan,
)

# A layout gives None for a grid that is not laid out its way.
Layout = Callable[[Grid, FileContext], Iterator[Chunk] | None]

# Tried in this order, before the plain layout.
_LAYOUTS: dict[str, tuple[Layout, ...]] = {
    "resources": (capability_list.read,),
    "corrections": (corrections.read,),
    "outages": (outage_report.read,),
    "showings": (supply_plan.read,),
    "meter": (settlement_meter.read,),
    "system_load": (outlook.read, outlook_history.read, oasis.read, ems.read),
    "declared_qc": (month_columns.read,),
    "load_forecast": (oasis.read,),
    **dict.fromkeys(("lse_forecast", "ver_profiles", "load_impacts"), (hour_columns.read,)),
}


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    """The grid's rows in the first layout that fits it."""
    layouts = (*_LAYOUTS.get(context.feed.name, ()), plain.read)
    return next((found for layout in layouts if (found := layout(grid, context)) is not None), None)
