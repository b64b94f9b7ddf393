"""The yearly builds, and the daily download of the ISO's public files. Times are Pacific."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

import dagster as dg

from firmcap.assets.failures import as_failure
from firmcap.assets.scope import Scope
from firmcap.pipeline.app.automation.rules import Schedule
from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.rules.resolve import project_rules
from firmcap.pipeline.ingest.fetch import SOURCES, fetch

_YEARLY = ("nqc", "position", "flex")
FETCH_JOB = "fetch_public_files"


def schedules(scope: Scope, settings: Schedule, jobs: Mapping[str, Any]) -> list[dg.ScheduleDefinition]:
    check_times(settings)
    yearly = [_yearly(scope, product, getattr(settings, product), jobs[product]) for product in _YEARLY]
    return [*yearly, _daily_fetch(scope, settings.fetch)]


def check_times(settings: Schedule) -> None:
    for name in (*_YEARLY, "fetch"):
        cron = getattr(settings, name)
        try:
            dg.ScheduleDefinition(name, cron_schedule=cron, job_name=name)
        except dg.DagsterInvalidDefinitionError:
            raise FirmcapError(f'schedule.{name} = {cron!r} is not a cron time. Write it like "0 6 1 8 *".') from None


def _yearly(scope: Scope, product: str, cron: str, job: Any) -> dg.ScheduleDefinition:
    status = dg.DefaultScheduleStatus.STOPPED if scope.is_merged else dg.DefaultScheduleStatus.RUNNING

    @dg.schedule(cron, name=scope.name(f"yearly_{product}"), job=job, execution_timezone=PACIFIC, default_status=status)
    def yearly(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Builds the year after the one in which it runs."""
        return dg.RunRequest(partition_key=str(context.scheduled_execution_time.year + 1))

    return yearly


class Days(dg.Config):
    """The first and last day to fetch, as YYYY-MM-DD."""

    first: str
    last: str


def _daily_fetch(scope: Scope, cron: str) -> dg.ScheduleDefinition:
    @dg.op(name=scope.private_name("download"))
    def download(context: dg.OpExecutionContext, config: Days) -> None:
        for what in SOURCES:
            with as_failure(scope):
                days = date.fromisoformat(config.first), date.fromisoformat(config.last)
                outcome = fetch(scope.layout(), what, *days, project_rules(scope.layout())["schedule.fetch_base_url"])
            context.log.info(f"{what}: {len(outcome.saved)} new files")
            for line in outcome.missing():
                context.log.warning(f"{what} is missing for {line}")

    @dg.job(name=scope.name(FETCH_JOB), executor_def=dg.in_process_executor)
    def job() -> None:
        """Downloads the ISO's outage reports and load into inputs/."""
        download()

    @dg.schedule(cron, name=scope.name("daily_fetch"), job=job, execution_timezone=PACIFIC)
    def daily_fetch(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Fetches what is missing of the last two weeks. It is off until someone turns it on."""
        today = context.scheduled_execution_time.date()
        days = Days(first=str(today - timedelta(14)), last=str(today - timedelta(1)))
        return dg.RunRequest(run_config=dg.RunConfig({download.name: days}))

    return daily_fetch
