"""The supply cushion and its tightest hours."""

import polars as pl

from firmcap.schemas.table import SEASONS, Instant, Table, column


class _Hour(Table):
    hour_start: Instant = column()
    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    trade_date: pl.Date = column()
    hour_ending: int = column(ge=1, le=25)


class SystemHours(_Hour):
    """Every hour of an assessment year, with what the feeds give for it. Empty means missing."""

    outages_covered: bool = column("The outage records cover the day.")
    shown_mw: float = column("Shown RA, MW. Empty on a day without any showing.", nullable=True, ge=0)
    net_load_mw: float = column("Net load, MW. Empty when load, wind or solar lacks over half the hour.", nullable=True)
    reserves_mw: float = column("Upward reserves, MW. Empty when over half the hour is missing.", nullable=True)
    usable: bool = column("Nothing is missing: the hour has a supply cushion, or is covered if that picks no hours.")

    class Config:
        name = "system_hours"
        metadata = {"key": ["hour_start"]}


class SupplyCushion(_Hour):
    """Shown capacity less outages, net load and reserves, for each usable hour."""

    shown_mw: float = column("System and local showings, wind and solar excluded, MW.", ge=0)
    planned_mw: float = column("Planned outages that cut into the showings, MW.", ge=0)
    opportunity_mw: float = column("Opportunity outages that cut into the showings, MW.", ge=0)
    urgent_mw: float = column("Urgent outages that cut into the showings, MW.", ge=0)
    forced_mw: float = column("Forced outages that cut into the showings, MW.", ge=0)
    net_load_mw: float = column("Load less wind and solar, MW.")
    reserves_mw: float = column("Regulation up, spinning and non-spinning reserves, MW.", ge=0)
    cushion_mw: float = column("What is left of the showings, MW. It can be negative.")

    class Config:
        name = "supply_cushion"
        metadata = {"key": ["hour_start"]}


class GivenHours(_Hour):
    """The hours of an assessment year that the critical_hours feed names."""

    selected: bool = column("The feed selects the hour.")

    class Config:
        name = "given_hours"
        metadata = {"key": ["hour_start"]}


class AssessmentHours(_Hour):
    """The hours in which availability is measured: each season's tightest, or those that ucap.hours names."""

    cushion_mw: float = column("The hour's supply cushion, MW. Empty unless that picks the hours.", nullable=True)
    rank: int = column("1 for the season's tightest hour. Empty likewise.", nullable=True, ge=1)

    class Config:
        name = "assessment_hours"
        metadata = {"key": ["hour_start"]}


class HoursAgreement(Table):
    """How far the hours of tightest cushion agree with those of the critical_hours feed."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    assessment_hours: int = column("The hours that the cushion picks.", ge=1)
    given_hours: int = column("The usable hours that the feed selects.", ge=1)
    shared_hours: int = column("The hours that are both.", ge=0)
    share: float = column("The shared hours over the assessment hours.", ge=0, le=1)

    class Config:
        name = "hours_agreement"
        metadata = {"key": ["assessment_year", "season"]}
