"""Stale marks. Dagster's own miss yearly assets, files and rules, so each asset has an `up_to_date` check."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import dagster as dg

from firmcap.assets.names import outputs_name
from firmcap.assets.project import as_failure, layout
from firmcap.pipeline.app.automation import watch
from firmcap.pipeline.app.automation.rules import Schedule
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products, steps

CHECK = "up_to_date"
_NAMES = [*steps(), *map(outputs_name, products())]
_ABOUT = "No file, rule or release has changed under it in any year that is built."


def _marks() -> dict[str, str]:
    """For each asset of a whole build, a sentence that names the builds in which it is stale, or else nothing."""
    stale_in: dict[str, list[str]] = {}
    for build in watch.standings(layout()):
        outputs = outputs_name(build.product)
        for name in (*build.tables, outputs):
            stale_in.setdefault(name, [])
        for name in (*build.stale, outputs) if build.stale else ():
            stale_in.setdefault(name, []).append(f"{build.product} {build.year}")
    return {name: f"Stale in {', '.join(where)}. Build it again." if where else "" for name, where in stale_in.items()}


def _verdict(name: str, mark: str) -> dict[str, Any]:
    return {
        "asset_key": dg.AssetKey(name),
        "check_name": CHECK,
        "passed": not mark,
        "description": mark or None,
        "severity": dg.AssetCheckSeverity.WARN,
    }


@dg.multi_asset_check(
    specs=[dg.AssetCheckSpec(CHECK, asset=name, description=_ABOUT) for name in _NAMES], can_subset=True
)
def up_to_date(context: dg.AssetCheckExecutionContext) -> Iterator[dg.AssetCheckResult]:
    with as_failure():
        marks = _marks()
    for name in {key.asset_key.path[0] for key in context.selected_asset_check_keys} & marks.keys():
        yield dg.AssetCheckResult(**_verdict(name, marks[name]))


def _evaluations(marks: dict[str, str]) -> list[dg.AssetCheckEvaluation]:
    """The UI goes by whole seconds, and hides a mark made in the same one as its table. So this waits for the next."""
    time.sleep(1 - time.time() % 1 if marks else 0)
    return [dg.AssetCheckEvaluation(**_verdict(name, mark)) for name, mark in marks.items()]


def mark_now(instance: dg.DagsterInstance) -> None:
    """A table that is made again loses its mark, and would show as unchecked until the sensor next looks."""
    with suppress(FirmcapError):
        for evaluation in _evaluations(_marks()):
            instance.report_runless_asset_event(evaluation)


def stale_sensor(settings: Schedule) -> dg.SensorDefinition:
    @dg.sensor(minimum_interval_seconds=settings.sensor_seconds, default_status=dg.DefaultSensorStatus.RUNNING)
    def mark_stale_assets(context: dg.SensorEvaluationContext) -> dg.SensorResult | dg.SkipReason:
        """Keeps each asset's up_to_date check current. It starts no run."""
        before = json.loads(context.cursor or "{}")
        try:
            fingerprint = watch.fingerprint(layout())
            marks = before["marks"] if before.get("fingerprint") == fingerprint else _marks()
        except FirmcapError as error:
            return dg.SkipReason(str(error))
        latest = context.instance.get_latest_materialization_events([dg.AssetKey(name) for name in _NAMES])
        # The UI drops a check's result when its asset is made again, so that calls for a new one too.
        runs = {key.path[0]: event.run_id for key, event in latest.items() if event}
        shown = {name: [runs.get(name), marks[name]] for name in _NAMES if name in marks}
        news = [name for name in shown if before.get("shown", {}).get(name) != shown[name]]
        return dg.SensorResult(
            asset_events=_evaluations({name: marks[name] for name in news}),
            cursor=json.dumps({"fingerprint": fingerprint, "marks": marks, "shown": shown}),
        )

    return mark_stale_assets
