"""Settings for what a file does not say about itself."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any, Literal, get_args
from zoneinfo import ZoneInfo

from pydantic import Field, SerializerFunctionWrapHandler, field_validator, model_serializer

from firmcap.pipeline.core.rules.section import Section

Unit = Literal["kW", "kWh", "MW", "MWh", "GW", "GWh"]


class FileSettings(Section):
    """How to read the files whose path matches."""

    path: str = Field(description="A pattern for paths below inputs/, such as meter/pv-*.csv, or a folder.")
    columns: dict[str, str] = Field({}, description="The file's header for each of the feed's columns.")
    values: dict[str, str | int | float | bool] = Field(
        {}, description="A value for each column that the file lacks, the same on every row."
    )
    resource_id: str | None = Field(None, description="The resource. {name} stands for the file's name.")
    unit: Unit | None = Field(None, description="The unit of the values.")
    time_zone: str | None = Field(None, description="The zone of times without an offset. Unset: Pacific.")
    stamps: Literal["start", "end"] | None = Field(None, description="The end of an interval that is stamped.")
    day_first: bool = Field(False, description="01/02/2024 is 1 February. Unset: so only if the file proves it.")
    decimal: Literal[".", ","] | None = Field(None, description="The decimal mark.")
    sheet: str | None = Field(None, description="The one sheet of a workbook to read.")

    @field_validator("unit", mode="before")
    @classmethod
    def _any_case(cls, unit: object) -> object:
        return {known.lower(): known for known in get_args(Unit)}.get(str(unit).lower(), unit)

    @field_validator("time_zone")
    @classmethod
    def _known_zone(cls, zone: str | None) -> str | None:
        import polars as pl

        try:
            if zone is not None:
                pl.Series([0], dtype=pl.Datetime).dt.replace_time_zone(ZoneInfo(zone).key)
        except (KeyError, ValueError, OSError, pl.exceptions.PolarsError):
            raise ValueError(
                "it should name a zone, such as UTC, America/Denver or Etc/GMT+8 (Pacific standard time all year)"
            ) from None
        return zone

    @model_serializer(mode="wrap")
    def _as_written(self, dump: SerializerFunctionWrapHandler) -> dict[str, object]:
        """A key that is left out differs from one that is set to its default: it overrides nothing."""
        return {key: value for key, value in dump(self).items() if key in self.model_fields_set}

    def covers(self, name: str) -> bool:
        """Whether the pattern matches a path from the project's folder, or a folder or archive above it."""
        pattern = self.path.replace("\\", "/").removeprefix("./").removeprefix("inputs/").rstrip("/")
        path = name.removeprefix("inputs/")
        if f"{path}/".startswith(f"{pattern}/"):
            return True
        return any(fnmatchcase(path.lower(), form.lower()) for form in (pattern, f"{pattern}/*"))


class Inputs(Section):
    files: list[FileSettings] = Field(
        [], description="What files do not say about themselves, by path pattern. Later entries win."
    )
    max_pmax_ratio: float = Field(
        ge=1, description="MW above this many times their resource's Pmax are refused as a mistake of units."
    )
    make_parents: bool = Field(description="A parent that the capability list lacks is made from its units.")


def settings_for(name: str, entries: Sequence[FileSettings]) -> FileSettings:
    """All that the entries say about one file."""
    merged: dict[str, Any] = {}
    for entry in entries:
        if entry.covers(name):
            for key, value in entry.model_dump().items():
                merged[key] = merged.get(key, {}) | value if isinstance(value, dict) else value
    merged["path"] = name
    return FileSettings.model_construct(**merged)


SECTIONS = {"inputs": Inputs}
