"""Whether a file's 01/02/2024 has the month or the day first: what the file shows, and what is left to assume."""

import re
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.clock.stamps import MONTHS, stamps
from firmcap.pipeline.ingest.readers.chunk import FileContext
from firmcap.pipeline.ingest.readers.formats.sheet_cells import DATES
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, quote

# What a source's dates show: their order, nothing, or nothing and an unlikely pattern with the month first.
MONTH_FIRST, DAY_FIRST, OPEN, ODD = "month first", "day first", "open", "odd"
_SERIES = ("interval_start", "interval_end", "trade_date")
_EVENTS = ("start", "end")
_LANDMARKS = ("cod", "effective_from", "retired_on")
_SLASHED = r"^\s*(?:[A-Za-z]+,? )?(\d\d?[-/]\d\d?[-/](?:\d{4}|\d\d))"
_DAY_AND_MONTH = re.compile(r"^ *(?:[A-Za-z]+,? )?([0-9]{1,2})[-/]([0-9]{1,2})[-/][0-9]{2}", re.MULTILINE)
# An ISO date or a serial, as a spreadsheet leaves those that it took for US dates. Its time cells lie before 1910.
_CONVERTED = r"^\s*((19[1-9]|20\d)\d-|\d{5}([.,]\d+)?\s*$)"
_SAMPLE_ROWS = 25
_US, _OTHER = pl.col("us"), pl.col("other")


def settle_date_order(name: str, rows: pl.DataFrame, context: FileContext) -> None:
    """Records what some rows show of their source's order, and sets `day_first` if nothing else is possible."""
    orders, settings = context.problems.date_orders, context.settings
    before = orders.get(name, [None])[0]
    if before in (MONTH_FIRST, DAY_FIRST):
        return
    columns = [column for column in rows if _holds_dates(column)]
    if "day_first" in settings.model_fields_set:
        if context.shows_day_first:
            _check_later_sheet(name, rows, columns)
        if settings.day_first:
            orders[name] = [DAY_FIRST, ""]
        return
    # A look at a few cells spares any query of a file that has no such dates, or plainly has the month first.
    seen = [found for column in columns for found in _DAY_AND_MONTH.findall(_sample(column))]
    if not seen:
        return
    if any(int(first) <= 12 < int(second) <= 31 for first, second in seen):
        orders[name] = [MONTH_FIRST, ""]
        return
    dates = _both_ways(rows, [column.name for column in columns])
    if dates["other"].has_nulls():
        orders[name] = [MONTH_FIRST, ""]
    elif dates["us"].has_nulls():
        # Where some dates were read month first already, by us or by a spreadsheet, the others are refused.
        is_first = not any(source == settings.path or source.startswith(f"{settings.path}[") for source in orders)
        if is_first and not _has_converted(columns) and _is_no_slip(name, dates, rows):
            context.shows_day_first = True
            context.settings, orders[name] = settings.model_copy(update={"day_first": True}), [DAY_FIRST, ""]
            what = "the dates are possible only with the day first, and are read so. Confirm that with day_first = true"
            context.problems.warn(
                name, f"{what} under [[inputs.files]].", _example(dates.filter(_US.is_null()), "other")
            )
    elif (differing := dates.filter(_US != _OTHER)).height and before != ODD:
        verdict = _weigh(name, dates, rows)
        if verdict != OPEN or not (context.is_iso_layout or before):
            orders[name] = [verdict, _example(differing, "us", "other")]


def _is_no_slip(name: str, dates: pl.DataFrame, rows: pl.DataFrame) -> bool:
    """Whether the dates that need the day first may turn the others round. One alone may be a slip in a US file."""
    if dates.filter(_US != _OTHER).is_empty():
        return True
    verdict = _weigh(name, dates, rows)
    return verdict == ODD or (verdict == OPEN and dates.filter(_US.is_null())["other"].n_unique() > 1)


def _check_later_sheet(name: str, rows: pl.DataFrame, columns: list[pl.Series]) -> None:
    """Refuses a sheet that speaks for the month first, in a workbook that an earlier sheet showed to be day first."""
    dates = _both_ways(rows, [column.name for column in columns]) if columns else pl.DataFrame()
    if dates.is_empty():
        return
    if _has_converted(columns) or (dates.filter(_US != _OTHER).height and _weigh(name, dates, rows) == MONTH_FIRST):
        raise UnreadableFile(
            f"{name}: its dates seem to have the month first, and those of an earlier sheet the day. "
            "Write them like 2024-06-01, or set day_first for the file under [[inputs.files]] in firmcap.toml."
        )


def _has_converted(columns: list[pl.Series]) -> bool:
    return any(column.str.contains(_CONVERTED).any() for column in columns)


def _holds_dates(column: pl.Series) -> bool:
    return column.name.split()[0] in DATES and not column.name.endswith(" time") and column.dtype == pl.String


def _sample(column: pl.Series) -> str:
    """The first and last filled cells, a line each."""
    cells = [*column.head(_SAMPLE_ROWS).to_list(), *column.tail(_SAMPLE_ROWS).to_list()]
    if not any(cells) and column.null_count() < column.len():
        cells = column.drop_nulls().head(_SAMPLE_ROWS).to_list()
    return "\n".join(filter(None, cells))


def _both_ways(rows: pl.DataFrame, columns: list[str]) -> pl.DataFrame:
    """Each distinct date with slashes or dashes, read as `us` and as `other`."""
    dates = (
        rows.unpivot(columns, index="source_line", variable_name="column")
        .unique(["column", "value"], keep="first", maintain_order=True)
        .select("source_line", pl.col("column").str.extract(r"\w+", 0), text=pl.col("value").str.extract(_SLASHED))
        .drop_nulls()
        .unique(["column", "text"], keep="first", maintain_order=True)
    )
    us, other = (stamps(dates["text"], day_first)["wall"].dt.date() for day_first in (False, True))
    return dates.with_columns(us=us, other=other).filter(_US.is_not_null() | _OTHER.is_not_null())


def _weigh(name: str, dates: pl.DataFrame, rows: pl.DataFrame) -> str:
    """What speaks for either order, apart from the dates that do not exist."""
    named = _months_in(name)
    in_name = [not named.isdisjoint(dates[side].dt.month()) for side in ("us", "other")]
    if in_name[0] != in_name[1]:
        return MONTH_FIRST if in_name[0] else ODD
    if _ends_early(rows, day_first=True) and not _ends_early(rows, day_first=False):
        return MONTH_FIRST
    series, events, landmarks = (dates.filter(pl.col("column").is_in(kind)) for kind in (_SERIES, _EVENTS, _LANDMARKS))
    # Series and outages run from day to day, while long outages and plants begin on the first of a month.
    if _is_run(series["us"]) or (_is_run(events["us"]) and not _are_firsts(events["other"])):
        return MONTH_FIRST
    if landmarks["us"].count() > 1 and _are_firsts(landmarks["us"]):
        return MONTH_FIRST
    # A day of 23 or 25 hours.
    if rows.height % 24 and series["us"].count() == series.height == 1 and _clocks_change(series["us"]):
        return MONTH_FIRST
    return ODD if _is_run(series["other"]) or _is_run(events["other"]) or _are_firsts(landmarks["other"]) else OPEN


def _are_firsts(days: pl.Series) -> bool:
    return set(days.drop_nulls().dt.day()) == {1}


def _clocks_change(day: pl.Series) -> bool:
    midnight = datetime.combine(day.item(), time(), ZoneInfo(PACIFIC))
    return midnight.utcoffset() != (midnight + timedelta(1)).utcoffset()


def _months_in(path: str) -> set[int]:
    """The months that a path names, as 2024-06, 20240601 or June."""
    numbers = re.findall(r"(?<!\d)20\d\d[-_/]?(0[1-9]|1[0-2])(?:\d\d)?(?!\d)", path)
    return {*map(int, numbers), *(MONTHS[word] for word in re.findall("[a-z]+", path.lower()) if word in MONTHS)}


def _ends_early(rows: pl.DataFrame, day_first: bool) -> bool:
    pair = next((pair for pair in (_EVENTS, ("start_date", "end_date")) if {*pair} <= {*rows.columns}), None)
    if pair is None:
        return False
    start, end = (stamps(rows[column], day_first)["wall"].dt.date() for column in pair)
    return (end < start).any()


def _is_run(days: pl.Series) -> bool:
    distinct: list[date] = days.drop_nulls().unique().sort().to_list()
    return len(distinct) > 1 and distinct[-1] - distinct[0] == timedelta(len(distinct) - 1)


def _example(dates: pl.DataFrame, *sides: str) -> str:
    row = dates.row(0, named=True)
    readings = ", not ".join(f"{row[side].day} {row[side]:%B}" for side in sides)
    return f"line {row['source_line']}: {quote(row['text'])} is {readings}"
