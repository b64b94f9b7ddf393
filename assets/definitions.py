"""Everything that the UI and the daemon load. `workspace.yaml` points here."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

import dagster as dg

from firmcap.assets import checks, scale
from firmcap.assets.project import project_resource
from firmcap.assets.schedules import schedules
from firmcap.assets.scope import Scope, outputs_name
from firmcap.assets.sensors import sensors
from firmcap.assets.settings import automation
from firmcap.assets.tables import outputs_asset, table_asset
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.steps import Product, products, steps


@dg.definitions
def defs() -> dg.Definitions:
    """The definitions of the project in FIRMCAP_PROJECT, as a deployment of their own."""
    return _definitions(Scope())


def definitions(
    project: str | Path, key_prefix: str | Sequence[str] | None = None, work: str | Path | None = None
) -> dg.Definitions:
    """A project's definitions, to merge into others. They set no executor, and their automation is off."""
    prefix = (key_prefix,) if isinstance(key_prefix, str) else tuple(key_prefix or ())
    if not all(isinstance(part, str) and re.fullmatch(r"[\w-]+", part, re.ASCII) for part in prefix):
        raise FirmcapError(
            f"key_prefix={key_prefix!r} is not allowed: use letters, digits, _ and -, or a list of such."
        )
    return _definitions(Scope(Layout.find(project, work), True, prefix))


def celery_job(celery: dict[str, Any], product: str, project: str, work: str) -> dg.JobDefinition:
    """What a worker calls to get the job that `firmcap build` started."""
    scope = Scope(Layout.find(project, work))
    return _definitions(scope, celery).resolve_job_def(scope.name(product))


def _definitions(scope: Scope, celery: dict[str, Any] | None = None) -> dg.Definitions:
    settings = automation(scope)
    if settings.scale.redis and not celery:
        celery = scale.celery_settings(scope.layout(), settings.scale)
    executor = scale.executor(celery) if celery else dg.in_process_executor
    assets, asset_checks = _assets_and_checks(scope)
    keys = [key for definition in (*assets, *asset_checks) for key in definition.check_keys]
    jobs = {name: _job(scope, product, keys, executor) for name, product in products().items()}
    return dg.Definitions(
        assets=assets,
        asset_checks=asset_checks,
        jobs=list(jobs.values()),
        schedules=schedules(scope, settings.schedule, jobs),
        sensors=sensors(scope, settings, jobs),
        resources={scope.private_name("project"): project_resource(scope)},
        executor=None if scope.is_merged else executor,
    )


@cache
def _assets_and_checks(scope: Scope) -> tuple[list[dg.AssetsDefinition], list[dg.AssetChecksDefinition]]:
    """Cached, as a Celery worker loads the definitions anew for each step."""
    assets = [table_asset(scope, step) for step in steps().values()]
    assets += [outputs_asset(scope, product) for product in products().values()]
    return assets, list(checks.check_definitions(scope))


def _job(scope: Scope, product: Product, keys: Sequence[dg.AssetCheckKey], executor: dg.ExecutorDefinition) -> Any:
    """The product's assets with their checks. Stale marks are no part of a build."""
    assets = [scope.key(name) for name in (*graph.reach(product.name), outputs_name(product.name))]
    own = [key for key in keys if key.asset_key in assets and key.name != checks.FRESH]
    selection = dg.AssetSelection.assets(*assets).without_checks() | dg.AssetSelection.checks(*own)
    about = f"{product.title}, for one year."
    return dg.define_asset_job(scope.name(product.name), selection, description=about, executor_def=executor)
