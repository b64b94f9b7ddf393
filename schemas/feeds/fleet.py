"""Feeds that describe the fleet: its resources, their outages and their showings."""

from typing import Any

import polars as pl

from firmcap.schemas.feeds import base, codes
from firmcap.schemas.feeds.base import Feed, given
from firmcap.schemas.table import FUELS, Instant


def _fuel(*, required: bool) -> Any:
    return given(
        "The fuel, or the ISO's spelling of it (WATER, SUN, LESR, HRCV, NATURAL GAS).",
        required=required,
        headers=("fuel_type", "energy_source"),
        case="lower",
        spellings=codes.FUEL_SPELLINGS,
        isin=FUELS,
    )


def _pmax_mw(*, required: bool) -> Any:
    return given(required=required, headers=("pmax", "resource_pmax_mw", "net_dependable_capacity"), gt=0)


class Resources(Feed):
    """The fleet: a row for each resource, and one more for each date on which its attributes change."""

    resource_id: str = base.resource_id()
    fuel: str = _fuel(required=True)
    pmax_mw: float = _pmax_mw(required=True)
    name: str = given(
        "The resource's name.", required=False, headers=("resource_name", "gen_unit_name", "generator_name")
    )
    cod: pl.Date = given(
        "First day in service. Blank: always in service.",
        required=False,
        headers=("commercial_operation_date", "online_date", "in_service_date"),
    )
    retired_on: pl.Date = given("First day out of service.", required=False, headers=("retirement_date",))
    effective_from: pl.Date = given("The day from which this row holds. Blank: always.", required=False)
    dispatchable: bool = given("Blank: yes, but no for wind and solar.", required=False)
    qf: bool = given("A qualifying facility. Blank: no.", required=False, headers=("qualifying_facility",))
    use_limited: bool = given("A use-limited resource. Blank: no.", required=False)
    deliverability: str = given(
        "full, partial, interim or energy_only (or the ISO's FC, PD, ID and EO). Blank or interim: full, but partial "
        "with a deliverable_mw.",
        required=False,
        headers=("deliverability_status",),
        case="lower",
        spellings={
            "fc": "full",
            "fcds": "full",
            "pd": "partial",
            "pcds": "partial",
            "eo": "energy_only",
            "id": "interim",
            "ids": "interim",
            "interim_deliverability": "interim",
            "interim_deliverability_status": "interim",
        },
        isin=("full", "partial", "interim", "energy_only"),
    )
    deliverable_mw: float = given(
        "Deliverable MW of a partly deliverable resource.",
        required=False,
        headers=("deliverability_mw",),
        ge=0,
    )
    poi_mw: float = given(
        "Limit at the point of interconnection, MW.", required=False, headers=("poi_limit_mw", "poi_limit"), ge=0
    )
    scheduling_coordinator: str = given(
        "The scheduling coordinator; imports are pooled by it.", required=False, headers=("sc_id",), kind="id"
    )
    provider: str = given("The demand response provider.", required=False, kind="id")
    local_area: str = given(required=False, kind="id")
    service_area: str = given("The utility service area, for loss rates.", required=False, kind="id")
    ra_eligible: bool = given("It may be sold as resource adequacy. Blank: yes.", required=False)
    raaim_exempt: bool = given("RAAIM does not assess it. Blank: as its kind is.", required=False)
    technology: str = given("The technology, by which the EFORd groups resources.", required=False, kind="id")
    region: str = given("The region whose wind or solar profile it takes.", required=False, kind="id")
    energy_mwh: float = given("The energy that it can store, MWh.", required=False, gt=0)
    charge_mw: float = given("The MW at which it can charge. Blank: Pmax.", required=False, ge=0)
    efficiency: float = given(
        "Round-trip efficiency as a fraction, above 0 and at most 1.",
        required=False,
        headers=("round_trip_efficiency",),
        kind="share",
        gt=0,
        le=1,
    )
    pmin_mw: float = given("Minimum output, MW. Below 0 for storage.", required=False, headers=("pmin",))
    ramp_mw_per_min: float = given("Ramp rate, MW a minute.", required=False, headers=("ramp_rate",), ge=0)
    start_minutes: float = given("Minutes from a cold start to Pmin.", required=False, ge=0)
    efc_mw: float = given("Effective flexible capacity, MW. Blank: calculated.", required=False, ge=0)
    flex_category: int = given(
        "The best flexible category in which it may be shown. Blank: 1.", required=False, isin=(1, 2, 3)
    )
    fuel_known: bool = given("No where this row's fuel is only a stand-in. Blank: yes.", required=False)
    fuel_source: str = given("Where this row's fuel comes from. The report counts the sources.", required=False)
    caveat: str = given("What a reader of its figures should know. The list flags it.", required=False)

    class Config:
        name = "resources"
        metadata = {"key": ["resource_id", "effective_from"]}


class Corrections(Resources):
    """What the user knows better than the other feeds. A row changes the attributes that it fills in."""

    fuel: str = _fuel(required=False)
    pmax_mw: float = _pmax_mw(required=False)
    reason: str = given("Why the correction is made.")

    class Config:
        name = "corrections"
        metadata = {"key": ["source_file", "source_line"]}


class Outages(Feed):
    """Outage records as reported: every segment and every revision, so rows must not be added up."""

    outage_id: str = given(headers=("outage_mrid", "mrid", "oms_id"), kind="id")
    resource_id: str = base.resource_id()
    outage_type: str = given(
        "forced, urgent, planned or opportunity. Informational and operational rows take no MW.",
        case="lower",
        isin=codes.RECORD_TYPES,
    )
    nature_of_work: str = given(
        "The cause that the owner reported, in the ISO's codes. Blank: UNSPECIFIED, an unknown nature.",
        default="UNSPECIFIED",
        case="upper",
        spellings=codes.NATURE_SPELLINGS,
    )
    start: Instant = given(
        "Start of the segment, UTC.", headers=("curtailment_start_date_time", "start_time", "start_date_time")
    )
    end: Instant = given(
        "End of the segment, UTC, not included. Blank: still out.",
        blank="null",
        headers=("curtailment_end_date_time", "end_time", "end_date_time"),
    )
    curtailment_mw: float = given("MW that the segment takes from the resource.", ge=0)
    report_date: pl.Date = given(
        "Trade date of the report that holds the row.", required=False, headers=("trade_date",)
    )
    submitted_at: Instant = given("When the owner submitted the outage, UTC.", required=False)
    status: str = given(
        "Rows that are cancelled, denied or disapproved take no MW.",
        required=False,
        headers=("outage_status",),
        case="lower",
        spellings=codes.STATUS_SPELLINGS,
    )
    iso_initiated: bool = given("The ISO started this unit test. Blank: no.", required=False)
    resource_name: str = given("The resource's name, as the report gives it.", required=False)
    pmax_mw: float = given(
        "The resource's Pmax, as the report gives it.", required=False, headers=("resource_pmax_mw",)
    )
    nqc_mw: float = given(
        "The resource's NQC, as the report gives it.", required=False, headers=("net_qualifying_capacity_mw",)
    )

    class Config:
        name = "outages"
        metadata = {"key": ["source_file", "source_line"]}


class Showings(Feed):
    """Resource adequacy showings. A resource's rows add up across LSEs, products and date ranges."""

    resource_id: str = base.resource_id()
    start_date: pl.Date = given(
        "First day shown. A file may give a month (2024-06) in place of both dates.",
        headers=("ra_capacity_effective_start_date", "effective_start_date"),
    )
    end_date: pl.Date = given(
        "Last day shown, included.", headers=("ra_capacity_effective_end_date", "effective_end_date")
    )
    shown_mw: float = given("MW shown.", headers=("ra_capacity_mw", "ra_mw", "ra_capacity"), ge=0)
    product: str = given(
        "system, local, flex1, flex2 or flex3. Blank: system.",
        required=False,
        default="system",
        case="lower",
        spellings=codes.PRODUCT_SPELLINGS,
        isin=codes.PRODUCTS,
    )
    lse: str = given(required=False, headers=("scid_of_load_serving_entity", "lse_id"), kind="id")

    class Config:
        name = "showings"
        metadata = {"key": ["resource_id", "start_date", "end_date", "product", "lse"]}
