"""The fleet through time: who is in service when, and with which attributes."""

import polars as pl

from firmcap.schemas.table import FUELS, SEASONS, Table, column


class _Attributes(Table):
    resource_id: str = column()
    name: str = column("The resource's name.", nullable=True)
    fuel: str = column(isin=FUELS)
    pmax_mw: float = column(gt=0)
    cod: pl.Date = column("First day in service; empty if it always was.", nullable=True)
    dispatchable: bool = column("The ISO can dispatch it.")
    qf: bool = column("A qualifying facility.")
    use_limited: bool = column("A use-limited resource.")
    deliverability: str = column("full, partial or energy_only.", isin=("full", "partial", "energy_only"))
    deliverable_mw: float = column("Deliverable MW, where given.", nullable=True, ge=0)
    poi_mw: float = column("Limit at the point of interconnection, MW.", nullable=True, ge=0)
    scheduling_coordinator: str = column("The scheduling coordinator.", nullable=True)
    provider: str = column("The demand response provider.", nullable=True)
    pool_owner: str = column("An import's coordinator or a program's provider, whose record it shares.", nullable=True)
    local_area: str = column(nullable=True)
    service_area: str = column("The utility service area.", nullable=True)
    source_file: str = column()
    source_line: int = column()


class ResourcePeriods(_Attributes):
    """Each stretch of days in which a resource is in service with the same attributes."""

    from_day: pl.Date = column("First day of the period; 1900-01-01 if it has no start.")
    to_day: pl.Date = column("The day after its last; 2300-01-01 if it has no end.")
    from_hour: int = column("The start of from_day, in hours since 1970 UTC.")
    to_hour: int = column("The start of to_day, in hours since 1970 UTC.")

    class Config:
        name = "resource_periods"
        metadata = {"key": ["resource_id", "from_day"]}


class ResourceMonths(_Attributes):
    """Who is on the list in each month, with the attributes of its last day in service that month."""

    compliance_year: int = column()
    month: int = column(ge=1, le=12)
    season: str = column(isin=SEASONS)

    class Config:
        name = "resource_months"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}
