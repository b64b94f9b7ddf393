"""The rules of qualifying capacity."""

from typing import Annotated, Literal

from pydantic import Field

from firmcap.pipeline.core.clock.rules import HourWindow
from firmcap.pipeline.core.rules.section import Month, Section, Share

Windows = Annotated[list[HourWindow], Field(min_length=1)]


class Qc(Section):
    source: Literal["computed", "declared"] = Field(
        description="computed: each class of resource has its own method. "
        "declared: the declared_qc feed gives every QC, up to Pmax."
    )
    wind_solar: Literal["elcc", "exceedance"] = Field(
        description="elcc: Pmax × the factor in the elcc feed where there is one, and exceedance otherwise."
    )
    demand_response: Literal["elcc", "load_impacts"] = Field(
        description="elcc: Pmax × the factor in the elcc feed where there is one, and load impacts otherwise."
    )
    meter_years: int = Field(ge=1, le=10, description="The calendar years of meter data that count.")
    included_hours: Windows = Field(description="The hours of each day whose output counts, by compliance year.")
    latest_start_day: int = Field(
        ge=1, le=31, description="A resource whose first output comes after this day starts in the next month."
    )
    max_output_ratio: float = Field(
        ge=1, description="An hour of meter data above this many times Pmax is refused as a mistake of units."
    )
    proxy_planned_days: float = Field(ge=0, description="A planned outage longer than this takes proxy values.")
    unmarked_natures: list[str] = Field(description="Forced and urgent outages of these natures take no proxy values.")
    keep_counting_outages: bool = Field(
        description="With ucap.enabled, outages that count against UCAP stay in the meter data, but for wind and solar."
    )
    fleet_gaps: Literal["mean", "drop"] = Field(
        description="An hour that one resource lacks in the series of all wind and solar: "
        "it takes that resource's mean for the hour ending and month, or the hour is dropped for all."
    )
    storage_hours: float = Field(ge=0, description="Storage's QC is at most energy_mwh over this. 0 sets no limit.")
    exceedance: Share = Field(description="Initial QC is the output reached in this share of included hours.")
    maximum_exceedance: Share = Field(description="Maximum capacity is the output reached in this share of all hours.")
    measurement_hours: Windows = Field(description="The hours whose load impacts count, by compliance year.")
    program_hours: dict[str, Windows] = Field(
        description="Demand response programs with fixed hours of their own, by resource ID: "
        "`{ PUMPS_DR = [{ first = 13, last = 18 }] }`."
    )
    transmission_loss_rate: float = Field(ge=0, lt=0.5, description="Added to the distribution loss rate.")
    local_area_month: Month = Field(description="The month whose load impacts are split by local area.")
    local_area_tolerance_mw: float = Field(
        ge=0, description="How far an hour's local-area parts may be from the program's total, for rounding."
    )
    require_load_impacts: bool = Field(
        description="Demand response without the load_impacts or loss_factors feed stops the build. "
        "If false, it stays on the list with an empty QC and a warning."
    )
    planned_outage_share: Share = Field(
        description="A month is flagged when planned outages touch more than this share of its days."
    )


SECTIONS = {"qc": Qc}
