"""The tables that only explain the list. No NQC rests on them."""

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.audit import bootstrap
from firmcap.pipeline.methods.ucap.history import without_wsaaf
from firmcap.pipeline.methods.ucap.pools import POOL_INPUTS, define_import_hours, define_pooled_dispatches
from firmcap.pipeline.methods.ucap.unavailability import define_judged_segments
from firmcap.schemas.audit import AvailabilityIntervals, PoolImpacts
from firmcap.schemas.table import SEASONS, shape


@step(
    AvailabilityIntervals,
    inputs=[
        *("availability_factors", "availability_terms"),
        *("assessment_hours", "hourly_unavailability", "resource_periods"),
    ],
    product="nqc",
    skip=without_wsaaf,
    export=True,
)
def availability_intervals(context: StepContext) -> pl.DataFrame:
    context.define("audit/assessed_days")
    return pl.concat(bootstrap.draw_intervals(context, season) for season in SEASONS)


@step(PoolImpacts, inputs=["pool_terms", *POOL_INPUTS], product="nqc", skip=without_wsaaf)
def pool_impacts(context: StepContext) -> Relation | pl.DataFrame:
    short = context.select("audit/short_pool_years").fetchall()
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
