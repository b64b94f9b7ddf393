"""`firmcap explain`."""

import json
from pathlib import Path
from typing import Annotated, Literal

import typer

from firmcap.pipeline.app.cli.options import Month, ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout


def explain(
    year: Year,
    resource: Annotated[str | None, typer.Argument(metavar="RESOURCE", help="The resource's ID.")] = None,
    month: Month = None,
    product: Annotated[
        Literal["nqc", "raaim", "position"], typer.Option(help="Explain its NQC, or its RAAIM charge.")
    ] = "nqc",
    lse: Annotated[
        str | None, typer.Option(metavar="NAME", help="Explain the position of this LSE, LRA, `system` or `fleet`.")
    ] = None,
    version: Annotated[int | None, typer.Option(min=1, help="A published version of the year's list.")] = None,
    form: Annotated[Literal["text", "json"], typer.Option("--format", help="How to print it.")] = "text",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Trace an NQC, a RAAIM charge or an LSE's position down to the input rows."""
    from firmcap.pipeline.app.explain import explain

    if (resource is None) == (lse is None):
        raise typer.BadParameter("Give either RESOURCE or --lse NAME.")
    if lse is not None and product == "raaim":
        raise typer.BadParameter("RAAIM is explained for a RESOURCE, and not for --lse.")
    found = explain(Layout.find(project, work), resource, f"{year}@{version}" if version else year, month, product, lse)
    print(json.dumps(found, indent=2) if form == "json" else found)
