"""`firmcap backtest`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import Format, ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout

Fit = Annotated[str | None, typer.Option(metavar="DAY..DAY", help="The days to fit on, both ends included.")]
Test = Annotated[str | None, typer.Option(metavar="DAY..DAY", help="Later days to test on. Default: each year.")]
RuleSets = Annotated[list[str] | None, typer.Option("--rules", metavar="SET", help="A rule set to score as well.")]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="A change to score as well.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", file_okay=False, help="Writes a report into this folder.")]


def backtest(
    year: Year,
    fit: Fit = None,
    test: Test = None,
    rules: RuleSets = None,
    settings: Settings = None,
    out: Out = None,
    form: Format = "text",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Score counting rules as forecasts of availability when supply is tight. Nothing is stored."""
    if (fit is None) != (test is None):
        raise typer.BadParameter("give both --fit and --test, or neither.")

    from firmcap.pipeline.app.cli.formats import print_as
    from firmcap.pipeline.results.backtest.run import backtest

    found = backtest(Layout.find(project, work), year, fit, test, rules or (), settings or (), out)
    print_as(form, found, "scores")
    if out:
        print(f"Wrote {out / 'report.html'}", file=sys.stderr)
