"""RAAIM's sections of the report."""

from firmcap.pipeline.results.report.raaim import beside_ucap, settlements

__all__ = ["beside_ucap", "settlements"]
