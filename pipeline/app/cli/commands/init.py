"""`firmcap init`."""

import shlex
from datetime import date, timedelta
from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir


def init(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="Where to start it. Default: the current folder.")
    ] = None,
    public: Annotated[bool, typer.Option("--public", help="For the ISO's public files: ready for `fetch`.")] = False,
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Start a project: its settings, and a blank template in each feed's folder."""
    from firmcap.pipeline.app.templates import write_project

    folder = (folder or project).expanduser()
    written = write_project(folder, public)
    where = shlex.join(["--project", str(folder), *(["--work", str(work)] if work else [])])
    print(f"Wrote {len(written)} files in {folder}." if written else f"{folder} is a project already.")
    if not public:
        print("Put your files in inputs/<feed>/, or fill in the template there; README.md lists the columns. Then:")
        print(f"  firmcap check {where}")
        return
    if folder / "firmcap.toml" not in written:
        print('Its firmcap.toml is left as it is. Public files alone need extends = "public-estimate" there.')
    # The last assessment year that is over, and the list that weighs it most.
    year = (date.today() + timedelta(days=60)).year - 1
    print("Download the three years that a list weighs, or fewer, and build it:")
    print(f"  firmcap fetch all --from {year - 3}-11-01 --to {year}-10-31 {where}")
    print(f"  firmcap build --year {year + 2} {where}")
