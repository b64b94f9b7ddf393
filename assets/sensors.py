"""The sensor that rebuilds what a changed input file touches."""

import json
from collections.abc import Iterator
from time import time

import dagster as dg

from firmcap.assets import abandoned
from firmcap.assets.graph import JOBS
from firmcap.assets.names import YEAR_TAG, job_name, outputs_name, schedule_name
from firmcap.assets.project import layout, run_config
from firmcap.pipeline.app.automation import watch
from firmcap.pipeline.app.automation.rules import Schedule
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products


def input_sensor(settings: Schedule) -> dg.SensorDefinition:
    @dg.sensor(
        jobs=JOBS,
        minimum_interval_seconds=settings.sensor_seconds,
        default_status=dg.DefaultSensorStatus.RUNNING,
    )
    def rebuild_changed_inputs(context: dg.SensorEvaluationContext) -> dg.SensorResult | dg.SkipReason:
        """Once changed files are still, rebuilds each built year that they touch, and retries a failed schedule."""
        abandoned.fail_killed_commands(context.instance)
        try:
            return _look(context.instance, json.loads(context.cursor or "{}"), settings.settle_seconds)
        except FirmcapError as error:
            return dg.SkipReason(str(error))

    return rebuild_changed_inputs


def _look(
    instance: dg.DagsterInstance, cursor: dict[str, object], settle_seconds: int
) -> dg.SensorResult | dg.SkipReason:
    listing = watch.listing(layout())
    if cursor.get("listing") != listing:
        waiting = json.dumps({"listing": listing, "still_at": time() + settle_seconds})
        return dg.SensorResult(skip_reason="Waiting to see whether the files stay the same.", cursor=waiting)
    still_at = cursor.get("still_at")
    if not isinstance(still_at, float):
        return dg.SkipReason("No input file has changed.")
    if time() < still_at:
        return dg.SkipReason("Waiting to see whether the files stay the same.")
    requests = [
        dg.RunRequest(
            job_name=job_name(build.product),
            partition_key=str(build.year),
            asset_selection=[dg.AssetKey(name) for name in (*build.stale, outputs_name(build.product))],
            run_config=run_config(build.settings),
        )
        for build in watch.standings(layout())
        if build.inputs_changed
    ]
    requests += _retries(instance)
    nothing = None if requests else "The files are those that the current builds were made from."
    return dg.SensorResult(requests, skip_reason=nothing, cursor=json.dumps({"listing": listing}))


def _retries(instance: dg.DagsterInstance) -> Iterator[dg.RunRequest]:
    """A year whose scheduled run failed may have no build to compare with, so any changed file could mend it."""
    for product in products():
        for run in instance.get_runs(dg.RunsFilter(tags={"dagster/schedule_name": schedule_name(product)}), limit=1):
            year = run.tags.get(YEAR_TAG)
            if year and run.is_failure and watch.awaits_first_build(layout(), product, int(year)):
                yield dg.RunRequest(job_name=job_name(product), partition_key=year)
