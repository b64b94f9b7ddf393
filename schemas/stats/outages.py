"""Statistics that need only the resources and their outage records."""

from functools import partial

import polars as pl

from firmcap.schemas.stats.columns import fraction
from firmcap.schemas.table import FUELS, OUTAGE_TYPES, SEASONS, Instant, Table, column

STUDY_WINDOWS = ("long_range", "mid_range", "short_range", "late")

_rate = partial(fraction, "The forced outage rate, as a fraction: outage_mwh over capacity_mwh.")
_rate_he20 = partial(fraction, "The rate in hour ending 20 alone.")
_hours = partial(column, "The covered hours that stand behind the figure.", gt=0)
_hours_he20 = partial(column, "The covered hours that stand behind rate_he20.", gt=0)
_outage_mwh = partial(
    column, "Each hour's highest forced and urgent curtailment, added over hours and resources.", ge=0
)
_capacity_mwh = partial(column, "The fuel's Pmax in service, added over the hours.", gt=0)


class ForcedOutageHours(Table):
    """Each fuel's forced and urgent outages in every covered hour, of any nature of work."""

    year: int = column()
    month: int = column()
    season: str = column(isin=SEASONS)
    trade_date: pl.Date = column()
    hour_ending: int = column()
    hour_start: Instant = column()
    fuel: str = column(isin=FUELS)
    outage_mw: float = column("Each resource's highest curtailment in the hour, capped at Pmax, added.", ge=0)
    capacity_mw: float = column("The fuel's Pmax in service, MW.", gt=0)

    class Config:
        name = "forced_outage_hours"
        metadata = {"key": ["fuel", "hour_start"]}


class ForcedOutageRates(Table):
    """The forced outage rate of each fuel, by month."""

    year: int = column()
    month: int = column()
    fuel: str = column(isin=FUELS)
    rate: float = _rate()
    rate_he20: float = _rate_he20()
    hours: int = _hours()
    hours_he20: int = _hours_he20()
    outage_mwh: float = _outage_mwh()
    capacity_mwh: float = _capacity_mwh()

    class Config:
        name = "forced_outage_rates"
        metadata = {"key": ["year", "month", "fuel"]}


class ForcedOutageRatesBySeason(Table):
    """The forced outage rate of each fuel in the peak and the off-peak months of a calendar year."""

    year: int = column()
    season: str = column(isin=SEASONS)
    fuel: str = column(isin=FUELS)
    rate: float = _rate()
    rate_he20: float = _rate_he20()
    hours: int = _hours()
    hours_he20: int = _hours_he20()
    outage_mwh: float = _outage_mwh()
    capacity_mwh: float = _capacity_mwh()

    class Config:
        name = "forced_outage_rates_by_season"
        metadata = {"key": ["year", "season", "fuel"]}


class ForcedOutageRatesByYear(Table):
    """The forced outage rate of each fuel over all the covered hours of a calendar year."""

    year: int = column()
    fuel: str = column(isin=FUELS)
    rate: float = _rate()
    rate_he20: float = _rate_he20()
    hours: int = _hours()
    hours_he20: int = _hours_he20()
    outage_mwh: float = _outage_mwh()
    capacity_mwh: float = _capacity_mwh()

    class Config:
        name = "forced_outage_rates_by_year"
        metadata = {"key": ["year", "fuel"]}


class ForcedOutageRatesByAssessmentYear(Table):
    """The forced outage rate of each fuel from November to April and from May to October, in stats.rate_years years."""

    year: int = column("The year that was built: the last of the assessment years.")
    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    fuel: str = column(isin=FUELS)
    rate: float = _rate()
    rate_he20: float = _rate_he20()
    hours: int = _hours()
    outage_mwh: float = _outage_mwh()
    capacity_mwh: float = _capacity_mwh()
    capacity_he20_mwh: float = column("The part of capacity_mwh in hour ending 20.", gt=0)

    class Config:
        name = "forced_outage_rates_by_assessment_year"
        metadata = {"key": ["year", "assessment_year", "season", "fuel"]}


class ForcedOutageRatesPooled(Table):
    """The forced outage rate of each fuel over the covered hours of those assessment years together."""

    year: int = column("The year that was built: the last of the assessment years.")
    season: str = column("peak, off_peak, or all for both.", isin=(*SEASONS, "all"))
    fuel: str = column(isin=FUELS)
    first_assessment_year: int = column("The oldest of the years in which the fuel has covered hours.")
    last_assessment_year: int = column("The newest of them.")
    rate: float = _rate()
    rate_he20: float = _rate_he20()
    hours: int = _hours()
    outage_mwh: float = _outage_mwh()
    capacity_mwh: float = _capacity_mwh()

    class Config:
        name = "forced_outage_rates_pooled"
        metadata = {"key": ["year", "season", "fuel"]}


class ForcedOutageRatesByDay(Table):
    """The forced outage rate of each fuel on each covered day."""

    year: int = column()
    trade_date: pl.Date = column()
    fuel: str = column(isin=FUELS)
    rate: float = _rate()
    rate_he20: float = _rate_he20()
    hours: int = _hours()
    outage_mwh: float = _outage_mwh()
    capacity_mwh: float = _capacity_mwh()

    class Config:
        name = "forced_outage_rates_by_day"
        metadata = {"key": ["trade_date", "fuel"]}


class ForcedOutageRatesByHour(Table):
    """How each fuel's hourly forced outage rate varies from day to day, for each hour ending."""

    year: int = column()
    fuel: str = column(isin=FUELS)
    hour_ending: int = column()
    mean_rate: float = fraction("The mean of the hourly rates.")
    std_rate: float = fraction("Their sample standard deviation; empty for a single hour.", nullable=True)
    min_rate: float = fraction("The least of them.")
    max_rate: float = fraction("The greatest of them.")
    hours: int = _hours()

    class Config:
        name = "forced_outage_rates_by_hour"
        metadata = {"key": ["year", "fuel", "hour_ending"]}


class ForcedOutageRatesByNature(Table):
    """Each month's forced outage rate, split by nature of work."""

    year: int = column()
    month: int = column()
    fuel: str = column(isin=FUELS)
    nature_of_work: str = column()
    rate: float = fraction("This nature's part of the rate. The parts add up to the month's rate.")
    share: float = fraction("The same part, as a share of the month's rate. The shares add up to 1.")
    hours: int = _hours()
    outage_mwh: float = _outage_mwh()

    class Config:
        name = "forced_outage_rates_by_nature"
        metadata = {"key": ["year", "month", "fuel", "nature_of_work"]}


class UseLimitedShares(Table):
    """The share of gas Pmax that is use-limited, as a mean over each month's covered hours."""

    year: int = column()
    month: int = column()
    gas_mw: float = column("Gas Pmax in service, MW.", gt=0)
    use_limited_mw: float = column(
        "The use-limited part, MW; empty when no gas resource gives use_limited.", ge=0, nullable=True
    )
    share: float = fraction("use_limited_mw over gas_mw.", nullable=True)
    hours: int = _hours()

    class Config:
        name = "use_limited_shares"
        metadata = {"key": ["year", "month"]}


class OutageTimeliness(Table):
    """The study window in which each outage was submitted, for outages of any year with a submission time."""

    outage_id: str = column()
    resource_id: str = column("The resource that the outage takes first.")
    outage_type: str = column("The type of its first segment.", isin=OUTAGE_TYPES)
    year: int = column("The calendar year in which the outage starts.")
    start: Instant = column("The start of its first segment, UTC.")
    submitted_at: Instant = column("Its earliest submission time, UTC.")
    notice_days: float = column("Days on the Pacific clock from submission to start; negative if after.")
    study_window: str = column("long_range, mid_range, short_range or late.", isin=STUDY_WINDOWS)
    short_notice: bool = column("It was submitted no more than timeliness.short_notice_days ahead.")
    flagged: bool = column("It is planned, and late or at short notice.")

    class Config:
        name = "outage_timeliness"
        metadata = {"key": ["outage_id"]}
