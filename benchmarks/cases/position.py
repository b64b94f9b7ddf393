"""Positions: 60 LSEs, 12 months and 1,500 resources, against the list under them."""

import shutil

import duckdb

from benchmarks.bench import Bench
from benchmarks.case import Trial, Work, case, cold_build
from benchmarks.measure import run
from firmcap.pipeline.app.demo import DEMO_YEAR, Plan, write_project
from firmcap.pipeline.core.database import literal

YEAR = f"--year {DEMO_YEAR}"


@case("Positions of 60 LSEs in 1,500 resources, once the list and the flex study are built", ratio=1, floor="cold list")
def position(bench: Bench) -> Trial:
    plan = Plan(resources=bench.scaled(1500, least=Plan.resources), lses=bench.scaled(60, least=Plan.lses))
    project = bench.data(write_project, plan)
    under, work = bench.scratch / "under", bench.scratch / "work"
    run(cold_build(project, under, f"{YEAR} --only nqc --only flex"))

    def start_from_the_list() -> None:
        shutil.rmtree(work, ignore_errors=True)
        shutil.copytree(under, work, symlinks=True)

    def tests_everyone() -> bool:
        positions = literal(work / "outputs" / str(DEMO_YEAR) / "positions.csv")
        query = f"select count(distinct (lse, month, test)) from {positions} where level = 'lse'"
        return duckdb.sql(query).fetchall() == [(plan.lses * 12 * 4,)]

    return Trial(
        Work(cold_build(project, work, f"{YEAR} --only position").commands, before=start_from_the_list),
        cold_build(project, bench.scratch / "floor", f"{YEAR} --only nqc"),
        {"every LSE takes four tests in twelve months": tests_everyone},
    )
