"""Feeds from which qualifying capacity is computed."""

from firmcap.schemas.feeds import base, codes
from firmcap.schemas.feeds.base import Feed, given
from firmcap.schemas.table import FUELS, Instant


class Meter(Feed):
    """Settlement meter data. An absent or blank interval is missing, never zero."""

    resource_id: str = base.resource_id()
    interval_start: Instant = base.interval_start()
    mwh: float = given(
        "Energy in the interval, MWh. Small negative values (station load) are kept.",
        blank="gap",
        headers=("energy_mwh", "meter_mwh"),
    )
    interval_minutes: int = base.interval_minutes()

    class Config:
        name = "meter"
        metadata = {"key": ["resource_id", "interval_start"], "large": True}


class DeclaredQc(Feed):
    """Declared qualifying capacity. A row holds for its month until a later year's row replaces it."""

    resource_id: str = base.resource_id()
    year: int = base.year("First year for which the value holds.")
    month: int = base.month("Month, 1 to 12. A file may have a column for each month instead, JAN to DEC.")
    qc_mw: float = given(ge=0)
    caveat: str = given("What a reader of this value should know. The list flags it.", required=False)
    filled: str = given(
        "Yes where the value was taken from another month. The list flags it. Other text means no.", required=False
    )

    class Config:
        name = "declared_qc"
        metadata = {"key": ["resource_id", "year", "month"]}


class Elcc(Feed):
    """Effective load carrying capability, by fuel and month."""

    fuel: str = given(case="lower", spellings=codes.FUEL_SPELLINGS, isin=FUELS)
    year: int = base.year("The compliance year.")
    month: int = base.month()
    factor: float = given("QC as a fraction of Pmax, 0 to 1.", headers=("elcc",), kind="share", ge=0, le=1)

    class Config:
        name = "elcc"
        metadata = {"key": ["fuel", "year", "month"]}


class LoadImpacts(Feed):
    """Ex ante load impacts of demand response programs: 1-in-2 weather, on the monthly peak day."""

    resource_id: str = base.resource_id()
    year: int = base.year("The compliance year.")
    month: int = base.month()
    hour_ending: int = given("Pacific hour ending, 1 to 24.", headers=("he",), ge=1, le=24)
    impact_mw: float = given("Load reduction at the customers' meters, MW.")
    local_area: str = given(
        "The local area of this part of the impact. Blank: the program's total.", required=False, kind="id"
    )

    class Config:
        name = "load_impacts"
        metadata = {"key": ["resource_id", "year", "month", "hour_ending", "local_area"]}


class LossFactors(Feed):
    """Distribution loss rates, by which demand response is grossed up."""

    service_area: str = given("The utility service area.", kind="id")
    distribution_loss_rate: float = given("Losses as a fraction: 0.06 is 6%.", kind="share", ge=0, lt=0.5)

    class Config:
        name = "loss_factors"
        metadata = {"key": ["service_area"]}
