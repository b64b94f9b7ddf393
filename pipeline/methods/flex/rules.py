"""The rules of the flexible capacity study."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, field_validator

from firmcap.pipeline.core.clock.rules import HourWindow
from firmcap.pipeline.core.rules.section import Month, Section, Share

# TOML reads `load_formula = 2014` as a number.
LoadFormula = Annotated[Literal["2020", "2014", "2017", "cdwr"], BeforeValidator(str)]


class Flex(Section):
    base_year: int | None = Field(
        None, ge=1900, le=2200, description="The year of actual data. Unset: two years before the study's."
    )
    advisory_years: int = Field(
        ge=0, le=10, description="Years after the study's that get an advisory need, if their inputs are there."
    )
    months: list[Month] = Field(min_length=1, description="The months to study.")
    spike_mw: float = Field(
        gt=0, description="Load further than this from the median of the seven intervals around it is dropped."
    )
    load: Literal["scaled", "unscaled"] = Field(
        description="Whether base-year load is scaled to the hourly forecast, or taken as it was."
    )
    mssc_mw: float = Field(ge=0, description="The most severe single contingency: the least reserve.")
    reserve_share: Share = Field(description="The reserve, as a share of the month's forecast peak load.")
    epsilon_mw: float = Field(description="The error term that is added to each month's need.")
    super_peak_share: Share = Field(description="The super-peak category's share of the need.")
    summer_months: list[Month] = Field(description="The months of the summer season; the rest are non-summer.")
    must_offer_hours: int = Field(ge=1, le=24, description="The length of the window that the study suggests.")
    must_offer_windows: list[HourWindow] = Field(
        min_length=1, description="The adopted must-offer hours of peak and super-peak capacity, by year and month."
    )
    top_days: int = Field(
        ge=1, le=28, description="How many of a base-year month's steepest days give each LSE's load change."
    )
    base_day_clock: Literal["prevailing", "standard"] = Field(
        description="The clock on which those days are read. It matters in March and November only."
    )
    share_tolerance: float = Field(
        ge=0, lt=1, description="How far from 1 the peak shares may add up, for rounding. They are then rescaled."
    )
    load_formula: LoadFormula = Field(description="How the change in load is split among LSEs.")

    @field_validator("months", "summer_months")
    @classmethod
    def _once_and_in_order(cls, months: list[int]) -> list[int]:
        return sorted(set(months))


SECTIONS = {"flex": Flex}
