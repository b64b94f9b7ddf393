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
    what: Annotated[
        Literal["outages", "load", "resources", "all"],
        typer.Argument(help="outages, load (with wind and solar), resources (the capability list), or all."),
    ],
    first: Annotated[
        datetime | None, typer.Option("--from", formats=_DAY, metavar="DAY", help="The first day.")
    ] = None,
    last: Annotated[
        datetime | None, typer.Option("--to", formats=_DAY, metavar="DAY", help="The last day, included.")
    ] = None,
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
    if what != "resources" and not (first and last):
        raise typer.BadParameter(f"`fetch {what}` needs both.", param_hint="--from and --to")
    layout, end = Layout.find(project, work), last.date() if last else public_files.yesterday()
    missing = []
    for name in ("resources", "outages", "load") if what == "all" else (what,):
        download = public_files.fetch(layout, name, first.date() if first else end, end, base_url, pause)
        saved, there = f"{len(download.saved):,}", f"{download.already_there:,}"
        log.info("%s: Files saved: %s. Days already there: %s.", name, saved, there)
        missing += [f"{name}, {line}" if what == "all" else line for line in download.missing()]
    if missing:
        days = "".join(f"\n  {line}" for line in missing)
        raise FirmcapError(f"Some days could not be fetched.{days}\nThe same command asks again for these alone.")
