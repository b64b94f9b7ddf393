"""Outage records, as the days that they cover and as spans that do not overlap."""

from firmcap.assets.subjects.table import Table

ASSETS = [
    Table("covered_days"),
    Table("outage_segments", copies="outages"),
]
