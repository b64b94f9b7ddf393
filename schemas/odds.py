"""The odds that an hour is an assessment hour, and what a day out is expected to cost."""

from firmcap.schemas.table import SEASONS, Table, column


class _Month(Table):
    compliance_year: int = column()
    month: int = column(ge=1, le=12)


class TightHourOdds(_Month):
    """How often each hour of each month was an assessment hour, over the years that the list weighs."""

    hour_ending: int = column("Pacific hour ending, 1 to 24. The repeated autumn hour counts as 2.", ge=1, le=24)
    odds: float = column("The share of usable hours that were assessed. Empty without any.", nullable=True, ge=0, le=1)
    usable_hours: int = column("The usable hours behind the odds.", ge=0)
    assumed_odds: float = column("The odds, or where they are empty, those of this hour in its season.", ge=0, le=1)

    class Config:
        name = "tight_hour_odds"
        metadata = {"key": ["compliance_year", "month", "hour_ending"]}


class DayOutCosts(_Month):
    """What one whole day out in each month of the next assessment year is expected to cost."""

    season: str = column(isin=SEASONS)
    factor_lost: float = column("The expected loss of that season's SAAF.", ge=0, le=1)
    assumed: bool = column("The month has no usable hour, and takes its season's odds.")

    class Config:
        name = "day_out_costs"
        metadata = {"key": ["compliance_year", "month"]}
