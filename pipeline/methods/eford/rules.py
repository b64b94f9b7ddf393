"""The rules of the CPUC staff's method. They hold when `ucap.method` is "eford"."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from firmcap.pipeline.core.errors import suggestion
from firmcap.pipeline.core.rules.section import Month, Section
from firmcap.pipeline.methods.ucap.rules import Nature, OutageType
from firmcap.schemas.vocabulary import FUELS


def _fuel(text: str) -> str:
    if text not in FUELS:
        raise ValueError(f"it is not a fuel.{suggestion(text, FUELS)}")
    return text


Fuel = Annotated[str, AfterValidator(_fuel)]


class Eford(Section):
    years: int = Field(ge=1, le=20, description="The calendar years of outages that are asked for.")
    dropped_years: int = Field(ge=0, description="How many of a resource's worst years are dropped when it has all.")
    summer_months: list[Month] = Field(description="The months of summer. The others are non-summer.")
    outage_types: list[OutageType] = Field(description="The outage types that count in the EFORd.")
    excluded_natures: list[Nature] = Field(description="The natures of work that never count in the EFORd.")
    fuels: list[Fuel] = Field(description="The fuels that are counted by EFORd. Any other keeps its DQC.")
    dispatchable_only: bool = Field(description="Of those fuels, only nuclear and dispatchable resources are.")
    limit_hybrids: bool = Field(description="A hybrid that keeps its DQC is held to its interconnection limit.")
    unranked_natures: list[Nature] = Field(description="These count in the EFORd, but not in judging the worst year.")
    group_by: Literal["technology", "fuel"] = Field(
        description="Whose rate a resource takes before it is in service. technology: its fuel's, where none is given."
    )
    blend_part_seasons: bool = Field(
        description="The hours before a start within a season take the group's rate too. If false, they are left out."
    )

    @model_validator(mode="after")
    def _something_is_left(self) -> Self:
        if self.dropped_years >= self.years:
            raise ValueError("dropped_years must be less than years")
        return self


SECTIONS = {"eford": Eford}
