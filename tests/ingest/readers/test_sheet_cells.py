"""Merged cells, the date system of 1904, and hours as time cells."""

from datetime import date, timedelta

import pytest

from tests.ingest.readers.kit import OUTAGES, corrections, put, styled, utc

HEADER = OUTAGES.split(",")


@pytest.mark.parametrize("margin", [0, 2])
def test_a_cell_merged_down_gives_each_row_its_value(study, margin):
    rows = [
        HEADER,
        [1, "A", "forced", "ICCP", "7/1/2024 10:00", "7/1/2024 14:00", 5],
        [2, None, "forced", "ICCP", "7/1/2024 11:00", None, 6],
        [],
        [3, "B", "forced", "ICCP", "7/1/2024 12:00", None, 7],
        [None, "Exported by the outage desk"],
    ]
    merged = [(1, margin + 1, 3, margin + 1), (1, margin + 5, 2, margin + 5), (5, margin + 1, 5, margin + 6)]
    put(study, "outages", "a.xlsx", styled([[None] * margin + row for row in rows], merged))
    end = utc(2024, 7, 1, 21)
    assert study.table("outages").select("resource_id", "end").rows() == [("A", end), ("A", end), ("B", None)]
    assert any("(line 3): a merged cell" in warning for warning in study.warnings)
    assert "merged cell" in corrections(study, "outages")[0]


def test_a_cell_merged_across_months_fills_them_but_a_heading_fills_nothing(study):
    rows = [
        ["resource_id", "year", "JAN", "FEB", "MAR"],
        ["North"],
        ["A", 2025, 7, None, 9],
        ["B", None, None, None, 1],
    ]
    put(study, "declared_qc", "a.xlsx", styled(rows, [(1, 0, 1, 4), (2, 1, 3, 1), (2, 2, 3, 3)]))
    found = sorted(study.table("declared_qc").select("resource_id", "month", "qc_mw").rows())
    assert found == [("A", 1, 7), ("A", 2, 7), ("A", 3, 9), ("B", 1, 7), ("B", 2, 7), ("B", 3, 1)]


def test_merges_over_unread_columns_change_nothing(study):
    rows = [["service_area", None, "distribution_loss_rate"], ["N", None, 0.06]]
    put(study, "loss_factors", "a.xlsx", styled(rows, [(0, 0, 0, 1), (1, 0, 1, 1)]))
    assert study.table("loss_factors")[:, :2].rows() == [("N", 0.06)]
    assert (study.warnings, corrections(study, "loss_factors")) == ([], [])


@pytest.mark.parametrize(
    ("feed", "rows", "column", "right"),
    [
        ("outages", [HEADER, [44013, "A", "forced", "ICCP", 44013.5, None, 5]], "start", utc(2024, 7, 2, 19)),
        ("outages", [["Trade Date", 44013], HEADER, [1, "A", "forced", "", "7/1/2024", None, 5]],
         "report_date", date(2024, 7, 2)),
        ("resources", [["resource_id", "fuel", "pmax_mw", "cod"], ["A", "hydro", 5, 3653]], "cod", date(1914, 1, 1)),
        ("showings", [["resource_id", "month", "shown_mw"], ["A", 44012, 5]], "end_date", date(2024, 7, 31)),
        ("system_load", [["Date", "HR", "CAISO"], [44013, 1, 44013]], "interval_start", utc(2024, 7, 2, 7)),
        ("load_forecast", [["date", "time", "load_mw"], [44013, 0.5, 9]], "interval_start", utc(2024, 7, 2, 19)),
    ],
)  # fmt: skip
def test_a_bare_serial_counts_from_the_workbooks_own_day_zero(study, feed, rows, column, right):
    put(study, feed, "a.xlsx", styled(rows, date_1904=True))
    table = study.table(feed)
    assert table[column].to_list() == [right]
    assert any("1904" in text for text in corrections(study, feed))
    for name in {"outage_id", "load_mw"} & {*table.columns}:
        assert int(table[name][0]) in rows[-1]


@pytest.mark.parametrize("date_1904", [False, True])
@pytest.mark.parametrize("header", [["trade_date", "hour_ending", "load_mw"], ["Date", "HR", "CAISO"]])
def test_hours_ending_as_time_cells(study, header, date_1904):
    rows = [header, *([date(2024, 7, 1), timedelta(hours=hour), 9] for hour in (22, 24))]
    put(study, "system_load", "a.xlsx", styled(rows, date_1904=date_1904))
    assert study.table("system_load")["interval_start"].to_list() == [utc(2024, 7, 2, 4), utc(2024, 7, 2, 6)]
    assert corrections(study, "system_load") == []


def test_hours_as_time_cells_in_a_column_and_in_a_header(study):
    hours = [timedelta(hours=hour) for hour in (22, 23, 24)]
    long = [["fuel", "month", "hour_ending", "factor"], *(["wind", 8, hour, 0.5] for hour in hours)]
    put(study, "ver_profiles", "a.xlsx", styled(long))
    put(study, "ver_profiles", "b.xlsx", styled([["fuel", "month", *hours], ["solar", 8, 0, 0, 0]]))
    assert study.table("ver_profiles")["hour_ending"].to_list() == [22, 23, 24] * 2
