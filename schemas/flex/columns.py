"""Columns that several of the study's tables share."""

from typing import Any

from firmcap.schemas.table import Table, column

SEASONS = ("summer", "non_summer")


class Study(Table):
    """A table of one year's study."""

    study_year: int = column("The year that the study sets the need for.")


class Forecast(Study):
    """A table that also covers the study's advisory years."""

    forecast_year: int = column("The study year, or an advisory year after it.")


def month() -> Any:
    return column(ge=1, le=12)


def season() -> Any:
    return column("summer (May to September by default) or non_summer.", isin=SEASONS)


def share(description: str, nullable: bool = False) -> Any:
    return column(description, ge=0, le=1, nullable=nullable)
