"""The product that the steps make, and when a project has no such study."""

from firmcap.pipeline.engine.registry import product
from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.flex.steps import screen
from firmcap.pipeline.flex.years import base_year


def left_out(session: Session) -> str | None:
    """Why the project's files make no study of this year. Faults within them are for the build to report."""
    if absent := [feed for feed in ("system_load", "ver_capacity") if not session.has(feed)]:
        return (
            "it needs ver_capacity, and system_load at one or five minutes; "
            f"there are no files for {' or '.join(absent)}"
        )
    try:
        for feed in ("system_load", "ver_capacity"):
            session.get(feed)
    except FirmcapError:
        return None
    year = session.build_year
    with session.reader() as tables:
        if not tables.sql("from ver_capacity where year = $year", year=year).fetchall():
            return f"ver_capacity has no rows for {year}"
        try:
            screen.step_minutes(tables, base_year(session, year), session.rule("flex.months"))
        except FirmcapError as unfit:
            return str(unfit).removesuffix(".")
    if session.rule("flex.load") == "scaled" and not session.has("load_forecast"):
        return 'there are no files for load_forecast; add them, or set flex.load = "unscaled"'
    return None


product("flex", "Flexible capacity", left_out)
