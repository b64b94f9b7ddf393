"""Outage records made fit to add up, and the days on which they can be trusted."""

import polars as pl

from firmcap.schemas.table import OUTAGE_TYPES, Instant, Table, column


class CoveredDays(Table):
    """The days that the outage records cover. Any other day is unknown, never free of outages."""

    trade_date: pl.Date = column()
    reported: bool = column("A report of this date was read. Otherwise coverage.outages vouches for the day.")

    class Config:
        name = "covered_days"
        metadata = {"key": ["trade_date"]}


class OutageSegments(Table):
    """What is left of the outage records once revisions are applied. No two rows of one outage overlap."""

    resource_id: str = column()
    outage_id: str = column()
    start: Instant = column("Start of the segment, UTC.")
    end: Instant = column("End of the segment, UTC, not included.")
    outage_type: str = column(isin=OUTAGE_TYPES)
    nature_of_work: str = column()
    curtailment_mw: float = column("MW that the segment takes, before the cap at Pmax.", gt=0)
    iso_initiated: bool = column("The ISO started this unit test.")
    source_file: str = column()
    source_line: int = column()

    class Config:
        name = "outage_segments"
        metadata = {"key": ["resource_id", "outage_id", "start"]}
