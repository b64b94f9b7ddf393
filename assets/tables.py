"""An asset for each step."""

from collections.abc import Iterator
from typing import Any

import dagster as dg

from firmcap.assets import metadata
from firmcap.assets.names import YEARS
from firmcap.assets.project import as_failure
from firmcap.pipeline.engine.registry import Step
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.operations.work import Work
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape

VALID = "matches_schema"


def table_asset(step: Step) -> dg.AssetsDefinition:
    is_feed = step.name in FEEDS
    spec = dg.AssetSpec(
        step.name,
        deps=step.inputs,
        description=shape(step.model).description,
        group_name="feeds" if is_feed else step.subject,
        partitions_def=YEARS if step.years else None,
        metadata=metadata.columns(step),
        kinds={"duckdb"},
        skippable=True,
    )
    check = dg.AssetCheckSpec(
        VALID, asset=step.name, description="Every row passes the feed's pandera model."
    )

    @dg.multi_asset(
        name=step.name,
        specs=[spec],
        check_specs=[check] if is_feed else [],
        required_resource_keys={"project"},
    )
    def table(context: dg.AssetExecutionContext) -> Iterator[Any]:
        with as_failure():
            yield from (_feed if is_feed else _table)(context.resources.project, step, context)

    return table


def _table(work: Work, step: Step, context: dg.AssetExecutionContext) -> Iterator[Any]:
    if reason := work.left_out(step.name):
        context.log.info(f"Left out: {reason}")
    elif (records := work.build(step.name)) is None:
        yield dg.MaterializeResult(
            metadata={"skipped": "These rules have no use for it, so it was not made."}
        )
    else:
        yield dg.MaterializeResult(
            metadata=metadata.contents(work.session, step, records), data_version=metadata.version(records)
        )


def _feed(work: Work, step: Step, context: dg.AssetExecutionContext) -> Iterator[Any]:
    """A feed is validated before it is stored. The check reports how that went."""
    try:
        results = list(_table(work, step, context))
    except FirmcapError as error:
        yield dg.AssetCheckResult(passed=False, check_name=VALID, metadata={"problem": str(error)})
        raise
    yield from results
    if any(result.data_version for result in results):
        yield dg.AssetCheckResult(passed=True, check_name=VALID)
