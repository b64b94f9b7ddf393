"""The sensor that rebuilds what a changed input file touches."""

import json
from time import time

import dagster as dg

from firmcap.assets import abandoned
from firmcap.assets.graph import JOBS
from firmcap.assets.names import job_name, outputs_name
from firmcap.assets.project import layout, run_config
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.operations import watch
from firmcap.pipeline.operations.rules import Schedule


def input_sensor(settings: Schedule) -> dg.SensorDefinition:
    @dg.sensor(
        jobs=JOBS,
        minimum_interval_seconds=settings.sensor_seconds,
        default_status=dg.DefaultSensorStatus.RUNNING,
    )
    def rebuild_changed_inputs(context: dg.SensorEvaluationContext) -> dg.SensorResult | dg.SkipReason:
        """Rebuilds each built year that a new, changed or removed file touches, once the files are still."""
        abandoned.fail_killed_commands(context.instance)
        try:
            return _look(json.loads(context.cursor or "{}"), settings.settle_seconds)
        except FirmcapError as error:
            return dg.SkipReason(str(error))

    return rebuild_changed_inputs


def _look(cursor: dict[str, object], settle_seconds: int) -> dg.SensorResult | dg.SkipReason:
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
    nothing = None if requests else "The files are those that the current builds were made from."
    return dg.SensorResult(requests, skip_reason=nothing, cursor=json.dumps({"listing": listing}))
