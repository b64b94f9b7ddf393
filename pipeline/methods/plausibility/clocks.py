"""Times that are shifted: by a wrong zone, or by stamps that mark an interval's end.

The sun, the summer wind and the night's lowest load keep known hours. Each day of a series gives an arrow on a
24-hour dial, whose angle is how late the series runs. Arrows add up over a stretch of days, so weather cancels out.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi

import numpy as np
import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some

_RADIANS_AN_HOUR = pi / 12
# In standard time, at 119 degrees west: the middle of the state, whose ends are 20 minutes either side.
_MEAN_NOON = 12 - 4 / 60
# In standard time: the centre of the ISO's wind output from May to September, in 2018 and in 2024.
_WIND_CENTRE = 21.8
# On the Pacific clock, January to December: the ISO's lowest load of the night, in 2018, 2019, 2023 and 2024.
_NIGHT_LOW = np.array([3.5, 3.3, 3.55, 3.7, 3.75, 4.15, 4.55, 4.3, 4.1, 3.85, 3.5, 3.55])
_ISO_SIZED_MW = 10_000
_ARROW = ("series", "source_file", "day", "late", "length", "weight")


@dataclass(frozen=True)
class Landmark:
    """A time of day that a series keeps. `finding` takes the series, the hours, and 'after' or 'before'.

    `limit_hours` is the shift that is reported, over at least `least_days`. Arrows that add up to less than
    `least_length` of their weight point nowhere, as those of a flat series do.
    """

    finding: str
    limit_hours: float
    least_length: float
    least_days: int = 1


SUN = Landmark("the daily centre of {} is {} hours {} solar noon in California", 0.5, 0.3)
WIND = Landmark("the summer output of {} is centred {} hours {} California's wind, which peaks at 23:00", 5, 0.08, 45)
ISO_LOAD = Landmark("the night's low of {} is {} hours {} the ISO's, which comes at about 04:00", 0.6, 0.5, 3)
OTHER_LOAD = Landmark(ISO_LOAD.finding, 3.5, 0.7, 7)


def shifted_series(context: StepContext, feed: str) -> Iterator[str]:
    """Series that miss their landmark, and other files that begin and end as a shifted one does."""
    days: pl.DataFrame = context.sql("from series_days").pl()
    named: set[str] = set()
    for landmark, arrows in _arrows(context, feed, days):
        shifts = _shifts(arrows, landmark)
        for (remedy,), alike in shifts.group_by("remedy", maintain_order=True):
            late, files = alike["late"][0], sorted(set(alike["files"].explode()))
            series = some(alike["series"].unique().sort().to_list())
            finding = landmark.finding.format(series, f"{abs(late):.1f}", "after" if late > 0 else "before")
            named.update(files)
            # The wind's centre is ten hours from the sun's, and UTC at most eight from the Pacific clock.
            if feed == "system_load" and landmark in (SUN, WIND) and abs(late) > 8.7:
                remedy = f"See first whether wind_mw and solar_mw are swapped. {remedy}"
            yield (
                f"{some(files, 5)}: {finding}, on days from {alike['first'].min()!s} to {alike['last'].max()!s}. "
                f"The times are probably shifted, and are used as read. {remedy}"
            )
    yield from _shifted_ends(days.filter(~pl.col("source_file").is_in(named)))


def shifted_profiles(context: StepContext, feed: str) -> Iterator[str]:
    """Solar profiles whose hours are not hours ending on the Pacific clock."""
    rows = context.sql("from ver_profiles where fuel = 'solar'").pl()
    month, factor = pl.col("month"), pl.col("factor")
    angle = (pl.col("hour_ending") - 0.5 - month.is_between(3, 10)) * _RADIANS_AN_HOUR
    angle -= _solar_noon(pl.date(2023, month, 15)) * _RADIANS_AN_HOUR
    x, y = ((factor * part).sum() for part in (angle.cos(), angle.sin()))
    profiles = rows.group_by("source_file", "region", month).agg(
        late=pl.arctan2(y, x) / _RADIANS_AN_HOUR, is_peaked=(x**2 + y**2).sqrt() > SUN.least_length * factor.sum()
    )
    shifted = profiles.filter("is_peaked", pl.col("late").abs() > 1.5 * SUN.limit_hours)
    for (file,), own in shifted.sort("source_file", month, "region").group_by("source_file", maintain_order=True):
        late, months = own["late"][0], some(sorted(set(own["month"])), 12)
        yield (
            f"{file}: {SUN.finding.format('solar', f'{abs(late):.1f}', 'after' if late > 0 else 'before')}, in months "
            f"{months}. Number the hours by their end on the Pacific clock, summer time included: 1 is 00:00 to 01:00."
        )


def _solar_noon(day: pl.Expr) -> pl.Expr:
    """In hours of standard time. This equation of time is good to a minute."""
    angle = 2 * pi * (day.dt.ordinal_day() - 81) / 364
    return _MEAN_NOON - (9.87 * (2 * angle).sin() - 7.53 * angle.cos() - 1.5 * angle.sin()) / 60


def _arrows(context: StepContext, feed: str, days: pl.DataFrame) -> Iterator[tuple[Landmark, pl.DataFrame]]:
    series, hours, day = pl.col("series"), pl.col("hours"), pl.col("day")
    # A meter may leave out the night, but a day that is cut short has a false centre.
    month = series, day.dt.truncate("1mo")
    usual = pl.when(pl.len().over(month) >= 7).then(hours.max().over(month)).otherwise(hours.max().over(series))
    whole = days.filter(hours >= 9, hours >= 0.9 * usual)
    fuels = {"solar": ["solar_mw"], "wind": ["wind_mw"]}
    if feed in ("meter", "bids"):
        fuels = dict(context.sql("select fuel, list(resource_id) from resource_periods group by fuel").fetchall())
    if feed in ("meter", "bids", "system_load"):
        yield SUN, _centres(whole.filter(series.is_in(fuels.get("solar", []))), _solar_noon(day))
        summer = whole.filter(series.is_in(fuels.get("wind", [])), day.dt.month().is_between(5, 9), hours > 20)
        yield WIND, _centres(summer, pl.lit(_WIND_CENTRE))
    if feed in ("system_load", "load_forecast", "lse_load"):
        # The sun is the better witness, in a file that has it.
        sunny = days.filter(series == "solar_mw", pl.col("peak_mw") > 0)["source_file"].unique().to_list()
        loads = context.select("plausibility/load_days", other_series=["wind_mw", "solar_mw"]).pl()
        lows = _night_lows(loads.filter(~pl.col("source_file").is_in(sunny)))
        is_iso = (pl.col("peak_mw").median().over(series) > _ISO_SIZED_MW) & pl.lit(feed != "lse_load")
        yield ISO_LOAD, lows.filter(is_iso)
        yield OTHER_LOAD, lows.filter(~is_iso)


def _centres(days: pl.DataFrame, expected: pl.Expr) -> pl.DataFrame:
    """A stamp is its interval's start, so the energy comes half a step later."""
    centre = pl.arctan2("y", "x") / _RADIANS_AN_HOUR + pl.col("step_minutes") / 120
    length = (pl.col("x") ** 2 + pl.col("y") ** 2).sqrt()
    return days.filter(pl.col("weight") > 0).with_columns(late=centre - expected, length=length).select(_ARROW)


def _night_lows(loads: pl.DataFrame) -> pl.DataFrame:
    """Of each day's dips, the one that follows the highest load, the evening's. In spring the deepest is at midday."""
    mw = loads["mw"].list.to_array(24).to_numpy().reshape(-1, 24)
    is_dip = mw == np.min([np.roll(mw, step, axis=1) for step in range(-2, 3)], axis=0)
    earlier = np.sum([np.roll(mw, step, axis=1) for step in range(6, 11)], axis=0)
    hour = np.where(is_dip, earlier, -np.inf).argmax(axis=1)
    before, low, after = (mw[np.arange(len(mw)), (hour + step) % 24] for step in (-1, 0, 1))
    has_low = (low < before) & (low < after) & (mw.min(axis=1) < 0.92 * mw.max(axis=1))
    # The vertex of a parabola through the three hours.
    vertex = hour + 0.5 + (before - after) / np.where(has_low, 2 * (before - 2 * low + after), 1)
    late = vertex - _NIGHT_LOW[loads["day"].dt.month().to_numpy() - 1]
    return loads.with_columns(late=late, length=has_low.astype(float), weight=1.0, peak_mw=mw.max(axis=1))


def _shifts(arrows: pl.DataFrame, landmark: Landmark) -> pl.DataFrame:
    """The stretches that are too late or too early, the longest first.

    A stretch is a file's summer or winter time of one year, or a month of it. Files of a few days are pooled,
    and are also judged alone. The fewer days a stretch has, the more it must be off.
    """
    day, file, count = pl.col("day"), pl.col("source_file"), pl.len()
    noon = day.cast(pl.Datetime).dt.offset_by("12h").dt.replace_time_zone(PACIFIC)
    pooled = pl.when(count.over("series", file) >= 7).then(file)
    arrows = arrows.with_columns(pooled=pooled, summer=noon.dt.dst_offset(), all_days=count.over("series"))
    angle = pl.col("late") * _RADIANS_AN_HOUR
    x, y = ((pl.col("length") * part).sum() for part in (angle.cos(), angle.sin()))
    is_ample = (count >= 7) | (count == pl.col("all_days").first())
    rough = pl.when(is_ample).then(1.5 * landmark.limit_hours).otherwise(2 + landmark.limit_hours)
    stretches = pl.concat(
        arrows.group_by("series", *keys)
        .agg(
            late=pl.arctan2(y, x) / _RADIANS_AN_HOUR,
            length=(x**2 + y**2).sqrt() / pl.col("weight").sum(),
            limit=limit,
            days=count,
            first=day.min(),
            last=day.max(),
            files=file.unique(),
        )
        .select("series", "late", "length", "limit", "days", "first", "last", "files")
        for keys, limit in (
            (("pooled", day.dt.year(), "summer"), pl.when(count >= 14).then(landmark.limit_hours).otherwise(rough)),
            (("pooled", day.dt.truncate("1mo")), rough),
            ((file,), rough),
        )
    )
    shifted = stretches.filter(
        pl.col("late").abs() > pl.col("limit"),
        pl.col("length") > landmark.least_length,
        pl.col("days") >= landmark.least_days,
    ).sort(-pl.col("days").cast(pl.Int64), "series", "first", pl.col("late").round(3))
    return shifted.with_columns(remedy=pl.Series([_remedy(late) for late in shifted["late"]], dtype=pl.String))


def shifted_forecasts(context: StepContext, feed: str) -> Iterator[str]:
    """LSEs whose day has the shape that it would have in UTC."""
    for file, lses in context.select("plausibility/night_peaks").fetchall():
        yield (
            f"{file}: the forecast of {some(lses)} peaks at night and is lowest near midday, and is used as read. "
            "If its hours are in UTC, write them as Pacific hours ending."
        )


def _remedy(hours_late: float) -> str:
    setting = "for the file under [[inputs.files]]."
    if hours_late > 4.5:
        return f'If they are in UTC, set time_zone = "UTC" {setting}'
    if hours_late > 1.6:
        return f'If they keep a clock further east, set a time_zone such as "America/New_York" {setting}'
    if hours_late > 0:
        return f'If they mark the end of each interval, set stamps = "end", or else the right time_zone, {setting}'
    if hours_late > -1.6:
        return (
            f'If they keep standard time all year, set time_zone = "Etc/GMT+8" {setting} '
            'If they mark the start of each interval, they need stamps = "start", and must not be called hour_ending.'
        )
    return f'If they are Pacific times marked as UTC, remove the mark, and set time_zone = "{PACIFIC}" {setting}'


def _shifted_ends(days: pl.DataFrame) -> Iterator[str]:
    """An export runs from midnight to midnight. Shifted, it begins and ends at the same other time of day."""

    def minute_of_day(instant: pl.Expr) -> pl.Expr:
        local = instant.dt.convert_time_zone(PACIFIC)
        return local.dt.hour().cast(pl.Int64) * 60 + local.dt.minute()

    files = days.group_by("source_file").agg(
        opens=minute_of_day(pl.col("first_start").min()),
        closes=minute_of_day(pl.col("last_start").max()),
        in_summer=pl.col("first_start").min().dt.convert_time_zone(PACIFIC).dt.dst_offset().dt.total_hours() > 0,
        step=pl.col("step_minutes").median(),
        is_steady=pl.col("hours").max() > 20,
    )
    opens, closes, step = pl.col("opens"), pl.col("closes"), pl.col("step")
    # Sound files that are cut at midnight standard time begin at 01:00 all summer.
    summer = pl.col("in_summer")
    is_standard = summer & (opens == 60) & ((opens == 0) & ~summer).any() & ~((opens == 0) & summer).any()
    for fits, finding, hours_late in (
        ((opens == step) & (closes == 0) & ~is_standard, "one interval after midnight", 1),
        (opens.is_in([420, 480]) & (closes + step).is_in([420.0, 480.0]), "at 07:00 or 08:00", 8),
    ):
        if names := sorted(files.filter("is_steady", fits)["source_file"]):
            yield (
                f"{some(names, 5)}: the rows begin and end {finding}, as whole Pacific days do when their times are "
                f"shifted. They are used as read. {_remedy(hours_late)}"
            )
