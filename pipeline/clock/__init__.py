"""All time logic. Instants are UTC; days, months and hours are Pacific prevailing time."""

PACIFIC = "America/Los_Angeles"
