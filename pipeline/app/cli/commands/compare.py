"""`firmcap compare`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import Format, OnlyMonth, ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout

RuleSets = Annotated[
    list[str] | None,
    typer.Option("--rules", metavar="SET", help="A built-in rule set or a TOML file. Each is a scenario."),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="A change to the project's rules. Each is a scenario."),
]
Common = Annotated[
    list[str] | None,
    typer.Option("--with", metavar="KEY=VALUE", help="A change that holds on every side, the project's too."),
]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Writes a report and a workbook into this folder.")]


def compare(
    year: Year,
    rules: RuleSets = None,
    settings: Settings = None,
    common: Common = None,
    month: OnlyMonth = None,
    out: Out = None,
    form: Format = "text",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Count the list under other rules, side by side. No stored table changes."""
    if not rules and not settings:
        raise typer.BadParameter("give --rules SET or --set KEY=VALUE to compare with.")

    from firmcap.pipeline.app.cli.formats import print_as
    from firmcap.pipeline.results.compare.comparison import compare

    print_as(form, compare(Layout.find(project, work), year, rules or (), settings or (), common or (), month, out))
    if out:
        print(f"Wrote {out / 'report.html'} and {out / 'comparison.xlsx'}", file=sys.stderr)
