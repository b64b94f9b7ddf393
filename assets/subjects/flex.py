"""The flexible capacity study: ramps, needs, and their allocation."""

from firmcap.assets.subjects.table import Table

_NEED = "flex_monthly_ramps.ramp_mw flex_monthly_ramps.peak_load_mw"

ASSETS = [
    Table("flex_actuals"),
    Table("flex_screening"),
    Table("flex_capacity"),
    Table("flex_net_load"),
    Table("flex_daily_ramps", ramp_mw="flex_net_load.net_load_mw", secondary_ramp_mw="flex_net_load.net_load_mw"),
    Table("flex_monthly_ramps", copies="flex_daily_ramps"),
    Table("flex_categories"),
    Table(
        "flex_need",
        is_result=True,
        copies="flex_monthly_ramps",
        reserve_mw="flex_monthly_ramps.peak_load_mw",
        need_mw=_NEED,
        base_mw=f"{_NEED} flex_categories.base_share",
        peak_mw=f"{_NEED} flex_categories.peak_share",
        super_peak_mw=f"{_NEED} flex_categories.super_peak_share",
    ),
    Table("flex_start_hours"),
    Table("flex_must_offer"),
    Table("flex_lse_shares"),
    Table("flex_base_days"),
    Table("flex_lse_load"),
    Table("flex_lse_allocations"),
    Table(
        "flex_allocations",
        is_result=True,
        copies="flex_lse_allocations",
        allocation_mw="flex_lse_allocations.total_mw",
        base_mw="flex_lse_allocations.total_mw flex_categories.base_share",
        peak_mw="flex_lse_allocations.total_mw flex_categories.peak_share",
        super_peak_mw="flex_lse_allocations.total_mw flex_categories.super_peak_share",
    ),
]
