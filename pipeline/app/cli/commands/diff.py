"""`firmcap diff`."""

from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import Format, OnlyMonth, ProjectDir, WorkDir
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout


def diff(
    before: Annotated[str, typer.Argument(metavar="A", help="A list: 2026, or 2026@1 for a published version.")],
    after: Annotated[str, typer.Argument(metavar="B", help="The list to set against it.")],
    month: OnlyMonth = None,
    form: Format = "text",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Show what changed between two lists, and why."""
    from firmcap.pipeline.app.cli.formats import print_as
    from firmcap.pipeline.results.diff.changes import diff
    from firmcap.pipeline.results.lists import parse_name

    try:
        parse_name(before), parse_name(after)
    except FirmcapError as error:
        raise typer.BadParameter(str(error)) from None
    print_as(form, diff(Layout.find(project, work), before, after, month))
