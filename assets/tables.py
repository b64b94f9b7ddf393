"""An asset for each step, and one for each product's files."""

from collections.abc import Iterator
from typing import Any

import dagster as dg

from firmcap.assets import checks, metadata, subjects
from firmcap.assets.failures import as_failure
from firmcap.assets.scope import YEARS, Scope, outputs_name
from firmcap.pipeline.app.work import Work
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Product, Step, steps
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape


def table_asset(scope: Scope, step: Step) -> dg.AssetsDefinition:
    name, is_feed, is_result = step.name, step.name in FEEDS, subjects.is_result(step.name)
    spec = dg.AssetSpec(
        scope.key(name),
        deps=map(scope.key, step.inputs),
        description=shape(step.model).description,
        group_name=scope.name("feeds" if is_feed else step.subject),
        partitions_def=YEARS if step.years else None,
        metadata=metadata.columns(scope, step),
        kinds={"duckdb"},
    )

    @dg.multi_asset(
        name=scope.name(name),
        specs=[spec],
        check_specs=[checks.check_spec(scope, name, checks.VALID)] if is_feed else [],
        required_resource_keys={scope.private_name("project")},
        can_subset=True,
        # A step that may finish a product waits for all that can run before it.
        op_tags={"dagster/priority": str(-is_result - (name not in graph.reach("nqc")))},
    )
    def table(context: dg.AssetExecutionContext) -> Iterator[Any]:
        work = _work(context, scope)
        with as_failure(scope):
            if _is_left_out(context, scope, name):
                return
            if work.is_unused(name):
                # Dagster would skip every step after one that reports nothing, and the product needs those.
                yield dg.MaterializeResult(metadata={"not made": "These rules and feeds have no use for it."})
                return
            yield from _check_feed(context, scope, name) if is_feed else ()
            if context.selected_asset_keys:
                records = work.make(name, is_result or _has_foreign_reader(context, scope))
                _report_finishes(context, scope)
                shown = metadata.contents(work.build, step, records) | metadata.rules(work.build)
                yield dg.MaterializeResult(metadata=shown, data_version=metadata.version(records))
            if context.selected_asset_check_keys:
                yield dg.AssetCheckResult(**checks.judge_feed(name).fields(scope))

    return table


def outputs_asset(scope: Scope, product: Product) -> dg.AssetsDefinition:
    name = outputs_name(product.name)
    spec = dg.AssetSpec(
        scope.key(name),
        deps=[scope.key(step.name) for step in steps().values() if step.product == product.name],
        description=f"{product.title}: the files in outputs/<year>/.",
        group_name=scope.name("outputs"),
        partitions_def=YEARS,
        kinds={"excel", "csv"},
        skippable=True,
    )

    @dg.multi_asset(name=scope.name(name), specs=[spec], required_resource_keys={scope.private_name("project")})
    def outputs(context: dg.AssetExecutionContext) -> Iterator[Any]:
        work = _work(context, scope)
        with as_failure(scope):
            if not _is_left_out(context, scope, product.name):
                finished = work.finish(product.name)
                _report_finishes(context, scope)
                yield dg.MaterializeResult(metadata=metadata.outputs(work.build, finished) | metadata.rules(work.build))

    return outputs


def _work(context: dg.AssetExecutionContext, scope: Scope) -> Work:
    work: Work = getattr(context.resources, scope.private_name("project"))
    return work


def _check_feed(context: dg.AssetExecutionContext, scope: Scope, feed: str) -> Iterator[dg.AssetCheckResult]:
    """Reads a feed. If it is refused, its check fails before the step does."""
    try:
        _work(context, scope).build.make(feed)
    except FirmcapError as error:
        if context.selected_asset_check_keys:
            yield dg.AssetCheckResult(**checks.judge_feed(feed, error).fields(scope))
        raise


def _is_left_out(context: dg.AssetExecutionContext, scope: Scope, name: str) -> bool:
    """Whether the step is to report nothing, so that Dagster skips the rest of a product that lacks its feeds."""
    work = _work(context, scope)
    if reason := work.left_out(name):
        # Dagster's in-process executor hangs on a step under both a skip and a failure, so no failure may follow.
        work.finish_all()
        _report_finishes(context, scope)
        context.log.info(reason)
    return bool(reason)


def _has_foreign_reader(context: dg.AssetExecutionContext, scope: Scope) -> bool:
    """Whether an asset of the user's own follows this one in the run."""
    readers = context.job_def.asset_layer.get(context.asset_key).child_keys if scope.is_merged else ()
    return any(scope.table(key) not in checks.asset_names() for key in readers)


def _report_finishes(context: dg.AssetExecutionContext, scope: Scope) -> None:
    """Logs a finished product's warnings, and reports what it changed beyond the run's selection."""
    work = _work(context, scope)
    while work.news:
        finished, changed = work.news.pop(0)
        for warning in finished.warnings:
            context.log.warning(f"{finished.product} {finished.year}: {warning}")
        names = [name for name in changed if name not in work.tables]
        names += [] if finished.product in work.outputs else [outputs_name(finished.product)]
        for event in metadata.materializations(scope, work.build, finished, names):
            context.log_event(event)
