"""Manual adjustments of a resource's QC or NQC."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError, some

_TWICE = """select source_file, resource_id, month,
        string_agg(format('line {} ({})', source_line, value), ' and ' order by source_line)
    from overrides group by all having count(*) > 1 order by all limit 1"""
_IDLE = """select format('{} ({}, line {})', resource_id, overrides.source_file, overrides.source_line)
    from overrides left join resource_months using (resource_id, month)
    group by all having count(pmax_mw) = 0 order by all"""


def define_overrides(context: StepContext, field: str) -> None:
    """Makes `overrides` readable: one `override_mw` of the field for each resource and month that has one."""
    context.define("fleet/overrides", year=context.year, field=field)
    for file, resource, month, lines in context.sql(_TWICE).fetchall():
        raise FirmcapError(f"{file}: {lines} both set {field} of {resource} for month {month}. Keep one.")
    if idle := [name for (name,) in context.sql(_IDLE).fetchall()]:
        context.warn(f"These adjustments of {field} match nothing on the list for {context.year}: {some(idle)}.")
