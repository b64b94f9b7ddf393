"""The rules of the fleet statistics."""

from typing import Annotated

from pydantic import AfterValidator, Field

from firmcap.pipeline.core.rules.section import Section

Shares = Annotated[
    list[Annotated[float, Field(gt=0, le=1)]],
    Field(min_length=1),
    AfterValidator(lambda shares: sorted(set(shares), reverse=True)),
]


class Stats(Section):
    assessment_shares: Shares = Field(
        description="The assessment shares that the sensitivity and the counts of tight hours compare."
    )
    rate_years: int = Field(ge=1, le=20, description="The assessment years over which forced outage rates are pooled.")


class Timeliness(Section):
    long_range_months: int = Field(
        ge=1, le=60, description="Long range closes this many months before the outage's month begins."
    )
    mid_range_days: int = Field(
        ge=1, le=366, description="Mid range closes this many days before the outage's month begins."
    )
    short_range_business_days: int = Field(
        ge=1, le=60, description="Short range closes this many business days before the Monday of the week before."
    )
    short_notice_days: int = Field(
        ge=0, le=366, description="A planned outage with no more notice than this is flagged."
    )


SECTIONS = {"stats": Stats, "timeliness": Timeliness}
