"""Printing a difference or a comparison as text, CSV or JSON."""

import json
import sys
from dataclasses import fields
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.database import connect, identifier
from firmcap.pipeline.results.outputs.csv_files import inert
from firmcap.pipeline.results.printing import print_csv
from firmcap.pipeline.results.wording import paragraph

if TYPE_CHECKING:
    from firmcap.pipeline.results.compare.comparison import Comparison
    from firmcap.pipeline.results.diff.changes import Difference


def print_as(form: str, found: "Difference | Comparison") -> None:
    """CSV holds the resources alone, and JSON every field. Neither is rounded."""
    if form == "csv":
        for notice in getattr(found, "notices", ()):
            print(paragraph(notice), file=sys.stderr)
        cells = [
            f"{inert(identifier(name)) if dtype == pl.String else identifier(name)} as {identifier(name)}"
            for name, dtype in found.resources.schema.items()
        ]
        with connect() as db:
            db.register("resources", found.resources.to_arrow())
            print_csv(db.execute(f"select {', '.join(cells)} from resources"))
    elif form == "json":
        plain = {field.name: getattr(found, field.name) for field in fields(found)}
        print(json.dumps(plain, indent=2, default=pl.DataFrame.to_dicts))
    else:
        print(found)
