"""The base of every pandera model: a name, a key and described, typed columns."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any

import pandera.polars as pa
import polars as pl

from firmcap.schemas.vocabulary import FUELS as FUELS

Instant = Annotated[pl.Datetime, "us", "UTC"]

SEASONS = ("peak", "off_peak")
OUTAGE_TYPES = ("forced", "urgent", "planned", "opportunity")

# Columns that mean the same in every table are described here and nowhere else.
GLOSSARY = {
    "resource_id": "The ISO's resource ID, as text.",
    "outage_id": "The outage's ID (the ISO's MRID), as text.",
    "outage_type": "forced, urgent, planned or opportunity.",
    "nature_of_work": "The cause that the owner reported, in the ISO's codes.",
    "fuel": "The resource's fuel.",
    "pmax_mw": "Maximum output, MW.",
    "hour_start": "Start of the hour, UTC.",
    "interval_start": "Start of the interval, UTC.",
    "trade_date": "The Pacific day.",
    "hour_ending": "Pacific hour ending, 1 to 24; 25 is the repeated autumn hour.",
    "year": "Calendar year.",
    "month": "Month, 1 to 12.",
    "season": "peak (May to October) or off_peak (November to April).",
    "assessment_year": "November of the year before to October of this one.",
    "compliance_year": "The year that the list is for.",
    "lse": "Load-serving entity.",
    "lra": "Local regulatory authority.",
    "local_area": "Local capacity area.",
    "qc_mw": "Qualifying capacity, MW.",
    "dqc_mw": "Deliverable qualifying capacity, MW.",
    "nqc_mw": "Net qualifying capacity, MW.",
    "source_file": "The input file that holds the row, relative to the project.",
    "source_line": "The row's line in that file; the header of a plain file is line 1.",
}

_SQL_TYPES = {
    pl.String: "VARCHAR",
    pl.Float64: "DOUBLE",
    pl.Int64: "BIGINT",
    pl.Boolean: "BOOLEAN",
    pl.Date: "DATE",
    pl.Datetime: "TIMESTAMPTZ",
}


def column(description: str | None = None, **checks: Any) -> Any:
    """A field with its description (None takes the glossary's) and pandera's own arguments."""
    return pa.Field(description=description, **checks)


class Table(pa.DataFrameModel):
    """A stored table. The docstring describes it; `Config` gives `name` and `metadata = {"key": [...]}`."""

    class Config:
        strict = True
        coerce = False


@dataclass(frozen=True)
class Column:
    """One column of a model."""

    name: str
    dtype: pl.DataType
    sql_type: str
    nullable: bool
    description: str
    metadata: dict[str, Any]


@dataclass(frozen=True)
class Shape:
    """A model as plain data, for code that has no need of pandera."""

    name: str
    description: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]
    metadata: dict[str, Any]

    @property
    def dtypes(self) -> pl.Schema:
        return pl.Schema({c.name: c.dtype for c in self.columns})


@cache
def shape(model: type[Table]) -> Shape:
    """The name, key and columns of a model."""
    schema = model.to_schema()
    metadata = dict(model.Config.__dict__.get("metadata") or {})
    columns = tuple(
        Column(
            name=name,
            dtype=field.dtype.type,
            sql_type=_SQL_TYPES[field.dtype.type.base_type()],
            nullable=field.nullable,
            description=field.description or GLOSSARY[name],
            metadata=field.metadata or {},
        )
        for name, field in schema.columns.items()
    )
    description = " ".join((model.__doc__ or "").split())
    return Shape(str(schema.name), description, tuple(metadata.get("key", ())), columns, metadata)
