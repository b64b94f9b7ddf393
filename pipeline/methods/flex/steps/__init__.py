"""The steps of the study."""

from firmcap.pipeline.methods.flex.steps import allocation, lses, need, net_load, screen, study

__all__ = ["allocation", "lses", "need", "net_load", "screen", "study"]
