from datetime import UTC, date, datetime

import pytest

from firmcap.pipeline.core.errors import FirmcapError

HEADER = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"


@pytest.fixture
def plant(study):
    return study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100")


def test_a_later_report_revises_an_earlier_one_whatever_the_file_names(plant):
    plant.feed("outages", f"{HEADER},report_date\n1,A,forced,ICCP,2024-01-01 00:00,,80,2024-01-01", "b.csv")
    plant.feed("outages", f"{HEADER},report_date\n1,A,forced,ICCP,2024-01-01 00:00,,30,2024-01-03", "a.csv")
    segments = plant.table("outage_segments").select("end", "curtailment_mw", "source_file", "source_line")
    assert segments.rows() == [(datetime(2024, 1, 4, 8, tzinfo=UTC), 30, "inputs/outages/a.csv", 2)]
    assert plant.table("covered_days")["trade_date"].to_list() == [date(2024, 1, 1), date(2024, 1, 3)]


def test_undated_files_need_a_range_and_the_message_gives_the_line(plant):
    plant.feed("outages", f"{HEADER}\n1,A,forced,ICCP,2024-01-05 00:00,,80\n2,A,forced,ICCP,2024-01-09 12:00,,1")
    with pytest.raises(FirmcapError, match=r"(?s)data\.csv.*\[coverage\]\noutages = \[\[2024-01-05, 2024-01-09\]\]"):
        plant.table("outage_segments")


def test_no_outage_files_are_not_a_perfect_fleet(plant):
    with pytest.raises(FirmcapError, match="outages feed has no files"):
        plant.table("covered_days", 2026, "coverage.outages=[[2024-01-01, 2024-01-31]]")


def test_outages_of_unknown_resources_are_named_with_their_mwh(plant):
    plant.feed("outages", f"{HEADER}\n1,GHOST,forced,ICCP,2024-01-31 12:00,9999-12-30 00:00,10")
    assert plant.table("outage_segments", 2026, "coverage.outages=[[2024-01-01, 2024-01-31]]").is_empty()
    assert any("GHOST (120 MWh)" in text for text in plant.warnings)


def test_unknown_statuses_and_days_of_no_length_are_named(plant):
    rows = [
        "1,A,forced,ICCP,2024-01-05,2024-01-06,10,Canceld",
        "2,A,forced,ICCP,2024-01-05,2024-01-06,10,Approved",
        "3,A,forced,ICCP,2024-01-07,2024-01-07,10,",
        "4,A,forced,ICCP,2024-01-07 09:00,2024-01-07 09:00,10,Canceled",
    ]
    plant.feed("outages", "\n".join([f"{HEADER},status", *rows]))
    segments = plant.table("outage_segments", 2026, "coverage.outages=[[2024-01-01, 2024-01-31]]")
    assert sorted(segments["outage_id"]) == ["1", "2"]
    statuses, days = plant.warnings
    assert statuses.endswith(": canceld (inputs/outages/data.csv, line 2).")
    assert days.endswith("as the end: inputs/outages/data.csv, line 4.")


@pytest.mark.parametrize(
    ("report", "settings", "mwh"),
    [("2024-01-05", [], 200), ("2024-01-06", [], 0), ("2024-01-05", ["outages.zero_length_replaces=true"], 0)],
    ids=["its own report", "a later report", "the earlier rule"],
)
def test_a_row_of_zero_length_replaces_only_those_of_earlier_reports(plant, report, settings, mwh):
    rows = [
        f"1,A,forced,ICCP,2024-01-05 10:00,2024-01-05 {end}" for end in ("14:00,50,2024-01-05", f"10:00,50,{report}")
    ]
    segments = plant.feed("outages", "\n".join([f"{HEADER},report_date", *rows])).table(
        "outage_segments", 2026, *settings
    )
    assert ((segments["end"] - segments["start"]).dt.total_hours() * segments["curtailment_mw"]).sum() == mwh
