"""What a benchmark case is: a function that lays out its data and names two processes to compare."""

import importlib
import pkgutil
import shutil
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks import cases
from benchmarks.bench import Bench


@dataclass(frozen=True)
class Work:
    """Commands that run in turn, each as a fresh process. `before` runs ahead of each round, untimed."""

    commands: Sequence[Sequence[str | Path]]
    before: Callable[[], object] = lambda: None


@dataclass(frozen=True)
class Trial:
    """The work, its floor, and conditions that must hold after each round of the work."""

    work: Work
    floor: Work
    conditions: Mapping[str, Callable[[], bool]] = field(default_factory=dict)


@dataclass(frozen=True)
class Case:
    """A row of the table. `case` describes the fields."""

    name: str
    title: str
    lay_out: Callable[[Bench], Trial]
    ratio: float | None
    gib: float | None
    floor: str
    repeat: int


_CASES: dict[str, Case] = {}


def case(
    title: str,
    *,
    ratio: float | None = None,
    gib: float | None = None,
    floor: str = "copy to Parquet",
    repeat: int = 3,
) -> Callable[[Callable[[Bench], Trial]], Case]:
    """Declares a case, named after its function.

    ratio   the most that the work may take, in floors
    gib     the most memory that it may hold
    floor   what the floor does, in a few words
    repeat  its rounds, unless `--repeat` says otherwise
    """

    def register(lay_out: Callable[[Bench], Trial]) -> Case:
        name = lay_out.__name__.replace("_", "-")
        _CASES[name] = Case(name, title, lay_out, ratio, gib, floor, repeat)
        return _CASES[name]

    return register


def all_cases() -> dict[str, Case]:
    for module in pkgutil.iter_modules(cases.__path__):
        importlib.import_module(f"{cases.__name__}.{module.name}")
    return _CASES


def python(*arguments: str | Path) -> Work:
    """A fresh Python process: `python("-c", code, path)` or `python("-m", module, path)`."""
    return Work([[sys.executable, *arguments]])


def firmcap(*arguments: str | Path) -> list[str | Path]:
    """A command line for the installed `firmcap`."""
    return [Path(sys.executable).with_name("firmcap"), *arguments]


def cold_build(project: Path, work: Path, *builds: str) -> Work:
    """`firmcap build` into an empty `work` folder, once for each string of flags."""
    commands = [firmcap("build", "--project", project, "--work", work, *flags.split()) for flags in builds]
    return Work(commands, before=lambda: shutil.rmtree(work, ignore_errors=True))


def cold_tables(project: Path, work: Path, year: int, *tables: str, settings: Sequence[str] = ()) -> Work:
    """Some tables and those under them, into an empty `work` folder, without Dagster or outputs."""
    build = python("-m", "benchmarks.tables", project, work, str(year), ",".join(tables), *settings)
    return Work(build.commands, before=lambda: shutil.rmtree(work, ignore_errors=True))


def copy_floor(project: Path, scratch: Path, *feeds: str) -> Work:
    """The usual floor: DuckDB copies the project's input files (or some feeds' alone) to Parquet."""
    folders = [project / "inputs" / feed for feed in feeds] or sorted((project / "inputs").iterdir())
    return python(Path(__file__).with_name("floor.py"), scratch, *folders)


def read_floor(project: Path, *feeds: str) -> Work:
    """DuckDB parses each cell of some feeds' CSV files (all by default), and keeps nothing."""
    folders = [project / "inputs" / feed for feed in feeds] or sorted((project / "inputs").iterdir())
    query = "create or replace table rows as select max(columns(*)) from read_csv(?)"
    code = f"import duckdb, sys\nfor files in sys.argv[1:]: duckdb.execute({query!r}, [files])"
    return python("-c", code, *(folder / "*.csv" for folder in folders))
