"""Federal holidays, and the business days that they leave."""

from collections.abc import Iterable
from datetime import date

import polars as pl


def federal_holidays(years: Iterable[int]) -> list[date]:
    """The federal holidays in these years, with the weekdays on which weekend ones are observed."""
    import holidays

    return sorted(holidays.country_holidays("US", years=list(years), observed=True))


def is_business_day(day: pl.Expr, years: Iterable[int]) -> pl.Expr:
    """Whether a day in one of `years` is a weekday and no federal holiday."""
    return day.dt.is_business_day(holidays=federal_holidays(years))
