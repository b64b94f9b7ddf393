"""RAAIM's sections of the report."""

from firmcap.pipeline.raaim.report import beside_ucap, settlements

__all__ = ["beside_ucap", "settlements"]
