"""What `explain` and the report need beyond the list itself."""

from firmcap.assets.subjects.table import Table

ASSETS = [
    Table("availability_intervals"),
    Table("pool_impacts"),
]
