"""The CPUC staff's method of 2025: Pmax less the forced outage rate in the availability assessment hours."""
