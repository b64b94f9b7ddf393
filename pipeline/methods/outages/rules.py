"""The rules about outage rows, and about how much of a period the data must cover."""

from datetime import date
from typing import Annotated

from pydantic import AfterValidator, Field

from firmcap.pipeline.core.rules.section import Section, Share


def _in_order(days: tuple[date, date]) -> tuple[date, date]:
    if days[0] > days[1]:
        raise ValueError(f"the range starts on {days[0]}, after its end on {days[1]}")
    if days[0].year < 1990 or days[1].year > 2100:
        raise ValueError("a range names the days that the files really cover, between 1990 and 2100")
    return days


DayRange = Annotated[tuple[date, date], AfterValidator(_in_order)]


class Outages(Section):
    zero_length_replaces: bool = Field(
        description="A row that ends when it starts replaces earlier rows of its own start and report date."
    )


class Coverage(Section):
    outages: list[DayRange] = Field(
        [], description="Ranges of days, both ends included, that outage files without report dates cover."
    )
    confirmed_quiet: list[DayRange] = Field(
        [], description="Ranges of covered days that truly had few or no outages, cuts, limits or dispatches."
    )
    min_share: Share = Field(
        description="The share of a season's hours, or of a flex month's intervals, that must be usable."
    )
    min_meter_share: Share = Field(
        description="The share of a month's included hours that must be metered for the month to have data."
    )


SECTIONS = {"coverage": Coverage, "outages": Outages}
