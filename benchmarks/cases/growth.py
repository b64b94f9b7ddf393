"""How the time of the NQC list grows: with the fleet, and with the overlapping outages of one resource."""

import math
import shutil
from pathlib import Path

import duckdb
import numpy as np
import polars as pl

from benchmarks.bench import Bench
from benchmarks.case import Trial, case, cold_build, cold_tables
from benchmarks.cases.builds import NQC
from firmcap.pipeline.core.database import literal

# For each feed of the real project, what its copy number `copy` of `copies` changes.
COPIED = {
    "resources": "resource_id || '_' || copy as resource_id",
    "corrections": "resource_id || '_' || copy as resource_id",
    "declared_qc": "resource_id || '_' || copy as resource_id",
    "outages": """"RESOURCE ID" || '_' || copy as "RESOURCE ID", "OUTAGE MRID" || copy as "OUTAGE MRID" """,
}


def write_multiple(folder: Path, real: Path, copies: int) -> None:
    """The real project with each resource and outage several times, under new IDs, and load to match."""
    shutil.copyfile(real / "firmcap.toml", folder / "firmcap.toml")
    grown = ", ".join(f"{name}::double * {copies} as {name}" for name in ("load_mw", "wind_mw", "solar_mw"))
    for source in (real / "inputs").glob("*/*"):
        target = folder / source.relative_to(real)
        target.parent.mkdir(parents=True, exist_ok=True)
        rows = f"read_csv({literal(source)}, all_varchar = true)"
        if changed := COPIED.get(source.parent.name):
            numbers = f"(select printf('%03d', range) as copy from range({copies}))"
            query = f"select * exclude (copy) replace ({changed}) from {rows}, {numbers}"
        else:
            query = f"select * replace ({grown}) from {rows}"
        duckdb.sql(query).write_csv(str(target))


@case(
    "Ten times the real project's resources and outages, with DuckDB held to 2 GiB",
    ratio=10,
    floor="the real project",
    repeat=1,
)
def real_tenfold(bench: Bench) -> Trial:
    larger = bench.data(write_multiple, bench.real(), bench.scaled(10))
    return Trial(
        cold_build(larger, bench.scratch / "larger", f"{NQC} --set engine.memory_limit=2GiB"),
        cold_build(bench.real(), bench.scratch / "real", NQC),
    )


def write_overlaps(folder: Path, rows: int) -> None:
    """One synthetic plant whose outages all begin before July 2024 and end after it: every pair overlaps."""
    random = np.random.default_rng(rows)
    new_year, half = np.datetime64("2024-01-01T08:00", "us"), 182 * 24 * 3600

    def instants(seconds: np.ndarray) -> pl.Series:
        return pl.Series(new_year + seconds.astype("timedelta64[s]")).dt.replace_time_zone("UTC")

    hours = np.arange(366 * 24)
    feeds = {
        "resources": {"resource_id": ["PLANT"], "fuel": "gas", "pmax_mw": 1000},
        "declared_qc": {"resource_id": "PLANT", "year": 2024, "month": range(1, 13), "qc_mw": 1000},
        "system_load": {
            "interval_start": instants(hours * 3600),
            "load_mw": random.uniform(300, 600, len(hours)).round(1),
            "wind_mw": 0,
            "solar_mw": 0,
        },
        "outages": {
            "outage_id": np.arange(rows),
            "resource_id": "PLANT",
            "outage_type": "forced",
            "nature_of_work": "PLANT_TROUBLE",
            "start": instants(random.integers(0, half, rows)),
            "end": instants(random.integers(half + 1, 2 * half, rows)),
            "curtailment_mw": random.uniform(1, 3, rows) * 600 / rows,
        },
    }
    for feed, columns in feeds.items():
        (folder / "inputs" / feed).mkdir(parents=True)
        path = folder / "inputs" / feed / "synthetic.csv"
        pl.DataFrame(columns).write_csv(path, datetime_format="%FT%T%:z", float_scientific=False)
    (folder / "firmcap.toml").write_text(
        'extends = "public-estimate"\nlabels.synthetic = true\nucap.first_assessment_year = 2024\n'
        "coverage = { min_share = 0.6, outages = [[2024-01-01, 2024-12-31]] }\n"
    )


def _tenfold_overlaps(bench: Bench, rows: int) -> Trial:
    """Without Dagster and the outputs, whose fixed cost would hide the growth."""
    many, few = (
        cold_tables(
            bench.data(write_overlaps, bench.scaled(count, least=10)),
            bench.scratch / str(count),
            2026,
            "nqc_list",
            "outage_impacts",
        )
        for count in (rows, rows // 10)
    )
    return Trial(many, few)


def _n_log_n(rows: int) -> float:
    """What n log n allows for ten times the rows."""
    return round(10 * math.log(rows) / math.log(rows / 10), 1)


@case("One resource with 100,000 overlapping outage rows", ratio=_n_log_n(100_000), floor="10,000 rows")
def overlaps(bench: Bench) -> Trial:
    return _tenfold_overlaps(bench, 100_000)


@case("The same with 1,000,000 rows", ratio=_n_log_n(1_000_000), floor="100,000 rows", repeat=1)
def overlaps_million(bench: Bench) -> Trial:
    return _tenfold_overlaps(bench, 1_000_000)
