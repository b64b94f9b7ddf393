"""`firmcap fetch`."""

import logging
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout

log = logging.getLogger("firmcap")
_DAY = ["%Y-%m-%d"]


def fetch(
    what: Annotated[Literal["outages", "load"], typer.Argument(help="outages, or load with wind and solar.")],
    first: Annotated[datetime, typer.Option("--from", formats=_DAY, metavar="DAY", help="The first day.")],
    last: Annotated[datetime, typer.Option("--to", formats=_DAY, metavar="DAY", help="The last day, included.")],
    base_url: Annotated[str | None, typer.Option(metavar="URL", help="A mirror of the ISO's host.")] = None,
    pause: Annotated[
        float | None,
        typer.Option(min=0, max=600, metavar="SECONDS", help="The mirror's time between requests."),
    ] = None,
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Download the ISO's public files into inputs/."""
    from firmcap.pipeline.ingest import fetch as public_files

    if pause is not None and not base_url:
        raise typer.BadParameter("it needs --base-url. The ISO's own limits are fixed.", param_hint="--pause")
    if base_url == "":
        raise typer.BadParameter("it is empty.", param_hint="--base-url")
    download = public_files.fetch(Layout.find(project, work), what, first.date(), last.date(), base_url, pause)
    log.info("Files saved: %s. Days already there: %s.", f"{len(download.saved):,}", f"{download.already_there:,}")
    if download.gaps:
        days = "".join(f"\n  {line}" for line in download.missing())
        raise FirmcapError(f"Some days could not be fetched.{days}\nThe same command asks again for these alone.")
