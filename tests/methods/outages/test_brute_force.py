"""Outage rows to hourly MW, against a minute-by-minute reading of the method that shares no code with it."""

from collections import defaultdict
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.schemas.feeds.fleet import Outages
from firmcap.schemas.table import shape
from tests.kit import sql_on

LA = ZoneInfo("America/Los_Angeles")
# Three days around each clock change of 2024.
FIRST_DAYS = [date(2024, 3, 9), date(2024, 11, 2)]


def midnight(day):
    return datetime(day.year, day.month, day.day, tzinfo=LA).astimezone(UTC)


@st.composite
def records(draw):
    first = draw(st.sampled_from(FIRST_DAYS))
    minute = st.one_of(st.sampled_from([0, 1500, 1560, 1590, 1620]), st.integers(-200, 4400))
    rows = []
    for line in range(draw(st.integers(1, 14))):
        start = midnight(first) + timedelta(minutes=draw(minute))
        length = draw(st.one_of(st.none(), st.just(0), st.integers(1, 200), st.integers(200, 4000)))
        rows.append(
            {
                "resource_id": draw(st.sampled_from("AAB")),
                "outage_id": draw(st.sampled_from("1123")),
                "outage_type": draw(st.sampled_from(["forced", "forced", "urgent", "planned", "informational"])),
                "nature_of_work": draw(st.sampled_from(["PLANT_TROUBLE", "ICCP", "SHORT_NOTICE_OPPORTUNITY"])),
                "start": start,
                "end": None if length is None else start + timedelta(minutes=length),
                "curtailment_mw": draw(st.sampled_from([0, 0.1, 12.34, 45, 70, 130])),
                "report_date": draw(st.sampled_from([None, *(first + timedelta(n) for n in range(3))])),
                "status": draw(st.sampled_from([None, None, None, "approved", "cancelled", "denied"])),
                "source_file": draw(st.sampled_from(["a.csv", "b.csv"])),
                "source_line": line + 2,
            }
        )
    return first, rows


def pmax(resource, day, first):
    """A is uprated on the second day. B enters service then."""
    return {"A": 100 if day == first else 120, "B": None if day == first else 50}[resource]


def by_the_minute(first, rows):
    def age(row):
        return row["report_date"] or date.min, row["end"] != row["start"], row["source_file"], row["source_line"]

    newest = {(row["outage_id"], row["resource_id"], row["start"]): row for row in sorted(rows, key=age)}
    live = [
        {**row, "end": row["end"] or midnight((row["report_date"] or first + timedelta(2)) + timedelta(1))}
        for row in sorted(newest.values(), key=age)
        if row["status"] not in ("cancelled", "denied") and row["outage_type"] != "informational"
    ]
    hours = defaultdict(lambda: defaultdict(float))
    now, end = midnight(first), midnight(first + timedelta(3))
    while now < end:
        holding = {(row["resource_id"], row["outage_id"]): row for row in live if row["start"] <= now < row["end"]}
        for resource in "AB":
            own = [row for row in holding.values() if row["resource_id"] == resource and row["curtailment_mw"]]
            if own and (cap := pmax(resource, now.astimezone(LA).date(), first)):
                hour = hours[resource, int(now.timestamp()) // 3600]
                out = min(cap, sum(row["curtailment_mw"] for row in own))
                hour["mean_mw"] += out / 60
                hour["peak_mw"] = max(hour["peak_mw"], out)
                for row in own:
                    kind = "opportunity" if "OPPORTUNITY" in row["nature_of_work"] else row["outage_type"]
                    hour[f"{kind}_mw"] += row["curtailment_mw"] / 60
        now += timedelta(minutes=1)
    return hours


def by_firmcap(first, rows):
    second, last = first + timedelta(1), first + timedelta(2)
    uprated = int(midnight(second).timestamp()) // 3600
    periods = [
        ("A", 100.0, first, 0, uprated),
        ("A", 120.0, second, uprated, 10**6),
        ("B", 50.0, second, uprated, 10**6),
    ]
    columns = ["resource_id", "pmax_mw", "from_day", "from_hour", "to_hour"]
    sql = sql_on(
        outages=pl.DataFrame(rows, schema=shape(Outages).dtypes),
        resource_periods=pl.DataFrame(periods, columns, orient="row"),
        covered_days=pl.DataFrame({"trade_date": [first, second, last]}),
    )
    for file in ("outages/standing_rows", "outages/revised_segments"):
        sql.define(file, zero_length_replaces=False)
    define_outage_hours(sql, "from revised_segments", first, last)
    found = sql.sql("from outage_hours").pl()
    assert not found.select("resource_id", "hour").is_duplicated().any()
    return {(row.pop("resource_id"), row.pop("hour")): row for row in found.to_dicts()}


def assert_same(found, expected):
    assert found.keys() == expected.keys()
    for column in ("mean_mw", "peak_mw", "forced_mw", "urgent_mw", "planned_mw", "opportunity_mw"):
        assert [found[key][column] for key in found] == pytest.approx([expected[key][column] for key in found])


@settings(max_examples=35)
@given(records())
def test_hours_agree_with_a_minute_by_minute_count(case):
    assert_same(by_firmcap(*case), by_the_minute(*case))


@settings(max_examples=8)
@given(records(), st.randoms(use_true_random=False))
def test_the_order_of_rows_that_do_not_conflict_changes_nothing(case, random):
    first, rows = case
    # Within one outage, each row has a report date of its own, so no tie is left for file and line to break.
    rows = list({(row["resource_id"], row["outage_id"], row["report_date"]): row for row in rows}.values())
    shuffled = [
        {**row, "source_file": random.choice("xyz"), "source_line": line}
        for line, row in enumerate(random.sample(rows, len(rows)))
    ]
    assert_same(by_firmcap(first, shuffled), by_firmcap(first, rows))


@settings(max_examples=3)
@given(st.randoms(use_true_random=True))
def test_hundreds_of_overlapping_rows_of_one_outage(random):
    first = FIRST_DAYS[1]
    common = {"resource_id": "A", "outage_id": "1", "outage_type": "forced", "nature_of_work": "ICCP"}
    rows = []
    for line in range(300):
        start = midnight(first) + timedelta(minutes=random.randrange(4000))
        end = start + timedelta(minutes=int(2 ** random.uniform(0, 12 - line / 40)))
        where = {"report_date": None, "status": None, "source_file": "a.csv", "source_line": line}
        rows.append({**common, **where, "start": start, "end": end, "curtailment_mw": random.randrange(90)})
    assert_same(by_firmcap(first, rows), by_the_minute(first, rows))
