"""The options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import FIRST_YEAR, LAST_YEAR


def _month(text: str) -> int | None:
    from firmcap.pipeline.results.lists import parse_month

    try:
        return parse_month(text)
    except FirmcapError as error:
        raise typer.BadParameter(str(error)) from None


ProjectDir = Annotated[
    Path, typer.Option("--project", envvar="FIRMCAP_PROJECT", metavar="DIR", help="The project's folder.")
]
WorkDir = Annotated[
    Path | None,
    typer.Option(
        "--work",
        envvar="FIRMCAP_WORK",
        metavar="DIR",
        help="Where store/, firmcap.duckdb and outputs/ go, if not in the project's folder.",
    ),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Overrides a rule with a TOML value. May be repeated."),
]
Year = Annotated[int, typer.Option("--year", min=FIRST_YEAR, max=LAST_YEAR, help="The compliance year.")]
Month = Annotated[
    int | None,
    typer.Option(
        "--month",
        parser=_month,
        metavar="MONTH",
        help="The month, as 8 or Aug. Default: August for an NQC, else the worst month.",
    ),
]
OnlyMonth = Annotated[
    int | None, typer.Option("--month", parser=_month, metavar="MONTH", help="This month alone, as 8 or Aug.")
]
Format = Annotated[
    Literal["text", "table", "csv", "json"], typer.Option("--format", help="How to print it. table is text.")
]
