"""An asset for each step."""

from collections.abc import Callable, Iterator
from typing import Any

import dagster as dg

from firmcap.assets import metadata
from firmcap.assets.names import YEARS
from firmcap.assets.project import as_failure
from firmcap.pipeline.app.work import Work
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Step
from firmcap.pipeline.results.sanity import CHECKS
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape

VALID = "matches_schema"
Result = dg.MaterializeResult[Any] | dg.AssetCheckResult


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
    )
    checks = {check.name: check.description for check in CHECKS if check.table == step.name}
    if is_feed:
        checks[VALID] = "Every row passes the feed's pandera model."

    @dg.multi_asset(
        name=step.name,
        specs=[spec],
        check_specs=[dg.AssetCheckSpec(name, asset=step.name, description=text) for name, text in checks.items()],
        required_resource_keys={"project"},
        # This lets a run that passes over the table pass over its checks too.
        can_subset=True,
    )
    def table(context: dg.AssetExecutionContext) -> Iterator[Any]:
        work: Work = context.resources.project
        with as_failure():
            yield from (result for result in _results(work, step, context.log.warning) if _is_selected(result, context))

    return table


def _results(work: Work, step: Step, warn: Callable[[str], None]) -> Iterator[Result]:
    """A feed is validated before it is stored, so its check reports how the reading went."""
    if reason := work.passed_over(step.name):
        yield metadata.not_made(reason)
        return
    try:
        records = work.make(step.name)
    except FirmcapError as error:
        if step.name in FEEDS:
            yield dg.AssetCheckResult(passed=False, check_name=VALID, metadata={"problem": str(error)})
        raise
    yield dg.MaterializeResult(
        metadata=metadata.contents(work.build, step, records), data_version=metadata.version(records)
    )
    if step.name in FEEDS:
        yield dg.AssetCheckResult(passed=True, check_name=VALID)
    for check in CHECKS:
        if check.table == step.name:
            passed, text = check.judge(work.build)
            if not passed:
                warn(f"{check.name} failed for {work.build.build_year}: {text}")
            yield dg.AssetCheckResult(
                passed=passed, check_name=check.name, description=text, severity=dg.AssetCheckSeverity.WARN
            )


def _is_selected(result: Result, context: dg.AssetExecutionContext) -> bool:
    if isinstance(result, dg.AssetCheckResult):
        return any(key.name == result.check_name for key in context.selected_asset_check_keys)
    return bool(context.selected_asset_keys)
