"""`firmcap what-if`."""

from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import Format, ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout

_OUTAGE = "A forced outage to add. Times are Pacific, END is not included, and MW is Pmax unless given."
Added = Annotated[list[str] | None, typer.Option("--outage", metavar="RESOURCE,START,END[,MW]", help=_OUTAGE)]
Removed = Annotated[list[str] | None, typer.Option("--without", metavar="OUTAGE_ID", help="An outage to remove.")]
Price = Annotated[float | None, typer.Option(metavar="USD_PER_KW_MONTH", help="Puts the changes in dollars too.")]


def what_if(
    year: Year,
    outages: Added = None,
    without: Removed = None,
    price: Price = None,
    form: Format = "text",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Show what forced outages cost, past or future. Nothing is stored."""
    if not outages and not without:
        raise typer.BadParameter('give --outage "RESOURCE,START,END[,MW]" or --without OUTAGE_ID.')

    from firmcap.pipeline.app.cli.formats import print_as
    from firmcap.pipeline.results.what_if.costs import what_if

    print_as(form, what_if(Layout.find(project, work), year, outages or (), without or (), price))
