"""What every feed has in common, and how a column says what a reader may take for it."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import pandera.polars as pa

from firmcap.schemas.table import Table, column

Blank = Literal["refuse", "null", "gap"]
SOURCE = ("source_file", "source_line")


def given(
    description: str | None = None,
    *,
    required: bool = True,
    blank: Blank | None = None,
    default: str | None = None,
    headers: Sequence[str] = (),
    case: Literal["lower", "upper"] | None = None,
    spellings: Mapping[str, str] | None = None,
    kind: Literal["id", "month", "year", "share"] | None = None,
    **checks: Any,
) -> Any:
    """A column that users supply.

    `required`: a file must have the column, under its own name or one of `headers`.
    `blank`: an empty cell is refused, stored as null, or makes its row a gap that is not stored.
    `default`: what an empty cell stands for instead.
    `case`: the column holds codes, stored in this snake case; `spellings` maps other codes onto them.
    `kind`: a month may be a name, a share a percentage, and an ID a number in a spreadsheet.
    `checks` are pandera's own: `ge`, `gt`, `le`, `lt` and `isin`. Readers apply them line by line.
    """
    blank = blank or ("refuse" if required or default else "null")
    metadata = {
        "required": required,
        "blank": blank,
        "default": default,
        "headers": tuple(headers),
        "case": case,
        "spellings": dict(spellings or {}),
        "kind": kind,
        "checks": checks,
    }
    return column(description, nullable=blank == "null", metadata=metadata, **checks)


def resource_id() -> Any:
    return given(
        headers=("resource", "res_id", "resource_mrid", "rsrc_id", "resource_id_in_caiso_master_file"), kind="id"
    )


def interval_start() -> Any:
    return given(
        "Start of the interval, UTC. A file may give trade_date and hour_ending in its place.",
        headers=("intervalstarttime_gmt", "interval_start_time", "interval_start_gmt", "interval_start_utc"),
    )


def interval_minutes() -> Any:
    return given(
        "Length of the interval in minutes, a divisor of 60. Without it, the spacing of the resource's rows.",
        required=False,
        blank="refuse",
        headers=("interval_length", "minutes"),
        isin=(1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60),
    )


def year(description: str | None = None, *, required: bool = True) -> Any:
    return given(description, required=required, kind="year", ge=1900, le=2200)


def month(description: str | None = None, *, required: bool = True) -> Any:
    return given(description, required=required, kind="month", ge=1, le=12)


class Feed(Table):
    """An input table. Every row remembers where it was read."""

    source_file: str = column()
    source_line: int = column()

    @classmethod
    def build_schema_(cls, **kwargs: Any) -> pa.DataFrameSchema:
        """Pandera puts inherited columns first; people want to see the data first."""
        schema: pa.DataFrameSchema = super().build_schema_(**kwargs)
        for name in SOURCE:
            schema.columns[name] = schema.columns.pop(name)
        return schema
