"""The sensors: one rebuilds what a changed file touches, one keeps the UI's marks true, one calls the webhook."""

import json
from collections.abc import Iterator, Mapping
from time import time
from typing import Any

import dagster as dg
import httpx

from firmcap.assets import abandoned, checks, status
from firmcap.assets.project import run_config
from firmcap.assets.schedules import FETCH_JOB
from firmcap.assets.scope import YEAR_TAG, Scope, outputs_name
from firmcap.assets.settings import Automation, automation
from firmcap.pipeline.app.automation import watch
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products

_WAITING = "Waiting to see whether the files stay the same."
_ENDED = [dg.DagsterRunStatus[name] for name in ("SUCCESS", "FAILURE", "CANCELED")]


def sensors(scope: Scope, settings: Automation, jobs: Mapping[str, Any]) -> list[dg.SensorDefinition]:
    common: dict[str, Any] = {
        "minimum_interval_seconds": settings.schedule.sensor_seconds,
        "default_status": dg.DefaultSensorStatus.STOPPED if scope.is_merged else dg.DefaultSensorStatus.RUNNING,
    }

    @dg.sensor(name=scope.name("rebuild_changed_inputs"), jobs=list(jobs.values()), **common)
    def rebuild(context: dg.SensorEvaluationContext) -> dg.SensorResult | dg.SkipReason:
        """Once changed files are still, rebuilds each built year that they touch, and retries a failed schedule."""
        if not scope.is_merged:
            abandoned.fail_killed_commands(context.instance)
        try:
            return _rebuild(context, scope, settings.schedule.settle_seconds)
        except FirmcapError as error:
            return dg.SkipReason(str(error))

    @dg.sensor(name=scope.name("mark_stale_assets"), **common)
    def mark(context: dg.SensorEvaluationContext) -> dg.SensorResult | dg.SkipReason:
        """Keeps every check current, and clears the red of a failure that is over. It starts no run."""
        latest = context.instance.get_run_records(dg.RunsFilter(statuses=_ENDED), 1, "update_timestamp")
        try:
            seen = json.dumps([watch.fingerprint(scope.layout()), [(r.storage_id, r.end_time) for r in latest]])
            events = [] if seen == context.cursor else status.reconcile(context.instance, scope)
        except FirmcapError as error:
            return dg.SkipReason(str(error))
        return dg.SensorResult(asset_events=[*events], cursor=seen)

    # A command's run belongs to no code location.
    @dg.run_failure_sensor(
        name=scope.private_name("alert_on_failure"), monitor_all_code_locations=not scope.is_merged, **common
    )
    def alert(context: dg.RunFailureSensorContext) -> None:
        """Sends each failed run of this project to alerts.webhook, if that is set."""
        if (url := automation(scope).alerts.webhook) and _is_ours(context.dagster_run, scope):
            _post(url, _alert(context, scope))

    return [rebuild, mark, alert]


def _rebuild(context: dg.SensorEvaluationContext, scope: Scope, settle_seconds: int) -> dg.SensorResult | dg.SkipReason:
    cursor, listing = json.loads(context.cursor or "{}"), watch.listing(scope.layout())
    if cursor.get("listing") != listing:
        waiting = json.dumps({"listing": listing, "still_at": time() + settle_seconds})
        return dg.SensorResult(skip_reason=_WAITING, cursor=waiting)
    if "still_at" not in cursor:
        return dg.SkipReason("No input file has changed.")
    if time() < cursor["still_at"]:
        return dg.SkipReason(_WAITING)
    requests = [
        dg.RunRequest(
            job_name=scope.name(build.product),
            partition_key=str(build.year),
            asset_selection=[scope.key(name) for name in (*build.stale, outputs_name(build.product))],
            run_config=run_config(build.settings, scope),
        )
        for build in watch.standings(scope.layout())
        if build.inputs_changed
    ]
    requests += _retries(context.instance, scope)
    nothing = None if requests else "The files are those that the current builds were made from."
    return dg.SensorResult(requests, skip_reason=nothing, cursor=json.dumps({"listing": listing}))


def _retries(instance: dg.DagsterInstance, scope: Scope) -> Iterator[dg.RunRequest]:
    """A year whose scheduled run failed may have no build to compare with, so any changed file could mend it."""
    for product in products():
        scheduled = dg.RunsFilter(tags={"dagster/schedule_name": scope.name(f"yearly_{product}")})
        for run in instance.get_runs(scheduled, limit=1):
            year = run.tags.get(YEAR_TAG)
            if year and run.is_failure and watch.awaits_first_build(scope.layout(), product, int(year)):
                yield dg.RunRequest(job_name=scope.name(product), partition_key=year)


def _is_ours(run: dg.DagsterRun, scope: Scope) -> bool:
    selected = {scope.table(key) for key in run.asset_selection or ()}
    jobs = map(scope.name, (*products(), FETCH_JOB))
    return not scope.is_merged or run.job_name in jobs or not selected.isdisjoint(checks.asset_names())


def _alert(context: dg.RunFailureSensorContext, scope: Scope) -> dict[str, Any]:
    """The message. Slack, Teams and their kin show its `text`."""
    run, errors = context.dagster_run, [event.step_failure_data.error for event in context.get_step_failure_events()]
    # A run whose settings cannot be read fails before any step.
    causes = (error.cause or error for error in errors or [context.failure_event.job_failure_data.error] if error)
    reasons = dict.fromkeys(cause.message.split(": ", 1)[-1].strip() for cause in causes)
    reason = "\n".join(reasons) or context.failure_event.message
    project, year = scope.layout().project.name, run.tags.get(YEAR_TAG)
    text = f"firmcap: a run of {project} failed ({run.job_name}{f', {year}' if year else ''}). {reason}"
    # Those services read <...> as a link or a mention, and a reason may quote a user's cell.
    safe = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return {"text": safe, "project": project, "job": run.job_name, "year": year, "run_id": run.run_id, "reason": reason}


def _post(url: str, message: dict[str, Any]) -> None:
    """A webhook's URL is its password, so no error quotes it."""
    try:
        response = httpx.post(url, json=message, timeout=20)
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise FirmcapError(f"alerts.webhook did not answer ({type(error).__name__}). The alert is lost.") from None
    if not response.is_success:
        raise FirmcapError(f"alerts.webhook answered with status {response.status_code}. The alert is lost.")
