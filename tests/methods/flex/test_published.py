"""Tables 2 and 3 of the ISO's Flexible Capacity Needs Assessment for 2020, and its need from real data."""

import polars as pl
import pytest

from tests.kit import Study
from tests.methods.flex.world import series, standard, system, with_lses

pytestmark = pytest.mark.xdist_group("flex-published")
# Table 2: the percent of each month's ramp that is change in load, wind and solar.
TABLE_2 = [
    (43.82, -1.41, -54.77), (42.97, 4.13, -61.16), (31.43, -4.23, -64.34), (33.18, 0.24, -67.07),
    (34.83, 3.27, -68.45), (22.26, -6.34, -71.40), (23.69, 13.24, -89.55), (21.81, 2.56, -80.75),
    (25.98, -1.55, -72.47), (32.50, -2.18, -65.31), (39.72, -4.79, -55.50), (44.92, -0.82, -54.26),
]  # fmt: skip
# Table 3: the CPUC's load, wind, solar and reserve, MW.
TABLE_3 = [
    (7311, -234, -9056, 1046), (7029, 691, -10181, 1046), (5137, -669, -10143, 1046),
    (5278, 38, -10369, 1046), (4741, 476, -9888, 1158), (3742, -829, -9306, 1316),
    (1847, 1365, -9197, 1428), (3410, 321, -10082, 1439), (4164, -214, -9943, 1446),
    (5730, -334, -9954, 1185), (6800, -784, -9065, 1046), (7394, -129, -8608, 1046),
]  # fmt: skip
PRINTED = [17646, 18026, 17128, 16662, 15759, 14521, 11814, 13984, 15339, 16690, 17694, 17211]
# The table's own formula, applied by hand to its printed parts.
SUMMED = [17647, 17565, 16995, 16655, 15311, 15193, 11107, 14610, 15767, 17203, 17695, 17177]
RAMP_MW, RESERVE_MW = 20_000, 2_000
SETTINGS = (f"flex.mssc_mw={RESERVE_MW}", 'flex.base_day_clock="standard"')


def evening(level, change):
    return {0: level, 15: level, 18: level + change, 24: level}


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """A system whose ramps have table 2's make-up, and in which one LRA holds table 3's parts of them."""
    actuals, loads, capacity, lses = [], [], ["year,lse,fuel,capacity_mw,month"], ["lse,lra,peak_share,month"]
    for month, (percents, cpuc) in enumerate(zip(TABLE_2, TABLE_3, strict=True), 1):
        load, wind, solar = (RAMP_MW * percent / 100 for percent in percents)
        shapes = evening(25_000, load), evening(2_000, wind), evening(18_000, solar)
        actuals.append(series(months=[month], **dict(zip(("load_mw", "wind_mw", "solar_mw"), shapes, strict=True))))
        for lse, shape in (("IOU", evening(22_000, cpuc[0])), ("Muni", evening(3_000, load - cpuc[0]))):
            loads.append(series(months=[month], minutes=60, load_mw=shape).with_columns(lse=pl.lit(lse)))
        for fuel, share in (("wind", cpuc[1] / wind), ("solar", cpuc[2] / solar)):
            capacity += [f"2024,IOU,{fuel},20000,{month}", f"2026,IOU,{fuel},{20_000 * share},{month}"]
            capacity += [f"2026,Muni,{fuel},{20_000 * (1 - share)},{month}"]
        lses += [f"IOU,CPUC,{cpuc[3] / RESERVE_MW},{month}", f"Muni,City,{1 - cpuc[3] / RESERVE_MW},{month}"]
    study = Study(tmp_path_factory.mktemp("published"))
    system(study, pl.concat(actuals), range(1, 13), capacity="\n".join(capacity))
    return with_lses(study, pl.concat(loads), "\n".join(lses))


def test_table_2_load_less_wind_and_solar_is_the_whole_ramp(published):
    sums = published.table("flex_lse_allocations", 2026, *SETTINGS).drop("lse", "lra")
    sums = sums.group_by("month").sum().sort("month")
    ramps = published.table("flex_need", 2026, *SETTINGS)["ramp_mw"]
    percents = sums.select(pl.col("load_mw", "wind_mw", "solar_mw") / ramps * 100)
    assert percents.rows() == [pytest.approx(row, abs=0.01) for row in TABLE_2]
    assert (sums["total_mw"] - RESERVE_MW).to_list() == pytest.approx(ramps.to_list())


def test_table_3_the_cpucs_parts_and_their_total(published):
    cpuc = published.table("flex_allocations", 2026, *SETTINGS).filter(lra="CPUC")
    parts = cpuc.select("load_mw", "wind_mw", "solar_mw", "reserve_mw")
    assert parts.rows() == [pytest.approx(row) for row in TABLE_3]
    assert cpuc["allocation_mw"].to_list() == pytest.approx(SUMMED)
    agrees = (cpuc["allocation_mw"] - pl.Series(PRINTED)).abs() < 1.001
    assert cpuc.filter(agrees)["month"].to_list() == [1, 11]


@pytest.mark.slow
def test_the_figures_above_are_those_of_the_transcribed_tables(shared):
    table_2 = pl.read_csv(shared / "published/flex_ramp_contributions.csv")
    table_3 = pl.read_csv(shared / "published/flex_cpuc_allocation.csv")
    assert table_2.drop("month", "total_pct").rows() == TABLE_2
    assert table_3.drop("month", "total_mw").rows() == TABLE_3
    assert table_3["total_mw"].to_list() == PRINTED


@pytest.mark.slow
def test_the_need_of_2020_from_the_isos_data_of_2018(shared, tmp_path):
    real = Study(shared / "data/projects/caiso-flex-2018", tmp_path)
    need = dict(real.table("flex_need", 2020).select("month", pl.col("need_mw").round()).rows())
    assert list(need) == [5, 6, 7, 8, 9, 10, 11, 12]
    assert (need[7], need[12]) == (12_302, 16_845)
    found = real.table("flex_screening", 2020)
    assert found.filter(finding="spike")["value_mw"].to_list() == [35_757]
    gaps = found.filter(finding="gap", series="solar").select("start", "end").rows()
    assert (standard("2018-09-21 23:00"), standard("2018-09-22 23:00")) in gaps
    assert (standard("2018-11-04 01:00"), standard("2018-11-04 02:00")) in gaps
