"""The rows that the fleet is made from: resources, outage reports, corrections and inferred starts."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some, suggestion
from firmcap.schemas.feeds.base import SOURCE
from firmcap.schemas.feeds.fleet import Resources
from firmcap.schemas.table import shape

FLEET_INPUTS = ("resources", "reported_resources", "corrections")


def define_fleet_rows(context: StepContext) -> None:
    """Makes `fleet_rows` readable, and sets `$attributes` to the columns that a row can give."""
    others = ("resource_id", "effective_from", "fuel_known", "fuel_source", *SOURCE)
    attributes = [name for name in shape(Resources).dtypes if name not in others]
    context.define("fleet/fleet_rows", attributes=attributes, **context.rule("fleet").model_dump())


def warn_of_idle_corrections(context: StepContext) -> None:
    """Names the corrections whose ID is not in `fleet_rows`, and those that fill in nothing."""
    if idle := context.select("fleet/idle_corrections").fetchall():
        known = context.sql("select distinct resource_id from fleet_rows").pl().to_series()
        context.warn(
            "corrections: rows change nothing because their ID matches no resource: "
            f"{some([f'{name} ({file}, line {line})' for name, file, line in idle])}.{suggestion(idle[0][0], known)}"
        )
    if empty := context.select("fleet/empty_corrections").fetchall():
        context.warn(
            "corrections: rows give a reason and change nothing: "
            f"{some([f'{name} ({file}, line {line})' for name, file, line in empty])}. Fill in fuel, pmax_mw or "
            "another column of resources. Those of review.xlsx that begin with listed_ are not read."
        )
