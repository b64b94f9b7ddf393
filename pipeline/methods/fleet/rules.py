"""The rules by which the fleet is put together."""

from typing import Annotated

from pydantic import AfterValidator, Field

from firmcap.pipeline.core.errors import suggestion
from firmcap.pipeline.core.rules.section import Section
from firmcap.schemas.vocabulary import FUELS


def _check_fuel(text: str) -> str:
    if text not in FUELS:
        raise ValueError(f"it is not a fuel.{suggestion(text, FUELS)}")
    return text


class Fleet(Section):
    from_reports: bool = Field(
        description="Take the resources and the QC that no other file gives from the outage reports' own columns."
    )
    infer_start: list[Annotated[str, AfterValidator(_check_fuel)]] = Field(
        description="The fuels of which a resource without a cod starts with its first outage row, if that is late."
    )
    infer_start_days: int = Field(ge=0, description="A first outage row is late after this many days of records.")
    eligibility: bool = Field(description="Heed ra_eligible. If not, every resource is eligible.")


SECTIONS = {"fleet": Fleet}
