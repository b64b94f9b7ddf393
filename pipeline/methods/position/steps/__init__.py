"""The steps of the product `position`."""

from firmcap.pipeline.methods.position.steps import flexible, positions, requirements, showings, slices

__all__ = ["flexible", "positions", "requirements", "showings", "slices"]
