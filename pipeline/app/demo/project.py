"""Lays a synthetic project out on disk: which file holds each feed, and in what format."""

import gzip
import logging
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

import polars as pl

from firmcap.pipeline.app.demo import declarations, flex, performance, portfolios, system
from firmcap.pipeline.app.demo.bids import bids
from firmcap.pipeline.app.demo.fleet import corrections, resources
from firmcap.pipeline.app.demo.meter import meter
from firmcap.pipeline.app.demo.outage_reports import outage_reports
from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, DEMO_YEAR, FIRST_DAY, FORECAST_YEARS, LAST_DAY, Plan
from firmcap.pipeline.app.demo.showings import showings
from firmcap.pipeline.app.demo.world import World
from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import FirmcapError

log = logging.getLogger("firmcap")

Files = Iterable[tuple[str, pl.DataFrame]]

SETTINGS = f"""\
# A synthetic project. See README.md.
extends = "caiso-ucap-2021"

[labels]
synthetic = true

[coverage]
outages = [[{FIRST_DAY}, {LAST_DAY}]]

[checked]
# This invented market keeps the last known must-offer hours.
flex_must_offer_windows = {FORECAST_YEARS[-1]}
"""

README = f"""\
# A synthetic firmcap project

Everything under `inputs/` is synthetic: drawn from a seed, for invented plants and companies.
No figure here describes the real grid. The records run from {FIRST_DAY} to {LAST_DAY}.

| Product | Command |
|---|---|
| NQC list | `firmcap build --year {DEMO_YEAR} --only nqc` |
| Flexible capacity study | `firmcap build --year {DEMO_YEAR} --only flex` |
| Each LSE's position | `firmcap build --year {DEMO_YEAR} --only position` |
| RAAIM settlements | `firmcap build --year {DEMO_CALENDAR_YEAR} --only raaim` |
| Outage statistics | `firmcap build --year {DEMO_CALENDAR_YEAR} --only outage-stats` |
| The list of the year before | `firmcap build --year {DEMO_YEAR - 1} --only nqc \
--set ucap.first_assessment_year={FIRST_DAY.year + 1}` |
| What changed between the two | `firmcap diff {DEMO_YEAR - 1} {DEMO_YEAR}` |
"""


def _outage_files(world: World) -> Files:
    pattern = "report_%Y-%m-%d.csv" if world.plan.daily_outage_files else "reports_%Y.csv.gz"
    named = outage_reports(world.outages).with_columns(file=pl.col("report_date").dt.strftime(pattern))
    files = named.partition_by("file", as_dict=True, include_key=False)
    return [(str(name), rows) for (name,), rows in files.items()]


_FILES: dict[str, Callable[[World], Files]] = {
    "resources": lambda world: [("resources.csv", resources(world.fleet))],
    "corrections": lambda world: [("corrections.csv", corrections(world.fleet))],
    "critical_hours": lambda world: [("critical_hours.csv", system.critical_hours(world))],
    "outages": _outage_files,
    "showings": lambda world: [("showings.csv", showings(world))],
    "meter": meter,
    "system_load": lambda world: [("system_load.parquet", system.system_load(world))],
    "reserves": lambda world: [("reserves.csv.gz", system.reserves(world))],
    "declared_qc": lambda world: [("declared_qc.csv", declarations.declared_qc(world))],
    "elcc": lambda _: [("elcc.csv", declarations.elcc())],
    "bids": bids,
    "dispatches": lambda world: [("dispatches.csv", performance.dispatches(world))],
    "transmission_cuts": lambda world: [("cuts.csv", performance.transmission_cuts(world))],
    "dynamic_limits": lambda world: [("limits.csv.gz", performance.dynamic_limits(world))],
    "load_impacts": lambda world: [("load_impacts.csv", declarations.load_impacts(world))],
    "loss_factors": lambda _: [("loss_factors.csv", declarations.loss_factors())],
    "local_requirements": lambda world: [("requirements.csv", declarations.local_requirements(world))],
    "adjustments": lambda world: [("adjustments.csv", declarations.adjustments(world))],
    "load_forecast": lambda world: [("forecast.csv.gz", flex.load_forecast(world))],
    "ver_capacity": lambda world: [("capacity.csv", flex.ver_capacity(world))],
    "lses": lambda world: [("lses.csv", flex.lses(world))],
    "lse_load": flex.lse_load,
    "lse_forecast": lambda world: [("forecast.csv", portfolios.lse_forecast(world))],
    "ver_profiles": lambda world: [("profiles.csv", portfolios.ver_profiles(world))],
}


def place_demo(folder: Path) -> None:
    """Writes the demo into a new or empty folder. An earlier demo is kept as its user left it."""
    readme, draft = folder / "README.md", folder / ".demo-draft"
    if readme.is_file() and readme.read_bytes().startswith(README.splitlines()[0].encode()):
        log.info("%s holds the demo already, and its files are kept", folder)
        return
    if folder.exists() and (not folder.is_dir() or set(folder.iterdir()) - {draft}):
        raise FirmcapError(f"{folder} is not an empty folder, and the demo overwrites nothing. Name a new one.")
    log.info("Writing a synthetic project to %s", folder)
    # Written aside, so that a demo cut short is never taken for a whole one.
    shutil.rmtree(draft, ignore_errors=True)
    write_demo(draft)
    for name in ("inputs", "firmcap.toml", readme.name):
        (draft / name).rename(folder / name)
    draft.rmdir()


def write_demo(folder: Path) -> None:
    """Writes the demo project into `folder`. Its bytes are the same each time."""
    write_project(folder, Plan())


def write_project(folder: Path, plan: Plan) -> None:
    """Writes the settings, a README and every feed, one file at a time."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "firmcap.toml").write_bytes(SETTINGS.encode())
    (folder / "README.md").write_bytes(README.encode())
    world = World(plan)
    for feed, files in _FILES.items():
        directory = folder / "inputs" / feed
        directory.mkdir(parents=True, exist_ok=True)
        for name, rows in files(world):
            _write(directory / name, rows)


def _write(path: Path, rows: pl.DataFrame) -> None:
    """Parquet holds UTC instants; CSV holds Pacific times with their offset."""
    if path.suffix == ".parquet":
        rows.rechunk().write_parquet(path, row_group_size=122_880)
        return
    local = rows.with_columns(pl.selectors.datetime().dt.convert_time_zone(PACIFIC))
    text = local.write_csv(datetime_format="%Y-%m-%dT%H:%M:%S%:z").encode()
    path.write_bytes(gzip.compress(text, compresslevel=6, mtime=0) if path.suffix == ".gz" else text)
