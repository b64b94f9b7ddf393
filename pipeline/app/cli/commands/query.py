"""`firmcap query`."""

import logging
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal

import typer

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.results import printing

_PRINTERS = {"table": printing.print_table, "csv": printing.print_csv, "json": printing.print_json}


def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help='One statement, e.g. "from nqc_list limit 5".')],
    form: Annotated[Literal["table", "csv", "json"], typer.Option("--format", help="How to print it.")] = "table",
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Run read-only SQL on the built tables."""
    import duckdb

    from firmcap.pipeline.app.query import answer, explained
    from firmcap.pipeline.core.store.built import StoredTables
    from firmcap.pipeline.core.store.faults import Damaged
    from firmcap.pipeline.core.store.store import Store
    from firmcap.pipeline.results.labels import caveats_of, label_lines, label_names

    store = Store(Layout.find(project, work).store)
    tables = StoredTables.current(store)
    with suppress(Damaged):
        rules = [store.snapshot_by_id(name).rules for name in store.state().products.values()]
        for line in label_lines(label_names(*rules), caveats_of(*rules)):
            logging.getLogger("firmcap").warning("%s", line)
    try:
        _PRINTERS[form](answer(tables, sql))
    except duckdb.Error as error:
        raise explained(error, tables) from None
