"""`firmcap query`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from firmcap.pipeline.cli import printing
from firmcap.pipeline.cli.options import ProjectDir, WorkDir
from firmcap.pipeline.layout import Layout

_PRINTERS = {"table": printing.print_table, "csv": printing.print_csv, "json": printing.print_json}


def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help='One statement, e.g. "from nqc_list limit 5".')],
    form: Annotated[Literal["table", "csv", "json"], typer.Option("--format", help="How to print it.")] = "table",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Run read-only SQL on the built tables."""
    import duckdb

    from firmcap.pipeline.operations.query import answer, explained
    from firmcap.pipeline.store.built import Tables
    from firmcap.pipeline.store.store import Store

    tables = Tables.current(Store(Layout.find(project, work).store))
    try:
        _PRINTERS[form](answer(tables, sql))
    except duckdb.Error as error:
        raise explained(error, tables) from None
