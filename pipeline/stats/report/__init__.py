"""The fleet statistics' sections of the report."""

from firmcap.pipeline.stats.report import listed, outages

__all__ = ["listed", "outages"]
