"""How likely each hour is to be a tight one, and what a day out would cost."""

from firmcap.assets.subjects.table import Table

ASSETS = [
    Table(
        "tight_hour_odds",
        copies="system_hours",
        month="system_hours.trade_date",
        odds="assessment_hours.hour_start system_hours.usable",
    ),
    Table("day_out_costs"),
]
