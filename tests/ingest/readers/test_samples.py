"""The real sample files, against the totals that their README gives."""

import shutil

import polars as pl
import pytest

from tests.ingest.readers.kit import facts, refusal, utc
from tests.kit import Study

pytestmark = pytest.mark.slow


@pytest.fixture
def sample(study, shared):
    def take(feed, pattern):
        (study.folder / "inputs" / feed).mkdir(parents=True)
        for path in (shared / "data" / "samples" / feed).glob(pattern):
            shutil.copyfile(path, study.folder / "inputs" / feed / path.name)
        return study

    return take


def total(value, within=0.05):
    return pytest.approx(value, abs=within)


def peak(load):
    return load.sort("load_mw", nulls_last=False).select("interval_start", pl.col("load_mw").round(1)).row(-1)


def test_the_daily_outage_report(sample):
    study = sample("outages", "prior-*")
    rows = study.table("outages")
    assert (rows.height, rows["outage_id"].n_unique(), rows["resource_id"].n_unique()) == (1440, 427, 390)
    assert (rows["end"].null_count(), rows["source_line"].min(), rows["source_line"].max()) == (359, 11, 1450)
    assert rows["curtailment_mw"].sum() == total(44_242.04, 0.005)
    assert (rows["nqc_mw"].null_count(), (rows["nqc_mw"] == 0).sum(), rows["pmax_mw"].null_count()) == (127, 34, 0)
    assert (rows["resource_name"].null_count(), study.warnings) == (0, [])
    evening = utc(2025, 4, 7, 1, 30)
    in_force = rows.filter(pl.col("start") <= evening, (pl.col("end") > evening).fill_null(True))
    assert (in_force.height, in_force["curtailment_mw"].sum()) == (388, total(18_572.59, 0.005))
    assert facts(study, "outages")["report_days"] == ["2025-04-06"]


def test_the_am_report_is_known_by_name(sample):
    assert "am-report-20250405.xlsx is the ISO's AM report" in refusal(sample("outages", "am-*"), "outages")


@pytest.mark.parametrize(
    ("year", "hours", "mwh", "highest"),
    [
        (2024, 8784, 225_013_546.8, (utc(2024, 9, 6, 0), 47_745.2)),
        (2023, 8760, 219_217_662.1, (utc(2023, 8, 17, 0), 44_230.3)),
        # The README's sum, less the filler for the skipped hour, plus the second pass of the repeated one.
        (2019, 8760, 219_462_442.4 - 20_428.09 + 19_135.26, (utc(2019, 8, 16, 0), 44_148.2)),
    ],
)
def test_ems_load_has_every_hour_of_its_year_once(sample, year, hours, mwh, highest):
    load = sample("system_load", f"ems-load-{year}*").table("system_load").sort("interval_start")
    every_hour = pl.datetime_range(utc(year, 1, 1, 8), utc(year + 1, 1, 1, 7), "1h", eager=True)
    assert load["interval_start"].to_list() == every_hour.to_list()
    assert (load.height, load["load_mw"].sum(), peak(load)) == (hours, total(mwh, 0.1), highest)
    # The files are in time order, so each hour is in its right place if the lines never go back.
    assert load.select((pl.col("source_line").diff().over("source_file") >= 0).all()).item()


@pytest.mark.parametrize(("name", "hours", "mwh"), [("03", 743, 16_346_884.33), ("11", 721, 16_337_300.04)])
def test_oasis_forecasts(sample, name, hours, mwh):
    study = sample("system_load", f"oasis-{name}.csv")
    assert "holds forecasts alone" in refusal(study, "system_load")
    (study.folder / "inputs" / "system_load").rename(study.folder / "inputs" / "load_forecast")
    forecast = study.table("load_forecast")
    assert (forecast.height, forecast["load_mw"].sum()) == (hours, total(mwh, 0.005))


def test_oasis_renewables(sample, shared):
    import zipfile

    rows = sample("system_load", "oasis-renewables-*").table("system_load")
    with zipfile.ZipFile(next((shared / "data/samples/system_load").glob("*.zip"))) as archive:
        raw = pl.read_csv(archive.read(archive.namelist()[0]), infer_schema=False)
    # ZP26 has no wind in one hour, so that hour's wind is missing and its other two hubs are in no total.
    left_out = raw.filter(MARKET_RUN_ID="ACTUAL", RENEWABLE_TYPE="Wind", OPR_DT="2024-03-22", OPR_HR="20")
    assert (rows.height, rows["wind_mw"].null_count(), left_out.height) == (564, 1, 2)
    read = rows["wind_mw"].sum() + rows["solar_mw"].sum()
    assert read + left_out["MW"].cast(pl.Float64).sum() == total(3_333_573.32, 0.005)


def test_the_capability_list(sample):
    study = sample("resources", "*")
    rows = study.table("resources")
    [made] = [warning for warning in study.warnings if "is made from its units" in warning]
    assert "(8,229.7 MW: " in made
    assert not any("is not read" in warning for warning in study.warnings)
    assert (rows.height, rows["pmax_mw"].sum()) == (938 + 23, total(55_623.39 + 8_229.7))
    assert rows.filter(resource_id="DELTA_2_PL1X4").select("fuel", "pmax_mw").row(0) == ("gas", 943.5)
    rows = study.table("resources", 2026, "inputs.make_parents=false")
    assert (rows.height, rows["pmax_mw"].sum()) == (938, total(55_623.39, 0.005))


def test_the_staffs_critical_hours(sample):
    rows = sample("critical_hours", "*").table("critical_hours")
    # The file's rows, less three skipped spring hours and the one that it has twice. A fifth is selected.
    assert (rows.height, rows["selected"].sum()) == (26_304 - 3 - 1, 5_256)


def test_the_real_corrections(shared, tmp_path):
    rows = Study(shared / "data/projects/caiso-2024", tmp_path).table("corrections")
    assert (rows["ra_eligible"].to_list(), rows["fuel"].drop_nulls().to_list()) == ([False] * 6 + [None], ["storage"])


def test_the_pv_meters(sample):
    study = sample("meter", "*").settings("""
        [[inputs.files]]
        path = "meter/pv-*"
        columns = { interval_start = "DateTime", mwh = "RealPower" }
        resource_id = "{name}"
        unit = "kW"
    """)
    sums = study.table("meter").group_by("resource_id").agg(pl.len(), (pl.col("mwh").sum() * 4000).round(3))
    assert sorted(sums.rows()) == [
        ("pv-bioengineering", 176_562, 1_383_005.587),
        ("pv-cup", 181_040, 2_306_809.148),
        ("pv-electric-shop", 152_560, 2_340_860.663),
        ("pv-gilman-parking", 90_739, 2_998_758.075),
        ("pv-hopkins-parking", 157_867, 9_134_679.390),
    ]


def test_todays_outlook_zips(shared, tmp_path):
    rows = Study(shared / "data/projects/caiso-flex-2018", tmp_path).table("system_load")
    day = pl.col("interval_start").dt.convert_time_zone("America/Los_Angeles").dt.date().cast(pl.String)
    assert rows.select(day.min(), day.max().alias("last")).row(0) == ("2018-04-10", "2019-05-31")
    assert [rows.filter(day == text).height for text in ("2018-11-04", "2019-03-10")] == [288, 276]
    assert rows.filter(day == "2018-09-22")["solar_mw"].count() == 0
    assert rows.filter(interval_start=utc(2018, 4, 13, 7)).select("load_mw", "wind_mw").row(0) == (21_759, 3085)
