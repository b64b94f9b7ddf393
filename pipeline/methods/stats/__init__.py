"""Fleet statistics: forced outage rates, timeliness, the tight hours, and showings converted to UCAP."""
