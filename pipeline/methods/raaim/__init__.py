"""RAAIM: the monthly availability charges and incentive payments that UCAP would replace."""
