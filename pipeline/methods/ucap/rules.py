"""The rules of the supply cushion and of unforced capacity."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from firmcap.pipeline.core.errors import suggestion
from firmcap.pipeline.core.rules.section import Section, Share
from firmcap.schemas.vocabulary import NATURES_OF_WORK


def _whole(weights: list[float]) -> list[float]:
    if abs(sum(weights) - 1) > 1e-9:
        raise ValueError(f"weights must add up to 1, and these add up to {sum(weights):.6g}")
    return weights


def _nature(text: str) -> str:
    code = "_".join(text.upper().replace("/", " ").split())
    if code not in (*NATURES_OF_WORK, "UNSPECIFIED"):
        raise ValueError(f"it is not one of the ISO's natures of work.{suggestion(code, NATURES_OF_WORK)}")
    return code


Weights = Annotated[list[Share], AfterValidator(_whole)]
Nature = Annotated[str, AfterValidator(_nature)]
OutageType = Literal["forced", "urgent", "planned", "opportunity"]


class Cushion(Section):
    showings: Literal["showings", "declared_qc"] = Field(
        description="What counts as shown: the showings feed, or each resource's declared QC."
    )
    outage_basis: Literal["shown", "full"] = Field(
        description="Outage MW that cut into shown capacity, or all outage MW of a shown resource."
    )
    reserve_share_of_load: Annotated[Share | None, BeforeValidator(lambda v: None if v is False else v)] = Field(
        None, description="Reserves as a share of load, in place of the reserves feed. Unset or false: the feed."
    )


class Ucap(Section):
    enabled: bool = Field(description="Whether NQC reflects availability. If not, NQC is the deliverable QC.")
    method: Literal["wsaaf", "eford"] = Field(
        description="wsaaf: the ISO's factors, from the tightest hours. eford: the CPUC staff's, by the section eford."
    )
    lag_years: int = Field(ge=0, le=10, description="Years from the newest year of data to the compliance year.")
    first_assessment_year: int | None = Field(
        None,
        ge=1990,
        le=2100,
        description="Assessment years before this one are not asked for. Unset: the oldest that the list weighs.",
    )
    follow_records: bool = Field(
        description="Ask only for the days from the first covered one to the last, unless first_assessment_year is set."
    )
    hours: Literal["cushion", "given", "aah"] = Field(
        description="The assessment hours: those of tightest cushion, those of the critical_hours feed, or the AAH."
    )
    assessment_share: float = Field(
        gt=0, le=1, description="The share of a season's usable hours, tightest first, that are assessed."
    )
    outage_types: list[OutageType] = Field(description="The outage types that count against a resource.")
    excluded_natures: list[Nature] = Field(description="The natures of work that never count.")
    min_observed_share: Share = Field(
        description="The share of a season's assessment hours that must be observed for the season to count."
    )
    weights: Weights = Field(description="The weight of each assessment year, newest first.")
    new_resource_weights: list[Weights] = Field(
        description="The weights when one season counts, then two, and so on. A weight left over lies on a factor of 1."
    )
    short_record: Literal["as_new", "rescale"] = Field(
        description="Where the records do not reach back: new_resource_weights for all, or ucap.weights scaled to add "
        "up to 1 for a resource that was in service on the first covered day."
    )
    require_dispatches: bool = Field(
        description="Stop if demand response or a QF is listed and the dispatches feed has no files. If not, they "
        "keep their DQC, with a warning."
    )
    hydro: Literal["bids", "outages"] = Field(
        description="Count hydro from its bids, or from its outages like a thermal plant."
    )
    hydro_years: int = Field(ge=1, le=30, description="Assessment years over which hydro's bids are pooled.")
    hydro_median_weight: Share = Field(description="The weight of hydro's median bid. The low bid takes the rest.")
    hydro_low_percentile: Share = Field(description="The percentile that is hydro's low bid, as a fraction.")

    @model_validator(mode="after")
    def _every_history_has_weights(self) -> Self:
        for seasons in range(1, len(self.weights)):
            if seasons > len(self.new_resource_weights) or len(self.new_resource_weights[seasons - 1]) < seasons:
                raise ValueError(f"list {seasons} of new_resource_weights must have at least {seasons} weights")
        return self


SECTIONS = {"cushion": Cushion, "ucap": Ucap}
