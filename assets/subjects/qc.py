"""Qualifying capacity, by the CPUC's manual."""

from firmcap.assets.subjects.table import Table

_QC = (
    "stated_qc.qc_mw resource_months.pmax_mw elcc.factor calculated_qc.calculated_qc_mw demand_response_qc.qc_mw "
    "adjustments.value"
)

ASSETS = [
    Table("metered_resources"),
    Table("unclassed_meters"),
    Table("proxy_outages"),
    Table("meter_hours"),
    Table("meter_months"),
    Table("diversity_benefits"),
    Table("calculated_qc"),
    Table("demand_response_qc"),
    Table(
        "qualifying_capacity",
        copies="resource_months",
        qc_method="resource_months.fuel resource_months.dispatchable adjustments.field",
        qc_mw=_QC,
        dqc_mw=f"{_QC} resource_months.deliverability resource_months.deliverable_mw",
        source_file="",
        source_line="",
    ),
]
