"""The product that the steps make, and when a project has no such study."""

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import product
from firmcap.pipeline.methods.flex.steps import screen
from firmcap.pipeline.methods.flex.years import base_year


def left_out(build: Build) -> str | None:
    """Why the project's files make no study of this year. Faults within them are for the build to report."""
    if absent := [feed for feed in ("system_load", "ver_capacity") if not build.has(feed)]:
        return (
            "it needs ver_capacity, and system_load at one or five minutes; "
            f"there are no files for {' or '.join(absent)}"
        )
    try:
        for feed in ("system_load", "ver_capacity"):
            build.get(feed)
    except FirmcapError:
        return None
    year = build.build_year
    with build.reader("system_load", "ver_capacity") as tables:
        if not tables.sql("from ver_capacity where year = $year", year=year).fetchall():
            return f"ver_capacity has no rows for {year}"
        try:
            screen.find_step_minutes(tables, base_year(build, year), build.rule("flex.months"))
        except FirmcapError as unfit:
            return str(unfit).removesuffix(".")
    if build.rule("flex.load") == "scaled" and not build.has("load_forecast"):
        return 'there are no files for load_forecast; add them, or set flex.load = "unscaled"'
    return None


product("flex", "Flexible capacity", left_out)
