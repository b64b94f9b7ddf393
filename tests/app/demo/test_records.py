"""The demo's feeds agree with one another, and show what the method is for."""

from datetime import date, timedelta

import duckdb
import polars as pl
import pytest

pytestmark = pytest.mark.xdist_group("demo-written")
START = pl.col("interval_start")


@pytest.fixture(scope="module")
def final_outages(feed):
    """Each outage as its last report gives it."""
    newest = feed("outages").sort("report_date").group_by("outage_id", "start").last()
    return newest.filter(status="approved")


def test_there_is_an_outage_report_for_every_day(feed):
    days = pl.date_range(date(2021, 11, 1), date(2024, 12, 31), eager=True)
    assert feed("outages")["report_date"].unique().sort().to_list() == days.to_list()


def test_reports_repeat_revise_cancel_and_leave_ends_open(feed, final_outages):
    reports = feed("outages")
    assert len(reports) > 1.5 * len(final_outages)
    assert reports.group_by("outage_id", "start").agg(pl.col("curtailment_mw").n_unique())[:, -1].max() == 2
    assert "cancelled" in reports["status"]
    assert reports["end"].null_count() > 100
    assert final_outages["end"].null_count() == 0
    assert (final_outages["end"] > final_outages["start"]).all()
    assert set(reports["outage_type"]) == {"forced", "urgent", "planned", "opportunity"}
    assert {"TRANSMISSION_INDUCED", "NEW_GENERATOR_TEST_ENERGY"} < set(reports["nature_of_work"])


def test_planned_work_is_submitted_at_leads_in_all_four_windows(final_outages):
    planned = final_outages.filter(outage_type="planned")
    assert set((planned["start"] - planned["submitted_at"]).dt.total_days()) == {200, 85, 30, 5}


def test_a_plant_on_full_outage_bids_nothing(feed, final_outages):
    pmax = feed("resources").group_by("resource_id").agg(pl.col("pmax_mw").max())
    full = final_outages.join(pmax, on="resource_id").filter(pl.col("curtailment_mw") >= pl.col("pmax_mw"))
    lower_bid = feed("bids").group_by("resource_id", "interval_start").agg(pl.col("bid_mw").min())
    during = lower_bid.join(full, on="resource_id").filter(START.is_between("start", "end", closed="left"))
    assert len(during) > 1000
    assert during["bid_mw"].max() == 0


def test_bids_are_well_formed(feed):
    bids = feed("bids")
    assert (bids["economic_mw"] <= bids["bid_mw"]).all()
    assert not bids.select("resource_id", "interval_start", "market").is_duplicated().any()
    assert set(bids["market"]) == {"day_ahead", "real_time"}
    assert bids.filter(resource_id="SABLE_FORK_HYDRO")["interval_start"].min().date() == date(2021, 11, 1)


def test_meters_have_three_steps_and_a_small_gap(feed):
    steps = feed("meter").select(START.diff().over("resource_id").dt.total_minutes()).drop_nulls()
    assert set(steps["interval_start"]) == {5, 15, 60, 3 * 60 + 15}


def test_no_meter_passes_pmax(feed):
    hourly = feed("meter").group_by("resource_id", START.dt.epoch("s") // 3600).agg(pl.col("mwh").sum())
    assert hourly.join(feed("resources"), on="resource_id").filter(pl.col("mwh") > pl.col("pmax_mw")).is_empty()


def test_lse_load_adds_up_to_the_system_but_for_one_spike(feed):
    total = feed("lse_load").group_by("interval_start").agg(lses_mw=pl.col("load_mw").sum())
    both = feed("system_load").join(total, on="interval_start")
    assert len(both) == 366 * 288
    excess = both["load_mw"] - both["lses_mw"]
    assert excess.filter(excess.abs() > 0.1).to_list() == [pytest.approx(2500, abs=0.1)]
    assert feed("lses")["peak_share"].sum() == pytest.approx(1, abs=1e-12)
    assert feed("lses")["lra"].n_unique() == 3


def test_the_forecast_has_every_hour_of_three_years(feed):
    hours = feed("load_forecast").group_by(START.dt.year()).len()
    assert dict(hours.rows()) == {2026: 8760, 2027: 8760, 2028: 8784}


def test_august_local_parts_add_up_to_each_programme(feed):
    august = feed("load_impacts").filter(month=8)
    sign = pl.when(pl.col("local_area").is_null()).then(-1).otherwise(1)
    rest = august.group_by("resource_id", "year", "hour_ending").agg(impact_mw=(sign * pl.col("impact_mw")).sum())
    assert august["local_area"].n_unique() == 3
    assert rest["impact_mw"].abs().max() < 1e-9


def test_showings_have_every_product_and_some_start_mid_month(feed):
    showings = feed("showings").filter(pl.col("start_date").dt.year() == 2024)
    assert set(showings["product"]) == {"system", "local", "flex1", "flex2", "flex3"}
    assert set(showings["start_date"].dt.day()) == {1, 16}
    assert (showings["end_date"] - showings["start_date"]).min() > timedelta(0)


def test_the_cushion_is_mostly_positive_and_tight_on_summer_evenings(feed):
    """A rough cushion of 2024: shown MW that was bid, less net load and reserves."""
    connection = duckdb.connect()
    for name in ("resources", "showings", "bids", "system_load", "reserves"):
        connection.register(name, feed(name).with_columns(pl.selectors.datetime().dt.replace_time_zone(None)))
    cushion = connection.sql("""
        with shown as (
            select resource_id, month(start_date) as month, sum(shown_mw) as mw from showings
            where product in ('system', 'local') and year(start_date) = 2024
              and resource_id not in (select resource_id from resources where fuel in ('wind', 'solar'))
            group by all),
        offers as (
            select resource_id, interval_start, month(interval_start) as month, min(bid_mw) as mw from bids
            where year(interval_start) = 2024 group by all),
        supply as (
            select interval_start, sum(least(shown.mw, offers.mw)) as supply_mw
            from offers join shown using (resource_id, month) group by all)
        select month(interval_start) as month, hour(interval_start) + 1 as hour_ending,
            supply_mw - (load_mw - wind_mw - solar_mw) - (reg_up_mw + spin_mw + non_spin_mw) as mw
        from supply join system_load using (interval_start) join reserves using (interval_start)
    """).pl()
    assert (cushion["mw"] > 0).mean() > 0.95
    tightest = cushion.filter(pl.col("month").is_between(5, 10)).bottom_k(200, by="mw")
    assert tightest["hour_ending"].is_between(18, 23).mean() > 0.9
    assert tightest["month"].is_between(7, 9).mean() > 0.6
