"""The settings of unattended work. They change no result."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from firmcap.pipeline.core.rules.section import Section, Share


def _five_fields(cron: str) -> str:
    if len(cron.split()) != 5:
        raise ValueError('write it as "minute hour day month weekday", e.g. "0 6 1 8 *" for 06:00 on 1 August')
    return cron


Cron = Annotated[str, AfterValidator(_five_fields)]


class Schedule(Section):
    nqc: Cron = Field("0 6 1 8 *", description="When next year's NQC list is built: cron, in Pacific time.")
    position: Cron = Field("0 6 15 10 *", description="When next year's positions are built: cron, in Pacific time.")
    flex: Cron = Field("0 6 1 4 *", description="When next year's flex study is built: cron, in Pacific time.")
    fetch: Cron = Field("0 13 * * *", description="When the ISO's files are fetched, once that schedule is on.")
    fetch_base_url: str | None = Field(
        None, pattern=r"^https?://", description="A mirror for that schedule to fetch from. Unset: the ISO's own hosts."
    )
    sensor_seconds: int = Field(30, ge=1, description="How often the sensors look at the project.")
    settle_seconds: int = Field(
        60, ge=0, description="How long the input files must stay the same before the sensor rebuilds."
    )


class Alerts(Section):
    webhook: str | None = Field(
        None, pattern=r"^https?://", description="A URL that is sent a JSON message when a run fails. Unset: no alert."
    )


class Sanity(Section):
    max_move: Share = Field(
        0.10, description="The share by which a month's total NQC may differ from the last published list's."
    )
    min_coverage: Share = Field(
        0.99, description="The share of a season's hours that must be usable, or its coverage is called thin."
    )


class Scale(Section):
    postgres: str | None = Field(
        None,
        pattern=r"^postgres(ql)?://",
        description="The URL of a Postgres database for Dagster's run history. Unset: SQLite in the store.",
    )
    redis: str | None = Field(
        None,
        pattern=r"^rediss?://",
        description="The URL of the Redis that hands steps to Celery workers. Unset: steps run in process.",
    )
    redeliver_seconds: int = Field(
        600, ge=1, description="How long a worker may hold a step before another is given it too."
    )

    @model_validator(mode="after")
    def _workers_share_a_history(self) -> Self:
        if self.redis and not self.postgres:
            raise ValueError("workers share their run history, so scale.redis needs scale.postgres too")
        return self


SECTIONS = {"schedule": Schedule, "alerts": Alerts, "sanity": Sanity, "scale": Scale}
