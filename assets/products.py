"""For each product, the asset that makes its build current and writes its files, and its job."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import dagster as dg

from firmcap.assets import abandoned, metadata, staleness
from firmcap.assets.names import YEARS, job_name, outputs_name
from firmcap.assets.project import as_failure
from firmcap.pipeline.app.losses import lost_feeds
from firmcap.pipeline.app.work import Work
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.steps import Product, steps


def outputs_asset(product: Product) -> dg.AssetsDefinition:
    name = outputs_name(product.name)
    spec = dg.AssetSpec(
        name,
        deps=[step.name for step in steps().values() if step.product == product.name],
        description=f"{product.title}: makes the year's tables current, and writes its files.",
        group_name="outputs",
        partitions_def=YEARS,
        kinds={"excel", "csv"},
    )

    @dg.multi_asset(name=name, specs=[spec], required_resource_keys={"project"})
    def outputs(context: dg.AssetExecutionContext) -> Iterator[Any]:
        work: Work = context.resources.project
        with as_failure():
            if reason := work.passed_over(product.name):
                yield metadata.not_made(reason)
            else:
                lost = lost_feeds(work.build, product.name)
                finished = work.finish(product.name)
                finished = replace(finished, warnings=finished.warnings + lost)
                for warning in finished.warnings:
                    context.log.warning(f"{product.name} {finished.year}: {warning}")
                yield dg.MaterializeResult(metadata=metadata.outputs(work.build, finished))
                # A command does not wait for marks that no UI may be there to show.
                if not abandoned.is_a_commands(context.run):
                    staleness.mark_now(context.instance)

    return outputs


def product_job(product: Product, assets: Sequence[dg.AssetsDefinition]) -> Any:
    """The product's assets with their own checks. Stale marks are no part of a build."""
    names = {*graph.reach(product.name), outputs_name(product.name)}
    checks = [key for asset in assets if asset.key.path[0] in names for key in asset.check_keys]
    selection = dg.AssetSelection.assets(*sorted(names)).without_checks() | dg.AssetSelection.checks(*checks)
    return dg.define_asset_job(job_name(product.name), selection, description=f"{product.title}, for one year.")
