"""Where an outage row becomes hourly MW, for every subject. docs/method/outages.md gives each step's SQL file.

`steps.outage_segments` applies the revisions, and `hours.define_outage_hours` adds the segments up by the hour.
"""
