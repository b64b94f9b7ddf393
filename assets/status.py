"""Keeps what the UI shows true: red means wrong now.

Dagster's status is that of the last run that planned an asset or check. A file that changes, or a mistake that is
undone, changes no run. So this holds the history against the store, and reports what differs.
"""

import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import dagster as dg

from firmcap.assets import checks
from firmcap.assets.scope import YEAR_TAG, YEARS, Scope, outputs_name
from firmcap.pipeline.app.automation import watch
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products, steps
from firmcap.schemas.feeds import FEEDS

_FAILED_RUNS = 50
_Plan = tuple[str, int | None, int | None, float]


def refresh(instance: dg.DagsterInstance, scope: Scope, failing_run: str | None = None) -> None:
    """Does at once what the sensor does at its next look. While the settings are broken, nothing can be judged."""
    with suppress(FirmcapError):
        for evaluation in reconcile(instance, scope, failing_run):
            instance.report_runless_asset_event(evaluation)


def reconcile(
    instance: dg.DagsterInstance, scope: Scope, failing_run: str | None = None
) -> list[dg.AssetCheckEvaluation]:
    """Clears the assets that a failed run left red, and gives the check results that the UI lacks."""
    layout = scope.layout()
    standings = watch.standings(layout)
    failed = _failed_plans(instance, scope)
    verdicts = [
        *_feed_verdicts(instance, scope, failing_run, {name for name, *_ in failed}),
        *checks.judge_freshness(standings),
    ]
    verdicts += [verdict for product in products() for verdict in checks.judge_product(layout, product)]
    refused = {verdict.table for verdict in verdicts if verdict.check == checks.VALID and not verdict.passed}
    wiped = _clear_red(instance, scope, standings, refused, failed)
    made = instance.get_latest_materialization_events([scope.key(name) for name in checks.asset_names()])
    by_key = {dg.AssetCheckKey(scope.key(v.table), v.check): v for v in verdicts if v.table not in wiped}
    shown = instance.event_log_storage.get_latest_asset_check_execution_by_key(list(by_key))
    news = [v for key, v in by_key.items() if not _is_shown(v, shown.get(key), made.get(key.asset_key))]
    # A run that began meanwhile gives its own verdict on a feed, which a later "passed" would hide.
    planned = {key: last.run_id for key, last in shown.items() if last.status.name == "PLANNED"}
    busy = [by_key[key] for key, run in planned.items() if run != failing_run and _is_running(instance, run)]
    news = [v for v in news if v.check != checks.VALID or v not in busy]
    # The UI goes by whole seconds, and hides a result that is reported in the same one as its table.
    latest = max((event.timestamp for event in made.values() if event and news), default=0)
    time.sleep(min(max(int(latest) + 1 - time.time(), 0), 1))
    return [dg.AssetCheckEvaluation(**verdict.fields(scope)) for verdict in news]


def _is_shown(verdict: checks.Verdict, last: Any, made: dg.EventLogEntry | None) -> bool:
    """Whether a check's last execution says this already."""
    if not (last and last.evaluation and last.status.name != "PLANNED"):
        return False
    # The UI drops a check's result when its asset is made again.
    is_current = not made or made.timestamp < last.create_timestamp or "" != made.run_id == last.run_id
    by_year = {year: text.value for year, text in last.evaluation.metadata.items()}
    said = last.evaluation.passed, last.evaluation.description, by_year
    return is_current and said == (verdict.passed, verdict.text, verdict.metadata or {})


def _feed_verdicts(
    instance: dg.DagsterInstance, scope: Scope, failing_run: str | None, failed: set[str]
) -> Iterator[checks.Verdict]:
    """A feed that passed stands. One that was refused, or that a failed run planned and did not pass, is read again."""
    for feed in FEEDS:
        last = instance.get_latest_asset_check_evaluation_record(dg.AssetCheckKey(scope.key(feed), checks.VALID))
        # A verdict without a run is this module's own, and may have been written over a run's.
        if last and last.status.name == "SUCCEEDED" and (last.run_id or feed not in failed):
            yield checks.judge_feed(feed)
        elif last and (
            last.status.name != "PLANNED" or last.run_id == failing_run or _has_failed(instance, last.run_id)
        ):
            with Build.open(scope.layout()) as build:
                try:
                    build.make(feed)
                    yield checks.judge_feed(feed)
                except FirmcapError as error:
                    yield checks.judge_feed(feed, error)


def _is_running(instance: dg.DagsterInstance, run_id: str) -> bool:
    return bool((run := instance.get_run_by_id(run_id)) and not run.is_finished)


def _has_failed(instance: dg.DagsterInstance, run_id: str) -> bool:
    return bool((run := instance.get_run_by_id(run_id)) and run.is_failure)


def _clear_red(
    instance: dg.DagsterInstance,
    scope: Scope,
    standings: Sequence[watch.Standing],
    refused: set[str],
    failed: Sequence[_Plan],
) -> set[str]:
    """Reports again each red asset whose stored result holds. Gives those that it forgot: unneeded and never made."""
    holds, stale = _holding(standings), {(name, year) for b in standings for name in b.stale for year in (b.year, None)}
    needed: dict[int | None, set[str]] = {}
    wiped = set()
    for name, year, run_year, failed_at in failed:
        key, partition = scope.key(name), str(year) if year else None
        only = dg.AssetRecordsFilter(key, asset_partitions=[partition] if partition else None)
        last = next((record.asset_materialization for record in instance.fetch_materializations(only, 1).records), None)
        made_since = dg.AssetRecordsFilter(key, only.asset_partitions, after_timestamp=failed_at)
        if name in refused or (name, year) in stale or instance.fetch_materializations(made_since, 1).records:
            continue
        if last and ((name, year) in holds or name in FEEDS):
            version = {tag: value for tag, value in (last.tags or {}).items() if "/data_version" in tag}
            why = "A run failed, and changed nothing: the result before it still holds."
            instance.report_runless_asset_event(dg.AssetMaterialization(key, why, last.metadata, partition, version))
        elif run_year and instance.has_asset_key(key) and not instance.get_latest_materialization_event(key):
            if run_year not in needed:
                needed[run_year] = _needed(scope, run_year)
            if name not in needed[run_year]:
                instance.wipe_assets([key])
                wiped.add(name)
    return wiped


def _holding(standings: Sequence[watch.Standing]) -> set[tuple[str, int | None]]:
    """The assets and years of the builds that nothing has changed under."""
    fresh = [(build.product, build.year) for build in standings if not build.stale]
    found = {(name, b.year) for b in standings for name in b.tables if name not in b.stale}
    found |= {(outputs_name(product), year) for product, year in fresh}
    found |= {(name, year) for product, year in fresh for name in graph.reach(product) if not steps()[name].product}
    return {(name, when) for name, year in found for when in (year, None)}


def _needed(scope: Scope, year: int) -> set[str]:
    """The assets that a build of every product would make."""
    with Build.open(scope.layout(), year) as build:
        found: set[str] = set()
        for product in products():
            try:
                found |= set() if build.left_out(product) else {*graph.tables(build, product), outputs_name(product)}
            except FirmcapError:
                found |= {*graph.reach(product), outputs_name(product)}
        return found


def _failed_plans(instance: dg.DagsterInstance, scope: Scope) -> list[_Plan]:
    """Each asset and year that a recent failed run planned, with the year and the start of the last such run."""
    found, names = {}, set(checks.asset_names())
    for record in reversed(
        instance.get_run_records(dg.RunsFilter(statuses=[dg.DagsterRunStatus.FAILURE]), _FAILED_RUNS)
    ):
        tag = record.dagster_run.tags.get(YEAR_TAG)
        run_year = int(tag) if tag and tag in YEARS.get_partition_keys() else None
        for entry in instance.all_logs(record.dagster_run.run_id, dg.DagsterEventType.ASSET_MATERIALIZATION_PLANNED):
            event = entry.get_dagster_event()
            if (name := scope.table(event.asset_key)) in names:
                found[name, run_year if event.partition else None] = run_year, entry.timestamp
    return [(name, year, *last) for (name, year), last in found.items() if name]
