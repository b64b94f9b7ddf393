"""From the tightest hours to the NQC list."""

from firmcap.assets.subjects.table import Table

_CUT = "outage_segments.curtailment_mw outage_segments.outage_type showings.shown_mw resource_periods.pmax_mw"
_LOST = "outage_segments.curtailment_mw outage_segments.outage_type outage_segments.nature_of_work"
_FACTOR = "availability_factors.wsaaf pool_terms.factor pool_terms.weight eford_factors.eford"
_METHOD = f"qualifying_capacity.dqc_mw {_FACTOR} hydro_bids.weighted_mw resource_months.pmax_mw resource_months.poi_mw"

ASSETS = [
    Table(
        "system_hours",
        shown_mw="showings.shown_mw stated_qc.qc_mw",
        net_load_mw="system_load.load_mw system_load.wind_mw system_load.solar_mw",
        reserves_mw="reserves.reg_up_mw reserves.spin_mw reserves.non_spin_mw system_load.load_mw",
    ),
    Table(
        "supply_cushion",
        copies="system_hours",
        planned_mw=_CUT,
        opportunity_mw=_CUT,
        urgent_mw=_CUT,
        forced_mw=_CUT,
        cushion_mw=f"system_hours.shown_mw system_hours.net_load_mw system_hours.reserves_mw {_CUT}",
    ),
    Table("given_hours"),
    Table("assessment_hours", copies="supply_cushion", rank="supply_cushion.cushion_mw"),
    Table("hours_agreement"),
    Table("exempt_outages"),
    Table(
        "hourly_unavailability",
        copies="assessment_hours resource_periods",
        outage_mw=_LOST,
        huf=f"{_LOST} dynamic_limits.limit_mw resource_periods.pmax_mw",
    ),
    Table(
        "seasonal_availability",
        copies="assessment_hours resource_periods",
        observed_hours="assessment_hours.hour_start resource_periods.from_hour resource_periods.to_hour",
        saaf="hourly_unavailability.huf assessment_hours.hour_start",
    ),
    Table("availability_terms", copies="seasonal_availability"),
    Table(
        "availability_factors",
        copies="availability_terms",
        seasons_counted="availability_terms.assessment_year",
        wsaaf="availability_terms.saaf availability_terms.weight",
    ),
    Table(
        "outage_impacts",
        copies="availability_terms outage_segments",
        factor_lost=f"{_LOST} hourly_unavailability.huf availability_terms.weight availability_terms.observed_hours",
    ),
    Table(
        "counting_methods",
        copies="resource_months",
        method="resource_months.fuel resource_months.qf resource_months.dispatchable",
    ),
    Table("pool_terms"),
    Table("hydro_bids", weighted_mw="bids.bid_mw"),
    Table(
        "nqc_list",
        is_result=True,
        copies="counting_methods qualifying_capacity resource_months",
        method_factor=_FACTOR,
        method_mw=_METHOD,
        availability_factor=f"{_METHOD} adjustments.value",
        nqc_mw=f"{_METHOD} adjustments.value",
        must_offer_mw="qualifying_capacity.dqc_mw",
        note="qualifying_capacity.note adjustments.reason exempt_outages.reason",
        adjustment_reason="adjustments.reason",
        adjustment_file="adjustments.source_file",
        adjustment_line="adjustments.source_line",
    ),
    Table("local_ucap_requirements"),
]
