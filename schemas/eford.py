"""The CPUC staff's forced outage rate in the hours of demand (EFORd): by hour, by year, pooled, and by outage."""

import polars as pl

from firmcap.schemas.table import Instant, Table, column


class _Season(Table):
    compliance_year: int = column()
    season: str = column("summer (eford.summer_months) or non_summer.", isin=("summer", "non_summer"))


class EfordHours(_Season):
    """The availability assessment hours of the calendar years that the EFORd asks for."""

    hour_start: Instant = column()
    year: int = column()
    trade_date: pl.Date = column()
    covered: bool = column("The outage records cover the day.")
    counted: bool = column("The day is covered, and so is coverage.min_share of that year's season.")

    class Config:
        name = "eford_hours"
        metadata = {"key": ["compliance_year", "hour_start"]}


class EfordTerms(_Season):
    """Each year's part in a resource's EFORd."""

    resource_id: str = column()
    year: int = column()
    basis: str = column(
        "own (in service for some of the season), or else the group whose mean stands in: technology or fuel.",
        isin=("own", "technology", "fuel"),
    )
    hours: int = column("Counted hours in service, and group_hours.", ge=1)
    capacity_mwh: float = column("Pmax summed over those hours, MWh.", gt=0)
    outage_mwh: float = column("Counting outages in those hours, capped at Pmax, and group_mwh, MWh.", ge=0)
    eford: float = column("outage_mwh over capacity_mwh.", ge=0, le=1)
    annual_eford: float = column(
        "The same over both seasons of the year, without eford.unranked_natures. It decides which year is worst.",
        ge=0,
        le=1,
    )
    dropped: bool = column("The year is the resource's worst, and does not count.")
    weight: float = column("The year's share of the capacity_mwh that count.", ge=0, le=1)
    group_hours: int = column("Counted hours before it was in service, which take its group's rate.", ge=0)
    group_mwh: float = column("Pmax × group_hours × that rate, MWh.", ge=0)
    grouped_by: str = column("What makes the group: technology or fuel.", nullable=True, isin=("technology", "fuel"))
    group_name: str = column("That technology or fuel.", nullable=True)

    class Config:
        name = "eford_terms"
        metadata = {"key": ["compliance_year", "season", "resource_id", "year"]}


class EfordFactors(_Season):
    """The EFORd of each resource that is counted by it."""

    resource_id: str = column()
    years_counted: int = column("The years that it rests on, without any that is dropped.", ge=1)
    own_years: int = column("Of those, the ones in which the resource was in service.", ge=0)
    eford: float = column("Outage MWh over capacity MWh in those years.", ge=0, le=1)
    grouped_by: str = column("Whose mean it takes before its start: its technology's or its fuel's.", nullable=True)

    class Config:
        name = "eford_factors"
        metadata = {"key": ["compliance_year", "season", "resource_id"]}


class EfordImpacts(_Season):
    """Each outage's part of the EFORd. The hours that take a group's mean have a row of their own."""

    resource_id: str = column()
    outage_id: str = column("The outage's ID, or '(technology mean)' or '(fuel mean)'.")
    nature_of_work: str = column("The nature of work under which the outage cost most.")
    factor_lost: float = column("What the outage adds to the EFORd.", ge=0)

    class Config:
        name = "eford_impacts"
        metadata = {"key": ["compliance_year", "season", "resource_id", "outage_id"]}
