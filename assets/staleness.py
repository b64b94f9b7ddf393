"""Stale marks. Dagster's own miss yearly assets, files and rules, so each asset has an `up_to_date` check."""

import json
from collections.abc import Iterator

import dagster as dg

from firmcap.assets.names import outputs_name
from firmcap.assets.project import as_failure, layout
from firmcap.pipeline.engine.registry import products, steps
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.operations import watch
from firmcap.pipeline.operations.rules import Schedule

CHECK = "up_to_date"
_NAMES = [*steps(), *map(outputs_name, products())]
_ABOUT = "No file, rule or release has changed under it in any year that is built."


def _marks() -> dict[str, str]:
    """For each stale asset, a sentence that names the builds in which it is stale."""
    builds: dict[str, list[str]] = {}
    for build in watch.standings(layout()):
        for name in (*build.stale, outputs_name(build.product)) if build.stale else ():
            builds.setdefault(name, []).append(f"{build.product} {build.year}")
    return {name: f"Stale in {', '.join(where)}. Build that again." for name, where in builds.items()}


@dg.multi_asset_check(
    specs=[dg.AssetCheckSpec(CHECK, asset=name, description=_ABOUT) for name in _NAMES], can_subset=True
)
def up_to_date(context: dg.AssetCheckExecutionContext) -> Iterator[dg.AssetCheckResult]:
    with as_failure():
        marks = _marks()
    for key in context.selected_asset_check_keys:
        mark = marks.get(key.asset_key.to_user_string())
        yield dg.AssetCheckResult(
            passed=not mark,
            asset_key=key.asset_key,
            check_name=CHECK,
            description=mark,
            severity=dg.AssetCheckSeverity.WARN,
        )


def stale_sensor(settings: Schedule) -> dg.SensorDefinition:
    @dg.sensor(minimum_interval_seconds=settings.sensor_seconds, default_status=dg.DefaultSensorStatus.RUNNING)
    def mark_stale_assets(context: dg.SensorEvaluationContext) -> dg.SensorResult | dg.SkipReason:
        """Keeps each asset's up_to_date check current. It starts no run."""
        try:
            marks = _marks()
        except FirmcapError as error:
            return dg.SkipReason(str(error))
        latest = context.instance.get_latest_materialization_events([dg.AssetKey(name) for name in _NAMES])
        # The UI drops a check's result when its asset is made again, so that calls for a new one too.
        now = {key.path[0]: [event.run_id, marks.get(key.path[0])] for key, event in latest.items() if event}
        before = json.loads(context.cursor or "{}")
        events = [
            dg.AssetCheckEvaluation(
                dg.AssetKey(name),
                CHECK,
                passed=name not in marks,
                description=marks.get(name),
                severity=dg.AssetCheckSeverity.WARN,
            )
            for name in now
            if before.get(name) != now[name]
        ]
        return dg.SensorResult(asset_events=events, cursor=json.dumps(now))

    return mark_stale_assets
