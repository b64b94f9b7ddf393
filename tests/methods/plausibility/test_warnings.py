"""Each kind of unbelievable input is named with its file and its remedy, and its sound twin passes."""

from datetime import UTC, date, datetime, timedelta

import numpy as np
import polars as pl
import pytest

from firmcap.pipeline.core import graph
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.methods.plausibility.strays import stray_inputs
from tests.ingest.readers.kit import put
from tests.kit import Study

LA = "America/Los_Angeles"
OUTAGES = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"
THREE_YEARS = "[coverage]\noutages = [[2021-11-01, 2024-10-31]]"


def hours(first=date(2023, 1, 1), last=date(2023, 12, 31), minutes=60):
    """Synthetic shares of a peak: the sun is highest at 20:00 UTC, and load lowest at 04:30 Pacific."""
    span = (datetime(day.year, day.month, day.day) for day in (first, last + timedelta(1)))
    at = pl.datetime_range(*span, f"{minutes}m", closed="left", time_zone=LA, eager=True)
    utc = at.dt.convert_time_zone("UTC")
    middle, clock = (t.dt.hour().to_numpy() + (t.dt.minute().to_numpy() + minutes / 2) / 60 for t in (utc, at))
    sun, wind, load = (np.cos((t - peak) * np.pi / 12) for t, peak in ((middle, 20), (middle, 6), (clock, 16.5)))
    return pl.DataFrame({"interval_start": utc, "sun": sun.clip(0), "wind": 0.5 + 0.3 * wind, "load": 0.8 + 0.2 * load})


YEAR = hours()


def late(rows, by):
    return rows.with_columns(pl.col("interval_start") + timedelta(hours=by))


def in_standard_time(rows):
    """A file that keeps PST all year, read on the Pacific clock."""
    return rows.with_columns(
        pl.col("interval_start") - pl.col("interval_start").dt.convert_time_zone(LA).dt.dst_offset()
    )


def series(rows, name, **values):
    return rows.select("interval_start", resource_id=pl.lit(name), **values)


def said(study, feed, *settings):
    return study.table(f"{feed}_warnings", 2026, *settings)["warning"].to_list()


def about(warnings, file):
    return " ".join(text for text in warnings if f"/{file}." in text)


@pytest.fixture(scope="module")
def meter_warnings(tmp_path_factory):
    """One project, in which each resource has a file of its name and at most one fault."""
    sun, wind, month = 50 * pl.col("sun"), 50 * pl.col("wind"), pl.col("interval_start").dt.month()
    quarters = hours(minutes=15)
    cases = {
        "sound": ("solar", YEAR, sun),
        "sound_quarters": ("solar", quarters, sun / 4),
        "sound_without_nights": ("solar", YEAR.filter(pl.col("sun") > 0), sun),
        "sound_afternoons": ("solar", YEAR.filter(pl.col("interval_start").dt.hour() > 19), sun),
        "sound_wind": ("wind", YEAR, wind),
        "sound_flat": ("solar", YEAR, pl.lit(20.0)),
        "ends": ("solar", late(YEAR, 1), sun),
        "one_month": ("solar", YEAR, pl.when(month == 3).then(sun.shift(1)).otherwise(sun)),
        "utc": ("solar", late(YEAR, 8), sun),
        "standard": ("solar", in_standard_time(YEAR).unique("interval_start"), sun),
        "wind_utc": ("wind", late(YEAR, 8).slice(5), wind),
        "gas_ends": ("gas", late(quarters, 0.25), wind / 4),
        "gwh": ("gas", YEAR, wind / 1000),
        "kwh": ("gas", YEAR, wind * 1000),
        "gap": ("gas", YEAR.filter(~pl.col("interval_start").dt.convert_time_zone(LA).dt.month().is_in([6, 7])), wind),
        "split": ("gas", YEAR.head(8000), wind),
    }
    study = Study(tmp_path_factory.mktemp("meters"))
    study.feed("resources", "\n".join(["resource_id,fuel,pmax_mw", *(f"{n},{c[0]},50" for n, c in cases.items())]))
    for name, (_, rows, mwh) in cases.items():
        study.feed("meter", series(rows, name, mwh=mwh), f"{name}.parquet")
    study.feed("meter", series(YEAR.slice(8000), "split", mwh=wind / 1000), "december.parquet")
    return said(study, "meter")


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("ends", ["solar noon", "1.1 hours after", 'stamps = "end"']),
        ("one_month", ["solar noon", 'stamps = "end"']),
        ("utc", ["8.1 hours after solar noon", 'time_zone = "UTC"']),
        ("standard", ["0.9 hours before solar noon", "Etc/GMT+8"]),
        ("wind_utc", ["California's wind", 'time_zone = "UTC"']),
        ("gas_ends", ["one interval after midnight", 'stamps = "end"']),
        ("gwh", ["gwh (0.0399 MW against 50 in 2023)", 'unit = "GWh"']),
        ("december", ["under a hundredth of Pmax", "split"]),
        ("kwh", ["far above Pmax for kwh", 'unit = "kWh"']),
        ("gap", ["gap (2023-06 to 2023-07)"]),
    ],
)
def test_a_doubtful_meter_is_named_with_its_remedy(meter_warnings, file, words):
    assert [word for word in words if word not in about(meter_warnings, file)] == []


def test_sound_meters_are_not_named(meter_warnings):
    assert [text for text in meter_warnings if "sound" in text or "/split." in text] == []


def test_a_large_feed_is_judged_by_a_sample(plant, monkeypatch):
    monkeypatch.setattr("firmcap.pipeline.methods.plausibility.series.SAMPLE_ABOVE_ROWS", 0)
    plant.feed("resources", "resource_id,fuel,pmax_mw\nsound,solar,50\nlate,solar,50\nends,gas,50")
    july = hours(date(2023, 7, 1), date(2023, 7, 20), minutes=5)
    for name, rows in {
        "sound": july.filter(pl.col("sun") > 0),
        "late": late(july, 1),
        "ends": late(july, 1 / 12),
    }.items():
        plant.feed("meter", series(rows, name, mwh=4 * pl.col("sun")), f"{name}.parquet")
    ends, shifted = said(plant, "meter")
    assert ends.startswith("inputs/meter/ends.parquet: the rows begin and end one interval after midnight")
    assert shifted.startswith("inputs/meter/late.parquet: the daily centre of late is 1.0 hours after")


def system(rows, *names):
    mw = {"load_mw": 30_000 * pl.col("load"), "wind_mw": 4000 * pl.col("wind"), "solar_mw": 15_000 * pl.col("sun")}
    return rows.select("interval_start", **{name: mw[name] for name in names or mw})


@pytest.mark.parametrize(("shift", "remedy"), [(1, 'stamps = "end"'), (-1, "Etc/GMT+8"), (8, '"UTC"'), (-8, "as UTC")])
@pytest.mark.parametrize("shifted", ["load_mw", "solar_mw"])
def test_of_separate_files_the_shifted_one_is_named(study, shifted, shift, remedy):
    july = hours(date(2023, 7, 1), date(2023, 7, 31))
    for name in ("load_mw", "wind_mw", "solar_mw"):
        study.feed("system_load", system(late(july, shift * (name == shifted)), name), f"{name}.parquet")
    [warning] = said(study, "system_load")
    assert warning.startswith(f"inputs/system_load/{shifted}.parquet: ")
    assert remedy in warning


def test_the_setting_that_a_warning_names_mends_it(study):
    wall = pl.col("interval_start").dt.replace_time_zone(None)
    study.feed("system_load", system(hours(date(2023, 7, 1), date(2023, 7, 3))).with_columns(wall))
    [warning] = said(study, "system_load")
    assert "after solar noon" in warning
    assert 'time_zone = "UTC"' in warning
    assert said(study, "system_load", 'inputs.files=[{path="system_load", time_zone="UTC"}]') == []


def test_system_series_in_other_units(study):
    july = pl.col("interval_start").dt.convert_time_zone(LA).dt.month() == 7
    rows = system(YEAR).with_columns(pl.col("wind_mw") / 1000, solar_mw=pl.col("solar_mw") * (1 + 999 * july))
    study.feed("system_load", rows, "all.parquet")
    study.feed("load_forecast", system(YEAR, "load_mw").with_columns(pl.col("load_mw") / 1000), "gw.parquet")
    study.feed("reserves", YEAR.select("interval_start", reg_up_mw=0.4, spin_mw=0.7, non_spin_mw=0.7), "gw.parquet")
    solar, wind = said(study, "system_load")
    assert 'on 2023-07-01 to 2023-07-31, far too high for the system. If the file is in kW, set unit = "kW"' in solar
    assert "wind_mw is 3.18" in wind
    for feed in ("load_forecast", "reserves"):
        assert 'unit = "GW"' in about(said(study, feed), "gw")


def test_days_of_zeros_and_swapped_columns(study):
    rows = system(hours(date(2023, 7, 1), date(2023, 8, 20))).rename({"wind_mw": "solar_mw", "solar_mw": "wind_mw"})
    day = pl.col("interval_start").dt.convert_time_zone(LA).dt.date()
    is_gap = day.is_between(date(2023, 7, 3), date(2023, 7, 6))
    study.feed("system_load", rows.with_columns(pl.col("load_mw") * ~is_gap), "all.parquet")
    found = about(said(study, "system_load"), "all")
    assert "whether wind_mw and solar_mw are swapped" in found
    assert "load_mw never rises above 0 on 2023-07-03 to 2023-07-06" in found


def test_an_lses_load_in_utc(study):
    for name, shift in (("sound", 0), ("utc", 8)):
        rows = late(hours(date(2023, 7, 1), date(2023, 7, 20)), shift).select(
            "interval_start", lse=pl.lit(name), load_mw=900 * pl.col("load")
        )
        study.feed("lse_load", rows, f"{name}.parquet")
    [warning] = said(study, "lse_load")
    assert warning.startswith("inputs/lse_load/utc.parquet: the night's low of utc is 7.9 hours after")


def test_a_profile_by_hour_beginning_and_a_forecast_in_gw(study):
    # In July the sun is highest at about 13:00 on the Pacific clock.
    for region, last in (("sound", 19), ("early", 18)):
        rows = [f"solar,7,{hour},{int(last - 12 < hour <= last)},{region}" for hour in range(1, 25)]
        study.feed("ver_profiles", "\n".join(["fuel,month,hour_ending,factor,region", *rows]), f"{region}.csv")
    [warning] = said(study, "ver_profiles")
    assert warning.startswith("inputs/ver_profiles/early.csv: the daily centre of solar is 1.0 hours before")
    study.feed("showings", "resource_id,month,shown_mw,lse\nA,2026-07,900,North\nB,2026-07,900,South")
    study.feed("lse_forecast", "lse,year,month,hour_ending,load_mw\nNorth,2026,7,18,0.8\nSouth,2026,7,18,800")
    study.feed("lse_forecast", "lse,year,month,hour_ending,load_mw\nSouth,2026,1,18,0", "blank.csv")
    zeros, warning = said(study, "lse_forecast")
    assert "blank.csv: the forecast is 0 in every hour for South in 2026-01" in zeros
    assert "the forecast of North is over a hundred times below the MW shown" in warning


@pytest.fixture
def plant(study):
    return study.settings(THREE_YEARS).feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100\nB,gas,100")


def outages(study, keep, a_day=1, mw=50):
    days = [day for day in pl.date_range(date(2021, 11, 1), date(2024, 10, 31), eager=True) if keep(day)]
    rows = [f"{day}-{n},A,forced,ICCP,{day} 10:00,{day} 11:00,{mw}" for day in days for n in range(a_day)]
    return study.feed("outages", "\n".join([OUTAGES, *rows]))


def test_a_season_without_outages_stops_until_it_is_confirmed(plant):
    outages(plant, lambda day: day.day in (1, 15) and not date(2022, 11, 1) <= day <= date(2023, 10, 31))
    with pytest.raises(FirmcapError, match=r"data\.csv: .*off_peak season of 2023, the peak season of 2023") as error:
        plant.table("outage_segments")
    line = str(error.value).splitlines()[-1]
    assert line == "confirmed_quiet = [[2022-11-01, 2023-04-30], [2023-05-01, 2023-10-31]]"
    assert said(plant.settings(f"{THREE_YEARS}\n{line}"), "outages") == []


def test_one_season_of_outages_stops_only_a_large_study(plant):
    assert outages(plant, lambda day: (day.year, day.month) == (2024, 8)).table("covered_days").height == 1096
    with pytest.raises(FirmcapError, match="no outage row"):
        outages(plant, lambda day: (day.year, day.month) == (2024, 8), a_day=7).table("covered_days")


@pytest.mark.parametrize(
    ("keep", "a_day", "days"),
    [
        (lambda day: (day.year, day.month) != (2023, 8) or day.day == 9, 1, "2023-08-01 to 2023-08-31"),
        (lambda day: day.day == 1 and day.year != 2023, 1, "2023-01-01 to 2023-12-31"),
        (lambda day: day != date(2024, 5, 31), 50, "2024-05-31"),
        (lambda day: day.toordinal() % 45 == 0, 1, None),
        (lambda day: day == date(2024, 8, 1), 3, None),
    ],
    ids=["a month", "a year of a small fleet", "a day of a large fleet", "few throughout", "one bad day"],
)
def test_covered_days_with_far_fewer_outages(plant, keep, a_day, days):
    found = said(outages(plant, keep, a_day), "outages")
    assert [text.partition(" has far fewer")[0] for text in found] == [f"inputs/outages/data.csv: {days}"] * bool(days)
    assert all("coverage.outages" in text for text in found)


def test_amounts_in_gw_and_months_without_rows_in_the_other_feeds(plant):
    outages(plant, lambda day: day.day == 1, mw=0.1)
    shown = "resource_id,month,shown_mw,lse\nA,2024-01,0.1,North\nA,2024-04,0.1,North"
    plant.feed("showings", shown).feed("declared_qc", "resource_id,year,month,qc_mw\nA,2026,1,0.1")
    plant.feed("bids", pl.concat([series(YEAR, "A", bid_mw=0.1), series(YEAR.head(744), "B", bid_mw=9.0)]), "b.parquet")
    noons = hours(date(2021, 11, 1), date(2024, 10, 31)).filter(pl.col("interval_start").dt.hour() == 20)
    noons = noons.filter(pl.col("interval_start").dt.year() != 2023)
    plant.feed("dynamic_limits", series(noons, "A", limit_mw=0.1, interval_minutes=60), "l.parquet")
    plant.feed("dispatches", series(noons, "A", dispatched_mw=0.1, delivered_mw=0.1), "d.parquet")
    cuts = series(noons, "A", cut_mw=0.1, firm=False, end=pl.col("interval_start") + timedelta(hours=1))
    plant.feed("transmission_cuts", cuts.rename({"interval_start": "start"}), "c.parquet")
    year = "2023-01-01 to 2023-12-31 has far fewer rows"
    gaps = {
        "showings": "North (2024-02 to 2024-03)",
        "dynamic_limits": year,
        "dispatches": year,
        "transmission_cuts": year,
    }
    for feed in ("outages", "declared_qc", "bids", *gaps):
        text = " ".join(said(plant, feed))
        assert 'unit = "GW"' in text
        assert gaps.get(feed, "") in text


def test_a_resources_only_value_is_held_against_its_pmax_if_the_file_may_be_cut(plant):
    plant.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,1200\nB,gas,2")
    for name, month, last in (("cut", 6, "1"), ("ended", 7, "1\n"), ("whole", 8, "900")):
        rows = f"resource_id,year,month,qc_mw\nB,2025,{month},1\nA,2025,{month},{last}"
        put(plant, "declared_qc", f"{name}.csv", rows)
    [warning] = said(plant, "declared_qc")
    assert warning.startswith("inputs/declared_qc/cut.csv, line 3: the last line has no line break")


def test_a_resource_that_the_reports_spell_in_another_case(plant):
    plant.feed("outages", f"{OUTAGES},pmax_mw\n1,a,forced,ICCP,2024-07-01,2024-07-02,50,100")
    [warning] = said(plant, "outages", "fleet.from_reports=true")
    assert "A (inputs/resources/data.csv) and a (inputs/outages/data.csv)" in warning


def test_feeds_of_one_row_raise_nothing(plant):
    at = datetime(2024, 3, 10, 10, tzinfo=UTC)
    plant.feed("system_load", f"interval_start,load_mw\n{at},20000")
    plant.feed("meter", f"resource_id,interval_start,mwh,interval_minutes\nA,{at},50,60")
    plant.feed("load_forecast", "interval_start,load_mw").feed("outages", OUTAGES)
    assert [said(plant, feed) for feed in ("system_load", "meter", "load_forecast", "outages")] == [[]] * 4


def test_a_product_checks_the_feeds_that_it_reads_and_no_others(plant):
    plant.feed("meter", "a").feed("system_load", "a").feed("outages", "a")
    with plant.build() as build:
        checked = {p: [t for t in graph.tables(build, p) if t.endswith("_warnings")] for p in ("flex", "outage-stats")}
    assert checked == {"flex": ["system_load_warnings"], "outage-stats": ["outages_warnings"]}


def test_files_and_settings_that_nothing_reads(plant):
    plant.feed("outage", "a").settings('[[inputs.files]]\npath = "metre/*.csv"\nunit = "kW"')
    (plant.folder / "bids").mkdir()
    (plant.folder / "inputs/README.txt").touch()
    with plant.build() as build:
        assert stray_inputs(build) == [
            "inputs/outage is not read: it is not the folder of a feed. Did you mean outages?",
            "bids is not read, and inputs/bids/ has no files. Move it there.",
            "firmcap.toml: the path 'metre/*.csv' under [[inputs.files]] matches no file below inputs/.",
        ]


@pytest.mark.slow
@pytest.mark.parametrize(("shift", "hours_off"), [(0, None), (1, "after"), (-1, "before"), (8, "after")])
def test_the_isos_own_load_is_judged_by_its_shape(study, shared, shift, hours_off):
    real = pl.read_csv(shared / "data/projects/caiso-2024/inputs/system_load/hourly_2024.csv")
    real = real.select("load_mw", interval_start=pl.col("interval_start").str.to_datetime(time_zone="UTC"))
    month = pl.col("interval_start").dt.offset_by("-8h").dt.month()
    for (number,), rows in real.with_columns(month=month).group_by("month"):
        study.feed("system_load", late(rows.drop("month"), shift), f"{number:02}.parquet")
    found = said(study, "system_load")
    if hours_off:
        assert f"hours {hours_off} the ISO's" in found[0]
        assert "05.parquet and 7 more" in found[0]
    else:
        assert found == []


@pytest.mark.slow
def test_real_rooftop_meters_as_they_are_and_an_hour_late(study, shared):
    (study.folder / "inputs").mkdir()
    (study.folder / "inputs/meter").symlink_to(shared / "data/samples/meter")
    names = ("bioengineering", "cup", "electric-shop", "gilman-parking", "hopkins-parking")
    study.feed("resources", "\n".join(["resource_id,fuel,pmax_mw", *(f"pv-{name},solar,0.33" for name in names)]))
    entry = 'path="meter", resource_id="{name}", unit="kW", columns={interval_start="DateTime", mwh="RealPower"}'
    real = study.table("meter", 2026, f"inputs.files=[{{{entry}}}]")
    drift, gaps = said(study, "meter", f"inputs.files=[{{{entry}}}]")
    # The clocks of these two jump by some 25 minutes in 2018, and their neighbours' do not.
    assert "the daily centre of pv-cup, pv-electric-shop is 0.5 hours after" in drift
    assert "pv-gilman-parking (2017-07 to 2019-07)" in gaps
    (study.folder / "inputs/meter").unlink()
    study.feed("meter", late(real.drop("source_file", "source_line"), 1), "late.parquet")
    assert f"centre of {', '.join(f'pv-{name}' for name in names)} is" in about(said(study, "meter"), "late")


@pytest.mark.parametrize(
    ("months", "retired", "warned"),
    [([*range(1, 8), *range(9, 13)], "", True), ([7, 8], "", False), (range(1, 10), "2026-10-01", False)],
)
def test_a_month_left_out_of_a_year_of_declared_qc(tmp_path, months, retired, warned):
    study = Study(tmp_path).feed("resources", f"resource_id,fuel,pmax_mw,retired_on\nA,gas,100,{retired}")
    rows = [*(f"A,2025,{month},90" for month in range(1, 13)), *(f"A,2026,{month},80" for month in months)]
    found = said(study.feed("declared_qc", "\n".join(["resource_id,year,month,qc_mw", *rows])), "declared_qc")
    assert ["keep an older year's QC: A (2026-08, from 2025)" in text for text in found] == [True] * warned


@pytest.mark.parametrize(("shift", "warned"), [(0, False), (8, True)])
def test_an_lse_forecast_in_the_hours_of_utc(tmp_path, shift, warned):
    day = np.interp(range(24), [0, 4, 18, 23], [240, 210, 390, 260])
    rows = pl.DataFrame({"lse": "N", "year": 2026, "month": 7, "hour_ending": range(1, 25)})
    study = Study(tmp_path).feed("lse_forecast", rows.with_columns(load_mw=np.roll(day, shift)))
    assert ["N peaks at night" in text for text in said(study, "lse_forecast")] == [True] * warned


def test_a_solar_year_at_a_quarter_of_its_others(study):
    study.feed("resources", "resource_id,fuel,pmax_mw\nDIM,solar,50\nHAZY,solar,50\nIDLE,gas,50")
    earlier, sun = hours(date(2022, 1, 1), date(2022, 12, 31)), 50 * pl.col("sun")
    for year, rows, shares in ((2022, earlier, (0.25, 0.6, 0.1)), (2023, YEAR, (1, 1, 1))):
        each = [
            series(rows, name, mwh=sun * share) for name, share in zip(("DIM", "HAZY", "IDLE"), shares, strict=True)
        ]
        study.feed("meter", pl.concat(each), f"{year}.parquet")
    [warning] = said(study, "meter")
    assert warning.startswith("inputs/meter/2022.parquet: ")
    assert "for DIM (25% in 2022, against 99%). Check" in warning


def test_a_full_outage_that_never_ends_and_a_last_line_that_may_be_cut(study):
    ends = {"BLANK": ",500", "TYPO": "2032-01-02,500", "DERATED": ",100", "ENDED": "2024-01-02,500"}
    rows = [f"0,{name},forced,,2024-01-01,{rest}" for name, rest in ends.items()]
    rows += [f"{n},{name},forced,,2024-0{n}-01,2024-0{n}-02,400" for name in ends for n in (2, 3, 4)]
    study.settings("coverage.outages = [[2024-01-01, 2024-04-30]]")
    study.feed("resources", "\n".join(["resource_id,fuel,pmax_mw", *(f"{name},gas,500" for name in (*ends, "CUT"))]))
    study.feed("outages", "\n".join([OUTAGES, *rows]), "a.csv")
    put(study, "outages", "b.csv", f"{OUTAGES}\n1,CUT,forced,,2024-04-01,2024-04-02,4")
    cut, endless = said(study, "outages")
    assert "0 of BLANK (inputs/outages/a.csv, line 2), 0 of TYPO (inputs/outages/a.csv, line 3). It" in endless
    assert "b.csv, line 2: the last line has no line break" in cut


def test_a_meter_whose_output_is_negative(study):
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,solar,50")
    [warning] = said(study.feed("meter", series(YEAR.head(48), "A", mwh=-50 * pl.col("sun")), "a.parquet"), "meter")
    assert "A (0 MW against 50 in 2023)" in warning
    assert "check the sign" in warning
