"""Series across the clock changes of 2024: 10 March and 3 November."""

from datetime import timedelta

import pytest

from firmcap.pipeline.ingest.readers import batch
from firmcap.pipeline.ingest.readers.formats import text
from tests.ingest.readers.kit import OUTAGES, refusal, utc

AUTUMN_HOURS = [utc(2024, 11, 3, 7) + timedelta(hours=n) for n in range(25)]


def load(study, header, rows):
    study.feed("system_load", "\n".join([f"{header},load_mw", *rows]))
    return study.table("system_load").sort("interval_start").select("interval_start", "load_mw").rows()


@pytest.mark.parametrize("order", [1, -1])
def test_the_autumn_hour_twice_is_settled_by_the_order_of_rows(study, order):
    rows = [f"11/3/2024 {hour}:00,{n}" for n, hour in enumerate([0, 1, *range(1, 24)])]
    assert load(study, "interval_start", rows[::order]) == list(zip(AUTUMN_HOURS, range(25), strict=True))
    assert study.warnings == []


@pytest.mark.parametrize("repeated", [25, 2])
def test_the_autumn_hour_by_hour_ending(study, repeated):
    rows = [f"2024-11-03,{hour},{n}" for n, hour in enumerate([1, 2, repeated, *range(3, 25)])]
    assert load(study, "trade_date,hour_ending", rows) == list(zip(AUTUMN_HOURS, range(25), strict=True))


def test_the_two_passes_may_lie_in_different_batches(study, monkeypatch):
    monkeypatch.setattr(text, "BLOCK_BYTES", 700)
    monkeypatch.setattr(batch, "BATCH_ROWS", 10)
    clocks = [f"{hour}:{minute:02}" for hour in [0, 1, *range(1, 24)] for minute in range(60)]
    found = load(study, "interval_start", [f"11/3/2024 {clock},{n}" for n, clock in enumerate(clocks)][::-1])
    assert found == [(AUTUMN_HOURS[0] + timedelta(minutes=n), n) for n in range(1500)]


def test_a_row_missing_from_the_first_pass_leaves_its_twin_in_the_second(study):
    clocks = {0: "1:00", 45: "1:45", 60: "1:00", 75: "1:15", 105: "1:45", 120: "2:00"}
    rows = [f"2024-11-03 {clock},{n}" for n, clock in clocks.items()]
    found = load(study, "interval_start", rows)
    assert found == [(utc(2024, 11, 3, 8) + timedelta(minutes=n), n) for n in clocks]


def test_a_lone_row_in_the_repeated_hour_is_the_first_with_a_warning(study):
    assert load(study, "interval_start", ["2024-11-03 01:00,5"]) == [(utc(2024, 11, 3, 8), 5)]
    assert "occurs twice" in study.warnings[0]


@pytest.mark.parametrize("hours", [(1, 1, 2, 3), (1, 2, 2, 3)])
def test_stamps_that_end_their_interval_in_autumn(study, hours):
    rows = [f"2024-11-03 {hour}:00,{n}" for n, hour in enumerate(hours)]
    assert load(study, "interval_end", rows) == list(zip(AUTUMN_HOURS[:4], range(4), strict=True))


@pytest.mark.parametrize("hours", [(1, 2, 4), (1, 3, 4)])
def test_stamps_that_end_their_interval_in_spring(study, hours):
    rows = [f"2024-03-10 {hour}:00,{n}" for n, hour in enumerate(hours)]
    assert load(study, "interval_end", rows) == [(utc(2024, 3, 10, 8 + n), n) for n in range(3)]


def test_an_empty_row_for_the_skipped_hour_is_dropped_with_a_note(study):
    rows = "resource_id,trade_date,hour_ending,bid_mw\nA,2024-03-10,2,5\nA,2024-03-10,3,\nA,2024-03-10,4,7"
    bids = study.feed("bids", rows).table("bids")
    assert bids.select("interval_start", "bid_mw").rows() == [(utc(2024, 3, 10, 9), 5), (utc(2024, 3, 10, 10), 7)]
    assert "(line 3): an empty row for the skipped spring hour is dropped" in study.warnings[0]


def test_a_value_in_the_skipped_hour_is_refused_with_the_setting_that_would_read_it(study):
    study.feed("system_load", "interval_start,load_mw\n2024-03-10 01:00,5\n2024-03-10 02:00,6")
    message = refusal(study, "system_load")
    assert "data.csv, line 3, column interval_start: '2024-03-10 02:00' is in the hour that" in message
    study.settings(message[message.rindex("    [[inputs.files]]") :])
    assert study.table("system_load")["interval_start"].to_list() == [utc(2024, 3, 10, 9), utc(2024, 3, 10, 10)]


def test_hour_25_on_an_ordinary_day_is_refused(study):
    study.feed("system_load", "trade_date,hour_ending,load_mw\n2024-11-04,25,1")
    assert "line 2, column hour_ending: '25' is the repeated hour" in refusal(study, "system_load")


def test_an_outage_takes_the_first_occurrence_and_moves_past_the_skipped_hour(study):
    study.feed("outages", f"{OUTAGES}\n1,A,forced,PLANT_TROUBLE,2024-03-10 02:30,2024-11-03 01:30,5")
    assert study.table("outages").select("start", "end").row(0) == (utc(2024, 3, 10, 10, 30), utc(2024, 11, 3, 8, 30))
    assert len(study.warnings) == 2


def test_an_outage_may_end_in_the_second_pass_before_the_clock_time_of_its_start(study):
    study.feed("outages", f"{OUTAGES}\n1,A,forced,PLANT_TROUBLE,2024-11-03 01:40,2024-11-03 01:10,5")
    assert study.table("outages").select("start", "end").row(0) == (utc(2024, 11, 3, 8, 40), utc(2024, 11, 3, 9, 10))


def test_the_second_pass_given_in_two_ways_is_a_conflict(study):
    study.feed(
        "meter",
        "resource_id,trade_date,he,mwh\n" + "\n".join(f"A,11/3/24,{he},{n}" for n, he in enumerate([1, 2, 2, 25])),
    )
    assert "line 4 and line 5, column mwh" in refusal(study, "meter")
