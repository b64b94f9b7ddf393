"""`firmcap outlook`."""

from pathlib import Path

from firmcap.pipeline.app.cli.options import Format, OnlyMonth, ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout


def outlook(
    year: Year, month: OnlyMonth = None, form: Format = "text", project: ProjectDir = Path(), work: WorkDir = None
) -> None:
    """Give a low, expected and high NQC for a list whose last seasons are not over. Nothing is stored."""
    from firmcap.pipeline.app.cli.formats import print_as
    from firmcap.pipeline.results.outlook.ranges import outlook

    print_as(form, outlook(Layout.find(project, work), year, month))
