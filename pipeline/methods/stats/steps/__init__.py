"""The statistics of the outage records alone, and those that come with the NQC list."""

from firmcap.pipeline.methods.stats.steps import cushion, outages, showings

__all__ = ["cushion", "outages", "showings"]
