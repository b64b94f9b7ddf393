"""`firmcap explain`."""

import json
from pathlib import Path
from typing import Annotated, Literal

import typer

from firmcap.pipeline.app.cli.options import Month, ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout


def explain(
    resource: Annotated[str, typer.Argument(metavar="RESOURCE", help="The resource's ID.")],
    year: Year,
    month: Month = None,
    version: Annotated[int | None, typer.Option(min=1, help="A published version of the year's list.")] = None,
    form: Annotated[Literal["text", "json"], typer.Option("--format", help="How to print it.")] = "text",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Trace a resource's NQC down to the input rows."""
    from firmcap.pipeline.results.explain import explain

    found = explain(Layout.find(project, work), resource, f"{year}@{version}" if version else year, month)
    print(json.dumps(found, indent=2) if form == "json" else found)
