"""The fleet statistics' sections of the report."""

from firmcap.pipeline.results.report.stats import listed, outages

__all__ = ["listed", "outages"]
