"""Statistics of the cushion, the fleet, the showings and the outages."""

from firmcap.assets.subjects.table import Table

_RATE = "forced_outage_hours.outage_mw forced_outage_hours.capacity_mw"
_NOTICE = "outages.submitted_at outages.start"

ASSETS = [
    Table("cushion_by_month"),
    Table("cushion_by_season"),
    Table("compared_hours"),
    Table("assessment_hours_by_hour"),
    Table("assessment_hours_per_day"),
    Table("assessment_windows"),
    Table("fleet_saaf"),
    Table("fleet_wsaaf"),
    Table("wsaaf_sensitivity"),
    Table("resource_wsaaf_sensitivity"),
    Table("converted_showings", copies="counted_showings", ucap_mw="counted_showings.counted_mw"),
    Table("showing_summary", copies="converted_showings"),
    Table("showing_summary_by_lse", copies="converted_showings"),
    Table("forced_outage_hours", outage_mw="outage_segments.curtailment_mw", capacity_mw="resource_periods.pmax_mw"),
    Table(
        "forced_outage_rates",
        is_result=True,
        copies="forced_outage_hours",
        rate=_RATE,
        rate_he20=f"{_RATE} forced_outage_hours.hour_ending",
    ),
    Table("forced_outage_rates_by_season"),
    Table("forced_outage_rates_by_year"),
    Table("forced_outage_rates_by_day"),
    Table("forced_outage_rates_by_hour"),
    Table("forced_outage_rates_by_nature"),
    Table("forced_outage_rates_by_assessment_year"),
    Table("forced_outage_rates_pooled"),
    Table("use_limited_shares"),
    Table("outage_timeliness", copies="outages", study_window=_NOTICE, flagged=f"{_NOTICE} outages.outage_type"),
]
