"""The rules about hours of the day."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from firmcap.pipeline.core.rules.section import HourEnding, Month, Section


class HourWindow(Section):
    """Hours ending `first` to `last` in `months`. It holds from `from_year` until a later window replaces it."""

    from_year: int = 0
    months: Annotated[list[Month], Field(min_length=1)] = list(range(1, 13))
    first: HourEnding
    last: HourEnding

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.first > self.last:
            raise ValueError("first must not be after last")
        return self


class Aah(Section):
    windows: Annotated[list[HourWindow], Field(min_length=1)] = Field(
        description="The availability assessment hours, by year and month."
    )


SECTIONS = {"aah": Aah}
