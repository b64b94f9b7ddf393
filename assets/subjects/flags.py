"""Why a row of the list deserves a second look."""

from firmcap.assets.subjects.table import Table

_FOUND = "resource_attributes.origin stated_qc.basis availability_terms.observed_hours outage_impacts.factor_lost"

ASSETS = [
    Table("list_flags", copies="nqc_list", flag=_FOUND, detail=_FOUND),
]
