"""`fetch outages` against a mock server."""

import io
import os
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.ingest.fetch import fetch
from tests.kit import Study

STEM = "non-operational-generator-prior-trade-date-report"
DAY = date(2025, 4, 6)


def workbook(header="OUTAGE MRID"):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        book.add_worksheet().write_row(9, 1, [header, "RESOURCE ID"])
    return data.getvalue()


REPORT = workbook()


def get(server, layout, first=DAY, last=None, pause=0):
    return fetch(layout, "outages", first, last or first, base_url=server.url, pause=pause)


def stored(layout):
    return {path.name: path.read_bytes() for path in layout.inputs.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("day", "name"),
    [
        ("2021-06-18", f"Curtailed-{STEM}-20210618.xlsx"),
        ("2024-05-30", f"Curtailed-{STEM}-20240530.xlsx"),
        ("2024-05-31", f"Curtailed-{STEM}-2024-05-31.xlsx"),
        ("2024-06-01", f"Curtailed-and-{STEM}-jun-01-2024.xlsx"),
        ("2024-06-02", f"Curtailed-{STEM}-jun-02-2024.xlsx"),
        ("2025-01-12", f"Curtailed-{STEM}-jan-12-2025.xlsx"),
        ("2025-01-13", f"Curtailed-{STEM}-20250113.xlsx"),
    ],
)
def test_each_era_is_asked_for_by_its_own_name(server, layout, day, name):
    server.answer = lambda _: REPORT
    get(server, layout, date.fromisoformat(day))
    assert server.asked == [f"/Documents/{name}"]
    assert stored(layout) == {f"curtailed-{STEM}-{day.replace('-', '')}.xlsx": REPORT}


def test_other_spellings_are_tried_after_a_page_that_poses_as_the_file(server, layout):
    server.answer = lambda path: REPORT if path.endswith("2025-04-06.xlsx") else b"<html>Not found</html>"
    assert get(server, layout).gaps == []
    assert list(stored(layout).values()) == [REPORT]


@pytest.mark.parametrize(
    "answer",
    [
        b"<html>Sorry</html>",
        b"",
        REPORT[:-40],
        workbook("Resource Name"),
        (200, REPORT[:500], {"Content-Length": len(REPORT)}),
        (403, REPORT, {}),
        (302, b"", {"Location": "/round"}),
    ],
    ids=["page", "empty", "truncated", "other report", "dropped", "forbidden", "endless redirect"],
)
def test_what_is_not_the_report_is_not_stored(server, layout, answer):
    server.answer = lambda _: answer
    assert [gap[:2] for gap in get(server, layout).gaps] == [(DAY, DAY)]
    assert stored(layout) == {}


def test_a_second_run_asks_only_for_what_the_first_missed(server, layout):
    server.answer = lambda path: REPORT if "20250406" in path or "20250409" in path else None
    assert get(server, layout, DAY, date(2025, 4, 9)).missing() == [
        "2025-04-07 to 2025-04-08: no report under any known name (the server answered 404 Not Found)"
    ]
    server.asked, server.answer = [], lambda _: REPORT
    again = get(server, layout, DAY, date(2025, 4, 9))
    assert [path[-13:-5] for path in server.asked] == ["20250407", "20250408"]
    assert (again.already_there, again.gaps, len(stored(layout))) == (2, [], 4)


def test_a_report_downloaded_by_hand_is_not_fetched_again(server, layout):
    (layout.inputs / "outages" / "2024").mkdir(parents=True)
    (layout.inputs / "outages" / "2024" / f"Curtailed-{STEM}-jun-02-2024.xlsx").write_bytes(REPORT)
    assert get(server, layout, date(2024, 6, 2)).already_there == 1
    assert server.asked == []


def test_retries_back_off_and_obey_retry_after(server, layout):
    answers = iter([(503, b"", {}), (500, b"", {}), (429, b"", {"Retry-After": 1}), REPORT, REPORT])
    server.answer = lambda _: next(answers)
    assert get(server, layout, DAY, date(2025, 4, 7), pause=0.05).gaps == []
    waits = [later - earlier for earlier, later in zip(server.times, server.times[1:], strict=False)]
    assert all(wait >= least for wait, least in zip(waits, [0.1, 0.2, 1, 0.05], strict=True))


def test_a_server_that_is_down_is_left_alone_after_three_days(server, layout):
    server.answer = lambda _: (503, b"", {})
    outcome = get(server, layout, date(2024, 1, 1), date(2024, 12, 31))
    assert len(server.asked) == 3 * 4
    assert [line[:24] for line in outcome.missing()] == [
        "2024-01-01 to 2024-01-03",
        "2024-01-04 to 2024-12-31",
    ]


def test_a_server_that_asks_for_an_hour_gets_no_second_request(server, layout):
    server.answer = lambda _: (429, b"", {"Retry-After": 3600})
    assert "3,600 s" in get(server, layout, DAY, date(2025, 4, 9)).missing()[0]
    assert len(server.asked) == 1


def test_days_outside_the_series_are_listed_and_not_asked_for(server, layout):
    assert get(server, layout, date(1, 1, 1), date(2021, 6, 17)).missing() == [
        "0001-01-01 to 2021-06-17: the ISO's series begins on 2021-06-18"
    ]
    assert get(server, layout, date(9999, 12, 31)).missing() == ["9999-12-31: a day is published after it ends"]
    assert server.asked == []


def test_days_in_the_wrong_order_are_refused(server, layout):
    with pytest.raises(FirmcapError, match="2025-04-06, is after the last, 2025-04-01"):
        get(server, layout, DAY, date(2025, 4, 1))


def test_the_draft_of_a_killed_fetch_is_cleared(server, layout):
    draft = layout.inputs / "outages" / ".fetch-0.part"
    draft.parent.mkdir(parents=True)
    draft.touch()
    os.utime(draft, (0, 0))
    server.answer = lambda _: REPORT
    get(server, layout)
    assert list(stored(layout).values()) == [REPORT]


@pytest.mark.slow
def test_the_command_lists_missing_days_and_ends_with_status_1(server, layout):
    server.answer = lambda path: REPORT if "20250406" in path else None
    flags = f"--from 2025-04-06 --to 2025-04-07 --base-url {server.url}/mirror/ --pause 0".split()
    command = [Path(sys.executable).with_name("firmcap"), "fetch", "outages", *flags]
    done = subprocess.run(command, cwd=layout.project, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (1, "")
    assert "\n  2025-04-07: no report" in done.stderr
    assert server.asked[0].startswith("/mirror/Documents/")


@pytest.mark.slow
def test_the_isos_own_report_is_kept_and_its_look_alike_is_not(server, layout, shared):
    real, morning = (next(shared.glob(f"data/samples/outages/{name}*")).read_bytes() for name in ("prior", "am"))
    server.answer = lambda path: real if "20250406" in path else morning
    assert [gap[0] for gap in get(server, layout, date(2025, 4, 5), DAY).gaps] == [date(2025, 4, 5)]
    assert Study(layout.project).table("outages").height == 1440
