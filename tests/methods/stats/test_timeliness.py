"""Study windows, at the edge of each deadline."""

from datetime import date

from firmcap.pipeline.core.clock.holidays import federal_holidays

HEADER = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw,submitted_at,status"

# start, submitted, window
EDGES = [
    ("2023-04-19 08:00", "2022-11-30 23:59", "long_range"),
    ("2023-04-19 08:00", "2022-12-01 00:00", "mid_range"),
    ("2023-04-19 08:00", "2023-02-14 23:59", "mid_range"),
    ("2023-04-19 08:00", "2023-02-15 00:01", "short_range"),
    # The outage's week begins on 17 April, the week before on the 10th, and five business days on the 3rd.
    ("2023-04-19 08:00", "2023-04-03 00:00", "short_range"),
    ("2023-04-19 08:00", "2023-04-03 00:02", "late"),
    ("2023-04-23 23:00", "2023-04-04 00:00", "late"),
    ("2023-04-24 00:00", "2023-04-04 00:00", "short_range"),
    # It is May in UTC, but April in California.
    ("2023-04-30 20:00", "2022-12-15 00:00", "mid_range"),
    # 4 July takes one of the five days, so they begin on Friday 30 June.
    ("2023-07-19 08:00", "2023-06-30 00:00", "short_range"),
    ("2023-07-19 08:00", "2023-06-30 09:00", "late"),
    # The Monday of the week before is Labor Day, which is not one of the five.
    ("2023-09-13 08:00", "2023-08-28 00:00", "short_range"),
    ("2023-09-13 08:00", "2023-08-28 09:00", "late"),
]


def timeliness(study, rows):
    study.settings("coverage.outages = [[2023-01-01, 2023-12-31]]")
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100")
    lines = [f"{n},A,{kind},PLANT_MAINTENANCE,{start},2023-12-01,10,{rest}" for n, kind, start, rest in rows]
    return study.feed("outages", "\n".join([HEADER, *lines])).table("outage_timeliness", 2023)


def test_each_window_closes_on_its_day(study):
    table = timeliness(study, [(f"N{n:02}", "planned", e[0], f"{e[1]},") for n, e in enumerate(EDGES)])
    assert table.select("study_window", "flagged").rows() == [(e[2], e[2] == "late") for e in EDGES]


def test_only_planned_outages_are_flagged_and_an_outage_has_one_row(study):
    rows = [
        ("a", "planned", "2023-04-19 08:00", "2023-04-12 08:00,"),
        ("b", "planned", "2023-04-19 08:00", "2023-04-12 07:59,"),
        ("c", "forced", "2023-04-19 08:00", "2023-04-19 09:00,"),
        ("d", "planned", "2023-04-19 08:00", "2023-01-10 09:00,"),
        ("d", "planned", "2023-04-19 08:00", "2023-04-18 09:00,"),
        ("d", "planned", "2023-09-01 08:00", "2023-04-18 09:00,"),
        ("unknown", "planned", "2023-04-19 08:00", ","),
        ("withdrawn", "planned", "2023-04-19 08:00", "2023-04-18 09:00,cancelled"),
    ]
    assert timeliness(study, rows).select("outage_id", "study_window", "short_notice", "flagged").rows() == [
        ("a", "late", True, True),
        ("b", "late", False, True),
        ("c", "late", True, False),
        ("d", "mid_range", False, False),
    ]


def test_an_outage_of_no_megawatts_has_a_row(study):
    timeliness(study, [("a", "planned", "2023-04-19 08:00", ",")])
    study.feed(
        "outages",
        """
        outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw,submitted_at
        meter,A,planned,METERING_TELEMETRY,2023-04-19 08:00,2023-04-19 12:00,0,2023-04-18 08:00
        """,
    )
    assert study.table("outage_timeliness").select("notice_days", "study_window", "flagged").rows() == [
        (1, "late", True)
    ]


def test_without_submission_times_the_table_is_empty(study):
    assert timeliness(study, [("a", "planned", "2023-04-19 08:00", ",")]).is_empty()


def test_the_federal_holidays_that_fell_on_weekdays_in_2021():
    observed = [(1, 1), (1, 18), (2, 15), (5, 31), (6, 18), (7, 5), (9, 6), (10, 11), (11, 11), (11, 25)]
    expected = [date(2021, *day) for day in (*observed, (12, 24), (12, 31))]
    assert [day for day in federal_holidays([2021]) if day.weekday() < 5] == expected
