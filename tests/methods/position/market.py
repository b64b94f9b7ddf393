"""A market of small LSEs in August 2026, each of them one case that can be worked out by hand.

There is no reserve margin, and NQC is DQC but for SOLD_TWICE, which has 80 of 100 MW.
"""

from datetime import date

import polars as pl

from firmcap.pipeline.core.clock.calendar import hours

SETTINGS = """
    ucap.enabled = false
    qc.source = "declared"
    position.reserve_margin = 0
"""
RESOURCES = """
    resource_id,fuel,pmax_mw,energy_mwh,efficiency,region,local_area,deliverability
    GAS,gas,5000,,,,,
    BAY_GAS,gas,100,,,,Bay,
    SOLD_TWICE,gas,100,,,,Bay,
    STRANDED,gas,50,,,,,energy_only
    BATTERY,storage,100,400,0.8,,,
    PLAIN_BATTERY,storage,50,,,,,
    HYBRID,hybrid,50,,,,,
    POND,pumped_storage,50,200,0.8,,,
    LAKE,pumped_storage,50,,,,,
    PUMPS,demand_response,60,,,,,
    DESERT_SUN,solar,100,,,Desert,,
    SMALL_SUN,solar,61,,,Hills,,
    BREEZE,wind,200,,,,,"""
QC = {"DESERT_SUN": 20, "SMALL_SUN": 12.2, "BREEZE": 40}
EVENING = dict.fromkeys(range(18, 22), 140)
# LSE: its load in most hours, its load in the others, and its showings for the whole month.
LSES = {
    "EXAMPLE": (100, dict.fromkeys(range(18, 23), 160), {"GAS": 110, "BATTERY": 50}),
    "SPIKE": (100, {19: 200}, {"GAS": 120, "PLAIN_BATTERY": 50}),
    "DRAINED": (100, EVENING, {"GAS": 100, "BATTERY": 50}),
    "PUMPED": (100, EVENING, {"GAS": 100, "POND": 50}),
    "BOTTOMLESS": (100, EVENING, {"GAS": 100, "LAKE": 50}),
    "SELF_CHARGED": (100, EVENING, {"GAS": 100, "HYBRID": 50}),
    "RESPONSIVE": (100, {17: 130, 21: 130}, {"GAS": 100, "PUMPS": 30}),
    "LATE": (100, {22: 130}, {"GAS": 100, "PUMPS": 30}),
    "SUNNY": (10, {}, {"DESERT_SUN": 10, "SMALL_SUN": 550, "BREEZE": 20}),
    "FIRST": (50, {}, {"SOLD_TWICE": 90}),
    "=2+2 <b>": (50, {}, {"SOLD_TWICE": 60, "GHOST": 5, "STRANDED": 7}),
    "SWAPPER": (50, {}, {}),
    "EMPTY_HANDED": (30, {18: 40}, {}),
}
OTHER_SHOWINGS = [
    ("SWAPPER", "BAY_GAS", "2026-07-20", "2026-08-15", 60, "local"),
    ("SWAPPER", "GAS", "2026-08-16", "2026-08-31", 70, "system"),
    ("SWAPPER", "GAS", "2026-08-01", "2026-08-31", 500, "flex1"),
    ("Empty Handed", "GAS", "2026-08-01", "2026-08-31", 5, "system"),
    (None, "GAS", "2026-08-01", "2026-08-31", 5, "system"),
]


def forecast(loads, month=8):
    """`loads` gives each LSE's load in most hours, and in the others."""
    rows = [
        (lse, 2026, month, hour, other.get(hour, most))
        for lse, (most, other, *_) in loads.items()
        for hour in range(1, 25)
    ]
    return pl.DataFrame(rows, ["lse", "year", "month", "hour_ending", "load_mw"], orient="row")


def showings(rows):
    columns = ["lse", "resource_id", "start_date", "end_date", "shown_mw", "product"]
    return pl.DataFrame(rows, dict.fromkeys(columns, pl.String), orient="row")


def fleet(study, resources, qc=None):
    """Resources that declare their Pmax in every month, or what `qc` gives."""
    study.feed("resources", resources)
    rows = pl.read_csv(study.folder / "inputs/resources/data.csv").cast({"pmax_mw": float})
    declared = pl.Series([(qc or {}).get(name, mw) for name, mw in rows["resource_id", "pmax_mw"].rows()], dtype=float)
    months = pl.DataFrame({"year": 2026, "month": range(1, 13)})
    return study.feed("declared_qc", rows.select("resource_id", qc_mw=declared).join(months, how="cross"))


def market(study):
    """BREEZE has no profile. In every hour of the n-th day of an August, its meter reads n MWh."""
    fleet(study.settings(SETTINGS), RESOURCES, QC).feed("lse_forecast", forecast(LSES))
    whole = [
        (lse, resource, "2026-08-01", "2026-08-31", mw, "system")
        for lse, (*_, shown) in LSES.items()
        for resource, mw in shown.items()
    ]
    profiles = [
        ("solar", 8, hour, factor * (9 <= hour <= 16), region)
        for region, factor in (("Desert", 0.8), (None, 0.5))
        for hour in range(1, 25)
    ]
    augusts = pl.concat(hours(date(year, 8, 1), date(year, 8, 31)) for year in (2021, 2022, 2023, 2024))
    mwh = pl.col("trade_date").dt.day() * (pl.col("year") > 2021)
    return (
        study.feed("showings", showings(whole + OTHER_SHOWINGS))
        .feed("adjustments", "year,resource_id,field,value,reason\n2026,SOLD_TWICE,nqc_mw,80,Repairs")
        .feed("ver_profiles", pl.DataFrame(profiles, ["fuel", "month", "he", "factor", "region"], orient="row"))
        .feed("meter", augusts.select(resource_id=pl.lit("BREEZE"), interval_start="hour_start", mwh=mwh))
        .feed(
            "local_requirements",
            "local_area,year,requirement_mw,lse\nBay,2026,150,\nBay,2026,50,FIRST\nBay,2026,20,SWAPPER",
        )
    )
