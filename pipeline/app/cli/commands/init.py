"""`firmcap init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir


def init(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="Where to start it. Default: the current folder.")
    ] = None,
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Start a project: its settings, and a blank template in each feed's folder."""
    from firmcap.pipeline.ingest.readers.templates import write_project

    folder = (folder or project).expanduser()
    written = write_project(folder)
    where = shlex.join(["--project", str(folder), *(["--work", str(work)] if work else [])])
    print(f"Wrote {len(written)} files in {folder}." if written else f"{folder} is a project already.")
    print("Put your files in inputs/<feed>/, or fill in the template there; README.md lists the columns. Then:")
    print(f"  firmcap check {where}")
