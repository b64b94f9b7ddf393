"""QC from three years of 5-minute meter data."""

from datetime import date
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.case import Trial, case, cold_tables, python
from firmcap.pipeline.app.demo import Plan
from firmcap.pipeline.app.demo.fleet import resources
from firmcap.pipeline.app.demo.meter import meter
from firmcap.pipeline.app.demo.outage_reports import outage_reports
from firmcap.pipeline.app.demo.world import World

# An hour is a division here. date_trunc would look up a time zone for each row, and make the floor slower.
SUM_TO_HOURS = """
import sys, duckdb
duckdb.execute('''
    create table hours as select resource_id, epoch_us(interval_start) // 3600000000 as hour, sum(mwh)
    from read_parquet(?) group by all''', [sys.argv[1]])
"""


def write_meters(folder: Path, meters: int) -> None:
    """The metered third of a synthetic fleet: its resources, its outages and a Parquet file for each meter."""
    world = World(Plan(resources=3 * meters, meter_minutes=5, meter_from=date(2022, 1, 1)))
    fleet = [plant for plant in world.fleet if plant.meter_minutes]
    outages = world.outages.join(resources(fleet), on="resource_id", how="semi")
    for feed in ("resources", "outages", "meter"):
        (folder / "inputs" / feed).mkdir(parents=True)
    resources(fleet).write_csv(folder / "inputs/resources/resources.csv")
    outage_reports(outages).write_parquet(folder / "inputs/outages/reports.parquet")
    for name, rows in meter(world):
        rows.rechunk().write_parquet(folder / "inputs/meter" / name, row_group_size=122_880)
    (folder / "firmcap.toml").write_text(
        'extends = "cpuc-qc-2010"\nlabels.synthetic = true\ncoverage.outages = [[2022-01-01, 2024-12-31]]\n'
    )


@case(
    "QC of 500 resources from 158 million 5-minute meter rows",
    ratio=3,
    gib=2,
    floor="DuckDB sums the files to hours",
    repeat=1,
)
def meter_qc(bench: Bench) -> Trial:
    project = bench.data(write_meters, bench.scaled(500, least=15))
    return Trial(
        cold_tables(project, bench.scratch / "work", 2026, "qualifying_capacity"),
        python("-c", SUM_TO_HOURS, project / "inputs" / "meter" / "*.parquet"),
    )
