"""`python -m firmcap.pipeline.app.reference [FOLDER]` writes the reference pages."""

from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.reference import pages


def write(folder: Annotated[Path, typer.Argument(file_okay=False)] = Path("docs/reference")) -> None:
    """Writes the reference of feeds, tables and rules into FOLDER."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in pages().items():
        (folder / name).write_text(text, encoding="utf-8")
        print(folder / name)


if __name__ == "__main__":
    typer.run(write)
