"""Settings that change how a build runs or is labelled, and no result."""

from pydantic import Field

from firmcap.pipeline.rules.section import Section


class Engine(Section):
    threads: int | None = Field(
        None, ge=1, le=1024, description="DuckDB's threads. Unset: the cores that the container allows."
    )
    memory_limit: str | None = Field(
        None,
        pattern=r"(?i)^\d+(\.\d+)? ?[MGT]i?B$",
        description='What DuckDB may hold before it spills to disk, e.g. "2GiB". '
        "Unset: 1 GiB a thread, and at most half of what the container allows.",
    )


class Labels(Section):
    synthetic: bool = Field(False, description="The inputs are made up, and the outputs say so.")
    estimate: bool = Field(False, description="Public data stands in for private, and the outputs say so.")


SECTIONS = {"engine": Engine, "labels": Labels}
