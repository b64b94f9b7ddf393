"""The files of an empty project."""

from collections.abc import Iterator
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.input_files import TEMPLATE
from firmcap.pipeline.core.rules.layers import DEFAULT, built_in
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.feeds.base import SOURCE
from firmcap.schemas.table import shape

_SETTINGS = f"""\
# The rule set: {", ".join(built_in())}, or the path of your own.
extends = "{DEFAULT}"

# The days, both ends included, that outage files without report dates cover.
# [coverage]
# outages = [[2021-11-01, 2024-10-31]]

# What some files do not say about themselves.
# [[inputs.files]]
# path = "meter/pv-*.csv"
# columns = {{ interval_start = "DateTime", mwh = "RealPower" }}
# resource_id = "{{name}}"
# unit = "kW"
"""
_PUBLIC_SETTINGS = """\
# An estimate from the ISO's public files, which `firmcap fetch all` downloads.
# Put what you know better in inputs/corrections/.
extends = "public-estimate"
"""


def write_project(folder: Path, public: bool = False) -> list[Path]:
    """Writes what the folder lacks of the settings, the guide and the templates. Nothing is overwritten."""
    if folder.exists() and not folder.is_dir():
        raise FirmcapError(f"{folder} is a file. Name a folder for the project.")
    files = {
        folder / "firmcap.toml": _PUBLIC_SETTINGS if public else _SETTINGS,
        folder / "README.md": "\n".join(_guide()),
    }
    for name, model in FEEDS.items():
        if not any((folder / "inputs" / name).glob("*")):
            columns = [column.name for column in shape(model).columns if column.name not in SOURCE]
            files[folder / "inputs" / name / TEMPLATE] = ",".join(columns) + "\n"
    written = [path for path in files if not path.exists()]
    for path in written:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(files[path], encoding="utf-8")
    return written


def _guide() -> Iterator[str]:
    yield "# A firmcap project\n"
    yield "Each feed reads every file in its folder under `inputs/`: CSV, TSV, xlsx, Parquet, gzip or zip."
    yield f"A `{TEMPLATE}` without rows is passed over. A file must have the **bold** columns."
    yield "Times are Pacific unless they have an offset. `firmcap check` reads everything and lists what is wrong.\n"
    for name, model in FEEDS.items():
        yield f"## {name}\n\n{shape(model).description}\n"
        for column in shape(model).columns:
            if column.name not in SOURCE:
                mark = "**" if column.metadata["required"] else "`"
                yield f"- {mark}{column.name}{mark}: {column.description.replace(', UTC', '')}"
        yield ""
