"""`firmcap publish`."""

from pathlib import Path

import typer

from firmcap.pipeline.cli.options import ProjectDir, WorkDir, Year
from firmcap.pipeline.layout import Layout


def publish(year: Year, project: ProjectDir = Path(), work: WorkDir = None) -> None:
    """Freeze a year's NQC list, with its rules and inputs, as a numbered version."""
    from firmcap.pipeline.store.store import Store
    from firmcap.pipeline.versions import publish, published

    layout = Layout.find(project, work)
    version, is_new = publish.publish(layout, year)
    if flagged := publish.set_by_flag(version.snapshot):
        typer.echo(f"Warning: the list was built with --set for {', '.join(flagged)}.", err=True)
    typer.echo(f"Published {version.name}" if is_new else f"This list is already published as {version.name}")
    typer.echo(f"  folder       {published.version_folder(Store(layout.store), year, version.number)}")
    typer.echo(f"  inputs       {len(version.inputs):,} files")
    typer.echo(f"  fingerprint  {version.fingerprint}")
