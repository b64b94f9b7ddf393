"""Feeds that the counting methods of the NQC list read."""

from firmcap.schemas.feeds import base
from firmcap.schemas.feeds.base import Feed, given
from firmcap.schemas.table import Instant


class CriticalHours(Feed):
    """Hours that the ISO or the regulator has published as the critical ones."""

    interval_start: Instant = base.interval_start()
    selected: bool = given(
        "The hour is a critical one. Without this column, every row is.", required=False, headers=("demand_hour",)
    )

    class Config:
        name = "critical_hours"
        metadata = {"key": ["interval_start"]}


class Bids(Feed):
    """Energy bids, for hydro's counting and for RAAIM."""

    resource_id: str = base.resource_id()
    interval_start: Instant = base.interval_start()
    bid_mw: float = given("MW offered, self-schedules included.", ge=0)
    economic_mw: float = given("The part of bid_mw that has a price.", required=False, ge=0)
    market: str = given("The market, such as day_ahead or real_time.", required=False, case="lower")

    class Config:
        name = "bids"
        metadata = {"key": ["resource_id", "interval_start", "market"], "large": True}


class Dispatches(Feed):
    """Awards and tests of demand response and qualifying facilities, with what was delivered."""

    resource_id: str = base.resource_id()
    interval_start: Instant = base.interval_start()
    dispatched_mw: float = given("MW asked for.", ge=0)
    delivered_mw: float = given("MW delivered.")
    kind: str = given("award or test.", required=False, case="lower", isin=("award", "test"))

    class Config:
        name = "dispatches"
        metadata = {"key": ["resource_id", "interval_start", "kind"]}


class TransmissionCuts(Feed):
    """Cuts to the transmission that imports use."""

    resource_id: str = base.resource_id()
    start: Instant = given("Start of the cut, UTC.", headers=("start_time",))
    end: Instant = given("End of the cut, UTC, not included.", headers=("end_time",))
    cut_mw: float = given("MW cut.", ge=0)
    firm: bool = given("The transmission was firm. Only non-firm cuts count against an import.")

    class Config:
        name = "transmission_cuts"
        metadata = {"key": ["resource_id", "start", "end", "firm"]}


class DynamicLimits(Feed):
    """Upper limits that hybrids sent to the market. Where none was sent, the limit is Pmax."""

    resource_id: str = base.resource_id()
    interval_start: Instant = base.interval_start()
    limit_mw: float = given("The upper limit, MW.", ge=0)
    interval_minutes: int = base.interval_minutes()

    class Config:
        name = "dynamic_limits"
        metadata = {"key": ["resource_id", "interval_start"], "large": True}


class LocalRequirements(Feed):
    """Local capacity requirements, in terms of deliverable QC."""

    local_area: str = given(kind="id")
    year: int = base.year("The compliance year.")
    requirement_mw: float = given("The requirement, MW.", ge=0)
    lse: str = given("The load-serving entity whose share this is. Blank: the whole area's.", required=False, kind="id")

    class Config:
        name = "local_requirements"
        metadata = {"key": ["local_area", "year", "lse"]}


class Adjustments(Feed):
    """Manual overrides of a resource's QC or NQC, and exemptions of outages. The list shows each."""

    year: int = base.year("The compliance year.")
    resource_id: str = base.resource_id()
    field: str = given("qc_mw, nqc_mw or exempt_outage.", case="lower", isin=("qc_mw", "nqc_mw", "exempt_outage"))
    value: str = given("MW for qc_mw and nqc_mw; the outage's ID for exempt_outage.", kind="id")
    reason: str = given("Why the adjustment is made.")
    month: int = base.month("Month, 1 to 12. Blank: every month.", required=False)

    class Config:
        name = "adjustments"
        metadata = {"key": ["year", "resource_id", "field", "month", "value"]}
