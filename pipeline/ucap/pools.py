"""The records of scheduling coordinators, demand response providers and QFs."""

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some
from firmcap.pipeline.fleet.ids import ids, warn_of_strangers
from firmcap.pipeline.outages.hours import define_outage_hours
from firmcap.pipeline.ucap.history import assessment_years
from firmcap.pipeline.ucap.shown import define_shown_days
from firmcap.pipeline.ucap.unavailability import define_judged_segments

_NO_SEASONS = """select series, season, null::bigint as assessment_year, null::double as factor,
    null::bigint as observed, null::double as expected_mw, null::double as short_mw from pooled_resources where false"""


def pool_seasons(run: Run) -> str:
    """A query for the seasons that count, of each pool in `pooled_resources`. It reads only the feeds needed."""
    run.define("ucap/pools")
    if alone := ids(run, "from pooled_resources where series.alone and series.method != 'qf'"):
        run.warn(f"These resources have no scheduling_coordinator or provider, so each stands alone: {some(alone)}.")
    tables = _import_seasons(run) + _dispatch_seasons(run)
    return " union all by name ".join([_NO_SEASONS, *(f"from {table}" for table in tables)])


def _import_seasons(run: Run) -> list[str]:
    if not (imports := ids(run, "from pooled_resources where series.method = 'import'")):
        return []
    if not run.has("transmission_cuts"):
        run.warn(f"The transmission_cuts feed has no files, so only outages count against imports: {some(imports)}.")
    warn_of_strangers(run, "transmission_cuts")
    define_judged_segments(run)
    run.define("ucap/import_segments")
    for year in (years := assessment_years(run)):
        define_shown_days(run, year)
        define_outage_hours(run, "from import_segments", *calendar.assessment_span(year))
        run.define("ucap/import_seasons", f"imports_{year}", year=year, min_share=run.rule("ucap.min_observed_share"))
    return [f"imports_{year}" for year in years]


def _dispatch_seasons(run: Run) -> list[str]:
    if not (dispatched := ids(run, "from pooled_resources where series.method != 'import'")):
        return []
    if not run.has("dispatches"):
        raise FirmcapError(
            f"The dispatches feed has no files. It is needed for the performance of demand response and QFs: "
            f"{some(dispatched)}. Put its files in inputs/dispatches/; a header alone says that there were none."
        )
    warn_of_strangers(run, "dispatches")
    years = assessment_years(run)
    run.register(
        "calendar", calendar.hours(calendar.assessment_span(years[0])[0], calendar.assessment_span(years[-1])[1])
    )
    run.define("ucap/dispatch_seasons")
    return ["dispatch_seasons"]
