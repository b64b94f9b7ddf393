"""The rules of positions."""

from typing import Literal

from pydantic import Field

from firmcap.pipeline.core.rules.section import Section, Share


class Position(Section):
    tests: list[Literal["system", "local", "flex", "slice"]] = Field(
        min_length=1, description="The tests to run, each when its inputs are there."
    )
    reserve_margin: float = Field(
        gt=-1, le=1, description="Added to load in the system and slice tests, as a fraction."
    )
    storage_hours: float = Field(
        gt=0, le=24, description="The hours at DQC of storage or a hybrid that has no energy_mwh."
    )
    efficiency: float = Field(gt=0, le=1, description="The round-trip efficiency of storage that has none of its own.")
    exceedance: Share = Field(
        description="Without a profile, wind and solar count the output reached on this share of a month's days."
    )
    long_start_minutes: float = Field(
        ge=0, le=180, description="A resource that takes longer to start is flexible only above its Pmin."
    )
    summary: Literal["counted", "mean_shown"] = Field(
        description="What showing_summary adds up. counted: each LSE's counted MW. "
        "mean_shown: the month's mean showing × NQC / DQC, even above DQC. Positions always use counted MW."
    )


SECTIONS = {"position": Position}
