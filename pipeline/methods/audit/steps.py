"""The tables that only explain the list. No NQC rests on them."""

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.audit import bootstrap
from firmcap.pipeline.methods.ucap.history import without_cushion
from firmcap.pipeline.methods.ucap.pools import define_import_hours, define_pooled_dispatches
from firmcap.pipeline.methods.ucap.shown import SHOWN_INPUTS
from firmcap.pipeline.methods.ucap.unavailability import COUNTING_INPUTS, define_judged_segments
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
def availability_intervals(context: StepContext) -> pl.DataFrame:
    context.define("audit/assessed_days")
    return pl.concat(bootstrap.intervals(context, season) for season in SEASONS)


@step(
    PoolImpacts,
    inputs=[
        *("pool_terms", "counting_methods", "resource_months", "qualifying_capacity", "assessment_hours"),
        *("dispatches", "transmission_cuts", *dict.fromkeys(SHOWN_INPUTS + COUNTING_INPUTS)),
    ],
    product="nqc",
    skip=without_cushion,
)
def pool_impacts(context: StepContext) -> Relation | pl.DataFrame:
    query = "select distinct assessment_year, method = 'import' from pool_terms where factor < 1 order by all"
    short = context.sql(query).fetchall() if context.records("pool_terms")[0].rows else []
    if not short:
        return pl.DataFrame(schema=shape(PoolImpacts).dtypes)
    for file in ("ucap/pools", "ucap/pooled_resources", "audit/pool_weights"):
        context.define(file)
    tables = [_import_losses(context, year) if imports else _dispatch_losses(context, year) for year, imports in short]
    context.alias("losses", " union all ".join(f"from {table}" for table in tables))
    return context.select("audit/pool_impacts", year=context.year)


def _import_losses(context: StepContext, year: int) -> str:
    define_judged_segments(context)
    context.view("ucap/import_segments")
    define_import_hours(context, year)
    context.view("outages/segment_slices")
    context.define("audit/import_losses", f"imports_{year}")
    return f"imports_{year}"


def _dispatch_losses(context: StepContext, year: int) -> str:
    define_pooled_dispatches(context, year, year)
    context.define("audit/dispatch_losses", f"dispatches_{year}")
    return f"dispatches_{year}"
