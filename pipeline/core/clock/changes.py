"""From clock readings to instants, across the two days a year on which the clocks change."""

from collections.abc import Sequence
from datetime import timedelta

import polars as pl

HOUR = timedelta(hours=1)
_SECOND = timedelta(seconds=1)


def _at(wall: pl.Expr, zone: str, ambiguous: str = "earliest") -> pl.Expr:
    local = wall.dt.replace_time_zone(zone, ambiguous=pl.lit(ambiguous), non_existent="null")
    return local.dt.convert_time_zone("UTC")


def instants(stamps: pl.DataFrame, zone: str, ends: bool = False) -> pl.DataFrame:
    """The instants that `stamps.stamps` stand for, where those without an offset are on the clock of `zone`.

    Columns: at; again (the second instant of a reading that occurs twice); skipped (the reading never occurs,
    and `at` is an hour on). With `ends`, 02:00 may close the hour before a change, as meters write it.
    """
    wall, offset = pl.col("wall"), pl.col("offset")
    fixed = (wall - pl.duration(minutes=offset, time_unit="us")).dt.replace_time_zone("UTC")
    if not (stamps["offset"].has_nulls() or stamps["wall"].has_nulls()):
        return stamps.select(at=fixed, again=pl.lit(None, pl.Datetime("us", "UTC")), skipped=False)
    clock = pl.when(offset.is_null()).then(wall)
    read = stamps.with_columns(at=pl.coalesce(fixed, _at(clock, zone, "null")))
    unsure = pl.col("at").is_null() & wall.is_not_null()
    odd = pl.when(unsure).then(wall)
    first, last = _at(odd, zone), _at(odd, zone, "latest")
    at = pl.coalesce("at", first, _at(odd + HOUR, zone))
    again, skipped = last, unsure & first.is_null()
    if ends:
        closing = _at(clock - _SECOND, zone) + _SECOND
        twice = pl.col("at").is_not_null() & (closing != pl.col("at"))
        at, again = pl.when(twice).then(closing).otherwise(at), pl.when(twice).then("at").otherwise(again)
        skipped = skipped & closing.is_null()
    return read.select(at=at, again=again, skipped=skipped)


def hour_starts(days: pl.Series, endings: pl.Series, zone: str) -> pl.DataFrame:
    """Like `instants`, for trade dates with hours ending. `at` is null for hour 25 of a day without one."""
    extra = pl.lit(endings) == 25
    hours = pl.duration(hours=pl.when(extra).then(1).otherwise(pl.lit(endings) - 1), time_unit="us")
    stamps = pl.select(wall=pl.lit(days).cast(pl.Datetime("us")) + hours, offset=pl.lit(None, pl.Int64))
    return instants(stamps, zone).with_columns(
        at=pl.when(extra).then("again").otherwise("at"), again=pl.when(~extra & (pl.lit(endings) == 2)).then("again")
    )


def is_second_pass(rows: pl.DataFrame, series: Sequence[str], values: Sequence[str]) -> pl.Series:
    """Which rows of a repeated hour are its second pass; null where their order does not tell.

    `rows` has `at` (the first pass's instant) and `order`, which rises with time, beside the named columns.
    """
    at = pl.col("at")
    reading, day = [*series, "at"], [*series, "day"]
    turn = (at <= at.shift().over(day)).fill_null(False)
    ordered = (
        rows.with_row_index("place")
        .sort("order")
        .with_columns(day=at.dt.date())
        .with_columns(
            turn=turn, count=pl.len().over(reading), distinct=pl.struct(values).is_first_distinct().over(reading)
        )
        .with_columns(
            nth=pl.int_range(pl.len()).over(reading),
            kind=pl.col("distinct").cum_sum().over(reading),
            kinds=pl.col("distinct").sum().over(reading),
        )
        .with_columns(kind=pl.col("kind").first().over([*reading, *values]))
    )
    second = (
        # More than two rows for one reading are copies, which go with the row that they repeat.
        pl.when((pl.col("count") > 2) & (pl.col("kinds") > 1))
        .then(pl.col("kind") > 1)
        .when(pl.col("count") > 1)
        .then(pl.col("nth") > 0)
        .when(pl.col("turn").sum().over(day) == 1)
        .then(pl.col("turn").cum_sum().over(day) == 1)
    )
    return ordered.with_columns(second=second).sort("place")["second"]
