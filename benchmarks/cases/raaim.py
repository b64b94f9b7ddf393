"""RAAIM: a year of hourly bids for a fleet of the ISO's size."""

from pathlib import Path

import duckdb

from benchmarks.bench import Bench
from benchmarks.case import Trial, case, cold_build, read_floor
from firmcap.pipeline.core.database import literal

# Two in five plants are flexible, and one in five bids in both markets. One day in twenty has a derate.
FLEET = """
    select
        printf('PLANT_%04d', range) as resource_id, range as number, 20 + range % 480 as pmax_mw,
        ['flex1', 'flex1', 'flex2', 'flex3'][range % 10 + 1] as flex
    from range({resources})
"""
FEEDS = {
    "resources": "select resource_id, 'gas' as fuel, pmax_mw from fleet",
    "showings": """
        select resource_id, printf('2024-%02d', month) as month, 0.4 * pmax_mw as shown_mw, product
        from fleet, range(1, 13) as months(month), unnest(['system', 'local', flex]) as products(product)
        where product is not null
    """,
    "bids": """
        select
            resource_id,
            strftime(timestamp '2024-01-01 08:00' + to_hours(hour), '%Y-%m-%dT%H:%M:%SZ') as interval_start,
            pmax_mw * if((number + hour // 24) % 20 = 0, 0.25, 1) as bid_mw,
            bid_mw * 0.5 as economic_mw,
            market
        from range(366 * 24) as hours(hour), fleet, (values ('day_ahead'), ('real_time')) as markets(market)
        where market = 'day_ahead' or number % 5 = 0
    """,
}


def write_bids(folder: Path, resources: int) -> None:
    """A synthetic project with the three feeds that RAAIM reads."""
    (folder / "firmcap.toml").write_text("labels.synthetic = true\n")
    for feed, query in FEEDS.items():
        path = folder / "inputs" / feed / "synthetic.csv"
        path.parent.mkdir(parents=True)
        duckdb.sql(f"with fleet as ({FLEET.format(resources=resources)}) {query}").write_csv(str(path))


@case("RAAIM for 1,500 resources and a year of hourly bids", ratio=4, gib=2, floor="parse the cells")
def raaim(bench: Bench) -> Trial:
    resources = bench.scaled(1500, least=10)
    project, work = bench.data(write_bids, resources), bench.scratch / "work"

    def settles_every_month() -> bool:
        settlements = literal(work / "outputs" / "2024" / "raaim_settlements.csv")
        query = f"select count(*) from {settlements} where missing_days = 0 and availability > 0.85"
        return duckdb.sql(query).fetchall() == [(12 * resources,)]

    return Trial(
        cold_build(project, work, "--year 2024 --only raaim"),
        read_floor(project, "bids"),
        {"every resource has twelve whole months": settles_every_month},
    )
