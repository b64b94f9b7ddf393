"""Printing a command's result as text, CSV or JSON."""

import json
import sys
from dataclasses import fields
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.database import connect, identifier
from firmcap.pipeline.results.labels import label_lines
from firmcap.pipeline.results.outputs.csv_files import inert
from firmcap.pipeline.results.printing import print_csv
from firmcap.pipeline.results.wording import paragraph

if TYPE_CHECKING:
    from _typeshed import DataclassInstance


def print_as(form: str, found: "DataclassInstance", frame: str = "resources") -> None:
    """CSV holds one frame, with labels and notices on standard error. JSON holds every field. Neither rounds."""
    plain = {field.name: getattr(found, field.name) for field in fields(found)}
    if form == "csv":
        for text in (*label_lines(plain["labels"], plain["caveats"]), *plain.get("notices", ())):
            print(paragraph(text), file=sys.stderr)
        cells = [
            f"{inert(identifier(name)) if dtype == pl.String else identifier(name)} as {identifier(name)}"
            for name, dtype in plain[frame].schema.items()
        ]
        with connect() as db:
            db.register("frame", plain[frame].to_arrow())
            print_csv(db.execute(f"select {', '.join(cells)} from frame"))
    elif form == "json":
        print(json.dumps(plain, indent=2, default=pl.DataFrame.to_dicts))
    else:
        print(found)
