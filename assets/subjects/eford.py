"""The CPUC's forced outage rates, for lists under its UCAP rules."""

from firmcap.assets.subjects.table import Table

ASSETS = [
    Table("eford_hours"),
    Table("eford_terms", eford="outage_segments.curtailment_mw resource_periods.pmax_mw"),
    Table("eford_factors", copies="eford_terms", eford="eford_terms.eford eford_terms.weight"),
    Table("eford_impacts"),
]
