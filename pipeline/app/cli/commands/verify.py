"""`firmcap verify`."""

from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import FIRST_YEAR, LAST_YEAR, Layout

_MOST_PROBLEMS = 20
Fingerprints = Annotated[
    list[str] | None,
    typer.Option(
        metavar="SHA256", help="Fail unless a version has this one, as `publish` printed it. May be repeated."
    ),
]


def verify(
    name: Annotated[
        str | None, typer.Argument(metavar="[LIST]", help="Only this version, as 2026@1, or this year's versions.")
    ] = None,
    year: Annotated[int | None, typer.Option(min=FIRST_YEAR, max=LAST_YEAR, help="Only this year's versions.")] = None,
    version: Annotated[int | None, typer.Option(min=1, help="With --year, only this version.")] = None,
    fingerprint: Fingerprints = None,
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Rebuild each published version from its frozen inputs, and compare."""
    from firmcap.pipeline.results.lists import parse_name
    from firmcap.pipeline.results.versions import verify

    if name is not None:
        if year or version:
            raise typer.BadParameter("give either LIST or --year and --version.")
        try:
            year, version = parse_name(name)
        except FirmcapError as error:
            raise typer.BadParameter(str(error)) from None
    elif version and not year:
        raise typer.BadParameter("it needs --year.", param_hint="--version")
    failed = []
    for verdict in verify.verify(Layout.find(project, work), year, fingerprint or (), version):
        if not verdict.problems:
            print(f"{verdict.name} is verified: {verdict.summary}", flush=True)
            continue
        failed.append(verdict.name)
        lines = [f"{verdict.name} FAILED:", *verdict.problems[:_MOST_PROBLEMS]]
        if len(verdict.problems) > _MOST_PROBLEMS:
            lines.append(f"and {len(verdict.problems) - _MOST_PROBLEMS:,} more")
        print("\n  ".join(lines), flush=True)
    if failed:
        raise FirmcapError(f"Not verified: {some(failed)}.")
