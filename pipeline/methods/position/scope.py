"""Which tests a project's files and rules allow, and why the others are left out."""

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Context
from firmcap.pipeline.core.store.records import slot


def turned_off(context: Context, test: str) -> str | None:
    return None if test in context.rule("position.tests") else "it is not among position.tests"


def without_feed(context: Context, feed: str) -> str | None:
    return None if context.has(feed) else f"there are no files for {feed}"


def without_lse_slices(context: Context) -> str | None:
    return turned_off(context, "slice") or without_feed(context, "lse_forecast")


def without_fleet(context: Context) -> str | None:
    return turned_off(context, "slice") or without_feed(context, "system_load")


def without_flex(context: Context) -> str | None:
    if reason := turned_off(context, "flex") or without_feed(context, "showings"):
        return reason
    # What decides whether there is a study is asked here too, so that the record notes it.
    context.has("load_forecast")
    context.rule("flex")
    study = context.left_out("flex")
    return study and f"there is no flexible capacity study: {study}"


def past_year(context: Context) -> int:
    """The year whose load, wind and solar the fleet is tested on."""
    return int(context.build_year - context.rule("ucap.lag_years"))


def left_out(build: Build) -> str | None:
    """Why a build without `--only` makes no positions. Faults within the files are for the build to report.

    A project without showings gets the fleet's position unasked. One with showings must have an LSE or
    flexible showings to look at in the year, or have asked for the product before.
    """
    if reason := build.left_out("nqc"):
        return f"it rests on the NQC list, and {reason}"
    year = build.build_year
    if slot("position", year) in build.store.state().products:
        return None
    wanted = {"lse_forecast": "year = $year", "local_requirements": "year = $year and lse is not null"}
    if not build.has("showings"):
        wanted["system_load"] = "year(pacific_day(interval_start)) = $past"
    else:
        flexible = "false" if without_flex(build) else "starts_with(product, 'flex')"
        wanted["showings"] = f"(lse is not null or {flexible}) and $year between year(start_date) and year(end_date)"
    try:
        for feed, rows in wanted.items():
            if build.has(feed):
                with build.reader(feed) as sql:
                    if sql.sql(f"from {feed} where {rows} limit 1", year=year, past=past_year(build)).fetchall():
                        return None
    except FirmcapError:
        return None
    lacking = f"lse_forecast has no rows for {year}"
    if build.has("showings"):
        return f"{lacking}, and no LSE has showings; `--only position` gives the EFC list and the fleet's position"
    return f"{lacking}, and system_load none for {past_year(build)}"
