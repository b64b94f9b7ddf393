"""`firmcap export`."""

from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir
from firmcap.pipeline.core.layout import Layout

File = Annotated[Path, typer.Argument(metavar="FILE.duckdb", help="The database to write, or an earlier export.")]


def export(file: File, project: ProjectDir = Path(), work: WorkDir = None) -> None:
    """Write the built tables as a DuckDB database that stands alone. It holds every party's rows."""
    from firmcap.pipeline.results.export import export

    print(f"Wrote {export(Layout.find(project, work), file)}")
