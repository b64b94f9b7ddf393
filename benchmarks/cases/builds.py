"""Whole builds through Dagster, with their outputs: cold, again, after a change of rule, and at full size."""

import itertools
import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.case import Trial, Work, case, cold_build, copy_floor, firmcap, python
from benchmarks.measure import run
from firmcap.pipeline.app.demo import DEMO_CALENDAR_YEAR, DEMO_YEAR

NQC = "--year 2026 --only nqc"


@case("Real 2024 project, cold, `--only nqc`, with its outputs", ratio=6, gib=1)
def real_cold(bench: Bench) -> Trial:
    return Trial(cold_build(bench.real(), bench.scratch / "work", NQC), copy_floor(bench.real(), bench.scratch))


@case("The same again, nothing changed", ratio=1)
def real_again(bench: Bench) -> Trial:
    build = cold_build(bench.real(), bench.scratch / "work", NQC)
    run(build)
    return Trial(Work(build.commands), copy_floor(bench.real(), bench.scratch))


@case("The same after one rule changes", ratio=3)
def real_rule(bench: Bench) -> Trial:
    project, work = bench.scratch / "project", bench.scratch / "work"
    project.mkdir()
    (project / "inputs").symlink_to(bench.real() / "inputs")
    shares = (0.15 + step / 1000 for step in itertools.count())

    def change_rule() -> None:
        extends = (bench.real() / "firmcap.toml").as_posix()
        (project / "firmcap.toml").write_text(f"extends = '{extends}'\nucap.assessment_share = {next(shares)}")

    def parsed() -> Iterator[tuple[Path, int]]:
        """Parsing a file writes a memo and a record of its feed, each as a new inode."""
        folders = ["memos", *(f"records/{feed.name}" for feed in (project / "inputs").iterdir())]
        for folder in folders:
            yield from ((path, path.stat().st_ino) for path in (work / "store" / folder).rglob("*.json"))

    change_rule()
    build = cold_build(project, work, NQC)
    run(build)
    first = set(parsed())
    return Trial(
        Work(build.commands, before=change_rule),
        copy_floor(bench.real(), bench.scratch),
        {"no input is parsed again": lambda: bool(first) and set(parsed()) == first},
    )


@case("ISO-sized synthetic project, every product, cold", ratio=2.2, gib=2, repeat=1)
def iso_cold(bench: Bench) -> Trial:
    builds = (
        f"--year {DEMO_YEAR} --only nqc --only flex --only position",
        f"--year {DEMO_CALENDAR_YEAR} --only raaim --only outage-stats",
    )
    project = bench.iso_sized()
    return Trial(cold_build(project, bench.scratch / "work", *builds), copy_floor(project, bench.scratch))


@case("One more daily report among the ISO-sized project's three years", ratio=0.25, floor="its cold list", repeat=1)
def one_more_day(bench: Bench) -> Trial:
    project = bench.scratch / "project"
    shutil.copytree(bench.iso_sized(), project, copy_function=lambda source, target: Path(target).symlink_to(source))
    # A day of the newest peak season, so that the tight hours and all that rests on them are made again.
    [report] = (project / "inputs" / "outages").rglob("*2024-08-15*")
    source, cold = report.readlink(), cold_build(project, bench.scratch / "work", NQC)

    def without_it() -> None:
        cold.before()
        report.unlink()

    return Trial(Work(cold.commands, before=lambda: report.symlink_to(source)), Work(cold.commands, before=without_it))


@case("`firmcap --help`", floor="import DuckDB")
def start_help(bench: Bench) -> Trial:
    return _start_up(firmcap("--help"))


@case("`firmcap query` on the real project's list", floor="import DuckDB")
def start_query(bench: Bench) -> Trial:
    work = bench.scratch / "work"
    run(cold_build(bench.real(), work, NQC))
    total = "select month, sum(nqc_mw) from nqc_list group by month"
    return _start_up(firmcap("query", total, "--project", bench.real(), "--work", work))


def _start_up(command: list[str | Path]) -> Trial:
    def imports_no_dagster() -> bool:
        tracing = {**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
        trace = subprocess.run(command, env=tracing, capture_output=True, text=True, check=True).stderr
        packages = {line.rpartition("|")[2].strip().partition(".")[0] for line in trace.splitlines()}
        return "firmcap" in packages and "dagster" not in packages

    return Trial(Work([command]), python("-c", "import duckdb"), {"imports no Dagster": imports_no_dagster})
