"""From meter data to the yearly values of wind, solar and other non-dispatchable resources."""

import math

from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import Parts, step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import some
from firmcap.pipeline.fleet.ids import ids
from firmcap.pipeline.qc.hours import meter_span, store_meter_hours
from firmcap.pipeline.qc.methods import declared, define_methods, resources_by
from firmcap.pipeline.qc.percentile import define_sas_percentile
from firmcap.schemas import qc

_LONGEST_MONTH_HOURS = 31 * 24 + 1


@step(
    qc.MeteredResources,
    inputs=["resource_months", "resource_periods", "elcc", "adjustments", "meter"],
    skip=declared,
)
def metered_resources(run: Run) -> Relation:
    define_methods(run)
    if resources := resources_by(run, "exceedance", "non_dispatchable"):
        instead = 'set qc.source = "declared"'
        if ids(run, "from methods where may_take_elcc and method = 'exceedance'"):
            instead = f"give wind and solar a factor for each month of {run.year} in inputs/elcc/, or {instead}"
        run.need("meter", "for the QC of wind, solar and other non-dispatchable resources", resources, instead)
    return run.select("qc/metered_resources", year=run.year)


@step(qc.ProxyOutages, inputs=["metered_resources", "outage_segments"], skip=declared)
def proxy_outages(run: Run) -> Relation:
    first, last = meter_span(run)
    days = run.rule("qc.proxy_planned_days")
    return run.select("qc/proxy_outages", year=run.year, first_day=first, last_day=last, planned_days=days)


@step(
    qc.MeterHours,
    inputs=["metered_resources", "resource_periods", "meter", "proxy_outages", "covered_days"],
    skip=declared,
)
def meter_hours(run: Run) -> Parts:
    return store_meter_hours(run)


@step(qc.MeterMonths, inputs=["metered_resources", "meter_hours"], skip=declared, product="nqc", export=True)
def meter_months(run: Run) -> Relation:
    define_sas_percentile(run)
    share, maximum = run.rule("coverage.min_meter_share"), run.rule("qc.maximum_exceedance")
    run.define(
        "qc/meter_months",
        "months",
        min_share=share,
        exceedance=run.rule("qc.exceedance"),
        maximum_exceedance=maximum,
        peak_hours=math.ceil(maximum * _LONGEST_MONTH_HOURS) + 2,
    )
    if gaps := ids(run, "from months where started and not has_data"):
        run.warn(
            f"These resources have months with less than {share:.0%} of the included hours metered, or with "
            f"every hour dropped: {some(gaps)}. Those months count as having no data; meter_months lists them."
        )
    return run.sql("from months")


@step(qc.DiversityBenefits, inputs=["meter_months", "meter_hours"], skip=declared, product="nqc", export=True)
def diversity_benefits(run: Run) -> Relation:
    define_sas_percentile(run)
    run.define("qc/diversity_benefits", "benefits", exceedance=run.rule("qc.exceedance"))
    thin = run.sql(
        """select format('{}-{:02d} ({} of {})', year, month, common_hours, included_hours) from benefits
        where common_hours < included_hours / 2 order by all"""
    ).fetchall()
    if thin:
        run.warn(
            "In these months, the included hours in which every wind and solar resource has a value are fewer "
            f"than half, so the diversity benefit is uncertain (and 0 with none): {some([t[0] for t in thin])}."
        )
    return run.sql("from benefits")


@step(
    qc.CalculatedQc,
    inputs=["resource_months", "elcc", "meter_months", "diversity_benefits"],
    skip=declared,
    product="nqc",
    export=True,
)
def calculated_qc(run: Run) -> Relation:
    define_methods(run)
    run.define("qc/diversity_shares")
    return run.select("qc/calculated_qc", year=run.year)
