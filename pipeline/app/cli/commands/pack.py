"""`firmcap pack`."""

from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout

Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder for the report and the workbook.")]
Coordinator = Annotated[list[str] | None, typer.Option(metavar="NAME", help="A scheduling coordinator.")]
Lse = Annotated[list[str] | None, typer.Option(metavar="NAME", help="A load-serving entity.")]
Resources = Annotated[list[str] | None, typer.Option(metavar="ID", help="A resource. May be repeated.")]
More = Annotated[list[str] | None, typer.Argument(metavar="[ID]...", help="More resources, after --resource.")]


def pack(
    year: Year,
    out: Out,
    coordinator: Coordinator = None,
    lse: Lse = None,
    resource: Resources = None,
    more: More = None,
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Write a report and a workbook with one party's rows alone."""
    if len(coordinator or ()) + len(lse or ()) + bool(resource) != 1 or (more and not resource):
        raise typer.BadParameter("name one party: --coordinator NAME, --lse NAME or --resource ID...")

    from firmcap.pipeline.results.pack.write import pack

    names = (given[0] if given else None for given in (coordinator, lse))
    for path in pack(Layout.find(project, work), year, out, next(names), next(names), (resource or []) + (more or [])):
        print(f"Wrote {path}")
