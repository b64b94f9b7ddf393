"""The yearly builds, and the daily download of the ISO's public files. Times are Pacific."""

from datetime import date, timedelta

import dagster as dg

from firmcap.assets.graph import JOBS
from firmcap.assets.names import schedule_name
from firmcap.assets.project import as_failure, layout
from firmcap.pipeline.app.automation.rules import Schedule
from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.ingest.fetch import SOURCES, fetch


def schedules(settings: Schedule) -> list[dg.ScheduleDefinition]:
    check_times(settings)
    return [_yearly("nqc", settings.nqc), _yearly("flex", settings.flex), _daily_fetch(settings.fetch)]


def check_times(settings: Schedule) -> None:
    for name, cron in (("nqc", settings.nqc), ("flex", settings.flex), ("fetch", settings.fetch)):
        try:
            dg.ScheduleDefinition(name, cron_schedule=cron, job_name=name)
        except dg.DagsterInvalidDefinitionError:
            raise FirmcapError(f'schedule.{name} = {cron!r} is not a cron time. Write it like "0 6 1 8 *".') from None


def _yearly(product: str, cron: str) -> dg.ScheduleDefinition:
    @dg.schedule(
        cron,
        name=schedule_name(product),
        job=next(job for job in JOBS if job.name == product),
        execution_timezone=PACIFIC,
        default_status=dg.DefaultScheduleStatus.RUNNING,
    )
    def yearly(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Builds the year after the one in which it runs."""
        return dg.RunRequest(partition_key=str(context.scheduled_execution_time.year + 1))

    return yearly


class Days(dg.Config):
    """The first and last day to fetch, as YYYY-MM-DD."""

    first: str
    last: str


@dg.op
def download(context: dg.OpExecutionContext, config: Days) -> None:
    for what in SOURCES:
        with as_failure():
            outcome = fetch(layout(), what, date.fromisoformat(config.first), date.fromisoformat(config.last))
        context.log.info(f"{what}: {len(outcome.saved)} new files")
        for line in outcome.missing():
            context.log.warning(f"{what} is missing for {line}")


@dg.job(executor_def=dg.in_process_executor)
def fetch_public_files() -> None:
    """Downloads the ISO's outage reports and load into inputs/."""
    download()


def _daily_fetch(cron: str) -> dg.ScheduleDefinition:
    @dg.schedule(cron, job=fetch_public_files, execution_timezone=PACIFIC)
    def daily_fetch(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Fetches what is missing of the last two weeks. It is off until someone turns it on."""
        today = context.scheduled_execution_time.date()
        days = Days(first=str(today - timedelta(14)), last=str(today - timedelta(1)))
        return dg.RunRequest(run_config=dg.RunConfig({"download": days}))

    return daily_fetch
