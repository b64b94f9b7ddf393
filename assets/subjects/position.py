"""Each LSE's showings, counted by the list, against what it must show."""

from firmcap.assets.subjects.table import Table

_PROFILED = "slice_resources.rated_mw resource_profiles.factor fleet_days.wind_mw fleet_days.solar_mw"
_REQUIRED = (
    "lse_requirements.required_mw local_requirements.requirement_mw flex_positions.required_mw slice_stack.required_mw"
)
_COUNTED = "counted_showings.counted_mw flex_positions.counted_mw slice_stack.position_mw"

ASSETS = [
    Table(
        "counted_showings",
        copies="showings nqc_list",
        counted_mw="showings.shown_mw nqc_list.dqc_mw nqc_list.nqc_mw",
        problem="showings.shown_mw nqc_list.dqc_mw",
    ),
    Table(
        "efc_list",
        copies="resource_months nqc_list",
        efc_mw="nqc_list.dqc_mw resource_months.efc_mw resource_months.pmin_mw resource_months.ramp_mw_per_min "
        "resource_months.start_minutes resource_months.energy_mwh resource_months.charge_mw",
        method="resource_months.fuel resource_months.efc_mw resource_months.start_minutes",
        note="",
    ),
    Table("counted_flex_showings", copies="showings", counted_mw="showings.shown_mw efc_list.efc_mw"),
    Table(
        "showing_problems",
        copies="counted_showings",
        problem="counted_showings.problem counted_flex_showings.problem",
        shown_mw="counted_showings.shown_mw counted_flex_showings.shown_mw",
        counted_mw="counted_showings.counted_mw counted_flex_showings.counted_mw",
    ),
    Table("lse_requirements", copies="lse_forecast", required_mw="lse_forecast.load_mw"),
    Table("fleet_days"),
    Table("resource_profiles"),
    Table("slice_resources", counted_mw="counted_showings.counted_mw"),
    Table(
        "slice_stack",
        copies="lse_requirements",
        required_mw="lse_requirements.required_mw fleet_days.required_mw",
        firm_mw="slice_resources.counted_mw",
        wind_mw=_PROFILED,
        solar_mw=_PROFILED,
        storage_mw="slice_resources.counted_mw slice_resources.hours slice_resources.efficiency",
    ),
    Table("flex_positions", counted_mw="counted_flex_showings.counted_mw"),
    Table(
        "positions",
        is_result=True,
        copies="counted_showings local_requirements",
        required_mw=_REQUIRED,
        counted_mw=_COUNTED,
        position_mw=f"{_REQUIRED} {_COUNTED}",
        binding="slice_stack.binding flex_positions.binding",
    ),
    Table("equivalent_margins"),
]
