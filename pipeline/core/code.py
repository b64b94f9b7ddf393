"""Hashes of the code behind a result, so that no result outlives a change to what computed it."""

import hashlib
import re
import zoneinfo
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

import firmcap.schemas
import firmcap.sql

_PIPELINE = Path(__file__).parents[1]
_SCHEMAS, _SQL = Path(firmcap.schemas.__file__).parent, Path(firmcap.sql.__file__).parent
# The folders of `sql/` whose queries present tables and make none.
_PRESENTING = ("backtest", "compare", "diff", "explain", "export", "outlook", "pack", "report", "sanity", "what_if")
_COUNTING_LIBRARIES = ("duckdb", "fastexcel", "highspy", "holidays", "numpy", "pandera", "polars", "pyarrow", "tzdata")
_PRESENTING_LIBRARIES = ("firmcap", "jinja2", "vl-convert-python", "xlsxwriter")

# Each pattern matches what cannot change a result, or else captures a string, in which nothing is a comment.
_PROSE = {
    ".py": re.compile(
        r"""(?:\A|(?<=:)\n)\s*"{3}.*?"{3}|\s*#[^\n]*|\n(?=\n)"""
        r"""|("{3}.*?"{3}|'{3}.*?'{3}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')""",
        re.DOTALL,
    ),
    ".sql": re.compile(r"""\s*--[^\n]*|\n(?=\n)|('[^']*'|"[^"]*")"""),
}


@cache
def code_hash() -> str:
    """The hash of all that makes tables: readers, methods, schemas, their libraries and the time-zone data."""
    code = [path for floor in ("core", "ingest", "methods") for path in (_PIPELINE / floor).rglob("*.py")]
    code += [path for path in _SQL.rglob("*.sql") if path.relative_to(_SQL).parts[0] not in _PRESENTING]
    # A schema's docstring is stored with its table, as the description.
    schemas = [path.read_bytes() for path in sorted(_SCHEMAS.rglob("*.py"))]
    return _hash(code, _COUNTING_LIBRARIES, [*schemas, *_system_time_zones()])


@cache
def outputs_hash() -> str:
    """The hash of all that turns tables into files and reports."""
    code = [path for path in (_PIPELINE / "results").rglob("*.*") if path.suffix in (".py", ".html", ".css", ".js")]
    return _hash([], _PRESENTING_LIBRARIES, [path.read_bytes() for path in sorted([*code, *_SQL.rglob("*.sql")])])


def strip_prose(text: str, suffix: str) -> str:
    """Source text without its comments, docstrings and blank lines."""
    if suffix not in _PROSE:
        return text
    return re.sub(r"\A\n+", "", _PROSE[suffix].sub(lambda match: match[1] or "", text))


def _hash(code: Iterable[Path], libraries: Iterable[str], more: list[bytes]) -> str:
    texts = [strip_prose(path.read_text(encoding="utf-8"), path.suffix) for path in sorted(code)]
    texts += [f"{name} {version(name)}" for name in libraries]
    return hashlib.sha256(b"\0".join([*(text.encode() for text in texts), *more])).hexdigest()[:32]


def _system_time_zones() -> list[bytes]:
    """Python prefers the system's time-zone data to the tzdata package's."""
    paths = [Path(folder, name) for folder in zoneinfo.TZPATH for name in ("tzdata.zi", "America/Los_Angeles")]
    return [path.read_bytes() for path in paths if path.is_file()]
