"""Manual adjustments of a resource's QC or NQC."""

from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some

_TWICE = """select source_file, resource_id, month,
        string_agg(format('line {} ({})', source_line, value), ' and ' order by source_line)
    from overrides group by all having count(*) > 1 order by all limit 1"""
_IDLE = """select format('{} ({}, line {})', resource_id, overrides.source_file, overrides.source_line)
    from overrides left join resource_months using (resource_id, month)
    group by all having count(pmax_mw) = 0 order by all"""


def define_overrides(run: Run, field: str) -> None:
    """Makes `overrides` readable: one `override_mw` of the field for each resource and month that has one."""
    run.define("fleet/overrides", year=run.year, field=field)
    for file, resource, month, lines in run.sql(_TWICE).fetchall():
        raise FirmcapError(f"{file}: {lines} both set {field} of {resource} for month {month}. Keep one.")
    if idle := [name for (name,) in run.sql(_IDLE).fetchall()]:
        run.warn(f"These adjustments of {field} match nothing on the list for {run.year}: {some(idle)}.")
