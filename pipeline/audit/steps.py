"""The tables that only explain the list. No NQC rests on them."""

import polars as pl

from firmcap.pipeline.audit import bootstrap
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.ucap.history import without_cushion
from firmcap.pipeline.ucap.pools import define_import_hours, define_pooled_dispatches
from firmcap.pipeline.ucap.shown import SHOWN_INPUTS
from firmcap.pipeline.ucap.unavailability import COUNTING_INPUTS, define_judged_segments
from firmcap.schemas.audit import AvailabilityIntervals, PoolImpacts
from firmcap.schemas.table import SEASONS, shape


@step(
    AvailabilityIntervals,
    inputs=[
        *("availability_factors", "availability_terms"),
        *("assessment_hours", "hourly_unavailability", "resource_periods"),
    ],
    product="nqc",
    skip=without_cushion,
    export=True,
)
def availability_intervals(run: Run) -> pl.DataFrame:
    run.define("audit/assessed_days")
    return pl.concat(bootstrap.intervals(run, season) for season in SEASONS)


@step(
    PoolImpacts,
    inputs=[
        *("pool_terms", "counting_methods", "resource_months", "qualifying_capacity", "assessment_hours"),
        *("dispatches", "transmission_cuts", *dict.fromkeys(SHOWN_INPUTS + COUNTING_INPUTS)),
    ],
    product="nqc",
    skip=without_cushion,
)
def pool_impacts(run: Run) -> Relation | pl.DataFrame:
    query = "select distinct assessment_year, method = 'import' from pool_terms where factor < 1 order by all"
    short = run.sql(query).fetchall() if run.records("pool_terms")[0].rows else []
    if not short:
        return pl.DataFrame(schema=shape(PoolImpacts).dtypes)
    for file in ("ucap/pools", "ucap/pooled_resources", "audit/pool_weights"):
        run.define(file)
    tables = [_import_losses(run, year) if imports else _dispatch_losses(run, year) for year, imports in short]
    run.alias("losses", " union all ".join(f"from {table}" for table in tables))
    return run.select("audit/pool_impacts", year=run.year)


def _import_losses(run: Run, year: int) -> str:
    define_judged_segments(run)
    run.view("ucap/import_segments")
    define_import_hours(run, year)
    run.view("outages/segment_slices")
    run.define("audit/import_losses", f"imports_{year}")
    return f"imports_{year}"


def _dispatch_losses(run: Run, year: int) -> str:
    define_pooled_dispatches(run, year, year)
    run.define("audit/dispatch_losses", f"dispatches_{year}")
    return f"dispatches_{year}"
