"""From ramps to the monthly need, its categories and the must-offer window."""

from datetime import date

from firmcap.schemas.flex import columns
from firmcap.schemas.flex.columns import Forecast, Study
from firmcap.schemas.table import Instant, column


class FlexDailyRamps(Forecast):
    """Each day's largest three-hour rise in net load, and the largest that does not overlap it."""

    trade_date: date = column()
    ramp_start: Instant = column("Start of the primary ramp, UTC.")
    ramp_mw: float = column("The primary ramp, MW.")
    secondary_start: Instant = column("Start of the secondary ramp, UTC.", nullable=True)
    secondary_ramp_mw: float = column("The secondary ramp, MW.", nullable=True)

    class Config:
        name = "flex_daily_ramps"
        metadata = {"key": ["study_year", "forecast_year", "trade_date"]}


class FlexMonthlyRamps(Forecast):
    """Each month's largest ramp, and what load, wind and solar each add to it."""

    month: int = columns.month()
    season: str = columns.season()
    ramp_start: Instant = column("Start of the month's largest ramp, UTC.")
    ramp_mw: float = column("That ramp: load_mw less wind_mw and solar_mw.")
    load_mw: float = column("Change in load over the ramp, MW.")
    wind_mw: float = column("Change in wind output over the ramp, MW.")
    solar_mw: float = column("Change in solar output over the ramp, MW.")
    start_load_mw: float = column("Load at the ramp's start, MW.")
    secondary_ramp_mw: float = column("The month's largest secondary ramp, MW.", nullable=True)
    base_share: float = columns.share("The month's own base share. Empty without a rise.", nullable=True)
    peak_load_mw: float = column("The month's highest forecast load in any interval, MW.")
    coverage: float = columns.share("The share of the month's intervals that have a net load.")

    class Config:
        name = "flex_monthly_ramps"
        metadata = {"key": ["study_year", "forecast_year", "month"]}


class FlexCategories(Forecast):
    """The share of the need in each category, by season."""

    season: str = columns.season()
    months: int = column("How many studied months the season has.", ge=1)
    base_share: float = columns.share("The least share that must be base flexibility.")
    peak_share: float = columns.share("What base and super-peak leave for peak flexibility.")
    super_peak_share: float = columns.share("The largest share that may be super-peak flexibility.")

    class Config:
        name = "flex_categories"
        metadata = {"key": ["study_year", "forecast_year", "season"]}


class FlexNeed(Forecast):
    """The system's flexible capacity need in each month."""

    month: int = columns.month()
    ramp_start: Instant = column("Start of the month's largest three-hour ramp, UTC.")
    ramp_mw: float = column("That ramp, MW.")
    secondary_ramp_mw: float = column("The month's largest secondary ramp, MW.", nullable=True)
    reserve_mw: float = column("The larger of the contingency and the share of peak load, MW.", ge=0)
    epsilon_mw: float = column("The error term, MW.")
    need_mw: float = column("Ramp plus reserve plus epsilon, MW.")
    base_mw: float = column("The need in the base category, MW.")
    peak_mw: float = column("The need in the peak category, MW.")
    super_peak_mw: float = column("The need in the super-peak category, MW.")

    class Config:
        name = "flex_need"
        metadata = {"key": ["study_year", "forecast_year", "month"]}


class FlexStartHours(Study):
    """The study year's days, counted by the hour in which their primary ramp starts."""

    month: int = columns.month()
    hour_ending: int = column(ge=1, le=25)
    days: int = column("Days whose primary ramp starts in this hour.", ge=1)

    class Config:
        name = "flex_start_hours"
        metadata = {"key": ["study_year", "month", "hour_ending"]}


class FlexMustOffer(Study):
    """For each season, the hours that cover most minutes of the daily primary ramps, and the adopted ones."""

    season: str = columns.season()
    first_hour_ending: int = column("First hour of the suggested window.", ge=1, le=24)
    last_hour_ending: int = column("Last hour of the suggested window.", ge=1, le=24)
    suggested_share: float = columns.share("The share of ramp minutes inside the suggested window.")
    adopted_window: str = column("The adopted hours, such as HE16-20; several if months differ.", nullable=True)
    adopted_share: float = columns.share("The share of ramp minutes inside the adopted hours.")

    class Config:
        name = "flex_must_offer"
        metadata = {"key": ["study_year", "season"]}
