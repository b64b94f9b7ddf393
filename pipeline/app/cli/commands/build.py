"""`firmcap build`."""

from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, Settings, WorkDir
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import FIRST_YEAR, LAST_YEAR, Layout

Years = Annotated[
    list[int],
    typer.Option(
        "--year",
        min=FIRST_YEAR,
        max=LAST_YEAR,
        metavar="YEAR",
        help="The compliance year; for raaim and outage-stats, the calendar year. May be repeated.",
    ),
]
Only = Annotated[
    list[str] | None,
    typer.Option(
        metavar="PRODUCT",
        help="nqc, position, flex, raaim or outage-stats. May be repeated. Without it: each whose feeds are there.",
    ),
]


def build(
    year: Years,
    only: Only = None,
    settings: Settings = None,
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Build a year's lists and reports. Only what changed is made again."""
    from firmcap.pipeline.app import build
    from firmcap.pipeline.app.cli.summary import summarise

    try:
        build.check_products(only or ())
    except FirmcapError as error:
        raise typer.BadParameter(str(error), param_hint="--only") from None
    summarise(build.build(Layout.find(project, work), year, only or (), settings or ()))
