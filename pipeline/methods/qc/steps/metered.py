"""From meter data to the yearly values of wind, solar and other non-dispatchable resources."""

import math
from functools import partial

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import Parts, step
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.qc.hours import meter_span, store_meter_hours
from firmcap.pipeline.methods.qc.methods import define_methods, resources_by, skip_if_declared
from firmcap.pipeline.methods.qc.percentile import define_sas_percentile
from firmcap.schemas import qc

_LONGEST_MONTH_HOURS = 31 * 24 + 1
_step = partial(step, skip=skip_if_declared)
_exported = partial(_step, product="nqc", export=True)


@_step(qc.MeteredResources, inputs=["resource_months", "resource_periods", "elcc", "adjustments", "meter"])
def metered_resources(context: StepContext) -> Relation:
    define_methods(context)
    if resources := resources_by(context, "exceedance", "non_dispatchable"):
        instead = 'set qc.source = "declared"'
        if ids(context, "from methods where may_take_elcc and method = 'exceedance'"):
            instead = f"give wind and solar a factor for each month of {context.year} in inputs/elcc/, or {instead}"
        context.need("meter", "for the QC of wind, solar and other non-dispatchable resources", resources, instead)
    return context.select("qc/metered_resources", year=context.year)


@_step(qc.UnclassedMeters, inputs=["resource_months", "elcc", "meter"])
def unclassed_meters(context: StepContext) -> Relation:
    define_methods(context)
    return context.select("qc/unclassed_meters", year=context.year)


@_step(qc.ProxyOutages, inputs=["metered_resources", "outage_segments", "exempt_outages"])
def proxy_outages(context: StepContext) -> Relation:
    first, last = meter_span(context)
    counting = {name: context.rule(f"ucap.{name}") for name in ("outage_types", "excluded_natures")}
    context.view("ucap/judged_segments", **counting)
    return context.select(
        "qc/proxy_outages",
        year=context.year,
        first_day=first,
        last_day=last,
        planned_days=context.rule("qc.proxy_planned_days"),
        unmarked_natures=context.rule("qc.unmarked_natures"),
        keep_counting=context.rule("ucap.enabled") and context.rule("qc.keep_counting_outages"),
    )


@_step(qc.MeterHours, inputs=["metered_resources", "resource_periods", "meter", "proxy_outages", "covered_days"])
def meter_hours(context: StepContext) -> Parts:
    return store_meter_hours(context)


@_exported(qc.MeterMonths, inputs=["metered_resources", "meter_hours"])
def meter_months(context: StepContext) -> Relation:
    define_sas_percentile(context)
    share, maximum = context.rule("coverage.min_meter_share"), context.rule("qc.maximum_exceedance")
    context.define(
        "qc/meter_months",
        "months",
        min_share=share,
        exceedance=context.rule("qc.exceedance"),
        maximum_exceedance=maximum,
        peak_hours=math.ceil(maximum * _LONGEST_MONTH_HOURS) + 2,
    )
    if gaps := ids(context, "from months where started and not has_data"):
        context.warn(
            f"These resources have months with less than {share:.0%} of the included hours metered, or with "
            f"every hour dropped: {some(gaps)}. Those months count as having no data; meter_months lists them."
        )
    return context.sql("from months")


@_exported(qc.DiversityBenefits, inputs=["meter_months", "meter_hours"])
def diversity_benefits(context: StepContext) -> Relation:
    define_sas_percentile(context)
    fill = context.rule("qc.fleet_gaps") == "mean"
    context.define("qc/diversity_benefits", "benefits", exceedance=context.rule("qc.exceedance"), fill=fill)
    if thin := context.select("qc/thin_months").fetchall():
        context.warn(
            "In these months, the series of all wind and solar has fewer than half of the included "
            f"hours, so the diversity benefit is uncertain (and 0 with none): {some([t[0] for t in thin])}."
        )
    return context.sql("from benefits")


@_exported(qc.CalculatedQc, inputs=["resource_months", "elcc", "meter_months", "diversity_benefits"])
def calculated_qc(context: StepContext) -> Relation:
    define_methods(context)
    context.define("qc/diversity_shares")
    return context.select("qc/calculated_qc", year=context.year)
