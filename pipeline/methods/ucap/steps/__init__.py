"""The tables from the supply cushion to the NQC list."""

from firmcap.pipeline.methods.ucap.steps import availability, counting, cushion

__all__ = ["availability", "counting", "cushion"]
