"""Manual adjustments of a resource's QC or NQC."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError, some


def define_overrides(context: StepContext, field: str) -> None:
    """Makes `overrides` readable: one `override_mw` of the field for each resource and month that has one."""
    context.define("fleet/overrides", year=context.year, field=field)
    for file, resource, month, lines in context.select("fleet/double_overrides").fetchall():
        raise FirmcapError(f"{file}: {lines} both set {field} of {resource} for month {month}. Keep one.")
    if idle := [name for (name,) in context.select("fleet/idle_overrides").fetchall()]:
        context.warn(f"These adjustments of {field} match nothing on the list for {context.year}: {some(idle)}.")
