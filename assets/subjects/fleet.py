"""The resources, with their attributes in each period and month."""

from firmcap.assets.subjects.table import Table

ASSETS = [
    Table("reported_resources"),
    Table("resource_periods", copies="resources"),
    Table("resource_months", copies="resource_periods"),
    Table("resource_attributes"),
    Table("reported_qc"),
    Table("stated_qc", copies="declared_qc", qc_mw="declared_qc.qc_mw reported_qc.qc_mw"),
]
