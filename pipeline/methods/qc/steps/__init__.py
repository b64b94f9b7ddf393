"""The tables of qualifying capacity."""

from firmcap.pipeline.methods.qc.steps import capacity, demand_response, metered

__all__ = ["capacity", "demand_response", "metered"]
