"""Feeds from which the position of each load-serving entity is computed."""

from firmcap.schemas.feeds import base, codes
from firmcap.schemas.feeds.base import Feed, given


class LseForecast(Feed):
    """Each load-serving entity's load in the 24 hours of a month's worst day."""

    lse: str = given(kind="id")
    year: int = base.year("The compliance year.")
    month: int = base.month()
    hour_ending: int = given(
        "Pacific hour ending, 1 to 24. A file may have a column for each hour instead.", headers=("he",), ge=1, le=24
    )
    load_mw: float = given("Forecast load, MW.", ge=0)

    class Config:
        name = "lse_forecast"
        metadata = {"key": ["lse", "year", "month", "hour_ending"]}


class VerProfiles(Feed):
    """What wind and solar count for in each hour of a month's worst day."""

    fuel: str = given("wind or solar.", case="lower", spellings=codes.FUEL_SPELLINGS, isin=("wind", "solar"))
    month: int = base.month()
    hour_ending: int = given("Pacific hour ending, 1 to 24.", headers=("he",), ge=1, le=24)
    factor: float = given("Output as a fraction of Pmax, 0 to 1.", kind="share", ge=0, le=1)
    region: str = given("The region that it holds for. Blank: all others.", required=False, kind="id")

    class Config:
        name = "ver_profiles"
        metadata = {"key": ["fuel", "month", "hour_ending", "region"]}
