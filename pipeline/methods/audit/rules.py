"""The rules of the interval around each WSAAF. They never change an NQC."""

from pydantic import Field

from firmcap.pipeline.core.rules.section import Section


class Bootstrap(Section):
    draws: int = Field(ge=100, le=20_000, description="How many times each season's days are drawn again.")
    confidence: float = Field(gt=0, lt=1, description="The share of the draws that the interval holds.")
    seed: int = Field(ge=0, description="The seed of the draws.")


SECTIONS = {"bootstrap": Bootstrap}
