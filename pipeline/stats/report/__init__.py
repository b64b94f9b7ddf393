"""The fleet statistics' sections of the report."""

from firmcap.pipeline.stats.report import outages

__all__ = ["outages"]
