"""Asking questions of the real project's built list."""

import itertools
import subprocess

from benchmarks.bench import Bench
from benchmarks.case import Trial, Work, case, cold_build, copy_floor, firmcap, python
from benchmarks.cases.builds import NQC
from benchmarks.measure import run


@case("`firmcap explain` on the real project's resource with most outage rows", ratio=3, floor="import DuckDB, Polars")
def explain(bench: Bench) -> Trial:
    work = bench.scratch / "work"
    run(cold_build(bench.real(), work, NQC))
    where = ("--project", bench.real(), "--work", work)
    busiest = "select resource_id from outage_segments group by all order by count(*) desc, resource_id limit 1"
    found = subprocess.run(firmcap("query", busiest, "--format", "csv", *where), capture_output=True, check=True)
    resource = found.stdout.decode().splitlines()[1]
    return Trial(Work([firmcap("explain", resource, "--year", "2026", *where)]), python("-c", "import duckdb, polars"))


@case("`firmcap compare` on the real project, by EFORd under a new setting each time")
def compare(bench: Bench) -> Trial:
    work, variant = bench.scratch / "work", bench.scratch / "variant.toml"
    run(cold_build(bench.real(), work, NQC))
    state, years = (work / "store/state.json").read_bytes(), itertools.cycle(range(4, 21))
    command = firmcap("compare", "--year", "2026", "--rules", variant, "--project", bench.real(), "--work", work)
    return Trial(
        Work([command], lambda: variant.write_text(f'extends = "cpuc-ucap-2025"\neford.years = {next(years)}')),
        copy_floor(bench.real(), bench.scratch),
        {"no stored table changes": lambda: (work / "store/state.json").read_bytes() == state},
    )
