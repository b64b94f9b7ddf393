"""Feeds that describe the whole system: its load, its wind and solar output and its reserves."""

from firmcap.schemas.feeds import base
from firmcap.schemas.feeds.base import Feed, given
from firmcap.schemas.table import Instant


class SystemLoad(Feed):
    """Actual load, wind and solar of the ISO's area. The three may come from separate files."""

    interval_start: Instant = base.interval_start()
    load_mw: float = given(
        "Mean load, MW. Blank: missing.", blank="null", headers=("load", "caiso", "caiso_total"), ge=0
    )
    wind_mw: float = given("Mean wind output, MW. Blank: missing.", blank="null", headers=("wind",))
    solar_mw: float = given("Mean solar output, MW. Blank: missing.", blank="null", headers=("solar",))

    class Config:
        name = "system_load"
        metadata = {"key": ["interval_start"]}


class Reserves(Feed):
    """Upward reserves that the ISO held. A row with a blank value is a missing interval."""

    interval_start: Instant = base.interval_start()
    reg_up_mw: float = given("Regulation up, MW.", blank="gap", headers=("regulation_up_mw",), ge=0)
    spin_mw: float = given("Spinning reserve, MW.", blank="gap", ge=0)
    non_spin_mw: float = given("Non-spinning reserve, MW.", blank="gap", ge=0)

    class Config:
        name = "reserves"
        metadata = {"key": ["interval_start"]}
