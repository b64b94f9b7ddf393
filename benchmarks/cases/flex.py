"""The flexible capacity study at full size: a year of one-minute load for the system and for each LSE."""

from pathlib import Path

import polars as pl

from benchmarks.bench import Bench
from benchmarks.case import Trial, case, cold_build, read_floor
from firmcap.pipeline.app.demo import DEMO_CALENDAR_YEAR, DEMO_YEAR, Plan, flex, system
from firmcap.pipeline.app.demo.world import World
from firmcap.pipeline.core.clock import PACIFIC


def write_flex_project(folder: Path, lses: int) -> None:
    """The study's five feeds as synthetic CSV files, with Pacific times and their offsets."""
    world = World(Plan(lses=lses, load_minutes=1))
    local = pl.col("interval_start").dt.convert_time_zone(PACIFIC)
    stamp = local.dt.strftime("%Y-%m-%dT%H:%M:%S%:z")
    actuals = system.system_load(world).filter(local.dt.year() == DEMO_CALENDAR_YEAR).with_columns(stamp)

    def write(feed: str, rows: pl.DataFrame, name: str = "data") -> None:
        (folder / "inputs" / feed).mkdir(parents=True, exist_ok=True)
        rows.write_csv(folder / "inputs" / feed / f"{name}.csv")

    write("system_load", actuals)
    write("load_forecast", flex.load_forecast(world).with_columns(stamp))
    write("ver_capacity", flex.ver_capacity(world))
    write("lses", flex.lses(world))
    for name, rows in flex.lse_load(world):
        write("lse_load", rows.with_columns(actuals["interval_start"]), Path(name).stem)
    (folder / "firmcap.toml").write_text("labels.synthetic = true\n")


@case("Flex study, cold: a year of one-minute CSV for 60 LSEs", ratio=4, gib=2, floor="parse the cells")
def flex_study(bench: Bench) -> Trial:
    lses = bench.scaled(60, least=Plan.lses)
    project, work = bench.data(write_flex_project, lses), bench.scratch / "work"

    def allocates_the_need() -> bool:
        outputs = work / "outputs" / str(DEMO_YEAR)
        need = pl.read_csv(outputs / "flex_need.csv").filter(forecast_year=DEMO_YEAR)
        parts = pl.read_csv(outputs / "flex_lse_allocations.csv")
        rounding = 0.005 * (parts.height + need.height)
        return parts.height == 12 * lses and abs(parts["total_mw"].sum() - need["need_mw"].sum()) <= rounding

    return Trial(
        cold_build(project, work, f"--year {DEMO_YEAR} --only flex"),
        read_floor(project),
        {"the LSEs' parts add up to the need": allocates_the_need},
    )
