"""Feeds of the flexible capacity study."""

from firmcap.schemas.feeds import base, codes
from firmcap.schemas.feeds.base import Feed, given
from firmcap.schemas.table import Instant


class LoadForecast(Feed):
    """The hourly load forecast for the study years."""

    interval_start: Instant = base.interval_start()
    load_mw: float = given("Forecast mean load, MW. Blank: missing.", blank="gap", headers=("load",), ge=0)

    class Config:
        name = "load_forecast"
        metadata = {"key": ["interval_start"]}


class VerCapacity(Feed):
    """Wind and solar capacity of each load-serving entity, in the base year and the study years."""

    year: int = base.year()
    lse: str = given(kind="id")
    fuel: str = given("wind or solar.", case="lower", spellings=codes.FUEL_SPELLINGS, isin=("wind", "solar"))
    capacity_mw: float = given("Installed capacity, MW.", ge=0)
    month: int = base.month("Month, 1 to 12. Blank: every month.", required=False)

    class Config:
        name = "ver_capacity"
        metadata = {"key": ["year", "lse", "fuel", "month"]}


class Lses(Feed):
    """Load-serving entities, with their regulators and their shares of the peak load."""

    lse: str = given(kind="id")
    lra: str = given(kind="id")
    peak_share: float = given("Share of the system's peak load, 0 to 1.", kind="share", ge=0, le=1)
    year: int = base.year("The study year. Blank: every year.", required=False)
    month: int = base.month("Month, 1 to 12. Blank: every month.", required=False)

    class Config:
        name = "lses"
        metadata = {"key": ["lse", "year", "month"]}


class LseLoad(Feed):
    """Actual load of each load-serving entity in the base year."""

    lse: str = given(kind="id")
    interval_start: Instant = base.interval_start()
    load_mw: float = given("Mean load, MW. Blank: missing.", blank="gap", headers=("load",))

    class Config:
        name = "lse_load"
        metadata = {"key": ["lse", "interval_start"], "large": True}
