"""Settings that change how a build runs or is labelled, and no result."""

import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from firmcap.pipeline.core.rules.section import Section


def _size(value: object) -> object:
    if value is None or re.fullmatch(r"(?i)(?=[0.]*[1-9])[0-9]+(\.[0-9]+)? ?[MGT]i?B", str(value)):
        return value
    raise ValueError('write a size above zero with its unit, e.g. "2GiB" or "500MB"')


class Engine(Section):
    threads: int | None = Field(
        None, ge=1, le=1024, description="DuckDB's threads. Unset: the cores that the container allows."
    )
    memory_limit: Annotated[str | None, BeforeValidator(_size)] = Field(
        None,
        description='What DuckDB may hold before it spills to disk, e.g. "2GiB". '
        "Unset: 1 GiB a thread, and at most half of what the container allows.",
    )
    lock_wait_seconds: float = Field(
        600, gt=0, description="How long a command waits for another one to finish a table, before it gives up."
    )


class Labels(Section):
    synthetic: bool = Field(False, description="The inputs are made up, and the outputs say so.")
    estimate: bool = Field(False, description="Public data stands in for private, and the outputs say so.")
    caveats: list[str] = Field([], description="What a reader should know. Every result shows these sentences.")


SECTIONS = {"engine": Engine, "labels": Labels}
